"""What a premium is worth, and whether it is a price that may trade."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from fxalmanac.errors import AlmanacError
from fxalmanac.model.spec import Spec
from fxalmanac.model.trading import Ticks


@dataclass(frozen=True, slots=True, kw_only=True)
class Premium:
    """A price in US dollars per unit of currency, and its worth for one option."""

    product: str
    price: Decimal
    dollars: Decimal
    may_trade: bool


def value_premium(terms: Spec, price: Decimal) -> Premium:
    ticks = Fraction(price) / Fraction(terms.ticks.tick)
    is_half_tick = ticks.denominator == 2 and ticks < terms.ticks.half_ticks
    return Premium(
        product=terms.id,
        price=price,
        dollars=dollars(terms, price),
        may_trade=ticks.denominator == 1 or is_half_tick,
    )


def dollars(terms: Spec, price: Decimal) -> Decimal:
    """To the cent, or further where that is what it takes to stay exact."""
    amount = (price * terms.unit.size).normalize()
    return Decimal(f"{amount:.2f}") if amount * 100 == int(amount * 100) else amount


def half_tick_prices(ticks: Ticks) -> list[Decimal]:
    return [ticks.tick * (2 * step + 1) / 2 for step in range(ticks.half_ticks)]


def is_volatility_tick(terms: Spec, percent: Decimal) -> bool:
    if terms.ticks.volatility_tick is None:
        raise AlmanacError(f"No volatility tick is on file for {terms.id}.")
    return Fraction(percent) % Fraction(terms.ticks.volatility_tick) == 0
