import itertools
import re
from decimal import Decimal
from urllib.parse import quote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import fxalmanac as fx
from fxalmanac.model.money import money
from tests.support import AS_OF, MAJORS, serving

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PAGES = [
    *("index", "subscribe", "compare", "holidays", "changes", "data", "method", "glossary"),
    *("products/rmb/index", "products/eur/index", "products/rmb/2028", "products/czk/strikes"),
]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_page_is_accessible_and_fits(visit, address, theme):
    page = visit("index.html", color_scheme=theme)
    scheme = "slate" if theme == "dark" else "default"
    grave = []
    for width, name in itertools.product((375, 1280), PAGES):
        page.set_viewport_size({"width": width, "height": 900})
        page.goto(f"{address}/{name}.html")
        expect(page.locator("body")).to_have_attribute("data-md-color-scheme", scheme)
        expect(page.locator(".md-search")).to_have_attribute("aria-label", "Search")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, name
        grave += [
            (name, width, finding["id"], finding["nodes"][0]["html"])
            for finding in Axe()
            .run(page, options={"resultTypes": ["violations"]})
            .response["violations"]
            if finding["impact"] in ("serious", "critical")
        ]
    assert grave == []


def test_a_week_old_build_still_shows_what_is_next_in_local_time(visit):
    page = visit("index.html", now="2026-12-28T15:00:01Z", timezone_id="Asia/Tokyo")
    rows = page.locator("#next-expiries tbody tr:visible")
    expect(rows).to_have_count(8)
    expect(rows.first).to_contain_text(re.compile(r"Tue 29 Dec 2026 09:00\s+Wed,? 30 Dec.* 00:00"))
    expect(rows.first.get_by_role("link")).to_have_text(MAJORS[:5])
    page.get_by_role("button", name="Show more").click()
    expect(rows.last).to_contain_text("25 Jan 2027")

    page = visit("products/nzd/index.html", now="2026-12-28T15:00:01Z")
    expect(page.locator("#next-weekly div:visible")).to_contain_text("Thu 31 Dec 2026")
    expect(page.get_by_text("over two weeks old")).to_be_hidden()
    page = visit("index.html", now="2027-06-01T00:00:00Z")
    expect(page.get_by_text("over two weeks old")).to_be_visible()
    expect(page.get_by_text("no expiry that is still to come")).to_be_visible()


def test_tables_are_readable_without_scripts(visit):
    page = visit("index.html", now=None, width=375, java_script_enabled=False)
    assert page.locator("#next-expiries tbody tr:visible").count() > 20
    expect(page.get_by_text("Your time")).to_be_hidden()
    page = visit("products/nzd/2027.html", now=None, width=375, java_script_enabled=False)
    expect(page.locator("#options tbody tr:visible")).to_have_count(52)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_year_table_filters_by_kind_and_prints(visit):
    page = visit("products/nzd/2027.html")
    expect(page.locator(".months svg")).to_have_count(12)
    page.get_by_label("Kind").select_option("quarterly")
    symbols = page.locator("#options tbody tr:visible td:nth-child(3)")
    expect(symbols).to_have_text(["6NH7", "6NM7", "6NU7", "6NZ7"])
    page.emulate_media(media="print")
    expect(page.locator(".md-sidebar--primary")).to_be_hidden()
    expect(page.locator(".months")).to_be_visible()


def test_subscribing_takes_two_clicks_even_under_a_sub_path(visit, site):
    with serving(site.parent) as host:
        page = visit(f"{host}/site/index.html", permissions=["clipboard-read", "clipboard-write"])
        page.locator(".md-button", has_text="Subscribe").click()
        feed, address = page.locator(".feed").first, f"{host}/site/calendars/all.ics"
        webcal = address.replace("http", "webcal")
        outlook = f"calendar/0/addfromweb?url={quote(address, safe='')}"
        for name, start in {
            "Apple": webcal,
            "Google": f"https://calendar.google.com/calendar/r?cid={quote(webcal, safe='')}",
            "Outlook": f"https://outlook.live.com/{outlook}",
            "Outlook for work": f"https://outlook.office.com/{outlook}",
        }.items():
            link = feed.get_by_role("link", name=name, exact=True)
            expect(link).to_have_attribute("href", re.compile(f"^{re.escape(start)}"))
        feed.get_by_role("button", name="Copy address").click()
        expect(feed.get_by_role("button")).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()") == address
        assert page.request.get(address).headers["content-type"] == "text/calendar; charset=utf-8"


