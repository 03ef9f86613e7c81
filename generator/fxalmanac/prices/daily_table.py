"""Reads a table of daily prices, whoever exported it."""

from collections.abc import Callable, Iterator
from datetime import date

from fxalmanac.dates import LAST_DAY, Month
from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.prices.bars import Bars
from fxalmanac.prices.columns import EVENT_STAMP, EXCHANGE_HEADINGS
from fxalmanac.prices.figures import has_no_price, read_price
from fxalmanac.prices.rows import (
    EARLIEST_PRICE,
    QUOTIENT,
    BadRow,
    Instrument,
    PriceRow,
    PriceType,
    Skipped,
)
from fxalmanac.prices.subjects import NameMatch, Subjects
from fxalmanac.tables import cells
from fxalmanac.tables.headers import NamedCells, Table, heading
from fxalmanac.text import normalized, quoted


class DailyTable:
    """The price rows of one table. `given` is what they are of, where a row does not say."""

    def __init__(
        self,
        table: Table,
        given: NameMatch | None,
        subjects: Subjects,
        next_trading_day: Callable[[date], date],
        skipped: Skipped,
        warn: Warn,
    ) -> None:
        self._table = table
        self._given = given
        self._subjects = subjects
        self._skipped = skipped
        self._warn = warn
        self._bars = Bars(table, next_trading_day)
        self._has_billionths = table.heading_of("date") == EVENT_STAMP
        self._is_from_exchange = EXCHANGE_HEADINGS.issubset(map(heading, table.header.cells))

    def __iter__(self) -> Iterator[PriceRow | BadRow]:
        reasons = self._skipped.reasons
        # Rows with no date are a footer, unless prices follow them.
        undated: list[tuple[int, NameMatch, str]] = []
        for line, row in self._table:
            match = self.match_columns(row)
            if match is None:
                self._skipped.not_covered(normalized(row["product"]))
                continue
            if has_no_price(row["settle"]):
                reasons["with no price"] += 1
                continue
            try:
                day = self._bars.day(row["date"])
            except AlmanacError:
                raise
            except ValueError as error:
                if row["date"].lstrip()[:1].isdigit():
                    yield from self._bad_date(line, match, str(error))
                else:
                    undated.append((line, match, str(error)))
                continue
            for earlier in undated:
                yield from self._bad_date(*earlier)
            undated.clear()
            if day < EARLIEST_PRICE:
                reasons[f"before {EARLIEST_PRICE.year}"] += 1
            elif day > LAST_DAY:
                cause = f"{day} is out of range; expected up to {LAST_DAY}"
                yield from self._bad_date(line, match, cause)
            elif not match.instruments:
                self._table.file.problems.add(line, "the product is empty")
            else:
                self._bars.add(line, row, day)
                yield from self._rows(line, row, day, match)
        if undated:
            reasons["of footer"] += len(undated)
        self._bars.refuse_longer_bars()

    def match_columns(self, row: NamedCells) -> NameMatch | None:
        """What a row's prices are of. None for an option, or a market that we do not cover."""
        name = row.get("product", "")
        match = self._subjects.named(name)
        if not match.instruments and self._given:
            match = self._given
        if not name.strip():
            return match
        is_option = "right" in row and normalized(row["right"]) not in cells.BLANKS
        if is_option or not match.instruments:
            return None
        inverse_code = match.instruments[0].spec.quotes.inverse_code
        if self._is_from_exchange and normalized(name) == inverse_code:
            return None
        return match

    def _bad_date(self, line: int, match: NameMatch, cause: str) -> Iterator[BadRow]:
        if not match.instruments:
            self._table.file.problems.add(line, cause)
        for instrument in match.instruments:
            yield BadRow(line, instrument, None, None, cause)

    def _rows(
        self, line: int, row: NamedCells, day: date, match: NameMatch
    ) -> Iterator[PriceRow | BadRow]:
        month = None
        billionths = self._has_billionths
        try:
            month = self._month(row, day, match)
            settle = read_price(row["settle"], "the settlement price", in_billionths=billionths)
            high = read_price(row.get("high", ""), "the high", in_billionths=billionths)
            low = read_price(row.get("low", ""), "the low", in_billionths=billionths)
            if high and low and low > high:
                raise ValueError(f"the low {low:f} is above the high {high:f}")
        except ValueError as error:
            for named in match.instruments:
                yield BadRow(line, self._instrument(named, row, month), month, day, str(error))
            return
        assert settle is not None  # Rows with no price were skipped.
        for named in match.instruments:
            instrument = self._instrument(named, row, month)
            if instrument.price_type != PriceType.SPOT:
                day = self._bars.futures_day(row, day)
            prices = PriceRow(line, instrument, month, day, settle, high, low)
            yield self._turned_over(prices) if instrument.inverted else prices

    def _instrument(self, named: Instrument, row: NamedCells, month: Month | None) -> Instrument:
        """A row that gives a contract month is of a future, even if it is named as a pair."""
        if not month and named.price_type != PriceType.FUTURES:
            return named
        price_type = PriceType.UTC_CLOSE if self._bars.is_utc_close(row) else PriceType.FUTURES
        return named if named.price_type == price_type else named._replace(price_type=price_type)

    def _month(self, row: NamedCells, day: date, match: NameMatch) -> Month | None:
        """The contract month, from the product's name or the month column. They must agree."""
        own = match.month(day.year)
        cell = row.get("month", "").strip()
        if not cell:
            return own
        symbol = self._subjects.named(cell)
        if any(instrument.spec is match.instruments[0].spec for instrument in symbol.instruments):
            month = symbol.month(day.year)
        else:
            month = cells.parse_month(cell, day.year)
        if own and month and own != month:
            raise ValueError(f"{quoted(row.get('product', str(own)))} is not of the month {cell}")
        return own or month

    def _turned_over(self, row: PriceRow) -> PriceRow:
        spec = row.instrument.spec
        self._warn(
            f"{self._table.file}: {spec.priced_in}/{spec.currency} is the other way up from "
            f"the {spec.id} future, so its prices are turned over."
        )
        return row._replace(
            settle=QUOTIENT.divide(1, row.settle),
            high=QUOTIENT.divide(1, row.low) if row.low else None,
            low=QUOTIENT.divide(1, row.high) if row.high else None,
        )
