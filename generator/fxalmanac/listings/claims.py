"""What a listing claims of one contract, and where it says so."""

from collections import defaultdict
from datetime import date, datetime
from typing import Literal, NamedTuple

from msgspec import Struct, field

from fxalmanac.symbols.candidates import Candidate
from fxalmanac.tables.files import InputFile

ListedFact = Literal["listed", "last day", "first day", "underlying", "delivery"]


Value = bool | date | datetime | str


class Place(NamedTuple):
    file: InputFile
    line: int

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


class RecordSource(NamedTuple):
    """Who published a row. It is not the product's `own` if it was seen in other products."""

    source: str
    own: bool
    dated: bool


class Claims(Struct):
    """Each value that is stated of one contract, with the first place that states it.

    `strikes` are figures as written. `first_strike_day` is when the earliest of them began to
    trade. The contract is not `certain` where every name of it could be another's too.
    """

    name: str
    candidate: Candidate
    place: Place
    certain: bool = False
    stated: dict[ListedFact, dict[Value, Place]] = field(default_factory=lambda: defaultdict(dict))
    strikes: set[str] = field(default_factory=set)
    first_strike_day: date | None = None
    record_sources: set[RecordSource] = field(default_factory=set)

    @property
    def has_own_date(self) -> bool:
        """Whether a row gives this contract's own last day, which is what tests a date rule."""
        return any(
            record_source.own and record_source.dated for record_source in self.record_sources
        )


class UnmatchedName(NamedTuple):
    """A name with no contract. It has a `product` whose rules have no such thing, or none."""

    name: str
    reason: str
    product: str | None = None
