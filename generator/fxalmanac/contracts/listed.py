"""Which options can be traded on a day."""

from datetime import date, timedelta
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import LAST_DAY, ONE_DAY
from fxalmanac.product_files.timing import Series

A_YEAR = timedelta(days=366)


class Listed(NamedTuple):
    """Of the `unknown` series, some options have no first trading day on file."""

    options: list[OptionContract]
    unknown: list[Series]


def listed_on(schedule: Schedule, day: date) -> Listed:
    """Looks a year further ahead at a time, until a year has no option that is listed yet."""
    options: list[OptionContract] = []
    unknown: dict[str, Series] = {}
    first = day
    while first <= LAST_DAY:
        last, count = min(first + A_YEAR, LAST_DAY), len(options)
        for option in schedule.options(first, last):
            series = option.slot.series
            if option.first_trade_date:
                if option.first_trade_date <= day:
                    options.append(option)
            elif option.listed_in:
                options.append(option)
            elif not series.launched or series.launched <= day:
                unknown[series.name] = series
        if len(options) == count:
            break
        first = last + ONE_DAY
    return Listed(options, list(unknown.values()))
