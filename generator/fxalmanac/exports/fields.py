"""The answers. Each is flat and immutable, and its fields are the columns of the data files."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Literal, overload

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.notes import NoteKind
from fxalmanac.product_files.clauses import Kind
from fxalmanac.wording.notes import sentences


@dataclass(frozen=True, slots=True, kw_only=True)
class Option:
    """One option expiry.

    Dates are on the clock of `time_zone`, and `expires_at` is in UTC. `inferred` names, with
    spaces between them, the fields that rest on reasoning and not on a stated fact, and `amended`
    those that no longer follow the chapter. `cautions` are doubts that leave the date firm.
    """

    id: str
    product: str
    contract_month: str
    symbol: str | None
    kind: Kind
    first_trade_date: date | None
    scheduled_date: date
    last_trade_date: date
    expires_at: datetime
    underlying_month: str
    underlying_symbol: str
    underlying_last_trade_date: date
    exercise_style: Literal["american", "european"]
    provisional: bool
    notes: str
    rule: str | None
    moved: bool
    time_zone: str
    inferred: str
    amended: str = ""
    cautions: str = ""
    listed_in: str | None = None
    underlying_delivery_date: date | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Future:
    """One underlying future. The fields that it shares with `Option` mean the same.

    `delivery_date` is None where it settles in cash, and `delivery_notes` says why that day moved
    or is in doubt.
    """

    id: str
    product: str
    contract_month: str
    symbol: str
    last_trade_date: date
    expires_at: datetime
    spot_limit_from: date | None
    provisional: bool
    notes: str
    moved: bool
    time_zone: str
    inferred: str
    has_spot_limit: bool | None = None
    cautions: str = ""
    listed_in: str | None = None
    delivery_date: date | None = None
    delivery_notes: str = ""


# The field that each subject of a contract's notes is about.
FIELDS = {
    "first day": "first_trade_date",
    "day": "last_trade_date",
    "time": "expires_at",
    "underlying": "underlying_month",
    "exercise style": "exercise_style",
    "spot limit": "spot_limit_from",
}


def _field_names(contract: Contract, kind: NoteKind) -> str:
    return " ".join(FIELDS[subject] for subject in contract.subjects(kind))


@overload
def flatten(contract: OptionContract) -> Option: ...
@overload
def flatten(contract: FutureContract) -> Future: ...
@overload
def flatten(contract: Contract) -> Option | Future: ...
def flatten(contract: Contract) -> Option | Future:
    shared: dict[str, Any] = {
        "id": contract.id,
        "product": contract.product,
        "contract_month": str(contract.month),
        "symbol": contract.symbol,
        "last_trade_date": contract.last_trade_date,
        "expires_at": contract.expires_at,
        "provisional": contract.provisional,
        "notes": sentences(contract.remarks),
        "moved": contract.moved,
        "time_zone": contract.time_zone,
        "inferred": _field_names(contract, "inferred"),
        "listed_in": contract.listed_in,
        "cautions": sentences(contract.cautions),
    }
    if isinstance(contract, FutureContract):
        return Future(
            **shared,
            spot_limit_from=contract.spot_limit_from,
            has_spot_limit=contract.levels.has_limit,
            delivery_date=contract.delivery.day if contract.delivery else None,
            delivery_notes=sentences(contract.delivery.notes if contract.delivery else ()),
        )
    assert isinstance(contract, OptionContract)
    delivery = contract.underlying.delivery
    return Option(
        **shared,
        kind=contract.kind,
        first_trade_date=contract.first_trade_date,
        scheduled_date=contract.scheduled_date,
        underlying_month=str(contract.underlying.month),
        underlying_symbol=contract.underlying.symbol,
        underlying_last_trade_date=contract.underlying.last_trade_date,
        exercise_style=contract.exercise_style,
        rule=contract.rule,
        amended=_field_names(contract, "amended"),
        underlying_delivery_date=delivery.day if delivery else None,
    )
