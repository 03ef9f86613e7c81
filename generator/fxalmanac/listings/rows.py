"""Reads a listing: a table of contracts, or a bare list of their names."""

import re
from collections.abc import Callable, Iterator
from datetime import UTC, date, datetime, time, timedelta
from itertools import chain, repeat
from typing import NamedTuple, get_args

from fxalmanac.dates import ONE_DAY
from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.symbols.row_kinds import FUTURE_WORDS, OPTION_WORDS, RowKind, row_kind
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile, NoTableError
from fxalmanac.tables.headers import (
    NamedCells,
    Table,
    find_table,
    first_column,
    heading,
    no_table,
)
from fxalmanac.tables.sections import rows_by_section
from fxalmanac.text import normalized, plain_text, quoted

COLUMNS = {
    "contract": (
        "CONTRACT",
        "RAWSYMBOL",
        "LOCALSYMBOL",
        "SYMBOL",
        "OPTIONSYMBOL",
        "TICKER",
        "SYM",
        "INSTRUMENT",
        "FINANCIALINSTRUMENT",
        "CODE",
        "OPTION",
        "NAME",
        "DESCRIPTION",
        "ID",
    ),
    "id": ("ID",),
    "description": ("DESCRIPTION",),
    "last_trade_date": (
        *("LASTTRADEDATE", "LASTTRADINGDAY", "LASTTRADINGDATE", "LASTTRADEDAY", "LASTDAY", "LTD"),
        *(
            "EXPIRATIONDATE",
            "EXPIRATION",
            "EXPIRYDATE",
            "EXPIRY",
            "EXPIRES",
            "EXPDATE",
            "EXP",
            "LASTTRDDT",
            "LASTTRADEDATEORCONTRACTMONTH",
            "MATURITYDATE",
            "MATDT",
        ),
    ),
    "expires_at": ("EXPIRESAT",),
    "first_trade_date": (
        "FIRSTTRADEDATE",
        "FIRSTTRADINGDAY",
        "FIRSTTRADINGDATE",
        "FIRSTDAY",
        "ACTIVATION",
    ),
    "underlying": (
        "UNDERLYING",
        "UNDERLYINGSYMBOL",
        "UNDERLYINGCONTRACT",
        "UNDERLYINGMONTH",
        "UNDLYMMY",
    ),
    "delivery_date": ("DELIVERYDATE", "DELIVERYDAY"),
    "strike": ("STRIKE", "STRIKEPRICE", "STRKPX"),
    "listed": ("LISTED",),
    "class": ("INSTRUMENTCLASS",),
    "as_of_date": ("ASOF",),
    "update": ("SECURITYUPDATEACTION",),
    "source": ("SOURCE",),
    "seen_in": ("SEENIN",),
}
NAME_COLUMNS = ("contract", "description", "id")
# Databento's classes. Any other is a spread.
CLASSES: dict[str, RowKind] = {"C": "option", "P": "option", "F": "future"}
# A statement may have pages of other matter before its first table of contracts.
FURTHEST_HEADER = 2000
ANSWERS = dict.fromkeys(("", "YES", "Y", "TRUE", "1"), True) | dict.fromkeys(
    ("NO", "N", "FALSE", "0"), False
)
ENDING_HEADING = re.compile(r"expir|matur|last.?trad|^ends?\b", re.IGNORECASE)
SPREAD = re.compile(r"^UD:|[A-Z]\d{1,2}[-:][A-Z0-9]{2,4}[A-Z]\d{1,2}$")
FAR_EAST = timedelta(hours=9)
NO_TIME = str(2**64 - 1)  # Databento's.
UNZONED_TIME = re.compile(r"[T ](?!0?0:00)\d\d?:\d\d(:[\d.]+)? ?([AP]M)?$")


