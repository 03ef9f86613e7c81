"""The product file: every clause of one product, with its rule number or source.

The docstrings here are also the descriptions in the published JSON Schema.
"""

from bisect import bisect_right
from datetime import date
from itertools import accumulate
from operator import attrgetter
from typing import Annotated, Literal

from msgspec import Meta, Struct, field
from msgspec.structs import replace

from fxalmanac.model.dates import FIRST_DAY, WEEKDAYS, Month
from fxalmanac.model.values import (
    Address,
    Amount,
    BusinessDays,
    CalendarDays,
    Clock,
    Code,
    Count,
    Currency,
    Decimals,
    HalfTicks,
    Id,
    Listed,
    MonthText,
    Name,
    Positive,
    Text,
    WeekCode,
)

Kind = Literal["quarterly", "serial", "monthly", "weekly"]
CalendarId = Literal["exchange", "banks", "beijing"]
Topic = Literal[
    "scope",
    "hours",
    "strikes",
    "position-limits",
    "aggregation",
    "exemptions",
    "price-limits",
    "exercise",
    "assignment",
    "modification",
    "emergencies",
]


class Table(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A TOML table. A key that it does not know is an error, so that a typo cannot hide."""


class Source(Table, frozen=True, kw_only=True):
    """A page or notice that a fact was taken from."""

    title: Text
    url: Address | None = None


class Clause(Table, frozen=True, kw_only=True):
    """Facts with a `rule` number, `source` ids, or both. `inferred` names keys no source states."""

    rule: Name | None = None
    source: tuple[str, ...] = ()
    inferred: tuple[str, ...] = ()


class Unit(Clause, frozen=True, kw_only=True):
    """One option is on one future of `size` units of the currency."""

    size: Amount


class Quotes(Table, frozen=True, kw_only=True):
    """How to read prices: their plausible range in US dollars, and their place in CME's report."""

    lowest: Positive
    highest: Positive
    report_block: Code | None = None
    report_decimals: Decimals | None = None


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


class Ticks(Clause, frozen=True, kw_only=True):
    """The premium's tick, how many of the lowest half ticks also trade, and a premium to value."""

    tick: Positive
    half_ticks: HalfTicks
    volatility_tick: Positive | None = None
    example: Positive | None = None


class Tier(Table, frozen=True, kw_only=True):
    """Wider strikes beyond the inner ones."""

    interval: Positive
    each_side: Count


class Grid(Clause, frozen=True, kw_only=True, cache_hash=True):
    """A strike interval, and how many strikes are listed each side where that is on file."""

    interval: Positive
    each_side: Count | None = None
    outer: Tier | None = None


class Borrowing(Clause, frozen=True, kw_only=True):
    """These kinds have no ladder. They may use that of the option of their underlying's month."""

    kinds: tuple[Kind, ...]


class Strikes(Table, frozen=True, kw_only=True):
    """`standard` serves every option that `weekly`, `deferred` (months) or `borrowed` does not."""

    standard: Grid
    weekly: Grid | None = None
    deferred: Grid | None = None
    borrowed: Borrowing | None = None


class Exercise(Clause, frozen=True, kw_only=True):
    """When an option can be exercised, and the price that decides it at expiry."""

    style: Literal["american", "european"]
    decided_by: Literal["settlement", "fixing"]
    at_the_money_call: Literal["exercised", "abandoned"]


class Halt(Clause, frozen=True, kw_only=True):
    """Whether options stop trading while the lead future is limit bid or offered."""

    with_future_at_limit: bool


class Positions(Clause, frozen=True, kw_only=True):
    """Levels in futures-equivalents, and the calendar days for which the spot-month limit runs."""

    accountability_level: Amount | None = None
    spot_month_limit: Amount | None = None
    spot_month_days: CalendarDays | None = None


class Provision(Clause, frozen=True, kw_only=True):
    """A clause that nothing is computed from, in plain words."""

    topic: Topic
    text: Text


class Caveat(Table, frozen=True, kw_only=True):
    """A doubt to show the reader. With `before`, commands repeat it for dates before that day.

    One whose `topic` is strikes is on the strikes page too.
    """

    text: Text
    topic: Topic | None = None
    before: date | None = None


class Amendment(Clause, frozen=True, kw_only=True):
    """Whole tables that replace the product's own, for options expiring on or after `from`.

    `at_the_latest` says that the exact date is not on file. `in_chapter` marks a change that the
    chapter itself makes, so that it applies under the chapter's terms too.
    """

    start: date = field(name="from")
    at_the_latest: bool = False
    in_chapter: bool = False
    termination: Termination | None = None
    ticks: Ticks | None = None
    strikes: Strikes | None = None
    exercise: Exercise | None = None
    halt: Halt | None = None
    positions: Positions | None = None

    def apply(self, spec: "Spec") -> "Spec":
        names = ("termination", "ticks", "strikes", "exercise", "halt", "positions")
        return replace(spec, **{name: table for name in names if (table := getattr(self, name))})


class Spec(Table, frozen=True, kw_only=True):
    """One product. Leave out what is not on file; without `chapter_edition` no chapter text is."""

    schema_version: Literal[1] = 1
    id: Id
    name: Name
    currency: Currency
    group: Name = "Other products"
    rank: int = 1000
    chapter: Name | None = None
    chapter_edition: Name | None = None
    covered_from: date = FIRST_DAY
    checked_against: Text | None = None
    unit: Unit
    quotes: Quotes
    futures: Futures
    series: Annotated[tuple[Series, ...], Meta(min_length=1)]
    termination: Termination
    underlying: Underlying
    ticks: Ticks
    strikes: Strikes
    exercise: Exercise
    halt: Halt | None = None
    positions: Positions | None = None
    provisions: tuple[Provision, ...] = ()
    amendments: tuple[Amendment, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    sources: dict[str, Source] = field(default_factory=dict)

    @property
    def slug(self) -> str:
        return self.id.lower()

    def versions(self) -> list["Spec"]:
        """The terms as they first stood, and after each amendment in turn."""
        return list(accumulate(self.amendments, lambda spec, a: a.apply(spec), initial=self))

    def version_on(self, day: date) -> int:
        """Which of the versions governs an option that expires on this day."""
        return bisect_right(self.amendments, day, key=attrgetter("start"))

    def on(self, day: date) -> "Spec":
        return self.versions()[self.version_on(day)]

    def cautions_for(self, day: date) -> list[str]:
        """The caveats that hold only for early dates, of which this is one."""
        return [caveat.text for caveat in self.caveats if caveat.before and day < caveat.before]

    def as_written(self) -> "Spec":
        """The chapter without later amendments. With no chapter text there is nothing to undo."""
        if self.chapter_edition is None:
            return self
        return replace(self, amendments=tuple(a for a in self.amendments if a.in_chapter))
