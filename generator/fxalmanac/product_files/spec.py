"""The product file: every clause of one product, with its rule number or source.

The docstrings of its tables are also the descriptions in the published JSON Schema.
"""

from bisect import bisect_right
from datetime import date
from decimal import Decimal
from operator import attrgetter
from typing import Annotated, Literal

from msgspec import Meta, field
from msgspec.structs import replace

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.dates import FIRST_DAY
from fxalmanac.errors import AlmanacError
from fxalmanac.product_files.clauses import Caveat, Clause, Provision
from fxalmanac.product_files.timing import (
    Cutoff,
    Delivery,
    Futures,
    LeftOut,
    Series,
    Termination,
    Underlying,
)
from fxalmanac.product_files.trading import (
    Exercise,
    Halt,
    Positions,
    Quotes,
    Strikes,
    Symbols,
    Ticks,
    Unit,
)
from fxalmanac.toml_types import (
    Currency,
    Id,
    Name,
    Source,
    Text,
    TomlTable,
)

DOLLAR = "USD"
AMENDABLE_TABLES = ("futures", "termination", "ticks", "strikes", "exercise", "halt", "positions")


class Amendment(Clause, frozen=True, kw_only=True):
    """Whole tables that replace the product's own, for options expiring on or after `from`.

    `at_the_latest` says that the exact date is not on file, and `after` is then the last day on
    which the old terms were seen. `in_chapter` marks a change that the chapter itself makes, so
    that it applies under the chapter's terms too.

    It may move the day on which monthlies or futures end. If that rests on no notice, a `doubt`
    makes provisional every contract to which the old rule and the new give different days.
    """

    start: date = field(name="from")
    at_the_latest: bool = False
    after: date | None = None
    in_chapter: bool = False
    doubt: Text | None = None
    futures: Futures | None = None
    termination: Termination | None = None
    ticks: Ticks | None = None
    strikes: Strikes | None = None
    exercise: Exercise | None = None
    halt: Halt | None = None
    positions: Positions | None = None

    @property
    def tables(self) -> dict[str, TomlTable]:
        return {name: table for name in AMENDABLE_TABLES if (table := getattr(self, name))}

    def apply(self, spec: "Spec") -> "Spec":
        return replace(spec, **self.tables)


class Spec(TomlTable, frozen=True, kw_only=True):
    """One product. Leave out what is not on file; without `chapter_edition` no chapter text is.

    `other_names` are what people call it. It is `otc_inverted` if the OTC market quotes its pair
    the other way up from CME.
    """

    schema_version: Literal[1] = 1
    id: Id
    name: Name
    currency: Currency
    priced_in: Currency = DOLLAR
    other_names: tuple[Name, ...] = ()
    otc_inverted: bool = False
    group: Name = "Other products"
    rank: int = 1000
    chapter: Name | None = None
    chapter_edition: Name | None = None
    covered_from: date = FIRST_DAY
    # Stored files may have this. What has been checked is counted from the records instead.
    checked_against: Text | None = None
    unit: Unit
    quotes: Quotes
    symbols: Symbols = field(default_factory=Symbols)
    futures: Futures
    delivery: Delivery | None = None
    series: Annotated[tuple[Series, ...], Meta(min_length=1)]
    left_out: LeftOut | None = None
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

    @property
    def otc_pair(self) -> str | None:
        return f"{self.priced_in}/{self.currency}" if self.otc_inverted else None

    @property
    def weeklies(self) -> list[Series]:
        return [series for series in self.series if series.kind == "weekly"]

    @property
    def calendars(self) -> set[str]:
        of_series = (name for s in self.series for name in (s.calendar, s.unsure_calendar) if name)
        return {EXCHANGE, self.futures.calendar, *of_series}

    def cutoff(self, series: Series) -> Cutoff | Futures:
        """The table that has the time and zone at which this series ends."""
        termination = self.termination
        return self.futures if termination.with_future(series) else termination.clause_for(series)

    def versions(self) -> list["Spec"]:
        """The terms as they first stood, and after each amendment in turn."""
        versions = [self]
        for amendment in self.amendments:
            versions.append(amendment.apply(versions[-1]))
        return versions

    def version_on(self, day: date) -> int:
        """Which of the versions governs an option that expires on this day."""
        return bisect_right(self.amendments, day, key=attrgetter("start"))

    def on(self, day: date) -> "Spec":
        return self.versions()[self.version_on(day)]

    def require_covered(self, day: date) -> None:
        if day < self.covered_from:
            raise AlmanacError(f"Coverage of {self.id} starts on {self.covered_from}.")

    def worth(self, price: Decimal) -> Decimal:
        """Of one contract: to the cent, or further where that is what it takes to stay exact."""
        amount = (price * self.unit.size).normalize()
        return Decimal(f"{amount:.2f}") if amount * 100 == int(amount * 100) else amount

    def dollars(self, price: Decimal) -> Decimal | None:
        """The same, or None where the product is not priced in dollars."""
        return self.worth(price) if self.priced_in == DOLLAR else None

    def as_written(self) -> "Spec":
        """The chapter without later amendments. With no chapter text there is nothing to undo."""
        return self.without_later_amendments() if self.chapter_edition else self

    def without_later_amendments(self) -> "Spec":
        """A change to the futures stays, since they have a chapter of their own."""
        kept = (
            each
            if each.in_chapter
            else Amendment(
                start=each.start,
                doubt=each.doubt,
                futures=each.futures,
                source=each.source,
                rule=each.rule,
            )
            for each in self.amendments
            if each.in_chapter or each.futures
        )
        return replace(self, amendments=tuple(kept))
