"""What a desk's scripts ask."""

import csv
from collections import Counter

import pytest

import fxalmanac as fx
from tests.support import AS_OF, answer, cli, events, ok, write


def test_listed_gives_as_many_of_each_series_as_the_chapter_lists_at_once():
    found = answer("expiries", "NZD", "ZAR", "--listed")
    kinds = Counter((row["product"], row["kind"]) for row in found)
    assert kinds == {
        ("NZD", "quarterly"): 4,
        ("NZD", "serial"): 3,
        ("NZD", "weekly"): 4,
        ("ZAR", "monthly"): 12,
        ("ZAR", "weekly"): 4,
    }


def test_listed_on_a_past_day_has_the_far_months_and_none_that_did_not_yet_exist():
    day = {"as_of": "2024-03-12"}
    listed, next_quarter = (
        set(fx.expiries("EUR", "JPY", listed=each, **day)) for each in (True, False)
    )
    assert (len(next_quarter - listed), len(listed - next_quarter)) == (90, 26)
    assert all(str(o.first_trade_date) <= "2024-03-12" <= str(o.last_trade_date) for o in listed)


def test_listed_does_not_guess_where_first_days_are_not_on_file(tmp_path):
    result = ok("expiries", "PLN", "--listed", "--format", "json")
    assert (result.stdout, "PLN: first trading days are not on file" in result.stderr) == (
        "[]\n",
        True,
    )
    listing = write(tmp_path / "chain.csv", "PLZH7")
    assert [row["id"] for row in answer("expiries", "PLN", "--listed", "--listing", listing)] == [
        "PLN-2027-03"
    ]


def test_listed_combines_with_a_range_and_a_kind():
    found = answer(
        "expiries", "NZD", "--listed", "--no-weeklies", "--from", "2027-04", "--to", "2027-06"
    )
    assert [row["id"] for row in found] == ["NZD-2027-04", "NZD-2027-06"]


@pytest.mark.parametrize(
    ("command", "status"),
    [
        ("expiries NZD --to +2d", 0),
        ("expiries NZD --listed --to +0d", 0),
        ("expiries NZD --to +3d", 3),  # Thursday the 24th.
        ("expiries NZD --from 2027-01-08 --to +0d", 3),
        ("futures NZD --from 2027-03-12 --to +2d", 0),
        ("futures NZD --from 2027-03-12 --to +3d", 3),
        ("agenda - --to +45d", 0),
        ("agenda - --to +46d", 3),
        ("expiries NZD --to 3d", 2),
        ("expiries NZD --to +99999d", 1),
    ],
)
def test_an_alert_is_one_line(command, status):
    assert cli(*command.split(), "--exit-code", typed="EUUG7").exit_code == status
    assert cli(*command.split(), typed="EUUG7").exit_code == status % 3


def test_the_api_takes_a_span_too():
    assert [option.id for option in fx.expiries("NZD", end="+3d", as_of=AS_OF)] == [
        "NZD-2026-12-FRI4"
    ]


@pytest.mark.parametrize(
    ("command", "times"),
    [
        ("expiries EUR --no-weeklies --to 2027-01", ["2027-01-08 15:00"]),
        ("futures EUR", ["2027-03-15 14:16"]),
        ("show EUUN7", ["2027-07-09 15:00"]),
        ("agenda -", ["2027-03-15 14:16", ""]),
    ],
)
def test_a_zone_adds_a_last_column_and_leaves_the_others(command, times):
    plain, zoned = (
        list(
            csv.reader(
                cli(*command.split(), "--format", "csv", *zone, typed="6EH7").stdout.splitlines()
            )
        )
        for zone in ([], ["--tz", "London"])
    )
    assert [row[:-1] for row in zoned] == plain
    assert [row[-1] for row in zoned] == ["local_time", *times]
    assert answer("show", "EUUN7", "--tz", "Tokyo")[0]["local_time"] == "2027-07-09 23:00"


def test_together_gives_one_event_and_one_alarm_for_each_instant(tmp_path):
    desk = ("expiries", "majors", "ZAR", "NZD")
    calendar = ok(*desk, "--format", "ics", "--together", "--remind", "1h").stdout_bytes
    (tmp_path / "desk.ics").write_bytes(calendar)
    found = events(tmp_path / "desk.ics").values()
    instants = sorted({row["expires_at"] for row in answer(*desk)})
    assert sorted(f"{event.dtstart:%Y-%m-%dT%H:%M:%SZ}" for event in found) == instants
    assert {len(event.alarm) for event in found} == {1}
    assert cli(*desk, "--together").exit_code == 2


def test_an_agenda_that_is_cut_off_does_not_say_that_nothing_is_to_come():
    assert cli("agenda", "-", "--to", "+3d", typed="EUUG7").stdout == "Nothing comes by that day.\n"
