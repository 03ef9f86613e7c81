"""The patterns, words, sentences and limits by which the finder reads a statement."""

import re
from types import ModuleType

from fxalmanac.reading import (
    codes,
    dates,
    descriptions,
    fields,
    found,
    from_files,
    from_json,
    from_markup,
    from_text,
    names_in_text,
    records,
    roots,
    verdicts,
    vocabulary,
)
from fxalmanac.statements import disagreements, positions, wording
from fxalmanac.tables import cells, headers, not_text, rows

# The constants that the scripts take from each module. They keep their names there.
SHARED: dict[ModuleType, str] = {
    not_text: "NOT_TEXT IS_BINARY CONTROL_BYTE BYTES_TO_LOOK_AT MOST_CONTROL_BYTES",
    rows: "SEPARATORS",
    cells: "BLANKS MONTH_NUMBERS YEAR_FIRST YEAR_LAST DAY_THEN_NAME NAME_THEN_DAY",
    headers: "HEADER_SEARCH_ROWS NOT_OF_A_HEADING FIGURES SWALLOWED_ROW OPEN_QUOTE OVERFLOWS",
    vocabulary: "VOCABULARY",
    records: "NAME_FIELDS SYMBOL_SHAPE MOST_LEVELS TOO_DEEP CUT_SHORT",
    from_files: "ENOUGH_TO_TELL",
    from_text: "FURTHEST_HEADER FIXED_WIDTH_CELL DECIMAL_COMMA",
    from_json: "IS_JSON JSON_TOKEN NOT_JSON",
    from_markup: "IS_MARKUP HAS_PAGE_TAGS ROW_TAGS CELL_TAGS LINE_TAGS MOST_COLUMNS_SPANNED CHUNK",
    dates: "MONTH_FORMS AFTER_THE_DAY WRITTEN_DAY HAS_A_DATE FAR_EAST "
    "HAS_CENTURY FIRST_DAY LAST_DAY YEARS_BACK",
    fields: "TOKEN PIECE FX_STRIKE STRIKE_AND_RIGHT NO_STRIKE CLASSES RIGHTS",
    roots: "LONGEST_ROOT AFTER_ROOT WELL_FORMED SLIP_AFTER_SHORT_ROOT SLIP_AFTER_ROOT "
    "FX_FUTURES_ROOT STRIKE MAY_BE_A_TICKER",
    names_in_text: "MOST_WORDS PUNCTUATION WORD BETWEEN_LEGS LEG NAMED_LEGS "
    "LONGEST_SYMBOL MISTYPED ONE_LETTER",
    found: "STRIKE_OF_A_FUTURE",
    codes: "NO_MONTH NOT_SURE",
    descriptions: "IN_WORDS MONTH_BEFORE MONTH_AFTER",
    verdicts: "ONLY_ITS_FUTURE QUICK_TOKEN READ_APART UNMISTAKABLE_ROOT",
    disagreements: "DISAGREEMENTS",
    positions: "MOST_NAMES MOST_WARNINGS MOST_LINES_NAMED LONGEST_QUOTE MOST_YEARS_AHEAD "
    "TOO_FAR_AHEAD NO_NAME",
    wording: "NOT_NETTED ROW_COUNTS",
}


def statement_patterns() -> dict[str, object]:
    return {
        name: _as_data(getattr(module, name))
        for module, names in SHARED.items()
        for name in names.split()
    }


def _as_data(value: object) -> object:
    if isinstance(value, re.Pattern):
        return value.pattern
    return sorted(value) if isinstance(value, set) else value
