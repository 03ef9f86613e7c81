"""Tells the kinds of price file apart by their content, and finds what a table's prices are of."""

from collections.abc import Callable, Sequence
from datetime import date
from itertools import chain

from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.prices.columns import COLUMNS
from fxalmanac.prices.daily_table import DailyTable
from fxalmanac.prices.ecb import ecb_file
from fxalmanac.prices.layouts import renaming_advice, table_by_its_dates
from fxalmanac.prices.rows import PriceFile, PriceType, Skipped
from fxalmanac.prices.settlement_report import settlement_report
from fxalmanac.prices.subjects import NameMatch, Subjects
from fxalmanac.prices.wide_table import has_several_tickers, split_by_market, ticker_over_prices
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.headers import Table, find_table, has_text, no_table
from fxalmanac.text import normalized, quoted

REQUIRED = ("date", "settle")


def recognise(
    file: InputFile,
    subjects: Subjects,
    next_trading_day: Callable[[date], date],
    warn: Warn,
    name: str | None = None,
) -> PriceFile:
    """Choose the reader for a file. `name` is what the user says that its prices are of."""
    if report := settlement_report(file, subjects.specs):
        return report
    table = find_table(file, COLUMNS, [*REQUIRED, "product"]) or find_table(file, COLUMNS, REQUIRED)
    if table is None and name is None and (rates := ecb_file(file, subjects.specs, warn)):
        return rates
    table = table or find_table(file, COLUMNS, ["date"]) or table_by_its_dates(file, warn)
    if table is None:
        raise AlmanacError(
            f"{no_table(file, COLUMNS, REQUIRED)}, or ECB rates, or a CME settlement report"
        )
    _take_lone_column_for_price(table)

    skipped = Skipped()
    tables: Sequence[tuple[Table, NameMatch | None]]
    if "settle" not in table.places or has_several_tickers(table):
        tables = _of_each_market(table, subjects, skipped)
        if name is not None:
            _require_covered(subjects, name)
            warn(f"{file}: its headings say what its prices are of, so {name} is ignored.")
    elif name is None or _is_sheet_of_another(file, subjects, name):
        tables = [(table, _named_by_file(table, subjects, warn))]
    else:
        tables = [(table, _named_by_user(table, subjects, warn, name))]
    rows = chain.from_iterable(
        DailyTable(each, given, subjects, next_trading_day, skipped, warn) for each, given in tables
    )
    return PriceFile(file.name, rows, skipped)


def _take_lone_column_for_price(table: Table) -> None:
    """Beside dates, one more column must be the price whatever it is called."""
    if len(table.places) > 1:
        return
    others = [
        place
        for place, cell in enumerate(table.header.cells)
        if place != table.places["date"] and (cell.strip() or len(table.header.cells) == 2)
    ]
    if len(others) == 1:
        table.places["settle"] = others[0]


def _of_each_market(
    table: Table, subjects: Subjects, skipped: Skipped
) -> list[tuple[Table, NameMatch]]:
    if tables := split_by_market(table, subjects, skipped):
        return tables
    if has_several_tickers(table):
        raise AlmanacError(f"{table.file}: has no prices to use; skipped {skipped}")
    raise AlmanacError(
        f"{table.file}, line {table.header.line}: no column for settle. {renaming_advice(table)}"
    )


def _require_covered(subjects: Subjects, name: str) -> NameMatch:
    match = subjects.named(name)
    if not match.instruments:
        raise AlmanacError(
            f"Prices were given for {name!r}, which is not a future, product or pair that we cover."
        )
    return match


def _is_sheet_of_another(file: InputFile, subjects: Subjects, name: str) -> bool:
    """`--prices-for` is for a whole workbook, but not for a sheet named after another product."""
    given = _require_covered(subjects, name).instruments[0]
    found = subjects.in_title(file.sheet)
    return found is not None and found[1].instruments[0].spec is not given.spec


def _named_by_user(table: Table, subjects: Subjects, warn: Warn, name: str) -> NameMatch | None:
    """What `--prices-for` names. It is ignored in a table whose rows name several products."""
    file = table.file
    given = _require_covered(subjects, name)
    if (
        "product" in table.places
        and len({normalized(row["product"]) for _, row in table} - {""}) > 1
    ):
        return None
    headed = subjects.named(ticker_over_prices(table))
    if headed.instruments and headed.instruments[0].price_type == PriceType.SPOT:
        # The heading says which way up the rate is, and a near-par rate would pass either way.
        spot, claimed = headed.instruments[0], given.instruments[0]
        if spot.spec is claimed.spec:
            if spot != claimed:
                warn(f"{file}: taken for prices of {headed}, as its heading says, and not {name}.")
            return headed
        warn(f"{file}: taken for prices of {given}, as you said, though it is headed as {headed}.")
    elif found := subjects.in_name_of(file):
        word, match = found
        if match.instruments[0] != given.instruments[0]:
            warn(f"{file}: taken for prices of {given}, as you said, though its name has {word}.")
    return given


def _named_by_file(table: Table, subjects: Subjects, warn: Warn) -> NameMatch | None:
    """What the headings or the file's name say that the prices are of; None if the rows say."""
    file = table.file
    if "product" in table.places:
        return None
    ticker = ticker_over_prices(table)
    match = subjects.named(ticker)
    if has_text(table.header.tickers[1:]):
        if not match.instruments:
            raise AlmanacError(f"{file}: its prices are of {quoted(ticker)}, which we do not cover")
        return match
    # A currency alone, over a column, does not say which way up it is.
    if match.instruments and len(ticker) > 3:
        return match
    if not (found := subjects.in_name_of(file)):
        raise AlmanacError(
            f"{file}: does not say what its prices are of. Add a product column, or give "
            "--prices-for NAME FILE (prices_for in Python), where NAME is a future, a product or a "
            "currency pair"
        )
    word, match = found
    warn(f"{file}: taken for prices of {match}, from {word} in its name.")
    return match
