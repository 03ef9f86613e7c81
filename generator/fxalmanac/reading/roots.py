"""What the first letters of a word say: that it is ours, nearly ours, or another market's."""

import re
from functools import lru_cache

from fxalmanac.dates import MONTH_LETTERS
from fxalmanac.reading.dates import MONTH_NAME, month_in
from fxalmanac.reading.vocabulary import WORDS
from fxalmanac.symbols.directory import Roots

LONGEST_ROOT = 12
# What can follow a root in one run of letters and figures:
# nothing; a month's letter; the 1 of "6E1!"; the month of "6E03-27"; or a named month.
AFTER_ROOT = rf"$|[{MONTH_LETTERS}](?:\d|$)|(?:1|0[1-9]|1[0-2])$|\d{{0,2}}{MONTH_NAME}"
WELL_FORMED = rf"(?P<root>[A-Z0-9]{{1,5}}?)[{MONTH_LETTERS}](?:\d\d?|20\d\d)"
# What follows a root in a symbol that has a slip in its month or year. The shorter the root, the
# more it could be the start of another word.
SLIP_AFTER_SHORT_ROOT = rf"\d\d?[{MONTH_LETTERS}]|[{MONTH_LETTERS}]\d.*"
SLIP_AFTER_ROOT = rf"{SLIP_AFTER_SHORT_ROOT}|[{MONTH_LETTERS}][OI]?|[A-Z]{{1,2}}\d{{1,3}}|\d\d?"
# Only CME's FX futures have such roots.
FX_FUTURES_ROOT = r"6[A-Z]"
STRIKE = r"[CP]\d+"
MAY_BE_A_TICKER = r"[A-Z]{1,2}"


class KnownRoots:
    """The roots and names of some products, and those of the FX contracts that we leave out."""

    def __init__(self, roots: Roots) -> None:
        self.currencies = {name for name in roots.products["day"] if name.isalpha()}
        self.codes = {*roots.options, *filter(str.isalnum, roots.futures)}
        self.left_out = {root: why for root, why in roots.left_out.items() if len(root) <= 3}
        self.all = {*self.codes, *self.currencies, *self.left_out}
        self.futures = roots.futures
        self.globex_codes = roots.globex_codes
        marked = {root.removesuffix(" CURNCY").lstrip("@") for root in roots.futures}
        self._starts = self.all | marked
        names = {re.sub("[^A-Z]+", " ", name) for name in roots.products["month"]}
        self.names = (names | WORDS.fx_futures) - self.currencies
        self._name_words = {max(name.split(), key=len) for name in self.names if name.strip()}
        self.may_be_ours = lru_cache(maxsize=100_000)(self._may_be_ours)

    def _may_be_ours(self, token: str) -> bool:
        """A quick test, so that the rows of other markets can be set aside unread."""
        return (
            token in self._name_words
            or any(re.match(AFTER_ROOT, rest) for _, rest in self._splits(token, self._starts))
            or self.is_mistyped(token)
        )

    def _splits(self, word: str, roots: set[str]) -> list[tuple[str, str]]:
        lengths = range(1, min(len(word), LONGEST_ROOT) + 1)
        return [(word[:length], word[length:]) for length in lengths if word[:length] in roots]

    def is_mistyped(self, word: str) -> bool:
        """Whether a word that is no name of ours looks like a slip of the keys for one."""
        symbol = re.fullmatch(WELL_FORMED, word)
        is_part = word in self.all or month_in(word) or re.fullmatch(STRIKE, word)
        if is_part or (symbol and symbol["root"] in WORDS.other_roots):
            return False
        if symbol and (symbol["root"] in self.currencies or self._is_near_a_code(symbol["root"])):
            return True
        if re.fullmatch(rf"{FX_FUTURES_ROOT}[A-Z0-9]{{1,4}}", word) and (
            symbol or word[:2] in self.all
        ):
            return True
        for root, rest in self._splits(word, self.codes):
            is_short = re.fullmatch(MAY_BE_A_TICKER, root)
            if symbol and len(root) < 3:
                continue
            slip = SLIP_AFTER_SHORT_ROOT if is_short else SLIP_AFTER_ROOT
            if len(root) > 1 and re.fullmatch(slip, rest):
                return True
        return False

    def _is_near_a_code(self, root: str) -> bool:
        if root in self.all:
            return False
        # A weekly's code is too like other markets' for any slip but these two to tell.
        swaps = {
            root[:at] + root[at + 1] + root[at] + root[at + 2 :] for at in range(len(root) - 1)
        }
        if len(root) > 2 and not self.codes.isdisjoint({*swaps, root.replace("0", "O")}):
            return True
        return any(_is_one_key_apart(root, code) for code in self.globex_codes)


def _is_one_key_apart(typed: str, code: str) -> bool:
    """One too many, one too few, or one wrong, though not a letter for a code's first figure."""

    def with_one_dropped(word: str) -> list[str]:
        return [word[:at] + word[at + 1 :] for at in range(len(word))]

    if len(typed) != len(code):
        return code in with_one_dropped(typed) or typed in with_one_dropped(code)
    is_one_wrong = sum(one != other for one, other in zip(typed, code, strict=True)) == 1
    return is_one_wrong and typed[0].isdigit() == code[0].isdigit()
