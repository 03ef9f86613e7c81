"""The values of the Changes pages: the corrections, grouped by their cause."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from fxalmanac.contracts import ids
from fxalmanac.dates import Month
from fxalmanac.edition import Edition
from fxalmanac.feeds.changes import Change, Difference
from fxalmanac.site.grouping import Named

# The differences that change when, or whether, a contract ends.
OF_THE_EXPIRY = {"Listing", "Date", "Time"}


class Changed(NamedTuple):
    """It has no card if this build leaves out its product or its month."""

    contract: Named
    is_future: bool
    has_card: bool


class Cause(NamedTuple):
    """The contracts that one reason changed, by what it did to them."""

    reason: str
    effects: dict[tuple[Difference, ...], list[Changed]]


def in_reading_order(changes: Iterable[Change]) -> list[Change]:
    """The latest build's first. Within it a cause stands where its gravest change would."""
    by_cause = defaultdict(list)
    for change in sorted(changes, key=_gravest_first):
        by_cause[change.noticed, change.reason].append(change)
    return [change for group in by_cause.values() for change in group]


def causes_by_day(edition: Edition, changes: Sequence[Change]) -> dict[date, list[Cause]]:
    symbols = _symbols(edition, changes)
    causes: dict[date, dict[str, Cause]] = defaultdict(dict)
    for change in changes:
        cause = causes[change.noticed].setdefault(change.reason, Cause(change.reason, {}))
        cause.effects.setdefault(tuple(change.differences), []).append(_changed(change, symbols))
    return {noticed: list(by_reason.values()) for noticed, by_reason in causes.items()}


def _gravest_first(change: Change) -> tuple[int, bool, bool, bool, date]:
    """A moved expiry leads, an option's before a future's, and what is to come before the past."""
    keeps_its_expiry = OF_THE_EXPIRY.isdisjoint(each.term for each in change.differences)
    has_ended = change.day < change.noticed
    return -change.noticed.toordinal(), has_ended, keeps_its_expiry, _is_future(change), change.day


def _is_future(change: Change) -> bool:
    return change.contract.endswith(f"-{ids.FUTURE_SUFFIX}")


def _changed(change: Change, symbols: Mapping[str, str | None]) -> Changed:
    name = change.contract
    named = Named(name, ids.product_of(name), symbols.get(name))
    return Changed(named, _is_future(change), has_card=name in symbols)


def _symbols(edition: Edition, changes: Sequence[Change]) -> dict[str, str | None]:
    """By id. Of every place in the months concerned, since a contract may be withdrawn."""
    months: dict[str, set[Month]] = defaultdict(set)
    for change in changes:
        month = Month.of(change.day)
        # A contract may end in the month before its own, or be moved into the one after.
        if edition.first <= change.day and month.plus(-1) <= Month.of(edition.last):
            months[ids.product_of(change.contract)] |= {month.plus(-1), month, month.plus(1)}
    symbols: dict[str, str | None] = {}
    for entry in edition.entries:
        spec, timetable = entry.spec, entry.schedule.timetable
        for month in months[spec.id]:
            symbols[ids.id_of(spec.id, month)] = ids.symbol(spec.futures.code, month)
            symbols |= {ids.id_of(spec.id, slot): slot.symbol for slot in timetable.places(month)}
    return symbols
