"""What a build must know of the one before it. It is published with the site."""

import os
import re
import zipfile
import zlib
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct, field

from fxalmanac.calendars.business_days import Status
from fxalmanac.contracts.confirmation import Confirmation
from fxalmanac.contracts.ids import product_of
from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.feeds.changes import Change
from fxalmanac.feeds.events import spot_limit_uid
from fxalmanac.tables.unpacking import MOST_BYTES

STATE_FILE = "data/state.json"
SCHEMA_VERSION = 1
OVERRIDE_IN_WORDS = re.compile(
    r"\S+ as (?P<status>\w+) on the (?P<calendar>\S+) calendar \((?P<reason>.*)\)"
)

Instant = Annotated[datetime, Meta(tz=True)]
Word = Annotated[str, Meta(pattern=r"^[A-Za-z0-9@.-]+\Z")]


class PublishedEvent(Struct, omit_defaults=True):
    """Enough to tell whether an event has changed, and to cancel it if it is gone.

    An event that stands for several contracts has their names as its `members`. Its twin with a
    reminder has a SEQUENCE that is higher by `reminder_moves`, since a new holiday can move that
    reminder and leave the plain event as it is.
    """

    sequence: Annotated[int, Meta(ge=0, le=10**7)]
    digest: str
    day: date
    title: str
    feeds: list[str]
    instant: Instant | None = None
    all_day: date | None = None
    weekly: bool = False
    cancelled: bool = False
    members: list[Word] = []
    rings_before: timedelta | None = None
    reminder_moves: Annotated[int, Meta(ge=0, le=10**7)] = 0


class PublishedExpiry(Struct, omit_defaults=True):
    """The terms whose change is a correction. `withdrawn` once the contract no longer exists.

    It is `beyond` the last day that the site covers if a move has carried it there.
    """

    day: date
    time: str
    underlying: str | None = None
    provisional: bool = False
    remarks: list[str] = []
    spot_limit_from: date | None = None
    withdrawn: bool = False
    confirmed: bool = False
    beyond: bool = False
    # Earlier releases wrote the remarks as one text. `decode` moves it.
    notes: str = ""


class PublishedOverride(Struct, frozen=True):
    day: date
    calendar: str
    status: Status
    reason: str


class State(Struct, kw_only=True, omit_defaults=True):
    """`confirmed` has what listings said of each contract, with its last day.

    `products` and `sets` are the last build's. The history of any others is carried along.
    `leapt_from` is the day of the build before it, if `as_of` is far off and may be mistyped.
    """

    schema_version: int
    as_of: date | None = None
    leapt_from: date | None = None
    products: list[Word] = []
    sets: list[Word] = []
    events: dict[Word, PublishedEvent]
    expiries: dict[Word, PublishedExpiry]
    changes: list[Change]
    overridden_days: list[PublishedOverride] = []
    confirmed: dict[Word, tuple[date, Confirmation]] = field(default_factory=dict)
    # Earlier releases wrote each override as a phrase, with its day. `decode` moves them.
    overrides: dict[str, date] = field(default_factory=dict)

    @property
    def trusted_day(self) -> date | None:
        return self.leapt_from or self.as_of

    @property
    def last_change_number(self) -> int:
        return max((change.number for change in self.changes), default=0)


class Versioned(Struct):
    schema_version: int


def blank() -> State:
    return State(schema_version=SCHEMA_VERSION, events={}, expiries={}, changes=[])


def encode(state: State) -> bytes:
    return msgspec.json.encode(state, order="deterministic") + b"\n"


def decode(data: bytes, place: object) -> State:
    """Raises msgspec's error if it is damaged, and ours if it must not be built over."""
    if len(data) > MOST_BYTES:
        raise AlmanacError(
            f"{place}: its state is too large: the limit is {MOST_BYTES // 10**6} MB"
        )
    try:
        version = msgspec.json.decode(data, type=Versioned).schema_version
    except RecursionError:
        raise AlmanacError(f"{place}: is nested too deeply to be a build's state") from None
    if version > SCHEMA_VERSION:
        # Building over it would lose what only the later release understands.
        raise AlmanacError(
            f"{place} has format version {version}, and this release reads up to "
            f"{SCHEMA_VERSION}. Upgrade fxalmanac, or build into another folder."
        )
    return _with_later_keys(msgspec.json.decode(data, type=State))


def _with_later_keys(state: State) -> State:
    """Fills in what earlier releases did not write, from what they did."""
    for phrase, day in state.overrides.items():
        if found := OVERRIDE_IN_WORDS.fullmatch(phrase):
            fields = {"day": day, **found.groupdict()}
            state.overridden_days.append(msgspec.convert(fields, PublishedOverride))
    state.overrides = {}
    if state.products:
        return state
    state.products = list(dict.fromkeys(map(product_of, state.expiries)))
    for name, expiry in state.expiries.items():
        if expiry.notes:
            expiry.remarks, expiry.notes = [expiry.notes], ""
        event = state.events.get(spot_limit_uid(name))
        if event and not event.cancelled:
            expiry.spot_limit_from = event.all_day
    return state


class DamagedStateError(AlmanacError):
    """To build over it would lose the history for good, though a copy may yet be found."""


def read_state(place: Path, warn: Warn, fallback: State | None = None) -> State:
    """From a built site, a generated project, a site archive or the state file itself.

    If there is none, the `fallback` serves, or else the history starts again.
    """
    if place.is_dir():
        candidates = [place / STATE_FILE, place / "docs" / STATE_FILE]
        place = next((path for path in candidates if os.path.lexists(path)), candidates[0])
    try:
        return decode(_content(place), place)
    except AlmanacError:
        raise
    except FileNotFoundError:
        upshot = "Events are renumbered from the as-of day, and the list of changes starts again."
        if fallback:
            upshot = "The build goes on from the one that it replaces."
        warn(f"The last build's state, {place}, is missing. {upshot}")
        return fallback or blank()
    except (
        OSError,
        ValueError,
        LookupError,
        EOFError,
        RuntimeError,
        msgspec.DecodeError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        raise DamagedStateError(
            f"The last build's state, {place}, is damaged or cannot be read ({error}). Nothing "
            "was built. Give a good copy as --previous, such as the published data/state.json, "
            "or give --afresh to forget the cancellations and the list of changes."
        ) from None


def _content(path: Path) -> bytes:
    if not zipfile.is_zipfile(path):
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    with zipfile.ZipFile(path) as archive, archive.open(STATE_FILE) as member:
        return member.read(MOST_BYTES + 1)
