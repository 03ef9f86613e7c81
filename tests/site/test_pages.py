import csv
import json
import re
from functools import cache
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest

from tests.site.reading import article, content, plain
from tests.support import (
    AS_OF,
    HOSTILE,
    PRODUCTS,
    Page,
    answer,
    events,
    ok,
    overrides,
    product_file,
    rows,
    write,
)


@cache
def linked(folder, link):
    return (folder / link).resolve() if (folder / link).is_file() else None


def test_no_dead_link_no_other_host_and_no_large_page(site):
    pages = {path: Page(path) for path in site.rglob("*.html")}
    ids = {path: set(page.values("id")) for path, page in pages.items()}
    for path, page in pages.items():
        assert path.stat().st_size < 300_000
        assert "own listing prevails" in page.text
        assert not re.search(r"<span|\*", article(path)), path
        for tag, attributes in page.tags:
            url = urlsplit(attributes.get("href") or attributes.get("src") or "")
            if url.scheme or url.netloc:
                assert tag == "a", (path, url)
            else:
                target = linked(path.parent, url.path) if url.path else path
                assert target, (path, url)
                assert not url.fragment or url.fragment in ids[target], (path, url)


def test_year_pages_and_data_files_agree_with_the_commands(site):
    data = json.loads((site / "data/expiries.json").read_bytes())
    assert (data["schema_version"], data["as_of"]) == (1, AS_OF)
    options = answer("expiries", "--from", "2025-12-21", "--to", "2030-12-31")
    assert {o["id"]: o for o in data["expiries"]} == {o["id"]: o for o in options}
    own = [option for option in data["expiries"] if option["product"] == "NZD"]
    assert json.loads((site / "data/expiries/nzd.json").read_bytes()) == data | {"expiries": own}
    ids = [option["id"] for option in data["expiries"]]
    assert [row["id"] for row in rows(site / "data/expiries.csv")] == ids
    everything = rows(site / "data/expiries.csv")
    for product in PRODUCTS:
        own_rows = rows(site / f"data/expiries/{product.lower()}.csv")
        assert own_rows == [row for row in everything if row["product"] == product]
    ladders = {row["contract"]: row for row in rows(site / "data/strikes.csv")}
    assert list(ladders) == ids
    for name in ("NZD-2026-03", "CZK-2027-01", "EUR-2030-03-MON1"):
        assert ladders[name]["strikes"].split() == answer("strikes", name)["strikes"]
    texts = {p: Page(site / f"products/{p.lower()}/2027.html").text for p in PRODUCTS}
    for option in (o for o in options if o["last_trade_date"].startswith("2027")):
        row = f"{option['last_trade_date']} .{{11,90}} {option['symbol'] or option['id']} "
        assert re.search(row, texts[option["product"]]), option
        assert option["notes"] in texts[option["product"]]


def fields_described(site, heading):
    """The names in the first column of a section's table, where the second says something."""
    section = content(site / "data.html").partition(f">{heading}</h2>")[2].partition("<h2")[0]
    cells = re.findall(r"<tr>\s*<td>(.*?)</td>\s*<td>(.*?)</td>", section, re.DOTALL)
    return sorted(name for names, meaning in cells if meaning for name in plain(names).split(", "))


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Options", "expiries"),
        ("Futures", "futures"),
        ("Ladders", "strikes"),
        ("Holidays", "holidays"),
    ],
)
def test_the_data_page_explains_each_column_of_a_file_and_no_other(site, heading, name):
    assert fields_described(site, heading) == sorted(rows(site / f"data/{name}.csv")[0])


def test_the_holidays_file_has_the_days_that_decide_a_last_day_or_a_delivery(site):
    days = {(row["date"], row["calendar"]): row for row in rows(site / "data/holidays.csv")}
    assert days["2027-03-26", "exchange"]["reason"] == "Good Friday"
    assert (("2027-10-11", "banks") in days, ("2027-10-11", "exchange") in days) == (True, False)
    assert "Youth Day" in {row["reason"] for (day, _), row in days.items() if day == "2027-06-16"}


def test_the_data_page_explains_the_fields_that_only_the_terminal_has(site):
    otc = [name for name in answer("show", "JPUF7 P0.00645")[0] if name.startswith("otc")]
    assert fields_described(site, "Strikes as the OTC market quotes them") == sorted(otc)


@pytest.mark.parametrize("name", ["index", "strikes", "2027"])
def test_each_page_of_a_product_links_to_its_spreadsheet(site, name):
    assert "../../data/expiries/zar.csv" in Page(site / f"products/zar/{name}.html").values("href")
    assert "data/expiries/zar.csv" in Page(site / "data.html").values("href")


