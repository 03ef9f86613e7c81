"""The API's one object. Whatever is here must keep working, so it stays small."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import TypedDict, TypeVar, Unpack, get_args

from fxalmanac.arguments import (
    Day,
    File,
    Number,
    as_day,
    as_named_paths,
    as_paths,
    as_range,
    checked_holding,
    futures_price,
    one_of,
    positive,
)
from fxalmanac.contracts.contract import Right
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.errors import AlmanacError
from fxalmanac.exports.fields import Future, Option, flatten
from fxalmanac.exports.ladder_fields import Ladder, flatten_ladder
from fxalmanac.feeds.own_calendar import own_calendar, reminder
from fxalmanac.inputs import TermsChoice
from fxalmanac.market import Market, open_market
from fxalmanac.notes import Note
from fxalmanac.product_files.clauses import Kind
from fxalmanac.product_files.spec import DOLLAR, Spec
from fxalmanac.statements.agenda import Agenda, agenda_of
from fxalmanac.statements.wording import AgendaEvent, as_event, as_record
from fxalmanac.tables.files import read_input
from fxalmanac.values.exercise import Outcome, outcome_at_expiry
from fxalmanac.values.positions import Holding, PositionStatus, assess
from fxalmanac.values.premium import Premium, is_volatility_tick, value_premium

Noted = TypeVar("Noted", Premium, Outcome, PositionStatus)


class Settings(TypedDict, total=False):
    """Keyword arguments that mean what the command line's options do."""

    as_of: Day | None
    terms: TermsChoice
    prices: File | Iterable[File]
    prices_for: Mapping[str, File] | Iterable[tuple[str, File]]
    listing: File | Iterable[File]
    overrides: File | Iterable[File]
    products: File | None


@dataclass(frozen=True, slots=True, kw_only=True)
class Product:
    """A product's main terms on the as-of day."""

    id: str
    name: str
    currency: str
    chapter: str | None
    contract_size: int
    tick: Decimal
    futures_code: str
    exercise_style: str
    covered_from: date
    priced_in: str = DOLLAR


