"""A set's calendars keep every promise that all.ics keeps."""

import pytest

from tests.support import CROSSES, MAJORS, events, ok, overrides, product_file, refusal


@pytest.fixture
def generate(tmp_path):
    def run(*options, products=("NZD", "ZAR", "CHF")):
        out = ("--out", tmp_path / "out", "--years", "1", "--as-of", "2027-01-04")
        said = ok("generate", *products, *out, *options).stderr
        return said, lambda name: events(tmp_path / f"out/docs/calendars/{name}.ics")

    return run


def on(day, calendar):
    return [event for event in calendar.values() if str(event.dtstart).startswith(day)]


def test_the_built_in_sets_have_one_event_for_what_ends_together(site):
    (friday,) = on("2027-01-08", events(site / "calendars/majors-monthly.ics"))
    assert friday.summary == "FX monthly expiry (6 products)"
    assert [each for each in MAJORS + CROSSES if f"{each} " in friday.description] == MAJORS
    (monday,) = on("2027-03-15", events(site / "calendars/majors-futures.ics"))
    assert (monday.uid, monday.summary[:14]) == (
        "majors-eur-2027-03-fut@fxalmanac",
        "FX futures end",
    )
    assert "delivered on Wed 17 Mar): EUR 6EH7, JPY 6JH7" in monday.description
    (limit,) = (
        e
        for e in on("2027-03-05", events(site / "calendars/all-futures.ics"))
        if "ZAR" in e.description
    )
    assert "spot-month limit" in limit.summary
    assert "ZAR: 20,000 contracts net" in limit.description


def test_a_sets_uids_survive_a_correction_and_a_change_of_members(generate, tmp_path):
    _, calendar = generate("--set", "Desk=NZD,ZAR")
    before = {name: calendar(name) for name in ("desk", "desk-monthly")}
    storm = overrides(tmp_path, ("2027-01-15", "closed", "Storm"))
    _, calendar = generate("--set", "desk=zar,majors", "--overrides", storm)
    for name, old in before.items():
        assert calendar(name).keys() == old.keys()
        assert "CANCELLED" not in {event.status for event in calendar(name).values()}
    (moved,) = on("2027-01-19", calendar("desk"))
    assert (moved.uid, moved.summary) == (
        "desk-nzd-2027-01-fri3@fxalmanac",
        "ZAR, CHF weekly expiry",
    )
    assert moved.sequence > before["desk"][moved.uid].sequence
    said, _ = generate("--overrides", storm)
    assert "leaves out desk" in said


@pytest.mark.parametrize(
    ("definitions", "said"),
    [
        (["desk"], "NAME=PRODUCT"),
        (["desk=,"], "NAME=PRODUCT"),
        (["../x=NZD"], "A name is up to"),
        (["a-2027-03=NZD"], "A name is up to"),
        (["eur=NZD"], "name of a product"),
        (["majors=NZD"], "kept for"),
        (["Holidays=NZD"], "kept for"),
        (["nzd-monthly=NZD"], "kept for"),
        (["desk=NZD,XYZ"], "Unknown product 'XYZ'"),
        (["desk=NZD", "Desk=ZAR"], "Another --set"),
    ],
)
def test_a_bad_or_clashing_set_is_refused(tmp_path, definitions, said):
    options = [word for each in definitions for word in ("--set", each)]
    assert said in refusal("generate", "--out", tmp_path / "out", *options)


def test_a_users_product_keeps_its_calendar_against_a_built_in_set(generate, tmp_path):
    product_file(tmp_path / "own", id='"MAJORS"', currency='"SEK"')
    _, calendar = generate("--products", tmp_path / "own", products=("MAJORS", "CHF"))
    assert "majors-2027-03@fxalmanac" in calendar("majors")
