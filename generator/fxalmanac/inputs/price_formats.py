"""The three kinds of price file, told apart by their content."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.inputs import cells
from fxalmanac.inputs.files import Source
from fxalmanac.inputs.tables import Table, find_table, no_table
from fxalmanac.model.dates import LAST_DAY, Month
from fxalmanac.model.forms import readings
from fxalmanac.model.roots import aliases
from fxalmanac.model.spec import Spec

COLUMNS = {
    "date": ("DATE", "TRADEDATE", "SETTLEMENTDATE", "SETTLEDATE", "BUSINESSDATE", "DAY", "ASOF"),
    "product": (
        *("PRODUCT", "PRODUCTID", "PRODUCTCODE", "SYMBOL", "TICKER", "CURRENCY", "CCY", "CODE"),
        *("INSTRUMENT", "ROOT", "PAIR", "FUTURE", "CONTRACT"),
    ),
    "settle": (
        *("SETTLE", "SETTLEMENT", "SETTLEMENTPRICE", "SETTLEPRICE", "SETT", "CLOSE"),
        *("CLOSEPRICE", "CLOSINGPRICE", "PRICE", "LAST", "LASTPRICE", "PXLAST", "RATE"),
    ),
    "month": (
        *("MONTH", "CONTRACTMONTH", "DELIVERYMONTH", "FUTURESMONTH", "EXPIRYMONTH", "CONTRACT"),
        *("DELIVERY", "EXPIRY", "EXPIRATION", "MATURITY", "MTH", "CONTRACTMTH", "MONTHYEAR"),
        # Beside a product column, a symbol is what gives the month.
        *("FUTURESCONTRACT", "CONTRACTCODE", "SYMBOL", "TICKER", "FUTURE", "INSTRUMENT", "CODE"),
    ),
    "high": ("HIGH", "HIGHPRICE", "DAYHIGH", "DAILYHIGH", "HI", "MAX"),
    "low": ("LOW", "LOWPRICE", "DAYLOW", "DAILYLOW", "LO", "MIN"),
}
REQUIRED = ("date", "product", "settle")
EARLIEST_PRICE = date(1990, 1, 1)
# The ECB publishes five or six digits, so a quotient has no more than that to offer.
CROSS_RATE = Context(prec=6)

REPORT_TITLE = re.compile(r"PRICES AS OF +(\d\d?/\d\d?/\d\d(?:\d\d)?)")
REPORT_ROW = re.compile(r"[A-Z]{3}\d\d ")


class PriceRow(NamedTuple):
    """`month` is None for a price that serves them all."""

    line: int
    spec: Spec
    month: Month | None
    day: date
    settle: Decimal
    high: Decimal | None = None
    low: Decimal | None = None


class PriceFile(NamedTuple):
    """`skipped` counts what belongs to no product of ours; it fills as `rows` is read."""

    label: str
    is_spot: bool
    rows: Iterator[PriceRow]
    skipped: Counter[str]


def recognise(source: Source, specs: Sequence[Spec]) -> PriceFile:
    name = cells.plain_text(source.path.name.encode(errors="replace").decode())
    skipped: Counter[str] = Counter()
    if not source.is_workbook and REPORT_TITLE.search(source.text().read(1000)):
        rows = _report_rows(source, specs, skipped)
        return PriceFile(f"CME settlement report ({name})", False, rows, skipped)
    if table := find_table(source, COLUMNS, REQUIRED):
        return PriceFile(name, False, _table_rows(table, specs, skipped), skipped)
    if rates := ecb_rows(source, specs):
        return PriceFile(f"ECB reference rates ({name})", True, rates, skipped)
    raise AlmanacError(
        f"{no_table(source, COLUMNS, REQUIRED)}, or an ECB rates file, or a CME settlement report"
    )


def ecb_rows(source: Source, specs: Sequence[Spec]) -> Iterator[PriceRow] | None:
    """None if the file is not one of the ECB's."""
    codes = {"USD", *(code for spec in specs for code in (spec.currency, spec.priced_in))}
    columns = {code: (code,) for code in codes}
    table = find_table(source, columns | {"date": ("DATE",)}, ["date", "USD"])
    return _ecb_rows(table, specs) if table else None


def _price_day(table: Table, cell: str) -> date:
    day = table.parse_date(cell)
    if not EARLIEST_PRICE <= day <= LAST_DAY:
        raise ValueError(f"{day} is out of range; expected {EARLIEST_PRICE} to {LAST_DAY}")
    return day


def _optional_number(cell: str, what: str) -> Decimal | None:
    return None if cells.word(cell) in cells.BLANKS else cells.parse_number(cell, what)


