"""Chooses the state to build on, so that no SEQUENCE falls whichever earlier one is given."""

from datetime import date

from msgspec.structs import replace

from fxalmanac.dates import ONE_DAY
from fxalmanac.errors import Warn
from fxalmanac.publish.state import PublishedEvent, State


def to_build_on(given: State, in_place: State, as_of: date, warn: Warn) -> State:
    """`in_place` is the state of the build that this one replaces, and may be blank.

    If a day lies between `given` and this build, another may have been published on it. Its
    numbers are unknown, but are below today's, so every event is then taken to have changed.
    """
    events = dict(given.events)
    for uid, event in in_place.events.items():
        other = events.setdefault(uid, event)
        if event.sequence > other.sequence:
            events[uid] = event
        elif event.sequence == other.sequence and event.digest != other.digest:
            events[uid] = _changed(other)
        if (event.reminder_moves, event.rings_before) != (other.reminder_moves, other.rings_before):
            moves = max(event.reminder_moves, other.reminder_moves) + 1
            events[uid] = replace(events[uid], reminder_moves=moves)
    if given != in_place and given.events and (given.as_of or date.min) < as_of - ONE_DAY:
        warn(
            f"--previous is of {given.as_of or 'an earlier release'}, so a later build may have "
            "been published. Every event gets a new SEQUENCE, and what such a build listed under "
            "Changes is lost."
        )
        events = {uid: _changed(event) for uid, event in events.items()}
    return replace(given, events=events)


def _changed(event: PublishedEvent) -> PublishedEvent:
    return replace(event, digest="")
