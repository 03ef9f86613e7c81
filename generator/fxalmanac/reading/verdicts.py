"""Gives each record its verdict: these contracts, another market, or not understood.

To miss a position is the worst outcome, and to invent one is the next. So a row that looks like
an FX contract is not understood unless it gives one, and silence needs a reason.
"""

import re
from datetime import date
from typing import NamedTuple

from fxalmanac.dates import full_year
from fxalmanac.reading.codes import CodeFinder
from fxalmanac.reading.dates import believable_days, month_in
from fxalmanac.reading.descriptions import described_contract
from fxalmanac.reading.fields import Fields, RowKind
from fxalmanac.reading.found import Found, LookUp, ends_on_any
from fxalmanac.reading.names_in_text import Name, NameFinder, Unread
from fxalmanac.reading.records import Record
from fxalmanac.reading.roots import KnownRoots
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading
from fxalmanac.text import normalized

ONLY_ITS_FUTURE = (
    "Its row is an option's, but names only a future, so give the option's own symbol."
)
# The words of a row that have a letter in them.
QUICK_TOKEN = re.compile(r"\b\d{0,3}[A-Z][A-Z0-9]*", re.ASCII)
# No other exchange and no share has such a root.
UNMISTAKABLE_ROOT = r"6[A-Z]|\d[A-Z]{2}"
# In every other column, only unmistakable names are looked for.
READ_APART = (
    "reference",
    "symbol",
    "description",
    "id",
    "last_trade_date",
    "underlying",
    "about_underlying",
)


class Verdict(NamedTuple):
    row: Fields
    found: list[Found]
    unread: list[Unread]

    @property
    def is_another_markets(self) -> bool:
        """Or of no market at all, as a title is."""
        return not (self.found or self.unread)


class Reader:
    def __init__(self, directory: Directory, as_of: date) -> None:
        self._as_of = as_of
        self._roots = roots = KnownRoots(directory.roots())
        self._look_up = LookUp(directory, as_of)
        self._names = NameFinder(directory, roots)
        self._codes = CodeFinder(roots, self._look_up)

    def may_be_ours(self, record: Record) -> bool:
        """A quick test, so that the rows of other markets can be set aside unread."""
        text = " ".join(record.cells)
        text = text.upper() if text.isascii() and text.isprintable() else normalized(text)
        return any(map(self._roots.may_be_ours, QUICK_TOKEN.findall(text)))

    def verdict(self, record: Record, own_name: Name | None = None) -> Verdict:
        """`own_name` is for a caller who knows that the row is of a contract, and by which name."""
        row = Fields(record)
        names, unread = ([own_name], []) if own_name else self._whole_names(row)
        kind = _kind(row, names)
        found, unread = self._contracts_in(row, kind, names, unread)
        found = _narrowed(found, row, kind)
        if _lacks_its_option(found, row):
            return self._option_on(next(name for name in found if name.candidates), row, unread)
        return Verdict(row, found, unread)

    def _contracts_in(
        self, row: Fields, kind: RowKind, names: list[Name], unread: list[Unread]
    ) -> tuple[list[Found], list[Unread]]:
        found = [self._look_up(*name, self._near(row, name.reading, names)) for name in names]
        if row.is_at_another_exchange or row.kind == "share":
            return [name for name in found if self._is_unmistakable(name.reading, row)], []
        # Beside a micro's symbol, a description by its currency is the micro's too.
        if unread or row.suggests_another_asset:
            found = [name for name in found if not self._is_by_currency(name.reading)]
        if found or unread:
            return found, unread
        by_code = self._codes.find(row, kind, self._own_day(row))
        if isinstance(by_code, list):
            return by_code, []
        unreadable = by_code or described_contract(row, kind, self._roots)
        return [], [unreadable] if unreadable else []

    def _whole_names(self, row: Fields) -> tuple[list[Name], list[Unread]]:
        """A whole symbol counts wherever it stands, but as an underlying only if it is alone."""
        names: list[Name] = []
        unread: list[Unread] = []

        def names_in(cell: str) -> list[Name]:
            scan = self._names.names_in(cell, row.is_of_futures)
            if cell in row.naming_cells:
                unread.extend(scan.unread)
            return scan.names

        for cell in dict.fromkeys(
            [*row.naming_cells, *row.cells("last_trade_date"), *row.unheaded]
        ):
            names += names_in(cell)
        fields = row.record.layout.places.keys() if row.record.layout else ()
        for cell in row.cells(*(field for field in fields if field not in READ_APART)):
            names += (name for name in names_in(cell) if self._is_unmistakable(name.reading, row))
        if not (names or unread or self._codes.codes_in(row)):
            names = [name for cell in row.cells("underlying") for name in names_in(cell)]
        return list(dict.fromkeys(names)), unread

    def _is_unmistakable(self, reading: Reading, row: Fields) -> bool:
        """Whether no share, forward or other exchange's contract could have such a name."""
        if reading.kind == "id" or re.fullmatch(UNMISTAKABLE_ROOT, reading.root):
            return True
        if row.is_at_another_exchange or self._is_by_currency(reading):
            return False
        return bool(reading.strike) or len(reading.root) > 2 or reading.is_curncy

    def _is_by_currency(self, reading: Reading) -> bool:
        """A forward or a cash flow is described in the same way."""
        is_description = reading.kind in ("day", "currency-future", "future")
        return is_description and reading.root in self._roots.currencies

    def _near(self, row: Fields, reading: Reading, names: list[Name]) -> date:
        """The day from which a year of one digit is counted."""
        if len(reading.year) == 1:
            months = [row.month, *map(month_in, row.pieces)]
            written = [each.year for each in (*months, *(name.reading for name in names)) if each]
            years = [day.year for day in row.last_days]
            years += [full_year(year, 0) for year in written if len(year) > 1]
            if same := [year for year in years if year % 10 == int(reading.year)]:
                return date(same[0], 1, 1)
        return self._own_day(row)

    def _own_day(self, row: Fields) -> date:
        """Its expiry or its trade's. With no headings, a later day than ours could be anything."""
        cells = row.cells("own_date") if row.has_headings else row.loose_days.values()
        days = [day for cell in cells for day in believable_days(cell, self._as_of)]
        if row.has_headings:
            return [*row.last_days, *days, self._as_of][0]
        return min(max(days, default=self._as_of), self._as_of)

    def _option_on(self, future: Found, row: Fields, unread: list[Unread]) -> Verdict:
        """An option's month is not a future's. Only the option's last day can tell which it is."""
        product = future.candidates[0].schedule.spec.id
        if options := self._look_up.options_ending(future.name, product, row.last_days):
            return Verdict(row, options, unread)
        return Verdict(row, [], [*unread, Unread(future.name, ONLY_ITS_FUTURE)])


