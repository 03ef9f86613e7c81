"""The contracts of one product that a name could stand for, and the nearest if there is none."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from fxalmanac.contracts import ids
from fxalmanac.contracts.contract import Contract, OptionContract
from fxalmanac.contracts.ids import Slot
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import FIRST_DAY, LAST_DAY, ONE_DAY, Month, require_supported
from fxalmanac.errors import AlmanacError
from fxalmanac.notes import Note
from fxalmanac.wording.course import option_of_month
from fxalmanac.wording.notes import sentence

NEARBY = timedelta(days=100)
# A product's next monthly and future are sure to end within this.
NEXT = timedelta(days=125)


class Candidate(NamedTuple):
    """What a name could stand for: an option's slot, or a future's month."""

    schedule: Schedule
    place: Slot | Month

    @property
    def id(self) -> str:
        return ids.id_of(self.schedule.spec.id, self.place)

    @property
    def last_day(self) -> date:
        """The day on which the contract ends, or would end if it existed."""
        return self.schedule.timetable.ending(self.place).actual

    @property
    def is_option(self) -> bool:
        return isinstance(self.place, Slot)

    @property
    def month(self) -> Month:
        return ids.month_of(self.place)

    @property
    def underlying_month(self) -> Month | None:
        if not isinstance(self.place, Slot) or self.why_missing():
            return None
        return self.schedule.option(self.place).underlying.month

    @property
    def underlying_id(self) -> str | None:
        month = self.underlying_month
        return ids.id_of(self.schedule.spec.id, month) if month else None

    def why_not_covered(self) -> Note | None:
        return self.schedule.timetable.why_not_covered(self.place)

    def why_missing(self) -> Note | None:
        return self.schedule.timetable.why_absent(self.place) or self.why_not_covered()

    def contract(self) -> Contract:
        contract = self.schedule.contract(self.place)
        require_supported(contract.last_trade_date.year)
        return contract


class NoSuchContractError(AlmanacError):
    """The name is of a covered product, whose rules have no place for it."""

    def __init__(self, message: str, product: str) -> None:
        super().__init__(message)
        self.product = product


def _coming(schedule: Schedule, as_of: date) -> tuple[date, date]:
    schedule.spec.require_covered(as_of + NEXT)
    return as_of, max(as_of, schedule.spec.covered_from) + NEXT


def next_options(schedule: Schedule, as_of: date) -> list[Candidate]:
    """The next monthly and the next weekly, unless that is probably not listed."""
    coming = schedule.options(*_coming(schedule, as_of))
    monthlies = [option for option in coming if option.kind != "weekly"]
    weeklies = [
        option for option in coming if option.kind == "weekly" and not option.is_probably_not_listed
    ]
    return [Candidate(schedule, option.slot) for option in monthlies[:1] + weeklies[:1]]


def front_future(schedule: Schedule, as_of: date) -> Candidate:
    return Candidate(schedule, schedule.futures(*_coming(schedule, as_of))[0].month)


def options_ending_on(name: str, schedule: Schedule, day: date) -> list[Candidate]:
    """Failing its own clock, by Chicago's, on which an option may end the evening before."""
    require_supported(day.year)
    around = schedule.options(day, day + ONE_DAY)
    options = [o for o in around if o.last_trade_date == day] or [
        o for o in around if o.ends_on(day)
    ]
    if not options:
        spec = schedule.spec
        spec.require_covered(day)
        raise NoSuchContractError(
            f"There is no {name}: no {spec.id} option ends on {day}."
            f"{_nearest_to(day, schedule, OptionContract)}",
            spec.id,
        )
    return [Candidate(schedule, option.slot) for option in options]


def _nearest(schedule: Schedule, place: Slot | Month) -> str:
    if isinstance(place, Slot):
        return _nearest_to(schedule.timetable.ending(place).scheduled, schedule, OptionContract)
    futures = _nearest_to(place.third_wednesday, schedule, Contract)
    option = Candidate(schedule, schedule.timetable.monthly_slot(place))
    if option.why_missing():
        return futures
    return f"{futures} {option_of_month(schedule.monthly(place))}"


def _nearest_to(day: date, schedule: Schedule, sort: type[Contract]) -> str:
    day = max(day, schedule.spec.covered_from)
    search = schedule.options if sort is OptionContract else schedule.futures
    nearby: Iterable[Contract] = search(max(day - NEARBY, FIRST_DAY), min(day + NEARBY, LAST_DAY))
    closest = sorted(nearby, key=lambda contract: abs(contract.last_trade_date - day))[:3]
    listed = ", ".join(
        f"{contract.symbol or contract.id} ({contract.last_trade_date})"
        for contract in sorted(closest, key=lambda contract: contract.last_trade_date)
    )
    return f" Nearest: {listed}." if listed else ""


def next_such_month(schedule: Schedule, number: int, as_of: date) -> Month:
    """For a month with no year: this year's, unless its option and its future have both ended."""
    month, timetable = Month(as_of.year, number), schedule.timetable
    days = [timetable.monthly_ending(month).actual]
    if schedule.spec.futures.underlies(month):
        days.append(timetable.ending(month).actual)
    return month if max(days) >= as_of else month.plus(12)


def of_month(schedule: Schedule, month: Month) -> Iterator[Candidate]:
    yield Candidate(schedule, schedule.timetable.monthly_slot(month))
    if schedule.spec.futures.underlies(month):
        yield Candidate(schedule, month)


def future_ending_on(name: str, schedule: Schedule, day: date) -> Candidate:
    """A future may end in the month before its own."""
    require_supported(day.year)
    for month in (Month.of(day), Month.of(day).plus(1)):
        if not schedule.timetable.why_absent(month) and schedule.future(month).ends_on(day):
            return Candidate(schedule, month)
    product = schedule.spec.id
    offer = _nearest_to(day, schedule, Contract)
    raise NoSuchContractError(
        f"There is no {name}: no {product} future ends on {day}.{offer}", product
    )


def existing(name: str, candidates: Sequence[Candidate]) -> list[Contract]:
    """Those that exist. If none does, the error says why and offers the nearest."""
    if contracts := [each.contract() for each in candidates if not each.why_missing()]:
        return contracts
    reason = candidates[0].why_missing()
    assert reason
    raise AlmanacError(f"There is no {name.strip()}: {sentence(reason)}.{_nearest(*candidates[0])}")
