"""Checks the rows of price files, and keeps the usable ones in little memory.

There is one policy for bad rows. A file with no usable row is refused. In any other file a bad row
is skipped with a warning, so its day counts as missing.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from copy import deepcopy
from datetime import date
from decimal import Decimal

from fxalmanac.dates import Month, a_year_before
from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.prices.plausible import check_plausible
from fxalmanac.prices.rows import BadRow, PriceFile, PriceRow, PriceType
from fxalmanac.strikes.quotes import Quote
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.row_problems import RowProblems
from fxalmanac.text import counted

LABELS = {
    PriceType.UTC_CLOSE: "{} (closes of UTC days)",
    PriceType.FRONT: "{} (front future)",
    PriceType.SPOT: "{} (spot rate)",
}

# The text "settle high low", the file's label and the line. As text, a million rows take a third
# of the memory that Decimals would.
PackedDay = tuple[str, str, int]
# The type of price, the product's id, and the month (None for prices that serve every month).
HistoryKey = tuple[PriceType, str, Month | None]


class PriceStore:
    """The prices in the user's files, by type of price, product and month."""

    def __init__(self, as_of: date, next_trading_day: Callable[[date], date], warn: Warn) -> None:
        self._days: dict[HistoryKey, dict[date, PackedDay]] = defaultdict(dict)
        self._bad_rows: Counter[HistoryKey] = Counter()
        self._months: dict[tuple[PriceType, str], set[Month | None]] = {}
        self._next_trading_day = next_trading_day
        self._warn = warn
        # Decades of ECB history may well leave a range that suits today.
        self._ecb_checked_from = a_year_before(as_of)

    def read(self, file: InputFile, prices: PriceFile) -> None:
        """Keep a file's usable rows, and say what became of the others.

        A workbook's other sheets may serve without this one, so a refused sheet leaves no row.
        """
        days = defaultdict(dict, {key: days.copy() for key, days in self._days.items()})
        before = days, self._bad_rows.copy(), deepcopy(self._months)
        try:
            self._read(file, prices)
        except AlmanacError:
            self._days, self._bad_rows, self._months = before
            raise

    def _read(self, file: InputFile, prices: PriceFile) -> None:
        bad_rows = RowProblems(str(file))
        usable = weekend = 0
        for row in prices.rows:
            spec = row.instrument.spec
            if row.month and not spec.futures.underlies(row.month):
                prices.skipped.not_covered(f"{spec.id} {row.month}")
                continue
            key = (row.instrument.price_type, spec.id, row.month)
            try:
                if isinstance(row, BadRow):
                    raise ValueError(row.cause)
                self._check_plausible(row)
                is_weekend = row.day.weekday() >= 5
                if is_weekend and not (row.high or row.low):
                    prices.skipped.reasons["of a weekend, which has no settlement"] += 1
                    continue
                self._keep(key, row, prices.label)
            except ValueError as error:
                bad_rows.add(row.line, error)
                self._bad_rows[key] += 1
                continue
            usable += 1
            if is_weekend:
                weekend += 1

        skipped = str(prices.skipped)
        if file.problems.count or (bad_rows.count and not usable):
            raise AlmanacError(*file.problems.messages(), *bad_rows.messages())
        if not usable:
            why = f"to use; skipped {skipped}" if skipped else "under its header"
            raise AlmanacError(f"{file}: has no prices {why}")
        if skipped:
            self._warn(f"{file}: skipped {skipped}.")
        if weekend:
            self._warn(
                f"{file}: has {counted(weekend, 'weekend row')}. Such a row is no settlement, "
                "and its high and low count for the next trading day."
            )
        for problem in bad_rows.messages():
            self._warn(f"Skipped {problem}")

    def _check_plausible(self, row: PriceRow) -> None:
        if row.instrument.price_type != PriceType.ECB or row.day >= self._ecb_checked_from:
            for price in (row.settle, row.high, row.low):
                if price:
                    check_plausible(row.instrument.spec, price)

    def _keep(self, key: HistoryKey, row: PriceRow, label: str) -> None:
        """A second row for a day may add a high or a low, but must agree with the first."""
        price_type, product, month = key
        if key not in self._days:
            self._months.setdefault((price_type, product), set()).add(month)
        days = self._days[key]
        prices = [row.settle, row.high, row.low]
        if row.day in days:
            earlier_text, earlier_label, earlier_line = days[row.day]
            for place, earlier in enumerate(_unpack(earlier_text)):
                if prices[place] is None:
                    prices[place] = earlier
                elif earlier and earlier != prices[place]:
                    raise ValueError(
                        f"two different prices for {product} on {row.day}: {prices[place]:f} "
                        f"here, and {earlier:f} on line {earlier_line} of {earlier_label}"
                    )
        text = " ".join([str(price) if price else "" for price in prices])
        days[row.day] = (text, label, row.line)

    def months(self, price_type: PriceType, product: str) -> set[Month | None]:
        """The months that have usable prices. None is among them if some serve every month."""
        return self._months.get((price_type, product), set())

    def is_mostly_bad(self, price_type: PriceType, product: str, month: Month) -> bool:
        """A history that is upside down can have a few prices that look right by chance."""
        keys = [(price_type, product, None), (price_type, product, month)]
        usable = sum(len(self._days.get(key, ())) for key in keys)
        return 0 < usable < sum(self._bad_rows[key] for key in keys)

    def quotes(self, price_type: PriceType, product: str, month: Month | None) -> list[Quote]:
        """Oldest first. For a day, a month's own price beats one that stands for every month."""
        every_month = self._days.get((price_type, product, None), {})
        own_month = self._days.get((price_type, product, month), {})
        estimated = price_type != PriceType.FUTURES
        quotes: list[Quote] = []
        for day, (text, label, line) in sorted((every_month | own_month).items()):
            settle, *extremes = (price for price in _unpack(text) if price)
            source = LABELS[price_type].format(label) if price_type in LABELS else label
            if day.weekday() < 5:
                high, low = max([settle, *extremes]), min([settle, *extremes])
                quote = Quote(day, settle, high, low, source, estimated, line)
            elif quotes:
                # A weekend's trading belongs to the next trading day, which has not settled yet.
                day, settle = self._next_trading_day(day), quotes[-1].settle
                high, low = max(extremes), min(extremes)
                quote = Quote(day, settle, high, low, source, estimated, line, settled=False)
            else:
                continue
            if quotes and not quotes[-1].settled and quotes[-1].day >= day:
                weekend = quotes.pop()
                quote = quote._replace(high=max(weekend.high, high), low=min(weekend.low, low))
            quotes.append(quote)
        return quotes


def _unpack(text: str) -> list[Decimal | None]:
    return [Decimal(price) if price else None for price in text.split(" ")]
