"""The contracts that one statement names. Every row is accounted for."""

import re
from collections import Counter, defaultdict
from typing import Literal

from fxalmanac.contracts.contract import Contract
from fxalmanac.errors import AlmanacError
from fxalmanac.market import Market
from fxalmanac.reading.codes import NO_MONTH
from fxalmanac.reading.fields import Fields
from fxalmanac.reading.found import Found
from fxalmanac.reading.from_files import records_of
from fxalmanac.reading.names_in_text import Unread
from fxalmanac.reading.records import Record
from fxalmanac.reading.verdicts import Reader, Verdict
from fxalmanac.statements.disagreements import disagreements
from fxalmanac.symbols import named
from fxalmanac.symbols.candidates import existing
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.name_lists import MOST_NAMES
from fxalmanac.text import first_few, normalized, plain_text

MOST_WARNINGS = 200
MOST_LINES_NAMED = 5
LONGEST_QUOTE = 100
# Futures are listed five years ahead at most, so a later year is a slip.
MOST_YEARS_AHEAD = 10
TOO_FAR_AHEAD = "It would end in {year}, which is too far ahead to be traded."
NO_NAME = "Its row has an expiry but no name, and may go with the FX row above it."

RowCount = Counter[Literal["ours", "other", "not understood"]]


class Positions:
    """`named` has each name with its contract, in the order of the file."""

    def __init__(self, market: Market, reader: Reader, file: InputFile) -> None:
        self._market, self._reader, self._file = market, reader, file
        self.named: dict[tuple[str, Contract], None] = {}
        self.rows: RowCount = Counter()
        # The lines that share each remark, by the sheet that has them.
        self._remarks: dict[tuple[InputFile, str], list[int]] = defaultdict(list)
        self._group_headings: list[tuple[InputFile, int, Unread]] = []
        for sheet in file.sheets(market.warn):
            self._read(sheet)
        self._account_for_group_headings()
        self._warn()

    def _read(self, sheet: InputFile) -> None:
        """Where a file has a table of contracts, the rows outside it are titles and totals."""
        in_tables = outside = 0
        has_table = follows_ours = False
        for record in records_of(sheet, self._market.warn):
            name_places = record.layout.name_places if record.layout else []
            has_table = has_table or bool(name_places)
            has_name = any(record.cells[place].strip() for place in name_places)
            if self._reader.may_be_ours(record) and self._take(sheet, record):
                follows_ours = True
                continue
            may_go_with_ours = follows_ours and name_places and not has_name
            if may_go_with_ours and (expiries := Fields(record).expiry_cells):
                self._count(sheet, record.line, [Unread(expiries[0], NO_NAME)])
                continue
            follows_ours = False
            if name_places:
                in_tables += has_name
            else:
                outside += any(re.search(r"\d", cell) for cell in record.cells)
        self.rows["other"] += in_tables if has_table else outside

    def _take(self, sheet: InputFile, record: Record) -> bool:
        """Whether the row is, or looks like, one of ours."""
        verdict = self._reader.verdict(record)
        if verdict.is_another_markets:
            return False
        if record.fault:
            self._remark(sheet, record.line, f"{record.fault}. It is read without its headings.")
        if _heads_a_group(verdict):
            self._group_headings.append((sheet, record.line, verdict.unread[0]))
        else:
            self._take_verdict(sheet, verdict)
        if len(self.named) + len(self._remarks) > MOST_NAMES:
            raise AlmanacError(f"{self._file}: has too many names: the limit is {MOST_NAMES:,}")
        return True

    def _take_verdict(self, sheet: InputFile, verdict: Verdict) -> None:
        directory, line = self._market.directory, verdict.row.record.line
        read, unread, differences = [], list(verdict.unread), []
        for name in verdict.found:
            try:
                contracts = self._contracts(name)
            except AlmanacError as error:
                unread.append(Unread(name.name, str(error)))
                continue
            read.append(name)
            for contract in contracts:
                self.named[name.name, contract] = None
                for difference in named.disagreements(directory, name.reading, contract):
                    differences.append((name.name, difference))
        for text, difference in (*differences, *disagreements(verdict.row, read, directory)):
            self._remark(
                sheet, line, f"{plain_text(text)} {plain_text(difference)}. Ask your broker."
            )
        self._count(sheet, line, unread)

    def _contracts(self, name: Found) -> list[Contract]:
        if not name.candidates:
            raise AlmanacError(name.problem)
        year = name.candidates[0].month.year
        if year > self._market.as_of.year + MOST_YEARS_AHEAD:
            raise AlmanacError(TOO_FAR_AHEAD.format(year=year))
        return existing(name.name, name.candidates)

    def _count(self, sheet: InputFile, line: int, unread: list[Unread]) -> None:
        self.rows["not understood" if unread else "ours"] += 1
        for words, reason in unread:
            quote = plain_text(words)[:LONGEST_QUOTE]
            self._remark(sheet, line, f"could not read {quote!r}. {reason}")

    def _account_for_group_headings(self) -> None:
        """A bare code above some positions has been read if they have."""
        products = {contract.product for _, contract in self.named}
        for sheet, line, unread in self._group_headings:
            own = self._market.directory.products_coded(normalized(unread.words).lstrip("./@"))
            self._count(sheet, line, [unread] if products.isdisjoint(own) else [])

    def _remark(self, sheet: InputFile, line: int, remark: str) -> None:
        lines = self._remarks[sheet, remark]
        if line not in lines[-1:]:
            lines.append(line)

    def _warn(self) -> None:
        remarks = list(self._remarks.items())
        for (sheet, remark), (line, *others) in remarks[:MOST_WARNINGS]:
            also = (
                f" Also on line {first_few(list(map(str, others)), MOST_LINES_NAMED)}."
                if others
                else ""
            )
            self._market.warn(f"{sheet}, line {line}: {remark}{also}")
        if len(remarks) > MOST_WARNINGS:
            self._market.warn(f"{self._file}: has {len(remarks) - MOST_WARNINGS:,} more warnings.")


def _heads_a_group(verdict: Verdict) -> bool:
    """Whether it is a bare code, with no position of its own."""
    if verdict.found or [reason for _, reason in verdict.unread] != [NO_MONTH]:
        return False
    row = verdict.row
    if row.record.layout and "quantity" in row.record.layout.places:
        return not row.cells("quantity")
    return len(" ".join(row.record.cells).split()) == 1
