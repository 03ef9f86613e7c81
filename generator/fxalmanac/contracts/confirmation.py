"""What the exchange's own listing says of a contract."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from fxalmanac.dates import Month
from fxalmanac.notes import Note

# So many strikes are an option's whole ladder. Fewer are a sample of it.
WHOLE_LADDER = 9


class Confirmation(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """`day` is on the contract's own clock. What the listing leaves unsaid is None.

    `instant` gives the time of day, which still holds if the day is moved.
    """

    listed_in: str
    withdrawn: bool = False
    day: date | None = None
    instant: datetime | None = None
    first_day: date | None = None
    underlying: Month | None = None
    strikes: tuple[Decimal, ...] = ()

    @property
    def subjects(self) -> set[str]:
        """What the listing states, and so leaves in no doubt."""
        stated = {
            "listing": True,
            "day": self.day,
            "time": self.instant,
            "first day": self.first_day,
            "underlying": self.underlying,
        }
        return {subject for subject, value in stated.items() if value}

    def settle(self, notes: Iterable[Note]) -> tuple[Note, ...]:
        """The notes, less the doubts about what the listing states."""
        subjects = self.subjects
        return tuple(
            note
            for note in notes
            if not (note.kind in ("provisional", "inferred") and note.subject in subjects)
        )

    def over(self, older: "Confirmation | None") -> "Confirmation":
        """Merges the two field by field. What this one leaves unsaid, the older one still says."""
        if older is None:
            return self
        is_whole_ladder = len(self.strikes) >= WHOLE_LADDER
        both = Confirmation(
            listed_in=f"{self.listed_in} and {older.listed_in}",
            withdrawn=self.withdrawn,
            day=self.day or older.day,
            instant=self.instant or older.instant,
            first_day=self.first_day or older.first_day,
            underlying=self.underlying or older.underlying,
            strikes=self.strikes
            if is_whole_ladder
            else tuple(sorted({*self.strikes, *older.strikes})),
        )
        # No file is credited with what only the other said.
        for one in (self, older):
            if one._facts() == both._facts():
                return replace(both, listed_in=one.listed_in)
        return both

    def _facts(self) -> tuple[object, ...]:
        """Apart from the strikes, which a site does not remember."""
        return self.withdrawn, self.day, self.instant, self.first_day, self.underlying


# By contract id.
Confirmations = Mapping[str, Confirmation]


def merged(older: Confirmations, newer: Confirmations) -> Confirmations:
    return {**older, **{name: each.over(older.get(name)) for name, each in newer.items()}}
