"""Finds the contracts behind an id or a symbol, as people paste it."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from fxalmanac.errors import AlmanacError
from fxalmanac.model import names
from fxalmanac.model.contracts import Contract
from fxalmanac.model.dates import FIRST_DAY, LAST_DAY, Month, require_supported
from fxalmanac.model.names import Slot
from fxalmanac.model.spec import Spec
from fxalmanac.rules.schedule import Schedule

NEARBY = timedelta(days=100)

# What a name could mean: an option's slot, or a future's month.
Meaning = tuple[Schedule, Slot | Month]


def find(name: str, schedules: Iterable[Schedule], as_of: date) -> list[Contract]:
    """Options first. One symbol can name both an option and a future."""
    found: list[Contract] = []
    refusals: list[tuple[Meaning, str]] = []
    for meaning in _meanings(name, list(schedules), as_of):
        schedule, place = meaning
        contract = _contract(schedule, place)
        if isinstance(contract, str):
            refusals.append((meaning, contract))
        else:
            found.append(contract)
    if found:
        return found
    meaning, reason = refusals[0]
    raise AlmanacError(f"There is no {name.strip()}: {reason}.{_nearest(*meaning)}")


def futures_roots(spec: Spec) -> set[str]:
    """The settlement report's code stands in where no clearing code is on file."""
    codes = (spec.futures.code, spec.futures.clearing_code or spec.quotes.report_block)
    return {code for code in codes if code}


def _meanings(name: str, schedules: list[Schedule], as_of: date) -> list[Meaning]:
    text = "".join(name.upper().split()).lstrip("./")
    meanings: list[Meaning] = []
    if parsed_id := names.parse_id(text):
        product, month, suffix = parsed_id
        for schedule in (s for s in schedules if s.spec.id == product):
            slots = [slot for slot in _slots(schedule, month) if slot.suffix == suffix]
            meanings += [(schedule, slot) for slot in slots]
            if suffix == names.FUTURE_SUFFIX:
                meanings.append((schedule, month))
            elif not slots:
                kinds = ", ".join(series.name for series in schedule.spec.series)
                raise AlmanacError(f"There is no {text}: {product} lists {kinds} options.")
    elif parsed_symbol := names.parse_symbol(text, as_of.year):
        root, month = parsed_symbol
        for schedule in schedules:
            meanings += [(schedule, s) for s in _slots(schedule, month) if root in _roots(s)]
            if root in futures_roots(schedule.spec):
                meanings.append((schedule, month))
    if not meanings:
        known = ", ".join(schedule.spec.id for schedule in schedules)
        example = schedules[0].monthly(Month.of(as_of))
        raise AlmanacError(
            f"{name!r} is not the id or symbol of a known product. Give an id such as "
            f"{example.id}, or a symbol such as {example.underlying.symbol}. Products: {known}."
        )
    # The first weekly after the last supported day can be moved back on to it.
    if month != Month.of(LAST_DAY).plus(1):
        require_supported(month.year)
    return meanings


def _slots(schedule: Schedule, month: Month) -> Iterator[Slot]:
    yield schedule.timetable.monthly_slot(month)
    for series in schedule.spec.series:
        if series.kind == "weekly":
            yield from (Slot(series, month, week) for week in range(1, 6))


def _roots(slot: Slot) -> set[str]:
    return {slot.root(code) for code in (slot.series.code, slot.series.clearing_code) if code}


def _contract(schedule: Schedule, place: Slot | Month) -> Contract | str:
    """The contract, or the reason that there is none."""
    spec, timetable = schedule.spec, schedule.timetable
    contract: Contract
    if isinstance(place, Slot):
        if reason := timetable.why_not_listed(place) or timetable.why_not_covered(place):
            return reason
        contract = schedule.option(place)
    elif not (spec.futures.underlies(place) or spec.futures.has_serials):
        return f"only March, June, September and December futures are on file for {spec.id}"
    else:
        contract = schedule.future(place)
    if contract.last_trade_date < spec.covered_from:
        return f"coverage of {spec.id} starts on {spec.covered_from}"
    require_supported(contract.last_trade_date.year)
    return contract


def _nearest(schedule: Schedule, place: Slot | Month) -> str:
    if isinstance(place, Slot):
        day = schedule.timetable.ending(place).scheduled
    else:
        day = place.third_wednesday
    day = max(day, schedule.spec.covered_from)
    search = schedule.options if isinstance(place, Slot) else schedule.futures
    nearby: Iterable[Contract] = search(max(day - NEARBY, FIRST_DAY), min(day + NEARBY, LAST_DAY))
    closest = sorted(nearby, key=lambda contract: abs(contract.last_trade_date - day))[:3]
    listed = ", ".join(
        f"{contract.symbol or contract.id} ({contract.last_trade_date})"
        for contract in sorted(closest, key=lambda contract: contract.last_trade_date)
    )
    return f" Nearest: {listed}." if listed else ""
