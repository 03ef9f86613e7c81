"""Opens a workbook (xlsx, xls or ODS), and refuses one that spans too many cells."""

import marshal
import os
import re
import subprocess
import sys
from pathlib import Path
from threading import Event, Thread
from typing import NamedTuple
from zipfile import ZipFile

from fxalmanac.errors import AlmanacError
from fxalmanac.tables import workbook_process
from fxalmanac.tables.progress import SECONDS_BETWEEN_UPDATES, Progress
from fxalmanac.tables.workbook_process import MOST_CELLS, TOO_LARGE_STATUS

FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c\b[^<>]*?\sr=["']([A-Z]{1,9})(\d{1,12})["'][^<>]*+(?<!/)>(?!</)"""
)
OUT_OF_MEMORY = re.compile(r"memory allocation|MemoryError|capacity overflow")
ADVICE = "Delete the stray ones, or save the table as CSV"


class Workbook(NamedTuple):
    """Each sheet by name, as CSV in UTF-8. If there is a `problem`, later ones were not read."""

    sheets: dict[str, bytes]
    problem: str


def open_workbook(path: Path, data: bytes, most_bytes: int, progress: Progress) -> Workbook:
    """Convert the workbook in another process, which a huge sheet may kill."""
    finished = Event()

    def count_seconds() -> None:
        while not finished.wait(SECONDS_BETWEEN_UPDATES):
            progress.advance(SECONDS_BETWEEN_UPDATES)
        progress.clear()

    counter = Thread(target=count_seconds, daemon=True)
    counter.start()
    try:
        # -P keeps the script's own folder off the path, where it would shadow standard modules.
        process = subprocess.run(
            [sys.executable, "-P", workbook_process.__file__, str(most_bytes)],
            input=data,
            capture_output=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
    except OSError as error:
        raise AlmanacError(f"{path}: the workbook reader did not start: {error}") from None
    finally:
        finished.set()
        counter.join()

    if process.returncode == 0:
        return Workbook(*marshal.loads(process.stdout))
    complaint = process.stderr.decode(errors="replace").strip()
    if process.returncode == TOO_LARGE_STATUS or OUT_OF_MEMORY.search(complaint):
        raise AlmanacError(
            f"{path}: is too large: the limits for a workbook are {most_bytes // 10**6} MB of text "
            f"and {MOST_CELLS // 10**6} million cells, counting the empty ones between its "
            f"values. {ADVICE}"
        )
    last_line = complaint.rpartition("\n")[2]
    return Workbook({}, last_line or f"its reader stopped with status {process.returncode}")


def check_stated_cells(path: Path, archive: ZipFile) -> None:
    """Most xlsx files give each cell's address, so a refusal can name the far-off one."""
    for member in archive.infolist():
        with archive.open(member) as part:
            _check_sheet_size(path, part.read(member.file_size))


def _check_sheet_size(path: Path, part: bytes) -> None:
    """Measure a sheet by the cells that hold something, since its stated size may be wrong."""
    columns, last_row = set(), 0
    for cell in FILLED_CELL.finditer(part):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    last = max(columns, key=lambda letters: (len(letters), letters), default=b"")
    width = 0
    for letter in last:
        width = width * 26 + letter - ord("A") + 1
    if width * last_row > MOST_CELLS:
        raise AlmanacError(
            f"{path}: is too large: a sheet's values reach as far as {last.decode()}{last_row}. "
            f"{ADVICE}"
        )
