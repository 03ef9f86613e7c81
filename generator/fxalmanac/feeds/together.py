"""What one event for several contracts says."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from fxalmanac.contracts.contract import (
    Contract,
    FutureContract,
    OptionContract,
    future_of,
    product_ids,
)
from fxalmanac.feeds.events import (
    Event,
    fitted_description,
    length_of,
    link_to,
    spot_limit_name,
    uid_of,
)
from fxalmanac.notes import NoteKind, of_kind
from fxalmanac.wording import course, words
from fxalmanac.wording.notes import each_sentence

# In characters, of the title and the description together.
LONGEST_GROUP_EVENT = 1000
MOST_PRODUCTS_IN_A_TITLE = 3
# Takes the place of a set's name in the UIDs of a person's own calendar.
OWN_CALENDAR = "together"


class Member(NamedTuple):
    """A contract's part in an event: the instant that it ends, or the day that its limit starts."""

    name: str
    contract: Contract
    start: datetime | date

    @property
    def is_weekly(self) -> bool:
        return isinstance(self.contract, OptionContract) and self.contract.kind == "weekly"


def endings(contracts: Iterable[Contract]) -> list[Member]:
    return [Member(contract.id, contract, contract.expires_at) for contract in contracts]


def spot_limits(futures: Iterable[FutureContract]) -> list[Member]:
    return [
        Member(spot_limit_name(future.id), future, future.spot_limit_from)
        for future in futures
        if future.spot_limit_from
    ]


def groups_of(members: Iterable[Member]) -> list[list[Member]]:
    """Those that start together."""
    groups = defaultdict(list)
    for member in members:
        groups[member.start].append(member)
    return list(groups.values())


def in_order_of_precedence(group: Sequence[Member]) -> list[Member]:
    """The first of a group gives it its title and, if it has none yet, its UID.

    That is a contract of the first product on the site. Where a move brings two of that product's
    options together, it is the one that moved.
    """

    def lateness(member: Member) -> tuple[bool, date]:
        contract = member.contract
        if isinstance(contract, OptionContract):
            return contract.moved, contract.scheduled_date
        return contract.moved, contract.last_trade_date

    products = product_ids(member.contract for member in group)
    latest_first = sorted(group, key=lateness, reverse=True)
    return sorted(latest_first, key=lambda member: products.index(member.contract.product))


def new_uid(set_name: str, group: Sequence[Member]) -> str:
    return uid_of(f"{set_name}-{in_order_of_precedence(group)[0].name}")


def group_event(group: Sequence[Member], uid: str, site_url: str | None) -> Event:
    lead = in_order_of_precedence(group)[0]
    contracts = [member.contract for member in group]
    provisional = all(contract.provisional for contract in contracts)
    title = _title(lead, group) + (", provisional" if provisional else "")
    is_ending = isinstance(lead.start, datetime)
    link = link_to(site_url, lead.contract.last_trade_date)
    for lines in _descriptions(contracts, is_ending):
        if length_of([title, *lines, link or ""]) <= LONGEST_GROUP_EVENT:
            break
    return Event(
        uid,
        lead.contract.last_trade_date,
        lead.start,
        title,
        fitted_description(title, lines, link, LONGEST_GROUP_EVENT),
        "TENTATIVE" if provisional else "CONFIRMED",
        all(member.is_weekly for member in group),
        lead.contract.moved,
        tuple(member.name for member in group),
        lead.contract.time_zone,
    )


def own_group_events(contracts: Iterable[Contract]) -> list[Event]:
    """For a person's own calendar, which has no history to take its UIDs from."""
    groups = groups_of(endings(contracts))
    return [group_event(group, new_uid(OWN_CALENDAR, group), None) for group in groups]


def _title(lead: Member, group: Sequence[Member]) -> str:
    products = product_ids(member.contract for member in group)
    if isinstance(lead.contract, OptionContract):
        what = "weekly expiry" if lead.is_weekly else "monthly expiry"
    elif isinstance(lead.start, datetime):
        what = "futures end" if len(group) > 1 else "future ends"
    else:
        what = "spot-month limits start" if len(group) > 1 else "spot-month limit starts"
    title = f"FX {what} ({len(products)} products)"
    if len(products) <= MOST_PRODUCTS_IN_A_TITLE:
        title = f"{', '.join(products)} {what}"
    monthlies = [member.contract.product for member in group if not member.is_weekly]
    if lead.is_weekly and monthlies:
        title += f", with the {', '.join(monthlies)} monthly"
    return title


def _descriptions(contracts: list[Contract], is_ending: bool) -> Iterator[list[str]]:
    """The fullest first, and then shorter ones for a crowded day. What is shared is said once."""
    if is_ending:
        shared = [
            f"Ends: {course.ends(contracts[0])}",
            *_note_lines("Note", contracts, "moved", "explanation"),
        ]
    else:
        shared = _limit_lines(contracts)
    doubts = list(_note_lines("Provisional", contracts, "provisional"))
    yield [*shared, *_future_lines(contracts, with_symbols=True), *doubts]
    futures = _future_lines(contracts, with_symbols=False)
    yield [*shared, *futures, *doubts]
    if doubts:
        products = ", ".join(product_ids(each for each in contracts if each.provisional))
        advice = "Check before you rely on these. Each product's own calendar says why."
        yield [*shared, *futures, f"Provisional ({products}): {advice}"]


def _limit_lines(contracts: list[Contract]) -> list[str]:
    products = defaultdict(list)
    for future in contracts:
        assert isinstance(future, FutureContract)
        products[course.spot_limit(future)].append(future.product)
    return [f"{', '.join(each)}: {limit}" for limit, each in products.items()]


def _future_lines(contracts: list[Contract], *, with_symbols: bool) -> list[str]:
    """A line for each set of contracts whose futures end and deliver alike."""
    day = contracts[0].last_trade_date
    symbols: dict[str, dict[str, str]] = defaultdict(dict)
    for contract in contracts:
        heading = _future_heading(contract, day)
        symbols[heading].setdefault(contract.product, contract.product)
        if with_symbols and contract.symbol:
            symbols[heading][contract.product] += f" {contract.symbol}"
    return [f"{heading}: {', '.join(names.values())}" for heading, names in symbols.items()]


def _future_heading(contract: Contract, seen_from: date) -> str:
    future = future_of(contract)
    month = course.future_month(future, seen_from)
    # The month has its year where that is another, so the days need none.
    days = course.future_course(future, future.last_trade_date)
    if future is not contract:
        return f"Into {month} ({days})"
    doubt = ", a day that is provisional" if future.delivery and future.delivery.provisional else ""
    return f"{month} futures ({days}{doubt})"


def _note_lines(label: str, contracts: list[Contract], *kinds: NoteKind) -> Iterator[str]:
    """Each note once, with its products unless that is most of them."""
    everyone = product_ids(contracts)
    notes = words.by_text(contracts, lambda each: each_sentence(of_kind(each.notes, *kinds)))
    for text, products in notes.items():
        others = [product for product in everyone if product not in products]
        if not others:
            yield f"{label}: {text}"
        elif len(others) < len(products):
            yield f"{label} (all but {', '.join(others)}): {text}"
        else:
            yield f"{label} ({', '.join(products)}): {text}"
