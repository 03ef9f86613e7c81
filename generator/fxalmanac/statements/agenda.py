"""What is coming for the contracts that some statements name."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.errors import AlmanacError, Problems
from fxalmanac.market import Market
from fxalmanac.reading.verdicts import Reader
from fxalmanac.statements.positions import Positions, RowCount
from fxalmanac.tables.files import InputFile

EventKind = Literal["option-ends", "future-ends", "delivery"]


@dataclass
class AgendaItem:
    """One event. `names` are the statements' own that lead to it, in order."""

    day: date
    kind: EventKind
    contract: Contract
    names: dict[str, None] = field(default_factory=dict)


class Agenda(NamedTuple):
    """Of the contracts that were `named`, so many had already `ended`.

    So many events are `later` than the last day that was asked for.
    """

    items: list[AgendaItem]
    named: int
    ended: int
    rows: RowCount
    later: int


def agenda_of(market: Market, files: Iterable[InputFile], last: date = date.max) -> Agenda:
    contracts: dict[Contract, dict[str, None]] = defaultdict(dict)
    reader, problems = Reader(market.directory, market.as_of), Problems()
    rows: RowCount = Counter()
    without_any = []
    for file in files:
        with problems.gathering():
            positions = Positions(market, reader, file)
            rows += positions.rows
            for name, contract in positions.named:
                contracts[contract][name] = None
            if not positions.named:
                without_any.append(f"{file}: names no FX option or future that we cover.")
    problems.raise_any()
    if not contracts:
        raise AlmanacError(*without_any)
    for remark in without_any:
        market.warn(remark)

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
    return Agenda(in_order, len(contracts), ended, rows, len(items) - len(in_order))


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
