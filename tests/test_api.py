import dataclasses
import pkgutil
import sys
import warnings
from datetime import UTC, date, datetime
from decimal import Decimal

import pandas as pd
import pytest

import fxalmanac as fx
from tests.support import AS_OF, FIVE, MAJORS, PRODUCTS, process, write

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

CHAPTER = {"as_of": AS_OF, "terms": "chapter"}


@pytest.mark.parametrize(
    ("product", "price", "dollars", "may_trade"),
    [
        # Every figure in rule C of each chapter.
        ("NZD", ".0075", 750, True),
        ("NZD", ".0001", 10, True),
        *(("NZD", f".000{n}5", 10 * n + 5, True) for n in range(5)),
        ("NZD", ".00055", 55, False),
        ("ZAR", ".000875", "437.50", True),
        ("ZAR", ".000025", "12.50", True),
        ("ZAR", ".0000125", "6.25", True),
        ("ZAR", ".0000375", "18.75", False),
        ("CZK", ".000002", 8, True),
        *(("CZK", f".00000{n}", 4 * n, True) for n in (1, 3, 5, 7, 9)),
        ("HUF", ".0000002", 6, True),
        *(("HUF", f".000000{n}", 3 * n, True) for n in (1, 3, 5, 7, 9)),
        # These two chapters' own examples are 37.5 ticks.
        ("CZK", ".0000750", 300, False),
        ("HUF", ".0000075", 225, False),
        ("RMB", ".00065", 650, True),
        *(("RMB", f".0000{n}5", 10 * n + 5, True) for n in range(5)),
        ("GBP", ".00005", "3.125", False),
        ("JPY", ".0000005", "6.25", True),
    ],
)
def test_premiums(product, price, dollars, may_trade):
    premium = fx.premium(product, price, **CHAPTER)
    assert (premium.dollars, premium.may_trade) == (Decimal(dollars), may_trade)


def test_the_rands_tick_was_amended():
    assert fx.premium("ZAR", 0.00001, as_of=AS_OF).may_trade
    assert not fx.premium("ZAR", "0.0000125", as_of=AS_OF).may_trade
    assert not fx.premium("ZAR", "0.00001", as_of="2021-12-31").may_trade


def test_the_volatility_tick():
    assert fx.volatility_may_trade("RMB", "4.25")
    assert not fx.volatility_may_trade("RMB", "4.27")
    with pytest.raises(fx.AlmanacError, match="No volatility tick"):
        fx.volatility_may_trade("NZD", "4.25")


@pytest.mark.parametrize(("terms", "exercising"), [("chapter", {"NZD"}), ("current", set(FIVE))])
def test_at_the_money(terms, exercising):
    def exercised(product, right):
        at = dict.fromkeys(["strike", "price"], fx.ladder(f"{product}-2027-03").at_the_money)
        return fx.exercise(product, right, **at, terms=terms, as_of=AS_OF).exercised

    assert {product for product in FIVE if exercised(product, "call")} == exercising
    assert all(exercised(product, "call") for product in MAJORS)
    assert not any(exercised(product, "put") for product in FIVE + MAJORS)


@pytest.mark.parametrize("product", ["ZAR", "CZK", "HUF", "RMB"])
def test_a_call_at_the_money_is_exercised_from_24_march_2017(product):
    at = dict.fromkeys(["strike", "price"], fx.ladder(f"{product}-2027-03").at_the_money)
    outcomes = [fx.exercise(product, "call", **at, as_of=f"2017-03-{day}") for day in (23, 24)]
    assert [outcome.exercised for outcome in outcomes] == [False, True]


@pytest.mark.parametrize(
    ("right", "price", "expected"),
    [
        ("call", "0.59", ("long", "short", 1000)),
        ("put", "0.57", ("short", "long", 1000)),
        ("call", "0.57", (None, None, 0)),
        ("put", "0.59", (None, None, 0)),
    ],
)
def test_the_futures_that_exercise_gives(right, price, expected):
    outcome = fx.exercise("NZD", right, strike="0.58", price=price)
    assert (outcome.buyer, outcome.seller, outcome.dollars) == expected


def test_a_premium_in_points_is_questioned():
    with pytest.warns(UserWarning, match=r"75 points, that is 0.0075, worth \$750.00"):
        assert fx.premium("NZD", 75).may_trade is False


HOLDINGS = [
    fx.Holding("future", "2027-03", 1500),
    fx.Holding("call", "2027-03", 800, "0.5"),
    fx.Holding("put", "2027-03", -404, -0.25),
    fx.Holding("future", "2027-06", 3999),
]


def test_positions():
    before, during = (fx.position("CZK", HOLDINGS, as_of=f"2027-03-0{day}") for day in (4, 5))
    assert (during.net, during.spot_month_net) == (6000, 2001)
    assert (before.over_spot_month_limit, during.over_spot_month_limit) == (False, True)
    assert not during.over_accountability_level
    assert during.levels_dated == date(2020, 12, 9)
    assert fx.position("HUF", [fx.Holding("future", "2099-06", -6001)]).over_accountability_level