class Almanac:
    """Reads its files once, and answers any number of questions as of one day."""

    def __init__(self, **settings: Unpack[Settings]) -> None:
        if unknown := settings.keys() - Settings.__annotations__.keys():
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        terms = settings.get("terms", "current")
        one_of(terms, get_args(TermsChoice), "terms")
        folder = settings.get("products")
        self._market = open_market(
            warn=lambda message: warnings.warn(message, stacklevel=1),
            as_of=as_day(settings.get("as_of")),
            terms=terms,
            products=Path(folder) if folder else None,
            overrides=as_paths(settings.get("overrides")),
            listing=as_paths(settings.get("listing")),
            prices=as_paths(settings.get("prices")),
            prices_for=as_named_paths(settings.get("prices_for", ())),
        )

    @property
    def as_of(self) -> date:
        return self._market.as_of

    def products(self) -> list[Product]:
        """Every product, in the order of the site."""
        return [_product(each.spec.on(self.as_of)) for each in self._market.schedules.values()]

    def expiries(
        self,
        *product: str,
        start: Day | None = None,
        end: Day | None = None,
        kind: Kind | None = None,
        weeklies: bool = True,
        listed: bool = False,
    ) -> list[Option]:
        """Options by last trading day, both ends included: by default, all of the next 90 days.

        If `listed`, those that can be traded on the as-of day, however far off they end.
        """
        kinds = [one_of(kind, get_args(Kind), "kind")] if kind else []
        options = self._narrowed(*product).options(*as_range(start, end), kinds, weeklies, listed)
        return [flatten(option) for option in options]

    def futures(
        self, *product: str, start: Day | None = None, end: Day | None = None, serial: bool = False
    ) -> list[Future]:
        """The underlying futures, chosen as `expiries` chooses options.

        With `serial`, also the futures between the quarterly months, which no option uses.
        """
        futures = self._narrowed(*product).futures(*as_range(start, end), serial)
        return [flatten(future) for future in futures]

    def lookup(self, name: str) -> list[Option | Future]:
        """The contracts with this id or symbol. One symbol can be both an option and a future."""
        return [flatten(found.contract) for found in self._market.find(name)]

    def ladder(self, name: str, *, price: Number | None = None) -> Ladder:
        """One option's strikes; with `price`, the ones that would open at that futures price."""
        return flatten_ladder(
            self._market.ladder(self._market.option(name), None if price is None else str(price))
        )

    def premium(self, product: str, price: Number, *, weekly: bool = False) -> Premium:
        """What a premium is worth, and whether that price may trade in a monthly or a weekly."""
        terms, doubts = self._terms(product, "ticks", "unit")
        return _warning(value_premium(terms, positive(price, "price"), doubts, weekly=weekly))

    def volatility_may_trade(self, product: str, percent: Number) -> bool:
        """Whether a volatility quote, such as 4.25 for 4.25%, is on the volatility tick."""
        terms, _ = self._terms(product)
        return is_volatility_tick(terms, positive(percent, "volatility"))

    def exercise(self, product: str, right: Right, *, strike: Number, price: Number) -> Outcome:
        """What becomes of an option that expires on the as-of day with its future at `price`."""
        one_of(right, get_args(Right), "right")
        terms, doubts = self._terms(product, "exercise", "unit")
        prices = futures_price(terms, strike, "strike"), futures_price(terms, price, "price")
        return _warning(outcome_at_expiry(terms, right, *prices, doubts))

    def position(self, product: str, holdings: Iterable[Holding]) -> PositionStatus:
        """Net futures-equivalents, against the accountability level and the spot-month limit."""
        schedule = self._schedule(product)
        checked = [checked_holding(holding, schedule.spec) for holding in holdings]
        return _warning(assess(schedule, checked, self.as_of))

    def agenda(self, *statement: File) -> list[AgendaEvent]:
        """What is coming for the contracts that some files name. Quantities are not netted."""
        return list(map(as_record, self._agenda(statement).items))

    def agenda_calendar(self, *statement: File, remind: timedelta | str | None = None) -> bytes:
        """The same as an iCalendar file. `remind` is how long before, such as "1d" or "30m"."""
        events = map(as_event, self._agenda(statement).items)
        reminders = [reminder(remind) if isinstance(remind, str) else remind] if remind else []
        return own_calendar(events, self.as_of, reminders)

    def _agenda(self, statements: Sequence[File]) -> Agenda:
        if not statements:
            raise AlmanacError("Give at least one file.")
        return agenda_of(self._market, map(read_input, as_paths(statements)))

    def _narrowed(self, *products: str) -> Market:
        if not all(isinstance(name, str) for name in products):
            raise AlmanacError("Give each product as a string, in an argument of its own.")
        return self._market.narrowed(products)

    def _schedule(self, product: str) -> Schedule:
        schedule = next(iter(self._narrowed(product).schedules.values()))
        if product.strip().upper() not in self._market.inputs.names.products:
            raise AlmanacError(f"{product!r} is a set of products. Give just one of them.")
        schedule.spec.require_covered(self.as_of)
        return schedule

    def _terms(self, product: str, *subjects: str) -> tuple[Spec, list[Note]]:
        """The terms of the as-of day, and the doubts about some of them."""
        schedule = self._schedule(product)
        return schedule.spec.on(self.as_of), schedule.doubts.about(self.as_of, *subjects)


def _product(terms: Spec) -> Product:
    return Product(
        id=terms.id,
        name=terms.name,
        currency=terms.currency,
        chapter=terms.chapter,
        contract_size=terms.unit.size,
        tick=Decimal(terms.ticks.tick),
        futures_code=terms.futures.code,
        exercise_style=terms.exercise.style,
        covered_from=terms.covered_from,
        priced_in=terms.priced_in,
    )


def _warning(answer: Noted) -> Noted:
    if answer.notes:
        warnings.warn(f"{answer.product}: {answer.notes}", stacklevel=3)
    return answer
