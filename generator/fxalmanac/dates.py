"""Contract months, the supported years, and dates in English whatever the machine's locale."""

import re
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import cache
from itertools import takewhile
from typing import NamedTuple, Self
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta, weekday

from fxalmanac.errors import AlmanacError

CHICAGO = ZoneInfo("America/Chicago")
NEW_YORK = ZoneInfo("America/New_York")
FIRST_DAY = date(2008, 1, 1)
LAST_DAY = date(2099, 12, 31)
# No earlier date has been checked against the exchange's records.
CHECKED_FROM = date(2013, 1, 1)
DEFAULT_YEARS = 5
ONE_DAY = timedelta(days=1)

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTH_LETTERS = "FGHJKMNQUVXZ"
MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
ORDINALS = ("first", "second", "third", "fourth", "fifth")


class Month(NamedTuple):
    """A contract month. It prints as 2027-03."""

    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> Self:
        return cls(day.year, day.month)

    @classmethod
    def parse(cls, text: str) -> Self:
        year, number = text.split("-")
        return cls(int(year), int(number))

    def __str__(self) -> str:
        return f"{self.year}-{self.number:02}"

    @property
    def name(self) -> str:
        return f"{MONTH_NAMES[self.number - 1]} {self.year}"

    @property
    def is_quarterly(self) -> bool:
        return self.number % 3 == 0

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    @property
    def last_day(self) -> date:
        return self.first_day + relativedelta(day=31)

    @property
    def third_wednesday(self) -> date:
        return self.nth(3, "Wednesday")

    def plus(self, months: int) -> "Month":
        return _plus(self, months)

    def onwards(self) -> Iterator["Month"]:
        month: Month = self
        while True:
            yield month
            month = month.plus(1)

    def through(self, last: "Month") -> list["Month"]:
        return list(takewhile(lambda month: month <= last, self.onwards()))

    def nth(self, count: int, name: str) -> date:
        """`nth(2, "Friday")` is the second Friday. A fifth may be in the next month."""
        return _nth(self, count, name)


# Every product asks about the same few months, and takes the same few steps from them.
_step = cache(relativedelta)


@cache
def _plus(month: Month, months: int) -> Month:
    return Month.of(month.first_day + _step(months=months))


@cache
def _nth(month: Month, count: int, name: str) -> date:
    return month.first_day + _step(weekday=weekday_named(name)(count))


def weekday_named(name: str) -> weekday:
    return weekday(WEEKDAYS.index(name.capitalize()))


@cache
def before(day: date, nth_weekday: weekday) -> date:
    """`before(third_wednesday, FR(-2))` is the second Friday before the third Wednesday."""
    return day + relativedelta(days=-1, weekday=nth_weekday)


def period(text: str) -> tuple[date, date] | None:
    """The first and last days of a year such as 2027, or of a month such as 2027-03."""
    if not (found := re.fullmatch(r"([1-8]\d{3})(?:-(0[1-9]|1[0-2]))?", text)):
        return None
    first, last = (Month(int(found[1]), int(found[2] or number)) for number in (1, 12))
    return first.first_day, last.last_day


def span(text: str) -> timedelta | None:
    """So many days, written as in +3d."""
    found = re.fullmatch(r"\+(\d{1,5})d", text.lower())
    return timedelta(int(found[1])) if found else None


def today() -> date:
    """Today in Chicago. This is the package's only look at the clock."""
    return datetime.now(CHICAGO).date()


def a_year_before(day: date) -> date:
    return day - relativedelta(years=1)


def require_supported(year: int) -> None:
    if not FIRST_DAY.year <= year <= LAST_DAY.year:
        raise AlmanacError(
            f"The year {year} is out of range: "
            f"years {FIRST_DAY.year} to {LAST_DAY.year} are supported."
        )


@cache
def spell(day: date) -> str:
    """Fri 12 Mar 2027."""
    return f"{WEEKDAYS[day.weekday()][:3]} {day.day} {MONTH_NAMES[day.month - 1][:3]} {day.year}"


@cache
def spell_iso(day: date) -> str:
    """Fri 2027-03-12, which lines up in a table."""
    return f"{WEEKDAYS[day.weekday()][:3]} {day}"


def city(zone: str) -> str:
    """The name that traders give a clock. The zone database files Beijing time under Shanghai."""
    return "Beijing" if zone == "Asia/Shanghai" else zone.rpartition("/")[2].replace("_", " ")


@cache
def spell_time(instant: datetime, zone: str = CHICAGO.key) -> str:
    """09:00 Chicago."""
    local = instant.astimezone(ZoneInfo(zone))
    return f"{local.hour:02}:{local.minute:02} {city(zone)}"


@cache
def spell_instant(instant: datetime, zone: str = CHICAGO.key) -> str:
    """Fri 12 Mar 2027, 09:00 Chicago."""
    return f"{spell(instant.astimezone(ZoneInfo(zone)).date())}, {spell_time(instant, zone)}"


def full_year(digits: str, this_year: int) -> int:
    """One digit is the year from last year to eight years ahead; two are in this century."""
    if len(digits) == 1:
        return this_year - 1 + (int(digits) - this_year + 1) % 10
    return int(digits) + (2000 if len(digits) == 2 else 0)


@cache
def spell_short(day: date) -> str:
    """Fri 12 Mar, for a day beside one that has its year."""
    return spell(day).rpartition(" ")[0]
