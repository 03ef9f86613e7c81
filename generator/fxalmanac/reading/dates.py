"""The days and months that a row states, in whatever form."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import NamedTuple, get_args

from fxalmanac.dates import FIRST_DAY, LAST_DAY, MONTH_LETTERS, MONTH_NAMES, Month, full_year
from fxalmanac.symbols.forms import MONTHS
from fxalmanac.tables.cells import DateOrder, parse_date
from fxalmanac.text import normalized

MONTH_NAME = rf"(?:{'|'.join([*map(str.upper, MONTH_NAMES), 'SEPT', *MONTHS])})"
_NUMBER = r"(?P<number>0[1-9]|1[0-2])"
# A spreadsheet may have turned 202703 into 202703.0.
MONTH_FORMS = [
    rf"(?P<year>20\d\d)[-/ ]?{_NUMBER}(?:\.0)?",
    rf"{_NUMBER}[-/.](?P<year>20\d\d)",
    rf"(?P<named>{MONTH_NAME})[-/. ]?['\u2019]?(?P<year>20\d\d|\d\d)",
    rf"(?P<letter>[{MONTH_LETTERS}]) ?(?P<year>20\d\d|\d\d?)",
]
AFTER_THE_DAY = r"[T ,;]+\d\d?:\d\d.*|;\d{6}$"
# Under no heading of dates, a spreadsheet's number for a day is more likely a quantity.
WRITTEN_DAY = r"20\d{6}$|\d+[-/.]\d+[-/.]\d|\d\d?[-/ ]?[A-Z]{3}|[A-Z]{3,}[ .]+\d+,? 20"
# Enough to tell that some text has a date in it.
HAS_A_DATE = "|".join(
    [
        rf"(?:\b|\d){MONTH_NAME}[-/ '\u2019]?\d",
        r"(?:^|[^\d.])20[1-9]\d(?:\d\d){0,2}(?![\d.])",
        r"\d/\d\d?/\d\d",
    ]
)
# A time in a zone where Chicago's morning is the next day. An export gives that as the expiry.
FAR_EAST = r":\d\d(?:\.\d+)? ?\+(?:09|1[0-4]):?\d\d$"
HAS_CENTURY = r"(?:^|\D)20\d\d"
YEARS_BACK = 5


class StatedMonth(NamedTuple):
    """`year` is as written, since one digit needs a day to count from."""

    text: str
    number: int
    year: str

    def near(self, day: date) -> Month:
        return Month(full_year(self.year, day.year), self.number)


@lru_cache(maxsize=10_000)
def month_in(cell: str) -> StatedMonth | None:
    text = normalized(cell)
    for form in MONTH_FORMS:
        if found := re.fullmatch(form, text):
            parts = found.groupdict()
            if "named" in parts:
                return StatedMonth(text, MONTHS.index(parts["named"][:3]) + 1, parts["year"])
            if "letter" in parts:
                return StatedMonth(text, MONTH_LETTERS.index(parts["letter"]) + 1, parts["year"])
            return StatedMonth(text.removesuffix(".0"), int(parts["number"]), parts["year"])
    return None


@lru_cache(maxsize=10_000)
def days_in(cell: str) -> tuple[date, ...]:
    """Both days, where it may have the day or the month first. Empty if it is no date."""
    text, days = re.sub(AFTER_THE_DAY, "", normalized(cell)), set()
    for order in get_args(DateOrder):
        with suppress(ValueError):
            days.add(parse_date(text, order))
    # Any other is a placeholder, such as 9999-12-31.
    return tuple(sorted(day for day in days if FIRST_DAY <= day <= LAST_DAY))


def is_from_the_far_east(cells: Iterable[str]) -> bool:
    return any(re.search(FAR_EAST, cell) for cell in cells)


def believable_days(cell: str, as_of: date) -> list[date]:
    """Of a trade. 26/12/18 may have its year first, so a year of two digits must be recent."""
    if not re.match(WRITTEN_DAY, normalized(cell)):
        return []
    has_century = re.search(HAS_CENTURY, cell)
    return [day for day in days_in(cell) if has_century or 0 <= as_of.year - day.year <= YEARS_BACK]
