"""The values of the Holidays pages: each calendar's days, and the contracts that they move."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from fxalmanac.calendars.business_days import SpecialDay
from fxalmanac.calendars.facts import EXCHANGE, CalendarFacts
from fxalmanac.contracts.contract import Contract, product_ids
from fxalmanac.contracts.ids import id_of
from fxalmanac.dates import Month
from fxalmanac.edition import Edition
from fxalmanac.notes import Note, of_kind
from fxalmanac.site.grouping import Named, probably_listed, products_following
from fxalmanac.wording.notes import sentences

# More than the page shows at once, so that a script can drop those that have passed.
COMING_HOLIDAYS = 12
STATUS_LABELS = {"holiday": "Holiday", "closed": "Unscheduled closure", "open": "Open"}


class Holiday(NamedTuple):
    """A holiday, a closure, or a day that is open against the usual rule."""

    day: date
    special: SpecialDay

    @property
    def status_label(self) -> str:
        return STATUS_LABELS[self.special.status]


class Shifted(NamedTuple):
    """A contract, or a future's delivery, with the `notes` that say why it is on this day."""

    contract: Contract
    sort: str
    day: date
    notes: tuple[Note, ...]

    @property
    def is_provisional(self) -> bool:
        return bool(of_kind(self.notes, "provisional"))


class Effect(NamedTuple):
    """Contracts of one `sort`, such as "Futures", that a holiday moves to one day."""

    sort: str
    day: date
    products: list[str]
    contracts: list[Shifted]


class ComingHoliday(NamedTuple):
    """`not_listed` are the weeklies that would have ended on it."""

    holiday: Holiday
    effects: list[Effect]
    not_listed: list[Named]
    not_listed_for: list[str]


class Move(NamedTuple):
    """Contracts that move to one day for one reason."""

    day: date
    reason: str
    products: list[str]
    contracts: list[Contract]
    is_provisional: bool


class CalendarYear(NamedTuple):
    name: str
    products: list[str]
    doubts: list[Note]
    holidays: list[Holiday]


class HolidayYear(NamedTuple):
    year: int
    moves: list[Move]
    calendars: list[CalendarYear]


class HolidaysPage(NamedTuple):
    usual_holidays: list[str]
    coming: list[ComingHoliday]
    years: list[HolidayYear]
    calendars: list[CalendarFacts]


def holidays_page(edition: Edition, years: Iterable[int]) -> HolidaysPage:
    moves = _moves(edition)
    exchange = edition.calendars[EXCHANGE].facts
    return HolidaysPage(
        usual_holidays=[exchange.rename.get(name, name) for name in exchange.known_holidays],
        coming=_coming(edition),
        years=[
            HolidayYear(
                year=year,
                moves=[move for move in moves if move.day.year == year],
                calendars=_calendar_years(edition, year),
            )
            for year in years
        ],
        calendars=[calendar.facts for calendar in edition.calendars.values()],
    )


def _coming(edition: Edition) -> list[ComingHoliday]:
    days = edition.calendars[EXCHANGE].special_weekdays(edition.as_of, edition.last)
    shifted = list(_shifted(edition))
    coming = []
    for day, special in days[:COMING_HOLIDAYS]:
        if special.status != "open" or special.doubt:
            effects = _effects(each for each in shifted if _is_moved_by(each.notes, day))
            weeklies = list(_not_listed(edition, day))
            products = [weekly.product for weekly in weeklies]
            coming.append(ComingHoliday(Holiday(day, special), effects, weeklies, products))
    return coming


def _shifted(edition: Edition) -> Iterator[Shifted]:
    """Serial futures are here too: no option exercises into them, but a desk may hold them."""
    options = probably_listed(option for option in edition.options if option.moved)
    serials = [future for entry in edition.entries for future in entry.serial_futures]
    contracts_by_sort: dict[str, Iterable[Contract]] = {
        "Monthlies": (option for option in options if option.kind != "weekly"),
        "Weeklies": (option for option in options if option.kind == "weekly"),
        "Futures": (future for future in [*edition.futures, *serials] if future.moved),
    }
    for sort, contracts in contracts_by_sort.items():
        for contract in contracts:
            yield Shifted(contract, sort, contract.last_trade_date, contract.notes)
    for future in [*edition.futures, *serials]:
        if future.delivery and future.delivery.notes:
            yield Shifted(future, "Deliveries", future.delivery.day, future.delivery.notes)


def _is_moved_by(notes: Iterable[Note], day: date) -> bool:
    """The scheduled day cannot tell: a future's is counted past the holidays from the start."""
    for note in of_kind(notes, "moved"):
        details = note.details
        if note.cause in ("holiday", "delivery-late") and day in dict(details["holidays"]):
            return True
        if note.cause in ("closure", "closures") and day == details["announced"]:
            return True
    return False


def _effects(shifted: Iterable[Shifted]) -> list[Effect]:
    together = defaultdict(list)
    for each in shifted:
        together[each.sort, each.day].append(each)
    return [
        Effect(sort, day, product_ids(each.contract for each in group), group)
        for (sort, day), group in together.items()
    ]


def _not_listed(edition: Edition, day: date) -> Iterator[Named]:
    for entry in edition.entries:
        timetable = entry.schedule.timetable
        for slot in timetable.places(Month.of(day)):
            why = timetable.why_absent(slot)
            is_on_the_day = why and why.cause == "on-holiday" and why.details["day"] == day
            if is_on_the_day and not timetable.why_not_covered(slot):
                yield Named(id_of(entry.spec.id, slot), entry.spec.id, slot.symbol)


def _moves(edition: Edition) -> list[Move]:
    moved = (contract for contract in edition.contracts if contract.moved)
    together = defaultdict(list)
    for contract in sorted(moved, key=lambda contract: contract.expires_at):
        together[contract.last_trade_date, sentences(contract.remarks)].append(contract)
    return [
        Move(
            day, reason, product_ids(contracts), contracts, is_provisional=contracts[0].provisional
        )
        for (day, reason), contracts in together.items()
    ]


def _calendar_years(edition: Edition, year: int) -> list[CalendarYear]:
    first, last = date(year, 1, 1), date(year, 12, 31)
    return [
        CalendarYear(
            name=calendar.facts.name,
            products=products_following(edition, name),
            doubts=calendar.unpublished(year),
            holidays=[
                Holiday(day, special) for day, special in calendar.special_weekdays(first, last)
            ],
        )
        for name, calendar in edition.calendars.items()
    ]
