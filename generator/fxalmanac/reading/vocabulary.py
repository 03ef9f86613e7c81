"""The headings and words that mean something in a statement. They are data."""

from functools import lru_cache
from pathlib import Path

import msgspec
import tomli
from msgspec import Struct

from fxalmanac.tables.headers import heading

VOCABULARY_FILE = Path(__file__).parents[1] / "data" / "vocabulary.toml"


class Words(Struct, frozen=True, forbid_unknown_fields=True):
    future: frozenset[str]
    option_on_future: frozenset[str]
    option: frozenset[str]
    right: frozenset[str]
    share: frozenset[str]
    other: frozenset[str]
    filler: frozenset[str]
    our_exchange: frozenset[str]
    other_exchange: frozenset[str]
    fx_futures: frozenset[str]
    other_roots: frozenset[str]


VOCABULARY = tomli.loads(VOCABULARY_FILE.read_text(encoding="utf-8"))
WORDS = msgspec.convert(VOCABULARY["words"], Words)
# Each heading with its field and its rank there.
HEADINGS: dict[str, tuple[str, int]] = {
    spelling: (field, rank)
    for field, spellings in VOCABULARY["headings"].items()
    for rank, spelling in enumerate(spellings)
}
# "UNDERLYING*" must be tried before "*SYMBOL".
STARTS = [spelling[:-1] for spelling in HEADINGS if spelling.endswith("*")]
ENDINGS = [spelling[1:] for spelling in HEADINGS if spelling.startswith("*")]


@lru_cache(maxsize=4096)
def meaning_of(cell: str) -> tuple[str, int] | None:
    """The field that a heading stands for, and how far down that field's headings it is."""
    name = heading(cell)
    spellings = [
        name,
        *(f"{start}*" for start in STARTS if name.startswith(start)),
        *(f"*{ending}" for ending in ENDINGS if name.endswith(ending)),
    ]
    return next((HEADINGS[spelling] for spelling in spellings if spelling in HEADINGS), None)


def is_about_underlying(name: str) -> bool:
    """Whether an element or an object of this name describes the underlying of its parent."""
    field, _ = meaning_of(name) or ("", 0)
    return field in ("underlying", "about_underlying")
