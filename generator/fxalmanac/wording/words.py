"""Phrases about a contract that the terminal, the feeds and the pages have in common."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import TypeVar

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.dates import CHICAGO, spell, spell_instant, spell_time
from fxalmanac.text import counted

NOT_ON_FILE = "not on file"

C = TypeVar("C", bound=Contract)


def inferred(text: str, is_inferred: bool) -> str:
    return f"{text} (inferred)" if is_inferred else text


def marked(contract: Contract, subject: str, text: str) -> str:
    """The text of a fact, with its provenance, for a reader who has asked for that."""
    text = inferred(text, subject in contract.subjects("inferred"))
    return f"{text} (as amended)" if subject in contract.subjects("amended") else text


def rule(option: OptionContract) -> str:
    """For an option with a rule number. It no longer gives a day or time that was amended."""
    amended = ", as amended" if {"day", "time"} & set(option.subjects("amended")) else ""
    return f"{option.rule}{amended}"


def spot_limit(future: FutureContract, day: Callable[[date], str] = spell) -> str:
    if future.spot_limit_from:
        return day(future.spot_limit_from)
    return "no limit" if future.levels.has_limit is False else NOT_ON_FILE


def kind(contract: Contract) -> str:
    return contract.slot.series.name if isinstance(contract, OptionContract) else "future"


def name(contract: Contract) -> str:
    return contract.symbol or contract.id


def time(contract: Contract) -> str:
    """For a table whose row has the day: the rule's own clock, then Chicago's if that differs."""
    own_clock = spell_time(contract.expires_at, contract.time_zone)
    if contract.time_zone == CHICAGO.key:
        return own_clock
    return f"{own_clock} ({spell_instant(contract.expires_at)})"


def by_text(contracts: Iterable[C], texts: Callable[[C], Iterable[str]]) -> dict[str, list[str]]:
    """Each distinct text, with the products that carry it."""
    products: dict[str, dict[str, None]] = defaultdict(dict)
    for contract in contracts:
        for text in filter(None, texts(contract)):
            products[text][contract.product] = None
    return {text: list(names) for text, names in products.items()}


def marks(contract: Contract) -> list[str]:
    applies = {
        "moved": contract.moved,
        "provisional": contract.provisional,
        "confirmed": contract.listed_in is not None,
    }
    return [mark for mark in applies if applies[mark]]


def counts(**by_noun: int) -> str:
    return " and ".join(counted(count, noun) for noun, count in by_noun.items() if count)


def joined(items: Sequence[str], conjunction: str = "and") -> str:
    """A, B and C."""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"
