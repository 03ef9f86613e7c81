"""Turns one product's timetable into options and futures, each with its doubts."""

from datetime import date, time, timedelta
from functools import cache

from dateutil.relativedelta import FR, relativedelta

from fxalmanac.model import names
from fxalmanac.model.contracts import FutureContract, OptionContract
from fxalmanac.model.dates import CHICAGO, Month
from fxalmanac.model.names import Slot
from fxalmanac.model.spec import Spec
from fxalmanac.rules.calendars import Calendars
from fxalmanac.rules.endings import Ending, option_ending
from fxalmanac.rules.timetable import Timetable
from fxalmanac.rules.underlying import underlying_month

NOON = time(12)


class Schedule:
    """Every option and future of one product."""

    def __init__(self, spec: Spec, calendars: Calendars) -> None:
        self.spec = spec
        self.timetable = Timetable(spec, calendars)
        self.future = cache(self._future)
        self.option = cache(self._option)

    def options(self, first: date, last: date) -> list[OptionContract]:
        """By last trading day, both ends included."""
        timetable = self.timetable
        options = [
            self.option(slot)
            for month in self._months_around(first, last)
            for slot in timetable.slots(month)
            if first <= timetable.ending(slot).actual <= last
            and not timetable.why_not_covered(slot)
        ]
        return sorted(options, key=lambda option: (option.expires_at, option.scheduled_date))

    def futures(self, first: date, last: date) -> list[FutureContract]:
        first = max(first, self.spec.covered_from)
        months = filter(self.spec.futures.underlies, self._months_around(first, last))
        return [f for f in map(self.future, months) if first <= f.last_trade_date <= last]

    def monthly(self, month: Month) -> OptionContract:
        return self.option(self.timetable.monthly_slot(month))

    def _months_around(self, first: date, last: date) -> list[Month]:
        """Wide enough for an expiry that a holiday or a long closure carries out of its month."""
        exchange = self.timetable.exchange
        while not exchange.is_open(first):
            first -= timedelta(1)
        earliest = Month.of(first).plus(-1)
        while self.timetable.future_ending(earliest).actual >= first:
            earliest = earliest.plus(-1)
        return earliest.through(Month.of(exchange.open_day_after(last)).plus(1))

    def _future(self, month: Month) -> FutureContract:
        spec, ending = self.spec, self.timetable.future_ending(month)
        positions = self.timetable.terms_on(ending.actual).positions
        spot_days = positions.spot_month_days if positions else None
        inferred = {
            "expires_at": "time" in spec.futures.inferred,
            "spot_limit_from": positions is not None and "spot_month_days" in positions.inferred,
        }
        return FutureContract(
            id=names.contract_id(spec.id, month, names.FUTURE_SUFFIX),
            product=spec.id,
            month=month,
            symbol=names.symbol(spec.futures.code, month),
            last_trade_date=ending.actual,
            expires_at=self.timetable.future_instant(ending.actual),
            spot_limit_from=None if spot_days is None else ending.announced - timedelta(spot_days),
            provisional=ending.provisional,
            notes=" ".join(ending.notes),
            moved=ending.moved,
            time_zone=spec.futures.zone,
            inferred=_names(inferred),
        )

    def _option(self, slot: Slot) -> OptionContract:
        timetable = self.timetable
        future = self.future(underlying_month(timetable, slot))
        ending = self._with_doubts(slot, future)
        terms = timetable.terms_on(ending.actual)
        first_day = timetable.first_trade_date(slot)
        cutoff = terms.cutoff(slot.series)
        inferred = {
            "first_trade_date": first_day not in (None, slot.series.launched),
            "expires_at": "time" in cutoff.inferred,
            "underlying_month": "method" in terms.underlying.inferred,
            "exercise_style": "style" in terms.exercise.inferred,
        }
        return OptionContract(
            id=names.contract_id(terms.id, slot.month, slot.suffix),
            product=terms.id,
            month=slot.month,
            symbol=slot.symbol,
            slot=slot,
            first_trade_date=first_day,
            scheduled_date=ending.scheduled,
            last_trade_date=ending.actual,
            expires_at=timetable.instant(slot, ending.actual),
            underlying=future,
            exercise_style=terms.exercise.style,
            provisional=ending.provisional,
            notes=" ".join(ending.notes),
            rule=terms.termination.clause_for(slot.series).rule,
            moved=ending.moved,
            time_zone=cutoff.zone,
            inferred=_names(inferred),
        )

    def _with_doubts(self, slot: Slot, future: FutureContract) -> Ending:
        timetable, series = self.timetable, slot.series
        ending = timetable.ending(slot)
        if series.doubt and ending.actual >= (series.doubt_from or date.min):
            ending = ending.doubting(series.doubt)
        if series.on_holiday == "move-back-in-doubt" and ending.announced != ending.scheduled:
            ending = ending.doubting(
                f"The holiday rule for {series.name} options is not on file: "
                "this one may not be listed at all."
            )
        if series.in_doubt_beside_moved_friday and self._shares_day_with_friday(ending):
            ending = ending.doubting(
                "A holiday moves Friday's expiry to the same day, so this one may not be listed."
            )
        if series.unsure_calendar:
            unsure = timetable.calendars[series.unsure_calendar]
            if not unsure.is_business_day(ending.actual):
                holiday = unsure.special_days(ending.actual.year)[ending.actual].reason
                ending = ending.doubting(
                    f"Whether a holiday in {unsure.facts.name} moves expiry is not on file, "
                    f"and this day is one: {holiday}."
                )
        if self.spec.termination.with_future(series):
            return ending
        # Where the future's own day is unsure, so is the choice of future.
        ending = ending.doubting(
            timetable.futures_calendar.doubt_about(future.last_trade_date.year)
        )
        if timetable.instant(slot, ending.actual) > future.expires_at:
            ending = ending.doubting("This is after the future's own end; ask the exchange.")
        return self._with_early_close(slot, ending)

    def _shares_day_with_friday(self, ending: Ending) -> bool:
        friday = ending.scheduled + relativedelta(weekday=FR)
        return option_ending(friday, self.timetable.exchange).announced == ending.announced

    def _with_early_close(self, slot: Slot, ending: Ending) -> Ending:
        day = ending.actual
        usual = self.timetable.instant(slot, day).astimezone(CHICAGO).time()
        if usual > NOON and day in self.timetable.exchange.short_days(day.year):
            return ending.noting(
                f"Trading may close early on this day; expiry then comes before {usual:%H:%M}."
            )
        return ending


def _names(inferred: dict[str, bool]) -> tuple[str, ...]:
    return tuple(filter(inferred.get, inferred))
