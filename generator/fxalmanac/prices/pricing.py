"""The ladders that some prices give."""

from datetime import date

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.prices.book import PriceBook
from fxalmanac.prices.plausible import given_price
from fxalmanac.strikes.ladder import OptionLadder
from fxalmanac.strikes.ladders import ladder_at, ladder_on


class Pricing:
    def __init__(self, book: PriceBook) -> None:
        self._book = book

    def ladder(
        self, schedule: Schedule, option: OptionContract, day: date, price: str | None = None
    ) -> OptionLadder | None:
        """With a `price`, the one that would open there. None if nothing prices its future."""
        if price is not None:
            return ladder_at(schedule, option, day, given_price(schedule.spec, price))
        return ladder_on(schedule, option, day, self._book.history)
