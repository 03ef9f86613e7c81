"""Subscribe offers the calendars that its controls say."""

import pytest
from playwright.sync_api import expect

from tests.support import Page, ok, serving

CALENDARS = "https://example.org/fx/calendars/"
WEBCAL = CALENDARS.replace("https", "webcal")


@pytest.fixture(scope="module")
def desk_site(tmp_path_factory):
    out = tmp_path_factory.mktemp("desk") / "site"
    sets = ("--set", "desk=majors,ZAR,NZD", "--set", "Six=majors", "--set", "lone=ZAR")
    products = ("majors", "ZAR", "NZD", "MXN", "EURGBP")
    ok(
        "build",
        *products,
        "--out",
        out,
        "--years",
        "1",
        "--site-url",
        "https://example.org/fx/",
        *sets,
    )
    return out


@pytest.fixture(scope="module")
def desk(desk_site):
    with serving(desk_site) as address:
        yield address


def expect_offered(page, *names):
    expect(page.locator(".feed code")).to_have_text([f"{CALENDARS}{name}.ics" for name in names])


def check(page, *labels):
    for label in labels:
        page.get_by_label(label, exact=True).check()


def test_a_desk_has_one_calendar_that_rings_in_three_clicks(visit, desk):
    page = visit(f"{desk}/subscribe.html")
    expect_offered(page, "all")
    check(page, "desk")
    page.get_by_label("With reminders").check()
    apple = page.locator(".feed").get_by_role("link", name="Apple")
    expect(apple).to_have_attribute("href", f"{WEBCAL}reminders/desk.ics")
    expect(apple).to_be_in_viewport()
    expect(page.locator("#chosen").get_by_text("Remove Alerts")).to_be_visible()

    check(page, "Exchange holidays")
    expect_offered(page, "holidays")
    expect(page.get_by_text("The holidays have no reminders")).to_be_visible()


def test_ticks_that_are_one_sets_give_its_calendar_and_others_one_each(visit, desk):
    page = visit(f"{desk}/products/zar/index.html")
    page.get_by_role("link", name="with reminders").click()
    expect_offered(page, "zar")
    # The link scrolls the page, and must not leave the sets under its header.
    header, sets = (page.locator(part).bounding_box() for part in (".md-header", "#desk"))
    assert sets["y"] > header["height"]
    check(page, "NZD", "Futures")
    expect_offered(page, "nzd-futures", "zar-futures")
    expect(page.get_by_text("No set has just these products")).to_be_visible()
    check(page, "EUR", "JPY", "GBP", "CAD", "AUD", "CHF")
    expect_offered(page, "desk-futures")
    expect(page.get_by_text("No set has just these products")).to_be_hidden()
    # Each of these has the products of another, or of one product.
    for label in ("Six", "Majors", "lone"):
        check(page, label)
        expect_offered(page, f"{label.lower()}-futures")
    check(page, "All products")
    expect_offered(page, "all-futures")


def test_the_sites_choice_gives_the_first_ticks_unless_a_link_names_others(visit, desk):
    page = visit(f"{desk}/glossary.html")
    chosen = "NZD ZAR EUR JPY GBP CAD AUD CHF GONE"
    page.evaluate("ids => localStorage.setItem('fxalmanac-products', ids)", chosen)
    page.goto(f"{desk}/subscribe.html#reminders")
    expect_offered(page, "desk")
    expect(page.get_by_text("that you chose for the whole site")).to_be_visible()
    for name in ("zar", "all", "crosses", "holidays"):
        page.goto(f"{desk}/subscribe.html#{name}")
        expect_offered(page, name)
        expect(page.locator(f"#{name} input")).to_be_checked()
        expect(page.get_by_text("that you chose for the whole site")).to_be_hidden()


@pytest.mark.parametrize("from_disk", [False, True])
def test_the_choice_outlasts_a_link_and_back(visit, desk, desk_site, from_disk):
    root = desk_site.as_uri() if from_disk else desk
    page = visit(f"{root}/subscribe.html#mxn")
    check(page, "ZAR", "Monthlies only")
    page.get_by_role("link", name="how to get a reminder").click()
    expect(page.locator("#reminders")).to_be_in_viewport()
    expect_offered(page, "zar-monthly", "mxn-monthly")

    page.evaluate("window.wasCached = true")
    page.goto(f"{root}/glossary.html")
    for anchor in ("reminders", "mxn"):
        page.go_back()
        expect(page).to_have_url(f"{root}/subscribe.html#{anchor}")
        assert page.evaluate("window.wasCached") is None
        ticks = page.locator("#choices label:has(:checked)")
        expect(ticks).to_have_text(["ZAR", "MXN", "Monthlies only"])
        expect_offered(page, "zar-monthly", "mxn-monthly")


def test_without_scripts_a_products_link_lands_on_its_calendars_and_their_twins(visit, desk):
    page = visit(f"{desk}/subscribe.html#zar", now=None, width=390, java_script_enabled=False)
    for path in ("calendars/zar.ics", "calendars/reminders/zar.ics"):
        expect(page.locator(f'a[href="{path}"]')).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_page_has_every_calendar_and_stays_small(desk_site):
    page, folder = desk_site / "subscribe.html", desk_site / "calendars"
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("*.ics")}
    links = Page(page).values("href")
    assert {link.removeprefix(WEBCAL) for link in links if link.startswith(WEBCAL)} == files
    assert page.stat().st_size < 300_000
