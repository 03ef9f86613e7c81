"""A month on one page."""

import re
from datetime import date

from fxalmanac.contracts.confirmation import Confirmation
from fxalmanac.edition import compute
from fxalmanac.market import open_market
from fxalmanac.site.month_page import month_pages
from tests.site.reading import article, content, plain
from tests.support import Page, rows


def days(path):
    cells = re.findall(r'<td data-day="(.*?)">(.*?)</td>', content(path), re.DOTALL)
    return {day: plain(html.replace("</div>", " ")) for day, html in cells}


def test_there_are_eighteen_months_as_far_as_the_site_reaches(site, small_site):
    for built, last, count in ((site, "2028-05", 18), (small_site, "2027-12", 13)):
        months = sorted(path.stem for path in (built / "months").iterdir())
        assert (months[0], months[-1], len(months)) == ("2026-12", last, count)
        links = Page(built / "index.html").values("href")
        assert {f"months/{month}.html" for month in months} < set(links)


def test_a_month_has_each_contract_of_the_data_files_on_its_day(site):
    html = content(site / "months/2027-03.html")
    shown = sorted(
        (day, name)
        for day, cell in re.findall(r'<td data-day="(.*?)">(.*?)</td>', html, re.DOTALL)
        for name in re.findall(r'href="../find.html\?q=(.*?)"', cell)
    )
    futures = rows(site / "data/futures.csv")
    options = [
        row
        for row in rows(site / "data/expiries.csv")
        # These weeklies are probably not listed.
        if not (row["product"] in ("CZK", "HUF") and row["kind"] == "weekly")
    ]
    events = [(row["last_trade_date"], row["id"]) for row in options + futures]
    events += [(row["delivery_date"], row["id"]) for row in futures]
    assert shown == sorted(event for event in events if event[0].startswith("2027-03"))


def test_a_month_gives_other_times_holidays_and_the_reasons(site):
    page = site / "months/2027-03.html"
    march, text = days(page), article(page)
    assert text.count("New York cut") == 1
    assert march["2027-03-05"].startswith("Fri 5 Mar Monthly NZD 6NH7 ZAR ROH7")
    assert "Monthly 11:30 Chicago MXN 6MH7" in march["2027-03-05"]
    assert "Monthly 09:00 Beijing (Sun 20:00 Chicago) RMB" in march["2027-03-15"]
    assert "Delivery NZD 6NH7" in march["2027-03-17"]
    assert march["2027-03-26"] == "Fri 26 Mar Exchange holiday: Good Friday"
    moved = re.search(r"Friday weekly (moved \d+) NZD 4ZH7", march["2027-03-25"])[1]
    assert f"{moved} A day early: Fri 26 Mar is Good Friday." in text
    doubt = re.search(r"RB4H7(\?\d+)", march["2027-03-25"])[1]
    assert f"{doubt} Provisional for RMB and RMBEUR. Act by 09:00 Chicago" in text
    assert "US bank holiday: Columbus Day" in days(site / "months/2027-10.html")["2027-10-11"]


def test_a_contract_that_ends_on_a_weekend_is_not_lost():
    saturday = date(2027, 1, 16)
    listed = {"NZD-2027-01-FRI3": Confirmation(listed_in="listing.csv", day=saturday)}
    market = open_market(only=["NZD"], as_of=date(2027, 1, 4), warn=print)
    january, february, *_ = month_pages(compute(market.with_confirmations(listed), years=1))
    day = january.weeks[2][5]
    assert (day.day, day.groups[0].entries[0].contract.symbol) == (saturday, "3ZF7")
    assert (len(january.weekdays), len(february.weekdays)) == (7, 5)
