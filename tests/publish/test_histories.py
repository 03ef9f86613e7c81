"""What a calendar app ends up with, over a history of builds."""

import re
from datetime import date

import holidays
import pytest

from fxalmanac.calendars import loading
from fxalmanac.feeds.changes import Difference
from fxalmanac.market import open_market
from fxalmanac.publish import state
from fxalmanac.publish.previous import to_build_on
from fxalmanac.publish.project import assemble
from tests.support import answer, overrides, write

WEEKLY = "nzd-2027-01-fri3@fxalmanac"


def quiet(_):
    pass


def build(previous=None, day="2027-01-04", only=("NZD",), warn=quiet, **inputs):
    market = open_market(warn=warn, only=only, as_of=date.fromisoformat(str(day)), **inputs)
    previous = previous.remembered if previous else state.blank()
    previous = to_build_on(
        state.decode(state.encode(previous), ""), state.blank(), market.as_of, quiet
    )
    return assemble(market, previous, 1, None)


def feed(project, name="nzd"):
    return {r.event.uid: r for r in project.calendars[f"calendars/{name}.ics"].revisions}


def reasons(project):
    return {change.contract: change.reason for change in project.remembered.changes}


def test_a_dropped_product_is_not_called_cancelled():
    after = build(build(only=("NZD", "RMB")), only=("NZD",))
    assert {revision.event.status for revision in feed(after, "all").values()} == {"CONFIRMED"}


@pytest.mark.parametrize("row", [("2027-12-31", "closed", "Storm"), ("2027-01-01", "open", "No")])
def test_an_expiry_that_is_pushed_past_the_horizon_stays(tmp_path, row):
    day = f"{int(row[0][:4]) - (row[1] == 'open')}-12-20"
    project, files = build(day=day), [overrides(tmp_path, row)]
    uids = feed(project).keys()
    for _ in range(3):
        project = build(project, day, overrides=files)
        assert feed(project).keys() == uids
        assert any(revision.event.day.year > int(day[:4]) for revision in feed(project).values())


@pytest.mark.parametrize(
    ("row", "contract"),
    [
        (("2027-01-15", "closed", "Storm"), "NZD-2027-01-FRI3"),
        (("2027-03-26", "open", "Storm"), "NZD-2027-03-FRI4"),
    ],
)
def test_a_lifted_override_is_named(tmp_path, row, contract):
    reason = reasons(build(build(overrides=[overrides(tmp_path, row)])))[contract]
    assert reason.startswith(
        f"The override of {row[0]} as {row[1]} on the exchange calendar (Storm) was lifted."
    )


STORM, FLOOD = ("2027-01-15", "closed", "Storm"), ("2027-01-22", "closed", "Flood")


def test_a_forgotten_overrides_file_gets_a_warning_that_names_the_day(tmp_path):
    said = []
    build(build(overrides=[overrides(tmp_path, STORM)]), warn=said.append)
    assert ["2027-01-15 (Storm)" in warning for warning in said] == [True]


def test_a_reworded_reason_lifts_nothing(tmp_path):
    first, said = build(overrides=[overrides(tmp_path, STORM)]), []
    files = [overrides(tmp_path, (*STORM[:2], "Blizzard"), FLOOD)]
    changed = reasons(build(first, warn=said.append, overrides=files))
    assert (list(changed), said) == (["NZD-2027-01-FRI4"], [])
    assert "lifted" not in changed["NZD-2027-01-FRI4"]


def test_each_change_has_only_its_own_cause(tmp_path):
    first = build(overrides=[overrides(tmp_path, STORM)])
    changed = reasons(build(first, overrides=[overrides(tmp_path, FLOOD)]))
    causes = {name[-4:]: ("Storm" in why, "Flood" in why) for name, why in changed.items()}
    assert causes == {"FRI3": (True, False), "FRI4": (False, True)}


