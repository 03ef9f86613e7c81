"""A person's own calendar: the feeds' events for their contracts, with alarms."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from fxalmanac.errors import AlmanacError
from fxalmanac.feeds.events import Event
from fxalmanac.feeds.revisions import Revision, first_sequence

UNITS = {"m": "minutes", "h": "hours", "d": "days"}


def with_remarks(event: Event, remarks: Iterable[str]) -> Event:
    """The event, and under it what it means for the person's own positions."""
    return event._replace(description="\n".join([event.description, *dict.fromkeys(remarks)]))


def own_calendar(events: Iterable[Event], as_of: date, reminders: Sequence[timedelta]) -> bytes:
    # icalendar is slow to load, and most questions need no calendar.
    from fxalmanac.feeds import ics

    # Nothing says which of a day's snapshots is the later, so they share the day's highest number.
    sequence = first_sequence(as_of, is_moved=True)
    revisions = [Revision(event, sequence, reminders) for event in events]
    description = f"A snapshot as of {as_of}, which does not update."
    return ics.calendar("My CME FX expiries", description, revisions, is_snapshot=True)


def reminder(text: str) -> timedelta:
    if not (found := re.fullmatch(r"(\d{1,4}) ?([mhd])", text.lower())):
        raise AlmanacError(f"{text!r} is not a time such as 30m, 1h or 2d.")
    return timedelta(**{UNITS[found[2]]: int(found[1])})
