"""What a premium is worth, and whether it is a price that may trade."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from msgspec.structs import replace

from fxalmanac.errors import AlmanacError
from fxalmanac.notes import Note, note
from fxalmanac.product_files.spec import DOLLAR, Spec
from fxalmanac.product_files.trading import Ticks
from fxalmanac.wording.money import money
from fxalmanac.wording.notes import sentences


@dataclass(frozen=True, slots=True, kw_only=True)
class Premium:
    """A price for each unit of the currency, and its worth for one option: `amount` of `currency`.

    `dollars` is None where that is not US dollars, and `may_trade` where the rule is not on file.
    """

    product: str
    price: Decimal
    dollars: Decimal | None
    may_trade: bool | None
    amount: Decimal = Decimal(0)
    currency: str = DOLLAR
    notes: str = ""


def value_premium(
    terms: Spec, price: Decimal, doubts: Sequence[Note] = (), *, weekly: bool = False
) -> Premium:
    ticks, notes = terms.ticks, _ask_if_in_points(terms, price)
    if ticks.weekly_tick and weekly:
        ticks = replace(ticks, tick=ticks.weekly_tick)
    elif ticks.weekly_tick:
        notes.append(note("explanation", "ticks", "weekly-tick", tick=ticks.weekly_tick))
    return Premium(
        product=terms.id,
        price=price,
        dollars=terms.dollars(price),
        may_trade=False if price > terms.quotes.highest else _is_on_a_tick(ticks, price),
        amount=terms.worth(price),
        currency=terms.priced_in,
        notes=sentences([*notes, *doubts]),
    )


def _is_on_a_tick(ticks: Ticks, price: Decimal) -> bool | None:
    count = Fraction(price) / Fraction(ticks.tick)
    if count.denominator != 2:
        return count.denominator == 1
    return None if ticks.half_ticks is None else count < ticks.half_ticks


def _ask_if_in_points(terms: Spec, price: Decimal) -> list[Note]:
    """Asks whether a figure is in points.

    An option is worth less than its future, so a figure above any futures price cannot trade, and
    one that could be a futures price is suspect. Few options are worth a quarter of that, so a
    figure that large with no decimal point gets the question too.
    """
    quotes = terms.quotes
    if price > quotes.highest:
        cause = "too-large"
    elif price >= quotes.lowest:
        cause = "as-large-as-future"
    elif 4 * price >= quotes.lowest and "." not in f"{price:f}":
        cause = "very-large"
    else:
        return []
    meant = price * terms.ticks.point
    worth = money(terms.worth(meant), terms.priced_in)
    return [
        note("explanation", "premium", cause, price=price, product=terms.id),
        note("explanation", "premium", "in-points", price=price, meant=meant, worth=worth),
    ]


def is_volatility_tick(terms: Spec, percent: Decimal) -> bool:
    if terms.ticks.volatility_tick is None:
        raise AlmanacError(f"No volatility tick is on file for {terms.id}.")
    return Fraction(percent) % Fraction(terms.ticks.volatility_tick) == 0
