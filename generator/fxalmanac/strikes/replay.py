"""Widens a ladder day by day, as the prices of its future would have."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from operator import attrgetter

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.notes import Note, note
from fxalmanac.product_files.trading import Grid
from fxalmanac.strikes.grids import Span, strikes_of
from fxalmanac.strikes.ladder import OptionLadder
from fxalmanac.strikes.phases import Phase
from fxalmanac.strikes.quotes import Quote

# The ECB's holidays are not CME's, so its rates skip up to this many trading days in a row.
SPOT_HOLIDAYS = 2


class Replay:
    """Each grid opens on the last settlement before its first day, and widens day by day."""

    def __init__(
        self, schedule: Schedule, option: OptionContract, quotes: Sequence[Quote], day: date
    ) -> None:
        self._next_day = schedule.timetable.exchange.open_day_after
        self._option, self._quotes, self._day = option, quotes, day
        self._added: dict[Decimal, date] = {}
        self._coming: set[Decimal] = set()
        self._notes: list[Note] = []

    def widened(self, ladder: OptionLadder, phases: list[Phase]) -> OptionLadder:
        spans = [(grid, self._widen(grid, start)) for _, grid, start in phases if start]
        assert phases[0].start
        if missing := sum(self._gaps(phases[0].start)):
            self._notes.append(note("explanation", "price", "prices-missing", trading_days=missing))
        if any(grid.outer for grid, _ in spans):
            self._notes.append(note("inferred", "strikes", "two-tiers"))
        if coming := sorted(self._coming - self._added.keys()):
            self._notes.append(note("explanation", "strikes", "strikes-coming", strikes=coming))
        strikes = tuple(sorted(self._added))
        # No strike is zero or negative, so a ladder that reaches the floor adds none below.
        below = [
            span.triggers(grid).below
            for grid, span in spans
            if span.low - (grid.each_side or 0) > 1
        ]
        return replace(
            ladder.noting(*self._notes),
            strikes=strikes,
            basis="replayed",
            added=tuple(self._added[strike] for strike in strikes),
            adds_above_at=min(span.triggers(grid).above for grid, span in spans),
            adds_below_at=max(below, default=None),
        )

    def _from_the_eve_of(self, start: date) -> Sequence[Quote]:
        """The settlement that opens a ladder, and all that follows its start."""
        # If no price is from before the start, the first that there is opens the ladder.
        first = max(bisect_left(self._quotes, start, key=attrgetter("day")), 1)
        opening = next(self._quotes[n] for n in reversed(range(first)) if self._quotes[n].settled)
        return [opening, *self._quotes[first:]]

    def _widen(self, grid: Grid, start: date) -> Span:
        opening, *later = self._from_the_eve_of(start)
        if self._next_day(opening.day) != start:
            self._notes.append(
                note("explanation", "price", "late-opening", iso_day=start, iso_priced=opening.day)
            )
        span = Span.opening(grid, opening.settle)
        self._add(grid, span, opening, max(start, min(self._next_day(opening.day), self._day)))
        below, above = span.triggers(grid)
        for quote in later:
            if below < quote.low and quote.high < above:
                continue
            wider, listed_on = span.widened(grid, quote), self._next_day(quote.day)
            if listed_on <= self._day:
                span = wider
                self._add(grid, span, quote, listed_on)
                below, above = span.triggers(grid)
            elif listed_on <= self._option.last_trade_date:
                self._coming.update(strikes_of(self._option.id, grid, wider, quote))
        return span

    def _add(self, grid: Grid, span: Span, quote: Quote, day: date) -> None:
        added = self._added
        for strike in strikes_of(self._option.id, grid, span, quote):
            if day < added.get(strike, date.max):
                added[strike] = day

    def _gaps(self, start: date) -> Iterator[int]:
        """The length of each run of trading days whose prices could have added a strike."""
        excused = SPOT_HOLIDAYS if self._quotes[-1].estimated else 0
        expected = start
        for day in (*(q.day for q in self._from_the_eve_of(start) if q.settled), self._day):
            count = 0
            while expected < day:
                expected, count = self._next_day(expected), count + 1
            if expected == day:
                expected = self._next_day(day)
            if count > excused:
                yield count
