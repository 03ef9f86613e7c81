"""The finder's address and history, and what it says when its scripts fail.

Playwright's Chromium has no back-forward cache, so Back loads a page afresh.
"""

import pytest
from playwright.sync_api import expect

from tests.browser.test_finder import ask

PRIVATE = "U1234567 Smith 250 /EUUM27 1.13 PUT"


@pytest.mark.parametrize("from_disk", [False, True])
def test_back_goes_through_the_answers_and_a_reload_keeps_one(visit, site, address, from_disk):
    home = (site / "index.html").as_uri() if from_disk else f"{address}/index.html"
    page = visit(home)
    answers = page.locator("#answers")
    said = {"6EH7": "Euro future", "nonsense": "Nothing matches", "next week": "28 Dec 2026"}
    for typed, words in {**said, "USD/CHF 0.80 call": "1.25 put"}.items():
        expect(ask(page, typed)).to_contain_text(words)
    page.reload()
    expect(answers).to_contain_text("1.25 put")
    answers.get_by_role("link", name="Terms").first.click()
    page.wait_for_url("**/chf/index.html")
    page.clock.set_fixed_time("2027-01-20T12:00:00Z")
    for words in ("1.25 put", "What ends in the week of Mon 28 Dec 2026", "Euro future"):
        page.go_back()
        expect(answers).to_contain_text(words)
    expect(page.locator("#finder input")).to_have_value("6EH7")
    page.go_back()
    expect(answers).to_be_empty()
    assert page.url == home
    page.go_forward()
    expect(answers).to_contain_text("Euro future")


def test_only_what_was_understood_goes_into_an_address(visit, address):
    page, requests = visit("find.html"), []
    page.on("request", lambda request: requests.append(request.url))
    answers = ask(page, PRIVATE)
    expect(page).to_have_url(f"{address}/find.html?q=EUUM7%201.13%20put")
    assert "Smith" not in answers.inner_html()
    with page.expect_navigation():
        page.evaluate("document.getElementById('finder').submit()")
    page.get_by_role("textbox", name="Search").fill(PRIVATE)
    page.get_by_role("link", name="as a contract or a day").press("Enter")
    expect(answers).to_contain_text("1.13 put")
    assert not [url for url in [page.url, *requests] if "Smith" in url]


def test_a_failure_of_the_scripts_is_said_with_a_way_to_the_tables(visit):
    page = visit("find.html")
    failure = page.get_by_role("alert")

    def break_script(name, body):
        page.route(f"**/finder/{name}.js", lambda route: route.fulfill(body=body), times=1)

    break_script("forms", "almanacFinder.forms = () => new RegExp('(');")
    page.locator("#finder input").focus()
    expect(failure).to_be_visible()
    answers = ask(page, "6EH7")
    expect(answers).to_contain_text("Euro future")
    expect(failure).to_be_hidden()
    page.evaluate("almanacFinderData.holidays = null")
    expect(ask(page, "today")).to_be_empty()
    expect(failure).to_be_visible()
    break_script("page/box", "")
    page.reload()
    failure.get_by_role("link", name="tables").click()
    expect(page.locator("#tables + p").get_by_role("link", name="ZAR")).to_be_in_viewport()
