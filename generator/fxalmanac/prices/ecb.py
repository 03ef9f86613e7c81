"""The ECB's reference rates: the files that it publishes, and the copy that is embedded."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fxalmanac.dates import LAST_DAY
from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.prices.bars import price_day
from fxalmanac.prices.figures import read_price
from fxalmanac.prices.rows import (
    EARLIEST_PRICE,
    QUOTIENT,
    BadRow,
    Instrument,
    PriceFile,
    PriceRow,
    PriceType,
    Skipped,
)
from fxalmanac.product_files.spec import DOLLAR, Spec
from fxalmanac.strikes.quotes import Quote
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile, read_input
from fxalmanac.tables.headers import Table, find_table, heading

EMBEDDED = "ECB reference rates (embedded)"
BASE = "EUR"
# The ECB's own files have more, so one with fewer may be anybody's.
FEWEST_COLUMNS = 20
FEWEST_DOLLARS_PER_EURO = Decimal("0.6")
MOST_DOLLARS_PER_EURO = Decimal("1.9")


class DayRates(NamedTuple):
    """The units of each currency to one euro on one day, as the file writes them."""

    line: int
    day: date
    rates: Mapping[str, str]


def ecb_file(file: InputFile, specs: Sequence[Spec], warn: Warn) -> PriceFile | None:
    """The file as spot rates of each product, or None if it is not laid out as the ECB's are."""
    skipped = Skipped()
    if not file.sheet and re.search(r"<(\w+:)?Cube\b", file.text().read(2000)):
        days = _xml_rates(file)
    elif table := _find_table(file):
        _refuse_other_banks(table)
        if len(table.places) < FEWEST_COLUMNS:
            warn(f"{file}: taken for ECB rates, which are units of each currency to one euro.")
        days = _table_rates(table, skipped)
    else:
        return None
    return PriceFile(f"ECB reference rates ({file.name})", _rows(days, specs), skipped)


def _find_table(file: InputFile) -> Table | None:
    if not (table := find_table(file, {"date": ("DATE",), DOLLAR: (DOLLAR,)}, ["date", DOLLAR])):
        return None
    codes = {code: (code,) for code in map(heading, table.header.cells) if len(code) == 3}
    return find_table(file, {"date": ("DATE",)} | codes, ["date", DOLLAR])


def _refuse_other_banks(table: Table) -> None:
    """Other central banks print the same columns the other way up, in their own currency."""
    for _, row in table:
        try:
            dollars, euros = (read_price(row.get(code, "1"), "") for code in (DOLLAR, BASE))
        except ValueError:
            continue
        if not (dollars and euros):
            continue
        if euros != 1 and dollars != 1:
            why = f"which has no {BASE} column"
        elif not FEWEST_DOLLARS_PER_EURO < dollars / euros < MOST_DOLLARS_PER_EURO:
            why = f"whose {DOLLAR} column is the dollars to one euro"
        else:
            return
        raise AlmanacError(f"{table.file}: this table of rates is not the ECB's file, {why}")


def _table_rates(table: Table, skipped: Skipped) -> Iterator[DayRates]:
    for line, row in table:
        if not any(map(str.isdigit, row["date"])):
            skipped.reasons["with no date"] += 1
            continue
        with table.file.reading(line):
            if (day := price_day(table, row["date"])) > LAST_DAY:
                raise ValueError(f"{day} is out of range; expected up to {LAST_DAY}")
            if day >= EARLIEST_PRICE:
                yield DayRates(line, day, row)
            else:
                skipped.reasons[f"before {EARLIEST_PRICE.year}"] += 1


def _xml_rates(file: InputFile) -> Iterator[DayRates]:
    from xml.etree import ElementTree

    parser: ElementTree.XMLPullParser[ElementTree.Element] = ElementTree.XMLPullParser(["end"])
    try:
        for line, text in enumerate(file.text(), 1):
            if "<!ENTITY" in text:
                raise ElementTree.ParseError("it defines entities")
            parser.feed(text)
            for _, element in parser.read_events():  # type: ignore[misc]
                if isinstance(element, ElementTree.Element) and "time" in element.attrib:
                    rates = {cube.get("currency", ""): cube.get("rate", "") for cube in element}
                    with file.reading(line):
                        yield DayRates(line, cells.parse_date(element.attrib["time"]), rates)
                    element.clear()
        parser.close()
    except ElementTree.ParseError as error:
        raise AlmanacError(f"{file}: is not readable as the ECB's XML: {error}") from None


def _price(spec: Spec, rates: Mapping[str, str]) -> Decimal | None:
    price, units = (
        read_price(rates.get(code, "1" if code == BASE else ""), f"the {code} rate")
        for code in (spec.priced_in, spec.currency)
    )
    return QUOTIENT.divide(price, units) if price and units else None


def _rows(days: Iterable[DayRates], specs: Sequence[Spec]) -> Iterator[PriceRow | BadRow]:
    instruments = [Instrument(spec, PriceType.ECB) for spec in specs]
    for line, day, rates in days:
        for instrument in instruments:
            try:
                if price := _price(instrument.spec, rates):
                    yield PriceRow(line, instrument, None, day, price)
            except ValueError as error:
                yield BadRow(line, instrument, None, day, str(error))


@cache
def _embedded_table() -> Table:
    from currency_converter import CURRENCY_FILE

    table = _find_table(read_input(Path(CURRENCY_FILE)))
    assert table is not None
    return table


@cache
def _embedded_rates(from_year: int) -> list[DayRates]:
    """The file is newest first. It is read as far as is asked, and to one day before that."""
    days = []
    for rates in _table_rates(_embedded_table(), Skipped()):
        days.append(rates)
        if rates.day.year < from_year:
            break
    days.reverse()
    return days


def embedded_quotes(spec: Spec, from_year: int) -> list[Quote]:
    prices = ((day, _price(spec, rates)) for _, day, rates in _embedded_rates(from_year))
    return [
        Quote(day, price, price, price, EMBEDDED, estimated=True) for day, price in prices if price
    ]
