"""What `expiries` and `futures` print."""

from collections.abc import Sequence
from datetime import date
from zoneinfo import ZoneInfo

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.dates import spell_iso, spell_time
from fxalmanac.terminal.layout import RowNotes, with_footnotes
from fxalmanac.wording import words
from fxalmanac.wording.notes import sentences

NO_OPTION = "Nothing ends in this range."
NO_FUTURE = "No future that options exercise into ends in this range."


def options_table(options: Sequence[OptionContract], zone: str | None) -> str:
    header = ["Last day", "Time", "Id", "Symbol", "Kind", "Future"]
    rows = [
        [
            *day_and_time(option, zone),
            option.id,
            option.symbol or "-",
            option.kind,
            option.underlying.symbol,
        ]
        for option in options
    ]
    return with_footnotes(header, rows, list(map(notes_of, options))) if options else NO_OPTION


def futures_table(futures: Sequence[FutureContract], zone: str | None) -> str:
    header = ["Last day", "Time", "Product", "Month", "Symbol", "Delivery", "Spot limit"]
    rows = [
        [
            *day_and_time(future, zone),
            future.product,
            str(future.month),
            future.symbol,
            _delivery(future),
            words.spot_limit(future, date.isoformat),
        ]
        for future in futures
    ]
    return with_footnotes(header, rows, list(map(_future_notes, futures))) if futures else NO_FUTURE


def day_and_time(contract: Contract, zone: str | None) -> list[str]:
    """By default on the contract's own clock."""
    zone = zone or contract.time_zone
    day = contract.expires_at.astimezone(ZoneInfo(zone)).date()
    return [spell_iso(day), spell_time(contract.expires_at, zone)]


def notes_of(contract: Contract) -> RowNotes:
    return RowNotes(words.marks(contract), sentences(contract.remarks))


def _delivery(future: FutureContract) -> str:
    if future.delivery:
        return str(future.delivery.day)
    return "cash" if future.settles_in_cash else "-"


def _future_notes(future: FutureContract) -> RowNotes:
    marks, text = notes_of(future)
    if future.delivery and future.delivery.notes:
        text = f"{text} Delivery: {sentences(future.delivery.notes)}".strip()
    return RowNotes(marks, text)
