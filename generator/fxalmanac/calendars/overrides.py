"""Reads a user's calendar exceptions."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from pathlib import Path
from typing import NamedTuple, TypeVar

from fxalmanac.calendars.business_days import SpecialDay, Status
from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.calendars.loading import Overrides, calendar_facts, load_calendars
from fxalmanac.dates import FIRST_DAY, LAST_DAY
from fxalmanac.errors import Problems, Warn
from fxalmanac.tables.files import InputFile, NoTableError, read_each_sheet, read_input
from fxalmanac.tables.headers import find_table, no_table
from fxalmanac.text import normalized, plain_text, quoted

COLUMNS = {
    "date": ("DATE", "DAY", "HOLIDAYDATE", "TRADEDATE"),
    "status": ("STATUS", "TYPE", "STATE", "KIND"),
    "reason": ("REASON", "DESCRIPTION", "NOTE", "NOTES", "COMMENT", "COMMENTS", "NAME", "WHY"),
    "calendar": ("CALENDAR", "CAL", "MARKET"),
}
REQUIRED = ("date", "status", "reason")
STATUSES: dict[str, Status] = {"holiday": "holiday", "closed": "closed", "open": "open"}
LONGEST_REASON = 500

T = TypeVar("T")


class OverrideRow(NamedTuple):
    place: str
    calendar: str
    day: date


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
    for place, calendar, day in rows:
        if reason := _why_no_effect(overrides, calendar, day):
            warn(f"{place}: {day} {reason}, so this row changes nothing.")
    return overrides


def _read(
    file: InputFile, overrides: dict[str, dict[date, SpecialDay]], warn: Warn
) -> Iterator[OverrideRow]:
    table = find_table(file, COLUMNS, REQUIRED)
    if table is None:
        raise NoTableError(no_table(file, COLUMNS, REQUIRED))
    file.warn_if_guessed(warn, "a reason")
    for line, row in table:
        with file.reading(line):
            day = table.parse_date(row["date"])
            if not FIRST_DAY <= day <= LAST_DAY:
                raise ValueError(f"{day} is out of range; expected {FIRST_DAY} to {LAST_DAY}")
            names = {name: name for name in overrides}
            calendar = _choose(row.get("calendar", "").strip() or EXCHANGE, names, "calendar")
            special = SpecialDay(_choose(row["status"], STATUSES, "status"), _reason(row["reason"]))
            earlier = overrides[calendar].setdefault(day, special)
            if earlier.status != special.status:
                raise ValueError(f"{day} is {special.status} here, but {earlier.status} earlier")
            yield OverrideRow(f"{file}, line {line}", calendar, day)
    file.problems.raise_any()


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
