"""Which calendars a site has, and which events are in each."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import NamedTuple

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.feeds.events import (
    DISCLAIMER,
    Event,
    contract_event,
    spot_limit_event,
    uid_of,
)
from fxalmanac.feeds.together import Member, endings, group_event, groups_of, spot_limits
from fxalmanac.product_files.sets import ALL, ProductSet
from fxalmanac.wording.notes import sentences

HOLIDAYS_FEED = "holidays.ics"

# Gives the UID, in one feed, of a set's event for some contracts.
GroupUid = Callable[[ProductSet, list[Member], str], str]


class Feed(NamedTuple):
    """A feed that `drops_past` weeklies does so to make room for future ones.

    Its `owner` is the id of its product or the name of its set. `standing` says how far to trust
    its product's dates.
    """

    file: str
    name: str
    description: str
    events: list[Event]
    owner: str | None = None
    drops_past: bool = False
    standing: str = ""
    rings: bool = False

    @property
    def path(self) -> str:
        return f"calendars/reminders/{self.file}" if self.rings else f"calendars/{self.file}"

    def with_reminders(self) -> "Feed":
        """Its twin. Alarms have feeds of their own, since some apps ring them unasked."""
        return self._replace(
            name=f"{self.name}, with reminders",
            description=f"{self.description} Each rings on the business day before.",
            rings=True,
        )


class WrittenFeed(NamedTuple):
    """`complete_to` and `monthlies_to` are None where nothing of that sort was left out."""

    feed: Feed
    complete_to: date | None
    monthlies_to: date | None
    lacks_past: bool


def monthly_feed(set_name: str) -> str:
    return f"{set_name}-monthly.ics"


def feeds(edition: Edition, group_uid: GroupUid, site_url: str | None) -> Iterator[Feed]:
    for product_set in edition.sets:
        yield from _set_feeds(edition, product_set, group_uid, site_url)
    yield Feed(
        HOLIDAYS_FEED,
        "CME FX holidays",
        "Exchange holidays and closures, on which no option expires in Chicago.",
        list(_holiday_events(edition)),
    )
    for entry in edition.entries:
        yield from _product_feeds(entry, sentences(edition.standing[entry.spec.id]), site_url)


def _set_feeds(
    edition: Edition, product_set: ProductSet, group_uid: GroupUid, site_url: str | None
) -> Iterator[Feed]:
    # One UID must mean one event, so a group that two feeds have is the same in each.
    by_uid: dict[str, Event] = {}

    def events(members: list[Member], file: str) -> Iterator[Event]:
        ours = (member for member in members if member.contract.product in product_set.products)
        for group in groups_of(ours):
            uid = group_uid(product_set, group, file)
            if uid not in by_uid:
                by_uid[uid] = group_event(group, uid, site_url)
            yield by_uid[uid]

    name = product_set.name
    title, products = product_set.title, ", ".join(product_set.products)
    if name == ALL:
        title, products = "CME FX", "Every product"
    options = endings(edition.options)
    monthlies = [option for option in options if not option.is_weekly]
    futures = [*endings(edition.futures), *spot_limits(edition.futures)]
    for file, what, description, members in (
        (
            f"{name}.ics",
            "option expiries",
            "with one event for options that expire together",
            options,
        ),
        (monthly_feed(name), "monthly expiries", "without the weeklies", monthlies),
        (
            f"{name}-futures.ics",
            "futures",
            "with futures' last days and spot-month limits",
            futures,
        ),
    ):
        yield Feed(
            file,
            f"{title} {what}",
            f"{products}, {description}.",
            list(events(members, file)),
            name,
            drops_past=members is options,
        )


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