class ListingRow:
    """Cells are parsed when asked for, so that other markets' rows cannot spoil a file."""

    __slots__ = ("_cells", "_named_cells", "_table", "_warn", "line")

    def __init__(
        self, table: Table, line: int, cells: list[str], row: NamedCells, warn: Warn
    ) -> None:
        self._table, self.line, self._cells, self._named_cells, self._warn = (
            table,
            line,
            cells,
            row,
            warn,
        )

    def without_facts(self) -> "ListingRow":
        """The same row, saying no more than whether the contract is listed."""
        return ListingRow(
            self._table, self.line, self._cells, {"listed": self.cell("listed")}, self._warn
        )

    def cell(self, column: str) -> str:
        text = self._named_cells.get(column, "").strip()
        return "" if not text or normalized(text) in cells.BLANKS else text

    @property
    def name(self) -> str:
        """A symbol with no figure in it is only a currency, so the description is then used."""
        name = self.cell("contract")
        if not name or name.isalpha():
            name = self.cell("description") or self.cell("id") or name
        return name if name.isprintable() else plain_text(name)

    @property
    def kind(self) -> RowKind:
        """What the row says that it is of."""
        return CLASSES.get(normalized(self.cell("class"))) or row_kind(self.own_cells)

    @property
    def own_cells(self) -> list[str]:
        """The row's cells, less those about its underlying, which would read as a second name."""
        headings = chain(map(heading, self._table.header.cells), repeat(""))
        headed = zip(self._cells, headings, strict=False)
        return [cell for cell, name in headed if not name.startswith(("UNDERLYING", "UNDLY"))]

    @property
    def has_strike(self) -> bool:
        """A future's row may have a strike of zero, which is none."""
        return bool(self.cell("strike").strip("0."))

    @property
    def is_spread(self) -> bool:
        if self.cell("class"):
            return normalized(self.cell("class")) not in {
                *CLASSES,
                *OPTION_WORDS,
                *FUTURE_WORDS,
                "FUTURE OPTION",
            }
        return SPREAD.search(normalized(self.name)) is not None

    @property
    def is_deleted(self) -> bool:
        """A vendor also deletes what has expired, so a deletion does not withdraw a contract."""
        return normalized(self.cell("update")) in ("D", "DELETE")

    @property
    def is_listed(self) -> bool:
        if (answer := ANSWERS.get(normalized(self.cell("listed")))) is None:
            raise ValueError(f"listed is {quoted(self.cell('listed'))}; expected yes or no")
        return answer

    def moment(self, column: str, likely: date | None = None) -> date | datetime | None:
        """An instant if the cell has a time and its zone, and otherwise a day.

        Where a cell could mean more than one day, the `likely` one is chosen.
        """
        cell = self.cell(column)
        # Under "Exp", thinkorswim writes a futures option's symbol, such as /EUUG27.
        if not cell or cell == NO_TIME or cell.startswith("/"):
            return None
        if instant := cells.zoned_time(cell):
            return instant.date() if instant.time() == time() else instant.astimezone(UTC)
        if UNZONED_TIME.search(normalized(cell)):
            self._warn(f"{self._table.file}: its times have no zone, so only days are used.")
        if likely:
            days = {cells.parse_date(cell, order) for order in get_args(cells.DateOrder)}
            if likely in days or (likely + ONE_DAY in days and self._is_made_far_east()):
                return likely
        return self._table.parse_date(cell)

    def _is_made_far_east(self) -> bool:
        """Whether any time in the row has a zone in which Chicago's morning is the next day."""
        offsets = (instant.utcoffset() for instant in map(cells.zoned_time, self._cells) if instant)
        return any(offset and offset >= FAR_EAST for offset in offsets)


class OtherRow(NamedTuple):
    """A row that names nothing of ours, and is not read any further."""

    line: int
    name: str


def listing_rows(
    file: InputFile, may_have_a_name: Callable[[str], bool], warn: Warn
) -> Iterator[ListingRow | OtherRow]:
    # In a stream of updates, such as Databento's, only an instrument's last row counts.
    definitions: dict[str, ListingRow] = {}
    current = None
    for table, line, row in rows_by_section(_first_table(file), COLUMNS, "contract"):
        if table is not current:
            current = table
            name_places = [table.places[name] for name in NAME_COLUMNS if name in table.places]
            _warn_of_unread_ending(table, warn)
        names = [row[place] for place in name_places if place < len(row)]
        if not any(map(may_have_a_name, names)):
            yield OtherRow(line, names[0] if names else "")
        elif named := table.named_cells(line, row):
            listing_row = ListingRow(table, line, row, named, warn)
            if "update" in named:
                definitions[listing_row.name] = listing_row
            else:
                yield listing_row
    yield from definitions.values()


def _first_table(file: InputFile) -> Table:
    if not file.sheet and file.text().read(100).lstrip().startswith("<"):
        raise AlmanacError(
            f"{file}: is XML or HTML, and a listing must be a table. Export it as CSV, or "
            "give it to agenda, which needs only the names."
        )
    table = (
        find_table(file, COLUMNS, ["contract"])
        or first_column(file, "contract")
        or find_table(file, COLUMNS, ["contract"], FURTHEST_HEADER)
    )
    if table is None:
        raise NoTableError(f"{no_table(file, COLUMNS, ['contract'])}, or a bare list of names")
    return table


def _warn_of_unread_ending(table: Table, warn: Warn) -> None:
    if table.places.keys().isdisjoint({"last_trade_date", "expires_at"}):
        for cell in filter(ENDING_HEADING.search, table.header.cells):
            warn(
                f"{table.file}: {quoted(cell)} is not read; for last days, call it last_trade_date."
            )
