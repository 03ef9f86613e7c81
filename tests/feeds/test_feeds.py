"""The default build's calendars, read by two parsers that share no code with icalendar."""

import json
import re
import shutil
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fxalmanac.feeds import ics
from fxalmanac.feeds.events import Event, contract_event
from fxalmanac.feeds.revisions import Revision, most_bytes
from fxalmanac.market import open_market
from fxalmanac.publish import state
from fxalmanac.publish.project import assemble
from tests.support import AS_OF, CROSSES, MAJORS, PRODUCTS, ROOT, events, overrides, process, rows

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def feeds(site):
    return {path.name: events(path) for path in (site / "calendars").glob("*.ics")}


def read_with_ical(site, feeds):
    def text(start):
        return (
            f"{start.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
            if isinstance(start, datetime)
            else str(start)
        )

    return {name: {uid: text(e.dtstart) for uid, e in feed.items()} for name, feed in feeds.items()}


def read_with_ical_js(site, feeds):
    if not shutil.which("node") or not (ROOT / "node_modules" / "ical.js").exists():
        pytest.skip("ical.js needs Node.js and npm; with them, `make test` installs it")
    files = [site / "calendars" / name for name in feeds]
    return json.loads(process("node", HERE / "read_feeds.cjs", *files).stdout)


def starts(records, field="expires_at", suffix=""):
    return {f"{r['id'].lower()}{suffix}@fxalmanac": r[field] for r in records if r[field]}


def complete_to(site, name):
    """How far the site says that a feed reaches."""
    page = (site / "subscribe.html").read_text(encoding="utf-8")
    _, said, after = (
        page.split(f'data-feed="calendars/{name}"')[1].split("</p>")[0].partition("up to ")
    )
    return after[:10] if said else "9999"


@pytest.mark.parametrize("read", [read_with_ical, read_with_ical_js])
def test_every_instant_of_every_feed_is_that_of_the_data_files(site, feeds, read):
    found = read(site, feeds)
    options = json.loads((site / "data/expiries.json").read_bytes())["expiries"]
    futures = rows(site / "data/futures.csv")

    def reached(name, records):
        last = complete_to(site, name)
        return [r for r in records if r["kind"] != "weekly" or r["last_trade_date"] <= last]

    for product in PRODUCTS:
        name = product.lower()
        own, own_futures = ([r for r in rs if r["product"] == product] for rs in (options, futures))
        assert found.pop(f"{name}.ics") == starts(reached(f"{name}.ics", own))
        assert found.pop(f"{name}-monthly.ics") == starts(r for r in own if r["kind"] != "weekly")
        spot_limits = starts(own_futures, "spot_limit_from", "-spot-limit")
        assert found.pop(f"{name}-futures.ics") == starts(own_futures) | spot_limits
    instants = {
        option["expires_at"]
        for option in reached("all.ics", options)
        if option["kind"] != "weekly" or option["last_trade_date"] >= AS_OF
    }
    assert complete_to(site, "all.ics") >= "2028-06-21"
    assert sorted(found.pop("all.ics").values()) == sorted(instants)
    monthlies = {option["expires_at"] for option in options if option["kind"] != "weekly"}
    assert sorted(found.pop("all-monthly.ics").values()) == sorted(monthlies)
    for name, products in (("all", PRODUCTS), ("majors", MAJORS), ("crosses", CROSSES)):
        own = [future for future in futures if future["product"] in products]
        days = {future[field] for future in own for field in ("expires_at", "spot_limit_from")}
        assert sorted(found.pop(f"{name}-futures.ics").values()) == sorted(days - {""})
    for name, products in (("majors", MAJORS), ("crosses", CROSSES)):
        own = [option for option in options if option["product"] in products]
        coming = {
            o["expires_at"] for o in reached(f"{name}.ics", own) if o["last_trade_date"] >= AS_OF
        }
        assert coming <= set(found.pop(f"{name}.ics").values())
        monthlies = {option["expires_at"] for option in own if option["kind"] != "weekly"}
        assert sorted(found.pop(f"{name}-monthly.ics").values()) == sorted(monthlies)
    holidays = set(found.pop("holidays.ics").values())
    assert {day[5:] for day in holidays if day.startswith("2027")} == {
        *("01-01", "01-18", "02-15", "03-26", "05-31", "06-18", "07-05", "09-06", "11-25", "12-24")
    }
    assert not found


