"""A long read shows its progress, on a terminal only."""

import io
import sys
from itertools import count
from pathlib import Path

import pytest

from fxalmanac.tables import progress
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.rows import ways_to_split


class Terminal(io.StringIO):
    def isatty(self):
        return True


def read(monkeypatch, stderr, seconds_a_chunk, rows=None):
    clock = count(step=seconds_a_chunk)
    monkeypatch.setattr(progress, "monotonic", lambda: next(clock))
    monkeypatch.setattr(sys, "stderr", stderr)
    sheet = ways_to_split(InputFile(Path("big.csv"), b"EUUG7,1\n" * 10_000))[0]
    for line, _ in sheet():
        if line == rows:
            break
    return stderr.getvalue()


@pytest.mark.parametrize("rows", [None, 5000])
def test_a_long_read_shows_progress_and_then_clears_it(monkeypatch, rows):
    first, *_, blank, end = read(monkeypatch, Terminal(), 1, rows).split("\r")
    assert first == "Reading big.csv: 20%"
    assert (blank.isspace(), end) == (True, "")


def test_a_short_read_shows_nothing(monkeypatch):
    assert read(monkeypatch, Terminal(), 0.01) == ""


def test_nothing_is_written_to_a_pipe_or_a_log(monkeypatch):
    assert read(monkeypatch, io.StringIO(), 1) == ""
