"""The API as functions. Each reads its files, asks an `Almanac` one question, and forgets it."""

from collections.abc import Iterable
from datetime import timedelta
from typing import Unpack

from fxalmanac.almanac import Almanac, Product, Settings
from fxalmanac.arguments import Day, File, Number
from fxalmanac.contracts.contract import Right
from fxalmanac.errors import AlmanacError as AlmanacError
from fxalmanac.exports.fields import Future, Option
from fxalmanac.exports.ladder_fields import Ladder
from fxalmanac.product_files.clauses import Kind
from fxalmanac.statements.wording import AgendaEvent
from fxalmanac.values.exercise import Outcome
from fxalmanac.values.positions import Holding, PositionStatus
from fxalmanac.values.premium import Premium


def products(**settings: Unpack[Settings]) -> list[Product]:
    """Every product, in the order of the site."""
    return Almanac(**settings).products()


def expiries(
    *product: str,
    start: Day | None = None,
    end: Day | None = None,
    kind: Kind | None = None,
    weeklies: bool = True,
    listed: bool = False,
    **settings: Unpack[Settings],
) -> list[Option]:
    """Options by last trading day: see `Almanac.expiries`."""
    return Almanac(**settings).expiries(
        *product, start=start, end=end, kind=kind, weeklies=weeklies, listed=listed
    )


def futures(
    *product: str,
    start: Day | None = None,
    end: Day | None = None,
    serial: bool = False,
    **settings: Unpack[Settings],
) -> list[Future]:
    """The underlying futures: see `Almanac.futures`."""
    return Almanac(**settings).futures(*product, start=start, end=end, serial=serial)


def lookup(name: str, **settings: Unpack[Settings]) -> list[Option | Future]:
    """The contracts with this id or symbol: see `Almanac.lookup`."""
    return Almanac(**settings).lookup(name)


def ladder(name: str, *, price: Number | None = None, **settings: Unpack[Settings]) -> Ladder:
    """One option's strikes: see `Almanac.ladder`."""
    return Almanac(**settings).ladder(name, price=price)


def premium(
    product: str, price: Number, *, weekly: bool = False, **settings: Unpack[Settings]
) -> Premium:
    """What a premium is worth: see `Almanac.premium`."""
    return Almanac(**settings).premium(product, price, weekly=weekly)


def volatility_may_trade(product: str, percent: Number, **settings: Unpack[Settings]) -> bool:
    """Whether a volatility quote is on its tick: see `Almanac.volatility_may_trade`."""
    return Almanac(**settings).volatility_may_trade(product, percent)


def exercise(
    product: str, right: Right, *, strike: Number, price: Number, **settings: Unpack[Settings]
) -> Outcome:
    """What becomes of a call or put at expiry: see `Almanac.exercise`."""
    return Almanac(**settings).exercise(product, right, strike=strike, price=price)


def position(
    product: str, holdings: Iterable[Holding], **settings: Unpack[Settings]
) -> PositionStatus:
    """A position against its levels: see `Almanac.position`."""
    return Almanac(**settings).position(product, holdings)


def agenda(*statement: File, **settings: Unpack[Settings]) -> list[AgendaEvent]:
    """What is coming for the contracts that some files name: see `Almanac.agenda`."""
    return Almanac(**settings).agenda(*statement)


def agenda_calendar(
    *statement: File, remind: timedelta | str | None = None, **settings: Unpack[Settings]
) -> bytes:
    """The same as an iCalendar file: see `Almanac.agenda_calendar`."""
    return Almanac(**settings).agenda_calendar(*statement, remind=remind)
