"""Finds the keys of a product file that are each well formed, but cannot all be true."""

from collections import Counter
from collections.abc import Iterator
from zoneinfo import ZoneInfo

from fxalmanac.calendars.loading import calendar_facts
from fxalmanac.dates import FIRST_DAY
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.timing import Cutoff, Delivery, DoubtfulEnding, Futures, Series
from fxalmanac.product_files.trading import Grid, Positions, Quotes
from fxalmanac.toml_types import TomlTable

# These would collide with the site's own feeds, or cannot be file names on Windows.
RESERVED_IDS = {"ALL", "HOLIDAYS", "AUX", "CON", "NUL", "PRN"}

# An amendment may change when futures end, but not which futures there are.
FIXED_FUTURES_KEYS = ("code", "clearing_code", "months", "has_serials", "settlement", "calendar")
# A key, and what was expected there.
Problem = tuple[str, str]


def contradictions(table: TomlTable) -> Iterator[Problem]:
    match table:
        case Quotes() if table.lowest >= table.highest:
            yield "highest", "expected a price above `lowest`"
        case Futures():
            yield from _unknown_zone(table.zone)
            yield from _unknown_calendars(calendar=table.calendar)
        case Delivery():
            for calendar in table.calendars:
                yield from _unknown_calendars(calendars=calendar)
            if bool(table.doubt) != bool(table.doubtful_months):
                yield "doubt", "expected this key and `doubtful_months` together"
        case DoubtfulEnding():
            yield from _unknown_calendars(moved_by=table.moved_by)
            if not (table.month or table.moved_by):
                yield "month", "expected this key or `moved_by`"
        case Cutoff():
            yield from _unknown_zone(table.zone)
        case Grid(outer=outer) if outer:
            if table.each_side is None:
                yield "each_side", "expected a count, since there is an outer tier"
            if outer.interval % table.interval:
                yield "outer.interval", "expected a whole multiple of the inner interval"
        case Positions():
            windows = (table.spot_month_days, table.spot_month_trading_days)
            if None not in windows:
                yield "spot_month_days", "expected this key or `spot_month_trading_days`, not both"
            if table.has_limit is False and windows != (None, None):
                yield "spot_month_limit", "expected a number, since there is a window"
        case Series():
            yield from _series_contradictions(table)
        case Spec():
            yield from _product_contradictions(table)


def _unknown_zone(zone: str) -> Iterator[Problem]:
    try:
        ZoneInfo(zone)
    except (KeyError, ValueError, OSError):
        yield "zone", f"expected a time zone such as America/Chicago, found {zone!r}"


def _unknown_calendars(**named: str | None) -> Iterator[Problem]:
    for key, calendar in named.items():
        if calendar and calendar not in calendar_facts():
            yield key, f"expected one of {', '.join(calendar_facts())}, found {calendar!r}"


def _series_contradictions(series: Series) -> Iterator[Problem]:
    yield from _unknown_calendars(calendar=series.calendar, unsure_calendar=series.unsure_calendar)
    weekly = series.kind == "weekly"
    for name in ("code", "clearing_code"):
        if (code := getattr(series, name)) and ("{week}" in code) != weekly:
            yield name, "expected {week} in a weekly's code, and in no other"
    if not weekly and series.weekday != "Friday":
        yield "weekday", "expected only on a weekly series"
    if not weekly and series.on_holiday == "not-listed":
        yield "on_holiday", "expected not-listed only on a weekly series"


def _product_contradictions(spec: Spec) -> Iterator[Problem]:
    if spec.id in RESERVED_IDS:
        yield "id", f"expected another id: {spec.id} is reserved"
    if spec.covered_from < FIRST_DAY:
        yield "covered_from", f"expected {FIRST_DAY} or later"
    monthlies = sorted(series.kind for series in spec.series if series.kind != "weekly")
    if monthlies not in (["monthly"], ["quarterly", "serial"]):
        yield "series", "expected one monthly series, or one quarterly and one serial"
    for name, count in Counter(s.name for s in spec.series if s.kind == "weekly").items():
        if count > 1:
            yield "series", f"expected one {name} series, found {count}"
    if any(terms.termination.monthlies_end_with_future for terms in spec.versions()):
        if spec.futures.months != "monthly":
            yield "futures.months", "expected monthly, since monthlies end with their future"
        if spec.underlying.method != "nearest-unexpired-option":
            yield "underlying.method", "expected nearest-unexpired-option with with-future"
    starts = [amendment.start for amendment in spec.amendments]
    if starts != sorted(starts):
        yield "amendments", "expected in order of `from`, earliest first"
    for number, amendment in enumerate(spec.amendments, 1):
        for key in FIXED_FUTURES_KEYS if amendment.futures else ():
            if getattr(amendment.futures, key) != getattr(spec.futures, key):
                yield f"amendments[{number}].futures.{key}", "expected it to stay the same"
        if amendment.doubt and not (amendment.futures or amendment.termination):
            yield f"amendments[{number}].doubt", "expected only with `futures` or `termination`"
    for terms in spec.versions():
        for name in terms.termination.series.keys() - {series.name for series in spec.series}:
            yield "termination.series", f"expected the name of a series, found {name!r}"
        for series in (series for series in spec.series if terms.cutoff(series).time is None):
            yield "termination.time", f"expected the time at which {series.name} options end"
    lenders = {"monthly", "quarterly"} | ({"serial"} if spec.futures.months == "monthly" else set())
    for strikes in (spec.strikes, *(amendment.strikes for amendment in spec.amendments)):
        if strikes and strikes.borrowed and lenders & set(strikes.borrowed.kinds):
            yield "strikes.borrowed.kinds", "expected only kinds that have no future of their own"
