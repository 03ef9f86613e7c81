"""Which options a product lists, and the days on which each starts and stops trading."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from functools import cache, partial
from zoneinfo import ZoneInfo

from dateutil.relativedelta import FR
from msgspec.structs import replace

from fxalmanac.calendars.business_days import Calendar, Calendars
from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.contracts.confirmation import Confirmation, Confirmations
from fxalmanac.contracts.day_terms import DayTerms, day_terms, rival_terms
from fxalmanac.contracts.endings import (
    Ending,
    after_closures,
    as_listed,
    future_ending,
    option_ending,
)
from fxalmanac.contracts.ids import Slot, id_of, month_of
from fxalmanac.dates import ORDINALS, Month
from fxalmanac.notes import Note, note
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.timing import Cutoff, Futures, Series


@cache
def _in_utc(day: date, clock: time, zone: str) -> datetime:
    return datetime.combine(day, clock, ZoneInfo(zone)).astimezone(UTC)


def absent(cause: str, **details: object) -> Note:
    return note("absent", "listing", cause, **details)


class Timetable:
    """One product on one set of calendars and listings. Each day is worked out once."""

    def __init__(self, spec: Spec, calendars: Calendars, listing: Confirmations) -> None:
        self.spec = spec
        self._listing = listing
        self.has_listing = bool(listing)
        self.calendars = calendars
        self.exchange = calendars[EXCHANGE]
        self.futures_calendar = calendars[spec.futures.calendar]
        self._versions = spec.versions()
        self._day_terms = cache(partial(day_terms, spec))
        self.ending = cache(self._ending)
        self.why_not_listed = cache(self._why_not_listed)
        self.monthly_slot = cache(self._monthly_slot)
        self.announced_instant = cache(self._announced_instant)
        self._monthly_days = cache(self._days_of_monthly)
        self._in_series = cache(self._slots_of)

    def terms_on(self, day: date) -> Spec:
        return self._versions[self.spec.version_on(day)]

    def terms_of(self, place: Slot | Month, day: date) -> Spec:
        """The terms of a contract that ends on this day, with the rules that gave it the day."""
        terms = self.terms_on(day)
        if isinstance(place, Slot) and place.week:
            return terms
        futures, termination = self._day_terms(month_of(place))
        if termination.monthlies == terms.termination.monthlies:
            termination = terms.termination
        return replace(terms, futures=futures, termination=termination)

    def ends_with_future(self, slot: Slot) -> bool:
        return not slot.week and self._day_terms(slot.month).termination.monthlies_end_with_future

    def confirmation(self, place: Slot | Month) -> Confirmation | None:
        return self._listing.get(id_of(self.spec.id, place)) if self._listing else None

    def places(self, month: Month) -> list[Slot]:
        """Every slot that a name could stand for, with or without an option in it."""
        series = (series for series in self.spec.series if series.lists(month))
        return [Slot(each, month, week) for each in series for week in each.weeks]

    def slots(self, month: Month) -> list[Slot]:
        if self._listing:
            return [slot for slot in self.places(month) if not self.why_absent(slot)]
        return [slot for series in self.spec.series for slot in self._in_series(series, month)]

    def why_absent(self, place: Slot | Month) -> Note | None:
        """A listing prevails over the rules, both ways."""
        if confirmation := self.confirmation(place):
            return absent("withdrawn") if confirmation.withdrawn else None
        if isinstance(place, Slot):
            return self.why_not_listed(place)
        if self.spec.futures.underlies(place) or self.spec.futures.has_serials:
            return None
        return absent("quarterly-futures-only", product=self.spec.id)

    def futures_months(self, first: Month) -> Iterator[Month]:
        """Those that options can exercise into."""
        months = filter(self.spec.futures.underlies, first.onwards())
        return (month for month in months if not self.why_absent(month))

    def monthly_ending(self, month: Month) -> Ending:
        return self.ending(self.monthly_slot(month))

    def cutoff(self, place: Slot | Month, day: date) -> Cutoff | Futures:
        """The terms that give the time and zone of a contract that ends on this day."""
        terms = self.terms_of(place, day)
        return terms.cutoff(place.series) if isinstance(place, Slot) else terms.futures

    def instant_by_rule(self, place: Slot | Month, day: date) -> datetime:
        cutoff = self.cutoff(place, day)
        assert cutoff.time is not None  # A product file that leaves a series without is refused.
        return _in_utc(day, cutoff.time, cutoff.zone)

    def instant(self, place: Slot | Month, day: date) -> datetime:
        """When the contract stops trading, if it does so on this day."""
        for confirmation in reversed(self._confirmations_of_end(place)):
            if confirmation.instant:
                zone = self.cutoff(place, day).zone
                return _in_utc(day, confirmation.instant.astimezone(ZoneInfo(zone)).time(), zone)
        return self.instant_by_rule(place, day)

    def _confirmations_of_end(self, place: Slot | Month) -> list[Confirmation]:
        """Those that bear on when a contract ends, the weaker first: its future's, then its own."""
        if not self._listing:
            return []
        places = [place]
        if isinstance(place, Slot) and self.ends_with_future(place):
            places = [place.month, place]
        return [each for each in map(self.confirmation, places) if each and not each.withdrawn]

    def _why_not_listed(self, slot: Slot) -> Note | None:
        """The rule that leaves a slot empty, if any does."""
        series, month = slot.series, slot.month
        if not series.lists(month):
            return absent("not-this-month", month=month, series=series.name)
        if slot.week is None:
            return None
        day, calendar = series.day_of_week(month, slot.week), self.calendars[series.calendar]
        if day.month != month.number:
            ordinal = ORDINALS[slot.week - 1]
            return absent("no-such-week", month=month, ordinal=ordinal, weekday=series.weekday)
        # A monthly may end in the month before its own.
        if day in self._monthly_days(month) or day in self._monthly_days(month.plus(1)):
            return absent("monthlys-day", day=day, weekday=series.weekday)
        if series.on_holiday == "not-listed" and not calendar.is_business_day(day):
            holiday = calendar.special_days(day.year)[day].reason
            return absent("on-holiday", day=day, holiday=holiday)
        return None

    def why_not_covered(self, place: Slot | Month) -> Note | None:
        ending = self.ending(place)
        if ending.actual < self.spec.covered_from:
            return absent("before-coverage", what=self.spec.id, iso_day=self.spec.covered_from)
        if not isinstance(place, Slot):
            return None
        series = place.series
        if series.launched and ending.scheduled <= series.launched:
            return absent("before-launch", series=series.name, iso_day=series.launched)
        if series.covered_from and ending.scheduled < series.covered_from:
            what = f"{series.name} options"
            return absent("before-coverage", what=what, iso_day=series.covered_from)
        return None

    def first_trade_date(self, slot: Slot) -> date | None:
        """With N listed at once, an option starts the day after the one N places before it ends."""
        series = slot.series
        if series.listed is None or slot not in self._in_series(series, slot.month):
            return None
        replaced = self.ending(self._places_before(slot, series.listed))
        if series.launched and replaced.scheduled <= series.launched:
            return series.launched
        if series.covered_from and replaced.scheduled < series.covered_from:
            return None
        return self.exchange.open_day_after(replaced.actual)

    def _monthly_slot(self, month: Month) -> Slot:
        series = next(s for s in self.spec.series if s.kind != "weekly" and s.lists(month))
        return Slot(series, month)

    def _announced_instant(self, slot: Slot) -> datetime:
        return self.instant(slot, self.ending(slot).announced)

    def _slots_of(self, series: Series, month: Month) -> list[Slot]:
        slots = (Slot(series, month, week) for week in series.weeks)
        return [slot for slot in slots if self.why_not_listed(slot) is None]

    def _places_before(self, slot: Slot, places: int) -> Slot:
        month = slot.month
        slots = self._in_series(slot.series, month)
        place = slots.index(slot) - places
        while place < 0:
            month = month.plus(-1)
            slots = self._in_series(slot.series, month)
            place += len(slots)
        return slots[place]

    def _days_of_monthly(self, month: Month) -> set[date]:
        """The days that a monthly takes from the weeklies, even where a holiday moves both."""
        days = {self.monthly_ending(month).scheduled}
        terms = self._day_terms(month)
        if not terms.termination.monthlies_end_with_future:
            return days
        usual = terms.monthly_day(month)
        if not self.futures_calendar.is_business_day(usual):
            days.add(usual)
        # Such a monthly has no weekday of its own, and the chapters name only Friday's weekly.
        return {day for day in days if day.weekday() == FR.weekday}

    def _ending(self, place: Slot | Month) -> Ending:
        """Every last day is worked out here, so that one order of precedence holds for all."""
        is_futures_rule = not isinstance(place, Slot) or self.ends_with_future(place)
        if isinstance(place, Slot) and place.week:
            calendar = self.calendars[place.series.calendar]
            ending = option_ending(place.series.day_of_week(place.month, place.week), calendar)
        else:
            terms = self._day_terms(month_of(place))
            ending, calendar = self._by_rule(place, terms)
            ending = ending.noting(*self._rival_days(place, terms, ending.announced))
        confirmations = self._confirmations_of_end(place)
        for confirmation in confirmations:
            ending = as_listed(ending, confirmation, calendar)
        ending = after_closures(ending, calendar)
        is_listed_so = any(each.day == ending.actual for each in confirmations)
        if is_futures_rule and ending.actual != ending.announced and not is_listed_so:
            return ending.noting(note("provisional", "day", "closure-of-future"))
        return ending

    def _by_rule(self, place: Slot | Month, terms: DayTerms) -> tuple[Ending, Calendar]:
        """Of a monthly or a future, with the calendar whose holidays move it."""
        if isinstance(place, Slot) and not terms.termination.monthlies_end_with_future:
            calendar = self.calendars[place.series.calendar]
            return option_ending(terms.monthly_day(place.month), calendar), calendar
        calendar = self.futures_calendar
        return future_ending(terms.futures, month_of(place), calendar), calendar

    def _rival_days(self, place: Slot | Month, terms: DayTerms, ours: date) -> Iterator[Note]:
        for rival, doubt in rival_terms(self.spec, terms):
            other = self._by_rule(place, rival)[0].announced
            if other < ours:
                yield note("provisional", "day", "rival-earlier", doubt=doubt, other=other)
            elif other > ours:
                yield note("provisional", "day", "rival-later", doubt=doubt, other=other)
