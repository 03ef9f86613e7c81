"""Tells a contract that is described in words, such as "MAR 27 IMM EURO FX"."""

import re

from fxalmanac.reading.codes import has_another_symbol
from fxalmanac.reading.dates import HAS_A_DATE, MONTH_NAME
from fxalmanac.reading.fields import Fields, RowKind, kind_of, tokens_in
from fxalmanac.reading.names_in_text import Unread
from fxalmanac.reading.roots import KnownRoots
from fxalmanac.reading.vocabulary import WORDS
from fxalmanac.text import normalized

IN_WORDS = "We read no description in words, so give its symbol."
# A month just before a name or just after it, as in "MAR 27 YEN" or "YEN MAR27".
MONTH_BEFORE = rf"\b{MONTH_NAME} ?(?:\d\d|20\d\d)? $"
MONTH_AFTER = rf"^ {MONTH_NAME}(?![A-Z])"


def described_contract(row: Fields, kind: RowKind, roots: KnownRoots) -> Unread | None:
    if row.kind == "other":
        return None
    for cell in row.naming_cells:
        text = f" {' '.join(tokens_in(cell))} "
        names = (name for name in roots.names if f" {name} " in text)
        if any(_is_borne_out(name, cell, row, kind) for name in names):
            return Unread(cell, IN_WORDS)
    return None


def _is_borne_out(name: str, cell: str, row: Fields, kind: RowKind) -> bool:
    """One word, such as "euro", could be about anything, so it needs more than two do."""
    tokens = tokens_in(cell)
    before, _, after = f" {' '.join(tokens)} ".partition(f" {name} ")
    is_beside_a_month = re.search(MONTH_BEFORE, f"{before} ") or re.search(MONTH_AFTER, f" {after}")
    if " " in name:
        has_sign = is_beside_a_month or kind or row.is_at_our_exchange or row.expiry_cells
        return bool(has_sign) and kind_of(set(tokens)) not in ("share", "other")
    if not WORDS.other.isdisjoint(tokens) or has_another_symbol(row):
        return False
    has_date = row.expiry_cells or any(
        re.search(HAS_A_DATE, normalized(each)) for each in row.naming_cells
    )
    is_the_name = cell in row.symbols[:1] or not row.symbols
    return bool(is_beside_a_month or (kind and has_date and is_the_name))
