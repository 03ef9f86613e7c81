"""The command that turns statements into an agenda."""

from dataclasses import asdict
from datetime import timedelta
from pathlib import Path
from typing import Any

import click

from fxalmanac.cli.options import (
    SOMETHING_FOUND,
    calendar_options,
    day_option,
    exit_code_option,
    market_options,
    say,
    warn,
)
from fxalmanac.cli.printer import Printer
from fxalmanac.market import RangeEnd, open_market
from fxalmanac.statements import wording
from fxalmanac.statements.agenda import agenda_of
from fxalmanac.tables.files import read_input, standard_input
from fxalmanac.terminal.agenda_table import agenda_table


@click.command(epilog="Example: fxalmanac agenda statement.csv --format ics --remind 1d > mine.ics")
@click.argument(
    "files",
    metavar="FILE...",
    nargs=-1,
    required=True,
    type=click.Path(allow_dash=True, readable=False),
)
@day_option("--to", "end", "The last day, month or year, or a span such as +3d.", max)
@exit_code_option
@calendar_options
@market_options
def agenda(
    files: tuple[str, ...],
    end: RangeEnd,
    exit_code: bool,
    style: str,
    zone: str | None,
    reminders: list[timedelta],
    **inputs: Any,
) -> None:
    """List what is coming for the contracts in a statement.

    A file may be a broker's CSV, a workbook, XML, JSON, HTML, pasted text or a bare list of names.
    A - reads standard input.
    """
    printer, market = Printer(style, reminders, zone), open_market(warn=warn, **inputs)
    statements = (standard_input() if name == "-" else read_input(Path(name)) for name in files)
    coming = agenda_of(market, statements, market.last_day(end))
    if style == "ics":
        printer.calendar(market, list(map(wording.as_event, coming.items)))
    else:
        rows = [asdict(wording.as_record(item)) for item in coming.items]
        if style == "csv":  # A name has spaces in it.
            rows = [row | {"names": "; ".join(row["names"])} for row in rows]
        columns = list(wording.AgendaEvent.__dataclass_fields__)
        printer.table(rows, columns, lambda: agenda_table(coming, zone))
    say(wording.summary(coming))
    if exit_code and coming.items:
        raise SystemExit(SOMETHING_FOUND)
