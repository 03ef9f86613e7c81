"""What is coming for the contracts that some statements name."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.errors import AlmanacError, Problems
from fxalmanac.market import Market
from fxalmanac.statements.rows import statement_rows
from fxalmanac.symbols.candidates import existing
from fxalmanac.symbols.in_cells import FoundName
from fxalmanac.symbols.scan import Scanner
from fxalmanac.tables.files import InputFile
from fxalmanac.text import normalized, quoted

MOST_NAMES = 100_000
MOST_UNREAD_NAMED = 20
ONLY_ITS_FUTURE = "Its row names only a future, so give the option's own symbol."

EventKind = Literal["option-ends", "future-ends", "delivery"]


@dataclass
class AgendaItem:
    """One event. `names` are the statements' own that lead to it, in order."""

    day: date
    kind: EventKind
    contract: Contract
    names: dict[str, None] = field(default_factory=dict)


class Agenda(NamedTuple):
    """Of the contracts that were `named`, so many had already `ended`."""

    items: list[AgendaItem]
    named: int
    ended: int


def agenda_of(market: Market, files: Iterable[InputFile], last: date = date.max) -> Agenda:
    contracts: dict[Contract, dict[str, None]] = defaultdict(dict)
    problems = Problems()
    for file in files:
        with problems.gathering():
            for name, contract in _positions(market, file):
                contracts[contract][name] = None
    problems.raise_any()

    items: dict[tuple[EventKind, str], AgendaItem] = {}
    for contract, names in contracts.items():
        for item in _course(contract, market.as_of):
            items.setdefault((item.kind, item.contract.id), item).names.update(names)
    in_order = sorted(
        (item for item in items.values() if item.day <= last),
        key=lambda item: (
            item.day,
            item.kind == "delivery",
            item.contract.expires_at,
            item.contract.id,
        ),
    )
    ended = sum(contract.last_trade_date < market.as_of for contract in contracts)
    return Agenda(in_order, len(contracts), ended)


def _course(contract: Contract, as_of: date) -> Iterator[AgendaItem]:
    """An option leads to its future only while it trades. An ended future may yet deliver."""
    future = contract
    if isinstance(contract, OptionContract):
        if contract.last_trade_date < as_of:
            return
        yield AgendaItem(contract.last_trade_date, "option-ends", contract)
        future = contract.underlying
    assert isinstance(future, FutureContract)
    if future.last_trade_date >= as_of:
        yield AgendaItem(future.last_trade_date, "future-ends", future)
    if future.delivery and future.delivery.day >= as_of:
        yield AgendaItem(future.delivery.day, "delivery", future)


def _positions(market: Market, file: InputFile) -> list[tuple[str, Contract]]:
    """Each name with its contracts. What looks like ours and is not gets a warning."""
    found, unread = _scan(market, file)
    positions = []
    for name in found:
        try:
            positions += [(name.name, contract) for contract in _contracts(market, name)]
        except AlmanacError as error:
            unread[name.name] = str(error)
    # A bare code, such as the heading of a group of positions, has been read if they have.
    products = {contract.product for _, contract in positions}
    remarks = [
        f"{file}: could not read {quoted(word)}. {why}".strip()
        for word, why in unread.items()
        if products.isdisjoint(market.inputs.names.products.get(normalized(word).lstrip("./"), ()))
    ]
    for remark in remarks[:MOST_UNREAD_NAMED]:
        market.warn(remark)
    if len(remarks) > MOST_UNREAD_NAMED:
        market.warn(f"{file}: could not read {len(remarks) - MOST_UNREAD_NAMED:,} more names.")
    if not positions:
        raise AlmanacError(f"{file}: names no FX option or future that we cover.")
    return positions


def _scan(market: Market, file: InputFile) -> tuple[list[FoundName], dict[str, str]]:
    """Each different name, and each word that could not be read with any reason that we know."""
    scanner = Scanner(market.directory, market.as_of)
    found: dict[tuple[str, ...], FoundName] = {}
    unread: dict[str, str] = {}
    for cells in (row for sheet in file.sheets(market.warn) for row in statement_rows(sheet)):
        names = scanner.names_in(cells)
        for name in names.found:
            found.setdefault((name.name, *(each.id for each in name.candidates)), name)
        if names.lacks_its_option:
            unread[f"option on {names.found[0].name}"] = ONLY_ITS_FUTURE
        for word in names.unread:
            if word not in unread:
                unread[word] = market.directory.why_left_out(word) or ""
        if len(found) + len(unread) > MOST_NAMES:
            raise AlmanacError(f"{file}: has too many names: the limit is {MOST_NAMES:,}")
    return list(found.values()), unread


def _contracts(market: Market, name: FoundName) -> list[Contract]:
    if not name.candidates:
        raise AlmanacError(name.problem)
    contracts = existing(name.name, name.candidates)
    market.warn_of_disagreements(name.name, name.reading, contracts)
    return contracts
