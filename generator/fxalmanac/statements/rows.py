"""Cuts any file into rows and cells, without needing to know its layout.

A name never holds one of these separators, so a cut in the wrong place loses nothing. The site's
finder is given these same patterns.
"""

import re
from collections.abc import Iterator

from fxalmanac.tables.files import InputFile
from fxalmanac.tables.rows import ways_to_split

# Between two elements of XML, or two objects of JSON, as at the end of a line.
ROW_BREAK = r"(?<=>)\s*(?=<)|(?<=\})\s*,"
CELL_BREAK = r"[,;\t|\"<>]"


def statement_rows(file: InputFile) -> Iterator[list[str]]:
    if file.sheet:
        lines = ("\t".join(row) for rows in ways_to_split(file) for _, row in rows())
    else:
        lines = (line for line in file.text())
    row_break, cell_break = re.compile(ROW_BREAK), re.compile(CELL_BREAK)
    for line in lines:
        for row in row_break.split(line):
            yield [cell for cell in cell_break.split(row) if cell.strip()]
