"""The tables of a product file that say which contracts exist, and when they end."""

from collections.abc import Sequence
from datetime import date
from typing import Literal

from msgspec import field

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.dates import CHICAGO, Month
from fxalmanac.product_files.clauses import Clause, Kind
from fxalmanac.product_files.day_rules import (
    BusinessDaysBefore,
    MonthlyRule,
    WithFuture,
    parse_anchor,
    parse_monthly_rule,
)
from fxalmanac.toml_types import (
    Anchor,
    BusinessDays,
    Clock,
    Code,
    Listed,
    MonthlyDay,
    MonthNumber,
    MonthText,
    Name,
    Text,
    WeekCode,
)

# What a doubt can be about, and so what a listing must state to settle it.
Aspect = Literal["listing", "day", "time", "underlying"]


class EarlierEnding(Clause, frozen=True, kw_only=True):
    """The count of business days that applied up to and including the contract month `through`."""

    through: MonthText
    days_before: BusinessDays

    @property
    def last_month(self) -> Month:
        return Month.parse(self.through)


class DoubtfulEnding(Clause, frozen=True, kw_only=True):
    """Makes provisional the futures of one `month` of the year, or those that are `moved_by` a
    holiday of one calendar."""

    text: Text
    month: MonthNumber | None = None
    moved_by: Name | None = None


class Futures(Clause, frozen=True, kw_only=True):
    """The underlying futures end `days_before` business days of `calendar` before an `anchor`.

    With `days_before = 0` they end on the anchor, or the business day before if it is a holiday.
    With `has_serials`, futures exist between the quarterly `months`, though no option uses them.
    """

    code: Code
    clearing_code: Code | None = None
    months: Literal["quarterly", "monthly"]
    has_serials: bool = False
    settlement: Literal["delivery", "cash"] | None = None
    days_before: BusinessDays
    anchor: Anchor = "third-wednesday"
    calendar: Name
    time: Clock
    zone: Name = CHICAGO.key
    earlier: tuple[EarlierEnding, ...] = ()
    doubts: tuple[DoubtfulEnding, ...] = ()

    def underlies(self, month: Month) -> bool:
        """Whether options exercise into this month's future."""
        return self.months == "monthly" or month.is_quarterly

    @property
    def day_rule(self) -> BusinessDaysBefore:
        return BusinessDaysBefore(self.days_before, parse_anchor(self.anchor))

    def day_rule_in(self, month: Month) -> BusinessDaysBefore:
        earlier = [(e.last_month, e.days_before) for e in self.earlier if month <= e.last_month]
        days = min(earlier)[1] if earlier else self.days_before
        return BusinessDaysBefore(days, parse_anchor(self.anchor))

    @property
    def is_day_inferred(self) -> bool:
        return "days_before" in self.inferred or "anchor" in self.inferred


class Delivery(Clause, frozen=True, kw_only=True):
    """The currency is delivered on the third Wednesday, or on the next day that is open both on
    these `calendars` and for US banks. A `doubt` is about the day in some `doubtful_months`."""

    calendars: tuple[Name, ...] = ()
    doubtful_months: tuple[MonthNumber, ...] = ()
    doubt: Text | None = None


class HolidayDoubt(Clause, frozen=True, kw_only=True):
    """A holiday, by its name on the series' calendar, that may not really move an expiry."""

    holiday: Name
    text: Text


class Series(Clause, frozen=True, kw_only=True, cache_hash=True):
    """Options that are listed in turn, `listed` at a time. In `code`, {week} is the week's number.

    `launched` is the day that trading began. Where that is not on file, `covered_from` is the
    first expiry to show. A `doubt` makes expiries provisional, from `doubt_from` if that is given,
    until a listing states what it is about. `calendar` has the holidays that move an expiry; one
    on a holiday of `unsure_calendar` stays where it is, and is provisional. `other_codes` are
    vendors' own. `doubtful_holidays` make provisional the expiries that they move.
    """

    kind: Kind
    weekday: Literal["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"] = "Friday"
    code: WeekCode | None = None
    clearing_code: WeekCode | None = None
    other_codes: tuple[WeekCode, ...] = ()
    listed: Listed | None = None
    launched: date | None = None
    covered_from: date | None = None
    calendar: Name = EXCHANGE
    unsure_calendar: Name | None = None
    on_holiday: Literal["move-back", "move-back-in-doubt", "not-listed"] = "move-back"
    in_doubt_beside_moved_friday: bool = False
    in_doubt_beside_monthly: bool = False
    doubtful_holidays: tuple[HolidayDoubt, ...] = ()
    doubt: Text | None = None
    doubt_about: Aspect = "time"
    doubt_from: date | None = None

    @property
    def name(self) -> str:
        return f"{self.weekday} weekly" if self.kind == "weekly" else self.kind

    @property
    def weeks(self) -> Sequence[int | None]:
        return range(1, 6) if self.kind == "weekly" else [None]

    def lists(self, month: Month) -> bool:
        if self.kind in ("quarterly", "serial"):
            return month.is_quarterly == (self.kind == "quarterly")
        return True

    def day_of_week(self, month: Month, week: int) -> date:
        return month.nth(week, self.weekday)


class LeftOut(Clause, frozen=True, kw_only=True):
    """Weeklies that exist, but of which too little is on file. `text` tells the reader so."""

    code: WeekCode
    text: Text


class Cutoff(Clause, frozen=True, kw_only=True):
    """The time of day at which options stop trading, on the clock of `zone`."""

    time: Clock | None = None
    zone: Name = CHICAGO.key


class Termination(Cutoff, frozen=True, kw_only=True):
    """The day that monthlies end, and the time of every expiry but a `with-future` one.

    `series` gives a time of their own to some series, by a name such as "Friday weekly".
    """

    monthlies: MonthlyDay
    on_closure: Literal["move-forward"] = "move-forward"
    series: dict[str, Cutoff] = field(default_factory=dict)

    @property
    def monthly_rule(self) -> MonthlyRule:
        return parse_monthly_rule(self.monthlies)

    @property
    def monthlies_end_with_future(self) -> bool:
        return isinstance(self.monthly_rule, WithFuture)

    def with_future(self, series: Series) -> bool:
        return series.kind != "weekly" and self.monthlies_end_with_future

    def clause_for(self, series: Series) -> Cutoff:
        return self.series.get(series.name, self)


class Underlying(Clause, frozen=True, kw_only=True):
    """Which future an option exercises into. `example` is a month to work through on the page."""

    method: Literal["more-than-two-days-later", "nearest-unexpired-option"]
    example: MonthText | None = None
