"""How the versions of an event are told apart and numbered, with no help from a clock."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from fxalmanac.dates import FIRST_DAY
from fxalmanac.feeds.events import Event

# SEQUENCE counts from the as-of day, so that it still rises when the last build is lost.
REVISIONS_A_DAY = 100
# An event's keys, instants and marks take no more than this in a calendar file.
FRAME_BYTES = 245
ALARM_FRAME_BYTES = 85


class Revision(NamedTuple):
    event: Event
    sequence: int
    reminders: Sequence[timedelta] = ()


def first_sequence(as_of: date, *, is_moved: bool) -> int:
    """One more if moved, so that a move outranks the same day's earlier build unaided."""
    return (as_of - FIRST_DAY).days * REVISIONS_A_DAY + (1 if is_moved else 0)


def revised_at(sequence: int) -> datetime:
    """DTSTAMP is SEQUENCE read as a time, so that the two rise together."""
    days, seconds = divmod(sequence, REVISIONS_A_DAY)
    return datetime.combine(FIRST_DAY, time(), UTC) + timedelta(days=days, seconds=seconds)


def most_bytes(event: Event, *, with_alarm: bool) -> int:
    """A bound on the event's size in a calendar, so that only those that fit are written out."""
    alarm = ALARM_FRAME_BYTES + _text_bytes(event.title) if with_alarm else 0
    return FRAME_BYTES + _text_bytes(event.uid + event.title + event.description) + alarm


def _text_bytes(text: str) -> int:
    escaped = len(text.encode()) + sum(map(text.count, "\\,;\n"))
    # A line is folded with three bytes, after 71 or more.
    return escaped + 3 * (escaped // 71 + 1)
