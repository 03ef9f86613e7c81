"""What the finder shows, as far as that needs a page. `tests/finder/` has its logic."""

import re

from playwright.sync_api import expect


def ask(page, typed):
    box = page.locator("#finder input")
    box.fill(typed)
    box.press("Enter")
    return page.locator("#answers")


def test_each_sort_of_answer_is_shown(visit, site):
    page = visit((site / "index.html").as_uri())
    said = {
        "christmas": "Fri 25 Dec 2026 is Christmas Day. Nothing ends then.Moved because of this",
        "rand 16 June": "A day late: Wed 16 Jun is Youth Day",
        "ZAR 20 April 2027": re.compile("Nothing ends.*Before it.*3NJ7.*After it.*4NJ7"),
        "euro jan 29": re.compile("Read as Fri 29 Jan 2027.*January 2029.*not yet listed.*5EUF7"),
        "today": "By your clock, that is Mon 21 Dec 2026.",
        "next week": "Fri 1 Jan 2027 is New Year's Day.",
        "March": re.compile("Fri 5 Mar 2027.*Weekly optionsMon 1 Mar 2027"),
        "6EZ6": re.compile("December 2026 ended.*It has ended"),
        "swiss": re.compile("Which do you mean.*CHF.*EURCHF"),
        "has the euro rolled by march": re.compile("Only part.*EUUH7"),
        "<b>x\u202e": "Nothing matches “<b>x”",
        "": re.compile("Such as:.*next week.*We cover:.*ZAR"),
    }
    for typed, words in said.items():
        expect(ask(page, typed), typed).to_contain_text(words)
    to_month = page.locator("#answers").get_by_role("link", name="on one page")
    for typed, month in (("euro May 2028", "2028-05"), ("next month", "2027-01")):
        ask(page, typed)
        expect(to_month).to_have_attribute("href", f"months/{month}.html")
        assert (site / f"months/{month}.html").exists()
    expect(ask(page, "June 2028")).to_contain_text("What ends in June 2028")
    expect(to_month).to_have_count(0)


def test_it_suggests_works_by_keyboard_and_loads_its_data_late(visit):
    page = visit("index.html", timezone_id="Asia/Tokyo")
    assert page.evaluate("window.almanacFinderData") is None
    box = page.get_by_role("combobox")
    box.press_sequentially("mo1")
    expect(page.get_by_role("option").first).to_contain_text("MO1F7")
    box.press("ArrowDown")
    box.press("Enter")
    answer = page.locator(".answer")
    for words in ("Mon 4 Jan 2027, 09:00 Chicago", re.compile("5 Jan.* 00:00"), "14 days, 3 hours"):
        expect(answer).to_contain_text(words)
    page.get_by_role("link", name="Link to this answer").click()
    expect(page).to_have_url(re.compile(r"find\.html\?q=MO1F7$"))
    expect(page.locator("#__search")).not_to_be_checked()
    answer.get_by_role("link", name="Strikes").click()
    expect(page.locator("#eur-2027-01-mon1 .strikes")).to_be_visible()


def test_the_choice_of_products_narrows_a_day_and_the_answer_says_so(visit):
    page = visit("find.html?q=2027-01-08")
    answers, contracts = page.locator("#answers"), page.locator("#answers .contracts li")
    expect(answers).to_contain_text("EUUF7")
    page.locator("#my-products summary").click()
    page.get_by_label("ZAR", exact=True).check()
    expect(contracts).to_have_text(["ZAR ROF7"])
    expect(answers).to_contain_text("Only the products that you chose: ZAR.")
    expect(ask(page, "euro 8 Jan")).not_to_contain_text("that you chose")
    expect(contracts).to_have_text(["EUR EUUF7"])
