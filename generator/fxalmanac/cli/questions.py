"""The commands that print an answer."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, get_args

import click

from fxalmanac.cli.options import day_option, format_option, market_options, open_market, together
from fxalmanac.model.clauses import Kind
from fxalmanac.model.records import Future, Ladder, Option, flatten
from fxalmanac.outputs import rows, terminal

range_options = together(
    click.argument("only", metavar="[PRODUCT]...", nargs=-1),
    day_option("--from", "start", "The first day.  [default: the as-of day]"),
    day_option("--to", "end", "The last day.  [default: 90 days after the first]"),
)


@click.command(epilog="Example: fxalmanac expiries NZD ZAR --from 2027-01-01 --to 2027-06-30")
@range_options
@click.option(
    "--kind",
    "kinds",
    type=click.Choice(get_args(Kind), case_sensitive=False),
    multiple=True,
    help="Only options of this kind. May be repeated.",
)
@format_option
@market_options
def expiries(
    start: date | None, end: date | None, kinds: tuple[str, ...], style: str, **inputs: Any
) -> None:
    """List options by last trading day."""
    options = open_market(**inputs).options(start, end, kinds)
    _print(style, [flatten(o) for o in options], [Option], lambda: terminal.options_table(options))


@click.command(epilog="Example: fxalmanac futures RMB --from 2027-01-01 --to 2027-12-31")
@range_options
@format_option
@market_options
def futures(start: date | None, end: date | None, style: str, **inputs: Any) -> None:
    """List the underlying futures by last trading day."""
    found = open_market(**inputs).futures(start, end)
    _print(style, [flatten(f) for f in found], [Future], lambda: terminal.futures_table(found))


@click.command(epilog="Example: fxalmanac show 6NH7")
@click.argument("name")
@format_option
@market_options
def show(name: str, style: str, **inputs: Any) -> None:
    """Explain one contract, given its id or exchange symbol."""
    from fxalmanac.outputs.rule_words import day_rule

    market = open_market(**inputs)
    contracts = market.find(name)

    def explain() -> str:
        specs = [market.schedules[contract.product].spec for contract in contracts]
        return "\n\n".join(
            terminal.explanation(contract, spec, day_rule(contract, spec, market.calendars))
            for contract, spec in zip(contracts, specs, strict=True)
        )

    records = [flatten(contract) for contract in contracts]
    _print(style, records, [type(record) for record in records], explain)


@click.command(epilog="Example: fxalmanac strikes NZD-2027-03 --price 0.5825")
@click.argument("name")
@click.option("--price", metavar="P", help="Open a fresh ladder at this futures price.")
@format_option
@market_options
def strikes(name: str, price: str | None, style: str, **inputs: Any) -> None:
    """Show the strike ladder of one option."""
    ladder = open_market(**inputs).ladder(name, price)
    _print(style, ladder, [Ladder], lambda: terminal.ladder_table(ladder))


def _print(
    style: str,
    answer: Sequence[rows.Record] | Ladder,
    types: Sequence[rows.RecordType],
    table: Callable[[], str],
) -> None:
    """JSON and CSV go out as bytes, so that they are UTF-8 whatever the locale."""
    if style == "json":
        click.echo(rows.to_json(answer), nl=False)
    elif style == "csv":
        records = [answer] if isinstance(answer, Ladder) else answer
        click.echo(rows.to_csv(records, types).encode(), nl=False)
    else:
        click.echo(table())
