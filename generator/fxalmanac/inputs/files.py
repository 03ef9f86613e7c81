"""Opens a user's file, whatever its packing and encoding. All input is decoded here."""

import codecs
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TextIO

from fxalmanac.errors import AlmanacError, Problems

MOST_BYTES = 100_000_000
MOST_PROBLEMS = 1000
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
# A sheet is loaded as a full rectangle, so one stray far-off cell could take all memory.
MOST_CELLS = 20_000_000
CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "cp950"]
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass
class Source:
    """A file's content, and the problems found in it so far."""

    path: Path
    data: bytes
    is_workbook: bool = False
    problems: Problems = field(default_factory=Problems)

    def text(self) -> TextIO:
        return io.TextIOWrapper(io.BytesIO(self.data), self.encoding, errors="replace", newline="")

    def refuse(self, line: int, cause: object) -> None:
        """Note a problem and carry on, so that one run reports them all."""
        self.problems.append(f"{self.path}, line {line}: {cause}")
        if len(self.problems) == MOST_PROBLEMS:
            raise AlmanacError(*self.problems, f"{self.path}: stopped at {MOST_PROBLEMS} problems")

    @contextmanager
    def reading(self, line: int) -> Iterator[None]:
        """Turn a cell's ValueError into a problem of this line, and go on to the next."""
        try:
            yield
        except AlmanacError as error:
            raise AlmanacError(*self.problems, *error.problems) from None
        except ValueError as error:
            self.refuse(line, error)

    @cached_property
    def encoding(self) -> str:
        for mark, encoding in BYTE_ORDER_MARKS.items():
            if self.data.startswith(mark):
                return encoding
        start = self.data[:200]
        if start.count(0) > len(start) / 4:
            return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        return "utf-8-sig" if _is_utf8(self.data) else _code_page(self.data)


def read_source(path: Path) -> Source:
    try:
        _check_size(path, path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)  # A pipe has no size to ask for.
    except OSError as error:
        raise AlmanacError(f"{path}: cannot be read: {error.strerror}") from None
    _check_size(path, len(data))
    if not data.startswith(b"PK\x03\x04"):
        return Source(path, data, is_workbook=data.startswith(OLD_EXCEL))
    try:
        return _unpack(path, data)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        if isinstance(error, AlmanacError):
            raise
        raise AlmanacError(f"{path}: is not a readable zip or xlsx file: {error}") from None


def _check_size(path: Path, size: int, when: str = "") -> None:
    if size > MOST_BYTES:
        raise AlmanacError(f"{path}: is too large{when}: the limit is {MOST_BYTES // 10**6} MB")


def _unpack(path: Path, data: bytes) -> Source:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [
            member
            for member in archive.infolist()
            if not member.is_dir() and not member.filename.startswith("__MACOSX/")
        ]
        _check_size(path, sum(member.file_size for member in members), " once unzipped")
        if {"xl/workbook.xml", "content.xml"} & set(archive.namelist()):
            for member in members:
                with archive.open(member) as part:
                    _check_sheet_size(path, part.read(4096))
            return Source(path, data, is_workbook=True)
        if len(members) != 1:
            raise AlmanacError(f"{path}: expected one file in the zip, found {len(members)}")
        with archive.open(members[0]) as file:
            return Source(path, file.read(members[0].file_size))


def _check_sheet_size(path: Path, start: bytes) -> None:
    if corner := re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', start):
        columns = sum((letter - 64) * 26**place for place, letter in enumerate(corner[1][::-1]))
        if columns * int(corner[2]) > MOST_CELLS:
            cell = (corner[1] + corner[2]).decode()
            raise AlmanacError(f"{path}: is too large: a sheet reaches cell {cell}")


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    step = 1 << 20
    try:
        for start in range(0, len(data), step):
            decoder.decode(data[start : start + step], final=start + step >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _code_page(data: bytes) -> str:
    """Only free text depends on this guess: dates, codes and prices are ASCII in every page."""
    from charset_normalizer import from_bytes

    first = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, first.start()) + 1 if first else 0
    lines = [line for line in data[start : start + 100_000].splitlines() if not line.isascii()]
    # Accents come a few at a time among plain letters; other scripts come in runs.
    runs = re.findall(rb"[\x80-\xff]+", b" ".join(lines))
    is_latin = all(len(run) <= 3 for run in runs)
    matches = from_bytes(b"\n".join(lines), cp_isolation=CODE_PAGES[: 2 if is_latin else None])
    best = matches.best()
    if best is None:
        return CODE_PAGES[0]
    # A few words say little, so the commonest page wins unless another reads more cleanly.
    clean = {page for m in matches if m.chaos <= best.chaos for page in m.could_be_from_charset}
    return CODE_PAGES[0] if is_latin and CODE_PAGES[0] in clean else best.encoding
