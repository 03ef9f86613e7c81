"""Answers questions about some products. Commands and the API both ask here."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from fxalmanac.calendars.loading import Overrides, load_calendars
from fxalmanac.contracts.confirmation import Confirmations
from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.contracts.listed import listed_on
from fxalmanac.contracts.schedule import OPTION_TERMS, Schedule
from fxalmanac.dates import CHECKED_FROM, LAST_DAY, require_supported
from fxalmanac.errors import AlmanacError, Problems
from fxalmanac.inputs import Inputs
from fxalmanac.notes import of_kind
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.timing import Series
from fxalmanac.readers import read_listings
from fxalmanac.symbols.candidates import Candidate
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading
from fxalmanac.symbols.named import Named, disagreements, named
from fxalmanac.text import capitalized, plain_text
from fxalmanac.wording.notes import sentence

if TYPE_CHECKING:
    from fxalmanac.strikes.ladder import OptionLadder

C = TypeVar("C", OptionContract, FutureContract)
# "today" is the as-of day. A span counts from the start of the range, or for that from today.
RangeEnd = date | timedelta | Literal["today"] | None

DEFAULT_RANGE = timedelta(days=90)


def open_market(
    *, only: Sequence[str] = (), listing: Sequence[Path] = (), **settings: Any
) -> Market:
    """Reads every file. `only` names the products, and `settings` are those of `Inputs`."""
    problems = Problems()
    # A listing may name any product, so then they are all read.
    inputs = Inputs(problems, only=() if listing else only, **settings)
    chosen: list[Spec] = []
    with problems.gathering():
        chosen = [inputs.specs[product] for product in inputs.names.select(only, inputs.specs)]
    confirmed: Confirmations = {}
    if listing:
        directory = Market.of(inputs, inputs.specs.values()).directory
        products = [spec.id for spec in chosen]
        with problems.gathering():
            confirmed = read_listings(listing, directory, products, inputs.as_of, inputs.warn)
    problems.raise_any()
    return Market.of(inputs, chosen, confirmed, were_named=bool(only))


@dataclass(frozen=True)
class Market:
    """Some products' schedules, by id. They `were_named` if the user asked for just these."""

    inputs: Inputs
    schedules: Mapping[str, Schedule]
    confirmations: Confirmations
    were_named: bool = False

    @classmethod
    def of(
        cls,
        inputs: Inputs,
        specs: Iterable[Spec],
        confirmations: Confirmations | None = None,
        were_named: bool = False,
    ) -> Market:
        confirmations = confirmations or {}
        if inputs.terms == "chapter":
            specs = [spec.as_written() for spec in specs]
        schedules = {spec.id: Schedule(spec, inputs.calendars, confirmations) for spec in specs}
        return cls(inputs, schedules, confirmations, were_named)

    @property
    def as_of(self) -> date:
        return self.inputs.as_of

    def warn(self, message: str) -> None:
        self.inputs.warn(message)

    def with_confirmations(self, confirmations: Confirmations) -> Market:
        """The same products under another listing. With none, they follow the rules alone."""
        specs = [schedule.spec for schedule in self.schedules.values()]
        return Market.of(self.inputs, specs, confirmations, self.were_named)

    def with_overrides(self, overrides: Overrides) -> Market:
        """The same products and listings, on calendars with these overrides and no others."""
        calendars = load_calendars(overrides)
        schedules = {
            product: Schedule(schedule.spec, calendars, self.confirmations)
            for product, schedule in self.schedules.items()
        }
        return replace(self, schedules=schedules)

    def narrowed(self, only: Sequence[str]) -> Market:
        """With only the products that are named."""
        chosen = self.inputs.names.select(only, self.schedules)
        schedules = {product: self.schedules[product] for product in chosen}
        return Market(self.inputs, schedules, self.confirmations, were_named=bool(only))

    def options(
        self,
        start: RangeEnd,
        end: RangeEnd,
        kinds: Collection[str] = (),
        weeklies: bool = True,
        listed: bool = False,
    ) -> list[OptionContract]:
        """If `listed`, those that can be traded on the as-of day, by default however far off."""
        first, last = self._range(start, LAST_DAY if listed and end is None else end)
        self._caution_if_series_are_missing(first, last)
        self._caution_if_no_such_kind(kinds)

        def is_wanted(series: Series) -> bool:
            return (not kinds or series.kind in kinds) and (weeklies or series.kind != "weekly")

        if listed:
            found = (self._listed(each, is_wanted) for each in self.schedules.values())
            return [
                option for option in _in_order(found) if first <= option.last_trade_date <= last
            ]
        options = _in_order(schedule.options(first, last) for schedule in self.schedules.values())
        return [option for option in options if is_wanted(option.slot.series)]

    def _listed(
        self, schedule: Schedule, is_wanted: Callable[[Series], bool]
    ) -> list[OptionContract]:
        options, unknown = listed_on(schedule, self.as_of)
        if names := [series.name for series in unknown if is_wanted(series)]:
            self.warn(
                f"{schedule.spec.id}: first trading days are not on file for its "
                f"{' and '.join(names)} options, so we cannot tell which are listed. They are "
                "left out."
            )
        return [option for option in options if is_wanted(option.slot.series)]

    def _caution_if_series_are_missing(self, first: date, last: date) -> None:
        """No row of a table can say that others are missing before it."""
        for product, schedule in self.schedules.items():
            if schedule.spec.covered_from > last:
                continue
            for doubt in of_kind(schedule.doubts.all, "caveat"):
                if doubt.before and first < doubt.before and doubt.concerns(*OPTION_TERMS):
                    self.warn(f"{product}: {sentence(doubt)}")

    def products_without(self, kinds: Collection[str]) -> list[Spec]:
        """Those that have no option of any of these kinds, if some are given."""
        specs = (schedule.spec for schedule in self.schedules.values())
        return [spec for spec in specs if kinds and all(s.kind not in kinds for s in spec.series)]

    def _caution_if_no_such_kind(self, kinds: Collection[str]) -> None:
        if without := self.products_without(kinds):
            others = sorted({series.kind for spec in without for series in spec.series})
            self.warn(
                f"No {' or '.join(kinds)} options exist for {', '.join(s.id for s in without)}; "
                f"the kinds there are {', '.join(others)}."
            )

    def futures(self, start: RangeEnd, end: RangeEnd, serial: bool = False) -> list[FutureContract]:
        first, last = self._range(start, end)
        return _in_order(
            each.futures(first, last, serial=serial) for each in self.schedules.values()
        )

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.schedules, self.inputs.names)

    def find(self, name: str) -> list[Named]:
        reading, contracts = self._look_up(name)
        return [
            named(name, reading, self.schedules[each.product], each, self.as_of, self.priced_ladder)
            for each in contracts
        ]

    def _look_up(self, name: str) -> tuple[Reading, list[Contract]]:
        reading, contracts = self.directory.find(name, self.as_of)
        self._caution_if_unchecked(contracts[0].last_trade_date)
        self._warn_of_disagreements(name, reading, contracts)
        return reading, contracts

    def _warn_of_disagreements(
        self, name: str, reading: Reading, contracts: list[Contract]
    ) -> None:
        for contract in contracts:
            for disagreement in disagreements(self.directory, reading, contract):
                self.warn(f"{plain_text(name)} {disagreement}.")

    def candidate(self, contract_id: str) -> Candidate | None:
        """None if its product is left out, or has lost the series."""
        try:
            found = self.directory.candidates(contract_id, self.as_of)
        except AlmanacError:
            return None
        if found is None:
            return None
        _, candidates = found
        return candidates[0]

    def why_missing(self, contract_id: str) -> str:
        """Why a contract that was once published is not among those computed."""
        candidate = self.candidate(contract_id)
        if candidate is None:
            return "Its product no longer has this series."
        if reason := candidate.why_missing():
            return f"{capitalized(sentence(reason))}."
        return f"It now ends on {candidate.last_day}."

    def option(self, name: str) -> OptionContract:
        """The one option with this name, or a product's front month."""
        reading, contracts = self._look_up(name)
        options = [contract for contract in contracts if isinstance(contract, OptionContract)]
        if reading.kind == "product":
            options = [option for option in options if option.kind != "weekly"]
        if not options:
            option_id = contracts[0].id.rpartition("-")[0]
            raise AlmanacError(f"{name} is a future, which has no strikes. Try {option_id}.")
        if len(options) > 1:
            raise AlmanacError(f"{name} could be {' or '.join(o.id for o in options)}: give an id.")
        return options[0]

    def ladder(self, option: OptionContract, price: str | None = None) -> OptionLadder:
        if ladder := self.priced_ladder(option, price):
            return ladder
        raise AlmanacError(
            f"Nothing prices {option.underlying.symbol}: the ECB has no "
            f"{self.schedules[option.product].spec.currency} rate. Give a price, or a file of them."
        )

    def priced_ladder(
        self, option: OptionContract, price: str | None = None
    ) -> OptionLadder | None:
        return self.inputs.pricing.ladder(self.schedules[option.product], option, self.as_of, price)

    def last_day(self, end: RangeEnd) -> date:
        """Of a range that starts on the as-of day, and by default never ends."""
        last = self._day(end, self.as_of) or LAST_DAY
        if last < self.as_of:
            raise AlmanacError(f"The end, {last}, is before the as-of day, {self.as_of}.")
        return last

    def _day(self, end: RangeEnd, counted_from: date) -> date | None:
        if isinstance(end, timedelta):
            return counted_from + end
        return self.as_of if end == "today" else end

    def _range(self, start: RangeEnd, end: RangeEnd) -> tuple[date, date]:
        first = self._day(start, self.as_of) or self.as_of
        require_supported(first.year)
        last = self._day(end, first) or min(first + DEFAULT_RANGE, LAST_DAY)
        require_supported(last.year)
        if last < first:
            raise AlmanacError(f"The end, {last}, is before the start, {first}.")
        self._caution_if_unchecked(first)
        specs = [schedule.spec for schedule in self.schedules.values()]
        for day in sorted({spec.covered_from for spec in specs if first < spec.covered_from}):
            late = ", ".join(spec.id for spec in specs if spec.covered_from == day)
            message = f"Coverage of {late} starts on {day}; nothing earlier is shown."
            if self.were_named and all(last < spec.covered_from for spec in specs):
                raise AlmanacError(message)
            self.warn(message)
        return first, last

    def _caution_if_unchecked(self, day: date) -> None:
        if day < CHECKED_FROM:
            self.warn(f"No date before {CHECKED_FROM.year} has been checked against records.")


def _in_order(by_product: Iterable[list[C]]) -> list[C]:
    """By last trading day and instant; products that tie keep the order of the site."""
    contracts = [contract for contracts in by_product for contract in contracts]
    return sorted(contracts, key=lambda contract: (contract.last_trade_date, contract.expires_at))
