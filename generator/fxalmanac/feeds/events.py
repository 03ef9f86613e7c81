"""What each calendar event says. It holds nothing that changes with prices or the day."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Literal, NamedTuple

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.dates import CHICAGO
from fxalmanac.wording import course
from fxalmanac.wording.course import Fact

DISCLAIMER = "Unofficial: the exchange's own listing prevails."
# A set's name, if the event is one of a set's, and then a name such as aaa-2027-03-fut.
UID = re.compile(r"(?:(?P<set>.+)-)?(?P<name>[a-z0-9]+-\d{4}-\d\d[^@]*)@.*")
# In characters, of the title and the description together.
LONGEST_EVENT = 500
SHORTEST_LINE = 40


class Event(NamedTuple):
    """`start` is a date for an all-day event. `day` is the last trading day that it belongs to.

    That day is on the clock of `time_zone`. An event that stands for several contracts has their
    names as its `members`.
    """

    uid: str
    day: date
    start: datetime | date
    title: str
    description: str
    status: Literal["CONFIRMED", "TENTATIVE", "CANCELLED"]
    weekly: bool = False
    moved: bool = False
    members: tuple[str, ...] = ()
    time_zone: str = CHICAGO.key


def uid_of(name: str) -> str:
    return f"{name.lower()}@fxalmanac"


def spot_limit_name(future_id: str) -> str:
    return f"{future_id}-SPOT-LIMIT"


def spot_limit_uid(future_id: str) -> str:
    return uid_of(spot_limit_name(future_id))


def parts_of(uid: str) -> tuple[str | None, str]:
    """The set whose event it is, if any, and the name from which the UID was made."""
    found = UID.fullmatch(uid)
    return (found["set"], found["name"].upper()) if found else (None, uid)


def length_of(lines: Iterable[str]) -> int:
    return sum(len(line) + 1 for line in lines)


def fitted_description(title: str, lines: Sequence[str], link: str | None, most: int) -> str:
    """Short enough to read on a phone. A reason that is too long for that is cut, not the rest."""
    tail = [link] if link else []
    room = most - len(title) - length_of(tail)
    kept = [line for line in lines if line]
    width = max(map(len, kept))
    while width > SHORTEST_LINE and length_of(line[:width] for line in kept) > room:
        width -= 1
    kept = [line if len(line) <= width else f"{line[: width - 1]}…" for line in kept]
    if length_of(kept) + len(DISCLAIMER) < room:
        tail.append(DISCLAIMER)
    return "\n".join([*kept, *tail])


def link_to(site_url: str | None, query: object) -> str | None:
    return f"{site_url}find.html?q={query}" if site_url else None


def _event(
    contract: Contract, title: str, lines: Sequence[str], site_url: str | None, provisional: bool
) -> Event:
    if provisional:
        title += ", provisional"
    return Event(
        uid_of(contract.id),
        contract.last_trade_date,
        contract.expires_at,
        title,
        fitted_description(title, lines, link_to(site_url, contract.id), LONGEST_EVENT),
        "TENTATIVE" if provisional else "CONFIRMED",
        isinstance(contract, OptionContract) and contract.kind == "weekly",
        contract.moved,
        time_zone=contract.time_zone,
    )


def _lines(facts: Iterable[Fact]) -> list[str]:
    return [f"{label}: {text}" for label, text in facts]


def contract_event(contract: Contract, site_url: str | None = None) -> Event:
    """The end of trading."""
    symbol = f" ({contract.symbol})" if contract.symbol else ""
    what = f"{contract.kind} expiry" if isinstance(contract, OptionContract) else "future ends"
    title = f"{contract.product} {what}{symbol}"
    return _event(contract, title, _lines(course.course(contract)), site_url, contract.provisional)


def spot_limit_event(future: FutureContract, site_url: str | None) -> Event | None:
    if not future.spot_limit_from:
        return None
    title = f"{future.product} spot-month limit starts ({future.symbol})"
    facts = sorted(course.course(future), key=lambda fact: fact.label != "Spot-month limit")
    event = _event(future, title, _lines(facts), site_url, future.provisional)
    return event._replace(uid=spot_limit_uid(future.id), start=future.spot_limit_from)


def delivery_event(future: FutureContract) -> Event:
    assert future.delivery
    title = f"{future.product} delivery ({future.symbol})"
    event = _event(future, title, _lines(course.course(future)), None, future.delivery.provisional)
    return event._replace(uid=uid_of(f"{future.id}-delivery"), start=future.delivery.day)
