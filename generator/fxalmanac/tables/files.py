"""Opens a user's file, whatever its packing and encoding. All input is opened here."""

import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TextIO

from fxalmanac.errors import AlmanacError, Problems, Warn
from fxalmanac.tables.encodings import WINDOWS_FALLBACK, detect_encoding
from fxalmanac.tables.progress import Progress
from fxalmanac.tables.row_problems import RowProblems
from fxalmanac.tables.unpacking import MOST_BYTES, check_size, unpack
from fxalmanac.tables.workbooks import open_workbook
from fxalmanac.text import plain_text, quoted

__all__ = [
    "MOST_BYTES",
    "InputFile",
    "NoTableError",
    "read_each_sheet",
    "read_input",
    "standard_input",
]

LAST_BYTES = 20_000


class NoTableError(AlmanacError):
    """A sheet does not have the table that was looked for."""


class InputFile:
    """The content of a file or of one `sheet` of it, and the problems found in it so far.

    As a string, it is what messages call it.
    """

    def __init__(
        self, path: Path, data: bytes, is_workbook: bool = False, sheet: str = "", label: str = ""
    ) -> None:
        self.path = path
        self.data = data
        self.is_workbook = is_workbook
        self.sheet = sheet
        self._label = label or str(path)
        self.problems = RowProblems(self._label)
        self.progress = Progress(self.name)

    def __str__(self) -> str:
        return self._label

    def sheets(self, warn: Warn) -> list["InputFile"]:
        """Each filled sheet of a workbook as a file of its own. Any other file is one sheet."""
        if not self.is_workbook:
            return [self]
        sheets, problem = open_workbook(self.path, self.data, MOST_BYTES, self.progress)
        if problem and not sheets:
            raise AlmanacError(
                f"{self}: is not a readable workbook ({problem}). Save it again, or as CSV."
            )
        if problem:
            warn(f"{self}: the sheets after {quoted([*sheets][-1])} cannot be read ({problem}).")
        label = "{path}, sheet {name}" if len(sheets) > 1 else "{path}"
        return [
            InputFile(self.path, data, sheet=name, label=label.format(path=self, name=quoted(name)))
            for name, data in (sheets or {"": b""}).items()
        ]

    @property
    def name(self) -> str:
        """The file's name without its folder, safe to show to a site's readers."""
        return plain_text(self.path.name.encode(errors="replace").decode())

    def text(self) -> TextIO:
        stream = self.progress.stream(self.data)
        return io.TextIOWrapper(stream, self.encoding, WINDOWS_FALLBACK, newline="")

    def last_lines(self, count: int) -> list[str]:
        """With their ends. Of an empty file, it is one empty line."""
        # A whole number of letters in any encoding, with the mark that tells their byte order.
        start = max(len(self.data) - LAST_BYTES, 0) // 4 * 4
        mark = self.data[:4] if start else b""
        text = (mark + self.data[start:]).decode(self.encoding, "replace")
        return text.rstrip("\0\x1a").splitlines(keepends=True)[-count:] or [""]

    @contextmanager
    def reading(self, line: int) -> Iterator[None]:
        """Turn a cell's ValueError into a problem of this line, and go on to the next."""
        try:
            yield
        except AlmanacError as error:
            raise AlmanacError(*self.problems.messages(), *error.problems) from None
        except ValueError as error:
            self.problems.add(line, error)

    def warn_if_guessed(self, warn: Warn, text: str) -> None:
        """Warn if the encoding is a guess. `text` names what a wrong guess would garble."""
        if not self.encoding.startswith("utf"):
            warn(f"{self} is not UTF-8; read as {self.encoding}. If {text} looks wrong, resave it.")

    @cached_property
    def encoding(self) -> str:
        return "utf-8" if self.sheet else detect_encoding(self.data)

    @cached_property
    def has_quote_marks(self) -> bool:
        return not self.sheet and b'"' in self.data


def read_input(path: Path) -> InputFile:
    try:
        check_size(path, path.stat().st_size)
        with path.open("rb") as file:
            # A pipe has no size to ask for.
            data = file.read() if path.is_file() else file.read(MOST_BYTES + 1)
    except OSError as error:
        raise AlmanacError(f"{path}: cannot be read: {error.strerror}") from None
    return _input_file(path, data)


def read_each_sheet(file: InputFile, read: Callable[[InputFile], None], warn: Warn) -> None:
    """A sheet without the table gets a warning if another has it. Otherwise the file is refused."""
    problems = Problems()
    without_table: list[NoTableError] = []
    sheets = file.sheets(warn)
    for sheet in sheets:
        with problems.gathering():
            try:
                read(sheet)
            except NoTableError as error:
                without_table.append(error)
    passed_over = [problem for error in without_table for problem in error.problems]
    if len(without_table) == len(sheets):
        raise AlmanacError(*passed_over)
    problems.raise_any()
    for problem in passed_over:
        warn(f"Skipped {problem}")


def standard_input() -> InputFile:
    path = Path("standard input")
    # Python sets it to None if the shell closed it.
    if sys.stdin is None or sys.stdin.closed:
        raise AlmanacError(f"{path}: is closed; pipe something in, or leave out the -")
    try:
        data = sys.stdin.buffer.read(MOST_BYTES + 1)
    except OSError as error:
        raise AlmanacError(f"{path}: cannot be read: {error.strerror}") from None
    return _input_file(path, data)


def _input_file(path: Path, data: bytes) -> InputFile:
    content = unpack(path, data)
    return InputFile(path, content.data, content.is_workbook)