def test_a_listing_corrects_once_and_is_otherwise_silent(tmp_path):
    rows = ("CZK-2027-01-FRI3,2027-01-14", "CZK-2027-01-FRI4,", "CZK-2027-01-FRI5,,no")
    listing = write(tmp_path / "chain.csv", "contract,last_trade_date,listed", *rows)
    first = build(only=["CZK"])
    listed = build(first, only=["CZK"], listing=[listing])
    assert list(reasons(listed)) == ["CZK-2027-01-FRI3", "CZK-2027-01-FRI5"]
    old, new = (feed(each, "czk")[WEEKLY.replace("nzd", "czk")] for each in (first, listed))
    assert (new.event.day.day, new.sequence > old.sequence) == (14, True)
    later = build(build(listed, "2027-02-01", ["CZK"]), "2027-02-02", ["CZK"])
    assert later.remembered.changes == listed.remembered.changes
    assert feed(later, "czk")[new.event.uid].event == new.event


@pytest.mark.parametrize(
    ("market", "name", "day"), [("XNYS", "3ZF7", "2027-01-15"), ("XFED", "6ZG7", "2027-02-12")]
)
def test_a_new_one_off_closure_gives_no_firm_date_until_it_is_ruled_on(
    tmp_path, monkeypatch, request, market, name, day
):
    def with_closure(asked, load=holidays.financial_holidays, **options):
        more = {date.fromisoformat(day): "Day of mourning"} if asked == market else {}
        return dict(load(asked, **options)) | more

    monkeypatch.setattr(holidays, "financial_holidays", with_closure)
    loading._package_days.cache_clear()
    request.addfinalizer(loading._package_days.cache_clear)
    (found,) = answer("show", name)
    assert (found["last_trade_date"], found["provisional"]) == (day, True)
    ruling = overrides(
        tmp_path, (day, "open", "FX trades", "exchange" if market == "XNYS" else "banks")
    )
    assert not answer("show", name, "--overrides", ruling)[0]["provisional"]


def listing(folder, *rows):
    return [write(folder / "chain.csv", "contract,last_trade_date,listed", *rows)]


def test_a_closure_beats_a_remembered_listing(tmp_path):
    project = build(day="2027-01-14", listing=listing(tmp_path, "3ZF7,2027-01-15"))
    storm = [overrides(tmp_path, ("2027-01-15", "closed", "Storm"))]
    for day in ("2027-01-15", "2027-01-16", "2027-01-20"):
        project = build(project, day, overrides=storm)
        assert feed(project)[WEEKLY].event.day == date(2027, 1, 19)


def test_once_its_day_has_come_a_listing_with_just_the_name_erases_nothing(tmp_path):
    first = build(listing=listing(tmp_path, "3ZF7,2027-01-14"))
    names = [write(tmp_path / "names.csv", "3ZF7")]
    later = build(build(first, "2027-01-20", listing=names), "2027-01-21", listing=names)
    assert (feed(later)[WEEKLY].event, reasons(later)) == (feed(first)[WEEKLY].event, {})
    assert option(later, "NZD-2027-01-FRI3").listed_in == "chain.csv"


def option(project, name):
    return next(each for each in project.edition.options if each.id == name)


WRONG = ("contract,last_trade_date,underlying", "4ZF7,2027-01-22T21:00:00Z,6NM7")


def test_to_take_one_of_two_listings_away_undoes_it(tmp_path):
    chain, wrong = listing(tmp_path, "4ZF7,2027-01-22"), write(tmp_path / "wrong.csv", *WRONG)
    first = build(listing=[wrong, *chain])
    assert option(first, "NZD-2027-01-FRI4").listed_in == "wrong.csv"
    mended = option(build(first, "2027-01-05", listing=chain), "NZD-2027-01-FRI4")
    assert (mended.expires_at.hour, mended.underlying.symbol) == (15, "6NH7")
    assert mended.listed_in == "chain.csv"


def test_a_remembered_time_and_future_can_be_undone_as_the_warning_says(tmp_path):
    said = []
    project = build(listing=[write(tmp_path / "wrong.csv", *WRONG)])
    project = build(project, "2027-01-22", warn=said.append)
    row, header = re.search(r"the row (\S+) under (\S+)\.$", said[0]).groups()
    project = build(project, "2027-01-22", listing=[write(tmp_path / "undo.csv", header, row)])
    mended = option(build(project, "2027-01-25"), "NZD-2027-01-FRI4")
    assert (mended.expires_at.hour, mended.underlying.symbol) == (15, "6NH7")


