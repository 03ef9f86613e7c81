"""The doubts about one option that its day alone does not show."""

from collections.abc import Iterator
from datetime import date, datetime, time

from dateutil.relativedelta import FR, relativedelta

from fxalmanac.calendars.business_days import Calendar
from fxalmanac.contracts.endings import Ending, option_ending
from fxalmanac.contracts.ids import Slot
from fxalmanac.contracts.timetable import Timetable
from fxalmanac.dates import CHICAGO, Month
from fxalmanac.notes import Note, note, stated
from fxalmanac.product_files.spec import Spec

NOON = time(12)


def series_doubts(timetable: Timetable, slot: Slot, is_confirmed: bool) -> Iterator[Note]:
    """What a product file says is unsure about the options of a series."""
    series, ending = slot.series, timetable.ending(slot)
    if series.doubt and ending.actual >= (series.doubt_from or date.min):
        yield stated("provisional", series.doubt_about, series.doubt)
    if series.on_holiday == "move-back-in-doubt" and ending.announced != ending.scheduled:
        cause = "holiday-day-unknown" if is_confirmed else "holiday-rule-unknown"
        yield note("provisional", "day", cause, series=series.name)
    if is_confirmed and (reason := timetable.why_not_listed(slot)):
        yield note("explanation", "listing", "listed-against-rule", reason=reason)
        yield note("provisional", "day", "day-by-other-weeklies")
    if series.in_doubt_beside_moved_friday and _shares_day_with_friday(timetable, ending):
        yield note("provisional", "listing", "beside-moved-friday", series=series.name)
    if series.in_doubt_beside_monthly and _shares_day_with_monthly(timetable, ending):
        yield note("provisional", "listing", "beside-monthly")
    for doubt in series.doubtful_holidays:
        calendar = timetable.calendars[series.calendar]
        passed_over = calendar.special_weekdays(ending.announced, ending.scheduled)
        if any(special.reason == doubt.holiday for _, special in passed_over):
            yield stated("provisional", "day", doubt.text)
    if series.unsure_calendar:
        calendar = timetable.calendars[series.unsure_calendar]
        special = calendar.special(ending.actual)
        if special and special.status == "holiday":
            name = calendar.facts.name
            yield note(
                "provisional", "day", "foreign-holiday", calendar=name, holiday=special.reason
            )


def _shares_day_with_friday(timetable: Timetable, ending: Ending) -> bool:
    friday = ending.scheduled + relativedelta(weekday=FR)
    return option_ending(friday, timetable.exchange).announced == ending.announced


def _shares_day_with_monthly(timetable: Timetable, ending: Ending) -> bool:
    month = Month.of(ending.announced)
    monthlies = map(timetable.monthly_ending, (month, month.plus(1)))
    return any(monthly.announced == ending.announced for monthly in monthlies)


def early_close(exchange: Calendar, day: date, instant: datetime) -> Iterator[Note]:
    """On a short trading day, an afternoon expiry comes sooner."""
    usual = instant.astimezone(CHICAGO).time()
    if usual > NOON and day in exchange.short_days(day.year):
        yield note("explanation", "time", "early-close", usual=usual)


def is_day_inferred(terms: Spec, slot: Slot, ending: Ending) -> bool:
    """Whether any rule that went into the day is inferred."""
    termination, series = terms.termination, slot.series
    if slot.week is None and "monthlies" in termination.inferred:
        return True
    if termination.with_future(series):
        return terms.futures.is_day_inferred
    moved_back = ending.scheduled != ending.announced
    moved_forward = ending.announced != ending.actual
    return (moved_back and "on_holiday" in series.inferred) or (
        moved_forward and "on_closure" in termination.inferred
    )
