"""The finder's answers to names and days."""

import re
from datetime import date

import pytest
from playwright.sync_api import expect

import fxalmanac as fx
from fxalmanac.errors import AlmanacError
from fxalmanac.market import open_market
from fxalmanac.records import RECORDS
from fxalmanac.terminal.explanations import Explanation
from fxalmanac.wording import course
from tests.support import AS_OF, rows

NAMES = """
    6NH7; /neh27; 6N H7; NZD; 6E=F; CME:6E1!; 6EG7; CAUG27; ADU27; EU2Q7; 1EU8; RAH7 Curncy
    CCH7 Curncy; CCH7; EC1 Curncy; EC1; czk-2027-01-fri3; EUR 24DEC26 1.1 C; constructor; __proto__
    ./RMBH7RMBH7 270315C0.14; /6EM27 1/125000 APR 27 (European) /EUUJ27 1.13 PUT; XCME:6E.H27
    /6EH7 EUUG7 02/05/27 Put 1.12; EUR 15MAR27; EUR MAR2027; 6E 03-27; 6E Jan 27; 6E Mar; 6EH27-CME
    CNY 17JAN27 0.14 C; BRL 26FEB27; BP 15JAN27 35 C; NZD/USD; usdzar; yen; yuan; koruna march
    EUR Jan; euro january 2027; March 2027 kiwi; EUR Dec; real feb; JPY Jun 28; \uff14EUZ6; 4EUZ0
    KRWF7; EUR-2027-03-FUT; 6ZM7; 6NH7 C0.58; 6EH7 C1.1; CZKF7; 1ZH7; M6EH7; CNH; EUUG7 P1120
"""
ROOTS = ("EUUG7", "JPUF7", "ROF7", "6MH7", "CAUG7", "RMBH7", "3ZF7", "HFOH8", "MO1F7", "PLZH7")
STRIKES = """
    0 1.12 1.120 1120 1147 1148 1.1234 0580 65 155 645 6450 0.00645 .0065 17.5 18 1.4 7.1 735 9999
    0.057 0.14 350 100000 1. 3.5 0.0001 0.256
"""
ASK = """async (names) => {
    const form = document.getElementById("finder"), answers = document.getElementById("answers");
    const found = [], all = (root, selector) => [...root.querySelectorAll(selector)];
    for (const name of names) {
        form.elements.q.value = name;
        answers.replaceChildren();
        await new Promise((done, fail) => {
            const watcher = new MutationObserver(() => done(watcher.disconnect()));
            watcher.observe(answers, { childList: true });
            setTimeout(fail, 20_000, `No answer to ${name}`);
            form.requestSubmit();
        });
        const cards = all(answers, ".answer[data-id]").map((card) => ({
            id: card.dataset.id,
            title: card.firstChild.textContent,
            facts: all(card, "dt").map((dt) => [dt.textContent, dt.nextSibling.textContent]),
        }));
        found.push({
            cards,
            text: answers.innerText,
            listed: all(answers, "li[data-id]").map((item) => item.dataset.id),
            days: all(answers, "[data-day]").map((line) => line.dataset.day),
            choices: all(answers, ".choices a").map((link) => new URL(link).searchParams.get("q")),
        });
    }
    return found;
}"""


@pytest.fixture
def ask(visit, site):
    page = visit((site / "index.html").as_uri())
    return lambda *typed: dict(zip(typed, page.evaluate(ASK, typed), strict=True))


def ids(answer):
    return [card["id"] for card in answer["cards"]]


def test_the_finder_answers_as_show_does(ask):
    names = [name.strip() for name in re.split(r"[;\n]", NAMES.strip())]
    names += [record["contract"] for record in rows(RECORDS / "symbols.csv")]
    names += [
        f"{root} {'CP'[number % 2]}{strike}"
        for root in ROOTS
        for number, strike in enumerate(STRIKES.split())
    ]
    market, compared = open_market(as_of=date.fromisoformat(AS_OF), warn=lambda _: None), 0
    for name, answer in ask(*dict.fromkeys(names)).items():
        shown = shown_for(market, name)
        if not all("2025-12-21" <= str(each.contract.last_trade_date) < "2031" for each in shown):
            assert set(ids(answer)) <= {each.contract.id for each in shown}, name
            continue
        assert ids(answer) == [each.contract.id for each in shown], name
        for card, found in zip(answer["cards"], shown, strict=True):
            schedule = market.schedules[found.contract.product]
            assert course.title(found.contract, schedule.spec) in card["title"]
            sheet = Explanation(found, schedule).sheet(None, with_sources=False)
            facts = [" ".join(fact) for fact in card["facts"] if fact[0] != "Your time"]
            assert sorted(facts) == sorted(facts_in(sheet)), name
            compared += 1
    assert compared > 300


def shown_for(market, name):
    try:
        return market.find(name)
    except AlmanacError as refusal:
        # A future that does not exist leads to its month's option.
        option = re.search(r"'s option, (\S+),", str(refusal))
        return market.find(option[1]) if option else []


def facts_in(sheet):
    """Each on one line, less the title and the id."""
    facts = re.split(r"\n  (?=\S)", sheet)[1:-1]
    return [" ".join(fact.split()) for fact in facts]


