"""Reads CME's settlement report."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from fxalmanac.prices.figures import read_price
from fxalmanac.prices.rows import BadRow, Instrument, PriceFile, PriceRow, PriceType, Skipped
from fxalmanac.product_files.spec import Spec
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile
from fxalmanac.text import plain_text

REPORT_TITLE = re.compile(r"PRICES AS OF +(\d\d?/\d\d?/\d\d(?:\d\d)?)")
REPORT_ROW = re.compile(r"[A-Z]{3}\d\d ")


def settlement_report(file: InputFile, specs: Sequence[Spec]) -> PriceFile | None:
    if file.sheet or not REPORT_TITLE.search(file.text().read(1000)):
        return None
    skipped = Skipped()
    return PriceFile(
        f"CME settlement report ({file.name})", _report_rows(file, specs, skipped), skipped
    )


def _report_rows(
    file: InputFile, specs: Sequence[Spec], skipped: Skipped
) -> Iterator[PriceRow | BadRow]:
    """A block is a heading that starts with its code, then a row for each month."""
    day, block = None, ""
    block_specs: list[Spec] = []
    for line, text in enumerate(file.text(), 1):
        fields = text.split()
        with file.reading(line):
            if title := REPORT_TITLE.search(text):
                day = cells.parse_date(title[1], "month first")
            elif day and REPORT_ROW.match(text):
                if not block_specs:
                    skipped.not_covered(plain_text(block))
                for spec in block_specs:
                    if row := _report_row(line, spec, day, fields):
                        yield row
            elif fields and text[0].isalnum() and not fields[0].isdigit() and fields[0] != "TOTAL":
                block = fields[0]
                is_futures = fields[-1] not in ("CALL", "PUT")
                block_specs = [s for s in specs if is_futures and s.quotes.report_block == block]


def _report_row(line: int, spec: Spec, day: date, fields: list[str]) -> PriceRow | BadRow | None:
    """None for a month that has no settlement price."""
    # Without the change after it, the settlement price may have been cut off halfway.
    if len(fields) < 7:
        raise ValueError("expected a month, then open, high, low, last, settlement and change")
    instrument = Instrument(spec, PriceType.FUTURES)
    month = None
    try:
        month = cells.parse_month(fields[0], day.year)
        high, low, settle = (_report_price(spec, fields[column]) for column in (2, 3, 5))
    except ValueError as error:
        return BadRow(line, instrument, month, day, str(error))
    if settle is None:
        return None
    # The "high" may be a bid and the "low" an offer, so they can be in either order.
    seen = [price for price in (high, low, settle) if price]
    return PriceRow(line, instrument, month, day, settle, max(seen), min(seen))


def _report_price(spec: Spec, cell: str) -> Decimal | None:
    price = read_price(cell.rstrip("AB"), "the price")
    if price and "." not in cell:
        return price.scaleb(-(spec.quotes.report_decimals or 0))
    return price
