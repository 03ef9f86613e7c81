"""The Python API. Whatever is here must keep working, so it stays small."""

import re
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import TypedDict, TypeVar, Unpack, get_args

from fxalmanac.errors import AlmanacError
from fxalmanac.inputs import cells
from fxalmanac.market import Market, Terms
from fxalmanac.model.clauses import Kind
from fxalmanac.model.dates import Month, require_supported
from fxalmanac.model.records import Future, Ladder, Option, flatten
from fxalmanac.model.spec import Spec
from fxalmanac.rules.expiry_outcome import Outcome, Right, outcome_at_expiry
from fxalmanac.rules.positions import Holding, PositionStatus, assess
from fxalmanac.rules.premium import Premium, is_volatility_tick, value_premium
from fxalmanac.rules.schedule import Schedule

Day = date | str
Number = Decimal | str | int | float
Noted = TypeVar("Noted", Premium, Outcome, PositionStatus)
File = str | PathLike[str]


class Settings(TypedDict, total=False):
    """Keyword arguments of every function. They mean what the command line's options do."""

    as_of: Day | None
    terms: Terms
    prices: File | Iterable[File]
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


def products(**settings: Unpack[Settings]) -> list[Product]:
    """Every product, in the order of the site."""
    market = _market((), settings)
    return [
        Product(
            id=terms.id,
            name=terms.name,
            currency=terms.currency,
            chapter=terms.chapter,
            contract_size=terms.unit.size,
            tick=Decimal(terms.ticks.tick),
            futures_code=terms.futures.code,
            exercise_style=terms.exercise.style,
            covered_from=terms.covered_from,
        )
        for terms in (schedule.spec.on(market.as_of) for schedule in market.schedules.values())
    ]


def expiries(
    *product: str,
    start: Day | None = None,
    end: Day | None = None,
    kind: Kind | None = None,
    **settings: Unpack[Settings],
) -> list[Option]:
    """Options by last trading day, both ends included: by default, all of the next 90 days."""
    kinds = [_one_of(kind, get_args(Kind), "kind")] if kind else []
    return [flatten(o) for o in _market(product, settings).options(_day(start), _day(end), kinds)]


def futures(
    *product: str, start: Day | None = None, end: Day | None = None, **settings: Unpack[Settings]
) -> list[Future]:
    """The underlying futures, chosen as `expiries` chooses options."""
    return [flatten(f) for f in _market(product, settings).futures(_day(start), _day(end))]


def lookup(name: str, **settings: Unpack[Settings]) -> list[Option | Future]:
    """The contracts with this id or symbol. One symbol can be both an option and a future."""
    return [flatten(contract) for contract in _market((), settings).find(name)]


def ladder(name: str, *, price: Number | None = None, **settings: Unpack[Settings]) -> Ladder:
    """One option's strikes; with `price`, the ones that would open at that futures price."""
    return _market((), settings).ladder(name, None if price is None else str(price))


def premium(product: str, price: Number, **settings: Unpack[Settings]) -> Premium:
    """What a premium is worth, and whether that price may trade."""
    schedule, day = _one_product(product, settings)
    doubts = " ".join(schedule.doubts.notes(day, "ticks", "unit"))
    return _warning(value_premium(schedule.spec.on(day), _positive(price, "price"), doubts))


def volatility_may_trade(product: str, percent: Number, **settings: Unpack[Settings]) -> bool:
    """Whether a volatility quote, such as 4.25 for 4.25%, is on the product's volatility tick."""
    return is_volatility_tick(_terms(product, settings), _positive(percent, "volatility"))


def exercise(
    product: str, right: Right, *, strike: Number, price: Number, **settings: Unpack[Settings]
) -> Outcome:
    """What becomes of a call or put that expires on the as-of day with its future at `price`."""
    _one_of(right, get_args(Right), "right")
    schedule, day = _one_product(product, settings)
    terms, doubts = schedule.spec.on(day), " ".join(schedule.doubts.notes(day, "exercise", "unit"))
    prices = _futures_price(terms, strike, "strike"), _futures_price(terms, price, "price")
    return _warning(outcome_at_expiry(terms, right, *prices, doubts))


