"""The calendars that ring, as a parser that shares no code with ours reads them."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.support import events, ok, overrides, write

CHICAGO = ZoneInfo("America/Chicago")


def rings(event, zone=CHICAGO):
    start = event.dtstart if isinstance(event.dtstart, datetime) else None
    if start is None:
        return [str(event.dtstart + alarm.trigger) for alarm in event.alarm]
    return [
        f"{(start + alarm.trigger).astimezone(zone):%a %Y-%m-%d %H:%M}" for alarm in event.alarm
    ]


@pytest.mark.parametrize(
    ("calendar", "name", "expected"),
    [
        ("nzd", "nzd-2027-01-fri3", "Thu 2027-01-14 09:00"),
        ("nzd-futures", "nzd-2027-06-fut", "Fri 2027-06-11 09:16"),
        ("nzd-futures", "nzd-2027-03-fut", "Fri 2027-03-12 09:16"),  # The clocks change between.
        ("nzd", "nzd-2027-11-fri4", "Wed 2027-11-24 09:00"),  # Before Thanksgiving.
        ("rmb-monthly", "rmb-2027-03", "Thu 2027-03-11 19:00"),  # Friday morning in Beijing.
        ("all-monthly", "all-nzd-2027-03", "Thu 2027-03-04 09:00"),
    ],
)
def test_an_event_rings_at_its_own_time_on_the_business_day_before(
    small_site, calendar, name, expected
):
    plain, twin = (
        events(small_site / "calendars" / folder / f"{calendar}.ics")
        for folder in ("", "reminders")
    )
    assert rings(twin[f"{name}@fxalmanac"]) == [expected]
    assert twin.keys() == plain.keys()
    assert {len(event.alarm) for event in twin.values()} == {1}
    assert {len(event.alarm) for event in plain.values()} == {0}


def test_every_calendar_of_contracts_has_a_twin_within_the_limits(site):
    plain = {path.name for path in (site / "calendars").glob("*.ics")}
    twins = list((site / "calendars/reminders").iterdir())
    assert {path.name for path in twins} == plain - {"holidays.ics"}
    for path in twins:
        content = path.read_bytes()
        assert len(content) < 1_000_000
        assert content.count(b"BEGIN:VALARM") == content.count(b"BEGIN:VEVENT") < 1000


def test_a_reminder_follows_a_correction(tmp_path):
    def build(*options):
        out = ("--out", tmp_path / "out", "--years", "1", "--as-of", "2027-01-04")
        ok("generate", "NZD", *out, *options)
        return [
            events(tmp_path / f"out/docs/calendars/{each}nzd.ics") for each in ("", "reminders/")
        ]

    moved, after_a_holiday, withdrawn = (f"nzd-2027-01-fri{week}@fxalmanac" for week in (3, 4, 5))
    plain, twin = build()
    days = overrides(
        tmp_path, ("2027-01-15", "closed", "Storm"), ("2027-01-21", "holiday", "Feast")
    )
    listing = write(tmp_path / "chain.csv", "contract,listed", "5ZF7,no")
    new_plain, new_twin = build("--overrides", days, "--listing", listing)
    assert rings(new_twin[moved]) == ["Thu 2027-01-14 09:00"]
    assert rings(new_twin[after_a_holiday]) == ["Wed 2027-01-20 09:00"]
    assert (new_twin[withdrawn].status, rings(new_twin[withdrawn])) == ("CANCELLED", [])
    for uid in (moved, after_a_holiday, withdrawn):
        assert new_twin[uid].sequence > twin[uid].sequence
    assert new_plain[after_a_holiday] == plain[after_a_holiday]


def test_a_snapshot_has_no_hint_to_refresh(small_site):
    assert "REFRESH-INTERVAL" in (small_site / "calendars/nzd.ics").read_text(encoding="utf-8")
    snapshot = ok("expiries", "NZD", "--format", "ics").stdout
    assert ("REFRESH-INTERVAL" in snapshot, "X-PUBLISHED-TTL" in snapshot) == (False, False)
