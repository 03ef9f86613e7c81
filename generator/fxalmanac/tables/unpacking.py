"""Takes a user's file out of gzip, zstd and zip, within the limit on its size."""

import codecs
import io
import re
import sys
import zipfile
import zlib
from pathlib import Path
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.tables.not_text import why_not_text
from fxalmanac.tables.workbooks import check_stated_cells

MOST_BYTES = 100_000_000
# Enough for a compressed file in a zip, or the other way round. An archive can contain itself.
MOST_LAYERS = 3

GZIP = b"\x1f\x8b"
# A frame of data, or one of the frames of notes that some compressors put first.
ZSTD = re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18")
ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
WORKBOOK_PARTS = {"xl/workbook.xml", "content.xml"}
WORD_PART = "word/document.xml"
PACKING_SUFFIXES = {".gz", ".zst", ".zstd", ".zip"}


class Content(NamedTuple):
    data: bytes
    is_workbook: bool = False


def unpack(path: Path, data: bytes) -> Content:
    """The text or workbook inside `data`. Its first bytes tell how it is packed, not its name."""
    check_size(path, len(data))
    for _ in range(MOST_LAYERS + 1):
        if data.startswith(GZIP):
            data = _from_gzip(path, data)
        elif ZSTD.match(data):
            data = _from_zstd(path, data)
        elif data.startswith(ZIP):
            content = _from_zip(path, data)
            if content.is_workbook:
                return content
            data = content.data
        elif data.startswith(OLD_EXCEL):
            return Content(data, is_workbook=True)
        elif advice := why_not_text(data):
            raise AlmanacError(f"{path}: {advice}")
        else:
            return Content(data)
        check_size(path, len(data), " once unpacked")
    raise AlmanacError(f"{path}: is packed more than {MOST_LAYERS} times over; unpack it first")


def unpacked_stem(path: Path) -> str:
    """The name without its extensions: "prices" for prices.csv.gz."""
    if path.suffix.lower() in PACKING_SUFFIXES:
        return Path(path.stem).stem
    return path.stem


def check_size(path: Path, size: int, when: str = "") -> None:
    if size > MOST_BYTES:
        raise AlmanacError(f"{path}: is too large{when}: the limit is {MOST_BYTES // 10**6} MB")


def _from_gzip(path: Path, data: bytes) -> bytes:
    import gzip

    try:
        with gzip.open(io.BytesIO(data)) as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise AlmanacError(f"{path}: is not a readable gzip file: {error}") from None


def _from_zstd(path: Path, data: bytes) -> bytes:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd

    try:
        with zstd.ZstdFile(io.BytesIO(data)) as file:
            return file.read(MOST_BYTES + 1)
    except (zstd.ZstdError, EOFError) as error:
        raise AlmanacError(f"{path}: is not a readable zstd file: {error}") from None


def _from_zip(path: Path, data: bytes) -> Content:
    """The one file in a zip, or the zip itself if it is a workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [
                member
                for member in archive.infolist()
                if not member.is_dir() and not member.filename.startswith("__MACOSX/")
            ]
            check_size(path, sum(member.file_size for member in members), " once unzipped")
            if WORKBOOK_PARTS.intersection(archive.namelist()):
                check_stated_cells(path, archive)
                return Content(_in_utf8(archive) or data, is_workbook=True)
            if WORD_PART in archive.namelist():
                raise AlmanacError(f"{path}: is a Word document. Copy its text into a text file.")
            if len(members) != 1:
                raise AlmanacError(f"{path}: expected one file in the zip, found {len(members)}")
            with archive.open(members[0]) as file:
                return Content(file.read(members[0].file_size))
    except AlmanacError:
        raise  # It is a ValueError too, and already names its cause.
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise AlmanacError(f"{path}: is not a readable zip or xlsx file: {error}") from None


def _in_utf8(workbook: zipfile.ZipFile) -> bytes | None:
    """MetaTrader writes a workbook's parts in UTF-16, which our reader does not take."""
    marks = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)

    def is_utf16(name: str) -> bool:
        with workbook.open(name) as part:
            return part.read(2) in marks

    if not any(map(is_utf16, workbook.namelist())):
        return None
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as archive:
        for member in workbook.infolist():
            with workbook.open(member) as part:
                content = part.read(member.file_size)
            if content.startswith(marks):
                content = re.sub(r"^<\?xml[^>]*>", "", content.decode("utf-16")).encode()
            archive.writestr(member.filename, content)
    return copy.getvalue()
