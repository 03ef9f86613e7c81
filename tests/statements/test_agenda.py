import json
from datetime import timedelta

import openpyxl
import pytest

import fxalmanac as fx
from tests.support import AS_OF, STATEMENTS, answer, cli, events, ok, refusal, write

EURO = [
    ("2027-02-05", "option-ends", "EUR-2027-02"),
    ("2027-03-15", "future-ends", "EUR-2027-03-FUT"),
    ("2027-03-17", "delivery", "EUR-2027-03-FUT"),
]


def coming(*files):
    return [(row["day"], row["event"], row["contract"]) for row in answer("agenda", *files)]


@pytest.mark.parametrize(
    "name", [path.name for path in sorted(STATEMENTS.iterdir()) if "tastytrade" not in path.name]
)
def test_each_brokers_layout_gives_the_same_agenda(name):
    assert coming(STATEMENTS / name) == EURO
    assert "could not read" not in ok("agenda", STATEMENTS / name).stderr


@pytest.mark.parametrize(
    ("name", "contracts"),
    [
        ("tastytrade-positions.csv", {"CAD-2027-02", "CAD-2027-03-FUT"}),
        ("tastytrade-future-trade.csv", {"NZD-2027-03-FUT"}),
        ("tastytrade-far-east.csv", {"EUR-2027-01-FRI3", "EUR-2027-03-FUT"}),
    ],
)
def test_tastytrades_layouts(name, contracts):
    assert {contract for _, _, contract in coming(STATEMENTS / name)} == contracts


def test_a_warning_has_its_line_and_words_and_the_summary_counts_the_rows(tmp_path):
    rows = ("Symbol,Qty", "EUUG7,1", "EUUZ6,1", "ESH7,1", "GPUH7 C1.36,1", "GPUH7 C1.36,2")
    file = write(tmp_path / "statement", *rows)
    warning, counts, found = ok("agenda", file).stderr.splitlines()
    assert warning == (
        f"Warning: {file}, line 5: could not read 'GPUH7 C1.36'. It may be a mistyped symbol. "
        "Also on line 6."
    )
    assert counts == "Rows: 2 ours, 1 of other markets, 2 not understood."
    assert found.startswith("Found 2 contracts; 1 had already ended. Quantities are not netted")


def test_a_file_with_no_contract_is_refused_alone_and_does_not_stop_others(tmp_path):
    shares = write(tmp_path / "shares", "Symbol", "AAPL")
    assert "shares: names no FX option or future" in refusal("agenda", shares)
    both = (shares, write(tmp_path / "futures", "EUUG7"))
    assert coming(*both) == EURO
    assert "shares: names no FX option or future" in ok("agenda", *both).stderr


def test_a_future_in_its_last_week_is_not_taken_for_its_option(tmp_path):
    file = write(tmp_path / "statement", "Type,Symbol,Cycle,Code", "Future,6NH7,Quarterly,C")
    assert coming(file, "--as-of", "2027-03-08")[0] == (
        "2027-03-15",
        "future-ends",
        "NZD-2027-03-FUT",
    )


def test_a_futures_row_mentions_its_spot_month_limit(tmp_path):
    file = write(tmp_path / "statement", "6ZH7", "6EH7")
    notes = {row["contract"]: row["notes"] for row in answer("agenda", file) if row["at"]}
    assert notes["EUR-2027-03-FUT"] == ""
    assert "limit: 20,000 contracts net, from Fri 5 Mar 2027" in notes["ZAR-2027-03-FUT"]
    assert "Spot-month limit" in ok("agenda", file).stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[" * 500_000, "nested too deeply"),
        ("<a>" * 500_000, "nested too deeply"),
        ("<table><tr>" * 500_000, "nested too deeply"),
        ("<a>" + "<b " * 500_000, "never ends"),
        ("6EH7 " * 500_000, "over 131,072 characters"),
        ('["' + "6EH7 " * 500_000 + '"]', "too long"),
    ],
    ids=range(6),
)
def test_a_statement_past_a_limit_is_refused_in_one_line(tmp_path, text, cause):
    (line,) = refusal("agenda", write(tmp_path / "statement", text)).splitlines()
    assert cause in line


def test_a_future_that_has_ended_is_still_delivered(tmp_path):
    file = write(tmp_path / "statement", "6EH7")
    assert coming(file, "--as-of", "2027-03-16") == EURO[2:]


def test_a_workbook_standard_input_and_several_files(tmp_path):
    book = openpyxl.Workbook()
    book.create_sheet().append([1, "Long EUUG7 P1120"])
    book.save(tmp_path / "book.xlsx")
    result = cli("agenda", tmp_path / "book.xlsx", "-", "--format", "json", typed="/6EH27")
    assert [row["names"] for row in json.loads(result.stdout)][1] == ["EUUG7 P1120", "/6EH27"]


def test_the_calendar_and_the_api_give_the_same(tmp_path):
    file = STATEMENTS / "ib-activity.csv"
    content = ok("agenda", file, "--format", "ics", "--remind", "1d").stdout_bytes
    assert fx.agenda_calendar(file, remind="1d", as_of=AS_OF) == content
    assert [(str(e.day), e.event, e.contract) for e in fx.agenda(file, as_of=AS_OF)] == EURO
    (tmp_path / "mine.ics").write_bytes(content)
    found = events(tmp_path / "mine.ics")
    assert [str(event.dtstart)[:10] for event in found.values()] == [day for day, _, _ in EURO]
    assert all(
        [alarm.trigger for alarm in event.alarm] == [timedelta(-1)] for event in found.values()
    )
