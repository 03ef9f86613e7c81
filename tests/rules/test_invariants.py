"""What must hold for every product in every supported year."""

from collections import Counter
from datetime import date, timedelta

import holidays
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import fxalmanac
from fxalmanac.market import Market
from fxalmanac.model.records import flatten
from tests.support import FIVE, MAJORS

pytestmark = pytest.mark.filterwarnings("ignore:No date before 2013")

MARKET = Market(warn=lambda _: None, as_of=date(2026, 12, 21))
# Open for FX, though not for the stock market.
OPEN = {
    "2012-10-29",
    "2012-10-30",
    "2018-12-05",
    "2025-01-09",
    "2021-04-02",
    "2023-04-07",
    "2026-04-03",
}

product_years = st.tuples(st.sampled_from(FIVE), st.integers(2008, 2099)) | st.tuples(
    st.sampled_from(MAJORS), st.integers(2018, 2099)
)


def options_of(product, year):
    return MARKET.schedules[product].options(date(year, 1, 1), date(year, 12, 31))


@given(product_years)
@example(("NZD", 2008))
@example(("EUR", 2099))
def test_ids_and_symbols_are_unique_and_lead_back_to_their_option(product_year):
    options = options_of(*product_year)
    assert len({option.id for option in options}) == len(options)
    for option in (options[0], options[len(options) // 2], options[-1]):
        for name in filter(None, (option.id, option.symbol)):
            assert flatten(option) in fxalmanac.lookup(name, as_of=option.last_trade_date)


@given(product_years)
def test_expiry_is_on_a_business_day_of_its_own_calendar(product_year):
    china, stocks = holidays.country_holidays("CN"), holidays.financial_holidays("XNYS")
    for option in options_of(*product_year):
        day = option.last_trade_date
        assert day.weekday() < 5
        if option.time_zone == "Asia/Shanghai":
            assert day not in china
        else:
            assert day not in stocks or str(day) in OPEN
        assert day == option.scheduled_date or (option.moved and option.notes)


@given(product_years)
@example(("RMB", 2029))
def test_no_option_outlives_its_future_or_starts_after_its_end(product_year):
    for option in options_of(*product_year):
        future = option.underlying
        assert option.expires_at <= future.expires_at
        assert (option.first_trade_date or date.min) < option.last_trade_date


@given(product_years)
@example(("RMB", 2029))
def test_each_friday_has_one_option_and_each_month_one_monthly(product_year):
    product, year = product_year
    options = MARKET.schedules[product].options(date(year - 1, 12, 20), date(year, 12, 31))
    scheduled = Counter(option.scheduled_date for option in options)
    days = (date(year, 1, 1) + timedelta(number) for number in range(365))
    assert {scheduled[day] for day in days if day.weekday() == 4} == {1}
    monthlies = [str(o.month) for o in options if o.kind != "weekly"]
    assert monthlies == [f"{year}-{month:02}" for month in range(1, 13)]
