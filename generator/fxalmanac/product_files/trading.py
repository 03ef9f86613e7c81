"""The tables of a product file that say how it trades: sizes, prices, strikes and limits."""

from datetime import date
from decimal import Decimal
from typing import Literal

from fxalmanac.product_files.clauses import Clause, Kind
from fxalmanac.toml_types import (
    Amount,
    CalendarDays,
    Code,
    Count,
    Decimals,
    HalfTicks,
    Positive,
    Text,
    TomlTable,
    TradingDays,
)

# How much of the grid to show each side where the listed count is not on file.
GRID_STEPS = 10


class Unit(Clause, frozen=True, kw_only=True):
    """One option is on one future of `size` units of the currency."""

    size: Amount


class Symbols(Clause, frozen=True, kw_only=True):
    """How vendors write the product.

    `futures` are their roots for the future, and `curncy` those that are ours only if "Curncy"
    follows. Those `after_at` are ours only after an @. `currencies` start a broker's description.
    A four-digit strike is the true one times `strike_scale`, and a streamed one may be the true one
    times `streamer_scale`.
    """

    futures: tuple[Code, ...] = ()
    curncy: tuple[Code, ...] = ()
    after_at: tuple[Code, ...] = ()
    currencies: tuple[Code, ...] = ()
    strike_scale: Amount | None = None
    streamer_scale: Amount | None = None


class Quotes(TomlTable, frozen=True, kw_only=True):
    """How to read prices: their plausible range, and their place in CME's report.

    `spot_names` are what publishers call the spot rate, such as its ids at FRED and in the Federal
    Reserve's H.10 release. `inverse_spot_names` are for rates that are the other way up from the
    future. `inverse_code` is CME's code for its other future on the currency, quoted the other
    way up, where that code is also a name of this product.

    `skip_bad_rows` has no effect. It is accepted so that older product files still open.
    """

    lowest: Positive
    highest: Positive
    report_block: Code | None = None
    report_decimals: Decimals | None = None
    inverse_code: Code | None = None
    spot_names: tuple[Text, ...] = ()
    inverse_spot_names: tuple[Text, ...] = ()
    skip_bad_rows: bool = False

    def is_plausible(self, price: Decimal) -> bool:
        return self.lowest <= price <= self.highest

    def could_be_strike(self, price: Decimal) -> bool:
        """Strikes are listed well beyond any price that has been seen."""
        return self.lowest / 4 <= price <= self.highest * 4


class Ticks(Clause, frozen=True, kw_only=True):
    """The premium's tick, how many of the lowest half ticks also trade, and a premium to value.

    `weekly_tick` is for a product whose weeklies have a tick of their own.
    """

    tick: Positive
    half_ticks: HalfTicks | None = None
    weekly_tick: Positive | None = None
    volatility_tick: Positive | None = None
    example: Positive | None = None

    @property
    def point(self) -> Decimal:
        """What traders count premiums in: 0.0075 is 75 points where the tick is 0.0001."""
        return Decimal(1).scaleb(self.tick.adjusted())

    @property
    def half_tick_prices(self) -> list[Decimal]:
        return [self.tick * (2 * step + 1) / 2 for step in range(self.half_ticks or 0)]


class Tier(TomlTable, frozen=True, kw_only=True):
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


class Strikes(TomlTable, frozen=True, kw_only=True):
    """`standard` serves every option that `weekly`, `deferred` (months) or `borrowed` does not.

    Where `deferred` has a count, a month keeps those strikes on becoming the front month.
    """

    standard: Grid
    weekly: Grid | None = None
    deferred: Grid | None = None
    borrowed: Borrowing | None = None

    @property
    def front_month(self) -> tuple[Grid, ...]:
        """In the order in which they are listed."""
        keeps_deferred = self.deferred and self.deferred.each_side and self.standard.each_side
        return (
            (self.deferred, self.standard) if self.deferred and keeps_deferred else (self.standard,)
        )


class Exercise(Clause, frozen=True, kw_only=True):
    """When an option can be exercised, and the price that decides it at expiry."""

    style: Literal["american", "european"]
    decided_by: Literal["settlement", "fixing"] | None = None
    at_the_money_call: Literal["exercised", "abandoned"]


class Halt(Clause, frozen=True, kw_only=True):
    """Whether options stop trading while the lead future is limit bid or offered."""

    with_future_at_limit: bool


class Positions(Clause, frozen=True, kw_only=True):
    """Levels in futures-equivalents, from the exchange's table of `table_date`.

    A `spot_month_limit` of "none" says that there is none; leave it out if that is not on file.
    It holds for a future's last `spot_month_trading_days`, or from `spot_month_days` calendar
    days before its last.
    """

    table_date: date | None = None
    accountability_level: Amount | None = None
    spot_month_limit: Amount | Literal["none"] | None = None
    spot_month_days: CalendarDays | None = None
    spot_month_trading_days: TradingDays | None = None

    @property
    def has_limit(self) -> bool | None:
        return None if self.spot_month_limit is None else self.spot_month_limit != "none"

    @property
    def limit(self) -> int | None:
        return self.spot_month_limit if isinstance(self.spot_month_limit, int) else None
