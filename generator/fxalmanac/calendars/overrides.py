"""Reads a user's calendar exceptions."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple, TypeVar

from fxalmanac.calendars.business_days import SpecialDay, Status
from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.calendars.loading import Overrides, calendar_facts, load_calendars
from fxalmanac.dates import FIRST_DAY, LAST_DAY
from fxalmanac.errors import Problems, Warn
from fxalmanac.tables.cells import BLANKS
from fxalmanac.tables.files import InputFile, NoTableError, read_each_sheet, read_input
from fxalmanac.tables.headers import NamedCells, Table, find_table, no_table
from fxalmanac.text import normalized, plain_text, quoted

COLUMNS = {
    "date": (
        *("DATE", "DAY", "HOLIDAYDATE", "TRADEDATE"),
        *("STARTDATE", "START", "FROMDATE", "DATEFROM", "FROM", "FIRSTDAY"),
    ),
    "end_date": (
        *("ENDDATE", "END", "TODATE", "DATETO", "TO"),
        *("THROUGH", "THRU", "UNTIL", "LASTDAY", "LASTDATE", "ENDS"),
    ),
    "status": ("STATUS", "TYPE", "STATE", "KIND"),
    "reason": ("REASON", "DESCRIPTION", "NOTE", "NOTES", "COMMENT", "COMMENTS", "NAME", "WHY"),
    "calendar": ("CALENDAR", "CAL", "MARKET"),
}
REQUIRED = ("date", "status", "reason")
STATUSES: dict[str, Status] = {"holiday": "holiday", "closed": "closed", "open": "open"}
LONGEST_REASON = 500
# A longer range is more likely a mistyped year or month.
MOST_DAYS = 31
SECOND_DAY_HEADING = re.compile(r"\b(end|until|till|through|reopen|resume)|^days$", re.IGNORECASE)

T = TypeVar("T")


class OverrideRow(NamedTuple):
    place: str
    calendar: str
    days: list[date]


def read_overrides(paths: Iterable[Path], warn: Warn) -> Overrides:
    overrides: dict[str, dict[date, SpecialDay]] = {name: {} for name in calendar_facts()}
    problems = Problems()
    rows: list[OverrideRow] = []
    for path in paths:
        with problems.gathering():
            read_each_sheet(
                read_input(path), lambda sheet: rows.extend(_read(sheet, overrides, warn)), warn
            )
    problems.raise_any()
    for place, calendar, days in rows:
        reasons = [_why_no_effect(overrides, calendar, day) for day in days]
        if all(reasons):
            warn(f"{place}: {days[0]} {reasons[0]}, so this row changes nothing.")
    return overrides


def _read(
    file: InputFile, overrides: dict[str, dict[date, SpecialDay]], warn: Warn
) -> Iterator[OverrideRow]:
    table = find_table(file, COLUMNS, REQUIRED)
    if table is None:
        raise NoTableError(no_table(file, COLUMNS, REQUIRED))
    file.warn_if_guessed(warn, "a reason")
    _warn_of_unread_end(table, warn)
    for line, row in table:
        with file.reading(line):
            days = _days(table, row)
            names = {name: name for name in overrides}
            calendar = _choose(row.get("calendar", "").strip() or EXCHANGE, names, "calendar")
            special = SpecialDay(_choose(row["status"], STATUSES, "status"), _reason(row["reason"]))
            for day in days:
                earlier = overrides[calendar].setdefault(day, special).status
                if earlier != special.status:
                    raise ValueError(f"{day} is {special.status} here, but {earlier} earlier")
            yield OverrideRow(f"{file}, line {line}", calendar, days)
    file.problems.raise_any()


def _warn_of_unread_end(table: Table, warn: Warn) -> None:
    for place, cell in enumerate(table.header.cells):
        if place not in table.places.values() and SECOND_DAY_HEADING.search(cell.replace("_", " ")):
            warn(
                f"{table.file}: {quoted(cell)} is not read. For a row of several days, give the "
                "last of them under end_date."
            )


def _days(table: Table, row: NamedCells) -> list[date]:
    """From the date to the end date, both included."""
    first = table.parse_date(row["date"])
    has_end = normalized(row.get("end_date", "")) not in BLANKS
    last = table.parse_date(row["end_date"]) if has_end else first
    for day in (first, last):
        if not FIRST_DAY <= day <= LAST_DAY:
            raise ValueError(f"{day} is out of range; expected {FIRST_DAY} to {LAST_DAY}")
    count = (last - first).days + 1
    if count < 1:
        raise ValueError(f"the end date, {last}, is before the date, {first}")
    if count > MOST_DAYS:
        raise ValueError(f"{first} to {last} is over {MOST_DAYS} days; if that is meant, split it")
    days = [first + timedelta(offset) for offset in range(count)]
    return [day for day in days if day.weekday() < 5] or days


def _why_no_effect(overrides: Overrides, calendar: str, day: date) -> str | None:
    """Compares the day with and without this one override."""
    if day.weekday() >= 5:
        return "is a weekend day"
    of_the_day = {name: {day: days[day]} for name, days in overrides.items() if day in days}
    with_it, without_it = (
        load_calendars(each)[calendar].special(day) or SpecialDay("open", "")
        for each in (of_the_day, of_the_day | {calendar: {}})
    )
    if (with_it.status, with_it.doubt) != (without_it.status, without_it.doubt):
        return None
    if with_it.status == "open":
        return f"is open anyway on the {calendar} calendar"
    whose = "the exchange" if without_it.included else f"the {calendar}"
    return f"is not a business day on {whose} calendar ({without_it.reason})"


def _choose(cell: str, choices: Mapping[str, T], what: str) -> T:
    key = normalized(cell).lower().rstrip(".")
    if key not in choices:
        raise ValueError(f"unknown {what} {quoted(cell)}; expected {', '.join(choices)}")
    return choices[key]


def _reason(cell: str) -> str:
    reason = plain_text(cell)
    if not 0 < len(reason) <= LONGEST_REASON:
        raise ValueError(f"expected a reason of 1 to {LONGEST_REASON} characters, to show readers")
    return reason
