"""Checks and converts what a program passes to the API."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from numbers import Integral
from os import PathLike
from pathlib import Path

from fxalmanac.dates import Month, period, require_supported, span
from fxalmanac.errors import AlmanacError
from fxalmanac.market import RangeEnd
from fxalmanac.prices.plausible import given_price
from fxalmanac.product_files.spec import Spec
from fxalmanac.values.positions import Holding

Day = date | str
Number = Decimal | str | int | float
File = str | PathLike[str]


def as_paths(files: File | Iterable[File] | None) -> list[Path]:
    return [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files or ()))


def as_named_paths(
    files: Mapping[str, File] | Iterable[tuple[str, File]],
) -> list[tuple[str, Path]]:
    pairs = list(files.items() if isinstance(files, Mapping) else files)
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise AlmanacError(
            "Give prices_for as a dictionary of names and files, or a list of pairs."
        )
    return [(name, Path(file)) for name, file in pairs]


def as_day(day: Day | None) -> date | None:
    if day == "today":
        return None
    if isinstance(day, datetime):
        return day.date()
    try:
        return day if day is None or isinstance(day, date) else date.fromisoformat(day)
    except (TypeError, ValueError):
        raise AlmanacError(f"{day!r} is not a date; expected one such as 2027-03-12.") from None


def as_range(start: Day | None, end: Day | None) -> tuple[RangeEnd, RangeEnd]:
    """Either end may be a whole year or month, "today", or a span such as "+3d"."""
    return _range_end(start, min), _range_end(end, max)


def _range_end(day: Day | None, pick: Callable[[tuple[date, date]], date]) -> RangeEnd:
    if day == "today":
        return "today"
    if isinstance(day, str) and (days := span(day)) is not None:
        return days
    whole = period(day) if isinstance(day, str) else None
    return pick(whole) if whole else as_day(day)


def one_of(value: str, choices: tuple[str, ...], what: str) -> str:
    if value not in choices:
        raise AlmanacError(f"Unknown {what} {value!r}; expected {', '.join(choices)}.")
    return value


def as_number(value: object, what: str) -> Decimal:
    """A float is taken as it prints, so that 0.1 is a tenth."""
    try:
        number = Decimal(str(value))
        if number.is_finite() and abs(number.adjusted()) < 20:
            return number
    except InvalidOperation:
        pass
    raise AlmanacError(f"The {what} {value!r} is not a usable number.")


def positive(value: Number, what: str) -> Decimal:
    if (number := as_number(value, what)) <= 0:
        raise AlmanacError(f"The {what} {value!r} is not a positive number.")
    return number


def futures_price(spec: Spec, value: Number, what: str) -> Decimal:
    return given_price(spec, f"{positive(value, what):f}")


def checked_holding(holding: Holding, spec: Spec) -> Holding:
    one_of(holding.kind, ("future", "call", "put"), "kind")
    if not isinstance(holding.quantity, Integral):
        raise AlmanacError(f"The quantity {holding.quantity!r} is not an integer.")
    is_month = re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])", str(holding.month))
    any_month = holding.kind == "future" and spec.futures.has_serials
    if not is_month or not (any_month or spec.futures.underlies(Month.parse(holding.month))):
        raise AlmanacError(
            f"{holding.month!r} is not the month of a {spec.id} future, such as 2027-03. "
            "For an option, give its underlying's month."
        )
    require_supported(Month.parse(holding.month).year)
    if holding.kind != "future":
        least = -1 if holding.kind == "put" else 0
        if not least <= as_number(holding.risk_factor, "risk factor") <= 1:
            raise AlmanacError(f"The risk factor {holding.risk_factor!r} is not from {least} to 1.")
    return replace(holding, quantity=int(holding.quantity))
