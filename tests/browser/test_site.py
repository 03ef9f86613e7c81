import re
from urllib.parse import quote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support import MAJORS, PRODUCTS, serving

AXE = Axe().axe_script
VIOLATIONS = 'async () => (await axe.run({ resultTypes: ["violations"] })).violations'
# Axe measures every text's contrast, and a long table only repeats the styles of its first rows.
SHORTEN = """document.querySelectorAll(`tbody tr:nth-child(n+16), .months > :nth-child(n+4),
    .month tr:nth-child(-n+3), #next-holidays tr:nth-child(n+3), .folded .by-day tr + tr`)
    .forEach((repeat) => repeat.remove())"""
EXPIRIES = "#next-expiries tr[data-ends]:visible"
PAGES = [
    *("index", "find", "subscribe", "compare", "holidays", "changes", "data", "method", "glossary"),
    *(
        "expiry-day",
        "months/2026-12",
        "products/rmb/index",
        "products/eur/index",
        "products/rmb/2028",
        "products/czk/strikes",
    ),
]


# The width changes the layout and the theme the colours, so two passes see every one of each.
@pytest.mark.parametrize(("width", "theme"), [(375, "light"), (1280, "dark")])
def test_pages_are_accessible_and_fit_in_both_themes(visit, address, width, theme):
    page, grave = visit("glossary.html", width=width, color_scheme=theme), []
    for name in PAGES:
        page.goto(f"{address}/{name}.html{'?q=RB3F7' if name == 'find' else ''}")
        expect(page.locator(".answer")).to_have_count(int(name == "find"))
        expect(page.locator(".md-search")).to_have_attribute("aria-label", "Search")
        page.add_style_tag(content="* { transition: none !important; }")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, name
        page.evaluate(SHORTEN)
        page.evaluate(AXE)
        grave += [
            (name, finding["id"], finding["nodes"][0]["html"])
            for finding in page.evaluate(VIOLATIONS)
            if finding["impact"] in ("serious", "critical")
        ]
    assert grave == []


@pytest.mark.parametrize(("theme", "scheme"), [("light", "default"), ("dark", "slate")])
def test_the_theme_follows_the_readers_system(visit, theme, scheme):
    page = visit("glossary.html", color_scheme=theme)
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", scheme)


def test_a_week_old_build_still_shows_what_is_next_in_local_time(visit):
    page = visit("index.html", now="2026-12-28T15:00:01Z", timezone_id="Asia/Tokyo")
    rows = page.locator(EXPIRIES)
    expect(rows).to_have_count(8)
    expect(rows.first).to_contain_text(
        re.compile(r"Tue 29 Dec 2026, 09:00 .*\s+Wed,? 30 Dec.* 00:00")
    )
    expect(rows.first.get_by_role("link")).to_have_text(MAJORS[:5])
    page.get_by_role("button", name="Show more").click()
    expect(rows.last).to_contain_text("22 Mar 2027")

    page = visit("products/nzd/index.html", now="2026-12-28T15:00:01Z")
    expect(page.locator("#next-weekly div:visible")).to_contain_text("Thu 31 Dec 2026")
    expect(page.get_by_text("over two weeks old")).to_be_hidden()
    page = visit("index.html", now="2027-06-01T00:00:00Z")
    expect(page.get_by_text("over two weeks old")).to_be_visible()
    expect(page.get_by_text("no expiry that is still to come")).to_be_visible()


def test_home_leads_with_today_and_tomorrow_on_the_readers_clock(visit):
    # It is Tuesday morning in Sydney, and Chicago's Tuesday cut comes there on Wednesday.
    page = visit("index.html", now="2027-01-25T22:00Z", width=390, timezone_id="Australia/Sydney")
    today, tomorrow, first, later = page.locator("#next-expiries tbody tr:visible").all()[:4]
    expect(today).to_have_text(re.compile("Today on your clock, Tue,? 26 Jan: no more expiries"))
    expect(tomorrow).to_have_text(re.compile("Tomorrow on your clock, Wed,? 27 Jan$"))
    expect(first).to_contain_text("Tue 26 Jan 2027, 09:00 Chicago")
    expect(first).to_be_in_viewport()
    expect(later).to_have_text("Later")

    # That is five weeks after the build.
    expect(page.locator(EXPIRIES)).to_have_count(8)
    monthlies = page.locator("#next-monthly a:visible").all_text_contents()
    assert sorted(name.rstrip("?") for name in monthlies) == sorted(PRODUCTS)
    expect(page.get_by_text("a product that is not here")).to_be_hidden()


def test_tables_are_readable_without_scripts(visit):
    page = visit("index.html", now=None, width=375, java_script_enabled=False)
    assert page.locator(EXPIRIES).count() > 20
    expect(page.locator("#finder, #my-products, .local").filter(visible=True)).to_have_count(0)
    page = visit("months/2027-03.html", now=None, width=375, java_script_enabled=False)
    expect(page.locator(".month .date:visible")).to_have_count(23)
    expect(page.get_by_role("link", name="CSV, all products and years")).to_be_visible()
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
    expect(page.locator(EXPIRIES)).to_have_count(8)
    page.locator(".md-button", has_text="Subscribe").click()
    expect(page.locator("#no-address")).to_be_visible()
    expect(page.locator(".feed").first.get_by_role("link")).to_have_text(["Download"])


def test_home_has_the_next_monthly_of_the_readers_own_products(visit):
    page = visit("index.html", width=375)
    lead = page.locator("#next-monthly .lead")
    expect(lead).to_contain_text("Fri 8 Jan 2027, 09:00 Chicago (New York cut)")
    page.get_by_text("Choose yours").click()
    page.get_by_label("RMB", exact=True).check()
    page.reload()
    expect(lead).to_contain_text("Mon 18 Jan 2027, 09:00 Beijing")
    assert set(page.locator("#next-expiries a:visible").all_text_contents()) == {"RMB", "RMB?"}
    expect(page.get_by_text("Act by 09:00")).to_have_count(1)


def test_the_navigation_fits_a_laptop(visit):
    box = visit("index.html").get_by_role("link", name="Glossary").bounding_box()
    assert box["y"] + box["height"] < 720


def test_this_years_page_and_the_holidays_open_at_today(visit):
    page = visit("products/nzd/2027.html", now="2027-11-10T03:00:00Z")
    expect(page.locator(".months > div:visible").first).to_contain_text("November")
    today, ninth = (
        page.locator(f".months > div:nth-child(11) {part}").bounding_box()
        for part in (".today", "text:text-is('9')")
    )
    assert today["x"] < ninth["x"] < today["x"] + today["width"]
    assert today["y"] < ninth["y"] < today["y"] + today["height"]
    rows = page.locator("#options tbody tr:visible")
    expect(rows.first).to_contain_text("2027-11-12")
    page.get_by_role("button", name="Show earlier dates").click()
    expect(rows).to_have_count(52)
    page = visit("holidays.html", now="2026-12-28T12:00:00Z")
    expect(page.locator("#next-holidays tbody tr:visible").first).to_contain_text("New Year")


def test_on_a_phone_home_gives_its_width_to_the_contracts(visit):
    page = visit("index.html", width=390)
    expect(page.locator("#cut")).to_be_in_viewport()
    contracts = page.locator(f"{EXPIRIES} td:last-child").first
    assert contracts.bounding_box()["width"] > 340
