"""The command that explains contracts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from typing import Any

import click

from fxalmanac.cli.options import calendar_options, market_options, warn
from fxalmanac.cli.printer import Printer
from fxalmanac.contracts.contract import Contract
from fxalmanac.errors import Problems
from fxalmanac.feeds.events import Event, contract_event
from fxalmanac.feeds.own_calendar import with_remarks
from fxalmanac.market import open_market
from fxalmanac.readers import read_names_on_standard_input
from fxalmanac.terminal import explanations
from fxalmanac.terminal.explanations import Explanation
from fxalmanac.text import plain_text


@click.command(epilog='Example: fxalmanac show 6NH7 "EUUG7 P1120"')
@click.argument("names", metavar="NAME...", nargs=-1, required=True)
@click.option(
    "--sources",
    is_flag=True,
    help="Add the rule numbers, and what is amended, inferred or unknown.",
)
@calendar_options
@market_options
def show(
    names: tuple[str, ...],
    sources: bool,
    style: str,
    zone: str | None,
    reminders: list[timedelta],
    **inputs: Any,
) -> None:
    """Explain contracts: when each ends, its future, and its delivery.

    A name is a symbol, an id, or a product with or without a month. A - reads names from standard
    input, one a line.
    """
    printer, market = Printer(style, reminders, zone), open_market(warn=warn, **inputs)
    problems = Problems()
    answers = []
    for name in _with_standard_input(names):
        with problems.gathering():
            for found in market.find(name):
                schedule = market.schedules[found.contract.product]
                answers.append(Explanation(found, schedule, market.as_of))
    if answers and style == "ics":
        printer.calendar(market, _events(answers))
    elif answers:
        rows = [answer.row() for answer in answers] if style != "table" else []
        sheets = (answer.sheet(zone, sources) for answer in answers)
        printer.table(rows, explanations.columns(rows), lambda: "\n\n".join(sheets))
    problems.raise_any()


def _events(answers: Sequence[Explanation]) -> list[Event]:
    """Names of one contract share its event, which says what each one's strike means."""
    remarks: dict[Contract, list[str]] = defaultdict(list)
    for answer in answers:
        name = plain_text(answer.found.name)
        remarks[answer.found.contract] += [f"{name}: {fact.text}" for fact in answer.strike_facts()]
    return [with_remarks(contract_event(contract), lines) for contract, lines in remarks.items()]


def _with_standard_input(names: Sequence[str]) -> Iterator[str]:
    for name in names:
        yield from read_names_on_standard_input() if name == "-" else [name]
