"""Last trading days, by one order of precedence.

From weakest to strongest: the rule; a holiday; the exchange's listing; an unscheduled closure.
`option_ending` and `future_ending` apply the first two, `as_listed` the third, and
`after_closures` the last.
"""

from datetime import date
from typing import NamedTuple

from fxalmanac.calendars.business_days import Calendar
from fxalmanac.contracts.confirmation import Confirmation
from fxalmanac.dates import ONE_DAY, Month
from fxalmanac.notes import Note, note, of_kind, stated
from fxalmanac.product_files.timing import Futures


class Ending(NamedTuple):
    """The rule names the `scheduled` day. Holidays and listings make that the `announced` day,
    and an unscheduled closure makes that the `actual` one.

    An id comes from the first. All else that is fixed in advance, such as the underlying, comes
    from the second.
    """

    scheduled: date
    announced: date
    actual: date
    notes: tuple[Note, ...] = ()

    def noting(self, *notes: Note) -> "Ending":
        return self._replace(notes=(*self.notes, *notes))


def option_ending(scheduled: date, calendar: Calendar) -> Ending:
    """A holiday moves expiry back: Good Friday, 26 March 2027, moves that weekly to the 25th."""
    if calendar.special(scheduled) is None:
        return Ending(scheduled, scheduled, scheduled)
    announced = calendar.business_days_before(scheduled + ONE_DAY, 1)
    ending = Ending(scheduled, announced, announced)
    return _explain(ending, calendar, usual=scheduled, through=scheduled)


def future_ending(futures: Futures, month: Month, calendar: Calendar) -> Ending:
    """Counts business days back from the rule's anchor, such as the third Wednesday.

    The count is the rule itself, so its result is the scheduled day. It still counts as moved
    when a holiday takes it off its usual weekday.
    """
    rule = futures.day_rule_in(month)
    latest, days = rule.count_back(month)
    day = calendar.business_days_before(latest + ONE_DAY, days)
    ending = _explain(Ending(day, day, day), calendar, usual=rule.day(month), through=latest)
    moved_by = {
        calendar.facts.includes if special.included else futures.calendar
        for _, special in calendar.special_weekdays(day, latest)
        if special.status == "holiday"
    }
    for doubt in futures.doubts:
        if doubt.month == month.number or doubt.moved_by in moved_by:
            ending = ending.noting(stated("provisional", "day", doubt.text))
    return ending.noting(*calendar.unpublished(day.year))


def as_listed(ending: Ending, confirmation: Confirmation | None, calendar: Calendar) -> Ending:
    """A listed day becomes the announced one, unless it only repeats what a closure gives."""
    if confirmation is None:
        return ending
    listed, notes = confirmation.day, confirmation.settle(ending.notes)
    if listed is None or listed in (ending.announced, after_closures(ending, calendar).actual):
        return ending._replace(notes=notes)
    move = note(
        "moved", "day", "listing-differs", what="the last day", listed=listed, ours=ending.announced
    )
    return Ending(ending.scheduled, listed, listed, (move, *of_kind(notes, "provisional")))


def after_closures(ending: Ending, calendar: Calendar) -> Ending:
    """If the market does not open on the announced day, trading runs on to the next open one."""
    if ending.announced not in calendar.closures:
        return ending
    actual = calendar.open_day_after(ending.announced)
    closed = [day for day in sorted(calendar.closures) if ending.announced <= day < actual]
    reasons = tuple(dict.fromkeys(calendar.closures[day] for day in closed))
    closure = note(
        "moved",
        "day",
        "closure" if len(closed) == 1 else "closures",
        shift=actual - ending.announced,
        announced=ending.announced,
        last_closed=closed[-1],
        reasons=reasons,
    )
    return ending.noting(closure)._replace(actual=actual)


def _explain(ending: Ending, calendar: Calendar, *, usual: date, through: date) -> Ending:
    """Say which special days, from the announced day to `through`, decided the announced day."""
    days = calendar.special_weekdays(ending.announced, through)
    if ending.announced != usual:
        holidays = [(day, special.reason) for day, special in days if special.status == "holiday"]
        ending = ending.noting(
            note("moved", "day", "holiday", shift=usual - ending.announced, holidays=holidays)
        )
    for day, special in days:
        if special.status == "open":
            ending = ending.noting(
                note("explanation", "day", "open-day", day=day, reason=special.reason)
            )
        if special.doubt:
            ending = ending.noting(stated("provisional", "day", special.doubt))
    return ending
