"""The commands that print an answer."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from typing import Any, get_args

import click

from fxalmanac.cli.options import (
    day_option,
    format_option,
    market_options,
    open_market,
    products_argument,
    together,
)
from fxalmanac.errors import AlmanacError, Problems
from fxalmanac.model.clauses import Kind
from fxalmanac.model.contracts import Contract
from fxalmanac.model.records import Future, Ladder, Option, flatten
from fxalmanac.outputs import rows, terminal

range_options = together(
    products_argument,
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
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@format_option
@market_options
def show(names: tuple[str, ...], style: str, **inputs: Any) -> None:
    """Explain contracts, given ids or symbols. A NAME of - reads names from standard input."""
    from fxalmanac.outputs.rule_words import day_rule

    market, problems = open_market(**inputs), Problems()
    contracts: list[Contract] = []
    for name in _with_standard_input(names):
        with problems.gathering():
            contracts += market.find(name)

    def explain() -> str:
        specs = [market.schedules[contract.product].spec for contract in contracts]
        return "\n\n".join(
            terminal.explanation(contract, spec, day_rule(contract, spec, market.calendars))
            for contract, spec in zip(contracts, specs, strict=True)
        )

    if records := [flatten(contract) for contract in contracts]:
        _print(style, records, list(dict.fromkeys(map(type, records))), explain)
    problems.raise_any()


def _with_standard_input(names: Sequence[str]) -> Iterator[str]:
    for name in names:
        if name == "-":
            from fxalmanac.inputs.files import standard_input

            lines = [line.strip() for line in standard_input().text() if line.strip()]
            if not lines:
                raise AlmanacError("Standard input has no names. Give one on each line.")
            yield from lines
        else:
            yield name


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
