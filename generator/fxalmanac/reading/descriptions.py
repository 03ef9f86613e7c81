"""Tells a contract that is described in words, such as "MAR 27 IMM EURO FX"."""

import re

from fxalmanac.reading.codes import has_another_symbol
from fxalmanac.reading.dates import HAS_A_DATE, MONTH_NAME
from fxalmanac.reading.fields import Fields, RowKind, tokens_in
from fxalmanac.reading.names_in_text import Unread
from fxalmanac.reading.roots import Vocabulary
from fxalmanac.reading.vocabulary import WORDS
from fxalmanac.text import normalized

IN_WORDS = "We read no description in words, so give its symbol."
# A month just before a name or just after it, as in "MAR 27 YEN" or "YEN MAR27".
MONTH_BEFORE = rf"\b{MONTH_NAME} ?(?:\d\d|20\d\d)? $"
MONTH_AFTER = rf"^ {MONTH_NAME}(?![A-Z])"


def described_contract(row: Fields, kind: RowKind, vocabulary: Vocabulary) -> Unread | None:
    """One word, such as "euro", could be about anything, so it needs more to bear it out."""
    is_contract = kind is not None or row.is_at_our_exchange
    has_date = bool(row.expiry_cells) or any(
        re.search(HAS_A_DATE, normalized(cell)) for cell in row.naming_cells
    )
    for cell in row.naming_cells:
        tokens = tokens_in(cell)
        if not WORDS.other.isdisjoint(tokens):
            continue
        text = f" {' '.join(tokens)} "
        for name in vocabulary.names:
            before, found, after = text.partition(f" {name} ")
            if not found:
                continue
            is_beside_a_month = re.search(MONTH_BEFORE, f"{before} ") or re.search(
                MONTH_AFTER, f" {after}"
            )
            if " " in name and (is_contract or has_date or is_beside_a_month):
                return Unread(cell, IN_WORDS)
            is_the_name = cell in row.symbols[:1] or not row.symbols
            is_dated_contract = is_contract and has_date and is_the_name
            if (is_beside_a_month or is_dated_contract) and not has_another_symbol(row):
                return Unread(cell, IN_WORDS)
    return None
