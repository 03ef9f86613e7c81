"""The rules for days and times, in words."""

from datetime import time

from fxalmanac.calendars.business_days import Calendars
from fxalmanac.calendars.loading import calendar_facts
from fxalmanac.contracts.contract import Contract, OptionContract
from fxalmanac.dates import CHICAGO, NEW_YORK, ORDINALS, Month, city
from fxalmanac.product_files.day_rules import WithFuture
from fxalmanac.product_files.names import with_week
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.timing import Cutoff, Futures, Series
from fxalmanac.wording.course import NEW_YORK_CUT
from fxalmanac.wording.words import NOT_ON_FILE, inferred

ON_HOLIDAY = {
    "move-back-in-doubt": "One that a holiday moves is provisional.",
    "not-listed": "None is listed for a holiday.",
}


def clock(cutoff: Cutoff | Futures) -> str:
    return f"{cutoff.time:%H:%M} {city(cutoff.zone)}"


def is_the_cut(cutoff: Cutoff | Futures) -> bool:
    """Whether this time is 10:00 in New York all year round."""
    return (cutoff.time, cutoff.zone) in ((NEW_YORK_CUT, NEW_YORK.key), (time(9), CHICAGO.key))


def expiry_time(cutoff: Cutoff | Futures) -> str:
    cut = "the 10:00 New York cut" if is_the_cut(cutoff) else "not the New York cut"
    return f"{clock(cutoff)} ({cut})"


def futures_day(futures: Futures, month: Month | None = None) -> str:
    """The rule of one contract month, or else the table's own."""
    rule = futures.day_rule_in(month) if month else futures.day_rule
    return rule.phrase(calendar_facts()[futures.calendar].business_days)


def monthly_day(terms: Spec, month: Month | None = None) -> str:
    rule = terms.termination.monthly_rule
    if isinstance(rule, WithFuture):
        return f"with its future, on {futures_day(terms.futures, month)}"
    return f"on {rule.phrase}"


def is_monthly_day_inferred(terms: Spec) -> bool:
    if terms.termination.monthlies_end_with_future and terms.futures.is_day_inferred:
        return True
    return "monthlies" in terms.termination.inferred


def day_rule(contract: Contract, terms: Spec) -> str:
    """Why a contract is scheduled for its day, as a sentence."""
    month = contract.month
    if not isinstance(contract, OptionContract):
        day = futures_day(terms.futures, month)
        return f"A future ends on {inferred(day, terms.futures.is_day_inferred)}."
    series, _, week = contract.slot
    if week is None:
        day = monthly_day(terms, month)
        return f"A monthly option ends {inferred(day, is_monthly_day_inferred(terms))}."
    return f"It is the weekly of the {ORDINALS[week - 1]} {series.weekday} of {month.name}."


def codes(code: str | None) -> str:
    """All five of a weekly's, so that a search finds each."""
    weeks = dict.fromkeys(with_week(code, week) for week in range(1, 6)) if code else ()
    return " ".join(weeks) or NOT_ON_FILE


def series_remarks(series: Series, calendars: Calendars) -> str:
    remarks = []
    if series.launched:
        remarks.append(f"Trading began on {series.launched}.")
    if series.covered_from:
        remarks.append(f"We give those from {series.covered_from}; its launch is not on file.")
    if series.on_holiday in ON_HOLIDAY:
        remarks.append(ON_HOLIDAY[series.on_holiday])
    own_calendar = calendars[series.calendar].facts
    if own_calendar.includes:
        remarks.append(f"It ends only on a {own_calendar.business_days} business day.")
    if series.unsure_calendar:
        place = calendars[series.unsure_calendar].facts.name
        remarks.append(f"It is provisional on a holiday in {place}.")
    if series.in_doubt_beside_moved_friday:
        remarks.append("It is provisional if a Friday expiry moves to its day.")
    if series.in_doubt_beside_monthly:
        remarks.append("It is provisional if it moves to the monthly's day.")
    if series.doubt:
        remarks.append(f"Provisional. {series.doubt}")
    return " ".join(remarks)
