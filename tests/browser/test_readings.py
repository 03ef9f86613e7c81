"""What the calculators read and work out. Node runs their logic, on each product's own terms."""

import json
import shutil
from decimal import Decimal
from pathlib import Path
from subprocess import PIPE, Popen

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fxalmanac as fx
from fxalmanac.strikes.otc import other_side, turned_over
from fxalmanac.wording.money import money
from tests.support import AS_OF, PRODUCTS, Page

ALMANAC = fx.Almanac(as_of=AS_OF)


@pytest.fixture(scope="module")
def call():
    if not shutil.which("node"):
        pytest.skip("the calculators' logic needs Node.js to run without a page")
    command = ["node", Path(__file__).with_name("call_rules.cjs")]
    with Popen(command, stdin=PIPE, stdout=PIPE, encoding="utf-8") as node:

        def call_function(name, *values):
            print(json.dumps([name, *values]), file=node.stdin, flush=True)
            return json.loads(node.stdout.readline())

        yield call_function


@pytest.fixture(scope="module")
def pages(site):
    return {name: Page(site / f"products/{name.lower()}/strikes.html") for name in PRODUCTS}


def terms_of(page):
    return json.loads(page.values("data-terms")[0])


def asks_for_the_pair(page):
    return "pair" in page.values("name")


def first_grids(terms):
    return next(iter(terms["grids"].values()))


def field(text):
    return {"label": "Strike", "text": text, "example": "0.057"}


def choice(pair):
    return {"label": "Quoted as", "text": pair} if pair else None


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("product", ALMANAC.products(), ids=lambda product: product.id)
def test_the_calculators_equal_the_python_results_ties_included(call, pages, product):
    terms = terms_of(pages[product.id])
    options = {"Weeklies": "2027-01-FRI3", "Deferred months": "2027-06"}
    for sort, grids in terms["grids"].items():
        name = f"{product.id}-{options.get(sort, '2027-01')}"
        opened = ALMANAC.ladder(name)
        strike = opened.at_the_money
        tie = (strike + opened.strikes[opened.strikes.index(strike) + 1]) / 2
        for price in (strike, tie, tie - Decimal("1e-20"), 3 * tie - 2 * strike):
            strikes = [f"{each:f}" for each in ALMANAC.ladder(name, price=price).strikes]
            assert call("ladder", terms, grids, f"{price:f}")["strikes"] == strikes
        assert [call("turnedOver", each) for each in strikes] == [
            f"{turned_over(Decimal(each)):f}" for each in strikes
        ]

    for ticks in ("0.25", "0.5", "1", "1.5", "4.5", "5.5", "37.5", "400"):
        premium = ALMANAC.premium(product.id, product.tick * Decimal(ticks))
        answer = call("premium", terms, f"{premium.price:f}")
        assert answer["worth"] == money(premium.amount, premium.currency)
        assert answer["mayTrade"] == premium.may_trade

    for right in ("call", "put"):
        for price in (strike - product.tick, strike, strike + product.tick):
            outcome = ALMANAC.exercise(product.id, right, strike=strike, price=price)
            answer = call("expiry", terms, right, f"{strike:f}", f"{price:f}")
            assert answer["exercised"] == outcome.exercised
            if outcome.exercised:
                assert answer["buyer"] == outcome.buyer
                assert answer["worth"] == money(outcome.amount, outcome.currency)


def test_a_price_is_turned_over_as_in_python(call):
    # Exact answers, ties, a rounding that adds a figure, and answers with zeros at their end.
    prices = ["0.008", "0.05", "0.0256", "0.256", "0.0064", "0.100000001", "0.0571429", "0.000007"]
    for price in [*prices, "3"]:
        assert call("turnedOver", price) == f"{turned_over(Decimal(price)):f}"
    assert call("turnedOver", "0.256") == "3.9062"


@pytest.mark.parametrize(
    ("typed", "numbers"),
    [
        ("1,250", ["1250", "1.250"]),
        ("17,50", ["17.50"]),
        ("0,057", ["0.057"]),
        ("1.250", ["1.250"]),
        ("1,450.50", ["1450.50"]),
        ("1.450,50", ["1450.50"]),
        ("1,250,000", ["1250000"]),
        ("$.0075", ["0.0075"]),
        ("17.", ["17"]),
    ],
)
def test_a_comma_is_read_in_every_way_that_it_can_be(call, typed, numbers):
    assert call("numbers", field(typed)) == numbers


