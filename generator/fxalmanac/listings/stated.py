"""Adds what one row of a listing states to the claims about a contract."""

from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import get_args

from fxalmanac.contracts import ids
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import CHICAGO, ONE_DAY
from fxalmanac.listings.claims import Claims, RecordSource
from fxalmanac.listings.rows import ListingRow
from fxalmanac.product_files.clauses import Kind
from fxalmanac.symbols.candidates import Candidate
from fxalmanac.symbols.forms import Reading
from fxalmanac.tables import cells
from fxalmanac.text import quoted

# Databento's prices may be whole numbers of billionths.
FIXED_POINT = 9

# Gives the id of the future that has a name, near a day.
FutureId = Callable[[str, date], str | None]


def take_facts(claims: Claims, row: ListingRow, reading: Reading, future_id: FutureId) -> None:
    place, ends = row.place, _ends(row, reading)
    claims.stated["listed"].setdefault(row.is_listed, place)
    claims.record_sources.add(RecordSource(row.cell("source"), not row.cell("seen_in"), bool(ends)))
    for end in ends:
        claims.stated["last day"].setdefault(end, place)
    if claims.candidate.is_option:
        for name in filter(None, (row.cell("underlying"), reading.future)):
            future = _underlying(name, claims.candidate, future_id)
            claims.stated["underlying"].setdefault(future, place)
        take_strike(claims, row, reading.strike)
    elif delivery := row.moment("delivery_date"):
        claims.stated["delivery"].setdefault(_chicago_day(delivery), place)


def _ends(row: ListingRow, reading: Reading) -> list[date]:
    """Each last day or instant that the row gives, in its columns or in the name."""
    ends = [row.moment("last_trade_date", reading.day), row.moment("expires_at"), reading.day]
    return list(filter(None, ends))


def _underlying(name: str, option: Candidate, future_id: FutureId) -> str:
    """The id of a future that is given by its name or its month."""
    day, product = option.last_day, option.schedule.spec.id
    try:
        return future_id(name, day) or ids.id_of(product, cells.parse_month(name, day.year))
    except ValueError:
        raise ValueError(
            f"the underlying {quoted(name)} is no future or month that we know"
        ) from None


def meant_among(candidates: list[Candidate], row: ListingRow, reading: Reading) -> list[Candidate]:
    """A listing's day may not be ours, so of an option and a future the nearer is meant."""
    if len(candidates) == 1:
        return candidates
    if row.cell("underlying") or row.cell("kind").lower() in get_args(Kind):
        candidates = [each for each in candidates if each.is_option] or candidates
    existing = [each for each in candidates if not each.schedule.timetable.why_absent(each.place)]
    candidates = existing or candidates
    if not (ends := _ends(row, reading)):
        return candidates
    day = _chicago_day(ends[0])
    nearest = min(abs(candidate.last_day - day) for candidate in candidates)
    return [candidate for candidate in candidates if abs(candidate.last_day - day) == nearest]


def take_strike(claims: Claims, row: ListingRow, in_name: str | None) -> None:
    """Each strike has its own first day."""
    schedule = claims.candidate.schedule
    if strike := _strike(schedule, row.strike, in_name):
        claims.strikes.add(strike)
    first = row.moment("first_trade_date")
    if isinstance(first, datetime):
        first = schedule.timetable.exchange.open_day_after(cells.session_day(first) - ONE_DAY)
    if first and strike:
        claims.first_strike_day = min(first, claims.first_strike_day or first)
    elif first:
        claims.stated["first day"].setdefault(first, row.place)


@lru_cache(maxsize=10_000)
def _strike(schedule: Schedule, in_column: str, in_name: str | None) -> str | None:
    """The column's if that is plausible, since a symbol's may be cut short."""
    if not in_column or not (number := cells.parse_price(in_column, "the strike")):
        return in_name
    spec = schedule.spec
    quotes, in_symbol = spec.quotes, Decimal(in_name or 0)
    value = next(filter(quotes.could_be_strike, (number, number.scaleb(-FIXED_POINT))), None)
    if value and quotes.is_plausible(in_symbol) and value != in_symbol:
        raise ValueError(f"the strike is {value:f}, but {in_symbol:f} in the symbol")
    if value:
        return f"{value.normalize():f}"
    if not (in_name or quotes.could_be_strike(number / (spec.symbols.strike_scale or 1))):
        raise ValueError(
            f"{number:f} is not a plausible {spec.id} strike: prices are from {quotes.lowest} to "
            f"{quotes.highest}"
        )
    return in_name or f"{number.normalize():f}"


def _chicago_day(moment: date) -> date:
    return moment.astimezone(CHICAGO).date() if isinstance(moment, datetime) else moment
