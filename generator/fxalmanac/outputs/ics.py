"""Events as iCalendar bytes.

icalendar escapes and folds each line. Its `Event` is not used: it takes several times as long,
and a site has thousands of events. Times are in UTC, since clients misread a generated VTIMEZONE.
"""

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from functools import cache, lru_cache

from icalendar import vText
from icalendar.parser import Contentline

from fxalmanac.model.dates import ONE_DAY
from fxalmanac.outputs.events import DISCLAIMER, Event

DURATION = timedelta(minutes=15)
REFRESH = "PT12H"
LINE_BYTES = 74
PLAIN = re.compile(r"[A-Za-z0-9 :(),.-]*\n?")


def event_content(event: Event) -> bytes:
    """The lines whose change calls for a new SEQUENCE."""
    when = _when(event.start, event.status)
    return when + _text("SUMMARY", event.title) + _text("DESCRIPTION", event.description)


def vevent(uid: str, sequence: int, revised: datetime, content: bytes) -> bytes:
    stamp = _stamp(revised)
    head = f"UID:{uid}\r\nSEQUENCE:{sequence}\r\nDTSTAMP:{stamp}\r\nLAST-MODIFIED:{stamp}\r\n"
    return b"BEGIN:VEVENT\r\n%b%bEND:VEVENT\r\n" % (head.encode(), content)


def vcalendar(name: str, description: str, events: Iterable[bytes]) -> bytes:
    """Each hint is given twice: as RFC 7986 names it, and as Apple and Outlook read it."""
    description = f"{description} {DISCLAIMER}"
    return b"".join(
        [
            b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//fxalmanac//FX Options Almanac//EN\r\n",
            b"CALSCALE:GREGORIAN\r\n",
            *(_text(key, name) for key in ("NAME", "X-WR-CALNAME")),
            *(_text(key, description) for key in ("DESCRIPTION", "X-WR-CALDESC")),
            f"REFRESH-INTERVAL;VALUE=DURATION:{REFRESH}\r\nX-PUBLISHED-TTL:{REFRESH}\r\n".encode(),
            *events,
            b"END:VCALENDAR\r\n",
        ]
    )


@cache
def _when(start: datetime | date, status: str) -> bytes:
    if isinstance(start, datetime):
        times = f"DTSTART:{_stamp(start)}\r\nDTEND:{_stamp(start + DURATION)}"
    else:
        times = f"DTSTART;VALUE=DATE:{_day(start)}\r\nDTEND;VALUE=DATE:{_day(start + ONE_DAY)}"
    return f"{times}\r\nSTATUS:{status}\r\nTRANSP:TRANSPARENT\r\n".encode()


def _text(key: str, text: str) -> bytes:
    """Each line of the text starts a folded line of its own, so that repeated ones are reused."""
    return b"\r\n ".join(map(_folded, f"{key}:{text}".splitlines(keepends=True))) + b"\r\n"


@lru_cache(maxsize=16384)
def _folded(text: str) -> bytes:
    if len(text) + text.count(",") < LINE_BYTES and PLAIN.fullmatch(text):
        return text.replace("\n", "\\n").replace(",", "\\,").encode()
    # vText would take a backslash before an N, as in C:\News, for a line break.
    escaped = "\\\\".join(vText(part).to_ical().decode() for part in text.split("\\"))
    folded: bytes = Contentline(escaped).to_ical()  # type: ignore[no-untyped-call]
    return folded


def _day(day: date) -> str:
    return f"{day.year}{day.month:02}{day.day:02}"


@cache
def _stamp(moment: datetime) -> str:
    return f"{_day(moment)}T{moment.hour:02}{moment.minute:02}{moment.second:02}Z"