def test_feeds_keep_to_the_format_and_to_googles_limits(site):
    for path in (site / "calendars").rglob("*.ics"):
        content = path.read_bytes()
        assert len(content) < 1_000_000
        assert content.count(b"BEGIN:VEVENT") < 1000
        assert max(map(len, content.split(b"\r\n"))) <= 75
        assert b"VTIMEZONE" not in content
        head = content.partition(b"BEGIN:VEVENT")[0].decode()
        for key in ("NAME:", "X-WR-CALNAME:", "DESCRIPTION:", "X-WR-CALDESC:", "X-PUBLISHED-TTL:"):
            assert f"\r\n{key}" in head
        assert "\r\nREFRESH-INTERVAL;VALUE=DURATION:" in head


def test_what_an_event_says(feeds):
    event = feeds["nzd.ics"]["nzd-2027-03-fri4@fxalmanac"]
    assert event.summary == "NZD weekly expiry (4ZH7)"
    assert event.dtend - event.dtstart == timedelta(minutes=15)
    assert (event.transparency, event.status) == ("TRANSPARENT", "CONFIRMED")
    for fact in (
        "Thu 25 Mar 2027, 09:00 Chicago",
        "New York cut",
        "6NM7",
        "delivered on Wed 16 Jun",
        "Good Friday",
    ):
        assert fact in event.description
    assert feeds["czk.ics"]["czk-2027-03-fri4@fxalmanac"].status == "TENTATIVE"
    assert "nzd-2025-12-fri4@fxalmanac" in feeds["nzd.ics"]  # A year before the as-of day.


def test_a_long_horizon_keeps_the_coming_year_whole():
    market = open_market(warn=print, only=["EUR", "RMB"], as_of=date.fromisoformat(AS_OF))
    project = assemble(market, state.blank(), 36, None)
    uids = [revision.event.uid for revision in project.calendars["calendars/all.ics"].revisions]
    assert len(uids) < 1000
    assert "all-eur-2027-12-mon2@fxalmanac" in uids
    assert b"monthlies only, up to" in next(
        text for n, text in project.pages if n == "subscribe.md"
    )


@given(
    st.text(st.characters(exclude_categories=["Cs", "Cc"]) | st.sampled_from("\\,;\nN")),
    st.booleans(),
    st.sampled_from([[], [timedelta(days=30, hours=23)]]),
)
def test_an_event_is_never_larger_than_was_allowed_for(text, all_day, reminders):
    start = datetime(2099, 12, 31, tzinfo=UTC)
    event = Event(
        "a@b", start.date(), start.date() if all_day else start, text, text * 9, "CANCELLED"
    )
    once, twice = (
        len(ics.calendar("", "", [Revision(event, 10**7, reminders)] * count)) for count in (1, 2)
    )
    size = twice - once
    assert size <= most_bytes(event, with_alarm=bool(reminders))


def test_events_are_short_and_carry_no_provenance(feeds):
    for name, feed in feeds.items():
        for event in feed.values():
            text = event.summary + event.description
            assert len(text) <= (1000 if name.startswith(("all", "majors", "crosses")) else 500)
            assert not re.search(r"inferred|as amended|not on file$|July 2023|…", text), text
    assert (
        "20,000 contracts"
        in feeds["zar-futures.ics"]["zar-2027-03-fut-spot-limit@fxalmanac"].description
    )
    combined = feeds["all.ics"]["all-nzd-2027-01@fxalmanac"].description
    assert len(combined.splitlines()) < 10
    assert all(symbol in combined for symbol in ("6NF7", "EUUF7", "CAUF7", "ROF7"))


def test_a_calendar_describes_its_products_standing(site):
    for name, words in (("pln", "Not checked"), ("zar", "from July 2023"), ("eur", "Checked:")):
        assert words in (site / f"calendars/{name}.ics").read_text("utf-8").replace("\n ", "")


def test_a_long_reason_is_cut_and_the_link_is_kept(tmp_path):
    storm = [overrides(tmp_path, ("2027-01-15", "closed", "Storm " * 80))]
    market = open_market(warn=print, overrides=storm, as_of=date.fromisoformat(AS_OF))
    event = contract_event(market.option("3ZF7"), "https://example.org/fx/")
    assert len(event.title + event.description) <= 500
    assert "delivered on Wed 17 Mar" in event.description
    assert "https://example.org/fx/find.html?q=NZD-2027-01-FRI3" in event.description
