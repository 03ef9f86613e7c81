import pytest

import fxalmanac as fx
from tests.support import AS_OF


def test_a_premium_as_large_as_the_futures_price_is_questioned():
    with pytest.warns(UserWarning, match=r"0\.75 may be more than the NZD future itself is worth"):
        assert fx.premium("NZD", "0.75", as_of=AS_OF).amount == 75_000


@pytest.mark.parametrize("price", ["0.0075", "0.12"])
def test_a_premium_that_an_option_could_have_is_not(price):
    assert fx.premium("NZD", price, as_of=AS_OF).notes == ""
