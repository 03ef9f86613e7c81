"""The records of JSON, or of a file with one JSON value on each line."""

import csv
import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.reading.records import (
    CUT_SHORT,
    MOST_LEVELS,
    SYMBOL_SHAPE,
    TOO_DEEP,
    Record,
    named_record,
    under_their_headings,
)
from fxalmanac.reading.vocabulary import is_about_underlying
from fxalmanac.tables.files import InputFile

IS_JSON = r"""\s*(?:\{\s*"|\[\s*["{\[])"""
# A string, which may have lost its end, a bracket, or the end of a line.
JSON_TOKEN = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[\[\]{}\n]'
NOT_JSON = "starts as JSON, but is not valid JSON, so it is read as plain text."

# Names and the cells under them.
NamedCells = list[tuple[str, str]]


def json_records(file: InputFile, warn: Warn) -> Iterator[Record] | None:
    """None, after a warning, if the file is not valid JSON."""
    text, is_whole = _with_line_numbers(file)
    try:
        values = json.loads(f"[{text} null]", parse_int=str, parse_float=str)
    except ValueError:
        warn(f"{file}: {NOT_JSON if is_whole else CUT_SHORT}")
        return None
    records = (record for value in values for record in _records_in("", value))
    return iter(sorted(records, key=lambda record: record.line))


def _with_line_numbers(file: InputFile) -> tuple[str, bool]:
    """The parser keeps no lines, so each string is given its own: "a" becomes "7:a".

    A comma follows each outermost value, so that several make one list.
    """
    line, depth = 1, 0

    def mark(token: re.Match[str]) -> str:
        nonlocal line, depth
        text = token[0]
        if len(text) > csv.field_size_limit():
            raise AlmanacError(f"{file}, line {line}: has a text that is too long for a cell")
        if text.startswith('"'):
            return f'"{line}:{text[1:]}'
        line += text == "\n"
        depth += (text in "[{") - (text in "]}")
        if depth > MOST_LEVELS:
            raise AlmanacError(f"{file}: {TOO_DEEP}")
        return f"{text}," if depth == 0 and text in "]}" else text

    return re.sub(JSON_TOKEN, mark, file.text().read()), depth <= 0


def _text(value: object) -> str:
    """Less its line number, which only a string has."""
    if isinstance(value, bool):
        return json.dumps(value)
    return value.split(":", 1)[-1] if isinstance(value, str) else ""


def _line(values: Iterable[object]) -> int:
    strings = (value for value in values if isinstance(value, str) and ":" in value)
    return int(next(strings, "1:").partition(":")[0])


def _records_in(name: str, value: object) -> Iterator[Record]:
    """A list of lists is a table, and any other list has a record in each of its items."""
    if isinstance(value, dict):
        cells: NamedCells = []
        inner = list(_gather(name, value, cells))
        if cells:
            yield named_record(_line(value), cells)
        yield from inner
    elif isinstance(value, list):
        rows = [item for item in value if _is_row(item)]
        numbered = ((_line(row), list(map(_text, row))) for row in rows)
        yield from under_their_headings(numbered, may_overflow=False)
        for item in value:
            if not _is_row(item):
                yield from _records_in(name, item)
    elif _text(value).strip():
        yield named_record(_line([value]), [(name, _text(value))])


def _is_row(value: object) -> bool:
    return isinstance(value, list) and not any(isinstance(item, dict | list) for item in value)


def _gather(name: str, members: dict[str, Any], cells: NamedCells) -> Iterator[Record]:
    """Adds an object's cells, and gives the records that stand by themselves within it.

    An object within it is a part of it, unless that would give one name to two cells.
    """
    if _is_symbol(name):
        cells.append(("symbol", name))
    prefix = "underlying " if is_about_underlying(name) else ""
    inner = []
    for key, value in ((_text(key), value) for key, value in members.items()):
        if isinstance(value, dict | list):
            inner.append((key, value))
        elif _is_symbol(key):
            yield named_record(_line(members), [("symbol", key)])
        else:
            cells.append((prefix + key, _text(value)))
    for key, value in inner:
        if isinstance(value, dict) and _is_part_of(cells, key, value):
            yield from _gather(key, value, cells)
        else:
            yield from _records_in(key, value)


def _is_part_of(cells: NamedCells, name: str, members: dict[str, Any]) -> bool:
    if not cells or _is_symbol(name):
        return False
    return is_about_underlying(name) or dict(cells).keys().isdisjoint(map(_text, members))


def _is_symbol(key: str) -> bool:
    """Positions are often keyed by their symbols."""
    return re.search(SYMBOL_SHAPE, key) is not None
