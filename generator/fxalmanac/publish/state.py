"""What a build must know of the one before it. It is published with the site."""

import zipfile
from datetime import date, datetime
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.model.changes import Change

STATE_FILE = "data/state.json"
SCHEMA_VERSION = 1

Instant = Annotated[datetime, Meta(tz=True)]
Word = Annotated[str, Meta(pattern=r"^[A-Za-z0-9@.-]+\Z")]


class PublishedEvent(Struct, omit_defaults=True):
    """Enough to tell whether an event has changed, and to cancel it if it is gone."""

    sequence: Annotated[int, Meta(ge=0, le=10**7)]
    digest: str
    day: date
    title: str
    feeds: list[str]
    instant: Instant | None = None
    all_day: date | None = None
    weekly: bool = False
    cancelled: bool = False


class PublishedExpiry(Struct, omit_defaults=True):
    """The terms whose change is a correction. `withdrawn` once the contract no longer exists."""

    day: date
    time: str
    underlying: str | None = None
    provisional: bool = False
    notes: str = ""
    withdrawn: bool = False


class State(Struct, kw_only=True):
    schema_version: int
    events: dict[Word, PublishedEvent]
    expiries: dict[Word, PublishedExpiry]
    changes: list[Change]

    @property
    def last_change_number(self) -> int:
        return max((change.number for change in self.changes), default=0)


class Versioned(Struct):
    schema_version: int


def blank() -> State:
    return State(schema_version=SCHEMA_VERSION, events={}, expiries={}, changes=[])


def encode(state: State) -> bytes:
    return msgspec.json.encode(state, order="deterministic") + b"\n"


def read_state(place: Path, warn: Warn) -> State:
    """From a built site, a generated project, a site archive or the state file itself."""
    if place.is_dir():
        candidates = [place / STATE_FILE, place / "docs" / STATE_FILE]
        place = next((path for path in candidates if path.exists()), candidates[0])
    try:
        data = _content(place)
        version = msgspec.json.decode(data, type=Versioned).schema_version
        if version <= SCHEMA_VERSION:
            return msgspec.json.decode(data, type=State)
    except (OSError, ValueError, LookupError, msgspec.DecodeError, zipfile.BadZipFile) as error:
        warn(
            f"The last build's state, {place}, is missing or damaged ({error}). Events are "
            "renumbered from the as-of day, and the list of changes starts again."
        )
        return blank()
    # Building over it would lose what only the later release understands.
    raise AlmanacError(
        f"{place} has format version {version}, and this release reads up to {SCHEMA_VERSION}. "
        "Upgrade fxalmanac, or build into another folder."
    )


def _content(path: Path) -> bytes:
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return archive.read(STATE_FILE)
