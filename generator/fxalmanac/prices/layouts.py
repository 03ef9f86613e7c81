"""Finds a table of prices whose header is missing, or does not name the date column."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import islice, pairwise

from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.prices.columns import COLUMNS
from fxalmanac.prices.figures import has_no_price, read_price
from fxalmanac.tables import cells
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.headers import HEADER_SEARCH_ROWS, Header, Table, has_text, match_columns
from fxalmanac.tables.rows import NumberedRow, Rows, ways_to_split
from fxalmanac.text import normalized, quoted

TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)?")
# A spreadsheet's day number is a date only under a heading that says so. It could be a volume.
DAY_NUMBER = re.compile(r"\d{5}(\.\d+)?")
BAR = ("open", "high", "low", "close")


def table_by_its_dates(file: InputFile, warn: Warn) -> Table | None:
    """The table that starts at the first row with a date and a number in it."""
    for rows in ways_to_split(file):
        top = [(line, row) for line, row in islice(rows(), HEADER_SEARCH_ROWS) if has_text(row)]
        for start, (_, row) in enumerate(top):
            if any(map(_is_date, row)) and any(map(_is_number, row)):
                data = top[start:]
                if start > 0 and _is_header(top[start - 1][1], row):
                    return _with_header(file, rows, top[start - 1], row, warn)
                return _with_no_header(file, rows, data, warn)
    return None


def renaming_advice(table: Table) -> str:
    """For a table with dates but no known heading over its prices: what to rename, and to what."""
    top = islice(table.rows(), HEADER_SEARCH_ROWS)
    rows = [row for line, row in top if line > table.header.line]
    first = table.places["date"] + 1
    headings = table.header.cells[first : first + len(BAR)]
    if len(headings) == len(BAR) and _are_bars(rows, table.places["date"], first):
        _, high, low, close = map(quoted, headings)
        return f"Rename {close} to close, {high} to high and {low} to low, if that is what they are"
    return (
        "Rename the column of closing prices to close. If each column is of another market, "
        "head each with its pair or future, as in AAA/BBB for the price of one AAA in BBB"
    )


def _is_header(row: list[str], first_data: list[str]) -> bool:
    """A title has one cell, and headings stand over the numbers."""
    over_numbers = [cell for cell, below in zip(row, first_data, strict=False) if _is_number(below)]
    return has_text(over_numbers) and not any(map(_is_date, row))


def _with_header(
    file: InputFile, rows: Rows, header: NumberedRow, first_data: list[str], warn: Warn
) -> Table | None:
    line, headings = header
    places = match_columns(headings, COLUMNS)
    # Dates under a heading that we know, such as Expiry, are not the days of the prices.
    dated = [
        place
        for place, cell in enumerate(first_data[: len(headings)])
        if _is_date(cell) and place not in places.values()
    ]
    if not dated:
        return None
    if len(dated) > 1:
        choices = " or ".join(quoted(headings[place]) for place in dated[:5])
        raise AlmanacError(
            f"{file}, line {line}: no column for date. Rename {choices} to date, whichever "
            "has the day of each price"
        )
    (place,) = dated
    if headings[place].strip():
        warn(f"{file}: {quoted(headings[place])} is taken for the day of each price.")
    return Table(file, rows, Header(line, headings), places | {"date": place})


def _with_no_header(file: InputFile, rows: Rows, data: list[NumberedRow], warn: Warn) -> Table:
    """Rows of a date, perhaps a name and a time, and then one price or a whole bar."""
    line, first = data[0]
    headings = [""] * len(first)
    numbers = []
    for place, cell in enumerate(first):
        if _is_date(cell) and "date" not in headings:
            headings[place] = "date"
        elif TIME_OF_DAY.fullmatch(cell.strip()):
            headings[place] = "time"
        elif _is_number(cell):
            numbers.append(place)
        elif cell.strip():
            headings[place] = "month" if "product" in headings else "product"

    if len(numbers) == 1:
        headings[numbers[0]] = "close"
    elif numbers and _are_bars([row for _, row in data], headings.index("date"), numbers[0]):
        headings[numbers[0] : numbers[0] + len(BAR)] = BAR
    else:
        raise AlmanacError(
            f"{file}, line {line}: has no header, and its columns could mean several things. "
            "Add a first row that names them, with date and close, and high and low if it has them"
        )
    order = ", ".join(filter(None, headings))
    warn(f"{file}: has no header; its columns are taken for {order}.")
    return Table(file, rows, Header(line - 1, headings), match_columns(headings, COLUMNS))


def _are_bars(rows: Sequence[list[str]], date_place: int, first: int) -> bool:
    """Whether the four columns from `first` behave as an open, a high, a low and a close."""
    bars = []
    for row in rows:
        prices = [price for price in map(_number, row[first : first + len(BAR)]) if price]
        if len(prices) == len(BAR):
            bars.append((row[date_place], prices))
    consistent = [
        prices for _, prices in bars if prices[1] == max(prices) and prices[2] == min(prices)
    ]
    if not bars or len(consistent) < 0.8 * len(bars):
        return False
    if _is_newest_first([day for day, _ in bars]):
        consistent.reverse()
    # Some vendors put the close first and the open last. A day opens near the last close.
    jumps = swapped_jumps = Decimal(0)
    for (earlier_open, *_, earlier_close), (later_open, *_, later_close) in pairwise(consistent):
        jumps += abs(later_open - earlier_close)
        swapped_jumps += abs(later_close - earlier_open)
    return jumps <= swapped_jumps


def _is_newest_first(days: list[str]) -> bool:
    order = next(filter(None, map(cells.date_order, days)), "month first")
    try:
        return cells.parse_date(days[0], order) > cells.parse_date(days[-1], order)
    except ValueError:
        return False


def _is_date(cell: str) -> bool:
    if DAY_NUMBER.fullmatch(cell.strip()):
        return False
    try:
        cells.parse_date(cell, "month first")
    except ValueError:
        return False
    return True


def _is_number(cell: str) -> bool:
    """Whether a cell is a price, or stands where one is missing."""
    if _is_date(cell) or not normalized(cell):
        return False
    return has_no_price(cell) or _number(cell) is not None


def _number(cell: str) -> Decimal | None:
    try:
        return read_price(cell, "")
    except ValueError:
        return None
