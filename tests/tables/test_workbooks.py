"""A small workbook can span a huge rectangle. It is refused, and never aborts the program."""

import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from fxalmanac.tables.files import read_input
from fxalmanac.tables.rows import ways_to_split
from tests.support import AS_OF, BIN, answer, ok, refusal, workbook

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
    (sheet,) = ways_to_split(*read_input(tmp_path / "book.xlsx").sheets(print))
    assert list(sheet()) == [(1, texts), (2, ["", "", ""]), (3, ["0.3", "", ""])]


OVERRIDE, NOTES = ["date", "status", "reason"], [["Kept by the desk"], ["Ask first", "please"]]


def test_a_closure_on_any_sheet_counts_and_a_sheet_of_notes_is_named(tmp_path):
    book = workbook(
        tmp_path / "book.xlsx",
        Notes=NOTES,
        Old=[OVERRIDE, ["2026-11-20", "closed", "Storm"]],
        Empty=[],
        New=[OVERRIDE, ["2027-01-15", "closed", "Flood"]],
    )
    assert answer("show", "3ZF7", "--overrides", book)[0]["last_trade_date"] == "2027-01-19"
    (warning,) = ok("check", "--overrides", book).stderr.splitlines()[:1]
    assert f"Skipped {book}, sheet 'Notes', line 1: no column for" in warning


def test_a_bad_row_of_a_later_sheet_is_refused_by_its_sheet_and_line(tmp_path):
    good, bad = ["2027-01-15", "closed", "Storm"], ["2027-01-22", "shut", "Storm"]
    book = workbook(tmp_path / "book.xlsx", One=[OVERRIDE, good], Two=[OVERRIDE, bad])
    assert "sheet 'Two', line 2: unknown status" in refusal("check", "--overrides", book)
    assert "no column for" in refusal("check", "--overrides", workbook(book, A=NOTES, B=NOTES))


@pytest.mark.parametrize("option", [["--prices"], ["--prices-for", "NZD/USD"]])
def test_each_sheet_of_prices_is_read_as_its_own_name_says(tmp_path, option):
    book = workbook(
        tmp_path / "NZDUSD.xlsx",
        November=[["date", "close"], ["2026-11-30", 0.58]],
        December=[["date", "close"], ["2026-12-18", 0.61]],
        AUDUSD=[["date", "close"], ["2026-12-18", 0.66]],
    )
    prices = [answer("strikes", name, *option, book)["price"] for name in ("NZD", "AUD")]
    assert prices == ["0.61", "0.66"]


def test_each_sheet_of_a_listing_is_read_with_or_without_a_header(tmp_path):
    table = [["contract", "last_trade_date"], ["3ZF7", "2027-01-15"]]
    book = workbook(tmp_path / "book.xlsx", Table=table, List=[["EUUG7"]], Notes=NOTES)
    assert [row["contract"] for row in answer("verify", book)] == [
        "NZD-2027-01-FRI3",
        "EUR-2027-02",
    ]
    assert "sheet 'Notes'" in ok("verify", book).stderr


def test_a_sheet_of_prices_that_is_refused_leaves_none_behind(tmp_path):
    bars = [[f"2026-12-18 {hour}:00", 0.6 + hour / 1000] for hour in range(10, 16)]
    daily = [["date", "close"], ["2026-12-17", 0.58]]
    book = workbook(tmp_path / "NZDUSD.xlsx", Daily=daily, Hourly=[daily[0], *bars])
    assert answer("strikes", "NZD", "--prices", book)["price"] == "0.58"
    assert "intraday" in ok("check", "--prices", book).stderr
