"""What a subscriber sees from one build to the next."""

import json
import re
import shutil
from xml.etree import ElementTree

import pytest

from tests.support import (
    BIN,
    RELEASED,
    contents,
    events,
    ok,
    overrides,
    process,
    product_file,
    refusal,
    serving,
    write,
)

WEEKLY = "nzd-2027-01-fri3@fxalmanac"
MOURNING = ("2027-01-15", "holiday", "Day of mourning")
ATOM = "{http://www.w3.org/2005/Atom}"


class Published:
    products = ("NZD", "EUR")

    def __init__(self, folder):
        self.out, self.docs = folder / "out", folder / "out" / "docs"

    def rebuild(self, *options):
        return ok("generate", *self.products, "--out", self.out, "--years", "2", *options)

    def override(self, *rows, as_of="2026-12-21"):
        self.rebuild("--overrides", overrides(self.out.parent, *rows), "--as-of", as_of)

    def feed(self, name="nzd"):
        return events(self.docs / "calendars" / f"{name}.ics")

    def raw_events(self):
        return {
            (path.name, re.search(rb"UID:(\S+)", event)[1].decode()): event
            for path in (self.docs / "calendars").glob("*.ics")
            for event in re.findall(rb"(?s)BEGIN:VEVENT.*?END:VEVENT", path.read_bytes())
        }

    def changes(self, contract=""):
        entries = ElementTree.parse(self.docs / "changes.xml").findall(f"{ATOM}entry")
        wanted = (e for e in entries if e.findtext(f"{ATOM}title").startswith(contract))
        return [entry.findtext(f"{ATOM}summary") for entry in wanted]


@pytest.fixture(scope="session")
def first_build(tmp_path_factory):
    published = Published(tmp_path_factory.mktemp("first"))
    published.rebuild()
    return published.out


@pytest.fixture
def published(first_build, tmp_path):
    shutil.copytree(first_build, tmp_path / "out")
    return Published(tmp_path)


def test_time_and_prices_change_no_event(published, tmp_path):
    before = published.raw_events()
    prices = write(tmp_path / "p.csv", "date,product,settle", "2027-02-01,NZD,0.7")
    published.rebuild("--as-of", "2027-02-02", "--prices", prices)
    after = published.raw_events()
    kept = before.keys() & after.keys()
    assert len(kept) > 1000
    assert all(before[key] == after[key] for key in kept)
    assert not any(b"CANCELLED" in event for event in after.values())
    assert published.changes() == []


def test_a_moved_expiry_keeps_its_uid_and_is_listed_as_a_change(published):
    before, raw = {name: published.feed(name) for name in ("nzd", "all")}, published.raw_events()
    published.override(MOURNING)
    for name, uid in (("nzd", WEEKLY), ("all", f"all-{WEEKLY}")):
        old, new = before[name][uid], published.feed(name)[uid]
        assert (old.dtstart.day, new.dtstart.day) == (15, 14)
        assert new.sequence > old.sequence
        assert new.dtstamp > old.dtstamp
    changed = {key for key, event in published.raw_events().items() if event != raw.get(key)}
    assert {uid for name, uid in changed if name == "nzd.ics"} == {WEEKLY}
    assert published.changes("NZD-") == [
        "Date: 2027-01-15 → 2027-01-14. A day early: Fri 15 Jan is Day of mourning."
    ]
    assert "Provisional: no → yes" in published.changes("EUR-2027-01-THU2")[0]
    assert "Day of mourning" in (published.docs / "changes.md").read_text(encoding="utf-8")

    files = contents(published.out)
    published.override(MOURNING)
    assert contents(published.out) == files

    published.rebuild()
    assert published.feed()[WEEKLY].sequence == before["nzd"][WEEKLY].sequence + 2
    assert "(Day of mourning) was lifted" in published.changes("NZD-")[0]


def test_options_that_come_together_share_one_event_and_part_again(published):
    thursday = "all-eur-2027-01-thu2@fxalmanac"
    published.override(MOURNING)
    feed = published.feed("all")
    assert feed[thursday].status == "CANCELLED"
    assert "still expire. See the event on Thu 14 Jan 2027, 09:00" in feed[thursday].description
    assert "SU2F7" in feed[f"all-{WEEKLY}"].description
    published.rebuild()
    assert published.feed("all")[thursday].status == "CONFIRMED"
    assert published.feed("all")[thursday].sequence > feed[thursday].sequence


def test_sequence_does_not_fall_when_the_last_build_is_lost(published):
    published.products = ["NZD"]
    published.override(MOURNING)
    before = published.feed()[WEEKLY]
    shutil.rmtree(published.out)
    published.override(MOURNING)
    assert published.feed()[WEEKLY] == before
    shutil.rmtree(published.out)
    published.rebuild("--as-of", "2026-12-22")
    assert published.feed()[WEEKLY].sequence > before.sequence


def test_an_event_that_no_longer_exists_is_cancelled_and_stays_so(published):
    uid, holiday = "eur-2027-01-mon2@fxalmanac", ("2027-01-11", "holiday", "Feast")
    before = published.feed("eur")[uid]
    published.override(holiday)
    after, raw = published.feed("eur")[uid], published.raw_events()["eur.ics", uid]
    assert (after.status, after.dtstart) == ("CANCELLED", before.dtstart)
    assert after.sequence > before.sequence
    published.override(holiday, as_of="2027-02-01")
    assert published.raw_events()["eur.ics", uid] == raw
    (change,) = published.changes("EUR-2027-01-MON2")
    assert "listed → not listed" in change
    assert "Feast" in change


