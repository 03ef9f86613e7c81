"""The tables of a product file that say which contracts exist, and when they end."""

from datetime import date
from typing import Literal

from fxalmanac.model.clauses import Clause, Kind
from fxalmanac.model.dates import WEEKDAYS, Month
from fxalmanac.model.values import (
    BusinessDays,
    Clock,
    Code,
    Listed,
    MonthText,
    Name,
    Text,
    WeekCode,
)

CalendarId = Literal["exchange", "banks", "beijing"]


class EarlierEnding(Clause, frozen=True, kw_only=True):
    """The count of business days that applied up to and including the contract month `through`."""

    through: MonthText
    days_before: BusinessDays


class Futures(Clause, frozen=True, kw_only=True):
    """The underlying futures end `days_before` business days before the third Wednesday."""

    code: Code
    clearing_code: Code | None = None
    months: Literal["quarterly", "monthly"]
    settlement: Literal["delivery", "cash"] | None = None
    days_before: BusinessDays
    calendar: CalendarId
    time: Clock
    zone: Name = "America/Chicago"
    earlier: tuple[EarlierEnding, ...] = ()

    def lists(self, month: Month) -> bool:
        return self.months == "monthly" or month.is_quarterly


class Series(Clause, frozen=True, kw_only=True, cache_hash=True):
    """Options that are listed in turn, `listed` at a time. In `code`, {week} is the week's number.

    `launched` is the day that trading began. Where that is not on file, `covered_from` is the
    first expiry to show. A `doubt` makes expiries provisional, from `doubt_from` if that is given.
    """

    kind: Kind
    weekday: Literal["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"] = "Friday"
    code: WeekCode | None = None
    clearing_code: WeekCode | None = None
    listed: Listed | None = None
    launched: date | None = None
    covered_from: date | None = None
    on_holiday: Literal["move-back", "move-back-in-doubt", "not-listed"] = "move-back"
    in_doubt_beside_moved_friday: bool = False
    doubt: Text | None = None
    doubt_from: date | None = None

    @property
    def weekday_number(self) -> int:
        return WEEKDAYS.index(self.weekday)

    @property
    def name(self) -> str:
        return f"{self.weekday} weekly" if self.kind == "weekly" else self.kind

    def lists(self, month: Month) -> bool:
        if self.kind in ("quarterly", "serial"):
            return month.is_quarterly == (self.kind == "quarterly")
        return True


class Termination(Clause, frozen=True, kw_only=True):
    """The day that monthlies end, and the Chicago time of every expiry but a `with-future` one."""

    monthlies: Literal["second-friday-before-third-wednesday", "with-future"]
    time: Clock


class Underlying(Clause, frozen=True, kw_only=True):
    """Which future an option exercises into. `example` is a month to work through on the page."""

    method: Literal["more-than-two-days-later", "nearest-unexpired-option"]
    example: MonthText | None = None
