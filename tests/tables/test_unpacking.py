"""Any input may be compressed, and standard input takes all that a file does."""

import gzip
import io
import sys
import tracemalloc
import zipfile

import openpyxl
import pytest

from fxalmanac.errors import AlmanacError
from fxalmanac.tables.files import read_input, standard_input
from fxalmanac.tables.rows import ways_to_split
from tests.support import answer, cli, refusal

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd


def zipped(data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("inside", data)
    return packed.getvalue()


PACKERS = {
    "gz": gzip.compress,
    "zst": zstd.compress,
    "zip": zipped,
    "zstd": lambda data: zstd.compress(data[:5]) + zstd.compress(data[5:]),
    "ZIP": lambda data: zipped(zstd.compress(data)),
}


@pytest.mark.parametrize("suffix", PACKERS)
def test_every_kind_of_input_may_be_packed(tmp_path, suffix):
    pack, file = PACKERS[suffix], tmp_path / f"NZDUSD.csv.{suffix}"
    file.write_bytes(pack(b"date,close\n2026-12-18,0.6"))
    assert answer("strikes", "6NH7", "--prices", file)["price"] == "0.6"
    file.write_bytes(pack(b"date,status,reason\n2027-01-15,closed,Storm"))
    assert "Storm" in answer("show", "3ZF7", "--overrides", file)[0]["notes"]
    file.write_bytes(pack(b"EUUG7\n"))
    assert [row["contract"] for row in answer("verify", file)] == ["EUR-2027-02"]
    assert "EUR-2027-02" in cli("show", "-", typed=file.read_bytes()).stdout


def test_standard_input_may_be_a_workbook(monkeypatch):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["EUUG7", 2])
    book.save(saved)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(saved.getvalue())))
    (sheet,) = ways_to_split(*standard_input().sheets(print))
    assert list(sheet()) == [(1, ["EUUG7", "2"])]


def test_a_closed_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", None)
    with pytest.raises(AlmanacError, match="standard input: is closed"):
        standard_input()


@pytest.mark.parametrize(("pack", "name"), [(gzip.compress, "gzip"), (zstd.compress, "zstd")])
def test_a_download_that_was_cut_off_is_refused(tmp_path, pack, name):
    (tmp_path / "p").write_bytes(pack(b"date,product,settle\n2026-12-18,NZD,0.6")[:-6])
    assert f"not a readable {name} file" in refusal("check", "--prices", tmp_path / "p")


@pytest.mark.parametrize("pack", [gzip.compress, zstd.compress])
def test_no_more_than_the_limit_is_unpacked(tmp_path, pack):
    (tmp_path / "p").write_bytes(pack(b"0" * 10**7) * 100)
    tracemalloc.start()
    with pytest.raises(AlmanacError, match="once unpacked: the limit is 100 MB"):
        read_input(tmp_path / "p")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 350_000_000


def test_endless_layers_are_refused(tmp_path):
    data = b"EUUG7"
    for _ in range(4):
        data = gzip.compress(data)
    (tmp_path / "p").write_bytes(data)
    assert "more than 3 times" in refusal("verify", tmp_path / "p")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"%PDF-1.7\n6EH7", "is a PDF"),
        (b"\x89PNG\r\n 6EH7", "is an image"),
        (b"\xff\xd8\xff\xe0 6EH7", "is an image"),
        (gzip.compress(b"DBN\x02 6EH7"), "Databento"),
        (b"PAR1\x15 6EH7", "Parquet"),
        (bytes(range(256)) * 4 + b" 6EH7", "is not text"),
    ],
    ids=range(6),
)
@pytest.mark.parametrize("command", [["agenda"], ["verify"], ["check", "--prices"]])
def test_a_file_that_is_not_text_is_refused_by_what_it_is(tmp_path, command, content, said):
    (tmp_path / "file").write_bytes(content)
    assert said in refusal(*command, tmp_path / "file")
