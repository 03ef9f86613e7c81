"""A side and a strike in a trader's words are answered with the same trade on CME."""

import random
import re
from datetime import date
from decimal import Decimal

from fxalmanac.market import open_market
from tests.finder.asking import ask
from tests.support import AS_OF

STRIKE_FACT = re.compile(r"([\d.]+) (call|put) ")
CMES_SIDE = re.compile(r"(?:Read|Or) as .*: CME's (call|put) at ([\d.]*\d)\.")
OTHER = {"call": "put", "put": "call"}


def matches(pattern, facts):
    return [found.groups() for found in map(pattern.match, facts) if found]


def test_the_order_of_a_pair_or_the_currency_beside_a_side_decides(site):
    rand_puts = ["0.057 put", "0.058 put"]
    wanted = {
        "USD/CHF 0.80 call": ["1.25 put"],
        "CHF/USD 0.80 call": ["0.80 call"],
        "CHUF7 C0.80": ["0.80 call"],
        "CHUF7 0.80": ["0.80 call", "0.80 put"],
        "USD/CAD 1.10 call": ["0.909 put", "0.91 put"],
        "USD/EUR 0.85 call": ["1.175 put", "1.18 put"],
        "GBP/EUR 1.15 call": ["0.865 put", "0.87 put"],
        "rand put 17.50": rand_puts,
        "USDZAR USD call 17.50": rand_puts,
        "USD call ZAR put 17.50": rand_puts,
        "USD/ZAR 17,50 dollar call": rand_puts,
        "a put on the rand at 17.5": rand_puts,
        "yen call 155.04": ["0.00645 call"],
        "JPUF7 dollar call 155.04": ["0.00645 put"],
        "Canadian dollar call 1.25": ["0.8 call"],
        "yen call euro put 185": ["185 put"],
        "USD/JPY 150 call jan": ["0.00665 put", "0.0067 put"],
        "USD/KRW 1,250 call": ["0.0008 put"],
        "euro 1,150 call": ["1.150 call"],
        "euro 1120 put": ["1.12 put"],
        # Each of these can be read in more ways than one.
        "franc 0.80 call": ["1.25 put", "1.25 call", "0.80 call"],
        "USD call CHF put 0.80": ["1.25 put", "0.80 put"],
        "yen 155.04 call": ["0.00645 put", "0.00645 call"],
        "USD/CHF 0.80": ["1.25 put", "1.25 call"],
    }
    given = {
        typed: list(map(" ".join, matches(STRIKE_FACT, answer["facts"][0])))
        for typed, answer in ask(site, wanted).items()
    }
    assert given == wanted


def test_what_is_no_strike_of_the_option_is_given_none(site):
    said = {
        "USD/JPY 100 call jan": "That is beyond this option's estimated ladder, which runs from",
        "JPY/USD 150 call": "150 is no JPY/USD rate, but looks like USD/JPY",
        "USD/JPY 0.0065 put": "0.0065 is no USD/JPY rate, but looks like JPY/USD",
        "USD/JPY 15000 put": "15000 is no USD/JPY rate: no price could reach it",
        "JPUF7 P6400": "It may mean 0.0064",
        "USD call ZAR call 17.5": "These sides are not one option",
    }
    for typed, answer in ask(site, said).items():
        assert said[typed] in " ".join(answer["facts"][0])
        assert not matches(STRIKE_FACT, answer["facts"][0])


def test_the_reading_is_shown_with_how_far_its_strikes_can_be_trusted(site):
    yen, won = (a["facts"][0] for a in ask(site, ["USD/JPY 150 call", "won put 1,450"]).values())
    assert yen[1].startswith("Read as USD call, JPY put at USD/JPY 150: CME's put at 0.0066667.")
    assert yen[2].startswith("Strike That lies between 0.00665 (150.38) and 0.0067 (149.25) on")
    assert yen[3].startswith("0.00665 put A dollar call at USD/JPY 150.38 on the future.")
    assert yen[5].startswith("Note These strikes are estimated from ECB")
    assert won[1].startswith("Read as USD call, KRW put at USD/KRW 1450:")
    assert "Note This is the strike grid and not the listed range." in won


def random_trades(market, chance):
    """What was typed, its option and ladder, the currency that it buys, and CME's price."""
    for product, schedule in market.schedules.items():
        spec, option = schedule.spec, market.option(f"{product}-2027-03")
        ours, ladder = (spec.currency, spec.priced_in), market.ladder(option)
        for first, second in (ours, ours[::-1]) * 10:
            price = chance.uniform(float(spec.quotes.lowest), float(spec.quotes.highest))
            if chance.random() < 0.7:
                price = float(ladder.price) * chance.uniform(0.95, 1.05)
            rate = Decimal(f"{price if first == spec.currency else 1 / price:.4g}")
            right = chance.choice(["call", "put"])
            pair = chance.choice(["{}/{}", "{}{}", "{} {}"]).format(first, second)
            trade = chance.choice(
                [
                    f"{rate:f} {right}",
                    f"{right} {rate:f}",
                    f"{rate:f} {second} {OTHER[right]}",
                    f"{first} {right} {second} {OTHER[right]} {rate:f}",
                ]
            )
            typed = chance.choice([f"{pair} March 2027 {trade}", f"{pair} {trade} March"])
            bought = first if right == "call" else second
            yield typed, option, ladder, bought, rate if first == spec.currency else 1 / rate


def test_what_is_typed_and_what_is_answered_are_the_same_trade(site):
    market = open_market(as_of=date.fromisoformat(AS_OF), warn=lambda _: None)
    trades = list(random_trades(market, random.Random(1)))
    answers, placed = ask(site, (typed for typed, *_ in trades)), 0
    for typed, option, ladder, bought, price in trades:
        assert answers[typed]["ids"] == [option.id], typed
        spec, (facts,) = market.schedules[option.product].spec, answers[typed]["facts"]
        ((right, answered),) = matches(CMES_SIDE, facts)
        assert (spec.currency if right == "call" else spec.priced_in) == bought, typed
        assert abs(Decimal(answered) / price - 1) < Decimal("0.0001"), typed

        named = matches(STRIKE_FACT, facts)
        assert {side for _, side in named} <= {right}, typed
        strikes = [Decimal(strike) for strike, _ in named]
        if len(strikes) == 1:
            assert abs(strikes[0] / price - 1) < Decimal("0.0001"), typed
        elif strikes:
            assert strikes[0] < price < strikes[1], typed
            if any(fact.startswith("Strike ") and "ladder" in fact for fact in facts):
                below = ladder.strikes.index(strikes[0])
                assert ladder.strikes[below + 1] == strikes[1], typed
                placed += 1
        else:
            assert not ladder.strikes[0] <= price <= ladder.strikes[-1], typed
    assert placed > 40
