"""The tables of a product file that say how it trades: sizes, prices, strikes and limits."""

from typing import Literal

from fxalmanac.model.clauses import Clause, Kind, Table
from fxalmanac.model.values import Amount, CalendarDays, Code, Count, Decimals, HalfTicks, Positive


class Unit(Clause, frozen=True, kw_only=True):
    """One option is on one future of `size` units of the currency."""

    size: Amount


class Quotes(Table, frozen=True, kw_only=True):
    """How to read prices: their plausible range in US dollars, and their place in CME's report."""

    lowest: Positive
    highest: Positive
    report_block: Code | None = None
    report_decimals: Decimals | None = None


class Ticks(Clause, frozen=True, kw_only=True):
    """The premium's tick, how many of the lowest half ticks also trade, and a premium to value."""

    tick: Positive
    half_ticks: HalfTicks
    volatility_tick: Positive | None = None
    example: Positive | None = None


class Tier(Table, frozen=True, kw_only=True):
    """Wider strikes beyond the inner ones."""

    interval: Positive
    each_side: Count


class Grid(Clause, frozen=True, kw_only=True, cache_hash=True):
    """A strike interval, and how many strikes are listed each side where that is on file."""

    interval: Positive
    each_side: Count | None = None
    outer: Tier | None = None


class Borrowing(Clause, frozen=True, kw_only=True):
    """These kinds have no ladder. They may use that of the option of their underlying's month."""

    kinds: tuple[Kind, ...]


class Strikes(Table, frozen=True, kw_only=True):
    """`standard` serves every option that `weekly`, `deferred` (months) or `borrowed` does not."""

    standard: Grid
    weekly: Grid | None = None
    deferred: Grid | None = None
    borrowed: Borrowing | None = None


class Exercise(Clause, frozen=True, kw_only=True):
    """When an option can be exercised, and the price that decides it at expiry."""

    style: Literal["american", "european"]
    decided_by: Literal["settlement", "fixing"]
    at_the_money_call: Literal["exercised", "abandoned"]


class Halt(Clause, frozen=True, kw_only=True):
    """Whether options stop trading while the lead future is limit bid or offered."""

    with_future_at_limit: bool


class Positions(Clause, frozen=True, kw_only=True):
    """Levels in futures-equivalents, and the calendar days for which the spot-month limit runs."""

    accountability_level: Amount | None = None
    spot_month_limit: Amount | None = None
    spot_month_days: CalendarDays | None = None
