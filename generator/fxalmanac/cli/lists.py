"""The commands that list contracts by their last day."""

from datetime import timedelta
from typing import Any, get_args

import click

from fxalmanac.cli.options import (
    calendar_options,
    day_option,
    market_options,
    products_argument,
    say,
    together,
    warn,
)
from fxalmanac.cli.printer import Printer
from fxalmanac.market import RangeEnd, open_market
from fxalmanac.product_files.clauses import Kind
from fxalmanac.terminal.contract_tables import futures_table, options_table
from fxalmanac.text import first_few

range_options = together(
    products_argument,
    day_option("--from", "start", "The first day, month or year.  [default: the as-of day]", min),
    day_option("--to", "end", "The last day, month or year.  [default: 90 days after --from]", max),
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
@calendar_options
@market_options
def expiries(
    start: RangeEnd,
    end: RangeEnd,
    kinds: tuple[str, ...],
    no_weeklies: bool,
    style: str,
    zone: str | None,
    reminders: list[timedelta],
    **inputs: Any,
) -> None:
    """List options by last trading day."""
    printer, market = Printer(style, reminders), open_market(warn=warn, **inputs)
    options = market.options(start, end, kinds, weeklies=not no_weeklies)
    printer.contracts(market, options, "options", lambda: options_table(options, zone))


@click.command(epilog="Example: fxalmanac futures RMB --from 2027 --to 2027")
@range_options
@click.option("--serial", is_flag=True, help="Also the serial futures, which no option uses.")
@calendar_options
@market_options
def futures(
    start: RangeEnd,
    end: RangeEnd,
    serial: bool,
    style: str,
    zone: str | None,
    reminders: list[timedelta],
    **inputs: Any,
) -> None:
    """List the underlying futures by last trading day."""
    printer, market = Printer(style, reminders), open_market(warn=warn, **inputs)
    found = market.futures(start, end, serial)
    printer.contracts(market, found, "futures", lambda: futures_table(found, zone))
    shown = set(found)
    if others := [each for each in market.futures(start, end, serial=True) if each not in shown]:
        symbols = first_few([future.symbol for future in others], 3)
        say(f"Serial futures end in this range too ({symbols}). Add --serial to list them.")
