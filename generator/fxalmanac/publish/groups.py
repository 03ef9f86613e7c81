"""Keeps the UID of a set's event, whichever products the set and the build have.

A group is first named after one of its members. From then on its UID follows that member or, if
the set no longer has it, another of those that were published with it.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import date
from typing import NamedTuple

from fxalmanac.contracts.ids import product_of
from fxalmanac.edition import Edition
from fxalmanac.feeds.calendars import monthly_feed
from fxalmanac.feeds.events import Event, parts_of
from fxalmanac.feeds.together import Member, endings, in_order_of_precedence, new_uid, spot_limits
from fxalmanac.product_files.sets import ALL, ProductSet
from fxalmanac.publish.state import PublishedEvent


class Claim(NamedTuple):
    """How strong a published UID's claim is to go on, with the weightiest reason first.

    One that the monthlies' feed has too must go on in both, since a UID means one event. Last of
    all, the UID whose member ranks highest in the group wins.
    """

    is_live: bool
    has_its_member: bool
    is_in_both_feeds: bool
    member_rank: int


class Groups:
    def __init__(self, edition: Edition, previous: Mapping[str, PublishedEvent]) -> None:
        self._previous = previous
        members = [*endings(edition.contracts), *spot_limits(edition.futures)]
        self._members = {member.name: member for member in members}
        self._sets = {each.name: set(each.products) for each in edition.sets}
        # By set and start: each published UID that now belongs there, and the member it follows.
        self._published_at: dict[tuple[str, date | None], dict[str, Member | None]] = defaultdict(
            dict
        )
        for uid, event in previous.items():
            set_name, _ = parts_of(uid)
            if set_name is None:
                continue
            if member := self.followed_by(uid):
                self._published_at[set_name, member.start][uid] = member
            elif not event.cancelled and self.is_left_out(uid):
                self._published_at[set_name, event.instant or event.all_day][uid] = None

    def uid(self, product_set: ProductSet, group: list[Member], feed: str) -> str:
        """The one that was published for this group in this feed, or else a new one.

        Where a move has joined two events, one UID goes on and the other is cancelled.
        """
        ranked = in_order_of_precedence(group)
        published = self._published_at[product_set.name, group[0].start]

        def claim(uid: str) -> Claim:
            event, followed = self._previous[uid], published[uid]
            return Claim(
                is_live=not event.cancelled,
                has_its_member=followed is not None,
                is_in_both_feeds=monthly_feed(product_set.name) in event.feeds,
                member_rank=len(ranked) - ranked.index(followed) if followed in ranked else 0,
            )

        in_feed = [uid for uid in published if feed in self._previous[uid].feeds]
        return max(in_feed, key=claim) if in_feed else new_uid(product_set.name, group)

    def is_left_out(self, uid: str) -> bool:
        """Whether an event's contracts are missing only because their product is left out."""
        if self._present(uid):
            return False
        return any(product_of(name) not in self._products(uid) for name in self._names(uid))

    def members_to_remember(self, event: Event) -> list[str]:
        """Its members in this build, and those that it had of products that are left out."""
        earlier = self._previous[event.uid].members if event.uid in self._previous else []
        if event.status == "CANCELLED":
            return earlier
        left_out = (name for name in earlier if product_of(name) not in self._products(event.uid))
        return [*event.members, *left_out]

    def followed_by(self, uid: str) -> Member | None:
        """An event of the monthlies' feed follows a monthly, so that it can stay in that feed."""
        set_name, own_name = parts_of(uid)
        members = self._present(uid)
        if set_name and monthly_feed(set_name) in self._previous[uid].feeds:
            monthlies = [member for member in members if not member.is_weekly]
            # A weekly stands in only while the monthly's whole product is left out.
            if monthlies or product_of(own_name) in self._products(uid):
                members = monthlies
        return next(iter(members), None)

    def _products(self, uid: str) -> Collection[str]:
        """Those that the event's feeds have now: none, if its whole set is left out."""
        set_name, _ = parts_of(uid)
        return self._sets.get(set_name or ALL, ())

    def _names(self, uid: str) -> list[str]:
        _, own_name = parts_of(uid)
        return [own_name, *self._previous[uid].members]

    def _present(self, uid: str) -> list[Member]:
        products = self._products(uid)
        members = filter(None, map(self._members.get, self._names(uid)))
        return [member for member in members if member.contract.product in products]
