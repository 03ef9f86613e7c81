"""The rows of a text file or of a workbook's sheet, as lists of cells."""

import csv
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice, takewhile
from typing import TextIO

from fxalmanac.errors import AlmanacError
from fxalmanac.tables.files import InputFile

SEPARATORS = ",;\t|"
LINES_IN_A_BATCH = 100

# A row's line number, and its cells.
NumberedRow = tuple[int, list[str]]


class Rows:
    """Call it to read a file's rows from the top. `separator` is None for a sheet of a workbook."""

    def __init__(
        self, read: Callable[[], Iterator[NumberedRow]], separator: str | None = None
    ) -> None:
        self._read = read
        self.separator = separator

    def __call__(self) -> Iterator[NumberedRow]:
        return self._read()


def ways_to_split(file: InputFile) -> list[Rows]:
    """A text file as it reads with each separator in turn. A sheet has its cells already."""
    if file.sheet:
        return [Rows(partial(_sheet_rows, file))]
    return [Rows(partial(_text_rows, file, separator), separator) for separator in SEPARATORS]


def lines_of(file: InputFile) -> Iterator[tuple[int, str]]:
    """Each line of a text file with its number."""
    line = 0
    try:
        for line, text in enumerate(chain.from_iterable(_batches_of_lines(file.text())), 1):
            yield line, text
    except csv.Error as error:
        raise AlmanacError(f"{file}, line {line + 1}: is too long: {error}") from None


def _text_rows(file: InputFile, separator: str) -> Iterator[NumberedRow]:
    lines = chain.from_iterable(_batches_of_lines(file.text()))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise AlmanacError(f"{file}, line {line}: is not a table row: {error}") from None


def _batches_of_lines(text: TextIO) -> Iterator[list[str]]:
    """An endless line could take all memory as cells. Checking in batches costs little a line."""
    longest = csv.field_size_limit()
    lines = iter(partial(text.readline, longest), "")
    while batch := list(islice(lines, LINES_IN_A_BATCH)):
        if max(map(len, batch)) == longest:
            yield list(takewhile(lambda line: len(line) < longest, batch))
            raise csv.Error(f"it is over {longest:,} characters long")
        yield batch


def _sheet_rows(file: InputFile) -> Iterator[NumberedRow]:
    with file.text() as text:
        try:
            yield from enumerate(csv.reader(text), 1)
        except csv.Error as error:
            raise AlmanacError(f"{file}: is not a readable workbook: {error}") from None
