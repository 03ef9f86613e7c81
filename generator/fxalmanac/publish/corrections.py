"""Finds the expiries that differ from what the last build published."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.contracts.ids import product_of
from fxalmanac.dates import spell_time
from fxalmanac.edition import Edition
from fxalmanac.feeds.changes import Change, Difference
from fxalmanac.market import Market
from fxalmanac.publish.lifted_overrides import LiftedOverrides, was_lifted
from fxalmanac.publish.state import PublishedExpiry, State
from fxalmanac.wording.notes import each_sentence

# Every product has a contract in each quarter, so a longer gap is one that no build covered.
LONGEST_GAP = timedelta(days=100)


def corrections(
    edition: Edition, previous: State, market: Market
) -> tuple[dict[str, PublishedExpiry], list[Change]]:
    """The expiries to remember, and the changes that this build makes."""
    expiries = {contract.id: _published(contract, edition) for contract in edition.contracts}
    expiries |= _no_longer_built(edition, previous, expiries.keys())

    changes = []
    published_days = _published_days(previous)
    number = previous.last_change_number
    lifted = LiftedOverrides(market, previous.overridden_days)
    lifted.warn_of_those_from(edition.first)
    for name, new in expiries.items():
        before = previous.expiries.get(name)
        if before is None:
            is_news = _lies_among(new.day, published_days[product_of(name)])
            before = replace(new, withdrawn=True) if is_news else new
        if before != new and (differences := list(_differences(before, new))):
            number += 1
            causes = [was_lifted(each) for each in lifted.behind(name, _days_of(before, new))]
            if new.withdrawn:
                causes.append(market.why_missing(name))
            else:
                causes += _new_remarks(before, new)
            reason = " ".join(causes) or _other_reason(before, new, edition)
            changes.append(Change(number, edition.as_of, name, new.day, differences, reason))
    return expiries, changes


def _no_longer_built(
    edition: Edition, previous: State, built: Collection[str]
) -> dict[str, PublishedExpiry]:
    """What was published and is not in this build. It is withdrawn if this build would have it."""
    products = {entry.spec.id for entry in edition.entries}
    missing = {}
    for name, old in previous.expiries.items():
        if name in built:
            continue
        if product_of(name) not in products or not edition.first <= old.day <= edition.last:
            missing[name] = old
        elif old.withdrawn or old.day >= edition.as_of:
            missing[name] = replace(old, withdrawn=True)
    return missing


def _days_of(old: PublishedExpiry, new: PublishedExpiry) -> list[date]:
    return [old.day, new.day, *filter(None, [old.spot_limit_from, new.spot_limit_from])]


def _published_days(state: State) -> defaultdict[str, list[date]]:
    """By product, in order."""
    days = defaultdict(list)
    for name, expiry in sorted(state.expiries.items(), key=lambda item: item[1].day):
        days[product_of(name)].append(expiry.day)
    return days


def _lies_among(day: date, published: list[date]) -> bool:
    """A newcomer is news only among published days, and not where the site has just grown."""
    earlier, later = (
        published[: bisect_left(published, day)],
        published[bisect_right(published, day) :],
    )
    return bool(earlier and later) and max(day - earlier[-1], later[0] - day) <= LONGEST_GAP


def _published(contract: Contract, edition: Edition) -> PublishedExpiry:
    return PublishedExpiry(
        day=contract.last_trade_date,
        time=spell_time(contract.expires_at, contract.time_zone),
        underlying=contract.underlying.symbol if isinstance(contract, OptionContract) else None,
        provisional=contract.provisional,
        remarks=each_sentence(contract.remarks),
        spot_limit_from=contract.spot_limit_from if isinstance(contract, FutureContract) else None,
        confirmed=contract.listed_in is not None,
        beyond=contract.last_trade_date > edition.last,
    )


def _shown(expiry: PublishedExpiry) -> dict[str, str]:
    return {
        "Listing": "not listed" if expiry.withdrawn else "listed",
        "Date": str(expiry.day),
        "Time": expiry.time,
        "Underlying": expiry.underlying or "",
        "Provisional": "yes" if expiry.provisional else "no",
    }


def _differences(old: PublishedExpiry, new: PublishedExpiry) -> Iterator[Difference]:
    if new.confirmed and not new.provisional:
        old = replace(old, provisional=False)  # That we were right is no news.
    before, after = _shown(old), _shown(new)
    for term in after:
        if before[term] != after[term]:
            yield Difference(term, before[term], after[term])
    if old.spot_limit_from and new.spot_limit_from and old.spot_limit_from != new.spot_limit_from:
        yield Difference(
            "Spot-month limit from", str(old.spot_limit_from), str(new.spot_limit_from)
        )


def _new_remarks(old: PublishedExpiry, new: PublishedExpiry) -> list[str]:
    """What was already said of the contract is not the cause of this change."""
    if old.confirmed and not new.confirmed:
        return ["The exchange's listing no longer has it, so our rules apply.", *new.remarks]
    return [remark for remark in new.remarks if remark not in old.remarks]


def _other_reason(old: PublishedExpiry, new: PublishedExpiry, edition: Edition) -> str:
    if gone := [remark for remark in old.remarks if remark not in new.remarks]:
        return " ".join(["This no longer applies:", *gone])
    if old.withdrawn:
        return " ".join(new.remarks) or "What ruled it out no longer applies."
    if old.underlying != new.underlying:
        return "Its future, or that month's option, now ends on another day."
    if old.day == new.day and old.spot_limit_from != new.spot_limit_from:
        return "The trading days that are counted back from its last day have changed."
    return f"The product's terms have changed; this build follows the {edition.terms} terms."