def test_a_name_with_no_contract_is_told_why(ask):
    said = {
        "CZKF7": "futures are on file for CZK.\n\nJanuary's option, CKOF7, ends on Fri 8 Jan 2027",
        "1ZH7": "monthly option's Friday",
        "EUR 26DEC26 1.1 C": "no EUR option ends on Sat 26 Dec 2026",
        "CNH": "CNH is not covered",
        "usd/cnh options": "USD/CNH is not covered",
        "M6EH7": "Micro FX futures",
        "micro yen": "Micro FX futures",
        "KR1F7": "is a KRW weekly",
        "6EH33": "outside this site's years",
        "6NH31": "NZD-2031-03 is outside this site's years",
        "March 2040": "This site has contracts that end from",
        "./6EM7 EUUG7 270206C1.1": "as the future, but we have 6EH7",
        "BP 15JAN27 35 C": "Nothing matches",
        "31/02/2027": "Nothing matches",
        "<b>x\u202e": "Nothing matches “<b>x”",
    }
    answers = ask(*said)
    for typed, words in said.items():
        assert words in answers[typed]["text"]
    assert answers["1ZH7"]["choices"] == ["NZD-2027-02-FRI4", "NZD-2027-03", "NZD-2027-03-FRI2"]


def test_a_question_in_a_traders_words(ask):
    wanted = {
        "When does the January euro option end?": ["EUR-2027-01"],
        "euro futures": ["EUR-2027-03-FUT"],
        "EUR March future": ["EUR-2027-03-FUT"],
        "next kiwi weekly": ["NZD-2026-12-FRI4"],
        "EUR Feb 1.12 put": ["EUR-2027-02"],
        "dollar-yen H7": ["JPY-2027-03", "JPY-2027-03-FUT"],
        "euro sterling June": ["EURGBP-2027-06", "EURGBP-2027-06-FUT"],
        "eurusd=x 1.18 call Jan": ["EUR-2027-01"],
        "front month euro": ["EUR-2027-01"],
        "last trading day of 6EH7": ["EUR-2027-03-FUT"],
        "MO1": ["EUR-2027-01-MON1"],
        "USD/ZAR Jan 17.50": ["ZAR-2027-01"],
    }
    answers = ask(*wanted)
    assert {typed: ids(answer) for typed, answer in answers.items()} == wanted
    assert "Exercised if the fixing is below 1.12" in answers["EUR Feb 1.12 put"]["text"]
    for sides in ("17.50 call is CME's 0.057 put", "17.50 put is CME's 0.057 call"):
        assert sides in answers["USD/ZAR Jan 17.50"]["text"]


def test_a_day_however_it_is_written(ask):
    forms = """
        2026-12-24; 24/12/2026; 12/24/2026; 24/12; 24.12.2026; 24 Dec; Dec 24; 24DEC26; 20261224
        Thursday; Thu 24th December 2026; December 24, 2026; what ends on thurs?; Thu this week
    """
    ending = sorted(o.id for o in fx.expiries(start="2026-12-24", end="2026-12-24", as_of=AS_OF))
    answers = ask(*map(str.strip, re.split(r"[;\n]", forms.strip())), "Friday", "christmas")
    for typed, answer in answers.items():
        assert "A day early: Fri 25 Dec is Christmas Day." in answer["text"], typed
        if typed in ("Friday", "christmas"):
            assert answer["text"].startswith("Fri 25 Dec 2026 is Christmas Day. Nothing ends")
        else:
            assert sorted(answer["listed"][: len(ending)]) == ending, typed


def test_a_day_has_futures_deliveries_and_the_evening_before_in_chicago(ask):
    answers = ask("today", "yen 15 March", "rand 16 June", "RMB 17 Jan", "EUR Jan 15")
    assert "EUR-2026-12-MON3" in answers["today"]["listed"]
    assert answers["yen 15 March"]["listed"] == ["JPY-2027-03-MON3", "JPY-2027-03-FUT"]
    assert "A day late: Wed 16 Jun is Youth Day" in answers["rand 16 June"]["text"]
    assert answers["RMB 17 Jan"]["listed"] == ["RMB-2027-01", "RMB-2027-01-FUT"]
    assert "EUR-2027-01-FRI3" in answers["EUR Jan 15"]["listed"]


def test_it_asks_where_a_day_could_be_another(ask):
    wanted = {
        "05/02/2027": ["2027-02-05", "2027-05-02"],
        "yen 5/2": ["YEN 2027-02-05", "YEN 2027-05-02"],
        "Mar 27": ["2027-03", "2027-03-27"],
        "next Friday": ["2026-12-25", "2027-01-01"],
        "03/03/2027": [],
        "swiss": ["CHF", "EURCHF"],
    }
    assert {typed: answer["choices"] for typed, answer in ask(*wanted).items()} == wanted


def test_a_longer_period_has_a_line_for_each_day_with_monthlies_first(ask):
    lines = {
        "kiwi monthlies next month": ["2027-01-08"],
        "kiwi week 3 Jan": ["2027-01-15"],
        "EUU Q1": ["2027-01-08", "2027-02-05", "2027-03-05"],
        "quarterly euro Dec to Mar": ["2026-12-04", "2027-03-05"],
        "kiwi next 2 weeks": ["2026-12-24", "2026-12-31"],
        "kiwi week of 13 Jan": ["2027-01-15"],
    }
    answers = ask("this week", "next week", "March", "Mar 2027", *lines)
    assert {typed: answers[typed]["days"] for typed in lines} == lines
    assert answers["this week"]["days"] == [f"2026-12-{day}" for day in (21, 22, 23, 24)]
    assert "Fri 1 Jan 2027 is New Year's Day." in answers["next week"]["text"]
    march = fx.expiries(start="2027-03-01", end="2027-03-31", as_of=AS_OF)
    assert set(answers["March"]["days"]) == {str(option.last_trade_date) for option in march}
    assert answers["March"]["days"] == answers["Mar 2027"]["days"]
    assert answers["March"]["days"].index("2027-03-05") < answers["March"]["days"].index(
        "2027-03-01"
    )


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
