"""The values of the pages that each have one month of every product, as a calendar of weeks."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from markupsafe import Markup

from fxalmanac.calendars.facts import BANKS, EXCHANGE
from fxalmanac.contracts.contract import Contract, FutureContract, product_ids
from fxalmanac.dates import CHICAGO, WEEKDAYS, Month, spell_short, spell_time
from fxalmanac.edition import Edition
from fxalmanac.notes import Note, of_kind
from fxalmanac.site.grouping import probably_listed, products_following
from fxalmanac.site.spreadsheet import SheetRow, delivery_row, embedded, ending_row
from fxalmanac.text import capitalized
from fxalmanac.wording import course, words
from fxalmanac.wording.notes import sentences

MONTH_PAGES = 18
LABELS = {"monthly": "Monthly", "weekly": "Weekly", "future": "Futures end", "delivery": "Delivery"}


class Event(NamedTuple):
    """A contract's end, or a future's delivery. Its `sort` is one of the `LABELS`."""

    day: date
    sort: str
    contract: Contract
    notes: tuple[Note, ...]


class Reason(NamedTuple):
    """A numbered note under the calendar. Its `mark` is "moved", "provisional" or "note"."""

    number: int
    mark: str
    text: str
    products: list[str]


class Heading(NamedTuple):
    """What the events of a group share. The `time` is empty where it is the New York cut."""

    sort: str
    label: str
    time: str
    mark: str
    reason: int | None


class Entry(NamedTuple):
    """`doubt` is the number of the reason why it is provisional."""

    contract: Contract
    doubt: int | None
    row: SheetRow


class Group(NamedTuple):
    heading: Heading
    products: list[str]
    entries: list[Entry]


class DayOff(NamedTuple):
    """A holiday or closure of a calendar that the `products` follow."""

    name: str
    where: str
    is_the_exchanges: bool
    products: list[str]


class Day(NamedTuple):
    day: date
    name: str
    holidays: list[DayOff]
    groups: list[Group]


class MonthPage(NamedTuple):
    """In `weeks`, a day of another month is None. The `rows` are in the order of the entries."""

    month: Month
    weekdays: list[str]
    weeks: list[list[Day | None]]
    reasons: list[Reason]
    is_any_at_the_cut: bool
    rows: Markup


class Reasons:
    """Numbers each distinct reason as it is first cited."""

    def __init__(self) -> None:
        self.cited: dict[tuple[str, str], Reason] = {}

    def cite(self, mark: str, notes: list[Note], product: str) -> int | None:
        if not notes:
            return None
        text = sentences(notes)
        reason = self.cited.setdefault((mark, text), Reason(len(self.cited) + 1, mark, text, []))
        if product not in reason.products:
            reason.products.append(product)
        return reason.number


def months_with_a_page(edition: Edition) -> list[Month]:
    return Month.of(edition.as_of).through(Month.of(edition.last))[:MONTH_PAGES]


def month_pages(edition: Edition) -> Iterator[MonthPage]:
    months = months_with_a_page(edition)
    events = defaultdict(list)
    for event in _events(edition, months[0].first_day, months[-1].last_day):
        events[event.day].append(event)
    return (_month_page(edition, month, events) for month in months)


def _events(edition: Edition, first: date, last: date) -> Iterator[Event]:
    options = probably_listed(o for o in edition.options if first <= o.last_trade_date <= last)
    for option in sorted(options, key=lambda option: option.kind == "weekly"):
        sort = "weekly" if option.kind == "weekly" else "monthly"
        yield Event(option.last_trade_date, sort, option, option.notes)
    for future in edition.futures:
        yield Event(future.last_trade_date, "future", future, future.notes)
    for future in (future for entry in edition.entries for future in entry.futures):
        if future.delivery:
            yield Event(future.delivery.day, "delivery", future, future.delivery.notes)


def _month_page(edition: Edition, month: Month, events: dict[date, list[Event]]) -> MonthPage:
    reasons, holidays = Reasons(), _holidays(edition, month)
    dates = [month.first_day + timedelta(number) for number in range(month.last_day.day)]
    # The rules put nothing on a weekend, but a listing that a site remembers may have.
    width = 7 if any(day.weekday() >= 5 and day in events for day in dates) else 5
    days = [
        Day(day, spell_short(day), holidays.get(day, []), _groups(events.get(day, []), reasons))
        for day in dates
        if day.weekday() < width
    ]
    cells = [*[None] * days[0].day.weekday(), *days, *[None] * (width - 1 - days[-1].day.weekday())]
    entries = [entry for day in days for group in day.groups for entry in group.entries]
    return MonthPage(
        month=month,
        weekdays=list(WEEKDAYS[:width]),
        weeks=[cells[start : start + width] for start in range(0, len(cells), width)],
        reasons=list(reasons.cited.values()),
        is_any_at_the_cut=any(course.is_at_the_cut(entry.contract) for entry in entries),
        rows=embedded(entry.row for entry in entries),
    )


def _groups(events: list[Event], reasons: Reasons) -> list[Group]:
    together = defaultdict(list)
    for event in events:
        contract, product = event.contract, event.contract.product
        mark = "moved" if of_kind(event.notes, "moved") else "note"
        why = reasons.cite(mark, of_kind(event.notes, "moved", "explanation"), product)
        doubt = reasons.cite("provisional", of_kind(event.notes, "provisional"), product)
        heading = Heading(event.sort, _label(event), _time(event), mark, why)
        together[heading].append(Entry(contract, doubt, _row(event)))
    return [
        Group(heading, product_ids(entry.contract for entry in entries), entries)
        for heading, entries in together.items()
    ]


def _label(event: Event) -> str:
    """A weekly that is off its own weekday needs telling from that day's."""
    is_displaced = event.sort == "weekly" and event.contract.moved
    return capitalized(words.kind(event.contract)) if is_displaced else LABELS[event.sort]


def _time(event: Event) -> str:
    """On the contract's own clock, as its day is, and then on Chicago's if that differs."""
    contract = event.contract
    if event.sort == "delivery" or course.is_at_the_cut(contract):
        return ""
    own_clock = spell_time(contract.expires_at, contract.time_zone)
    if contract.time_zone == CHICAGO.key:
        return own_clock
    in_chicago = contract.expires_at.astimezone(CHICAGO)
    weekday = "" if in_chicago.date() == event.day else f"{WEEKDAYS[in_chicago.weekday()][:3]} "
    return f"{own_clock} ({weekday}{spell_time(in_chicago)})"


def _row(event: Event) -> SheetRow:
    if event.sort == "delivery" and isinstance(event.contract, FutureContract):
        return delivery_row(event.contract)
    return ending_row(event.contract)


def _holidays(edition: Edition, month: Month) -> dict[date, list[DayOff]]:
    """Of the calendars that decide a last day. One that moves a delivery is among the reasons."""
    holidays: dict[date, list[DayOff]] = defaultdict(list)
    exchange = edition.calendars[EXCHANGE]
    for name, calendar in edition.calendars.items():
        products = products_following(edition, name)
        for day, special in calendar.special_weekdays(month.first_day, month.last_day):
            # A calendar that includes the exchange's would only repeat it.
            is_repeat = calendar.facts.includes == EXCHANGE and not exchange.is_open(day)
            if special.status != "open" and not is_repeat:
                place = "US bank" if name == BANKS else calendar.facts.name
                where = f"{place} {'closure' if special.status == 'closed' else 'holiday'}"
                holidays[day].append(DayOff(special.reason, where, name == EXCHANGE, products))
    return holidays
