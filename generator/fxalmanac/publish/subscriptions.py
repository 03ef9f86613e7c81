"""Keeps subscribers' calendars right from one build to the next, within their apps' limits."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime
from enum import IntEnum
from hashlib import blake2s
from operator import attrgetter
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.contracts.contract import OptionContract
from fxalmanac.dates import ONE_DAY, spell
from fxalmanac.edition import Edition
from fxalmanac.feeds.calendars import HOLIDAYS_FEED, Feed, WrittenFeed, feeds
from fxalmanac.feeds.events import Event, parts_of
from fxalmanac.feeds.reminders import reminder_of
from fxalmanac.feeds.revisions import Revision, first_sequence, most_bytes
from fxalmanac.publish.groups import Groups
from fxalmanac.publish.state import PublishedEvent
from fxalmanac.wording import course

# Google Calendar's users report that it drops events in silence from 1,000 events or 1 MB.
MOST_EVENTS = 999
MOST_EVENT_BYTES = 995_000
# Weeklies this near are never left out for the sake of distant monthlies.
NEAR = relativedelta(months=18, days=7)


class Priority(IntEnum):
    """When a feed is full, events are kept in this order."""

    NEAR = 1
    OTHER_MONTHLY = 2
    DISTANT_WEEKLY = 3
    PAST_WEEKLY = 4


class CalendarFile(NamedTuple):
    name: str
    description: str
    revisions: list[Revision]


def digest(event: Event) -> str:
    """Of all that a subscriber sees, and of nothing that depends on how it is written out."""
    content = "\0".join([event.start.isoformat(), event.status, event.title, event.description])
    return blake2s(content.encode(), digest_size=8).hexdigest()


class Subscriptions:
    """`feeds` and their `files` are this build's, and `events` is what to remember for the next."""

    def __init__(
        self, edition: Edition, previous: Mapping[str, PublishedEvent], site_url: str | None
    ) -> None:
        self._edition = edition
        self._previous = previous
        self.files: dict[str, CalendarFile] = {}
        self._published: dict[str, PublishedEvent] = {}
        self._groups = Groups(edition, previous)
        current = list(feeds(edition, self._groups.uid, site_url))
        cancelled = defaultdict(list)
        for file, event in self._cancellations({e.uid for feed in current for e in feed.events}):
            cancelled[file].append(event)
        twins = [feed.with_reminders() for feed in current if feed.file != HOLIDAYS_FEED]
        self.feeds = [self._write(feed, cancelled[feed.file]) for feed in (*current, *twins)]
        # An event that is out of reach, or whose product is left out, is kept for its return.
        self.events = {**previous, **self._published}

    def _cancellations(self, existing: set[str]) -> Iterator[tuple[str, Event]]:
        edition = self._edition
        for uid, old in self._previous.items():
            if uid in existing or not edition.first <= old.day <= edition.last:
                continue
            if HOLIDAYS_FEED not in old.feeds and self._groups.is_left_out(uid):
                continue  # Its contracts still exist, though this build does not have them.
            title = old.title if old.cancelled else f"Cancelled: {old.title}"
            why = self._why_cancelled(uid)
            start = old.instant or old.all_day or old.day
            event = Event(uid, old.day, start, title, why, "CANCELLED", old.weekly)
            yield from ((file, event) for file in old.feeds)

    def _why_cancelled(self, uid: str) -> str:
        """A group's event may go while its contracts live on, and nobody must think them gone."""
        set_name, _ = parts_of(uid)
        if set_name is None:
            return "This is no longer in the schedule."
        member = self._groups.followed_by(uid)
        if member and isinstance(member.contract, OptionContract):
            return f"These options still expire. See the event on {course.ends(member.contract)}."
        if member:
            day = (
                member.contract.last_trade_date
                if isinstance(member.start, datetime)
                else member.start
            )
            return f"This still holds for these futures. See the event on {spell(day)}."
        return (
            "This is no longer in the schedule. Contracts that still end at this time are in "
            "another event."
        )

    def _write(self, feed: Feed, cancelled: list[Event]) -> WrittenFeed:
        as_of = self._edition.as_of
        near = as_of + NEAR

        def place_in_queue(event: Event) -> tuple[Priority, int]:
            days_ahead = (event.day - as_of).days
            is_past = days_ahead < 0 and feed.drops_past
            if is_past and event.weekly:
                # The oldest is the first to go.
                return Priority.PAST_WEEKLY, abs(days_ahead)
            if event.day <= near and not is_past:
                return Priority.NEAR, days_ahead
            if event.weekly:
                return Priority.DISTANT_WEEKLY, days_ahead
            return Priority.OTHER_MONTHLY, days_ahead

        events = sorted([*feed.events, *cancelled], key=place_in_queue)
        places = [place_in_queue(event) for event in events]
        count = size = 0
        for event in events[:MOST_EVENTS]:
            size += most_bytes(event, with_alarm=feed.rings)
            if size > MOST_EVENT_BYTES:
                break
            count += 1
        # Half of a day would look like the whole of it.
        while 0 < count < len(events) and places[count - 1] == places[count]:
            count -= 1
        kept, left_out = sorted(events[:count], key=attrgetter("day", "uid")), events[count:]
        ahead = [event for event in left_out if event.day >= as_of]
        complete_to = min((e.day - ONE_DAY for e in ahead), default=None)
        monthlies_to = min((e.day - ONE_DAY for e in ahead if not e.weekly), default=None)
        reach = f" Complete up to {complete_to}." if complete_to else ""
        revisions = [self._publish(event, feed) for event in kept]
        self.files[feed.path] = CalendarFile(
            feed.name, f"{feed.description}{reach} {feed.standing}".strip(), revisions
        )
        return WrittenFeed(feed, complete_to, monthlies_to, len(ahead) < len(left_out))

    def _publish(self, event: Event, feed: Feed) -> Revision:
        if event.uid not in self._published:
            self._published[event.uid] = self._next_version(event)
        published = self._published[event.uid]
        if feed.file not in published.feeds:
            published.feeds.append(feed.file)
        if not feed.rings:
            return Revision(event, published.sequence)
        reminders = [published.rings_before] if published.rings_before else []
        return Revision(event, published.sequence + published.reminder_moves, reminders)

    def _next_version(self, event: Event) -> PublishedEvent:
        instant = event.start if isinstance(event.start, datetime) else None
        new = PublishedEvent(
            sequence=first_sequence(self._edition.as_of, is_moved=event.moved),
            digest=digest(event),
            day=event.day,
            title=event.title,
            feeds=[],
            instant=instant,
            all_day=None if instant else event.start,
            weekly=event.weekly,
            cancelled=event.status == "CANCELLED",
            members=self._groups.members_to_remember(event),
            rings_before=reminder_of(event, self._edition.calendars[EXCHANGE]),
        )
        if old := self._previous.get(event.uid):
            # An app may still hold it from a feed that this build does not put it in.
            new.feeds = list(old.feeds)
            new.reminder_moves = old.reminder_moves
            if old.digest != new.digest:
                new.sequence = max(new.sequence, old.sequence + 1)
            else:
                new.sequence = old.sequence
                if old.rings_before not in (None, new.rings_before):
                    new.reminder_moves += 1
        return new
