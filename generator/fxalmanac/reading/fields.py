"""What a record says, field by field. A cell means what its column says.

A field that no heading gives is looked for by its shape, among the cells that have no known
heading. Under an unknown heading, only a whole cell that can mean nothing else counts.
"""

import re
from collections.abc import Iterable
from datetime import date
from functools import cached_property, lru_cache
from typing import Literal

from fxalmanac.reading.dates import MONTH_NAME, WRITTEN_DAY, StatedMonth, days_in, month_in
from fxalmanac.reading.records import Record
from fxalmanac.reading.vocabulary import WORDS
from fxalmanac.tables.cells import BLANKS
from fxalmanac.text import normalized, plain_text

RowKind = Literal["future", "option", "share", "other"] | None

TOKEN = r"[A-Z0-9]+"
PIECE = "|".join(
    [
        # A month with a space in it, which is not the start of a day such as JAN 15 2027.
        rf"{MONTH_NAME} '?(?:20)?\d\d\b(?!,? ?(?:20|')\d\d)",
        # The code of 6E-H7.
        rf"(?!{MONTH_NAME}|\d+-)[A-Z0-9]{{2,3}}(?=[-_][A-Z])",
        r'[^\s,;|()"_-][^\s,;|()"]*',
    ]
)
# No share's option has such a strike.
FX_STRIKE = r"[01]?[.,]\d+[1-9]0*"
STRIKE_AND_RIGHT = r"\d[.,]\d+ [CP]\b"
# A future's row may have zero for its strike, or the largest number that its program has.
NO_STRIKE = r"[^1-9]*|\d{18,}|.*[Ee]\+?308"
# Databento's classes. Any other is a spread.
CLASSES: dict[str, RowKind] = {"C": "option", "P": "option", "F": "future"}
RIGHTS = {"C": "call", "CALL": "call", "P": "put", "PUT": "put"}
OF_FUTURES = WORDS.future | WORDS.option_on_future
OF_OPTIONS = WORDS.option | WORDS.option_on_future | WORDS.right
KIND_WORDS = OF_FUTURES | OF_OPTIONS | WORDS.share | WORDS.other | WORDS.filler


@lru_cache(maxsize=10_000)
def tokens_in(cell: str) -> tuple[str, ...]:
    return tuple(re.findall(TOKEN, normalized(cell)))


def pieces_in(cell: str) -> list[str]:
    return re.findall(PIECE, normalized(cell))


def _words_in(cells: Iterable[str]) -> set[str]:
    return {token for cell in cells for token in tokens_in(cell)}


def _with_year(month: str, year: str) -> str:
    if re.fullmatch(r"\d\d?", month):
        return f"{month:0>2}/{year}"
    return f"{month} {year}" if month.isalpha() else month


def kind_of(words: set[str]) -> RowKind:
    """An option's row often says "future" too, so a word for an option counts for more."""
    if words.isdisjoint(OF_FUTURES):
        if words & WORDS.share:
            return "share"
        if words & WORDS.other:
            return "other"
    if words & OF_OPTIONS:
        return "option"
    return "future" if words & WORDS.future else None


