"""Keeps the UID of an event for several options, whichever of their products a build has.

A group is first named after one of its options. From then on its UID follows that option or, if
the build does not have it, another of the members that were published with it.
"""

from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.ids import product_of
from fxalmanac.edition import Edition
from fxalmanac.feeds.calendars import ALL_MONTHLY_FEED
from fxalmanac.feeds.events import GROUP, Event, id_in, uid_of
from fxalmanac.feeds.together import in_order_of_precedence
from fxalmanac.publish.state import PublishedEvent


class Claim(NamedTuple):
    """How strong a published UID's claim is to go on, with the weightiest reason first.

    One that both feeds have must go on in both, since a UID means one event. Last of all, the UID
    whose option ranks highest in the group wins.
    """

    is_live: bool
    has_its_option: bool
    is_in_both_feeds: bool
    option_rank: int


class Groups:
    def __init__(self, edition: Edition, previous: Mapping[str, PublishedEvent]) -> None:
        self._previous = previous
        self._options = {option.id: option for option in edition.options}
        self._products = {entry.spec.id for entry in edition.entries}
        # The published UIDs that belong at each instant now, with the option that each follows.
        self._published_at: dict[datetime | None, dict[str, OptionContract | None]] = defaultdict(
            dict
        )
        for uid, event in previous.items():
            if not uid.startswith(GROUP):
                continue
            if option := self.followed_by(uid):
                self._published_at[option.expires_at][uid] = option
            elif not event.cancelled and self.is_left_out(uid):
                self._published_at[event.instant][uid] = None

    def uid(self, options: list[OptionContract], feed: str) -> str:
        """The one that was published for these options in this feed, or else a new one.

        Where a move has joined two events, one UID goes on and the other is cancelled.
        """
        ranked = in_order_of_precedence(options)
        published = self._published_at[options[0].expires_at]

        def claim(uid: str) -> Claim:
            event, followed = self._previous[uid], published[uid]
            return Claim(
                is_live=not event.cancelled,
                has_its_option=followed is not None,
                is_in_both_feeds=ALL_MONTHLY_FEED in event.feeds,
                option_rank=len(ranked) - ranked.index(followed) if followed in ranked else 0,
            )

        in_feed = [uid for uid in published if feed in self._previous[uid].feeds]
        return max(in_feed, key=claim, default=uid_of(GROUP + ranked[0].id))

    def is_left_out(self, uid: str) -> bool:
        """Whether an event's contracts are missing only because their product is left out."""
        members = self._members(uid)
        if any(member in self._options for member in members):
            return False
        return any(product_of(member) not in self._products for member in members)

    def members_to_remember(self, event: Event) -> list[str]:
        """Its options in this build, and those that it had of products that are left out."""
        if not event.uid.startswith(GROUP):
            return []
        earlier = self._previous[event.uid].members if event.uid in self._previous else []
        if event.status == "CANCELLED":
            return earlier
        return [
            *event.members,
            *(each for each in earlier if product_of(each) not in self._products),
        ]

    def _members(self, uid: str) -> list[str]:
        return [id_in(uid), *self._previous[uid].members]

    def followed_by(self, uid: str) -> OptionContract | None:
        """An event of the monthlies' feed follows a monthly, so that it can stay in that feed."""
        options = [self._options[each] for each in self._members(uid) if each in self._options]
        if ALL_MONTHLY_FEED in self._previous[uid].feeds:
            monthlies = [option for option in options if option.kind != "weekly"]
            # A weekly stands in only while the monthly's whole product is left out of the build.
            if monthlies or product_of(id_in(uid)) in self._products:
                options = monthlies
        return next(iter(options), None)
