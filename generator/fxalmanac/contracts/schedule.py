"""Turns one product's timetable into options and futures, each with its doubts."""

from collections.abc import Mapping
from datetime import date, timedelta
from functools import cache, cached_property

from fxalmanac.calendars.business_days import Calendars
from fxalmanac.contracts import ids
from fxalmanac.contracts.confirmation import Confirmations
from fxalmanac.contracts.consistency import future_withdrawn, on_a_weekend, outlives
from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.contracts.delivery import delivery_day
from fxalmanac.contracts.doubts import early_close, is_day_inferred, series_doubts
from fxalmanac.contracts.ids import Slot
from fxalmanac.contracts.timetable import Timetable
from fxalmanac.contracts.underlying import underlying_month
from fxalmanac.dates import ONE_DAY, Month, spell_time
from fxalmanac.notes import Note, NoteKind, note
from fxalmanac.product_files.doubts import Doubts
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.trading import Positions

# The terms of a product file that an option's record shows.
OPTION_TERMS = ("series", "termination", "calendar", "exercise.style")


class Schedule:
    """Every option and future of one product."""

    def __init__(
        self, spec: Spec, calendars: Calendars, listing: Confirmations | None = None
    ) -> None:
        self.spec = spec
        self.timetable = Timetable(spec, calendars, listing or {})
        self._chapter = spec.without_later_amendments()
        self._chapter_versions = self._chapter.versions()
        self.future = cache(self._future)
        self.option = cache(self._option)

    @cached_property
    def doubts(self) -> Doubts:
        return Doubts(self.spec)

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

    def futures(self, first: date, last: date, *, serial: bool = False) -> list[FutureContract]:
        """Those that options exercise into and, with `serial`, those of the months between."""
        first = max(first, self.spec.covered_from)
        around = self._months_around(first, last)
        months = (month for month in around if serial or self.spec.futures.underlies(month))
        futures = (self.future(month) for month in months if not self.timetable.why_absent(month))
        return [future for future in futures if first <= future.last_trade_date <= last]

    def contract(self, place: Slot | Month) -> Contract:
        return self.option(place) if isinstance(place, Slot) else self.future(place)

    def terms_of(self, contract: Contract) -> Spec:
        place = contract.slot if isinstance(contract, OptionContract) else contract.month
        return self.timetable.terms_of(place, contract.last_trade_date)

    def monthly(self, month: Month) -> OptionContract:
        return self.option(self.timetable.monthly_slot(month))

    def _months_around(self, first: date, last: date) -> list[Month]:
        """Wide enough for an expiry that a holiday or a long closure carries out of its month."""
        exchange = self.timetable.exchange
        while not exchange.is_open(first):
            first -= timedelta(1)
        earliest = Month.of(first).plus(-1)
        while self.timetable.ending(earliest).actual >= first:
            earliest = earliest.plus(-1)
        return earliest.through(Month.of(exchange.open_day_after(last)).plus(1))

    def _future(self, month: Month) -> FutureContract:
        spec, timetable = self.spec, self.timetable
        ending, confirmation = timetable.ending(month), timetable.confirmation(month)
        terms = timetable.terms_of(month, ending.actual)
        positions = terms.positions or Positions()
        notes = []
        if not spec.futures.underlies(month):
            notes.append(note("explanation", "listing", "serial-future"))
        is_inferred = {
            "day": terms.futures.is_day_inferred,
            "time": "time" in terms.futures.inferred,
            "spot limit": any(key.endswith("_days") for key in positions.inferred),
        }
        notes += _marks("inferred", is_inferred)
        notes += self.doubts.cautions(ending.actual, "positions", "calendar")
        instant = timetable.instant(month, ending.actual)
        if confirmation:
            notes = list(confirmation.settle(notes))
        notes += [*self._time_differs(month), *on_a_weekend(ending.actual)]
        return FutureContract(
            id=ids.id_of(spec.id, month),
            product=spec.id,
            month=month,
            symbol=ids.symbol(spec.futures.code, month),
            last_trade_date=ending.actual,
            expires_at=instant,
            time_zone=terms.futures.zone,
            notes=(*ending.notes, *notes),
            listed_in=confirmation.listed_in if confirmation else None,
            spot_limit_from=self._spot_limit_from(positions, ending.announced),
            levels=positions,
            delivery=delivery_day(spec, month, ending.actual, timetable.calendars),
            settles_in_cash=spec.futures.settlement == "cash",
        )

    def _spot_limit_from(self, positions: Positions, last_day: date) -> date | None:
        """The last trading day is the first that is counted, if the exchange is open on it."""
        if count := positions.spot_month_trading_days:
            return self.timetable.exchange.business_days_before(last_day + ONE_DAY, count)
        days = positions.spot_month_days
        return None if days is None else last_day - timedelta(days)

    def _option(self, slot: Slot) -> OptionContract:
        timetable = self.timetable
        ending, confirmation = timetable.ending(slot), timetable.confirmation(slot)
        terms = timetable.terms_of(slot, ending.actual)
        zone, instant = terms.cutoff(slot.series).zone, timetable.instant(slot, ending.actual)
        first_day = timetable.first_trade_date(slot)
        future, notes = self._underlying(slot)

        notes += series_doubts(timetable, slot, confirmation is not None)
        if not terms.termination.with_future(slot.series):
            # Where the future's own day is unsure, so is the choice of future.
            notes += timetable.futures_calendar.unpublished(
                future.last_trade_date.year, "underlying"
            )
            if not (confirmation and confirmation.instant):
                notes += early_close(timetable.exchange, ending.actual, instant)
        notes += self._provenance(slot, terms, first_day)
        # A listing is better evidence than any doubt about which series are listed.
        subjects = [name for name in OPTION_TERMS if not (confirmation and name == "series")]
        notes += self.doubts.cautions(ending.actual, *subjects, kind=slot.series.kind)

        if confirmation:
            notes = list(confirmation.settle(notes))
            if first_day and confirmation.first_day not in (None, first_day):
                notes.append(
                    _differs("first day", "the first day", confirmation.first_day, first_day)
                )
            first_day = confirmation.first_day or first_day
        notes += self._time_differs(slot)
        # No listing settles these: they are about facts that cannot all be true.
        notes += [
            *on_a_weekend(ending.actual),
            *outlives(instant, future),
            *future_withdrawn(timetable, slot),
        ]
        return OptionContract(
            id=ids.id_of(terms.id, slot),
            product=terms.id,
            month=slot.month,
            symbol=slot.symbol,
            last_trade_date=ending.actual,
            expires_at=instant,
            time_zone=zone,
            notes=(*ending.notes, *notes),
            listed_in=confirmation.listed_in if confirmation else None,
            slot=slot,
            first_trade_date=first_day,
            scheduled_date=ending.scheduled,
            underlying=future,
            exercise_style=terms.exercise.style,
            rule=terms.termination.clause_for(slot.series).rule,
        )

    def _underlying(self, slot: Slot) -> tuple[FutureContract, list[Note]]:
        by_rule = self.future(underlying_month(self.timetable, slot))
        confirmation = self.timetable.confirmation(slot)
        month = confirmation.underlying if confirmation else None
        if month is None or month == by_rule.month or self.timetable.why_absent(month):
            return by_rule, []
        future = self.future(month)
        return future, [_differs("underlying", "the future", future.symbol, by_rule.symbol)]

    def _time_differs(self, place: Slot | Month) -> list[Note]:
        if not self.timetable.has_listing:
            return []
        timetable, day = self.timetable, self.timetable.ending(place).actual
        listed, ours = timetable.instant(place, day), timetable.instant_by_rule(place, day)
        if listed == ours:
            return []
        zone = timetable.cutoff(place, day).zone
        return [_differs("time", "the time", spell_time(listed, zone), spell_time(ours, zone))]

    def _provenance(self, slot: Slot, terms: Spec, first_day: date | None) -> list[Note]:
        """Which of an option's facts are inferred, and which no longer follow the chapter."""
        series, ending = slot.series, self.timetable.ending(slot)
        cutoff = terms.cutoff(series)
        is_inferred = {
            "first day": first_day not in (None, series.launched),
            "day": is_day_inferred(terms, slot, ending),
            "time": "time" in cutoff.inferred,
            "underlying": "method" in terms.underlying.inferred,
            "exercise style": "style" in terms.exercise.inferred,
        }
        chapter = self._chapter_versions[self._chapter.version_on(ending.actual)]
        is_amended = {}
        if terms.termination.clause_for(series).rule:
            is_amended["time"] = cutoff.time != chapter.cutoff(series).time
            is_amended["day"] = (
                not slot.week and terms.termination.monthlies != chapter.termination.monthlies
            )
        if chapter.exercise.rule:
            is_amended["exercise style"] = terms.exercise.style != chapter.exercise.style
        return [*_marks("inferred", is_inferred), *_marks("amended", is_amended)]


def _marks(kind: NoteKind, is_so: Mapping[str, bool]) -> list[Note]:
    return [Note(kind, subject) for subject, applies in is_so.items() if applies]


def _differs(subject: str, what: str, listed: object, ours: object) -> Note:
    return note("explanation", subject, "listing-differs", what=what, listed=listed, ours=ours)
