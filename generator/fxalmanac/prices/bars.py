"""Works out which trading day each bar of a price table is of, and that the bars are daily."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from fxalmanac.dates import CHICAGO, ONE_DAY
from fxalmanac.errors import AlmanacError
from fxalmanac.prices.columns import SETTLEMENTS, STAMPS
from fxalmanac.tables import cells
from fxalmanac.tables.headers import NamedCells, Table, heading

# As in POSIX, a two-digit year from 69 on is of the last century.
LAST_CENTURY_FROM = 2069
PLAIN_NUMBER = re.compile(r"[\d\s]+(\.\d+)?\s*")
# The days from one bar to the next, allowing for holidays and weekends.
LONGER_BARS = {"weekly": range(5, 10), "monthly": range(25, 36)}


class Bar(NamedTuple):
    """As much of a row as shows whether the next one is a later bar of the same day."""

    day: date
    stamp: str
    close: str


class Bars:
    """The dates of one table. Give each row to `add`, then call `refuse_longer_bars`."""

    def __init__(self, table: Table, next_trading_day: Callable[[date], date]) -> None:
        self._table = table
        self._next_trading_day = next_trading_day
        self._has_stamps = table.heading_of("date") in STAMPS
        self._has_settlements = table.heading_of("settle") in SETTLEMENTS
        self._latest: dict[tuple[str, str], Bar] = {}
        self._days: set[date] = set()

    def day(self, cell: str) -> date:
        """A bar is stamped with the start of its session, which is the evening before its day."""
        instant = self._stamp(cell)
        if instant and instant.time() != time():
            return cells.session_day(instant)
        return price_day(self._table, cell)

    def futures_day(self, row: NamedCells, day: date) -> date:
        """The day on which a future's bar settles, given the `day` of its stamp.

        A session that opens on the eve of a holiday runs on to the next trading day. The bar is
        that day's, unless the file has another for it.
        """
        instant = self._stamp(row["date"])
        if not instant or instant.time() == time() or day.weekday() >= 5:
            return day
        opens_the_evening_before = instant.astimezone(CHICAGO).date() < day
        trading_day = self._next_trading_day(day - ONE_DAY)
        if not opens_the_evening_before or trading_day == day:
            return day
        return day if (_contract(row), trading_day) in self._all_bars else trading_day

    def is_utc_close(self, row: NamedCells) -> bool:
        """A bar that starts at midnight UTC closes hours after the exchange has settled."""
        instant = None if self._has_settlements else self._stamp(row["date"])
        return instant is not None and instant.time() == time() and not instant.utcoffset()

    def add(self, line: int, row: NamedCells, day: date) -> None:
        """Note a row's day, and refuse the file if it has two bars of one day."""
        contract = _contract(row)
        bar = Bar(day, row["date"] + row.get("time", ""), row["settle"])
        before = self._latest.get(contract)
        if before and before.day == day and before.stamp != bar.stamp and before.close != bar.close:
            raise AlmanacError(
                f"{self._table.file}, line {line}: these are intraday bars, with several "
                f"for {day}; daily ones are needed"
            )
        self._latest[contract] = bar
        self._days.add(day)

    def refuse_longer_bars(self) -> None:
        """A weekly bar has Friday's close under Monday's date, which would misdate strikes."""
        days = sorted(self._days)
        # A download may end with the day on which it was made.
        if len(days) > 3 and days[-1] - days[-2] < timedelta(days=25):
            days.pop()
        steps = [(later - earlier).days for earlier, later in pairwise(days)]
        if len(steps) < 2 or not self._could_span_days(days):
            return
        for period, usual in LONGER_BARS.items():
            regular = [step for step in steps if step in usual]
            if min(steps) >= usual.start and len(regular) >= 0.8 * len(steps):
                raise AlmanacError(
                    f"{self._table.file}: these are {period} bars; daily ones are needed. "
                    "If each row is of the one day that it names, call its price column settle"
                )

    def _could_span_days(self, days: list[date]) -> bool:
        """Whether rows a week or a month apart look like bars of that length.

        They may instead be one day's price, which someone writes down once a week. A download of
        bars has an open or a high, or is dated at the start of each period.
        """
        if self._has_settlements:
            return False
        if "OPEN" in map(heading, self._table.header.cells):
            return True
        if "product" in self._table.places:
            return False
        start_weeks = all(day.weekday() in (6, 0, 1) for day in days)
        start_months = all(day.day <= 4 for day in days)
        return "high" in self._table.places or start_weeks or start_months

    def _stamp(self, cell: str) -> datetime | None:
        """Under a heading such as Date, a written time is only decoration. A Unix time never is."""
        if self._has_stamps or cell.isdigit():
            return cells.zoned_time(cell)
        return None

    @cached_property
    def _all_bars(self) -> set[tuple[tuple[str, str], date]]:
        bars = set()
        for _, row in self._table:
            with suppress(ValueError):  # The row is reported when its own turn comes.
                bars.add((_contract(row), self.day(row["date"])))
        return bars


def price_day(table: Table, cell: str) -> date:
    """The date of a price. Histories reach back to the 1970s, so 31-Jan-75 is in 1975."""
    day = table.parse_date(cell)
    has_two_digit_year = str(day.year) not in cell and not PLAIN_NUMBER.fullmatch(cell)
    if day.year < LAST_CENTURY_FROM or not has_two_digit_year:
        return day
    return day.replace(year=day.year - 100)


def _contract(row: NamedCells) -> tuple[str, str]:
    return row.get("product", ""), row.get("month", "")
