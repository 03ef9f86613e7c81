"""Reads a date such as 03/12/2026 by the order that the file's other dates show."""

from collections.abc import Callable, Iterable
from datetime import date
from functools import cached_property

from fxalmanac.errors import AlmanacError
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile


class FileDates:
    """`date_cells` gives each of the file's dates with its line, and is called only if need be."""

    def __init__(
        self, file: InputFile, date_cells: Callable[[], Iterable[tuple[int, str]]]
    ) -> None:
        self._file, self._date_cells = file, date_cells

    def parse(self, cell: str) -> date:
        """One date such as 18/12/2026 settles the order of all the others in the file."""
        if not cells.has_year_last(cell):
            return cells.parse_date(cell)
        if len(self._orders) > 1:
            lines = " and ".join(f"line {line} is {order}" for order, line in self._orders.items())
            raise AlmanacError(
                f"{self._file}: the file mixes date orders ({lines}); write dates as YYYY-MM-DD"
            )
        return cells.parse_date(cell, next(iter(self._orders), None))

    @cached_property
    def _orders(self) -> dict[cells.DateOrder, int]:
        """Each order of day and month that the file's dates show, and the first line to show it."""
        orders: dict[cells.DateOrder, int] = {}
        for line, cell in self._date_cells():
            if order := cells.date_order(cell):
                orders.setdefault(order, line)
        return orders