@pytest.mark.parametrize(
    ("product", "terms", "expected"),
    [
        ("ZAR", "current", (6000, True, 20_000, date(2027, 3, 5), False)),
        ("ZAR", "chapter", (6000, True, 5000, date(2027, 3, 8), False)),
        ("NZD", "current", (6000, False, None, None, False)),
        ("NZD", "chapter", (None, None, None, None, None)),
        ("EUR", "current", (10_000, False, None, None, False)),
    ],
)
def test_no_limit_is_not_the_same_as_none_on_file(product, terms, expected):
    status = fx.position(product, HOLDINGS, as_of="2027-03-05", terms=terms)
    assert expected == (
        status.accountability_level,
        status.has_spot_month_limit,
        status.spot_month_limit,
        status.spot_limit_from,
        status.over_spot_month_limit,
    )


def test_expired_holdings_cannot_hide_a_breach():
    holdings = [fx.Holding("future", "2027-03", 2400), fx.Holding("put", "2027-03", 1000, "0.5")]
    assert fx.position("CZK", holdings, as_of="2027-03-05").spot_month_net == 1900
    with pytest.warns(UserWarning, match="Left out 1,000 puts of 2027-03.* 2027-03-05"):
        assert fx.position("CZK", holdings, as_of="2027-03-10").over_spot_month_limit
    assert fx.position("CZK", holdings, as_of="2027-03-16").net == 0


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fx.expiries("XXX"), "Known products"),
        (lambda: fx.expiries(["NZD"]), "argument of its own"),
        (lambda: fx.exercise("ZAR", "call", strike=0.058, price=17.5), "0.0571429"),
        (lambda: fx.position("CZK", [fx.Holding("future", "2027-03", "1")]), "not an integer"),
        (lambda: fx.expiries(start="soon"), "not a date"),
        (lambda: fx.expiries(kind="daily"), "Unknown kind"),
        (lambda: fx.products(terms="old"), "Unknown terms"),
        (lambda: fx.premium("NZD", "NaN"), "not a usable number"),
        (lambda: fx.premium("NZD", 0), "not a positive number"),
        (lambda: fx.premium("EUR", 1, as_of="2015-01-01"), "2017-06-10"),
        (lambda: fx.exercise("NZD", "straddle", strike=1, price=1), "Unknown right"),
        (lambda: fx.position("CZK", [fx.Holding("call", "2027-03", 1)]), "risk factor"),
        (lambda: fx.position("CZK", [fx.Holding("call", "2027-03", 1, 50)]), "risk factor"),
        (lambda: fx.position("CZK", [fx.Holding("future", "2027-01", 1)]), "not the month"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(fx.AlmanacError, match=cause):
        call()


def test_records_are_immutable_and_go_into_pandas():
    options = fx.expiries("NZD", start=date(2027, 3, 12), end="2027-03-19")
    with pytest.raises(dataclasses.FrozenInstanceError):
        options[0].symbol = "other"
    frame = pd.DataFrame(options)
    assert frame.expires_at[0] == datetime(2027, 3, 12, 15, tzinfo=UTC)
    assert list(pd.DataFrame(fx.products()).id) == PRODUCTS
    assert pd.DataFrame([fx.ladder("6NH7", price=0.58)]).at_the_money[0] == Decimal("0.58")


def test_the_api_loads_no_site_machinery():
    code = "import sys; from fxalmanac import *; expiries(); ladder('6NH27'); print(*sys.modules)"
    loaded = set(process(sys.executable, "-c", code).stdout.split())
    assert not loaded & {"mkdocs", "icalendar", "jinja2", "pandas"}


def test_an_almanac_reads_its_files_once_and_answers_as_the_functions_do(tmp_path):
    prices = write(tmp_path / "p.csv", "date,product,settle", "2026-12-18,NZD,0.61")
    almanac = fx.Almanac(as_of=AS_OF, prices=prices)
    ladder = fx.ladder("6NH7", as_of=AS_OF, prices=prices)
    prices.unlink()
    assert almanac.ladder("6NH7") == ladder
    assert almanac.expiries("ZAR", kind="weekly") == fx.expiries("ZAR", kind="weekly", as_of=AS_OF)
    assert almanac.futures() == fx.futures(as_of=AS_OF)
    assert almanac.lookup("EUUH7")[0].product == "EUR"


def test_no_module_hides_a_name_of_the_api():
    assert {module.name for module in pkgutil.iter_modules(fx.__path__)}.isdisjoint(fx.__all__)


def test_a_warning_names_no_flag_of_the_command_line():
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        fx.expiries("ZAR", kind="quarterly", as_of=AS_OF)
        fx.ladder("NZD", as_of="2031-01-06")
    assert len(said) > 1
    assert [str(each.message) for each in said if "--" in str(each.message)] == []