def _table_rows(table: Table, specs: Iterable[Spec], skipped: Counter[str]) -> Iterator[PriceRow]:
    by_name = defaultdict(list)
    inverted: dict[str, Spec] = {}
    for spec in specs:
        codes = [(code, mark) for code in (spec.id, spec.currency) for mark in ("", "/", "-")]
        inverted |= {f"{spec.priced_in}{mark}{code}": spec for code, mark in codes}
        for alias in aliases(spec) | {f"{code}{mark}{spec.priced_in}" for code, mark in codes}:
            by_name[alias].append(spec)

    @lru_cache(maxsize=1024)
    def named(cell: str) -> tuple[list[Spec], str]:
        """The products that a name or symbol stands for, and the month that a symbol adds."""
        name = cells.word(cell).strip("/.")
        root = next((r.root for r in readings(name) if r.root in by_name), name)
        return by_name.get(root, []), name[len(root) :]

    for line, row in table:
        with table.source.reading(line):
            products, own_month = named(row["product"])
            if not products:
                name = cells.word(row["product"])
                if not name:
                    raise ValueError("the product is empty")
                if name in inverted:
                    meant = 1 / cells.parse_number(row["settle"], "the settlement price")
                    raise ValueError(
                        f"{name} is quoted the wrong way up. Did you mean "
                        f"{inverted[name].id} at {meant:.6g} US dollars?"
                    )
                skipped[name[:20] if len(skipped) < 1000 else "others"] += 1
                continue
            day = _price_day(table, row["date"])
            month_cell = row.get("month", "").strip()
            of_symbol, symbol_month = named(month_cell)
            texts = {own_month, symbol_month if products[0] in of_symbol else month_cell} - {""}
            month, *others = {cells.parse_month(text, day.year) for text in texts} or [None]
            if others:
                raise ValueError(f"{cells.shown(row['product'])} is not of the month {month_cell}")
            settle = cells.parse_number(row["settle"], "the settlement price")
            high = _optional_number(row.get("high", ""), "the high")
            low = _optional_number(row.get("low", ""), "the low")
            if high and low and low > high:
                raise ValueError(f"the low {low:f} is above the high {high:f}")
            for spec in products:
                yield PriceRow(line, spec, month, day, settle, high, low)


def _ecb_rows(table: Table, specs: Sequence[Spec]) -> Iterator[PriceRow]:
    """The ECB gives units per euro, so a price is the quotient of two; the euro has no column."""
    for line, row in table:
        with table.source.reading(line):
            day = _price_day(table, row["date"])
            for spec in specs:
                price, units = (
                    _optional_number(
                        row.get(code, "1" if code == "EUR" else ""), f"the {code} rate"
                    )
                    for code in (spec.priced_in, spec.currency)
                )
                if price and units:
                    yield PriceRow(line, spec, None, day, CROSS_RATE.divide(price, units))


def _report_rows(
    source: Source, specs: Sequence[Spec], skipped: Counter[str]
) -> Iterator[PriceRow]:
    """A block is a heading that starts with its code, then a row for each month."""
    day, block = None, ""
    block_specs: list[Spec] = []
    for line, text in enumerate(source.text(), 1):
        fields = text.split()
        with source.reading(line):
            if title := REPORT_TITLE.search(text):
                day = cells.parse_date(title[1], "month first")
            elif day and REPORT_ROW.match(text):
                if not block_specs:
                    skipped[block] += 1
                for spec in block_specs:
                    yield from _report_row(line, spec, day, fields)
            elif fields and text[0].isalnum() and not fields[0].isdigit() and fields[0] != "TOTAL":
                block = fields[0]
                is_futures = fields[-1] not in ("CALL", "PUT")
                block_specs = [s for s in specs if is_futures and s.quotes.report_block == block]


def _report_row(line: int, spec: Spec, day: date, fields: list[str]) -> Iterator[PriceRow]:
    # Without the change after it, the settlement price may have been cut off halfway.
    if len(fields) < 7:
        raise ValueError("expected a month, then open, high, low, last, settlement and change")
    month = cells.parse_month(fields[0], day.year)
    high, low, settle = (_report_price(spec, fields[column]) for column in (2, 3, 5))
    if settle:
        # The "high" may be a bid and the "low" an offer, so they can be in either order.
        seen = [price for price in (high, low, settle) if price]
        yield PriceRow(line, spec, month, day, settle, max(seen), min(seen))


def _report_price(spec: Spec, cell: str) -> Decimal | None:
    price = _optional_number(cell.rstrip("AB"), "the price")
    if price and "." not in cell:
        return price.scaleb(-(spec.quotes.report_decimals or 0))
    return price
