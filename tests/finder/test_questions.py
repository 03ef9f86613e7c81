"""What the finder makes of a question about contracts or days."""

import pytest

import fxalmanac as fx
from tests.finder.asking import ask, each_of, field
from tests.finder.node import in_node
from tests.support import AS_OF


def test_a_name_with_no_contract_is_told_why(site):
    said = {
        "CZKF7": "futures are on file for CZK. January's option, CKOF7, ends on Fri 8 Jan 2027",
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
    }
    nonsense = ["BP 15JAN27 35 C", "31/02/2027", "5/2 to 6/2 to 7/2"]
    answers = ask(site, [*said, *nonsense])
    for typed, words in said.items():
        assert words in answers[typed]["problems"]
    assert answers["1ZH7"]["choices"] == ["NZD-2027-02-FRI4", "NZD-2027-03", "NZD-2027-03-FRI2"]
    assert not any(answers[typed] for typed in nonsense)


def test_a_question_in_a_traders_words(site):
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
        "euro, january": ["EUR-2027-01"],
        "when will the march yen expire": ["JPY-2027-03", "JPY-2027-03-FUT"],
        "euro puts march": ["EUR-2027-03"],
        "USD/JPY 150 call 15 jan": ["JPY-2027-01-FRI3"],
        "rand 17 put jan 15": ["ZAR-2027-01-FRI3"],
        "rand jan 17 put": ["ZAR-2027-01"],
        "euro jan 29 call": ["EUR-2027-01-FRI5"],
    }
    assert field(ask(site, wanted), "ids") == wanted


def test_a_contract_that_cannot_be_traded_says_so_first(site):
    def first_fact(now):
        return ask(site, ["4NJ7"], now=now)["4NJ7"]["facts"][0][0]

    assert first_fact("2027-03-21T12:00Z").startswith("Status Not listed until Mon 22 Mar 2027")
    assert first_fact("2027-04-23T13:59Z").startswith("Ends Fri 23 Apr 2027")
    assert first_fact("2027-04-23T14:00Z") == "Status It has ended."


def test_a_day_however_it_is_written(site):
    forms = """
        2026-12-24; 24/12/2026; 12/24/2026; 24/12; 24.12.2026; 24 Dec; Dec 24; 24DEC26; 20261224
        Thursday; Thu 24th December 2026; December 24, 2026; what ends on thurs?; Thu this week
    """
    ending = sorted(o.id for o in fx.expiries(start="2026-12-24", end="2026-12-24", as_of=AS_OF))
    answers = ask(site, [*each_of(forms), "Friday", "christmas"])
    for typed in ("Friday", "christmas"):
        answer = answers.pop(typed)
        assert (answer["period"][0], answer["within"]) == ("2026-12-25", [])
        assert "EUR-2026-12-FRI4" in answer["moved"]
    for typed, answer in answers.items():
        assert sorted(answer["within"]) == ending, typed


def test_a_day_has_futures_deliveries_and_the_evening_before_in_chicago(site):
    answers = ask(site, ["yen 15 March", "rand 16 June", "RMB 17 Jan", "EUR Jan 15"])
    assert answers["yen 15 March"]["within"] == ["JPY-2027-03-MON3", "JPY-2027-03-FUT"]
    assert answers["rand 16 June"]["moved"] == ["ZAR-2027-06-FUT"]
    assert answers["RMB 17 Jan"]["within"] == ["RMB-2027-01", "RMB-2027-01-FUT"]
    assert "EUR-2027-01-FRI3" in answers["EUR Jan 15"]["within"]


@pytest.mark.parametrize(
    ("zone", "now", "today", "monday", "ending"),
    [
        ("Australia/Sydney", "2027-01-10T22:00Z", "2027-01-11", "2027-01-11", ["MON2"]),
        ("America/Chicago", "2027-01-10T22:00Z", "2027-01-10", "2027-01-04", []),
        # It is 01:00 on Tuesday, and Monday's option has an hour to go.
        ("Australia/Sydney", "2027-01-11T14:00Z", "2027-01-12", "2027-01-11", ["MON2", "TUE2"]),
    ],
)
def test_today_and_this_week_are_the_readers_own(site, zone, now, today, monday, ending):
    day, week = ask(site, ["euro today", "this week"], now=now, zone=zone).values()
    assert (day["period"], week["period"][0]) == ([today, today], monday)
    assert day["within"] == [f"EUR-2027-01-{suffix}" for suffix in ending]


def test_it_asks_where_a_day_could_be_another(site):
    wanted = {
        "05/02/2027": ["2027-02-05", "2027-05-02"],
        "yen 5/2": ["YEN 2027-02-05", "YEN 2027-05-02"],
        "Mar 27": ["2027-03", "2027-03-27"],
        "next Friday": ["2026-12-25", "2027-01-01"],
        "03/03/2027": [],
        "USD/JPY 150 call 5/2": ["USD/JPY 2027-02-05 150 call", "USD/JPY 2027-05-02 150 call"],
    }
    assert field(ask(site, wanted), "choices") == wanted


