"""Events as iCalendar bytes. Times are in UTC, since clients misread a generated VTIMEZONE."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import lru_cache
from typing import Any

import icalendar
from icalendar.parser import Contentline

from fxalmanac.dates import ONE_DAY
from fxalmanac.feeds.events import DISCLAIMER
from fxalmanac.feeds.revisions import Revision, revised_at

DURATION = timedelta(minutes=15)
REFRESH = timedelta(hours=12)
LINES_KEPT = 100_000


class Text(icalendar.vText):
    """vText would take a backslash before an N, as in C:\\News, for a line break."""

    def to_ical(self) -> bytes:
        return b"\\\\".join(icalendar.vText(part).to_ical() for part in self.split("\\"))


class _Calendar(icalendar.Calendar):
    """Its events hold plain values, which the library encodes once for each different line.

    Most lines of an event are also those of its twin, or of another event of the same day.
    """

    def content_line(self, name: str, value: Any, sorted: bool = True) -> Any:
        if hasattr(value, "params"):
            return super().content_line(name, value, sorted)
        return _encoded(name, value)


class _Line(Contentline):
    """The library folds a line letter by letter, which is worth doing only once."""

    to_ical = lru_cache(maxsize=LINES_KEPT)(Contentline.to_ical)


@lru_cache(maxsize=LINES_KEPT)
def _encoded(name: str, value: Any) -> _Line:
    holder = icalendar.Component()
    holder.add(name, Text(value) if name in ("SUMMARY", "DESCRIPTION") else value)
    return _Line(holder.content_line(name, holder[name]))  # type: ignore[no-untyped-call]


def calendar(
    name: str, description: str, revisions: Iterable[Revision], *, is_snapshot: bool = False
) -> bytes:
    """Each hint is given twice: as RFC 7986 names it, and as Apple and Outlook read it."""
    feed = _Calendar()
    feed.add("VERSION", "2.0")
    feed.add("PRODID", "-//fxalmanac//FX Options Almanac//EN")
    feed.add("CALSCALE", "GREGORIAN")
    for key in ("NAME", "X-WR-CALNAME"):
        feed.add(key, Text(name))
    for key in ("DESCRIPTION", "X-WR-CALDESC"):
        feed.add(key, Text(f"{description} {DISCLAIMER}"))
    if not is_snapshot:
        feed.add("REFRESH-INTERVAL", icalendar.vDuration(REFRESH), {"VALUE": "DURATION"})
        feed.add("X-PUBLISHED-TTL", icalendar.vDuration(REFRESH))
    for revision in revisions:
        feed.add_component(_event(revision))
    if not feed.subcomponents:
        feed.add_component(_utc())
    content: bytes = feed.to_ical(sorted=False)
    return content


def _utc() -> icalendar.Timezone:
    """A calendar must hold something, and this is a thing that no app shows."""
    standard = icalendar.TimezoneStandard()
    standard.add("DTSTART", datetime.fromisoformat("1970-01-01T00:00"))
    standard.add("TZOFFSETFROM", timedelta(0))
    standard.add("TZOFFSETTO", timedelta(0))
    zone = icalendar.Timezone()
    zone.add("TZID", "UTC")
    zone.add_component(standard)
    return zone


def _event(revision: Revision) -> icalendar.Event:
    event, sequence, reminders = revision
    length = DURATION if isinstance(event.start, datetime) else ONE_DAY
    component = icalendar.Event(
        {
            "UID": event.uid,
            "SEQUENCE": sequence,
            "DTSTAMP": revised_at(sequence),
            "LAST-MODIFIED": revised_at(sequence),
            "DTSTART": event.start,
            "DTEND": event.start + length,
            "STATUS": event.status,
            "TRANSP": "TRANSPARENT",
            "SUMMARY": event.title,
            "DESCRIPTION": event.description,
        }
    )
    for ahead in reminders:
        alarm = {"ACTION": "DISPLAY", "DESCRIPTION": event.title, "TRIGGER": -ahead}
        component.add_component(icalendar.Alarm(alarm))
    return component