def position(
    product: str, holdings: Iterable[Holding], **settings: Unpack[Settings]
) -> PositionStatus:
    """Net futures-equivalents, against the accountability level and the spot-month limit."""
    schedule, day = _one_product(product, settings)
    return _warning(assess(schedule, [_checked(h, schedule.spec) for h in holdings], day))


def _warning(answer: Noted) -> Noted:
    if answer.notes:
        warnings.warn(f"{answer.product}: {answer.notes}", stacklevel=3)
    return answer


def _market(only: tuple[str, ...], settings: Settings) -> Market:
    if unknown := settings.keys() - Settings.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    if not all(isinstance(name, str) for name in only):
        raise AlmanacError("Give each product as a string, in an argument of its own.")
    terms = settings.get("terms", "current")
    _one_of(terms, get_args(Terms), "terms")
    folder = settings.get("products")
    return Market(
        warn=lambda message: warnings.warn(message, stacklevel=1),
        only=only,
        as_of=_day(settings.get("as_of")),
        terms=terms,
        products=Path(folder) if folder else None,
        overrides=_paths(settings.get("overrides")),
        prices=_paths(settings.get("prices")),
    )


def _one_product(product: str, settings: Settings) -> tuple[Schedule, date]:
    market = _market((product,), settings)
    schedule = next(iter(market.schedules.values()))
    spec = schedule.spec
    if market.as_of < spec.covered_from:
        raise AlmanacError(f"Coverage of {spec.id} starts on {spec.covered_from}.")
    return schedule, market.as_of


def _terms(product: str, settings: Settings) -> Spec:
    schedule, day = _one_product(product, settings)
    return schedule.spec.on(day)


def _paths(files: File | Iterable[File] | None) -> list[Path]:
    return [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files or ()))


def _day(day: Day | None) -> date | None:
    if isinstance(day, datetime):
        return day.date()
    try:
        return day if day is None or isinstance(day, date) else date.fromisoformat(day)
    except (TypeError, ValueError):
        raise AlmanacError(f"{day!r} is not a date; expected one such as 2027-03-12.") from None


def _one_of(value: str, choices: tuple[str, ...], what: str) -> str:
    if value not in choices:
        raise AlmanacError(f"Unknown {what} {value!r}; expected {', '.join(choices)}.")
    return value


def _number(value: object, what: str) -> Decimal:
    """A float is taken as it prints, so that 0.1 is a tenth."""
    try:
        number = Decimal(str(value))
        if number.is_finite() and abs(number.adjusted()) < 20:
            return number
    except InvalidOperation:
        pass
    raise AlmanacError(f"The {what} {value!r} is not a usable number.")


def _positive(value: Number, what: str) -> Decimal:
    if (number := _number(value, what)) <= 0:
        raise AlmanacError(f"The {what} {value!r} is not a positive number.")
    return number


def _futures_price(spec: Spec, value: Number, what: str) -> Decimal:
    return cells.given_price(spec, f"{_positive(value, what):f}")


def _checked(holding: Holding, spec: Spec) -> Holding:
    _one_of(holding.kind, ("future", "call", "put"), "kind")
    if not isinstance(holding.quantity, Integral):
        raise AlmanacError(f"The quantity {holding.quantity!r} is not an integer.")
    is_month = re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])", str(holding.month))
    if not is_month or not spec.futures.underlies(Month.parse(holding.month)):
        raise AlmanacError(
            f"{holding.month!r} is not the month of a {spec.id} future, such as 2027-03. "
            "For an option, give its underlying's month."
        )
    require_supported(Month.parse(holding.month).year)
    if holding.kind != "future":
        least = -1 if holding.kind == "put" else 0
        if not least <= _number(holding.risk_factor, "risk factor") <= 1:
            raise AlmanacError(f"The risk factor {holding.risk_factor!r} is not from {least} to 1.")
    return replace(holding, quantity=int(holding.quantity))
