"""Ids and exchange symbols: the one place that builds them and takes them apart."""

import re
from typing import NamedTuple

from fxalmanac.model.dates import MONTH_LETTERS, Month
from fxalmanac.model.timing import Series

FUTURE_SUFFIX = "FUT"


class Slot(NamedTuple):
    """A place in a series. A weekly's `week` is the occurrence of its weekday in the month."""

    series: Series
    month: Month
    week: int | None = None

    @property
    def suffix(self) -> str | None:
        return f"{self.series.weekday[:3].upper()}{self.week}" if self.week else None

    def root(self, code: str) -> str:
        return code.replace("{week}", str(self.week))

    @property
    def symbol(self) -> str | None:
        return symbol(self.root(self.series.code), self.month) if self.series.code else None


def contract_id(product: str, month: Month | str, suffix: str | None = None) -> str:
    return f"{product}-{month}-{suffix}" if suffix else f"{product}-{month}"


def product_of(contract_id: str) -> str:
    return contract_id.partition("-")[0]


def symbol(root: str, month: Month) -> str:
    return f"{root}{MONTH_LETTERS[month.number - 1]}{month.year % 10}"


def parse_id(text: str) -> tuple[str, Month, str | None] | None:
    """The product, month and suffix of an upper-case id."""
    found = re.fullmatch(r"([A-Z0-9]+)-(\d{4}-(?:0[1-9]|1[0-2]))(?:-([A-Z]{3}\d?))?", text)
    return (found[1], Month.parse(found[2]), found[3]) if found else None


def parse_symbol(text: str, this_year: int) -> tuple[str, Month] | None:
    """The root, which may be empty, and month of an upper-case symbol.

    Only the right-hand end is unambiguous: a root may start with a digit or end in a month letter.
    """
    found = re.fullmatch(rf"([A-Z0-9]*)([{MONTH_LETTERS}])(\d|\d\d|\d{{4}})", text)
    if not found:
        return None
    return found[1], Month(full_year(found[3], this_year), MONTH_LETTERS.index(found[2]) + 1)


def full_year(digits: str, this_year: int) -> int:
    """One digit is the year from last year to eight years ahead; two are in this century."""
    if len(digits) == 1:
        return this_year - 1 + (int(digits) - this_year + 1) % 10
    return int(digits) + (2000 if len(digits) == 2 else 0)
