"""Finds the names that stand whole in one cell, among any other words."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fxalmanac.dates import MONTH_LETTERS
from fxalmanac.reading.dates import MONTH_NAME
from fxalmanac.reading.fields import tokens_in
from fxalmanac.reading.roots import MAY_BE_A_TICKER, WELL_FORMED, KnownRoots
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading, readings
from fxalmanac.text import normalized, plain_text

# tastytrade's description has five words, which is the most of any form.
MOST_WORDS = 5
PUNCTUATION = "\\()[]{}'\u2018\u2019\u201c\u201d:*`?"
# A comma may be a decimal one, and an equals sign a part of Yahoo's 6E=F.
WORD = r'(?:(?:^|\b)(?:\d+|[A-Z0-9]*[CP]\d),\d+|=F\b|[^ ,;|"<>=])+'
BETWEEN_LEGS = r"[-/:+&]"
# A later leg may leave out its root.
LEG = rf"(?P<root>[A-Z0-9]*?)[{MONTH_LETTERS}]\d\d?(?:[CP][\d.]+)?"
# The root and the first month of 6C MAR27 - JUN27.
NAMED_LEGS = rf"\b(\d[A-Z]) ({MONTH_NAME} ?\d\d) ?[-/] ?(?={MONTH_NAME} ?\d\d)"
# A longer word, such as an order's id, is no typo.
LONGEST_SYMBOL = 24
MISTYPED = "It may be a mistyped symbol."
ONE_LETTER = "A code of one letter may be another exchange's, so give the Globex symbol."


class Name(NamedTuple):
    """As the row has it."""

    text: str
    reading: Reading


class Unread(NamedTuple):
    """Words that look like an FX contract, and the reason why they give none."""

    words: str
    reason: str


class NamesInCell(NamedTuple):
    names: list[Name]
    unread: list[Unread]


class NameFinder:
    def __init__(self, directory: Directory, roots: KnownRoots) -> None:
        self._directory, self._roots = directory, roots
        self.names_in = lru_cache(maxsize=20_000)(self._names_in)

    def _names_in(self, cell: str, is_of_futures: bool) -> NamesInCell:
        found, words, place = NamesInCell([], []), list(_words_of(cell)), 0
        while place < len(words):
            word, name = words[place], None
            if any(map(self._roots.may_be_ours, tokens_in(word))):
                name = self._name_starting(words[place : place + MOST_WORDS], is_of_futures)
                if name and len(name.reading.root) > 1:
                    found.names.append(name)
                elif name and is_of_futures:
                    found.unread.append(Unread(name.text, ONE_LETTER))
                elif (
                    not name and len(word) <= LONGEST_SYMBOL and (reason := self._why_unread(word))
                ):
                    found.unread.append(Unread(word, reason))
            place += len(name.text.split()) if name else 1
        if len(found.unread) == 1 and not found.names and len(words) <= MOST_WORDS:
            return NamesInCell([], [found.unread[0]._replace(words=cell)])
        return found

    def _name_starting(self, words: list[str], is_of_futures: bool) -> Name | None:
        """The longest name that starts at the first word."""
        for count in range(len(words), 0, -1):
            text = " ".join(words[:count])
            for reading in readings(text):
                is_credible = _is_credible(reading, words[:count], is_of_futures)
                if is_credible and self._directory.knows(reading):
                    return Name(text, reading)
        return None

    def _why_unread(self, word: str) -> str | None:
        left_out = self._roots.left_out
        for token in tokens_in(word):
            symbol = re.fullmatch(WELL_FORMED, token)
            if symbol and symbol["root"] in left_out:
                return f"It {left_out[symbol['root']]}"
            is_ours = symbol and len(symbol["root"]) > 1 and symbol["root"] in self._roots.codes
            if is_ours or self._roots.is_mistyped(token):
                return MISTYPED
        return None


def _words_of(cell: str) -> Iterator[str]:
    """Each leg of a spread is a word of its own."""
    for found in re.findall(
        WORD, re.sub(NAMED_LEGS, r"\1 \2 \1 ", plain_text(cell), flags=re.IGNORECASE)
    ):
        word = found.rstrip(".").strip(PUNCTUATION)
        pieces = re.split(BETWEEN_LEGS, normalized(word))
        legs = [leg for piece in pieces if (leg := re.fullmatch(LEG, piece.lstrip(".@")))]
        others = [piece for piece in pieces if piece not in ("", ".", "XCME")]
        if 1 < len(legs) == len(others) and legs[0]["root"]:
            yield from (leg[0] if leg["root"] else legs[0]["root"] + leg[0] for leg in legs)
        elif word:
            yield word


def _is_credible(reading: Reading, words: list[str], is_of_futures: bool) -> bool:
    """Whether a reading is sure enough to be believed in the middle of other text."""
    if reading.kind in ("product", "month") or not (reading.year or reading.kind == "front"):
        return False
    first_word = normalized(words[0])
    if reading.day and reading.future:
        return reading.future in first_word
    # One form takes whatever stands before its last slash, and that may be another name.
    if reading.root not in first_word or any("/" in word for word in words[1:]):
        return False
    return is_of_futures or not re.fullmatch(MAY_BE_A_TICKER, first_word)
