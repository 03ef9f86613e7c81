"""Finds the contracts behind a name, as people paste it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from functools import cached_property
from typing import NamedTuple

from fxalmanac.contracts import ids
from fxalmanac.contracts.contract import Contract
from fxalmanac.contracts.ids import Slot
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import LAST_DAY, Month, require_supported
from fxalmanac.errors import AlmanacError
from fxalmanac.product_files.loading import not_covered
from fxalmanac.product_files.names import (
    NameIndex,
    OptionRoot,
    description_roots,
    everyday_names,
    globex_codes,
    with_week,
)
from fxalmanac.product_files.spec import Spec
from fxalmanac.symbols.candidates import (
    Candidate,
    NoSuchContractError,
    existing,
    front_future,
    future_ending_on,
    next_options,
    next_such_month,
    of_month,
    options_ending_on,
)
from fxalmanac.symbols.forms import NameKind, Reading, readings

# The forms that start with a product, and which of its names each takes. None is any.
BY_PRODUCT: dict[NameKind, Callable[[Spec], set[str]] | None] = {
    "day": description_roots,
    "currency-future": description_roots,
    "month": everyday_names,
    "product": None,
}


class Roots(NamedTuple):
    """Every name that the directory knows, for the site's finder.

    `options` and `futures` say what each root stands for. `products` says so for each form that
    starts with a product. `left_out` has the reason for each root that we do not cover.
    `globex_codes` are those that people type most, and so mistype.
    """

    options: dict[str, list[OptionRoot]]
    futures: dict[str, list[str]]
    products: dict[NameKind, dict[str, list[str]]]
    left_out: dict[str, str]
    globex_codes: list[str]


class Directory:
    """Looks names up among some products' schedules."""

    def __init__(self, schedules: Mapping[str, Schedule], names: NameIndex) -> None:
        self._by_id, self._names = schedules, names

    def _products(self, reading: Reading) -> list[Schedule]:
        schedules = self._among(self._names.products.get(reading.root, ()))
        names_of = BY_PRODUCT[reading.kind]
        return [each for each in schedules if not names_of or reading.root in names_of(each.spec)]

    def _futures(self, reading: Reading) -> list[Schedule]:
        futures = self._names.futures
        return self._among(futures.get(reading.root) or futures.get(reading.marked_root, ()))

    def _options(self, root: str) -> list[OptionRoot]:
        return [each for each in self._names.options.get(root, ()) if each.product in self._by_id]

    def _among(self, products: Iterable[str]) -> list[Schedule]:
        return [self._by_id[product] for product in products if product in self._by_id]

    def find(self, name: str, as_of: date) -> tuple[Reading, list[Contract]]:
        """Options first. One symbol can name both an option and a future."""
        if not (known := self.candidates(name, as_of)):
            if reason := self.why_left_out(name):
                raise AlmanacError(reason)
            example = next(iter(self._by_id.values())).monthly(Month.of(as_of))
            raise AlmanacError(
                f"{name[:80]!r} is not the id or symbol of a known product. Give an id such as "
                f"{example.id}, or a symbol such as {example.underlying.symbol}. "
                f"Products: {', '.join(self._by_id)}."
            )
        reading, candidates = known
        return reading, existing(name, candidates)

    def why_left_out(self, name: str) -> str | None:
        """If the name is of contracts that we know of and do not cover."""
        roots = {reading.root for reading in readings(name)}
        reasons = (reason for root, reason in self._left_out.items() if root in roots)
        return next((f"{name.strip()} {reason}" for reason in reasons), None)

    @cached_property
    def _left_out(self) -> dict[str, str]:
        reasons: dict[str, str] = {}
        for spec in (schedule.spec for schedule in self._by_id.values()):
            if weeklies := spec.left_out:
                roots = [with_week(weeklies.code, week) for week in range(1, 6)]
                reasons |= dict.fromkeys(roots, f"is a {spec.id} weekly. {weeklies.text}")
        for others in not_covered():
            reason = f"is not covered ({others.options}). {others.reason}"
            reasons |= dict.fromkeys(others.names, reason)
        return reasons

    def candidates(self, name: str, as_of: date) -> tuple[Reading, list[Candidate]] | None:
        """By the first reading whose root is a known one."""
        for reading in readings(name):
            if candidates := list(self.candidates_for(name.strip(), reading, as_of)):
                return reading, candidates
        return None

    def roots(self) -> Roots:
        options = {
            root: each for root in sorted(self._names.options) if (each := self._options(root))
        }
        products = {
            kind: {
                name: [schedule.spec.id for schedule in schedules]
                for name in sorted(self._names.products)
                if (schedules := self._products(Reading(kind, name)))
            }
            for kind in BY_PRODUCT
        }
        codes = {code for each in self._by_id.values() for code in globex_codes(each.spec)}
        futures = self._ours(self._names.futures)
        return Roots(options, futures, products, self._left_out, sorted(codes))

    def _ours(self, index: Mapping[str, list[str]]) -> dict[str, list[str]]:
        owners = {
            name: [each for each in index[name] if each in self._by_id] for name in sorted(index)
        }
        return {name: products for name, products in owners.items() if products}

    def products_coded(self, code: str) -> list[str]:
        """Those whose future has this code."""
        return [schedule.spec.id for schedule in self._futures(Reading("future", code))]

    def future_id(self, name: str, near: date) -> str | None:
        reading, candidates = self.candidates(name, near) or (None, [])
        futures = (candidate.id for candidate in candidates if isinstance(candidate.place, Month))
        return next(futures, None) if reading and reading.year else None

    def knows(self, reading: Reading) -> bool:
        """Whether its root is one of ours, whatever its month."""
        if reading.kind == "id":
            return reading.root in self._by_id
        if reading.kind in BY_PRODUCT:
            return bool(self._products(reading))
        may_be_option = reading.kind not in ("front", "monthly") and bool(
            self._options(reading.root)
        )
        return may_be_option or bool(self._futures(reading))

    def candidates_for(self, name: str, reading: Reading, as_of: date) -> Iterator[Candidate]:
        if not self.knows(reading):
            return
        if reading.kind in BY_PRODUCT:
            for schedule in self._products(reading):
                yield from _of_product(name, reading, schedule, as_of)
        elif reading.kind == "front":
            yield from (front_future(schedule, as_of) for schedule in self._futures(reading))
        elif reading.kind == "monthly":
            for schedule in self._futures(reading):
                yield Candidate(schedule, schedule.timetable.monthly_slot(_month(reading, as_of)))
        elif reading.kind == "id":
            yield _by_suffix(
                name, self._by_id[reading.root], _month(reading, as_of), reading.suffix
            )
        elif reading.year:
            yield from self._by_symbol(reading, _month(reading, as_of))
        else:
            for schedule in self._futures(reading):
                yield Candidate(schedule, next_such_month(schedule, reading.month_number, as_of))

    def _by_symbol(self, reading: Reading, month: Month) -> Iterator[Candidate]:
        futures = self._futures(reading)
        if reading.kind == "contract" or not futures:
            for product, series, week in self._options(reading.root):
                if series.lists(month):
                    yield Candidate(self._by_id[product], Slot(series, month, week))
        if not reading.strike:
            yield from (Candidate(schedule, month) for schedule in futures)


