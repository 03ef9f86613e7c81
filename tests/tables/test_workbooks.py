"""A small workbook can span a huge rectangle. It is refused, and never aborts the program."""

import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from fxalmanac.tables.files import read_input
from fxalmanac.tables.rows import sheets_of
from tests.support import AS_OF, BIN, answer, refusal

CASES = Path(__file__).parent / "cases"


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
@pytest.mark.parametrize("name", ["stray60.ods", "cells-without-r.xlsx"])
def test_a_huge_span_is_refused_under_a_cap_on_memory(name):
    command = [BIN / "fxalmanac", "check", "--as-of", AS_OF, "--prices", CASES / name]
    capped = ["sh", "-c", 'ulimit -v 1500000; exec "$@"', "sh", *command]
    done = subprocess.run(capped, capture_output=True, text=True)
    (line,) = done.stderr.splitlines()
    assert (done.returncode, "20 million cells" in line) == (1, True)


def changed(tmp_path, name, old, new):
    with zipfile.ZipFile(CASES / name) as case, zipfile.ZipFile(tmp_path / name, "w") as copy:
        for part in case.namelist():
            copy.writestr(part, case.read(part).replace(old, new))
    return tmp_path / name


@pytest.mark.parametrize(
    ("name", "far_row"), [("stray60.ods", b"1048000"), ("cells-without-r.xlsx", b"1048576")]
)
def test_the_same_layouts_are_read_when_they_are_small(tmp_path, name, far_row):
    file = changed(tmp_path, name, far_row, b"9")
    assert answer("strikes", "6NH7", "--prices", file)["price"] == "0.58"


def test_the_limit_holds_for_a_sheet_that_would_fit_in_memory(tmp_path):
    file = changed(tmp_path, "stray60.ods", b"1048000", b"340000")
    assert "20 million cells" in refusal("check", "--prices", file)


def test_cells_keep_their_text_and_rows_their_numbers(tmp_path):
    book, texts = openpyxl.Workbook(), [' a, "b"', "two\nlines", "Zürich"]
    for row in (texts, [], [0.1 + 0.2]):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    (sheet,) = sheets_of(read_input(tmp_path / "book.xlsx"))
    assert list(sheet()) == [(1, texts), (2, ["", "", ""]), (3, ["0.3", "", ""])]
