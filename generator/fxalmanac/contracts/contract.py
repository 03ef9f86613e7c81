"""Contracts as the rules know them. `exports.fields` has the flat form that programs get."""

from collections.abc import Iterable
from datetime import date, datetime
from typing import Literal

from msgspec import Struct

from fxalmanac.contracts.delivery import DeliveryDay
from fxalmanac.contracts.ids import Slot
from fxalmanac.dates import CHICAGO, Month
from fxalmanac.notes import Note, NoteKind, of_kind
from fxalmanac.product_files.clauses import Kind
from fxalmanac.product_files.trading import Positions

Right = Literal["call", "put"]


class Contract(Struct, frozen=True, kw_only=True, eq=False):
    """Dates are on the clock of `time_zone`. `listed_in` names the listing that confirms it."""

    id: str
    product: str
    month: Month
    symbol: str | None
    last_trade_date: date
    expires_at: datetime
    time_zone: str
    notes: tuple[Note, ...]
    listed_in: str | None

    @property
    def moved(self) -> bool:
        return any(note.kind == "moved" for note in self.notes)

    @property
    def provisional(self) -> bool:
        return any(note.kind == "provisional" for note in self.notes)

    @property
    def remarks(self) -> list[Note]:
        """Why it ends when it does, and why that is in doubt."""
        return of_kind(self.notes, "moved", "explanation", "provisional")

    @property
    def cautions(self) -> list[Note]:
        """Doubts about its terms that leave its date firm."""
        return of_kind(self.notes, "caveat", "undated")

    def subjects(self, kind: NoteKind) -> list[str]:
        """For example, `subjects("inferred")` may be ["first day", "time"]."""
        return [note.subject for note in self.notes if note.kind == kind]

    def ends_on(self, day: date) -> bool:
        """By its own clock or by Chicago's, since a vendor may quote either."""
        return day in (self.last_trade_date, self.expires_at.astimezone(CHICAGO).date())


class FutureContract(Contract, frozen=True, kw_only=True):
    symbol: str
    spot_limit_from: date | None
    levels: Positions
    delivery: DeliveryDay | None
    settles_in_cash: bool


class OptionContract(Contract, frozen=True, kw_only=True):
    slot: Slot
    first_trade_date: date | None
    scheduled_date: date
    underlying: FutureContract
    exercise_style: Literal["american", "european"]
    rule: str | None

    @property
    def kind(self) -> Kind:
        return self.slot.series.kind

    @property
    def is_probably_not_listed(self) -> bool:
        """Its product's file doubts that its whole series exists, and no listing has shown it."""
        doubts = of_kind(self.notes, "provisional")
        return any(note.subject == "listing" and note.cause == "stated" for note in doubts)


def future_of(contract: Contract) -> FutureContract:
    """The future that an option is exercised into, or the future itself."""
    future = contract.underlying if isinstance(contract, OptionContract) else contract
    assert isinstance(future, FutureContract)
    return future


def product_ids(contracts: Iterable[Contract]) -> list[str]:
    """Name each contract's product once, in the order of the contracts."""
    return list(dict.fromkeys(contract.product for contract in contracts))
