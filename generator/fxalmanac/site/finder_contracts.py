"""Every contract of the site as the finder is given it, with all that it says of each.

Most of that is the same for many contracts, once their own symbols and days are taken out and
left as blanks such as {day}. So a contract is one row from each of three small tables.
"""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import NamedTuple, get_args

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract, Right
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import MONTH_NAMES, spell
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.notes import Note, of_kind
from fxalmanac.records import warning_if_unchecked
from fxalmanac.statements import wording
from fxalmanac.statements.agenda import AgendaItem, EventKind
from fxalmanac.strikes.ladders import finest_grid, grid_on
from fxalmanac.wording import course, words
from fxalmanac.wording.notes import each_sentence, sentence, sentences

# Stands in a sentence for the reader's own strike, until it is made a blank.
SAMPLE_STRIKE = Decimal("0.0123")

Pairs = tuple[tuple[str, str], ...]


class Place(NamedTuple):
    """Where a contract stands in the calendar, whatever its product."""

    id_tail: str
    day: date


class Course(NamedTuple):
    """It ends so many `minutes` after its day begins in UTC.

    `moved_off` has the holidays and closures that moved it.
    """

    minutes: int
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
    """What like contracts of one product share. `happens` and `event_titles` are by event."""

    product: str
    kind: str
    code: str | None
    title: str
    happens: Pairs
    event_titles: Pairs
    caution: str
    as_months_option: str = ""
    at_expiry: Pairs = ()
    finest_interval: str | None = None
    interval: str | None = None
    has_ladder: bool = False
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
    schedule, trading = entry.schedule, {option.id for option in entry.trading_now}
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

        version, has_ladder = entry.spec.version_on(option.last_trade_date), option.id in trading
        finest, now = (
            finest_grid(schedule, option).interval,
            grid_on(schedule, option, as_of).interval,
        )
        is_unlikely = option.is_probably_not_listed
        key = (option.slot.series.name, own.marks, version, has_ladder, is_unlikely, finest, now)
        if key not in sorts:
            sorts[key] = _option_sort(option, schedule)._replace(
                finest_interval=f"{finest:f}",
                interval=f"{now:f}",
                has_ladder=has_ladder,
                is_probably_not_listed=is_unlikely,
            )
        yield _place(option), own, sorts[key]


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
    future = contract.underlying if isinstance(contract, OptionContract) else contract
    assert isinstance(future, FutureContract)
    shared = Course(
        minutes=(contract.expires_at - datetime.combine(day, time(), UTC)) // timedelta(minutes=1),
        facts=tuple(
            (label, text.replace(spell(day), "{day}").replace(future.symbol, "{future}"))
            for label, text in course.course(contract)
        ),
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
    at_expiry = (
        (right, course.at_expiry(terms, option, right, SAMPLE_STRIKE)) for right in get_args(Right)
    )
    blanks = {str(SAMPLE_STRIKE): "{strike}", option.underlying.symbol: "{future}"}
    return _sort(option, schedule, option.kind, option.slot.series.code, ["option-ends"])._replace(
        as_months_option=_with_blanks(course.option_of_month(option), _own_words(option)),
        at_expiry=tuple((right, _with_blanks(text, blanks)) for right, text in at_expiry),
    )


def _future_sort(future: FutureContract, schedule: Schedule) -> Sort:
    events: list[EventKind] = ["future-ends", "delivery"] if future.delivery else ["future-ends"]
    return _sort(future, schedule, "future", schedule.spec.futures.code, events)


def _sort(
    contract: Contract, schedule: Schedule, kind: str, code: str | None, events: list[EventKind]
) -> Sort:
    items = [AgendaItem(contract.last_trade_date, event, contract) for event in events]
    own = _own_words(contract)
    unchecked = warning_if_unchecked(schedule.spec, of_options=kind != "future")
    return Sort(
        product=contract.product,
        kind=kind,
        code=code,
        caution=sentence(unchecked) if unchecked else "",
        title=_with_blanks(course.title(contract, schedule.spec), own),
        happens=tuple((i.kind, _with_blanks(wording.what_happens(i), own)) for i in items),
        event_titles=tuple((i.kind, _with_blanks(wording.as_event(i).title, own)) for i in items),
    )


def _own_words(contract: Contract) -> dict[str, str]:
    """The day goes first, since it may hold the name of the month."""
    return {
        spell(contract.last_trade_date): "{day}",
        words.name(contract): "{name}",
        contract.month.name: "{month}",
        f"{MONTH_NAMES[contract.month.number - 1]}'s": "{monthName}'s",
    }


def _with_blanks(text: str, blanks: dict[str, str]) -> str:
    for own, blank in blanks.items():
        text = text.replace(own, blank)
    return text
