"""Reads the rows of some listings into claims about each contract."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache, partial
from pathlib import Path
from typing import Literal

from fxalmanac.contracts import ids
from fxalmanac.dates import CHICAGO, ONE_DAY
from fxalmanac.errors import AlmanacError, Problems, Warn
from fxalmanac.listings.claims import Claims, Place, RecordSource, UnmatchedName
from fxalmanac.listings.rows import ListingRow, OtherRow, listing_rows
from fxalmanac.product_files.spec import Spec
from fxalmanac.symbols.candidates import Candidate, NoSuchContractError
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading, readings
from fxalmanac.symbols.row_kinds import of_row_kind
from fxalmanac.symbols.scan import Scanner
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile, NoTableError, read_each_sheet, read_input
from fxalmanac.text import counted, plain_text, quoted
from fxalmanac.wording.notes import sentences

# Beyond so many, other markets' contracts are counted and no longer named.
MOST_UNMATCHED = 10_000
# Databento's prices may be whole numbers of billionths.
FIXED_POINT = 9
Skip = Literal["nameless", "other-market", "not-covered", "spread", "deleted", "only-future"]
WHY_SKIPPED: dict[Skip, str] = {
    "nameless": "with no contract's name",
    "other-market": "of other markets",
    "not-covered": "outside our coverage",
    "spread": "of spreads",
    "deleted": "that the vendor has deleted",
    "only-future": "of options that are named only by their future",
}
LOOKS_LIKE_A_SYMBOL = re.compile(r"[A-Za-z].*\d")


class Listing:
    """`deleted` has the vendor's names of instruments that it, or a newer listing, deletes."""

    def __init__(
        self,
        paths: Iterable[Path],
        directory: Directory,
        as_of: date,
        warn: Warn,
        deleted_later: Iterable[str] = (),
    ) -> None:
        self.deleted = set(deleted_later)
        self.has_deleted_rows = False
        self.claims: dict[str, Claims] = {}
        self.unmatched: dict[object, UnmatchedName] = {}
        self.covered_rows: Counter[Path] = Counter()
        self._directory, self._as_of = directory, as_of
        self._scanner = Scanner(directory, as_of)
        self._future_id = lru_cache(maxsize=1024)(directory.future_id)
        self._candidates = lru_cache(maxsize=8192)(self._look_up)
        problems = Problems()
        for path in paths:
            with problems.gathering():
                self.covered_rows[path] = 0
                read_each_sheet(read_input(path), partial(self._read, warn=warn), warn)
        problems.raise_any()

    def require_covered_rows(self) -> None:
        """A file that says nothing of our products would otherwise pass for one that agrees."""
        if idle := [path for path, rows in self.covered_rows.items() if not rows]:
            raise AlmanacError(
                *(f"{path}: names no contract of a product that we cover" for path in idle)
            )

    def _read(self, file: InputFile, warn: Warn) -> None:
        skipped: Counter[Skip] = Counter()
        examples: dict[Skip, str] = {}
        covered = 0
        for row in listing_rows(file, self._scanner.may_have_a_name, warn):
            skip = None
            if isinstance(row, OtherRow):
                skip = self._set_aside(row.name)
            else:
                with file.reading(row.line):
                    skip = self._take(file, row)
            if skip is None:
                covered += 1
                continue
            skipped[skip] += 1
            if skip not in examples:
                examples[skip] = f"first {quoted(row.name)}, on line {row.line}"
        file.problems.raise_any()
        self.covered_rows[file.path] += covered
        if not covered and skipped.keys() <= {"nameless"}:
            raise NoTableError(
                f"{file}: names no contract; expected a column called contract, or a list of names"
            )
        if skipped:
            parts = (
                f"{counted(count, 'row')} {WHY_SKIPPED[skip]} ({examples[skip]})"
                for skip, count in skipped.items()
            )
            warn(f"{file}: skipped {'; '.join(parts)}.")

    def _take(self, file: InputFile, row: ListingRow) -> Skip | None:
        """Adds the row's claims, or gives the reason to skip it."""
        if row.is_spread:
            return "spread"
        if row.is_deleted:
            self.deleted.add(row.name)
        if row.name in self.deleted:
            self.has_deleted_rows = True
            return "deleted"
        forms = (
            reading for reading in readings(row.name) if reading.kind not in ("product", "month")
        )
        if reading := next(filter(self._directory.knows, forms), None):
            return self._take_name(file, row, row.name, reading)
        # The name may be inside a description, or spread over two columns.
        found, _, lacks_its_option = self._scanner.names_in(row.own_cells)
        if lacks_its_option:
            return "only-future"
        if len({(name.reading.root, name.reading.month_number) for name in found}) > 1:
            row = row.without_facts()  # There is no telling which name they are of.
        skips = [self._take_name(file, row, name.name, name.reading) for name in found]
        return skips[0] if skips else self._set_aside(row.name)

    def _set_aside(self, name: str) -> Skip:
        root = name.partition(" ")[0]
        if root in self.unmatched:
            return "other-market"
        if not LOOKS_LIKE_A_SYMBOL.search(name):
            return "nameless"
        if len(self.unmatched) < MOST_UNMATCHED:
            reason = "It is of no product that we cover."
            self.unmatched[root] = UnmatchedName(plain_text(name), reason)
        return "other-market"

    def _take_name(
        self, file: InputFile, row: ListingRow, name: str, reading: Reading
    ) -> Skip | None:
        ends = [row.moment("last_trade_date", reading.day), row.moment("expires_at"), reading.day]
        last_day = next((_chicago_day(each) for each in ends if each), None)
        # A one-digit year is that of the day in the row, however long ago that was.
        near = last_day or row.moment("as_of_date") or self._as_of
        # All the strikes of an option share one look-up. That there is a strike still matters.
        contract = reading._replace(strike="0" if reading.strike else None, right=None)
        found = self._candidates(
            contract, self._as_of if reading.kind == "front" else date(near.year, 1, 1)
        )
        if isinstance(found, UnmatchedName):
            self._note_unmatched(contract, found._replace(name=name))
            # A name of ours that the rules have no place for is a difference to report.
            return None if found.product else "not-covered"
        candidates = self._narrowed(found, row, last_day)
        fits_two_options = sum(candidate.is_option for candidate in candidates) > 1
        if len(candidates) > 1 and not row.is_listed:
            choices = " or ".join(each.id for each in candidates)
            raise ValueError(
                f"{quoted(name)} could be {choices}; give the id of the one to withdraw"
            )
        place = Place(file, row.line)
        for candidate in candidates:
            if candidate.id not in self.claims:
                self.claims[candidate.id] = Claims(name, candidate, place)
            claims = self.claims[candidate.id]
            if not fits_two_options:
                claims.certain = True
            claims.stated["listed"].setdefault(row.is_listed, place)
            claims.record_sources.add(
                RecordSource(row.cell("source"), not row.cell("seen_in"), any(ends))
            )
            for end in filter(None, ends):
                claims.stated["last day"].setdefault(end, place)
            if candidate.is_option:
                self._take_options_own(claims, row, reading, place)
            elif delivery := row.moment("delivery_date"):
                claims.stated["delivery"].setdefault(_chicago_day(delivery), place)
        return None

    def _note_unmatched(self, key: object, unmatched_name: UnmatchedName) -> None:
        if unmatched_name.product or len(self.unmatched) < MOST_UNMATCHED:
            self.unmatched.setdefault(key, unmatched_name)

    def _look_up(self, reading: Reading, near: date) -> list[Candidate] | UnmatchedName:
        try:
            candidates = list(self._directory.candidates_for("such option", reading, near))
        except NoSuchContractError as error:
            return UnmatchedName("", str(error), error.product)
        except AlmanacError as error:
            return UnmatchedName("", str(error))
        if not candidates:
            return UnmatchedName("", "It has a strike, but the code of a future.")
        covered = [candidate for candidate in candidates if not candidate.why_not_covered()]
        reasons = [reason for each in candidates if (reason := each.why_not_covered())]
        return covered or UnmatchedName("", f"It is too early: {sentences(reasons[:1])}.")

    def _narrowed(
        self, candidates: list[Candidate], row: ListingRow, day: date | None
    ) -> list[Candidate]:
        """One symbol may be an option's and a future's. The rest of the row can tell which."""
        if len(candidates) == 1:
            return candidates
        kind = row.kind
        if kind != "future" and (row.cell("underlying") or row.has_strike):
            kind = "option"
        candidates = of_row_kind(candidates, kind) or candidates
        existing = [
            each for each in candidates if not each.schedule.timetable.why_absent(each.place)
        ]
        candidates = existing or candidates
        if day is None:
            return candidates
        nearest = min(abs(candidate.last_day - day) for candidate in candidates)
        return [candidate for candidate in candidates if abs(candidate.last_day - day) == nearest]

    def _take_options_own(
        self, claims: Claims, row: ListingRow, reading: Reading, place: Place
    ) -> None:
        schedule = claims.candidate.schedule
        for name in filter(None, (row.cell("underlying"), reading.future)):
            claims.stated["underlying"].setdefault(self._underlying(name, claims.candidate), place)
        if strike := _strike(row, reading, schedule.spec):
            claims.strikes.add(strike)
        first = row.moment("first_trade_date")
        if isinstance(first, datetime):
            first = schedule.timetable.exchange.open_day_after(cells.session_day(first) - ONE_DAY)
        if first and strike:
            claims.first_strike_day = min(first, claims.first_strike_day or first)
        elif first:
            claims.stated["first day"].setdefault(first, place)

    def _underlying(self, name: str, option: Candidate) -> str:
        """The id of a future that is given by its name or its month."""
        day = option.last_day
        try:
            return self._future_id(name, day) or ids.id_of(
                option.schedule.spec.id, cells.parse_month(name, day.year)
            )
        except ValueError:
            raise ValueError(
                f"the underlying {quoted(name)} is no future or month that we know"
            ) from None


def _strike(row: ListingRow, reading: Reading, spec: Spec) -> str | None:
    """The column's if that is plausible, since a symbol's may be cut short."""
    if not row.has_strike or not (number := cells.parse_price(row.cell("strike"), "the strike")):
        return reading.strike
    quotes, in_symbol = spec.quotes, Decimal(reading.strike or 0)
    value = next(filter(quotes.could_be_strike, (number, number.scaleb(-FIXED_POINT))), None)
    if value and quotes.is_plausible(in_symbol) and value != in_symbol:
        raise ValueError(f"the strike is {value:f}, but {in_symbol:f} in the symbol")
    if value:
        return f"{value.normalize():f}"
    if not (reading.strike or quotes.could_be_strike(number / (spec.symbols.strike_scale or 1))):
        raise ValueError(
            f"{number:f} is not a plausible {spec.id} strike: prices are from {quotes.lowest} to "
            f"{quotes.highest}"
        )
    return reading.strike or f"{number.normalize():f}"


def _chicago_day(moment: date) -> date:
    return moment.astimezone(CHICAGO).date() if isinstance(moment, datetime) else moment