def test_of_a_day_and_a_month_the_nearer_is_given_and_the_other_offered(site):
    wanted = {
        "euro jan 29": (["EUR-2027-01-FRI5"], ["EURO 2029-01"]),
        "jan 29 euro option": (["EUR-2027-01-FRI5"], ["EURO 2029-01 OPTION"]),
        "euro feb 27": (["EUR-2027-02"], ["EURO 2027-02-27"]),
        # No rand contract ends on the next 28 April.
        "rand apr 28": (["ZAR-2028-04", "ZAR-2028-04-FUT"], ["RAND 2027-04-28"]),
        "euro jan 2029": (["EUR-2029-01"], []),
    }
    answers = ask(site, wanted).items()
    assert {typed: (a["ids"] or a["within"], a["choices"]) for typed, a in answers} == wanted


def test_a_longer_period(site):
    lines = {
        "kiwi monthlies next month": ["2027-01-08"],
        "kiwi week 3 Jan": ["2027-01-15"],
        "EUU Q1": ["2027-01-08", "2027-02-05", "2027-03-05"],
        "quarterly euro Dec to Mar": ["2026-12-04", "2027-03-05"],
        "kiwi next 2 weeks": ["2026-12-24", "2026-12-31"],
        "kiwi week of 13 Jan": ["2027-01-15"],
    }
    answers = ask(site, ["this week", "March", "Mar 2027", *lines])
    assert {typed: answers[typed]["days"] for typed in lines} == lines
    assert answers["this week"]["days"] == [f"2026-12-{day}" for day in (21, 22, 23, 24)]
    march = fx.expiries(start="2027-03-01", end="2027-03-31", as_of=AS_OF)
    assert set(answers["March"]["within"]) > {option.id for option in march}
    assert answers["March"] == answers["Mar 2027"]


def test_where_nothing_ends_the_expiries_on_each_side_are_given(site):
    day, days = ask(site, ["ZAR 20 April 2027", "rand options 19 Apr to 22 Apr"]).values()
    assert day["within"] == days["within"] == []
    assert day["before"] == ["ZAR-2027-04-FRI3", "ZAR-2027-04-FUT"]
    assert days["before"] == ["ZAR-2027-04-FRI3"]
    assert day["after"] == days["after"] == ["ZAR-2027-04-FRI4"]


def test_a_future_that_is_given_a_strike_leads_to_its_options(site):
    options = ["EUR-2026-12-MON3", "EUR-2027-01", "EUR-2027-02", "EUR-2027-03"]
    quarterly, serial, row = ask(site, ["6EH7 C1.15", "6E Jan 1.15 call", "6EH7 25"]).values()
    assert quarterly["choices"] == [f"{option} 1.15 call" for option in options]
    assert serial["choices"] == ["EUR-2027-01 1.15 call"]
    assert row is None


def test_what_is_partly_understood_leads_to_its_contracts(site):
    wanted = {
        "has the euro rolled by march": [
            *("EUR-2027-03", "EUR-2027-03-FUT"),
            "EURO 2027-03-01 to 2027-03-31",
        ],
        "hedge my New Zealand dollar payroll": ["NZD-2027-01", "NZD-2026-12-FRI4"],
        "anything big in february": ["2027-02"],
        "order 2027": [],
    }
    offers = "({ suggestions }, typed) => suggestions.within(typed).map(({ query }) => query)"
    assert in_node(site, offers, list(wanted)) == list(wanted.values())


def test_an_answers_query_gives_the_same_answer_weeks_later(site):
    typed = """
        next week; tomorrow; Friday; kiwi next month; euro Q1; weeklies; christmas; euro jan 29
        yen dec; 6E=F; 6NH7; koruna jan; EUR 24DEC26 1.1 C; ./6NH7 6NH7  270305C0.58; CZKF7
        USD/CHF 0.80 call feb; rand put 17,50 feb; USD call CHF put 0.80 feb; franc 0.80 call feb
        yen call euro put 185 feb; JPUG7 P6400; 6EM7 C1.15; euro puts march; USD/JPY 150 call 5 feb
    """
    first = ask(site, each_of(typed))
    later = ask(site, field(first, "query").values(), now="2027-01-12T12:00Z")
    for question, answer in first.items():
        again = later[answer["query"]]
        for name in ("ids", "period", "within", "query"):
            assert again[name] == answer[name], question
        assert list(map(of_strikes, again["facts"])) == list(map(of_strikes, answer["facts"]))


def of_strikes(facts):
    return [fact for fact in facts if "Exercised" in fact or " is no " in fact]


def test_a_query_holds_nothing_but_what_was_understood(site):
    wanted = {
        "U1234567 Smith 250 /EUUM27 1.13 PUT": "EUUM7 1.13 put",
        "U1234567 Smith 250 /EUUM37 1.13 PUT": "EUR-2037-06",
        "U1234567 Smith 250 /M6EM27 1.13 PUT": None,
        "U1234567 Smith 250 EUUG7 P1120": None,
        "EUUG7 250": "EUUG7",
        "euro feb 2500000": None,
        "When does the January euro option end?": "EURO 2027-01 OPTION",
    }
    assert field(ask(site, wanted), "query") == wanted
