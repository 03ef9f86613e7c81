"""Phrases about a contract that the terminal, the feeds and the pages have in common."""

from collections import defaultdict
from collections.abc import Iterable

from fxalmanac.model.contracts import Contract, OptionContract
from fxalmanac.model.dates import CHICAGO, spell_instant, spell_time

NOT_ON_FILE = "not on file"


def inferred(text: str, is_inferred: object) -> str:
    return f"{text} (inferred)" if is_inferred else text


def marked(contract: Contract, field: str, text: str) -> str:
    """The text of a field, with the mark that it carries wherever it is shown."""
    return inferred(text, field in contract.inferred)


def kind(contract: Contract) -> str:
    return contract.slot.series.name if isinstance(contract, OptionContract) else "future"


def name(contract: Contract) -> str:
    return contract.symbol or contract.id


def ends(contract: Contract) -> str:
    return _with_chicago(contract, spell_instant(contract.expires_at, contract.time_zone))


def time(contract: Contract) -> str:
    """For a table whose row already has the day."""
    return _with_chicago(contract, spell_time(contract.expires_at, contract.time_zone))


def _with_chicago(contract: Contract, own_clock: str) -> str:
    """The rule's own clock, then Chicago's where that is another."""
    if contract.time_zone != CHICAGO.key:
        own_clock += f" ({spell_instant(contract.expires_at)})"
    return marked(contract, "expires_at", own_clock)


def underlying(option: OptionContract) -> str:
    text = f"{option.underlying.symbol}, the {option.underlying.month.name} future"
    return marked(option, "underlying_month", text)


def notes_by_text(options: Iterable[OptionContract]) -> dict[str, list[str]]:
    """Each distinct note, with the products that carry it."""
    products: dict[str, dict[str, None]] = defaultdict(dict)
    for option in options:
        if option.notes:
            products[option.notes][option.product] = None
    return {note: list(names) for note, names in products.items()}


def marks(contract: Contract) -> list[str]:
    return ["moved"] * contract.moved + ["provisional"] * contract.provisional
