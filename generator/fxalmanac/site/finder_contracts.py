"""Every contract of the site as the finder is given it, with all that it says of each.

Most of that is the same for many contracts, if blanks stand for their own symbols. So a contract
is one row from each of three small tables.
"""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from itertools import groupby, pairwise
from typing import NamedTuple, TypeVar, get_args

from msgspec.structs import replace

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract, Right, future_of
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.notes import Note, of_kind
from fxalmanac.records import warning_if_unchecked
from fxalmanac.statements import wording
from fxalmanac.statements.agenda import AgendaItem, EventKind
from fxalmanac.strikes.ladder import OptionLadder
from fxalmanac.strikes.phases import finest_grid, grid_on
from fxalmanac.wording import course, strike_words, words
from fxalmanac.wording.notes import each_sentence, sentence, sentences

# A blank stands between null characters, which no user's text can hold.
NAME, FUTURE, STRIKE = "\0name\0", "\0future\0", "\0strike\0"

C = TypeVar("C", bound=Contract)
Pairs = tuple[tuple[str, str], ...]
# Counting up from zero, each step to the next strike and how many times it is taken.
Steps = tuple[tuple[float, int], ...]


class Place(NamedTuple):
    """Where a contract stands in the calendar, whatever its product.

    An option that is yet to be listed has that coming so many `days_listed` before its `day`.
    """

    id_tail: str
    day: date
    days_listed: int | None = None


class Course(NamedTuple):
    """It ends so many `minutes` after its day begins in UTC.

    The `facts` are those that follow its end. `moved_off` has the holidays and closures that
    moved it.
    """

    minutes: int
    time_of_end: str
    facts: Pairs
    remarks: tuple[str, ...]
    marks: tuple[str, ...]
    moved_off: tuple[date, ...]
    listed_in: str | None
    future_month: str | None = None
    leads_to: str = ""
    delivery_day: date | None = None
    delivery_remarks: tuple[str, ...] = ()
    delivery_marks: tuple[str, ...] = ()
    delivery_moved_off: tuple[date, ...] = ()


class Sort(NamedTuple):
    """What like contracts of one product share. `happens` and `event_titles` are by event.

    An option that has a ladder on its product's page has the `steps` of that, and any `estimate`.
    """

    product: str
    kind: str
    code: str | None
    what: str
    happens: Pairs
    event_titles: Pairs
    caution: str
    at_expiry: Pairs = ()
    finest_interval: str | None = None
    interval: str | None = None
    unlisted: str | None = None
    steps: Steps | None = None
    estimate: str = ""
    is_probably_not_listed: bool = False


Rows = Iterator[tuple[Place, Course, Sort]]


def contract_rows(edition: Edition) -> Rows:
    """Words are slow to make, so those of one contract serve for all that are like it."""
    courses: dict[object, Course] = {}
    for entry in edition.entries:
        # The last options go into a future that ends after the site's last day.
        underlyings = (option.underlying for option in entry.options)
        every_future = dict.fromkeys([*entry.futures, *entry.serial_futures, *underlyings])
        futures = {future: _course(future) for future in every_future}
        yield from _option_rows(entry, edition.as_of, futures, courses)
        yield from _future_rows(entry.schedule, futures)


def _option_rows(
    entry: ProductEdition,
    as_of: date,
    futures: Mapping[FutureContract, Course],
    courses: dict[object, Course],
) -> Rows:
    schedule = entry.schedule
    # All that an option's course can say of its future.
    seen_from_options = {
        future: (
            future.month,
            future.last_trade_date,
            future.settles_in_cash,
            own.remarks,
            own.delivery_day,
            own.delivery_remarks,
        )
        for future, own in futures.items()
    }
    sorts: dict[object, Sort] = {}
    for option in entry.options:
        future, remarks = option.underlying, sentences(option.remarks)
        ending = (option.expires_at, option.time_zone, remarks, option.listed_in)
        into = (future.symbol == option.symbol, seen_from_options[future])
        if (own := courses.get((ending, into))) is None:
            own = courses[ending, into] = _course(option)

        version, wait = entry.spec.version_on(option.last_trade_date), course.unlisted(option)
        until, unlisted = wait if wait and as_of < wait.until else (None, None)
        finest, now = (
            finest_grid(schedule, option).interval,
            grid_on(schedule, option, as_of).interval,
        )
        is_unlikely = option.is_probably_not_listed
        ladder = entry.ladders.get(option.id)
        steps = _steps(ladder) if ladder else None
        estimate = strike_words.estimate(ladder, as_of) if ladder else ""
        strikes = (finest, now, steps, estimate)
        key = (option.slot.series.name, own.marks, version, unlisted, is_unlikely, strikes)
        if key not in sorts:
            sorts[key] = _option_sort(option, schedule)._replace(
                finest_interval=f"{finest:f}",
                interval=f"{now:f}",
                unlisted=unlisted,
                steps=steps,
                estimate=estimate,
                is_probably_not_listed=is_unlikely,
            )
        days_listed = (option.last_trade_date - until).days if until else None
        yield _place(option)._replace(days_listed=days_listed), own, sorts[key]


