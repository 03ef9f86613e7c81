"""Reads the rows of some listings into claims about each contract."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache, partial
from pathlib import Path
from typing import Literal, get_args

from fxalmanac.contracts import ids
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import CHICAGO, ONE_DAY
from fxalmanac.errors import AlmanacError, Problems, Warn
from fxalmanac.listings.claims import Claims, Place, RecordSource, UnmatchedName
from fxalmanac.listings.rows import ListingFile, ListingRow, name_in
from fxalmanac.product_files.clauses import Kind
from fxalmanac.reading.found import Found
from fxalmanac.reading.names_in_text import Name
from fxalmanac.reading.records import Record
from fxalmanac.reading.verdicts import ONLY_ITS_FUTURE, Reader
from fxalmanac.symbols.candidates import Candidate
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading, readings
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile, NoTableError, read_each_sheet, read_input
from fxalmanac.text import counted, plain_text, quoted
from fxalmanac.wording.notes import sentences

# Beyond so many, other markets' contracts are counted and no longer named.
MOST_UNMATCHED = 10_000
# Databento's prices may be whole numbers of billionths.
FIXED_POINT = 9
Skip = Literal[
    "nameless",
    "other-market",
    "not-covered",
    "spread",
    "deleted",
    "only-future",
    "not-understood",
    "outside",
]
WHY_SKIPPED: dict[Skip, str] = {
    "nameless": "with no contract's name",
    "other-market": "of other markets",
    "not-covered": "outside our coverage",
    "spread": "of spreads",
    "deleted": "that the vendor has deleted",
    "only-future": "of options that are named only by their future",
    "not-understood": "that may be ours, but that we could not read",
    "outside": "outside any table of contracts",
}
LOOKS_LIKE_A_SYMBOL = re.compile(r"[A-Za-z].*\d")
# The end of a symbol such as EUUG7 P1120 or ./EUUG27P1.12:XCME.
STRIKE_IN_NAME = re.compile(r"(?P<option>.*\d ?)[CP](?P<strike>[\d.]+)(?::XCME)?")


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
        self._directory, self._reader = directory, Reader(directory, as_of)
        self._future_id = lru_cache(maxsize=1024)(directory.future_id)
        # By what a row says apart from its strike, the options that an earlier such row was of.
        self._options_of: dict[tuple[object, ...], list[Claims]] = {}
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
        for record, skip in self._take_each(ListingFile(file, warn)):
            if skip is None:
                covered += 1
                continue
            skipped[skip] += 1
            if skip not in examples:
                examples[skip] = f"first {quoted(name_in(record))}, on line {record.line}"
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

    def _take_each(self, sheet: ListingFile) -> Iterator[tuple[Record, Skip | None]]:
        """Adds each record's claims, or gives the reason to skip it."""
        # In a stream of updates, such as Databento's, only an instrument's last row counts.
        definitions: dict[str, ListingRow] = {}
        may_be_ours = self._reader.may_be_ours
        for record in sheet.records():
            is_ours = may_be_ours(record)
            if record.fault and is_ours:
                sheet.file.problems.add(record.line, record.fault)
            elif record.layout is None:
                if is_ours and any(self._reader.verdict(record)[1:]):
                    yield record, "outside"
            elif not is_ours:
                yield record, self._set_aside(name_in(record))
            elif "update" in record.layout.places:
                row = ListingRow(sheet, record)
                definitions[row.name] = row
            else:
                yield record, self._take(ListingRow(sheet, record))
        yield from ((row.record, self._take(row)) for row in definitions.values())

    def _take(self, row: ListingRow) -> Skip | None:
        if row.is_deleted:
            self.deleted.add(row.name)
        if row.name in self.deleted:
            self.has_deleted_rows = True
            return "deleted"
        with row.sheet.file.reading(row.record.line):
            return self._take_strike_or_row(row)
        return None

    def _take_strike_or_row(self, row: ListingRow) -> Skip | None:
        """A chain has hundreds of rows for one option, so only the first is read in full."""
        in_name = STRIKE_IN_NAME.fullmatch(row.name)
        option, strike = in_name.groups() if in_name else (row.name, None)
        key = (option, bool(strike or row.strike), *row.option_cells)
        if options := self._options_of.get(key):
            for claims in options:
                _take_strike(claims, row, strike)
            return None
        if row.is_spread:
            return "spread"
        forms = (each for each in readings(row.name) if each.kind not in ("product", "month"))
        reading = next(filter(self._directory.knows, forms), None)
        verdict = self._reader.verdict(row.record, Name(row.name, reading) if reading else None)
        found = verdict.found
        if not found:
            return self._why_not_found(row, [reason for _, reason in verdict.unread])
        if len({(name.reading.root, name.reading.month_number) for name in found}) > 1 and not all(
            name.ids & found[0].ids for name in found
        ):
            row = row.without_facts()  # There is no telling which name they are of.
        taken = [claims for name in found for claims in self._take_name(row, name)]
        is_dated = row.cell("last_trade_date") or row.cell("expires_at") or not row.cell("own_date")
        if reading and reading.strike == strike and is_dated:
            self._options_of[key] = taken if all(c.candidate.is_option for c in taken) else []
        # A name of ours that the rules have no place for is a difference to report.
        return None if taken or found[0].product else "not-covered"

    def _why_not_found(self, row: ListingRow, reasons: list[str]) -> Skip:
        if ONLY_ITS_FUTURE in reasons:
            return "only-future"
        if not reasons:
            return self._set_aside(row.name)
        self._note_unmatched(row.name.partition(" ")[0], UnmatchedName(row.name, reasons[0]))
        return "not-understood"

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

    def _take_name(self, row: ListingRow, found: Found) -> list[Claims]:
        name, reading = found.name, found.reading
        ends = [row.moment("last_trade_date", reading.day), row.moment("expires_at"), reading.day]
        covered = [candidate for candidate in found.candidates if not candidate.why_not_covered()]
        if not covered:
            reasons = [reason for each in found.candidates if (reason := each.why_not_covered())]
            problem = found.problem or f"It is too early: {sentences(reasons[:1])}."
            contract = reading._replace(strike=None, right=None)
            self._note_unmatched(contract, UnmatchedName(name, problem, found.product))
            return []
        candidates = _narrowed(covered, row, next(map(_chicago_day, filter(None, ends)), None))
        fits_two_options = sum(candidate.is_option for candidate in candidates) > 1
        if len(candidates) > 1 and not row.is_listed:
            choices = " or ".join(each.id for each in candidates)
            raise ValueError(
                f"{quoted(name)} could be {choices}; give the id of the one to withdraw"
            )
        place = Place(row.sheet.file, row.record.line)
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
        return [self.claims[candidate.id] for candidate in candidates]

    def _note_unmatched(self, key: object, unmatched_name: UnmatchedName) -> None:
        if unmatched_name.product or len(self.unmatched) < MOST_UNMATCHED:
            self.unmatched.setdefault(key, unmatched_name)

    def _take_options_own(
        self, claims: Claims, row: ListingRow, reading: Reading, place: Place
    ) -> None:
        for name in filter(None, (row.cell("underlying"), reading.future)):
            claims.stated["underlying"].setdefault(self._underlying(name, claims.candidate), place)
        _take_strike(claims, row, reading.strike)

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


