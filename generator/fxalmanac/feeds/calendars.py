"""Which calendars a site has, and which events are in each."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import NamedTuple

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.contracts.contract import OptionContract
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.feeds.events import (
    DISCLAIMER,
    Event,
    contract_event,
    spot_limit_event,
    uid_of,
)
from fxalmanac.feeds.together import group_event
from fxalmanac.wording.notes import sentences

HOLIDAYS_FEED = "holidays.ics"
ALL_FEED, ALL_MONTHLY_FEED = "all.ics", "all-monthly.ics"

# Gives the UID, in one feed, of the event for some options that expire together.
GroupUid = Callable[[list[OptionContract], str], str]


class Feed(NamedTuple):
    """A feed that `drops_past` weeklies does so to make room for future ones.

    `standing` says how far to trust its product's dates.
    """

    file: str
    name: str
    description: str
    events: list[Event]
    product: str | None = None
    drops_past: bool = False
    standing: str = ""

    @property
    def path(self) -> str:
        return f"calendars/{self.file}"


class WrittenFeed(NamedTuple):
    """`complete_to` and `monthlies_to` are None where nothing of that sort was left out."""

    feed: Feed
    complete_to: date | None
    monthlies_to: date | None
    lacks_past: bool


def feeds(edition: Edition, group_uid: GroupUid, site_url: str | None) -> Iterator[Feed]:
    events = (
        group_event(each, group_uid(each, ALL_FEED), site_url) for each in edition.expiring_together
    )
    groups = {event.uid: event for event in events}
    monthlies = (
        group_event(each, group_uid(each, ALL_MONTHLY_FEED), site_url)
        for each in edition.monthlies_together
    )
    yield Feed(
        ALL_FEED,
        "CME FX option expiries",
        "Every product, with one event for options that expire together.",
        list(groups.values()),
        drops_past=True,
    )
    yield Feed(
        ALL_MONTHLY_FEED,
        "CME FX monthly expiries",
        "Every product, without the weeklies.",
        # One UID must mean one event, so a group that both feeds have is the same in each.
        [groups.get(event.uid, event) for event in monthlies],
    )
    yield Feed(
        HOLIDAYS_FEED,
        "CME FX holidays",
        "Exchange holidays and closures, on which no option expires in Chicago.",
        list(_holiday_events(edition)),
    )
    for entry in edition.entries:
        yield from _product_feeds(entry, sentences(edition.standing[entry.spec.id]), site_url)


def _product_feeds(entry: ProductEdition, standing: str, site_url: str | None) -> Iterator[Feed]:
    spec = entry.spec
    options = [contract_event(option, site_url) for option in entry.options]
    futures = [
        event
        for future in entry.futures
        for event in (contract_event(future, site_url), spot_limit_event(future, site_url))
        if event
    ]
    monthlies = [event for event in options if not event.weekly]
    limit = ", and the start of each spot-month limit" if len(futures) > len(entry.futures) else ""
    for suffix, name, description, events in (
        ("", "option expiries", f"Every expiry of {spec.name} options.", options),
        ("-monthly", "monthly expiries", f"{spec.name} options, without the weeklies.", monthlies),
        ("-futures", "futures", f"Last trading days of {spec.name} futures{limit}.", futures),
    ):
        yield Feed(
            f"{spec.slug}{suffix}.ics",
            f"{spec.id} {name}",
            description,
            events,
            spec.id,
            standing=standing,
        )


def _holiday_events(edition: Edition) -> Iterator[Event]:
    for day, special in edition.calendars[EXCHANGE].special_weekdays(edition.first, edition.last):
        if special.status == "open":
            continue
        is_holiday = special.status == "holiday"
        effect = (
            "Not a business day for expiries, though Globex may open for short hours."
            if is_holiday
            else "An unscheduled closure: expiries move to the next open day."
        )
        yield Event(
            uid_of(f"holiday-{day}"),
            day,
            day,
            f"CME {'holiday' if is_holiday else 'closed'}: {special.reason}",
            "\n".join(filter(None, [effect, special.doubt, DISCLAIMER])),
            "TENTATIVE" if special.doubt else "CONFIRMED",
        )