def test_the_site_opens_from_disk_and_makes_up_no_address(visit, site):
    page = visit((site / "index.html").as_uri())
    expect(page.locator("#next-expiries tbody tr:visible")).to_have_count(8)
    page.locator(".md-button", has_text="Subscribe").click()
    expect(page.locator("#no-address")).to_be_visible()
    expect(page.locator(".feed").first.get_by_role("link")).to_have_text(["Download"])


def test_search_finds_a_product(visit):
    page = visit("index.html", now=None, search=True)
    ready = expect(page.locator(".md-search-result__meta"))
    ready.to_have_text("Type to start searching", timeout=30_000)
    box, first = (
        page.get_by_role("textbox", name="Search"),
        page.locator(".md-search-result__link").first,
    )
    for words, product in {
        **{"koruna": "czk", "CNY": "rmb", "ZAR": "zar", "6N": "nzd"},
        **{"HFO": "huf", "JPU": "jpy", "259A01.H": "zar"},
    }.items():
        box.clear()
        box.press_sequentially(words, delay=30)
        expect(first).to_have_attribute("href", re.compile(f"products/{product}/"))


def calculate(page, name, **values):
    """Fills in a form and reads its answer, in one round trip."""
    script = """(form, values) => {
        for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
        form.dispatchEvent(new Event("input"));
        return form.querySelector("output").innerText;
    }"""
    texts = {key: f"{v:f}" if isinstance(v, Decimal) else v for key, v in values.items()}
    return page.locator(f"[data-calculator={name}]").evaluate(script, texts)


@pytest.mark.parametrize("product", fx.products(as_of=AS_OF), ids=lambda product: product.id)
def test_the_calculators_equal_the_python_results_ties_included(visit, product):
    page = visit(f"products/{product.id.lower()}/strikes.html")
    options = {"Weeklies": "2027-01-FRI3", "Deferred months": "2027-06"}
    for grid in page.locator("[name=grid] option").all_text_contents():
        name = f"{product.id}-{options.get(grid, '2027-01')}"
        opened = fx.ladder(name, as_of=AS_OF)
        strike = opened.at_the_money
        tie = (strike + opened.strikes[opened.strikes.index(strike) + 1]) / 2
        for price in (strike, tie, tie - Decimal("1e-20"), 3 * tie - 2 * strike):
            strikes = fx.ladder(name, price=price, as_of=AS_OF).strikes
            shown = calculate(page, "ladder", price=price, grid=grid).splitlines()[-1]
            assert shown.split() == [f"{each:f}" for each in strikes]

    for ticks in ("0.25", "0.5", "1", "1.5", "4.5", "5.5", "37.5", "400"):
        premium = fx.premium(product.id, product.tick * Decimal(ticks), as_of=AS_OF)
        shown = calculate(page, "premium", premium=premium.price)
        assert shown.startswith(f"{money(premium.amount, premium.currency)} for")
        assert ("may trade" in shown) == bool(premium.may_trade)

    for right in ("call", "put"):
        for price in (strike - product.tick, strike, strike + product.tick):
            outcome = fx.exercise(product.id, right, strike=strike, price=price, as_of=AS_OF)
            shown = calculate(page, "expiry", right=right, strike=strike, price=price)
            assert shown.startswith("Exercised" if outcome.exercised else "Abandoned")
            if outcome.exercised:
                assert f"buyer goes {outcome.buyer}" in shown
                assert f"{money(outcome.amount, outcome.currency)} to" in shown


def test_a_calculator_explains_bad_input(visit):
    page = visit("products/zar/strikes.html")
    for typed, message in (("17.5", "Expected a price from"), ("<b>", "“<b>” is not a positive")):
        page.get_by_label("Futures price").fill(typed)
        expect(page.locator("output").first).to_contain_text(message)
    assert "75 points, that is 0.00075, worth $375.00" in calculate(page, "premium", premium="75")
