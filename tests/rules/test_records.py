"""The rules against exchange and broker records, and against the answer files."""

import pytest

from tests.answers import answers
from tests.support import ROOT, answer, rows

REFERENCE = ROOT / "tests" / "reference"


@pytest.mark.parametrize("product", ["NZD", "RMB", "EUR", "CHF"])
def test_every_recorded_option_matches_in_each_column_that_it_states(product):
    options = answer("expiries", product, "--from", "2017-06-10", "--to", "2027-12-31")
    records = [row for row in rows(REFERENCE / "options.csv") if row["product"] == product]
    assert records
    for record in records:
        stated = {name: value for name, value in record.items() if value and name != "source"}
        assert any(stated.items() <= option.items() for option in options), record


def test_every_recorded_future():
    futures = answer("futures", "--from", "2013-01-01", "--to", "2026-12-31")
    days = {(f["product"], f["contract_month"]): f["last_trade_date"] for f in futures}
    for record in rows(REFERENCE / "futures.csv"):
        assert days[record["product"], record["contract_month"]] == record["last_trade_date"]


@pytest.mark.parametrize("product", ["NZD", "ZAR", "CZK", "HUF"])
def test_the_friday_schedule_of_2013_to_2015(product):
    options = answer("expiries", product, "--from", "2013-01-01", "--to", "2015-12-31")
    ours = [(o["last_trade_date"], o["kind"] == "weekly") for o in options]
    records = rows(REFERENCE / "friday-schedule.csv")
    assert ours == [(row["last_trade_date"], row["kind"] == "weekly") for row in records]


def test_nothing_has_changed_since_the_answer_files_were_made():
    for path, text in answers().items():
        expected = path.read_text(encoding="utf-8").splitlines()
        assert text.splitlines() == expected, "if this is meant, run `make answers`"