class Fields:
    """Each is worked out when first asked for, since most rows are settled by a few."""

    def __init__(self, record: Record) -> None:
        self.record = record
        layout = record.layout
        self.has_headings = layout is not None
        cells = [record.cells[place] for place in layout.unknown] if layout else record.cells
        self.unheaded = list(filter(None, map(plain_text, cells)))
        self.symbols = self.cells("symbol", "id")
        self.descriptions = self.cells("description")

    def cells(self, *fields: str) -> list[str]:
        cells = (cell for field in fields for cell in self.record.cells_of(field))
        return [plain_text(cell) for cell in cells if normalized(cell) not in BLANKS]

    def _has_column(self, *fields: str) -> bool:
        layout = self.record.layout
        return layout is not None and not layout.places.keys().isdisjoint(fields)

    def _unless_headed(self, *fields: str) -> list[str]:
        return [] if self._has_column(*fields) else self.unheaded

    @cached_property
    def naming_cells(self) -> list[str]:
        """Those in which to look for a code, a typo or a description."""
        return [*self.symbols, *self.descriptions, *self._unless_headed("symbol", "description")]

    @cached_property
    def pieces(self) -> list[str]:
        """Of the naming cells, in order."""
        return [piece for cell in self.naming_cells for piece in pieces_in(cell)]

    @cached_property
    def _kind_words(self) -> set[str]:
        if self._has_column("kind"):
            return _words_in(self.cells("kind"))
        cells = [*self.unheaded, *self.symbols]
        if self.has_headings:
            # An unknown column may be of accounts, and "Equity" a name.
            cells = [cell for cell in cells if _words_in([cell]) & (OF_FUTURES | WORDS.right)]
        return _words_in(cell for cell in cells if KIND_WORDS.issuperset(tokens_in(cell)))

    @cached_property
    def kind(self) -> RowKind:
        """What a cell of its own says that the row is of."""
        classes = (CLASSES.get(normalized(cell)) for cell in self.cells("class"))
        return next(classes, None) or kind_of(self._kind_words)

    @cached_property
    def _prose(self) -> list[str]:
        """The cells that describe the contract. One with no figure may be an account's name."""
        if self.has_headings:
            return [*self.symbols, *self.descriptions]
        return [cell for cell in self.unheaded if len(self.unheaded) == 1 or re.search(r"\d", cell)]

    @cached_property
    def _prose_words(self) -> set[str]:
        return _words_in(self._prose)

    @cached_property
    def hint(self) -> RowKind:
        """What the words round a name suggest. That is weaker than a `kind`."""
        if self._prose_words & WORDS.other_exchange:
            return "other"
        return kind_of(self._prose_words)

    @cached_property
    def suggests_another_asset(self) -> bool:
        """Such words may be a fund's name or a sector, so they rule out only loose names."""
        return (self.kind or self.hint) in ("share", "other")

    @cached_property
    def right(self) -> str | None:
        cells = self.cells("right") if self.has_headings else self.unheaded
        # With no heading, a lone C may be for "closing". Beside a strike it is not.
        if not self.has_headings and not any(re.fullmatch(r"\d*[.,]\d+", cell) for cell in cells):
            cells = [cell for cell in cells if len(cell) > 1]
        return next(filter(None, (RIGHTS.get(normalized(cell)) for cell in cells)), None)

    @cached_property
    def strike(self) -> str | None:
        return next(
            (cell for cell in self.cells("strike") if not re.fullmatch(NO_STRIKE, cell)), None
        )

    @cached_property
    def has_option_terms(self) -> bool:
        """Whether it has a strike or a side."""
        if self.right or self.strike:
            return True
        prose = normalized(" | ".join(self._prose))
        is_in_words = self._prose_words & WORDS.right or re.search(STRIKE_AND_RIGHT, prose)
        return bool(is_in_words) and self.kind != "future"

    @cached_property
    def _exchanges(self) -> set[str]:
        cells = [normalized(cell) for cell in self._unless_headed("exchange")]
        return _words_in(self.cells("exchange")) | set(cells)

    @cached_property
    def is_at_our_exchange(self) -> bool:
        return bool((self._exchanges | self._prose_words) & WORDS.our_exchange)

    @cached_property
    def is_at_another_exchange(self) -> bool:
        """CME's name with another's, as in "CME/CBOT", is that of their group."""
        exchanges = self._exchanges
        return bool(exchanges & WORDS.other_exchange) and exchanges.isdisjoint(WORDS.our_exchange)

    @cached_property
    def is_of_futures(self) -> bool:
        """Whether it is sure to be of a future or an option on one, and so not of a share."""
        if self.kind == "future" or self._exchanges & WORDS.our_exchange:
            return True
        words = self._kind_words | self._prose_words
        return bool(words & OF_FUTURES or re.fullmatch(FX_STRIKE, self.strike or ""))

    @cached_property
    def expiry_cells(self) -> list[str]:
        """A month and a year in two columns are made one."""
        months = self.cells("month")
        for year in self.cells("year")[:1]:
            months = [_with_year(month, year) for month in months]
        return [*self.cells("last_trade_date", "expires_at"), *months]

    @cached_property
    def last_days(self) -> tuple[date, ...]:
        """What its expiry may mean. A month's first day is how a spreadsheet keeps that month."""
        months = self.cells("month")
        for cell in self.expiry_cells:
            days = days_in(cell)
            if days and not (cell in months and days[0].day == 1):
                return days
        return ()

    @cached_property
    def month(self) -> StatedMonth | None:
        """The contract's own, by a column of months or of expiries."""
        for cell in self.expiry_cells:
            if month := month_in(cell):
                return month
            if (days := days_in(cell)) and not self.last_days:
                return StatedMonth(cell, days[0].month, str(days[0].year))
        return None

    @cached_property
    def _undeclared(self) -> list[str]:
        """Where a month or a last day may be, in a row with no column that gives one."""
        if self.expiry_cells:
            return []
        return [*self._unless_headed("month", "last_trade_date"), *self.pieces]

    @cached_property
    def loose_months(self) -> list[StatedMonth]:
        return list(dict.fromkeys(filter(None, map(month_in, self._undeclared))))

    @cached_property
    def loose_days(self) -> dict[date, str]:
        """Each with its cell. Any of them may be the day of a trade."""
        cells = (cell for cell in self._undeclared if re.match(WRITTEN_DAY, normalized(cell)))
        return {day: cell for cell in cells for day in days_in(cell)}
