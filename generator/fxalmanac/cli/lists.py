"""The commands that list contracts by their last day."""

from datetime import timedelta
from typing import Any, get_args

import click

from fxalmanac.cli.options import (
    SOMETHING_FOUND,
    calendar_options,
    day_option,
    exit_code_option,
    market_options,
    products_argument,
    say,
    together,
    warn,
)
from fxalmanac.cli.printer import Printer
from fxalmanac.feeds.together import own_group_events
from fxalmanac.market import RangeEnd, open_market
from fxalmanac.product_files.clauses import Kind
from fxalmanac.terminal.contract_tables import futures_table, options_table
from fxalmanac.text import first_few

range_options = together(
    products_argument,
    day_option("--from", "start", "The first day, month or year.  [default: the as-of day]", min),
    day_option(
        "--to", "end", "The last day, month or year, or a span such as +3d.  [default: +90d]", max
    ),
    exit_code_option,
)


@click.command(epilog="Example: fxalmanac expiries NZD ZAR --from 2027 --to 2027-06")
@range_options
@click.option(
    "--kind",
    "kinds",
    type=click.Choice(get_args(Kind), case_sensitive=False),
    multiple=True,
    help="Only options of this kind. May be repeated.",
)
@click.option("--no-weeklies", is_flag=True, help="Every option that is not a weekly.")
@click.option(
    "--listed", is_flag=True, help="Those that can be traded on the as-of day, however far off."
)
@click.option(
    "--together",
    "as_groups",
    is_flag=True,
    help="With --format ics, one event for the options that end at one instant.",
)
@calendar_options
@market_options
def expiries(
    start: RangeEnd,
    end: RangeEnd,
    kinds: tuple[str, ...],
    no_weeklies: bool,
    listed: bool,
    as_groups: bool,
    exit_code: bool,
    style: str,
    zone: str | None,
    reminders: list[timedelta],
    **inputs: Any,
) -> None:
    """List options by last trading day."""
    if as_groups and style != "ics":
        raise click.UsageError("--together needs --format ics.")
    printer, market = Printer(style, reminders, zone), open_market(warn=warn, **inputs)
    options = market.options(start, end, kinds, weeklies=not no_weeklies, listed=listed)
    if "weekly" not in kinds and market.products_without(kinds):
        say("For all that are not weeklies, give --no-weeklies.")
    if as_groups:
        printer.calendar(market, own_group_events(options))
    else:
        printer.contracts(market, options, "options", lambda: options_table(options, zone))
    if exit_code and options:
        raise SystemExit(SOMETHING_FOUND)


@click.command(epilog="Example: fxalmanac futures RMB --from 2027 --to 2027")
@range_options
@click.option("--serial", is_flag=True, help="Also the serial futures, which no option uses.")
@calendar_options
@market_options
def futures(
    start: RangeEnd,
    end: RangeEnd,
    serial: bool,
    exit_code: bool,
    style: str,
    zone: str | None,
    reminders: list[timedelta],
    **inputs: Any,
) -> None:
    """List the underlying futures by last trading day."""
    printer, market = Printer(style, reminders, zone), open_market(warn=warn, **inputs)
    found = market.futures(start, end, serial)
    printer.contracts(market, found, "futures", lambda: futures_table(found, zone))
    shown = set(found)
    if others := [each for each in market.futures(start, end, serial=True) if each not in shown]:
        symbols = first_few([future.symbol for future in others], 3)
        say(f"Serial futures end in this range too ({symbols}). Add --serial to list them.")
    if exit_code and found:
        raise SystemExit(SOMETHING_FOUND)
