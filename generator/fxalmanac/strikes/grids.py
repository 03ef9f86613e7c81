"""The strikes that one grid lists, for the range of prices that it has seen."""

from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.product_files.trading import GRID_STEPS, Grid
from fxalmanac.strikes.quotes import Quote

MOST_STRIKES = 2000


class Triggers(NamedTuple):
    """The prices at or beyond which the next strike is added."""

    below: Decimal
    above: Decimal


class Span(NamedTuple):
    """The lowest and highest strikes that have been at the money, counted in intervals.

    With N strikes a side, a price within half an interval of the Nth highest strike adds one
    above. That is to say that the ladder always reaches N strikes past the nearest strike to any
    price seen, so two numbers describe it.
    """

    low: int
    high: int

    @classmethod
    def opening(cls, grid: Grid, price: Decimal) -> "Span":
        centre = max(_nearest(price, grid.interval, tie_up=True), 1)
        return cls(centre, centre)

    def triggers(self, grid: Grid) -> Triggers:
        half = grid.interval / 2
        return Triggers(self.low * grid.interval - half, self.high * grid.interval + half)

    def widened(self, grid: Grid, quote: Quote) -> "Span":
        return Span(
            min(self.low, _nearest(quote.low, grid.interval, tie_up=False)),
            max(self.high, _nearest(quote.high, grid.interval, tie_up=True)),
        )


def _nearest(price: Decimal, interval: Decimal, *, tie_up: bool) -> int:
    steps, rest = divmod(price, interval)
    rounds_up = 2 * rest >= interval if tie_up else 2 * rest > interval
    return int(steps) + 1 if rounds_up else int(steps)


def _steps(grid: Grid, span: Span) -> tuple[int, ...]:
    each_side = grid.each_side or GRID_STEPS
    bottom, top = max(span.low - each_side, 1), span.high + each_side
    below = above = range(0)
    if grid.outer:
        # The outer tier keeps to its own, wider grid.
        stride = int(grid.outer.interval / grid.interval)
        first_below, first_above = (bottom - 1) // stride * stride, (top // stride + 1) * stride
        reach = stride * grid.outer.each_side
        below = range(first_below, max(first_below - reach, 0), -stride)
        above = range(first_above, first_above + reach, stride)
    if (count := len(below) + top - bottom + 1 + len(above)) > MOST_STRIKES:
        raise AlmanacError(
            f"would make a ladder of {count:,} strikes, and the limit is {MOST_STRIKES:,}"
        )
    return (*reversed(below), *range(bottom, top + 1), *above)


@lru_cache(maxsize=256)
def _strikes(grid: Grid, span: Span, interval_as_written: str) -> tuple[Decimal, ...]:
    """0.005 and 0.0050 are equal as keys of the cache, but give strikes that print differently."""
    return tuple(_strike(step, interval_as_written) for step in _steps(grid, span))


@lru_cache(maxsize=8192)
def _strike(step: int, interval: str) -> Decimal:
    """Ladders share these, and a Decimal is slow to hash only the first time."""
    return step * Decimal(interval)


def strikes_of(contract: str, grid: Grid, span: Span, quote: Quote) -> tuple[Decimal, ...]:
    try:
        return _strikes(grid, span, str(grid.interval))
    except AlmanacError as error:
        place = f"{quote.source}, line {quote.line}" if quote.line else quote.source
        raise AlmanacError(
            f"{place}: for {contract}, the prices of {quote.day} "
            f"({quote.low:f} to {quote.high:f}) {error}"
        ) from None
