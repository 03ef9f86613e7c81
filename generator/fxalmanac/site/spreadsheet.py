"""The rows that a page carries for `spreadsheet.js`, which saves those that the reader sees."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import NamedTuple

from markupsafe import Markup

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract, future_of
from fxalmanac.exports.formats import to_json
from fxalmanac.notes import Note, of_kind
from fxalmanac.wording import words
from fxalmanac.wording.notes import sentences


class SheetRow(NamedTuple):
    """The script takes these by their place. A delivery has a day, but no instant."""

    day: date
    instant: datetime | None
    product: str
    symbol: str
    kind: str
    future: str
    future_ends: date
    delivery: date | None
    note: str


def ending_row(contract: Contract) -> SheetRow:
    future = future_of(contract)
    delivery = future.delivery
    notes = [_note(contract.remarks)]
    # The row has the future's days too, so it needs their doubts.
    if future.provisional and not contract.provisional:
        notes.append(f"Future: {_note(future.remarks)}")
    if delivery and delivery.notes:
        notes.append(f"Delivery: {_note(delivery.notes)}")
    return SheetRow(
        day=contract.last_trade_date,
        instant=contract.expires_at,
        product=contract.product,
        symbol=words.name(contract),
        kind=contract.kind if isinstance(contract, OptionContract) else "future",
        future=future.symbol,
        future_ends=future.last_trade_date,
        delivery=delivery.day if delivery else None,
        note=" ".join(filter(None, notes)),
    )


def delivery_row(future: FutureContract) -> SheetRow:
    assert future.delivery
    day, notes = future.delivery
    return ending_row(future)._replace(day=day, instant=None, kind="delivery", note=_note(notes))


def embedded(rows: Iterable[SheetRow]) -> Markup:
    """JSON for a script element. With no "<" in it, no user's text can end that element."""
    return Markup(to_json(list(rows), indent=0).decode().strip().replace("<", "\\u003c"))


def _note(notes: Sequence[Note]) -> str:
    return f"Provisional. {sentences(notes)}" if of_kind(notes, "provisional") else sentences(notes)
