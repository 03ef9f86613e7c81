"""Strike ladders: where one opens, and how it widens as the future moves."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.model.contracts import OptionContract
from fxalmanac.model.dates import Month
from fxalmanac.model.records import Ladder
from fxalmanac.model.spec import Spec
from fxalmanac.model.trading import Grid
from fxalmanac.rules.schedule import Schedule

MOST_STRIKES = 2000
# How much of the grid to show each side where the listed count is not on file.
GRID_STEPS = 10


class Quote(NamedTuple):
    """One day of a future. `high` and `low` take in the settlement, and bids and offers."""

    day: date
    settle: Decimal
    high: Decimal
    low: Decimal
    source: str
    estimated: bool
    line: int | None = None


# Given a product, a futures month and two days: quotes from before the first (where there are
# any) up to the second, oldest first.
History = Callable[[Spec, Month, date, date], Sequence[Quote]]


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

    def triggers(self, grid: Grid) -> tuple[Decimal, Decimal]:
        """The prices at or beyond which the next strike below, and above, is added."""
        half = grid.interval / 2
        return self.low * grid.interval - half, self.high * grid.interval + half

    def widened(self, grid: Grid, quote: Quote) -> "Span":
        return Span(
            min(self.low, _nearest(quote.low, grid.interval, tie_up=False)),
            max(self.high, _nearest(quote.high, grid.interval, tie_up=True)),
        )


def _nearest(price: Decimal, interval: Decimal, *, tie_up: bool) -> int:
    steps, rest = divmod(price, interval)
    return int(steps) + (2 * rest >= interval if tie_up else 2 * rest > interval)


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


def ladder_owner(schedule: Schedule, option: OptionContract) -> OptionContract:
    """The option itself, or the one whose strikes it may use."""
    borrowed = schedule.timetable.terms_on(option.last_trade_date).strikes.borrowed
    if borrowed and option.kind in borrowed.kinds:
        return schedule.monthly(option.underlying.month)
    return option


def grid_for(schedule: Schedule, owner: OptionContract, day: date) -> Grid:
    """The front month is the first monthly that has not expired on this day."""
    timetable = schedule.timetable
    strikes = timetable.terms_on(owner.last_trade_date).strikes
    if owner.kind == "weekly":
        return strikes.weekly or strikes.standard
    if strikes.deferred:
        month_before = owner.month.plus(-1)
        if timetable.monthly_ending(month_before).actual >= day:
            return strikes.deferred
    return strikes.standard


def ladder_at(schedule: Schedule, option: OptionContract, as_of: date, price: Decimal) -> Ladder:
    """The ladder that would open at a price that the user names."""
    owner = ladder_owner(schedule, option)
    grid = grid_for(schedule, owner, min(as_of, option.last_trade_date))
    quote = Quote(as_of, price, price, price, "the price given", estimated=False)
    return replace(_opening(option, owner, grid, quote), price_date=None)


def ladder_on(
    schedule: Schedule, option: OptionContract, as_of: date, history: History
) -> Ladder | None:
    """The ladder on the as-of day, or on the option's last; None if nothing prices its future."""
    owner = ladder_owner(schedule, option)
    day = min(as_of, option.last_trade_date)
    grid = grid_for(schedule, owner, day)
    first_day = owner.first_trade_date
    if first_day and (first_day > day or grid.each_side is None):
        first_day = None
    quotes = history(schedule.spec, option.underlying.month, first_day or day, day)
    if not quotes:
        return None
    ladder = _opening(option, owner, grid, quotes[-1])
    return _replay(ladder, schedule, grid, quotes, first_day, day) if first_day else ladder


def _opening(option: OptionContract, owner: OptionContract, grid: Grid, quote: Quote) -> Ladder:
    span = Span.opening(grid, quote.settle)
    notes = []
    if owner is not option:
        notes.append(f"No ladder of its own: the strikes of {owner.id} are listed on demand.")
    if grid.each_side is None:
        notes.append("This is the strike grid and not the listed range, which is not on file.")
    if grid.inferred:
        notes.append("The strike spacing is inferred.")
    return Ladder(
        contract=option.id,
        strikes=_checked_strikes(option.id, grid, span, quote),
        at_the_money=span.high * grid.interval,
        price=quote.settle,
        price_date=quote.day,
        price_source=quote.source,
        estimated=quote.estimated,
        eligible_from=None if owner is option else owner.id,
        basis="opening" if grid.each_side else "grid",
        added=(),
        adds_above_at=None,
        adds_below_at=None,
        notes=" ".join(notes),
    )


def _replay(
    ladder: Ladder,
    schedule: Schedule,
    grid: Grid,
    quotes: Sequence[Quote],
    first_day: date,
    day: date,
) -> Ladder:
    """Open on the last settlement before the first trading day, then widen day by day."""
    next_day = schedule.timetable.exchange.open_day_after
    start = max(bisect_left(quotes, first_day, key=attrgetter("day")) - 1, 0)
    opening = quotes[start]
    notes = [ladder.notes]
    if next_day(opening.day) != first_day:
        notes.append(
            f"Listed on {first_day}. With no price for the day before, this opens on that of "
            f"{opening.day}, so the exchange's ladder may differ."
        )
    if grid.outer:
        notes.append("How a two-tier ladder widens is inferred.")
    span = Span.opening(grid, opening.settle)
    opened_on = max(first_day, min(next_day(opening.day), day))
    added = dict.fromkeys(_checked_strikes(ladder.contract, grid, span, opening), opened_on)
    below, above = span.triggers(grid)
    for quote in quotes[start + 1 :]:
        if below < quote.low and quote.high < above:
            continue
        wider = span.widened(grid, quote)
        new = [s for s in _checked_strikes(ladder.contract, grid, wider, quote) if s not in added]
        if quote.day < day:
            added |= dict.fromkeys(new, next_day(quote.day))
            span = wider
            below, above = span.triggers(grid)
        elif new:
            listed = ", ".join(f"{strike:f}" for strike in new)
            notes.append(f"If it trades another day, the prices of {day} add {listed}.")
    strikes = tuple(sorted(added))
    has_room_below = span.low - (grid.each_side or 0) > 1
    return replace(
        ladder,
        strikes=strikes,
        basis="replayed",
        added=tuple(added[strike] for strike in strikes),
        adds_above_at=above,
        adds_below_at=below if has_room_below else None,
        notes=" ".join(filter(None, notes)),
    )


def _checked_strikes(contract: str, grid: Grid, span: Span, quote: Quote) -> tuple[Decimal, ...]:
    try:
        return _strikes(grid, span, str(grid.interval))
    except AlmanacError as error:
        place = f"{quote.source}, line {quote.line}" if quote.line else quote.source
        raise AlmanacError(
            f"{place}: for {contract}, the prices of {quote.day} "
            f"({quote.low:f} to {quote.high:f}) {error}"
        ) from None
