"""Past a limit: one line, and no traceback."""

import re
import zipfile

import openpyxl
import pytest

from fxalmanac.tables.row_problems import RowProblems
from tests.support import cli, ok, overrides, product_file, refusal, write


def one_line(*command):
    (line,) = refusal(*command).splitlines()
    return line


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a = " + "[" * 50_000, "nested too deeply"),
        ("a" + ".a" * 50_000 + " = 1", "nested too deeply"),
        ("rank = " + "9" * 50_000, "number that is too large"),
        ("id = 0x" + "f" * 50_000, "number that is too large"),
        ("rank = 1e" + "9" * 30, "number that is too large"),
        ("#" * 1_000_001, "too large"),
    ],
    ids=range(6),
)
def test_product_files(tmp_path, text, cause):
    write(tmp_path / "p.toml", text)
    assert cause in one_line("check", "--products", tmp_path)


def test_a_product_file_in_a_guessed_code_page_gets_a_warning(tmp_path):
    file = product_file(tmp_path, name='"Dollar néo-zélandais"')
    file.write_bytes(file.read_text(encoding="utf-8").encode("cp1252"))
    assert "read as cp1252" in ok("expiries", "NZD", "--products", tmp_path).stderr


def test_state(tmp_path):
    build = ("generate", "NZD", "--out", tmp_path / "out", "--previous")
    nested = write(tmp_path / "state.json", '{"a":' + "[" * 500_000)
    assert "nested too deeply" in one_line(*build, nested)
    with (
        zipfile.ZipFile(
            tmp_path / "site.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as archive,
        archive.open("data/state.json", "w") as member,
    ):
        for _ in range(101):
            member.write(b" " * 10**6)
    assert "100 MB" in one_line(*build, tmp_path / "site.zip")


def test_a_far_cell_counts_only_if_it_has_a_value(tmp_path):
    book, file = openpyxl.Workbook(), tmp_path / "p.xlsx"
    book.active.append(["date", "product", "settle"])
    book.active.append(["2026-12-18", "NZD", 0.6125])
    book.active["BZ1048576"].number_format = "0.00"
    book.save(file)
    assert "0.6125" in ok("strikes", "6NH7", "--prices", file).stdout
    book.active["BZ1048576"] = 1
    book.save(file)
    assert "BZ1048576. Delete" in one_line("check", "--prices", file)


def test_a_loop_of_links_as_the_folder(tmp_path):
    (tmp_path / "out").symlink_to("out")
    for out in (tmp_path / "out", tmp_path / "out" / "site"):
        assert "loop of links" in one_line("build", "--out", out)


@pytest.mark.parametrize("address", ["https://[bad/", "https://a:b/", "https://:80/"])
def test_an_address_that_is_none(address):
    result = cli("build", "--site-url", address)
    assert (result.exit_code, "is not an address" in result.stderr) == (2, True)


def test_a_flood_of_row_errors_is_cut_off_and_counted():
    problems = RowProblems("p.csv")
    for line in range(1, 1021):
        problems.add(line, "x" * line)
    messages = problems.messages()
    assert (len(messages), problems.count) == (21, 1020)
    assert messages[-1] == "p.csv: 1,000 more rows with other problems"


def test_names_are_limited_and_a_flood_of_errors_is_cut_off():
    assert "limit is 100,000" in cli("show", "-", typed="x\n" * 100_001).stderr
    lines = cli(
        "show", "-", typed="".join(f"x{number}\n" for number in range(500))
    ).stderr.splitlines()
    assert (len(lines), lines[-1]) == (52, "and 450 more")


@pytest.mark.parametrize("style", ["table", "csv", "json", "ics"])
def test_no_control_character_of_a_users_reaches_an_output(tmp_path, style):
    bad = "\x1b[2J\x07\u202e\u2066"
    product_file(tmp_path / "products", name='"Kiwi\\u202e"')
    inputs = (
        *("--overrides", overrides(tmp_path, ("2027-01-15", "closed", f"Storm{bad}"))),
        *("--listing", write(tmp_path / f"chain{bad}.csv", "3ZF7", f"ES{bad}H7")),
        *("--products", tmp_path / "products", "--format", style),
    )
    statement = write(tmp_path / f"mine{bad}", "3ZF7\u202e C0.58\x07", f"3ZF{bad}")
    for command in (["show", "3ZF7\u202e C0.58\x07", f"x{bad}", "1ZH7\x07"], ["agenda", statement]):
        output = cli(*command, *inputs).output
        assert "Storm" in output
        assert not re.search(r"[\x1b\x07\u202e\u2066]|\\u(001b|0007)", output)
