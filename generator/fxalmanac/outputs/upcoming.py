"""The home page's next expiries: one row for each instant."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from fxalmanac.edition import AHEAD, Edition
from fxalmanac.model.contracts import OptionContract
from fxalmanac.model.dates import CHICAGO
from fxalmanac.outputs import words


class Row(NamedTuple):
    """`move` is shown at once. `notes` are the rest, each with its products, behind a click."""

    first: OptionContract
    chicago_day: date
    kinds: dict[str, list[OptionContract]]
    move: str
    provisional: list[str]
    notes: dict[str, list[str]]


def upcoming(edition: Edition) -> list[Row]:
    ahead = [g for g in edition.expiring_together if g[0].last_trade_date >= edition.as_of]
    soon = [group for group in ahead if group[0].last_trade_date <= edition.as_of + AHEAD]
    return [_row(group) for group in soon or ahead[:10]]


def _row(options: list[OptionContract]) -> Row:
    # A holiday can bring two days' weeklies together, and then they need telling apart.
    is_mixed = len({o.scheduled_date for o in options if o.kind == "weekly"}) > 1
    kinds = defaultdict(list)
    for option in sorted(options, key=lambda option: option.kind == "weekly"):
        kinds[words.kind(option) if is_mixed else option.kind].append(option)
    # The shortest note is the reason for the move alone; longer ones add a product's own doubts.
    move = min((option.notes for option in options if option.moved), key=len, default="")
    notes = words.notes_by_text(options)
    return Row(
        first=options[0],
        chicago_day=options[0].expires_at.astimezone(CHICAGO).date(),
        kinds=kinds,
        move=move,
        provisional=list(dict.fromkeys(o.product for o in options if o.provisional)),
        notes={note: products for note, products in notes.items() if note != move},
    )
