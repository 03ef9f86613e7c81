"""The finder says of a name just what `show` says."""

import re
from datetime import date

from fxalmanac.errors import AlmanacError
from fxalmanac.market import open_market
from fxalmanac.records import RECORDS
from fxalmanac.terminal.explanations import Explanation
from fxalmanac.wording import course
from tests.finder.asking import ask, each_of
from tests.support import AS_OF, rows

NAMES = """
    6NH7; /neh27; 6N H7; NZD; 6E=F; CME:6E1!; 6EG7; CAUG27; ADU27; EU2Q7; 1EU8; RAH7 Curncy
    CCH7 Curncy; CCH7; EC1 Curncy; EC1; czk-2027-01-fri3; EUR 24DEC26 1.1 C; constructor; __proto__
    ./RMBH7RMBH7 270315C0.14; /6EM27 1/125000 APR 27 (European) /EUUJ27 1.13 PUT; XCME:6E.H27
    /6EH7 EUUG7 02/05/27 Put 1.12; EUR 15MAR27; EUR MAR2027; 6E 03-27; 6E Jan 27; 6E Mar; 6EH27-CME
    CNY 17JAN27 0.14 C; BRL 26FEB27; BP 15JAN27 35 C; NZD/USD; usdzar; yen; yuan; koruna march
    EUR Jan; euro january 2027; March 2027 kiwi; EUR Dec; real feb; JPY Jun 2028; \uff14EUZ6; 4EUZ0
    KRWF7; EUR-2027-03-FUT; 6ZM7; 6NH7 C0.58; 6EH7 C1.1; CZKF7; 1ZH7; M6EH7; CNH; EUUG7 P1120
    4NJ7; 6EZ6; EUUZ6 C1.15; PLZM7; JPUF9 C152; JPUZ6 C155
"""
ROOTS = ("EUUG7", "JPUF7", "ROF7", "6MH7", "CAUG7", "RMBH7", "3ZF7", "HFOH8", "MO1F7", "PLZH7")
STRIKES = """
    0 1.12 1.120 1120 1147 1148 1.1234 0580 65 155 645 6450 0.00645 .0065 17.5 18 1.4 7.1 735 9999
    0.057 0.14 350 100000 1. 3.5 0.0001 0.256 6400 0.064 100 150 155.04 2560
"""


def test_the_finder_answers_as_show_does(site):
    names = each_of(NAMES) + [record["contract"] for record in rows(RECORDS / "symbols.csv")]
    names += [
        f"{root} {'CP'[number % 2]}{strike}"
        for root in ROOTS
        for number, strike in enumerate(STRIKES.split())
    ]
    market, compared = open_market(as_of=date.fromisoformat(AS_OF), warn=lambda _: None), 0
    for name, answer in ask(site, names).items():
        shown, ids = shown_for(market, name), answer["ids"] if answer else []
        if not all("2025-12-21" <= str(each.contract.last_trade_date) < "2031" for each in shown):
            assert set(ids) <= {each.contract.id for each in shown}, name
            continue
        assert ids == [each.contract.id for each in shown], name
        for place, found in enumerate(shown):
            schedule = market.schedules[found.contract.product]
            assert answer["titles"][place] == course.title(found.contract, schedule.spec)
            sheet = Explanation(found, schedule, market.as_of).sheet(None, with_sources=False)
            assert sorted(answer["facts"][place]) == sorted(facts_in(sheet)), name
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
