"""Splits a table that has columns for several markets into a table for each."""

import re
from collections import defaultdict
from itertools import zip_longest

from fxalmanac.errors import AlmanacError
from fxalmanac.prices.columns import COLUMNS
from fxalmanac.prices.rows import PriceType, Skipped
from fxalmanac.prices.subjects import NameMatch, Subjects
from fxalmanac.tables.headers import Header, Table, heading, match_columns
from fxalmanac.text import normalized, quoted

PRICE_COLUMNS = {name: COLUMNS[name] for name in ("settle", "high", "low")}
_FIELD = r"(?P<field>OPEN|HIGH|LOW|CLOSE|SETTLE|LAST)"
# As in "AAABBB Close", "AAABBB=X.High" or "Close_6A=F".
TICKER_THEN_FIELD = re.compile(rf"(?P<ticker>.+?)[ _.:]+{_FIELD}")
FIELD_THEN_TICKER = re.compile(rf"{_FIELD}[ _.:]+(?P<ticker>.+)")


def has_several_tickers(table: Table) -> bool:
    """Whether the price's heading is repeated, under a row that has a ticker for each column."""
    if not table.header.tickers or "settle" not in table.places:
        return False
    headings = [heading(cell) for cell in table.header.cells]
    return headings.count(table.heading_of("settle")) > 1


def ticker_over_prices(table: Table) -> str:
    """What the header of a table of one market may call it: a ticker, or the price's heading."""
    for cell in table.header.tickers[1:]:
        if cell.strip():
            return cell
    ticker, _ = _split(table.header.cells[table.places["settle"]])
    return ticker


def split_by_market(
    table: Table, subjects: Subjects, skipped: Skipped
) -> list[tuple[Table, NameMatch]]:
    """A table for each market of ours that the headings name, and what its prices are of."""
    width = len(table.header.cells)
    headings_by_ticker: dict[str, list[str]] = defaultdict(lambda: [""] * width)
    labels = zip_longest(table.header.cells, table.header.tickers[:width], fillvalue="")
    for place, (cell, ticker) in enumerate(labels):
        if place == table.places["date"] or not cell.strip():
            continue
        ticker, field = (normalized(ticker), cell) if ticker.strip() else _split(cell)
        if field in headings_by_ticker[ticker] and subjects.named(ticker).instruments:
            raise AlmanacError(
                f"{table.file}, line {table.header.line}: two columns are called {quoted(cell)}"
            )
        headings_by_ticker[ticker][place] = field

    tables = []
    date_place = table.places["date"]
    for ticker, headings in headings_by_ticker.items():
        places = match_columns(headings, PRICE_COLUMNS)
        match = subjects.named(ticker)
        if "settle" not in places or not _is_unambiguous(ticker, match):
            skipped.columns.append(ticker)
            continue
        headings[date_place] = table.header.cells[date_place]
        header = Header(table.header.line, headings)
        tables.append((Table(table.file, table.rows, header, places | {"date": date_place}), match))
    return tables


def _split(cell: str) -> tuple[str, str]:
    """The ticker in a heading, and which of its prices the column has."""
    text = normalized(cell)
    if found := TICKER_THEN_FIELD.fullmatch(text) or FIELD_THEN_TICKER.fullmatch(text):
        return found["ticker"], found["field"]
    return text, "CLOSE"


def _is_unambiguous(ticker: str, match: NameMatch) -> bool:
    """A currency's code or name alone, over a column, does not say which way up it is."""
    if not match.instruments:
        return False
    is_futures_symbol = any(map(str.isdigit, ticker))
    return is_futures_symbol or match.instruments[0].price_type != PriceType.FUTURES