def test_an_option_that_appears_within_the_horizon_is_a_change(published):
    published.override(("2027-05-31", "open", "Holiday called off"))
    (change,) = published.changes("EUR-2027-05-MON5")
    assert "not listed → listed" in change
    assert "Holiday called off" in change
    assert published.feed("holidays")["holiday-2027-05-31@fxalmanac"].status == "CANCELLED"


def test_the_edge_of_the_horizon_cancels_nothing(published):
    published.override(("2027-12-31", "closed", "Storm"))
    assert str(published.feed()["nzd-2027-12-fri5@fxalmanac"].dtstart.date()) == "2028-01-03"
    published.rebuild("--years", "1")
    assert not any(b"CANCELLED" in event for event in published.raw_events().values())


def test_a_new_product_changes_no_uid(published, tmp_path):
    before = published.raw_events().keys()
    product_file(tmp_path / "products", id='"AAA"', rank="0", currency='"SEK"')
    published.rebuild("AAA", "--products", tmp_path / "products")
    assert {key for key in published.raw_events() if not key[0].startswith("aaa")} == before
    assert "leaves out AAA" in published.rebuild().stderr


@pytest.mark.parametrize("previous", ["out", "out/docs", "out/docs/data/state.json"])
def test_the_last_build_may_be_elsewhere(published, tmp_path, previous):
    options = ("NZD", "--years", "2", "--as-of", "2026-12-22", "--previous", tmp_path / previous)
    ok("generate", "--out", tmp_path / "next", *options)
    assert events(tmp_path / "next/docs/calendars/nzd.ics")[WEEKLY] == published.feed()[WEEKLY]


@pytest.mark.parametrize("damage", [b"", b"\xff\xfe", b"[]", b'{"schema_version": 1, "events": 7}'])
def test_a_damaged_state_is_left_as_it_is_until_a_way_out_is_chosen(tmp_path, damage):
    build = ("generate", "NZD", "--years", "2", "--out", tmp_path / "out")
    write(tmp_path / "out/.fxalmanac-files", "docs/data/state.json")
    damaged = write(tmp_path / "out/docs/data/state.json")
    damaged.write_bytes(damage)
    for options in ([], ["--previous", damaged]):
        said = refusal(*build, *options)
        assert ("--previous" in said, "--afresh" in said) == (True, True)
        assert damaged.read_bytes() == damage
    ok(*build, *(["--previous", RELEASED / "state.json"] if damage else ["--afresh"]))
    assert bool(json.loads(damaged.read_bytes())["changes"]) == bool(damage)


def test_a_state_that_cannot_be_read_is_not_built_over(published, monkeypatch):
    def forbidden(path):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("fxalmanac.publish.state._content", forbidden)
    assert "Permission denied" in refusal("generate", "NZD", "--out", published.out)


def test_a_later_releases_state_is_not_built_over(published):
    write(published.docs / "data/state.json", '{"schema_version": 2}')
    assert "format version 2" in refusal("generate", "--out", published.out)


def test_a_state_file_of_version_1_opens_whole(published):
    published.rebuild("--previous", RELEASED / "state.json")
    assert published.feed()[WEEKLY].sequence == 700001
    assert published.feed("eur")["eur-2027-01-mon3@fxalmanac"].status == "CANCELLED"
    assert [change[:29] for change in published.changes("NZD-")] == [
        "Date: 2027-01-14 → 2027-01-15",
        "Date: 2027-01-15 → 2027-01-14",
    ]


def test_a_real_client_ends_up_with_one_event_on_the_new_date(published, tmp_path):
    published.products, local = ["NZD"], tmp_path / "local"
    local.mkdir()

    def sync():
        process(BIN / "vdirsyncer", "-c", config, "sync")
        texts = (path.read_text(encoding="utf-8") for path in local.iterdir())
        return [re.search(r"DTSTART:(\w+)", text)[1] for text in texts if "(3ZF7)" in text]

    with serving(published.docs) as address:
        config = write(
            tmp_path / "config",
            f'[general]\nstatus_path = "{tmp_path.as_posix()}/status"',
            '[pair fx]\na = "site"\nb = "mine"\ncollections = null',
            f'[storage site]\ntype = "http"\nurl = "{address}/calendars/nzd.ics"',
            f'[storage mine]\ntype = "filesystem"\npath = "{local.as_posix()}"\nfileext = ".ics"',
        )
        process(BIN / "vdirsyncer", "-c", config, "discover")
        assert sync() == ["20270115T150000Z"]
        published.override(MOURNING)
        assert sync() == ["20270114T150000Z"]


def test_an_old_previous_does_not_undercut_the_build_in_place(published, tmp_path):
    published.products = ["NZD"]
    old = shutil.copy(published.docs / "data/state.json", tmp_path)
    published.override(MOURNING)
    moved = published.feed()[WEEKLY]
    assert "later build may" not in published.rebuild("--previous", old).stderr
    assert published.feed()[WEEKLY].sequence > moved.sequence
    assert "later build may" in published.rebuild("--previous", old, "--as-of", "2026-12-23").stderr


def test_a_previous_with_no_state_loses_nothing_of_the_build_in_place(published, tmp_path):
    published.override(MOURNING)
    changes, file = published.changes(), overrides(tmp_path, MOURNING)
    (tmp_path / "empty").mkdir()
    said = published.rebuild("--previous", tmp_path / "empty", "--overrides", file).stderr
    assert "goes on from the one that it replaces" in said
    assert published.changes() == changes != []
