"""A name in a row, with the contracts that it could stand for."""

from collections.abc import Callable, Iterable
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.symbols.candidates import Candidate, NoSuchContractError
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading

STRIKE_OF_A_FUTURE = "It has a strike, but the code of a future."


class Found(NamedTuple):
    """With no `candidates`, it has a `problem`. If our rules have no place for it, the `product`
    is the one whose name it is."""

    name: str
    reading: Reading
    candidates: list[Candidate]
    problem: str = ""
    product: str | None = None

    @property
    def ids(self) -> set[str]:
        return {candidate.id for candidate in self.candidates}

    def narrowed(self, fits: Callable[[Candidate], bool]) -> "Found":
        """To those that fit, if any do."""
        fitting = list(filter(fits, self.candidates)) if len(self.candidates) > 1 else []
        return self._replace(candidates=fitting) if fitting else self


class LookUp:
    """Call it with a name, its reading, and a day near enough to settle a year of one digit."""

    def __init__(self, directory: Directory, as_of: date) -> None:
        self._directory, self._as_of = directory, as_of
        self._cached = lru_cache(maxsize=8192)(self._look_up)

    def __call__(self, name: str, reading: Reading, near: date) -> Found:
        # All the strikes of an option share one look-up. That there is a strike still matters.
        contract = reading._replace(strike="0" if reading.strike else None, right=None)
        day = date(near.year, 1, 1) if reading.year else self._as_of
        return self._cached(contract, day)._replace(name=name, reading=reading)

    def options_ending(self, name: str, product: str, days: Iterable[date]) -> list[Found]:
        """A date that can be read in two ways gives the options of both."""
        readings = (Reading("day", product, str(day.year), day.month, day=day) for day in days)
        found = (self(name, reading, self._as_of) for reading in readings)
        return [each for each in found if each.candidates]

    def _look_up(self, reading: Reading, near: date) -> Found:
        what = "such future" if reading.kind == "currency-future" else "such option"
        try:
            candidates = list(self._directory.candidates_for(what, reading, near))
        except NoSuchContractError as error:
            return Found("", reading, [], str(error), error.product)
        except AlmanacError as error:
            return Found("", reading, [], str(error))
        return Found("", reading, candidates, "" if candidates else STRIKE_OF_A_FUTURE)


def ends_on_any(candidate: Candidate, days: Iterable[date]) -> bool:
    """A vendor's day for a future may be that of its delivery."""
    if candidate.why_missing():
        return False
    contract = candidate.schedule.contract(candidate.place)
    delivery = getattr(contract, "delivery", None)
    return any(contract.ends_on(day) or (delivery and delivery.day == day) for day in days)
