"""The calendars as the Subscribe page and each product's page offer them."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple
from urllib.parse import quote

from fxalmanac.feeds.calendars import Feed, WrittenFeed


class AppLinks(NamedTuple):
    """The address at which each calendar app subscribes to one feed."""

    apple: str
    google: str
    outlook: str
    outlook_for_work: str


class FeedOffer(NamedTuple):
    """A feed, how far it reaches, and its `links` if the site's address is known.

    A feed that was cut to size has every event up to `complete_to`. If it `has_later_monthlies`,
    those go on to `monthlies_to`, or to the end if that is None.
    """

    feed: Feed
    complete_to: date | None
    has_later_monthlies: bool
    monthlies_to: date | None
    lacks_past: bool
    links: AppLinks | None
    with_reminders: "FeedOffer | None" = None


def feed_offers(
    feeds: Sequence[WrittenFeed], site_url: str | None
) -> dict[str | None, list[FeedOffer]]:
    """By the id of their product or the name of their set. The holidays are under None."""
    twins = {each.feed.file: _offer(each, site_url) for each in feeds if each.feed.rings}
    offers = defaultdict(list)
    for written in feeds:
        if not written.feed.rings:
            twin = twins.get(written.feed.file)
            offers[written.feed.owner].append(
                _offer(written, site_url)._replace(with_reminders=twin)
            )
    return offers


def _offer(written: WrittenFeed, site_url: str | None) -> FeedOffer:
    return FeedOffer(
        feed=written.feed,
        complete_to=written.complete_to,
        has_later_monthlies=_has_later_monthlies(written),
        monthlies_to=written.monthlies_to,
        lacks_past=written.lacks_past,
        links=_app_links(written.feed, site_url) if site_url else None,
    )


def _has_later_monthlies(written: WrittenFeed) -> bool:
    if written.complete_to is None:
        return False
    return written.monthlies_to is None or written.monthlies_to > written.complete_to


def _app_links(feed: Feed, site_url: str) -> AppLinks:
    address = site_url + feed.path
    webcal = "webcal://" + address.partition("://")[2]
    outlook = f"/calendar/0/addfromweb?url={_url_value(address)}&name={_url_value(feed.name)}"
    return AppLinks(
        apple=webcal,
        google=f"https://calendar.google.com/calendar/r?cid={_url_value(webcal)}",
        outlook=f"https://outlook.live.com{outlook}",
        outlook_for_work=f"https://outlook.office.com{outlook}",
    )


def _url_value(text: str) -> str:
    return quote(text, safe="")
