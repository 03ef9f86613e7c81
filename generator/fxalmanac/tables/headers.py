"""Finds the table in a CSV, TSV or workbook, and hands out its rows by column name."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice, zip_longest
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.tables.date_orders import FileDates
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.rows import NumberedRow, Rows, ways_to_split
from fxalmanac.text import normalized, quoted

# How far down to look for the header, past titles and export details.
HEADER_SEARCH_ROWS = 50
# A line inside a cell that has the look of a row.
SWALLOWED_ROW = re.compile(r"[\r\n](?:[^\r\n\0,;\t|]*[,;\t|]){2}")
OPEN_QUOTE = "a quote is left open, and takes in the rows below it"
OVERFLOWS = "has more cells than the header; quote any cell that holds a separator"

FIGURES = re.compile(r"\s*\d")
NOT_OF_A_HEADING = r"[(\[].*(USD|\$|DOLLAR|YY).*|[^A-Z0-9]"
TICKER_ROW = ("TICKER", "SYMBOL")

# Each column's accepted names, the most exact first.
Columns = Mapping[str, Sequence[str]]
# One row's cells, by the names of their columns.
NamedCells = dict[str, str]


class Header(NamedTuple):
    """A table's headings, which end on `line`. `tickers`, if any, name each column's market."""

    line: int
    cells: list[str]
    tickers: Sequence[str] = ()


class Table:
    """The rows under a header. `places` has the position of each column that was found.

    Rows are read as they are needed, so a long file is never held as cells.
    """

    def __init__(self, file: InputFile, rows: Rows, header: Header, places: dict[str, int]) -> None:
        self.file = file
        self.header = header
        self.places = places
        self.rows = rows
        self.parse_date = FileDates(file, self._date_cells).parse

    def __iter__(self) -> Iterator[tuple[int, NamedCells]]:
        """Each row that is not empty, with its line number."""
        for line, row in self._data_rows():
            if self._is_closed(line, row) and (named := self._named_cells(line, row)):
                yield line, named

    def _is_closed(self, line: int, row: list[str]) -> bool:
        """Whether the row's quotes are all closed. If not, that is a problem of the file."""
        if not self.file.has_quote_marks or not SWALLOWED_ROW.search("\0".join(row)):
            return True
        self.file.problems.add(line, OPEN_QUOTE)
        return False

    def _named_cells(self, line: int, row: list[str]) -> NamedCells | None:
        """None if the row does not fit the header, which is then a problem of the file."""
        width = len(self.header.cells)
        if len(row) > width and self._overflows(row):
            self.file.problems.add(line, OVERFLOWS)
            return None
        row += [""] * (width - len(row))
        return {name: row[place] for name, place in self.places.items()}

    def heading_of(self, name: str) -> str:
        """What the file itself calls a column, in the form that `heading` gives."""
        return heading(self.header.cells[self.places[name]])

    def _overflows(self, row: list[str]) -> bool:
        """Whether a separator inside a cell has pushed this row past the header's last column.

        Nobody types a tab into a cell.
        """
        return self.rows.separator != "\t" and overflows(row, len(self.header.cells))

    def _date_cells(self) -> Iterator[tuple[int, str]]:
        places = [place for name, place in self.places.items() if name.endswith("date")]
        for line, row in self._data_rows():
            yield from ((line, row[place]) for place in places if place < len(row))

    def _data_rows(self) -> Iterator[NumberedRow]:
        for line, row in self.rows():
            if line > self.header.line and "".join(row).strip(" \t\r\n\0\x1a\xa0`"):
                yield line, row


def find_table(file: InputFile, columns: Columns, required: Sequence[str]) -> Table | None:
    """The first table with the required columns, under any separator."""
    for rows in ways_to_split(file):
        top = list(islice(rows(), HEADER_SEARCH_ROWS))
        for start, (line, _) in enumerate(top):
            header = max(
                _headers(top, start, columns),
                key=lambda each: len(match_columns(each.cells, columns)),
            )
            places = match_columns(header.cells, columns)
            if all(name in places for name in required):
                _refuse_repeated_headings(file, line, header, places)
                return Table(file, rows, header, places)
    return None