def _kind(row: Fields, names: list[Name]) -> RowKind:
    """Option, future or None. A row that says both has both, and gets a warning."""
    if row.kind == "future":
        return None if row.has_option_terms else "future"
    if row.kind == "option" or row.has_option_terms or any(name.reading.strike for name in names):
        return "option"
    return row.hint if row.hint in ("option", "future") else None


def _lacks_its_option(found: list[Found], row: Fields) -> bool:
    candidates = [each for name in found for each in name.candidates]
    is_option = row.kind == "option" or (row.has_option_terms and row.kind != "future")
    return is_option and bool(candidates) and not any(each.is_option for each in candidates)


def _narrowed(found: list[Found], row: Fields, kind: RowKind) -> list[Found]:
    """The row tells an option from a future of the same symbol, and from its own underlying."""
    if kind == "option":
        found = _without_underlyings(found)
    if kind:
        found = [name.narrowed(lambda each: each.is_option == (kind == "option")) for name in found]
    if row.last_days:
        found = [name.narrowed(lambda each: ends_on_any(each, row.last_days)) for name in found]
    if row.has_headings:
        sure = {each for name in found if len(name.ids) == 1 for each in name.ids}
        found = [name.narrowed(lambda each: each.id in sure) for name in found]
    return found


def _without_underlyings(found: list[Found]) -> list[Found]:
    """Less any future that is named only as an option's underlying, or by an option's month."""

    def is_named_for_an_option(name: Found) -> bool:
        others = (other for other in found if other.reading != name.reading)
        options = [each for other in others for each in other.candidates if each.is_option]
        if any(option.underlying_id in name.ids for option in options):
            return True
        months = {(option.schedule, option.month) for option in options}
        return bool(name.candidates) and all(
            not each.is_option and (each.schedule, each.month) in months for each in name.candidates
        )

    return [name for name in found if not is_named_for_an_option(name)] or found
