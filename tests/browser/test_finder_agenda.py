"""The finder's agenda, which is held to the command's on the same files."""

import gzip
import io
import json
import re
import zipfile

import openpyxl
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from fxalmanac.text import first_few
from tests.support import STATEMENTS, cli, events, ok, write

POSITIONS = "Société,EUUG7 P1120\r\nFutures,6ZM7\r\nRB4Z6 C0.14,KRWF7 P0.0007\r\n"
UNREAD = ("1ZH7", "3ZF", "M6EH7", "KR1F7", "EUR 26DEC26 1.1 C", "/6J", "AUD Mar15'27 @CME")
MANY_STRIKES = "".join(f"EUUG7 P{1100 + 5 * step}\n" for step in range(9))
SHOWN = """() => ({
    text: document.getElementById("answers").innerText,
    rows: [...document.querySelectorAll(".agenda li")].map((row) => [
        ...["day", "event", "id"].map((key) => row.dataset[key]),
        row.querySelector(".yours").textContent,
    ]),
})"""
# From disk, axe may not fetch the style sheets again.
VIOLATIONS = "async () => (await axe.run('article', { preload: false })).violations"
PASTE = """(box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""


@pytest.fixture
def page(visit, site):
    return visit((site / "find.html").as_uri(), width=390)


def shown(page):
    page.wait_for_function("!document.querySelector('#answers .waiting')")
    return page.evaluate(SHOWN)


def choose(page, *files):
    page.locator("#statement input").set_input_files(files)
    return shown(page)


def assert_same_as_the_command(page, *files):
    ours, command = choose(page, *files), cli("agenda", *files, "--format", "json")
    assert ours["rows"] == [
        [row["day"], row["event"], row["contract"], f"Yours: {first_few(row['names'], 5)}"]
        for row in json.loads(command.stdout or "[]")
    ], files
    unread = [word for _, word in re.findall(r"could not read (['\"])(.*?)\1\.", command.stderr)]
    assert re.findall("could not read “(.*?)”", ours["text"]) == unread, files
    counts, found = command.stderr.splitlines()[-2:]
    for sentence in (counts, *found.split(". ", 1)):
        assert sentence in ours["text"]
    return ours


def saved(path, content):
    path.write_bytes(content)
    return path


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_several_statements_give_the_commands_agenda(page, tmp_path):
    others = (
        write(tmp_path / "others", "Société,ZAR-2027-03-FUT", *UNREAD),
        write(tmp_path / "none", "AAPL"),
    )
    shown = assert_same_as_the_command(page, *sorted(STATEMENTS.iterdir()), *others)
    assert len(shown["rows"]) > 8
    for words in ("others, line 2: could not read", "none names no FX", "Spot-month limit: 20,000"):
        assert words in shown["text"]


@pytest.mark.parametrize(("now", "events"), [("14:59", 3), ("15:01", 2)])
def test_an_option_is_not_still_to_come_once_it_has_ended(visit, site, tmp_path, now, events):
    page = visit((site / "find.html").as_uri(), now=f"2027-02-05T{now}:00Z")
    assert len(choose(page, write(tmp_path / "statement", "EUUG7"))["rows"]) == events


def test_any_encoding_or_packing_and_workbooks(page, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["6J", 202703, "Future"])
    book.create_sheet().append([1, "Long EUUG7 P1120"])
    book.save(tmp_path / "book.xlsx")
    cell = "<table:table-cell office:value-type='string'><text:p>{}</text:p></table:table-cell>"
    names = " ".join(
        f"xmlns:{name}='urn:oasis:names:tc:opendocument:xmlns:{name}:1.0'"
        for name in ("office", "table", "text")
    )
    row = cell.format("Future") + cell.format("EUR<text:s/>15MAR27")
    ods = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f"<office:document-content {names}><office:body><office:spreadsheet>"
        f"<table:table table:name='A'><table:table-row>{row}</table:table-row></table:table>"
        "</office:spreadsheet></office:body></office:document-content>",
    }
    encodings = ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    contents = {
        **{f"{encoding}.csv": POSITIONS.encode(encoding) for encoding in encodings},
        "packed.gz": gzip.compress(POSITIONS.encode("utf-16")),
        "packed.zip": zipped({"positions.csv": POSITIONS}),
        "book.ods": zipped(ods),
    }
    files = [saved(tmp_path / name, content) for name, content in contents.items()]
    for file in [*files, tmp_path / "book.xlsx"]:
        assert assert_same_as_the_command(page, file)["rows"]


def test_what_cannot_be_opened_is_refused_with_what_to_do(page, tmp_path):
    refusals = {
        "is too large: the limit is 20 MB": b" " * 20_000_001,
        "is too large once unpacked": gzip.compress(b" " * 20_000_001, 1),
        "may be damaged": gzip.compress(POSITIONS.encode())[:-12],
        "may be damaged. Paste": b"PK\x03\x04 and no more",
        "Copy its cells": b"\xd0\xcf\x11\xe0 6EH7",
        "is a PDF": b"%PDF-1.7 6EH7",
        "is an image": b"\x89PNG 6EH7",
        "nested too deeply": b"[" * 1000,
        "is a zip of 2 files": zipped({"a": "6EH7", "b": "6JH7"}),
        "too many names": "\n".join(f"6EH7X{number:06}" for number in range(100_001)).encode(),
    }
    for words, content in refusals.items():
        answer = choose(page, saved(tmp_path / "<b>statement\u202e", content))
        assert answer["text"].startswith("<b>statement ")
        assert words in answer["text"]


def test_a_position_beyond_the_sites_years_is_named(page, tmp_path):
    answer = choose(page, write(tmp_path / "statement", "6EH7", "6EH33", "EUUG20 C1.1", "6NH31"))
    assert "NZD-2031-03 is outside this site's years" in answer["text"]
    assert "could not read “6EH33”. 6EH33 is outside this site's years" in answer["text"]
    assert "1 had already ended" in answer["text"]
    flood = choose(
        page, write(tmp_path / "statement", *(f"6EH7X{number:03}" for number in range(210)))
    )
    assert "has 10 more warnings" in flood["text"]


@pytest.mark.parametrize(("choice", "option"), [("1 hour before", "1h"), ("No reminder", None)])
def test_the_calendar_is_the_commands(page, tmp_path, choice, option):
    file = write(tmp_path / "statement", POSITIONS, "\uff16JH7 " * 2, MANY_STRIKES)
    choose(page, file)
    page.get_by_label("Reminder").select_option(label=choice)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download calendar").click()
    ours = download.value.path()
    command = ok("agenda", file, "--format", "ics", *(("--remind", option) if option else ()))
    assert events(ours) == events(saved(tmp_path / "command.ics", command.stdout_bytes))
    assert {len(event.alarm) for event in events(ours).values()} == {int(bool(option))}
    assert max(map(len, ours.read_bytes().split(b"\r\n"))) <= 75


def test_pasted_text_stays_out_of_the_address_and_off_the_network(visit, address):
    page, requests = visit("find.html?q=6EH7", width=390), []
    expect(page.locator(".answer")).to_have_count(1)
    page.on("request", lambda request: requests.append(request.url))
    box, rows = page.get_by_role("combobox", name="symbol"), page.locator(".agenda li")
    box.evaluate(PASTE, "Account U123\nEUUG7 P1120\n")
    expect(rows).to_have_count(3)
    expect(rows.first).to_be_in_viewport()
    box.fill("Account U123 bought 6JH7")
    box.press("Enter")
    expect(rows).to_have_count(2)
    page.get_by_label("Positions or a statement").fill(POSITIONS)
    page.get_by_role("button", name="Show my agenda").click()
    expect(page.locator("#answers .lead")).to_have_text("Found 4 contracts; none has ended yet.")
    expect(page.locator("#answers .lead")).to_be_in_viewport()
    assert page.url == f"{address}/find.html"
    assert set(requests) <= {f"{address}/assets/icon.svg"}


def test_every_sort_of_answer_is_accessible_and_fits_a_phone(page, tmp_path):
    page.evaluate(Axe().axe_script)

    def assert_sound():
        violations = page.evaluate(VIOLATIONS)
        assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= 390

    choose(page, write(tmp_path / "statement", POSITIONS, *UNREAD))
    assert_sound()
    for typed, part in (("CZKF7", ".choices"), ("this week", "details.day")):
        page.locator("#finder input").fill(typed)
        page.locator("#finder button").click()
        expect(page.locator(f"#answers {part}").first).to_be_visible()
        if part == "details.day":
            page.locator("#answers summary").last.click()
            expect(page.locator("#answers .answer").first).to_contain_text("A day early")
        assert_sound()


def test_without_scripts_the_page_leads_to_each_products_dates(visit):
    page = visit("find.html", now=None, java_script_enabled=False)
    expect(page.locator("#statement")).to_be_hidden()
    page.locator("noscript").get_by_role("link", name="ZAR").click()
    expect(page).to_have_url(re.compile("products/zar/2026.html"))
