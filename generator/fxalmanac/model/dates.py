"""Contract months, the supported years, and dates in English whatever the machine's locale."""

from datetime import date, datetime, timedelta
from functools import cache
from typing import NamedTuple, Self
from zoneinfo import ZoneInfo

from fxalmanac.errors import AlmanacError

CHICAGO = ZoneInfo("America/Chicago")
FIRST_DAY = date(2008, 1, 1)
LAST_DAY = date(2099, 12, 31)
DEFAULT_YEARS = 5
ONE_DAY = timedelta(days=1)

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WEDNESDAY, FRIDAY = 2, 4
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
    @cache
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
        return self.plus(1).first_day - ONE_DAY

    @property
    def third_wednesday(self) -> date:
        return self.nth(WEDNESDAY, 3)

    def plus(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def through(self, last: "Month") -> list["Month"]:
        count = (last.year - self.year) * 12 + last.number - self.number + 1
        return [self.plus(step) for step in range(count)]

    def nth(self, weekday: int, n: int) -> date:
        """The nth such weekday, counted from the 1st. A fifth may fall in the next month."""
        first = self.first_day
        return first + timedelta((weekday - first.weekday()) % 7 + 7 * (n - 1))


def today() -> date:
    """Today in Chicago. This is the package's only look at the clock."""
    return datetime.now(CHICAGO).date()


def a_year_before(day: date) -> date:
    return day.replace(year=day.year - 1, day=min(day.day, 28) if day.month == 2 else day.day)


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