def _refuse_repeated_headings(
    file: InputFile, line: int, header: Header, places: dict[str, int]
) -> None:
    """Columns may share a heading only if they are of different tickers."""
    labels = list(zip_longest(map(heading, header.cells), header.tickers))
    for place in places.values():
        if labels.count(labels[place]) > 1:
            raise AlmanacError(
                f"{file}, line {line}: two columns are called {quoted(header.cells[place])}"
            )


def _headers(top: list[NumberedRow], start: int, columns: Columns) -> Iterator[Header]:
    """The ways in which a header may start at a row, the plainest first."""
    line, row = top[start]
    ticker_rows = (above for _, above in top[:start] if above and heading(above[0]) in TICKER_ROW)
    yield Header(line, row, next(ticker_rows, ()))

    # The other ways take in the next row, which must not be a row of data.
    if start + 1 == len(top):
        return
    line, below = top[start + 1]
    if not row or not below or FIGURES.match(below[0]):
        return
    # Copied from a web page, a heading with a line break in it splits the row.
    rejoined = row[-1] + below[0]
    if row[-1].strip() and match_columns([rejoined], columns):
        yield Header(line, [*row[:-1], rejoined, *below[1:]])
    # Under pandas' stacked headings the dates are first, and their own heading may follow alone.
    for names, tickers in ((row, below), (below, row)):
        if heading(tickers[0]) in TICKER_ROW and heading(names[0]) == "PRICE":
            if start + 2 < len(top):
                third_line, third = top[start + 2]
                if not has_text(third[1:]):
                    line = third_line
            yield Header(line, ["Date", *_unmerged(names, tickers)[1:]], _unmerged(tickers, names))


def _unmerged(row: list[str], other_row: list[str]) -> list[str]:
    """A row of stacked headings. In a workbook, one that spans columns is only in the first."""
    filled = row[:2]
    for cell, other in zip_longest(row[2:], other_row[2:], fillvalue=""):
        filled.append(filled[-1] if other.strip() and not cell.strip() else cell)
    return filled


def no_table(file: InputFile, columns: Columns, required: Sequence[str]) -> str:
    """The message for a file in which `find_table` found nothing: what its header lacks."""
    top = [row for rows in ways_to_split(file) for row in islice(rows(), HEADER_SEARCH_ROWS)]
    expected = f"expected a header with the columns {', '.join(required)}"
    if not top:
        return f"{file}, line 1: the file is empty; {expected}"
    line, row = max(top, key=lambda numbered: len(match_columns(numbered[1], columns)))
    places = match_columns(row, columns)
    missing = ", ".join(name for name in required if name not in places)
    return f"{file}, line {line}: no column for {missing}; {expected}"


def overflows(row: Sequence[str], width: int) -> bool:
    """Whether a row has text beyond `width` cells. One with no figures is only a remark."""
    return has_text(row[width:]) and any(map(FIGURES.match, row))


def has_text(row: Sequence[str]) -> bool:
    return bool("".join(row).strip())


@lru_cache(maxsize=4096)
def heading(cell: str) -> str:
    """Letters and digits only, and without a unit in brackets: "Settle (USD)" is SETTLE."""
    return re.sub(NOT_OF_A_HEADING, "", normalized(cell[:100]))


def match_columns(row: list[str], columns: Columns) -> dict[str, int]:
    """The position in a row of headings of each column that it has."""
    headings = {heading(cell): place for place, cell in enumerate(row)}
    places = {}
    for name, spellings in columns.items():
        if spelling := next((s for s in spellings if s in headings), None):
            places[name] = headings.pop(spelling)
    return places