def test_no_search_result_starts_with_the_links_between_pages(site):
    sections = json.loads((site / "search/search_index.json").read_bytes())["docs"]
    assert [each["location"] for each in sections if "TermsStrikes" in each["text"]] == []
    rand = next(each for each in sections if each["location"] == "products/zar/index.html")
    assert rand["text"].startswith("<p>These are CME's options on the 6Z future")


def test_a_build_from_before_coverage_says_where_it_starts(tmp_path):
    out = tmp_path / "site"
    ok(
        "build",
        "NZD",
        "EUR",
        "--out",
        out,
        "--as-of",
        "2008-02-29",
        "--years",
        "1",
        "--terms",
        "chapter",
    )
    assert "starts on 2017-06-10" in Page(out / "products/eur/2008.html").text
    assert "chapters as written" in Page(out / "index.html").text


def test_with_a_site_url_the_subscribe_buttons_need_no_script(tmp_path):
    ok(
        "build",
        "NZD",
        "--out",
        tmp_path / "site",
        "--years",
        "1",
        "--site-url",
        "https://example.org/fx/index.html",
    )
    links = {
        link.partition("&name=")[0]
        for link in Page(tmp_path / "site/subscribe.html").values("href")
    }
    encoded = "%3A%2F%2Fexample.org%2Ffx%2Fcalendars%2Fnzd.ics"
    assert links > {
        "webcal://example.org/fx/calendars/nzd.ics",
        f"https://calendar.google.com/calendar/r?cid=webcal{encoded}",
        f"https://outlook.live.com/calendar/0/addfromweb?url=https{encoded}",
        f"https://outlook.office.com/calendar/0/addfromweb?url=https{encoded}",
    }


def test_the_method_page_names_the_key_of_a_series_that_is_inferred(tmp_path):
    product_file(tmp_path / "products", inferred='["code"]')
    ok(
        "generate",
        "NZD",
        "--out",
        tmp_path / "out",
        "--years",
        "1",
        "--products",
        tmp_path / "products",
    )
    page = (tmp_path / "out/docs/method.md").read_text(encoding="utf-8")
    assert "<b>Inferred:</b> the Friday weekly code." in page


def test_many_changes_are_split_over_pages(tmp_path):
    ok("generate", "ZAR", "--out", tmp_path / "before")
    ok(
        "build",
        "ZAR",
        "--out",
        tmp_path / "site",
        "--terms",
        "chapter",
        "--previous",
        tmp_path / "before",
    )
    pages = list((tmp_path / "site").glob("changes*.html"))
    assert len(pages) > 1
    assert max(page.stat().st_size for page in pages) < 300_000


def test_users_text_stays_text_everywhere(tmp_path):
    out, quoted = tmp_path / "site", json.dumps(f"</title>{HOSTILE}")
    keys = (
        "name",
        "group",
        "text",
        "title",
        "rule",
        "chapter",
        "chapter_edition",
        "checked_against",
    )
    product_file(tmp_path / "products", **dict.fromkeys(keys, quoted))
    prices = write(tmp_path / "=p<u>.csv", "date,product,settle", "2026-12-18,NZD,0.58")
    options = [
        "--out",
        out,
        "--years",
        "2",
        "--products",
        tmp_path / "products",
        "--prices",
        prices,
        "NZD",
    ]
    ok("generate", *options[2:], "--out", tmp_path / "before")
    file = overrides(tmp_path, ("2027-01-08", "holiday", f"{HOSTILE}\n\0"))
    ok("build", *options, "--overrides", file, "--previous", tmp_path / "before")

    for path in out.rglob("*.html"):
        source = path.read_text(encoding="utf-8")
        assert not re.search(r'<script>x|<strong>b<|href="b"|class="c"|<code>d<|p<u>', source), path
    of_product = ("products/nzd/index", "products/nzd/2027")
    for name in ("index", "holidays", "changes", "months/2027-01", *of_product):
        assert f"Fri 8 Jan is {HOSTILE}" in Page(out / f"{name}.html").text, name
    assert HOSTILE in events(out / "calendars/nzd.ics")["nzd-2027-01@fxalmanac"].description
    assert HOSTILE in "".join(ElementTree.parse(out / "changes.xml").getroot().itertext())
    assert "<script>" not in (out / "search/search_index.json").read_text(encoding="utf-8")
    for path in (out / "data").glob("*.csv"):
        cells = (cell for row in csv.reader(path.read_text("utf-8").splitlines()) for cell in row)
        assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    assert any(HOSTILE in row["notes"] for row in rows(out / "data/expiries.csv"))
