"""Ids and exchange symbols: the one place that builds them. `forms` takes them apart."""

from typing import NamedTuple

from fxalmanac.dates import MONTH_LETTERS, Month
from fxalmanac.product_files.names import with_week
from fxalmanac.product_files.timing import Series

FUTURE_SUFFIX = "FUT"


class Slot(NamedTuple):
    """A place in a series. A weekly's `week` is the occurrence of its weekday in the month."""

    series: Series
    month: Month
    week: int | None = None

    @property
    def suffix(self) -> str | None:
        return suffix(self.series, self.week)

    @property
    def symbol(self) -> str | None:
        return (
            symbol(with_week(code, self.week), self.month) if (code := self.series.code) else None
        )


def month_of(place: Slot | Month) -> Month:
    return place.month if isinstance(place, Slot) else place


def suffix(series: Series, week: int | None) -> str | None:
    return f"{series.weekday[:3].upper()}{week}" if week else None


def contract_id(product: str, month: Month | str, suffix: str | None = None) -> str:
    return f"{product}-{month}-{suffix}" if suffix else f"{product}-{month}"


def id_of(product: str, place: Slot | Month) -> str:
    """Of the option in a slot, or of a month's future."""
    if isinstance(place, Slot):
        return contract_id(product, place.month, place.suffix)
    return contract_id(product, place, FUTURE_SUFFIX)


def future_month(product: str, future_id: str) -> Month | None:
    """None if it is another product's future."""
    month = future_id.removeprefix(f"{product}-").removesuffix(f"-{FUTURE_SUFFIX}")
    return Month.parse(month) if product_of(future_id) == product else None


def product_of(contract_id: str) -> str:
    return contract_id.partition("-")[0]


def symbol(root: str, month: Month) -> str:
    return f"{root}{MONTH_LETTERS[month.number - 1]}{month.year % 10}"