def _steps(ladder: OptionLadder) -> Steps:
    steps = (above - below for below, above in pairwise([Decimal(0), *ladder.listed_range]))
    return tuple((float(step), len(list(same))) for step, same in groupby(steps))


def _future_rows(schedule: Schedule, futures: Mapping[FutureContract, Course]) -> Rows:
    sorts: dict[object, Sort] = {}
    for future, own in futures.items():
        key = (own.marks, own.delivery_marks, future.delivery is None)
        if key not in sorts:
            sorts[key] = _future_sort(future, schedule)
        yield _place(future), own, sorts[key]


def _place(contract: Contract) -> Place:
    return Place(contract.id.removeprefix(contract.product), contract.last_trade_date)


def _course(contract: Contract) -> Course:
    day = contract.last_trade_date
    future = future_of(contract)
    shared = Course(
        minutes=(contract.expires_at - datetime.combine(day, time(), UTC)) // timedelta(minutes=1),
        time_of_end=course.time_of_end(contract),
        facts=tuple((label, text) for label, text in course.course(_unnamed(contract))[1:]),
        remarks=tuple(each_sentence(contract.remarks)),
        marks=tuple(words.marks(contract)),
        moved_off=_moved_off(contract.notes),
        listed_in=contract.listed_in,
    )
    if future is not contract:
        return shared._replace(
            future_month=str(future.month),
            leads_to=f"{course.future_month(future, day)} ({course.future_course(future, day)})",
        )
    if not future.delivery:
        return shared
    notes = future.delivery.notes
    return shared._replace(
        delivery_day=future.delivery.day,
        delivery_remarks=tuple(each_sentence(notes)),
        delivery_marks=tuple(dict.fromkeys(note.kind for note in notes)),
        delivery_moved_off=_moved_off(notes),
    )


def _moved_off(notes: Iterable[Note]) -> tuple[date, ...]:
    days = []
    for move in of_kind(notes, "moved"):
        days += [day for day, _ in move.details.get("holidays", ())]
        days += [move.details[name] for name in ("announced", "ours") if name in move.details]
    return tuple(days)


def _option_sort(option: OptionContract, schedule: Schedule) -> Sort:
    terms = schedule.timetable.terms_on(option.last_trade_date)
    return _sort(option, schedule, option.kind, option.slot.series.code, ["option-ends"])._replace(
        at_expiry=tuple(
            (right, course.at_expiry(terms, right, STRIKE, FUTURE)) for right in get_args(Right)
        )
    )


def _future_sort(future: FutureContract, schedule: Schedule) -> Sort:
    events: list[EventKind] = ["future-ends", "delivery"] if future.delivery else ["future-ends"]
    return _sort(future, schedule, "future", schedule.spec.futures.code, events)


def _sort(
    contract: Contract, schedule: Schedule, kind: str, code: str | None, events: list[EventKind]
) -> Sort:
    items = [AgendaItem(contract.last_trade_date, event, _unnamed(contract)) for event in events]
    unchecked = warning_if_unchecked(schedule.spec, of_options=kind != "future")
    return Sort(
        product=contract.product,
        kind=kind,
        code=code,
        caution=sentence(unchecked) if unchecked else "",
        what=course.sort_of(contract, schedule.spec),
        happens=tuple((item.kind, wording.what_happens(item)) for item in items),
        event_titles=tuple((item.kind, wording.as_event(item).title) for item in items),
    )


def _unnamed(contract: C) -> C:
    """With blanks for its names, so that what is said of it holds for all that are like it."""
    unnamed = replace(contract, id=NAME, symbol=contract.symbol and NAME)
    if not isinstance(contract, OptionContract):
        return unnamed
    future = contract.underlying
    symbol = NAME if future.symbol == contract.symbol else FUTURE
    return replace(unnamed, underlying=replace(future, symbol=symbol))
