"""Reads a listing: tables of contracts, or a bare list of their names."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from functools import lru_cache
from itertools import chain, islice
from typing import get_args

from fxalmanac.dates import ONE_DAY
from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.listings.claims import Place
from fxalmanac.reading.dates import is_from_the_far_east, month_in
from fxalmanac.reading.fields import CLASSES, NO_STRIKE, kind_of, tokens_in
from fxalmanac.reading.from_files import records_of
from fxalmanac.reading.from_text import FURTHEST_HEADER
from fxalmanac.reading.records import Layout, Record
from fxalmanac.tables import cells
from fxalmanac.tables.date_orders import FileDates
from fxalmanac.tables.files import InputFile, NoTableError
from fxalmanac.tables.headers import OVERFLOWS, has_text, heading, overflows
from fxalmanac.text import normalized, plain_text, quoted

DATE_FIELDS = ("last_trade_date", "expires_at", "first_trade_date", "delivery_date", "own_date")
# Two columns of one name would leave in doubt which of them prevails.
STATING_FIELDS = ("symbol", "last_trade_date", "expires_at", "first_trade_date", "strike", "listed")
# What all the strikes of an option have in common.
OPTION_FIELDS = (
    *("kind", "class", "last_trade_date", "expires_at", "month", "year", "underlying"),
    *("exchange", "listed", "update", "source", "seen_in"),
)
ANSWERS = dict.fromkeys(("", "YES", "Y", "TRUE", "1"), True) | dict.fromkeys(
    ("NO", "N", "FALSE", "0"), False
)
ENDING_HEADING = re.compile(r"expir|matur|last.?trad|^ends?\b", re.IGNORECASE)
SPREAD = re.compile(r"^UD:|[A-Z]\d{1,2}[-:][A-Z0-9]{2,4}[A-Z]\d{1,2}$")
NO_TIME = str(2**64 - 1)  # Databento's.
UNZONED_TIME = re.compile(r"[T ](?!0?0:00)\d\d?:\d\d(:[\d.]+)? ?([AP]M)?$")
_is_no_strike = re.compile(NO_STRIKE).fullmatch
BARE_LIST = Layout(["contract"])


class ListingFile:
    """One sheet of a listing."""

    def __init__(self, file: InputFile, warn: Warn) -> None:
        self.file, self.warn = file, warn
        self.parse_date = FileDates(file, self._date_cells).parse

    def records(self) -> Iterator[Record]:
        """Each record of a table of contracts, and any other that has no `layout`."""
        records = records_of(self.file, self.warn)
        top = list(islice(records, FURTHEST_HEADER))
        if any(record.layout for record in top):
            return self._of_tables(chain(top, records))
        if top and sum(has_text(record.cells[1:]) for record in top) * 2 >= len(top):
            raise self._no_table()
        return map(_of_a_bare_list, chain(top, records))

    def _of_tables(self, records: Iterator[Record]) -> Iterator[Record]:
        current, has_table = None, False
        for record in records:
            layout = record.layout
            if layout is None or layout is current:
                yield record
            elif layout.name_places:
                current, has_table = layout, True
                self._check(layout, record.line)
                yield record
            else:
                yield record._replace(layout=None)
        if not has_table:
            raise self._no_table()

    def _no_table(self) -> NoTableError:
        return NoTableError(
            f"{self.file}: no column for contract; expected a header with that column, or a bare "
            "list of names"
        )

    def _check(self, layout: Layout, line: int) -> None:
        names = list(map(heading, layout.headings))
        for place in (
            layout.places[field][0] for field in STATING_FIELDS if field in layout.places
        ):
            if names.count(names[place]) > 1:
                cell = quoted(layout.headings[place])
                raise AlmanacError(f"{self.file}, above line {line}: two columns are called {cell}")
        if layout.places.keys().isdisjoint({"last_trade_date", "expires_at"}):
            for cell in filter(
                ENDING_HEADING.search, (layout.headings[at] for at in layout.unknown)
            ):
                self.warn(
                    f"{self.file}: {quoted(cell)} is not read; for last days, call it "
                    "last_trade_date."
                )

    def _date_cells(self) -> Iterator[tuple[int, str]]:
        for record in records_of(self.file, lambda _: None):
            yield from (
                (record.line, cell) for field in DATE_FIELDS for cell in record.cells_of(field)[:1]
            )


def _of_a_bare_list(record: Record) -> Record:
    if overflows(record.cells, width=1):
        return record._replace(fault=OVERFLOWS)
    return Record(record.line, [record.cells[0]], BARE_LIST, record.fault)


def name_in(record: Record) -> str:
    """A symbol with no figure in it is only a currency, so another name is then used."""
    name = ""
    for place in record.layout.name_places if record.layout else range(len(record.cells)):
        cell = record.cells[place].strip()
        if cell and not cell.isalpha() and cell not in cells.BLANKS:
            name = cell
            break
        name = name or cell
    return name if name.isprintable() else plain_text(name)


@lru_cache(maxsize=256)
def _places_of_option_fields(layout: Layout) -> list[int]:
    return [place for field in OPTION_FIELDS for place in layout.places.get(field, ())]


class ListingRow:
    """Cells are parsed when asked for, so that other markets' rows cannot spoil a file."""

    __slots__ = ("_places", "name", "record", "sheet")

    def __init__(self, sheet: ListingFile, record: Record) -> None:
        assert record.layout
        self.sheet, self.record, self.name = sheet, record, name_in(record)
        self._places = record.layout.places

    def without_facts(self) -> "ListingRow":
        """The same row, saying no more than whether the contract is listed."""
        bare = Record(
            self.record.line, [self.name, self.cell("listed")], Layout(["contract", "listed"])
        )
        return ListingRow(self.sheet, bare)

    def cell(self, field: str) -> str:
        """Under the field's most exact heading."""
        places = self._places.get(field)
        text = self.record.cells[places[0]].strip() if places else ""
        return "" if not text or text.upper() in cells.BLANKS else text

    @property
    def place(self) -> Place:
        return Place(self.sheet.file, self.record.line)

    @property
    def option_cells(self) -> list[object]:
        """With their layout. Rows that agree on these and on a name are of one option."""
        layout, cells = self.record.layout, self.record.cells
        return [layout, *[cells[place] for place in _places_of_option_fields(layout)]]

    @property
    def strike(self) -> str:
        cell = self.cell("strike")
        return "" if _is_no_strike(cell) else cell

    @property
    def is_spread(self) -> bool:
        if stated := normalized(self.cell("class")):
            return stated not in CLASSES and kind_of(set(tokens_in(stated))) not in (
                "option",
                "future",
            )
        return SPREAD.search(normalized(self.name)) is not None

    @property
    def is_deleted(self) -> bool:
        """A vendor also deletes what has expired, so a deletion does not withdraw a contract."""
        return self.cell("update").upper() in ("D", "DELETE")

    @property
    def is_listed(self) -> bool:
        if (answer := ANSWERS.get(normalized(self.cell("listed")))) is None:
            raise ValueError(f"listed is {quoted(self.cell('listed'))}; expected yes or no")
        return answer

    def moment(self, field: str, likely: date | None = None) -> date | datetime | None:
        """An instant if the cell has a time and its zone, and otherwise a day.

        Where a cell could mean more than one day, the `likely` one is chosen.
        """
        cell = self.cell(field)
        # Under "Exp", thinkorswim writes an option's symbol, such as /EUUG27, or a future's month.
        if not cell or cell == NO_TIME or cell.startswith("/") or month_in(cell):
            return None
        if instant := cells.zoned_time(cell):
            return instant.date() if instant.time() == time() else instant.astimezone(UTC)
        if UNZONED_TIME.search(normalized(cell)):
            self.sheet.warn(f"{self.sheet.file}: its times have no zone, so only days are used.")
        if likely:
            days = {cells.parse_date(cell, order) for order in get_args(cells.DateOrder)}
            if likely in days or (
                likely + ONE_DAY in days and is_from_the_far_east(self.record.cells)
            ):
                return likely
        return self.sheet.parse_date(cell)
