"""The rules against exchange and broker records, and against the answer files."""

import json

import pytest

import fxalmanac as fx
from fxalmanac.records import RECORDS
from tests.answers import answers
from tests.support import answer, cli, ok, rows, write


def test_every_record_is_covered_and_agrees():
    found = answer("verify")
    assert [row for row in found if row["result"] != "agrees"] == []
    assert {row["contract"] for row in found} >= {
        r["contract"] for r in rows(RECORDS / "futures.csv")
    }


def test_every_recorded_option_matches_in_each_column_that_it_states():
    almanac = fx.Almanac()
    for record in rows(RECORDS / "options.csv"):
        name = record["contract"]
        if "-" not in name:
            name = name[:-1] + next(
                str(y)
                for y in range(int(record["last_trade_date"][:4]), 2099)
                if str(y)[3] == name[-1]
            )
        option = almanac.lookup(name)[0]
        assert (option.kind, str(option.last_trade_date)) == (
            record["kind"],
            record["last_trade_date"],
        )
        assert record["underlying"] in ("", option.underlying_month)
        assert record["first_trade_date"] in ("", str(option.first_trade_date))
        assert record["expires_at"] in ("", f"{option.expires_at:%Y-%m-%dT%H:%M:%SZ}")


@pytest.mark.parametrize("product", ["NZD", "ZAR", "CZK", "HUF"])
def test_the_friday_schedule_of_2013_to_2015_has_no_other_option(product):
    options = answer("expiries", product, "--from", "2013", "--to", "2015")
    records = [
        r for r in rows(RECORDS / "friday-schedule.csv") if r["contract"].startswith(product)
    ]
    assert [(o["id"], o["last_trade_date"]) for o in options] == [
        (record["contract"], record["last_trade_date"]) for record in records
    ]


def test_nothing_has_changed_since_the_answer_files_were_made():
    for path, text in answers().items():
        expected = path.read_text(encoding="utf-8").splitlines()
        assert text.splitlines() == expected, "if this is meant, run `make answers`"


def test_verify_compares_delivery_days(tmp_path):
    assert sum(bool(row["delivery_date"]) for row in rows(RECORDS / "futures.csv")) == 48
    listing = write(
        tmp_path / "l.csv", "contract,Delivery Date", "6ZM7,2027-06-16", "6JH8,2028-03-15"
    )
    result = cli("verify", listing, "--format", "json")
    rand, yen = json.loads(result.stdout)
    assert (result.exit_code, yen["result"]) == (3, "agrees")
    assert rand["differences"][0].startswith("Delivery: listed 2027-06-16, ours 2027-06-17.")
    assert "not followed on the delivery" in ok("show", "6ZM7", "--listing", listing).stderr


def test_a_futures_record_does_not_vouch_for_its_options():
    assert "Not checked" in ok("show", "PLN-2027-03").stdout
    assert "Not checked" not in ok("show", "PLN-2027-03-FUT").stdout
    assert "for these futures" in ok("show", "PLNEUR-2027-03-FUT").stdout
