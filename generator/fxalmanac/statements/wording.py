"""An agenda in words, as records for programs, and as calendar events."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from fxalmanac.contracts.contract import FutureContract
from fxalmanac.feeds.events import Event, contract_event, delivery_event
from fxalmanac.feeds.own_calendar import with_remarks
from fxalmanac.notes import Note, of_kind
from fxalmanac.statements.agenda import Agenda, AgendaItem, EventKind
from fxalmanac.text import counted, first_few
from fxalmanac.wording import course, words
from fxalmanac.wording.notes import sentences

NOT_NETTED = (
    "Quantities are not netted, so a position that you have closed is here too. An option's future "
    "matters only if the option is exercised."
)
ROW_COUNTS = "Rows: {ours} ours, {other} of other markets, {unread} not understood."


@dataclass(frozen=True, slots=True, kw_only=True)
class AgendaEvent:
    """One thing that is coming. `contract` is an id, and `names` are the statement's own.

    `at` is the instant in UTC, which a delivery does not have.
    """

    day: date
    event: EventKind
    contract: str
    names: tuple[str, ...]
    symbol: str | None
    at: datetime | None
    provisional: bool
    notes: str


def as_record(item: AgendaItem) -> AgendaEvent:
    notes = notes_of(item)
    return AgendaEvent(
        day=item.day,
        event=item.kind,
        contract=item.contract.id,
        names=tuple(item.names),
        symbol=item.contract.symbol,
        at=None if item.kind == "delivery" else item.contract.expires_at,
        provisional=bool(of_kind(notes, "provisional")),
        notes=remarks_on(item),
    )


def notes_of(item: AgendaItem) -> Sequence[Note]:
    contract = item.contract
    if item.kind == "delivery" and isinstance(contract, FutureContract) and contract.delivery:
        return contract.delivery.notes
    return contract.remarks


def remarks_on(item: AgendaItem) -> str:
    """Its notes, and for a future the spot-month limit that starts before its last day."""
    remarks, future = sentences(notes_of(item)), item.contract
    if item.kind == "future-ends" and isinstance(future, FutureContract) and future.spot_limit_from:
        return f"{remarks} Spot-month limit: {course.spot_limit(future)}.".lstrip()
    return remarks


def what_happens(item: AgendaItem) -> str:
    contract, name = item.contract, words.name(item.contract)
    if item.kind == "option-ends":
        return f"Option {name} ends"
    if item.kind == "future-ends":
        return f"Future {name} stops trading"
    return f"{contract.product} is delivered on {name}"


def summary(agenda: Agenda) -> str:
    ended = f"{agenda.ended:,} had already ended" if agenda.ended else "none has ended yet"
    rows = agenda.rows
    counts = ROW_COUNTS.format(
        ours=f"{rows['ours']:,}", other=f"{rows['other']:,}", unread=f"{rows['not understood']:,}"
    )
    return f"{counts}\nFound {counted(agenda.named, 'contract')}; {ended}. {NOT_NETTED}"


def as_event(item: AgendaItem) -> Event:
    contract = item.contract
    if item.kind == "delivery" and isinstance(contract, FutureContract):
        event = delivery_event(contract)
    else:
        event = contract_event(contract)
    return with_remarks(event, [f"Yours: {first_few(list(item.names), 5)}"])
