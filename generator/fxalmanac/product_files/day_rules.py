"""The rules that name a contract's last day. Each knows its day in any month, and its phrase.

A product file gives a rule as text, such as "second-friday-before-third-wednesday". That text is
taken apart here and nowhere else.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from itertools import count, islice

from fxalmanac.dates import ONE_DAY, ORDINALS, Month, before, weekday_named


@dataclass(frozen=True)
class FirstDay:
    """The first of the contract month."""

    phrase = "the contract month"

    def day(self, month: Month) -> date:
        return month.first_day


@dataclass(frozen=True)
class NthWeekday:
    """The third Monday of June 2027 is the 21st."""

    nth: int
    weekday: str

    def day(self, month: Month) -> date:
        return month.nth(self.nth, self.weekday)

    @property
    def phrase(self) -> str:
        return f"the month's {ORDINALS[self.nth - 1]} {self.weekday}"


@dataclass(frozen=True)
class WeekdayBefore:
    """The second Friday before the third Wednesday of March 2027 is the 5th."""

    nth: int
    weekday: str
    anchor: NthWeekday

    def day(self, month: Month) -> date:
        return before(self.anchor.day(month), weekday_named(self.weekday)(-self.nth))

    @property
    def phrase(self) -> str:
        return f"the {ORDINALS[self.nth - 1]} {self.weekday} before {self.anchor.phrase}"


@dataclass(frozen=True)
class WithFuture:
    """An option that has no day of its own, and ends at the instant that its future does."""


@dataclass(frozen=True)
class BusinessDaysBefore:
    """Two business days before the third Wednesday of March 2027 is Monday the 15th.

    With no days to count it is the anchor itself or, if that is a holiday, the business day before.
    """

    days: int
    anchor: FirstDay | NthWeekday

    def count_back(self, month: Month) -> tuple[date, int]:
        """The latest day that can be counted, and how many business days to count."""
        anchor = self.anchor.day(month)
        return (anchor - ONE_DAY, self.days) if self.days else (anchor, 1)

    def day(self, month: Month) -> date:
        """As it would be if there were no holidays."""
        latest, days = self.count_back(month)
        earlier = (latest - timedelta(step) for step in count())
        return next(islice((day for day in earlier if day.weekday() < 5), days - 1, None))

    def phrase(self, whose: str) -> str:
        """`whose` business days they are, such as "Seoul"."""
        if not self.days:
            return f"{self.anchor.phrase}, or the {whose} business day before if that is a holiday"
        is_months_last = self.days == 1 and self.anchor == FirstDay()
        nth = "last" if is_months_last else ORDINALS[self.days - 1]
        return f"the {nth} {whose} business day before {self.anchor.phrase}"


MonthlyRule = NthWeekday | WeekdayBefore | WithFuture


@cache
def parse_anchor(text: str) -> FirstDay | NthWeekday:
    return FirstDay() if text == "first-day" else _nth_weekday(text)


@cache
def parse_monthly_rule(text: str) -> MonthlyRule:
    if text == "with-future":
        return WithFuture()
    own, _, anchor = text.partition("-before-")
    day = _nth_weekday(own)
    return WeekdayBefore(day.nth, day.weekday, _nth_weekday(anchor)) if anchor else day


def _nth_weekday(text: str) -> NthWeekday:
    ordinal, weekday = text.split("-")
    return NthWeekday(ORDINALS.index(ordinal) + 1, weekday.capitalize())
