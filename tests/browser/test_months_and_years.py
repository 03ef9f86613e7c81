"""What a desk takes from a month or a year: a sheet for the wall, and a spreadsheet."""

import re
import zipfile
from datetime import date

import pytest
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.support import HOSTILE, MAJORS


def choose(page, products):
    page.evaluate("(ids) => localStorage.setItem('fxalmanac-products', ids)", " ".join(products))
    page.reload()


def sheets_printed(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def spreadsheet(page, folder):
    with page.expect_download() as download:
        page.get_by_role("link", name="Spreadsheet of the rows shown").first.click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    with zipfile.ZipFile(path) as archive:
        assert archive.testzip() is None
    return CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()


def test_the_fullest_month_prints_on_two_sheets_and_a_desks_on_one(visit):
    page = visit("months/2026-12.html")
    assert sheets_printed(page, "Letter") == 2
    choose(page, [*MAJORS, "ZAR", "NZD"])
    assert [sheets_printed(page, paper) for paper in ("A4", "Letter")] == [1, 1]
    page.emulate_media(media="print")
    expect(page.get_by_text("only NZD, ZAR, EUR")).to_be_visible()


def test_on_a_phone_a_month_is_a_list_of_the_chosen_products_days(visit, tmp_path):
    page = visit("months/2027-06.html", width=390, timezone_id="Australia/Sydney")
    choose(page, ["ZAR"])
    days = [f"{day} Jun" for day in ("Fri 4", "Fri 11", "Mon 14", "Thu 17", "Fri 18", "Fri 25")]
    expect(page.locator(".month .date:visible")).to_have_text(days)
    expect(page.locator(".reasons p:visible")).to_contain_text(["Juneteenth", "Youth Day"])

    headings, monthly, *others = spreadsheet(page, tmp_path)
    assert headings[2] == "Your time (Australia/Sydney)"
    day, in_chicago, in_sydney = (cell.isoformat() for cell in monthly[:3])
    assert (day, in_chicago, in_sydney[:10]) == ("2027-06-04", "2027-06-04T09:00:00", "2027-06-05")
    assert monthly[3:9] == ["ZAR", "ROM7", "monthly", "6ZM7", date(2027, 6, 14), date(2027, 6, 17)]
    assert [row[5] for row in others] == ["weekly", "future", "weekly", "delivery", "weekly"]

    page.get_by_role("link", name="ZAR ROM7").click()
    expect(page.locator(".answer")).to_contain_text("Fri 4 Jun 2027")


def test_a_spreadsheet_keeps_text_as_text(visit, tmp_path):
    text = f"{HOSTILE} Jour férié 春节 _x0041_"
    page = visit("products/nzd/2027.html")
    page.locator("#sheet-rows").evaluate(
        """(source, text) => {
            const rows = JSON.parse(source.textContent);
            rows[0][8] = text;
            source.textContent = JSON.stringify(rows);
        }""",
        text,
    )
    assert spreadsheet(page, tmp_path)[1][-1] == text


# Playwright starts Chromium with its back-forward cache off, so Back loads the page again.
@pytest.mark.parametrize("from_disk", [False, True])
def test_a_year_keeps_to_its_monthlies_after_back_and_says_so(visit, site, tmp_path, from_disk):
    path = "products/eur/2027.html"
    page = visit((site / path).as_uri() if from_disk else path)
    page.get_by_label("Kind").select_option(label="Monthlies")
    page.get_by_role("link", name="How we check").click()
    page.wait_for_url(re.compile("method.html"))
    page.go_back()
    expect(page.get_by_label("Kind")).to_have_value("quarterly serial")
    expect(page.locator("#options tbody tr:visible")).to_have_count(12)
    symbols = [row[4] for row in spreadsheet(page, tmp_path)[1:]]
    assert symbols == [*(f"EUU{m}7" for m in "FGHJKMNQUVXZ"), *(f"6E{m}7" for m in "HMUZ")]
    page.emulate_media(media="print")
    expect(page.get_by_text("this table has only the monthlies")).to_be_visible()


def test_on_a_phone_the_reason_for_a_move_is_on_the_screen(visit, address):
    page = visit("products/nzd/2027.html", width=390)
    box = page.get_by_text("Fri 26 Mar is Good Friday").bounding_box()
    assert box["x"] + box["width"] <= 390

    page.goto(f"{address}/holidays.html")
    choose(page, ["BRL"])
    expect(page.locator("#my-products summary")).to_contain_text("only BRL")
    memorial_day = page.locator("#next-holidays tr", has_text="31 May 2027")
    expect(memorial_day.locator("a:visible")).to_have_text(["BRL BRM7?", "BRL 6LM7?"])
    page.locator("summary").get_by_text("2027", exact=True).click()
    box = page.get_by_text("Fri 26 Mar is Good Friday").filter(visible=True).bounding_box()
    assert box["x"] + box["width"] <= 390