@pytest.mark.parametrize("typed", ["0", "0,000", "-1", ".", "1e3", "1,2,3", "1.2.3", "9" * 16])
def test_what_is_no_number_names_its_field_and_the_way_out(call, typed):
    assert call("numbers", field(typed))["refusal"] == (
        f"Strike: “{typed}” is not a positive number. Type figures alone, such as 0.057."
    )


@pytest.mark.parametrize(
    ("product", "pair", "typed", "right", "expected"),
    [
        ("ZAR", None, "17.50", "call", "0.057 put"),
        ("ZAR", None, "0.057", "call", "0.057 call"),
        ("JPY", None, "155", "call", "0.006450 put"),
        ("JPY", None, "155", "put", "0.006450 call"),
        ("PLNEUR", None, "4,25", "put", "0.235 call"),
        ("KRW", None, "1,450", "call", "0.000690 put"),
        ("CHF", "USD/CHF", "0.80", "call", "1.2500 put"),
        ("CHF", "CHF/USD", "0.80", "call", "0.8000 call"),
        ("EURGBP", "GBP/EUR", "1,150", "call", "0.870 put"),
    ],
)
def test_a_strike_gives_cmes_nearest_and_its_side(
    call, pages, product, pair, typed, right, expected
):
    terms = terms_of(pages[product])
    quote = call("quote", terms, field(typed), choice(pair))
    option = call("nearestOption", terms, first_grids(terms), right, quote)
    assert f"{option['strike']} {option['right']}" == expected


def test_a_price_out_of_range_gets_the_ranges_that_would_do(call, pages):
    assert call("quote", terms_of(pages["ZAR"]), field("1750"))["refusal"] == (
        "Strike: 1750 is out of range. "
        "Type a price from 0.01 to 0.40 (ZAR/USD), or a rate from 2.5 to 100 (USD/ZAR)."
    )
    assert call("quote", terms_of(pages["CAD"]), field("1.40"), choice("CAD/USD"))["refusal"] == (
        "Strike: 1.40 is out of range. Type a price from 0.50 to 1.15 (CAD/USD). "
        "If you mean USD/CAD, choose it under “Quoted as”."
    )


def test_the_pair_is_asked_for_where_a_number_could_be_either_way_up(pages):
    asking = [product for product, page in pages.items() if asks_for_the_pair(page)]
    assert asking == ["NZD", "EUR", "GBP", "CAD", "AUD", "CHF", "EURGBP", "EURCHF"]


@pytest.mark.parametrize("product", PRODUCTS)
@settings(max_examples=15)
@given(data=st.data(), right=st.sampled_from(["call", "put"]))
def test_what_is_typed_and_what_is_answered_are_the_same_trade(call, pages, product, data, right):
    """Either way up, one option is found, and it is exercised when the typed trade gains."""
    terms = terms_of(pages[product])
    grids = first_grids(terms)
    interval = Decimal(grids[-1]["interval"])
    lowest, highest = (Decimal(terms["quotes"][end]) for end in ("lowest", "highest"))
    steps = st.integers(int(lowest / interval) + 2, int(highest / interval) - 2)
    strike = data.draw(steps) * interval
    price = data.draw(st.just(strike) | steps.map(lambda step: (step + Decimal("0.3")) * interval))

    def typed_as(pair, side, *numbers):
        chosen = choice(pair) if asks_for_the_pair(pages[product]) else None
        quotes = [call("quote", terms, field(f"{number:f}"), chosen) for number in numbers]
        assert [quote["pair"] for quote in quotes] == [pair, pair]
        answer = call("atExpiry", terms, grids, side, *quotes)
        assert (Decimal(answer["option"]["strike"]), answer["option"]["right"]) == (strike, right)
        if price != strike:
            typed_strike, typed_price = numbers
            assert answer["exercised"] == ((typed_price > typed_strike) == (side == "call"))
        return answer["exercised"], answer.get("buyer")

    assert typed_as(terms["pair"], right, strike, price) == typed_as(
        terms["turnedPair"], other_side(right), turned_over(strike), turned_over(price)
    )