def _of_product(
    name: str, reading: Reading, schedule: Schedule, as_of: date
) -> Iterable[Candidate]:
    if reading.kind == "product":
        return next_options(schedule, as_of)
    if reading.day and reading.kind == "day":
        return options_ending_on(name, schedule, reading.day)
    if reading.day:
        return [future_ending_on(name, schedule, reading.day)]
    if not reading.year:
        return of_month(schedule, next_such_month(schedule, reading.month_number, as_of))
    month = _month(reading, as_of)
    return of_month(schedule, month) if reading.kind == "month" else [Candidate(schedule, month)]


def _month(reading: Reading, as_of: date) -> Month:
    month = reading.month(as_of.year)
    # The first weekly after the last supported day can be moved back on to it.
    if month != Month.of(LAST_DAY).plus(1):
        require_supported(month.year)
    return month


def _by_suffix(name: str, schedule: Schedule, month: Month, suffix: str | None) -> Candidate:
    spec = schedule.spec
    if suffix == ids.FUTURE_SUFFIX:
        return Candidate(schedule, month)
    for slot in schedule.timetable.places(month):
        if slot.suffix == suffix:
            return Candidate(schedule, slot)
    kinds = ", ".join(series.name for series in spec.series)
    raise NoSuchContractError(f"There is no {name}: {spec.id} lists {kinds} options.", spec.id)
