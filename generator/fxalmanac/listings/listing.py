"""Reads the rows of some listings into claims about each contract."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from functools import lru_cache, partial
from pathlib import Path
from typing import Literal

from fxalmanac.errors import AlmanacError, Problems, Warn
from fxalmanac.listings.claims import Claims, UnmatchedName
from fxalmanac.listings.rows import ListingFile, ListingRow, name_in
from fxalmanac.listings.stated import meant_among, take_facts, take_strike
from fxalmanac.reading.found import Found
from fxalmanac.reading.names_in_text import Name
from fxalmanac.reading.records import Record
from fxalmanac.reading.verdicts import ONLY_ITS_FUTURE, Reader
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import readings
from fxalmanac.tables.files import InputFile, NoTableError, read_each_sheet, read_input
from fxalmanac.text import counted, plain_text, quoted
from fxalmanac.wording.notes import sentences

# Beyond so many, other markets' contracts are counted and no longer named.
MOST_UNMATCHED = 10_000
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
                if is_ours and not self._reader.verdict(record).is_another_markets:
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
        key = (option, *row.option_cells) if strike or row.strike else None
        if key and (options := self._options_of.get(key)):
            for claims in options:
                take_strike(claims, row, strike)
            return None
        if row.is_spread:
            return "spread"
        forms = (each for each in readings(row.name) if each.kind not in ("product", "month"))
        reading = next(filter(self._directory.knows, forms), None)
        verdict = self._reader.verdict(row.record, Name(row.name, reading) if reading else None)
        found = verdict.found
        if not found:
            return self._why_not_found(row, [reason for _, reason in verdict.unread])
        if any(name.ids.isdisjoint(found[0].ids) for name in found[1:]):
            row = row.without_facts()  # There is no telling which name they are of.
        taken = [claims for name in found for claims in self._take_name(row, name)]
        # With no expiry, the row's own date may decide the decade, and that is not in the key.
        has_expiry = row.cell("last_trade_date") or row.cell("expires_at")
        is_repeatable = (
            reading and reading.strike == strike and (has_expiry or not row.cell("own_date"))
        )
        if key and is_repeatable and all(claims.candidate.is_option for claims in taken):
            self._options_of[key] = taken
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
        covered = [candidate for candidate in found.candidates if not candidate.why_not_covered()]
        if not covered:
            reasons = [reason for each in found.candidates if (reason := each.why_not_covered())]
            problem = found.problem or f"It is too early: {sentences(reasons[:1])}."
            contract = reading._replace(strike=None, right=None)
            self._note_unmatched(contract, UnmatchedName(name, problem, found.product))
            return []
        candidates = meant_among(covered, row, reading)
        if len(candidates) > 1 and not row.is_listed:
            choices = " or ".join(each.id for each in candidates)
            raise ValueError(
                f"{quoted(name)} could be {choices}; give the id of the one to withdraw"
            )
        taken = [
            self.claims.setdefault(each.id, Claims(name, each, row.place)) for each in candidates
        ]
        fits_two_options = sum(candidate.is_option for candidate in candidates) > 1
        for claims in taken:
            claims.certain = claims.certain or not fits_two_options
            take_facts(claims, row, reading, self._future_id)
        return taken

    def _note_unmatched(self, key: object, unmatched_name: UnmatchedName) -> None:
        if unmatched_name.product or len(self.unmatched) < MOST_UNMATCHED:
            self.unmatched.setdefault(key, unmatched_name)
