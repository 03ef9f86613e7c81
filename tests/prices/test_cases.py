"""Made-up files in the layouts of real ones. Each stands for a kind of file."""

from decimal import Decimal

import pytest

from fxalmanac.prices.figures import read_price
from tests.prices.support import CASES, ladder
from tests.support import answer, ok, refusal, write

DATABENTO = CASES / "glbx-mdp3-20261217-20261220.ohlcv-1d.csv"


def test_a_zero_is_no_price(tmp_path):
    assert ladder("EUR", "--prices", CASES / "6E=F.csv")["price"] == Decimal("1.1805")
    file = write(tmp_path / "6E=F.csv", "Date,Close", "2026-12-17,1.18", "2026-12-18,0.000")
    assert ladder("EUR", "--prices", file)["price_date"] == "2026-12-17"
    assert "1 row with no price" in ok("futures", "NZD", "--prices", file).stderr


def test_thousands_separators():
    found = ladder("KRW", "--prices", CASES / "USD_KRW.csv")
    assert found["price"] == round(1 / Decimal("1452.50"), 9)
    for cell in ("1,452.50", "1.452,50", "1 452,50", "1\xa0452,50", "1'452.50"):
        assert read_price(cell, "the price") == Decimal("1452.5")
    assert read_price("1,452", "the price") == Decimal("1.452")


def test_whole_billionths():
    assert ladder("EUR", "--prices", DATABENTO)["price"] == Decimal("1.1805")


def test_closes_of_utc_days_are_an_estimate_and_give_way_to_settlements(tmp_path):
    found = ladder("EUR", "--prices", DATABENTO)
    assert (found["price_date"], found["estimated"]) == ("2026-12-18", True)
    assert "closes of UTC days" in found["price_source"]
    settled = write(tmp_path / "p.csv", "date,product,settle", "2026-12-18,6EH7,1.1790")
    found = ladder("EUR", "--prices", DATABENTO, "--prices", settled)
    assert (found["price"], found["estimated"]) == (Decimal("1.1790"), False)


def test_two_digit_years_of_the_last_century():
    file = ("--prices-for", "GBPUSD", CASES / "boe-two-digit-years.csv")
    assert ladder("GBP", *file)["price"] == Decimal("1.34")
    assert "1 row before 1990" in ok("futures", "NZD", *file).stderr


def test_weekly_bars_are_refused(tmp_path):
    weekly = CASES / "6N=F.csv"
    assert "weekly bars" in refusal("check", "--prices", weekly)
    with_today = write(tmp_path / "6N=F.csv", weekly.read_text(), "2026-12-17,.6,.6,.6,.6,.6,1")
    assert "weekly bars" in refusal("check", "--prices", with_today)


def test_monthly_bars_are_refused(tmp_path):
    file = write(tmp_path / "NZDUSD.csv", "Date,Close", *(f"2026-{n}-01,0.6" for n in (10, 11, 12)))
    assert "monthly bars" in refusal("check", "--prices", file)


@pytest.mark.parametrize(
    ("header", "rest", "days"),
    [
        ("date,settle,high,low", "0.6,0.6,0.6", ("07", "14", "21")),
        ("date,product,close", "NZD,0.6", ("07", "14", "21")),
        ("date,close", "0.6", ("04", "11", "18")),
    ],
)
def test_prices_that_were_noted_once_a_week_are_still_read(tmp_path, header, rest, days):
    file = write(tmp_path / "NZDUSD.csv", header, *(f"2026-12-{day},{rest}" for day in days))
    assert ladder("NZD", "--prices", file)["price"] == Decimal("0.6")


def latest_on(day, name, file):
    found = answer("strikes", "NZD-2027-09", "--prices-for", name, file, "--as-of", day)
    return found["price_date"], found["price"]


def test_a_futures_bar_that_opens_before_a_holiday_is_of_the_day_after():
    file = CASES / "tradingview-holiday.csv"
    assert latest_on("2026-09-07", "6NU7", file) == ("2026-09-04", "0.58")
    assert latest_on("2026-09-08", "6NU7", file) == ("2026-09-08", "0.59")
    # The spot market does not keep the exchange's holidays.
    assert latest_on("2026-09-08", "NZDUSD", file) == ("2026-09-07", "0.59")


def test_a_holiday_keeps_its_bar_if_the_next_day_has_one_too(tmp_path):
    rows = ("2026-09-06T17:00:00-05:00,0.58", "2026-09-07T17:00:00-05:00,0.59")
    file = write(tmp_path / "p.csv", "time,close", *rows)
    assert latest_on("2026-09-08", "6NU7", file) == ("2026-09-08", "0.59")


@pytest.mark.parametrize(
    "option", [["--prices"], ["--prices-for", "CHF"], ["--prices-for", "USDCHF"]]
)
def test_a_published_rates_heading_says_which_way_up_it_is(option):
    found = ladder("CHF", *option, CASES / "DEXSZUS.csv")
    assert (found["price"], found["estimated"]) == (Decimal("1.25"), True)


def test_the_exchanges_inverse_futures_are_not_ours(tmp_path):
    prices = {"ZAR": "17.1", "6Z": "0.058", "CNY": "7.1", "RMB": "0.14"}
    rows = (f"2026-12-18,{code},202703,,{price}" for code, price in prices.items())
    file = write(tmp_path / "p.csv", "BizDt,Sym,MMY,PutCall,SettlePrice", *rows)
    warning = ok("futures", "NZD", "--prices", file).stderr
    assert "2 rows for futures that are not covered: CNY, ZAR" in warning
    assert ladder("ZAR", "--prices", file)["price"] == Decimal("0.058")
    assert ladder("RMB", "--prices", file)["price"] == Decimal("0.14")


def test_the_bank_of_canadas_headings():
    found = ladder(
        "CAD", "--prices", CASES / "bank-of-canada-observations.csv", "--as-of", "2026-12-24"
    )
    assert (found["price"], found["price_date"]) == (round(1 / Decimal("1.375"), 6), "2026-12-22")
