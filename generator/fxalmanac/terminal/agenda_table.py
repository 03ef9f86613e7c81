"""What `agenda` prints."""

from fxalmanac.dates import spell_iso
from fxalmanac.statements import wording
from fxalmanac.statements.agenda import Agenda, AgendaItem
from fxalmanac.terminal.contract_tables import day_and_time
from fxalmanac.terminal.layout import RowNotes, with_footnotes

# Of the statement's names, so many characters fit beside the other columns.
NAMES_WIDTH = 28


def agenda_table(agenda: Agenda, zone: str | None) -> str:
    if not agenda.items:
        return "Nothing comes by that day." if agenda.later else "Nothing is still to come."
    rows = [[*_when(item, zone), wording.what_happens(item), _names(item)] for item in agenda.items]
    return with_footnotes(["Day", "Time", "What", "Yours"], rows, list(map(_notes, agenda.items)))


def _when(item: AgendaItem, zone: str | None) -> list[str]:
    return (
        [spell_iso(item.day), ""] if item.kind == "delivery" else day_and_time(item.contract, zone)
    )


def _names(item: AgendaItem) -> str:
    first, *others = item.names
    more = f" +{len(others)}" if others else ""
    room = NAMES_WIDTH - len(more)
    return (first if len(first) <= room else f"…{first[1 - room :]}") + more


def _notes(item: AgendaItem) -> RowNotes:
    notes = wording.notes_of(item)
    marks = [kind for kind in ("moved", "provisional") if any(note.kind == kind for note in notes)]
    return RowNotes(marks, wording.remarks_on(item))
