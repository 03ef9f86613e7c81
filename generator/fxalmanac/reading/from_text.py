"""The records of a sheet, of separated values, or of columns of fixed width."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from fxalmanac.errors import Warn
from fxalmanac.reading.records import CUT_SHORT, Record, as_header, under_their_headings
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.headers import HEADER_SEARCH_ROWS, OPEN_QUOTE, SWALLOWED_ROW
from fxalmanac.tables.rows import NumberedRow, Rows, lines_of, ways_to_split

# A statement may have pages of other matter before its first table of contracts.
FURTHEST_HEADER = 2000
# Words with single spaces between them.
FIXED_WIDTH_CELL = r"\S+(?: \S+)*"
# As in 1,18 C or C1,18. Such a comma parts no cells.
DECIMAL_COMMA = r" \d+,\d+ (?:[CP]|CALL|PUT)\b|\d ?[CP]\d,\d\d"


def text_records(file: InputFile, warn: Warn) -> Iterator[Record]:
    ways = ways_to_split(file)
    in_columns = Rows(lambda: in_fixed_columns(lines_of(file)))
    headed = ways[0] if file.sheet else _with_fullest_header([*ways, in_columns])
    rows = headed or _splitting_most_rows(file, ways) or in_columns
    records = under_their_headings(rows(), may_overflow=rows.separator not in (None, "\t"))
    if headed and rows.separator and _ends_inside_a_row(file, rows.separator):
        warn(f"{file}: {CUT_SHORT}")
    return _past_open_quotes(records, rows.separator or " ") if file.has_quote_marks else records


def _with_fullest_header(ways: list[Rows]) -> Rows | None:
    for reach in (HEADER_SEARCH_ROWS, FURTHEST_HEADER):
        known = {rows: _most_headings(islice(rows(), reach)) for rows in ways}
        if any(known.values()):
            return max(known, key=known.__getitem__)
    return None


def _splitting_most_rows(file: InputFile, ways: list[Rows]) -> Rows | None:
    """Of two that split as many, the comma is the likelier to be inside a cell."""
    lines = islice(lines_of(file), HEADER_SEARCH_ROWS)
    top = [re.sub(DECIMAL_COMMA, "", text) for _, text in lines]
    split = {rows: sum(str(rows.separator) in text for text in top) for rows in reversed(ways)}
    return max(split, key=split.__getitem__) if any(split.values()) else None


def _most_headings(rows: Iterable[NumberedRow]) -> int:
    headers = filter(None, (as_header(cells) for _, cells in rows if len(cells) > 1))
    return max((len(header.headings) - len(header.unknown) for header in headers), default=0)


def in_fixed_columns(lines: Iterable[tuple[int, str]]) -> Iterator[NumberedRow]:
    """Under a header, each cell goes to the heading nearest to it. Any other line is one cell.

    That keeps whole a symbol that has two spaces in it.
    """
    headings: list[re.Match[str]] = []
    for line, text in lines:
        pieces = list(re.finditer(FIXED_WIDTH_CELL, text.expandtabs()))
        cells = [piece[0] for piece in pieces]
        if len(cells) > 1 and as_header(cells):
            headings = pieces
        elif not headings or len(cells) == 1:
            cells = [text.strip()]
        elif not _is_unaligned_but_complete(headings, pieces):
            cells = [""] * len(headings)
            for piece in pieces:
                place = _nearest(headings, piece)
                cells[place] = f"{cells[place]} {piece[0]}".lstrip()
        yield line, cells


def _is_unaligned_but_complete(headings: list[re.Match[str]], pieces: list[re.Match[str]]) -> bool:
    """Pasted text may have lost its alignment, and is then read in order."""
    is_aligned = all(_overlap(headings[_nearest(headings, each)], each) > 0 for each in pieces)
    return len(pieces) == len(headings) and not is_aligned


def _nearest(headings: list[re.Match[str]], piece: re.Match[str]) -> int:
    return max(range(len(headings)), key=lambda place: _overlap(headings[place], piece))


def _overlap(one: re.Match[str], other: re.Match[str]) -> int:
    """Below zero, it is the gap between them."""
    return min(one.end(), other.end()) - max(one.start(), other.start())


def _ends_inside_a_row(file: InputFile, separator: str) -> bool:
    """Its last line has no end, and fewer cells than the two before it, which have as many."""
    *lines, last = file.last_lines(3)
    widths = {re.sub(r'"[^"]*"', "", text).count(separator) for text in lines}
    if last.endswith(("\n", "\r")) or len(widths) != 1 or not re.search(r"\d", last):
        return False
    return last.count('"') % 2 == 1 or last.count(separator) < min(widths)


def _past_open_quotes(records: Iterable[Record], separator: str) -> Iterator[Record]:
    """The rows that an open quote has taken in are given again, each by itself."""
    for record in records:
        if SWALLOWED_ROW.search("\0".join(record.cells)):
            lines = enumerate(separator.join(record.cells).splitlines(), record.line)
            yield from (
                Record(line, text.split(separator), fault=OPEN_QUOTE) for line, text in lines
            )
        else:
            yield record