def _narrowed(candidates: list[Candidate], row: ListingRow, day: date | None) -> list[Candidate]:
    """A listing's day may not be ours, so of an option and a future the nearer is meant."""
    if len(candidates) == 1:
        return candidates
    if row.cell("underlying") or row.cell("kind").lower() in get_args(Kind):
        candidates = [each for each in candidates if each.is_option] or candidates
    existing = [each for each in candidates if not each.schedule.timetable.why_absent(each.place)]
    candidates = existing or candidates
    if day is None:
        return candidates
    nearest = min(abs(candidate.last_day - day) for candidate in candidates)
    return [candidate for candidate in candidates if abs(candidate.last_day - day) == nearest]


def _take_strike(claims: Claims, row: ListingRow, in_name: str | None) -> None:
    """Each strike has its own first day."""
    schedule = claims.candidate.schedule
    if strike := _strike(schedule, row.strike, in_name):
        claims.strikes.add(strike)
    first = row.moment("first_trade_date")
    if isinstance(first, datetime):
        first = schedule.timetable.exchange.open_day_after(cells.session_day(first) - ONE_DAY)
    if first and strike:
        claims.first_strike_day = min(first, claims.first_strike_day or first)
    elif first:
        claims.stated["first day"].setdefault(first, Place(row.sheet.file, row.record.line))


@lru_cache(maxsize=10_000)
def _strike(schedule: Schedule, in_column: str, in_name: str | None) -> str | None:
    """The column's if that is plausible, since a symbol's may be cut short."""
    if not in_column or not (number := cells.parse_price(in_column, "the strike")):
        return in_name
    spec = schedule.spec
    quotes, in_symbol = spec.quotes, Decimal(in_name or 0)
    value = next(filter(quotes.could_be_strike, (number, number.scaleb(-FIXED_POINT))), None)
    if value and quotes.is_plausible(in_symbol) and value != in_symbol:
        raise ValueError(f"the strike is {value:f}, but {in_symbol:f} in the symbol")
    if value:
        return f"{value.normalize():f}"
    if not (in_name or quotes.could_be_strike(number / (spec.symbols.strike_scale or 1))):
        raise ValueError(
            f"{number:f} is not a plausible {spec.id} strike: prices are from {quotes.lowest} to "
            f"{quotes.highest}"
        )
    return in_name or f"{number.normalize():f}"


def _chicago_day(moment: date) -> date:
    return moment.astimezone(CHICAGO).date() if isinstance(moment, datetime) else moment
