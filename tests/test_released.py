"""What users stored with each release keeps its meaning."""

import json
import zipfile

import pytest

from fxalmanac.publish.state import read_state
from tests.support import FIVE, MAJORS, RELEASED, answer, events, ok, rows

PRODUCTS = ("--products", RELEASED / "products")


@pytest.mark.parametrize(
    ("name", "field", "expected"),
    [
        ("CZK-2027-03", "expires_at", "2027-03-05T15:00:00Z"),
        ("CZK-2027-03-FUT", "spot_limit_from", "2027-03-08"),  # Seven calendar days.
        ("CZK-2027-01-FRI3", "provisional", True),
        ("RMB-2027-03", "expires_at", "2027-03-15T01:00:00Z"),
        ("RMB-2027-01-FRI3", "expires_at", "2027-01-15T20:00:00Z"),
        ("RMB-2014-06", "last_trade_date", "2014-06-17"),
        ("EUR-2027-03-MON2", "underlying_symbol", "6EM7"),
    ],
)
def test_product_files(name, field, expected):
    assert answer("show", name, *PRODUCTS)[0][field] == expected


def test_a_product_file_with_no_strike_count_still_gives_the_grid():
    ladder = answer("strikes", "EUR-2027-01", "--price", "1.1", *PRODUCTS)
    assert (ladder["basis"], ladder["strikes"][:2]) == ("grid", ["1.0750", "1.0775"])


def test_a_released_site_carries_over_and_loses_its_made_up_spot_limits(tmp_path):
    out = tmp_path / "out"
    ok(
        "generate",
        *FIVE,
        *MAJORS,
        "--out",
        out,
        "--years",
        "1",
        "--as-of",
        "2027-01-06",
        "--previous",
        RELEASED / "site.zip",
        "--overrides",
        RELEASED / "overrides.csv",
    )
    with zipfile.ZipFile(RELEASED / "site.zip") as archive:
        old = json.loads(archive.read("data/state.json"))
    feeds = {}
    cancelled = set()
    for uid, before in old["events"].items():
        for name in before["feeds"]:
            if name not in feeds:
                feeds[name] = events(out / "docs/calendars" / name)
            if before["day"] >= "2027-01-06":
                assert feeds[name][uid].sequence >= before["sequence"]
                if feeds[name][uid].status == "CANCELLED" and not before.get("cancelled"):
                    cancelled.add(uid)
    spot_limits = {f"nzd-2027-{m:02}-fut-spot-limit@fxalmanac" for m in (3, 6, 9, 12)}
    # Thanksgiving's weeklies do not exist, and the renminbi's have joined the 09:00 events.
    corrected = {uid for uid in cancelled if "2027-11-thu4" in uid or uid.startswith("all-rmb")}
    assert cancelled - corrected == spot_limits
    changes = json.loads((out / "docs/data/state.json").read_bytes())["changes"]
    assert changes[: len(old["changes"])] == old["changes"]


@pytest.mark.parametrize(
    ("name", "field", "expected"),
    [
        ("RMB-2027-01-FRI3", "expires_at", "2027-01-15T20:00:00Z"),
        ("ZAR-2027-03-FUT", "spot_limit_from", "2027-03-05"),
        ("MXN-2027-03-FRI2", "expires_at", "2027-03-12T17:30:00Z"),
        ("NZD-2019-06", "rule", "258A01.H"),
    ],
)
def test_product_files_of_the_second_release(name, field, expected):
    assert answer("show", name, "--products", RELEASED / "second/products")[0][field] == expected


def test_product_files_of_the_third_release():
    found = answer("show", "KRW-2027-06", "4RZ6", "--products", RELEASED / "third/products")
    assert [each["last_trade_date"] for each in found] == ["2027-06-14", "2026-12-23"]


@pytest.mark.parametrize("archive", ["site.zip", "second/site.zip", "third/site.zip"])
def test_each_releases_overrides_are_known_again(archive):
    previous = read_state(RELEASED / archive, pytest.fail)
    with zipfile.ZipFile(RELEASED / archive) as site:
        written = json.loads(site.read("data/state.json")).get("overrides", {})
    known = [(str(each.day), each.status, each.reason) for each in previous.overridden_days]
    given = [tuple(row.values()) for row in rows(RELEASED / "overrides.csv")]
    assert known == (given if written else [])
    assert written or archive != "third/site.zip"


@pytest.mark.parametrize(
    ("release", "products"),
    [
        ("second", ["NZD", "ZAR", "EUR", "MXN"]),
        ("second", ["ZAR", "EUR", "MXN"]),
        ("third", ["NZD", "ZAR", "EUR"]),
    ],
)
def test_a_later_site_keeps_its_uids_listing_and_changes(tmp_path, release, products):
    second, out = RELEASED / "second", tmp_path / "out"
    inputs = ("--overrides", RELEASED / "overrides.csv", "--listing", second / "listing.csv")
    build = ("generate", *products, "--out", out, "--years", "1", "--as-of", "2027-01-06")
    ok(*build, *inputs, "--previous", RELEASED / release / "site.zip")
    with zipfile.ZipFile(RELEASED / release / "site.zip") as archive:
        old = json.loads(archive.read("data/state.json"))
    new = json.loads((out / "docs/data/state.json").read_bytes())
    assert events(out / "docs/calendars/all-monthly.ics").keys() <= old["events"].keys()
    assert all(
        new["events"][uid]["sequence"] >= event["sequence"]
        for uid, event in old["events"].items()
        if event["day"] >= "2026-01-06"
    )
    assert new["changes"][: len(old["changes"])] == old["changes"]
    assert new["confirmed"] == old["confirmed"]