def test_a_remembered_mistake_is_pointed_out_and_can_be_undone(tmp_path):
    project, said = build(listing=listing(tmp_path, "4ZF7,2027-01-13")), []
    for day in ("2027-01-13", "2027-01-14"):
        project = build(project, day, warn=said.append)
    assert sum("the row NZD-2027-01-FRI4,2027-01-22" in warning for warning in said) == 2
    project = build(project, "2027-01-14", listing=listing(tmp_path, "NZD-2027-01-FRI4,2027-01-22"))
    said.clear()
    project = build(project, "2027-01-15", warn=said.append)
    assert (feed(project)["nzd-2027-01-fri4@fxalmanac"].event.day.day, said) == (22, [])


@pytest.mark.parametrize("mistakes", [["2028-01-22"], ["2025-01-22"], ["2072-01-22", "2072-01-23"]])
def test_history_survives_a_mistyped_year(tmp_path, mistakes):
    listed, said = listing(tmp_path, "3ZF7,2027-01-14", "4ZF7,,no"), []
    good = project = build(build(), "2027-01-22", listing=listed)
    for day in mistakes:
        project = build(project, day, warn=said.append)
    assert sum("mistyped" in warning for warning in said) == 1
    after, unharmed = (build(each, "2027-01-23", warn=said.append) for each in (project, good))
    assert after.changes == unharmed.changes == good.changes != []
    assert [each.event for each in feed(after).values()] == [
        each.event for each in feed(unharmed).values()
    ]


def test_what_two_builds_have_had_out_of_range_is_forgotten(tmp_path):
    project = build(build(), listing=listing(tmp_path, "3ZF7,2027-01-14"))
    for day in ("2028-03-01", "2028-03-02", "2028-03-03"):
        project = build(project, day)
        assert project.changes == []
    remembered = project.remembered
    assert (remembered.changes, remembered.confirmed, WEEKLY in remembered.events) == (
        [],
        {},
        False,
    )


@pytest.mark.parametrize(("day", "warnings"), [("2026-12-24", 1), ("2026-09-30", 0)])
def test_a_site_that_reaches_less_than_a_quarter_ahead_gets_a_warning(day, warnings):
    said = []
    build(day=day, warn=said.append)
    assert sum("Give --years 2" in warning for warning in said) == warnings


def test_a_product_that_is_left_out_keeps_its_history(tmp_path):
    without = build(build(only=["NZD", "ZAR"]), only=["ZAR"])
    back = build(without, only=["NZD", "ZAR"], listing=listing(tmp_path, "3ZF7,,no"))
    assert feed(back)[WEEKLY].event.status == "CANCELLED"
    assert list(reasons(back)) == ["NZD-2027-01-FRI3"]


@pytest.mark.parametrize("name", ["all", "all-monthly"])
@pytest.mark.parametrize("later", [["ZAR"], ["CHF"]])
def test_a_group_keeps_its_uid_whichever_products_are_built(name, later):
    project = build(only=["NZD", "ZAR"])
    uids = feed(project, name).keys()
    for only in (later, ["NZD", "ZAR", "CHF"]):
        project = build(project, only=only)
        assert feed(project, name).keys() == uids
        assert {revision.event.status for revision in feed(project, name).values()} == {"CONFIRMED"}


def test_a_monthlys_group_keeps_its_uid_through_a_build_that_has_only_a_weekly_then():
    first = build(only=["ZAR", "RMB"])
    last = build(build(first, only=["RMB"]), only=["NZD", "RMB"])
    assert feed(last, "all-monthly").keys() == feed(first, "all-monthly").keys()


def test_a_moved_spot_month_limit_is_a_change(tmp_path):
    feast = [overrides(tmp_path, ("2027-03-09", "holiday", "Feast"))]
    (change,) = build(build(only=["ZAR"]), only=["ZAR"], overrides=feast).remembered.changes
    assert change.differences == [Difference("Spot-month limit from", "2027-03-05", "2027-03-04")]
