"""Holds prices, and picks for each future the best ones that there are."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, lru_cache
from operator import attrgetter
from pathlib import Path

from fxalmanac.errors import AlmanacError, Problems, Warn
from fxalmanac.inputs import cells
from fxalmanac.inputs.files import Source, read_source
from fxalmanac.inputs.price_formats import PriceFile, PriceRow, ecb_rows, recognise
from fxalmanac.model.dates import Month, a_year_before
from fxalmanac.model.prices import OLD_AFTER, Quote
from fxalmanac.model.spec import Spec

EMBEDDED = "ECB reference rates (embedded)"
STALE_AFTER = timedelta(days=7)

# "settle high low", the file's label and the line. As text, a million rows take a third of the
# memory that Decimals would.
Packed = tuple[str, str, int]


class PriceBook:
    """Futures prices come first, then the user's ECB rates, then the embedded ones.

    One ladder draws on only one of the three.
    """

    def __init__(self, paths: Sequence[Path], specs: Sequence[Spec], as_of: date, warn: Warn):
        self._as_of = as_of
        self._warn = warn
        self._must_tell_of_fallback = bool(paths)
        # By whether it is a spot rate, the product and the month.
        self._days: dict[tuple[bool, str, Month | None], dict[date, Packed]] = defaultdict(dict)
        self._supplied = lru_cache(maxsize=8)(self._unpack)
        self._embedded: dict[str, EmbeddedRates] = {}
        problems = Problems()
        for path in paths:
            with problems.gathering():
                self._read(read_source(path), specs)
        problems.raise_any()

    def history(self, spec: Spec, month: Month, since: date, until: date) -> Sequence[Quote]:
        for is_spot in (False, True):
            own = month if (is_spot, spec.id, month) in self._days else None
            if quotes := _until(self._supplied(is_spot, spec.id, own), until):
                latest = quotes[-1]
                if until == self._as_of and until - latest.day > STALE_AFTER:
                    self._warn(
                        f"The latest {spec.id} price in {latest.source} is of {latest.day}: "
                        "over a week old."
                    )
                return quotes
        if self._must_tell_of_fallback:
            self._must_tell_of_fallback = False
            self._warn(
                f"Your files have no {spec.id} {month} price up to {until}. That future, and any "
                "other that they leave out, falls back on the embedded ECB rates: an estimate."
            )
        if spec.id not in self._embedded:
            self._embedded[spec.id] = EmbeddedRates(spec)
        quotes = _until(self._embedded[spec.id].reaching_before(since), until)
        if quotes and until - quotes[-1].day > OLD_AFTER:
            self._warn(
                f"The embedded ECB rates end on {quotes[-1].day}, so they are over "
                f"{OLD_AFTER.days} days old. Give --prices, or upgrade CurrencyConverter."
            )
        return quotes

    def _read(self, source: Source, specs: Sequence[Spec]) -> None:
        file = recognise(source, specs)
        # Decades of ECB history may well stray outside a range that suits today.
        checked_from = a_year_before(self._as_of) if file.is_spot else date.min
        count = 0
        for row in file.rows:
            count += 1
            if row.month and not row.spec.futures.underlies(row.month):
                file.skipped[f"{row.spec.id} {row.month}"] += 1
                continue
            with source.reading(row.line):
                if row.day >= checked_from:
                    for price in filter(None, (row.settle, row.high, row.low)):
                        cells.check_plausible(row.spec, price)
                self._keep(file, row)
        source.problems.raise_any()
        if file.skipped:
            names = ", ".join(map(cells.plain_text, sorted(file.skipped)[:8]))
            self._warn(
                f"{source.path}: skipped {file.skipped.total():,} row(s) for futures that are "
                f"not covered: {names}{' and more' if len(file.skipped) > 8 else ''}."
            )
        elif not count:
            raise AlmanacError(f"{source.path}: has no prices under its header")

    def _keep(self, file: PriceFile, row: PriceRow) -> None:
        days = self._days[file.is_spot, row.spec.id, row.month]
        prices = [row.settle, row.high, row.low]
        if earlier := days.get(row.day):
            packed, label, line = earlier
            for place, other in enumerate(_prices(packed)):
                if other and prices[place] and other != prices[place]:
                    raise ValueError(
                        f"two different prices for {row.spec.id} on {row.day}: "
                        f"{prices[place]:f} here, and {other:f} on line {line} of {label}"
                    )
                prices[place] = prices[place] or other
        packed = " ".join([str(price) if price else "" for price in prices])
        days[row.day] = (packed, file.label, row.line)

    def _unpack(self, is_spot: bool, product: str, month: Month | None) -> list[Quote]:
        # A month's own price beats, for that day, one that stands for every month.
        days = self._days.get((is_spot, product, None), {}) | self._days.get(
            (is_spot, product, month), {}
        )
        return [_quote(day, packed, is_spot) for day, packed in sorted(days.items())]


def _prices(packed: str) -> list[Decimal | None]:
    return [Decimal(text) if text else None for text in packed.split(" ")]


def _quote(day: date, packed: Packed, is_spot: bool) -> Quote:
    prices, label, line = packed
    seen = [price for price in _prices(prices) if price]
    return Quote(day, seen[0], max(seen), min(seen), label, is_spot, line)


def _until(quotes: list[Quote], day: date) -> list[Quote]:
    return quotes[: bisect_right(quotes, day, key=attrgetter("day"))]


@cache
def _embedded_source() -> Source:
    from currency_converter import CURRENCY_FILE

    return read_source(Path(CURRENCY_FILE))


class EmbeddedRates:
    """One product's rates. The file is newest first, and is read only as far back as is asked."""

    def __init__(self, spec: Spec) -> None:
        self._rows = ecb_rows(_embedded_source(), [spec]) or iter(())
        self._quotes: list[Quote] = []

    def reaching_before(self, day: date) -> list[Quote]:
        if not self._quotes or self._quotes[0].day >= day:
            older = []
            for row in self._rows:
                older.append(Quote(row.day, row.settle, row.settle, row.settle, EMBEDDED, True))
                if row.day < day:
                    break
            self._quotes[:0] = reversed(older)
        return self._quotes
