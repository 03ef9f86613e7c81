"""The strikes of one option."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Literal

from fxalmanac.notes import Note

LadderBasis = Literal["replayed", "opening", "grid", "listed"]


@dataclass(frozen=True, slots=True, kw_only=True)
class LadderFacts:
    """The strikes of one option, ascending.

    `basis` is "replayed" for a listed option, "opening" for the ladder that would open at `price`,
    "grid" where only the interval is on file, and "listed" for strikes taken from a listing. For a
    replayed ladder, `added` gives each strike's first day, and the two `adds_` fields the prices
    that would list the next one.
    """

    contract: str
    strikes: tuple[Decimal, ...]
    at_the_money: Decimal
    price: Decimal
    price_date: date | None
    price_source: str
    estimated: bool
    eligible_from: str | None
    basis: LadderBasis
    added: tuple[date, ...]
    adds_above_at: Decimal | None
    adds_below_at: Decimal | None


@dataclass(frozen=True, slots=True, kw_only=True)
class OptionLadder(LadderFacts):
    """A ladder as the rules know it. `exports.ladder_fields` has the form that programs get."""

    notes: tuple[Note, ...]

    @property
    def listed_range(self) -> tuple[Decimal, ...]:
        """Empty where the strikes only show the grid, and say nothing of how far it is listed."""
        return () if self.basis == "grid" else self.strikes

    def noting(self, *notes: Note) -> "OptionLadder":
        return replace(self, notes=(*self.notes, *notes))
