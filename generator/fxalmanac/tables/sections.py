"""Follows a file that has several tables, one under another, as a broker's statement does."""

import re
from collections.abc import Iterator

from fxalmanac.tables.headers import FIGURES, Columns, Header, Table, has_text, match_columns

DIGIT = re.compile(r"\d")


def rows_by_section(
    first: Table, columns: Columns, key: str
) -> Iterator[tuple[Table, int, list[str]]]:
    """Each row with the table that it is in. Every table has the `key` column.

    A key has a figure in it, so most rows are told from a header by that one cell.
    """
    table, follows_gap = first, False
    for line, row in first.rows():
        if line <= first.header.line:
            continue
        place = table.places[key]
        if place >= len(row) or not DIGIT.search(row[place]):
            if not has_text(row):
                follows_gap = True
                continue
            if next_table := _starting_at(table, Header(line, row), columns, key, follows_gap):
                table, follows_gap = next_table, False
                continue
        follows_gap = False
        if table.is_closed(line, row):
            yield table, line, row


def _starting_at(
    above: Table, header: Header, columns: Columns, key: str, follows_gap: bool
) -> Table | None:
    """A row of data may hold one word that is also a heading, so one alone is not enough."""
    if any(map(FIGURES.match, header.cells)):
        return None
    places = match_columns(header.cells, columns)
    stands_apart = follows_gap or len(header.cells) != len(above.header.cells)
    if key in places and (len(places) > 1 or stands_apart):
        return Table(above.file, above.rows, header, places)
    return None
