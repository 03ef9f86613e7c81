"""Records as JSON and CSV. The terminal and the data files share these."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from operator import attrgetter
from typing import Any, ClassVar, Protocol

import msgspec


class Record(Protocol):
    """An option, a future or a ladder, as programs get it."""

    __dataclass_fields__: ClassVar[dict[str, Any]]


Row = dict[str, object]

NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')


def instant(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")


def to_json(value: object, *, indent: int = 2) -> bytes:
    """Decimals become strings and instants end in Z."""
    compact = msgspec.json.encode(value, enc_hook=lambda number: f"{number:f}")
    return (msgspec.json.format(compact, indent=indent) if indent else compact) + b"\n"


def columns(kind: type[Record]) -> list[str]:
    return list(kind.__dataclass_fields__)


def as_row(record: Record) -> Row:
    return {name: getattr(record, name) for name in columns(type(record))}


def to_csv(records: Iterable[Record], kind: type[Record]) -> str:
    return write_csv(columns(kind), map(attrgetter(*columns(kind)), records))


def write_csv(columns: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    """The `csv` writer can quote a cell for its semicolon or tab only by quoting every cell."""
    # Keyed by identity, and holding the list so that its id is not reused: ladders share their
    # strikes, and Decimals that are equal may not print alike.
    joined: dict[int, tuple[object, str]] = {}

    def spaced(items: tuple[object, ...]) -> str:
        if id(items) not in joined:
            joined[id(items)] = (items, " ".join([formats[type(item)](item) for item in items]))
        return joined[id(items)][1]

    formats: dict[type, Callable[[Any], str]] = {
        str: cache(_text_cell),
        bool: {True: "true", False: "false"}.__getitem__,
        int: str,
        date: cache(date.isoformat),
        datetime: cache(instant),
        Decimal: "{:f}".format,
        tuple: spaced,
        list: lambda sentences: _text_cell(" ".join(sentences)),
        type(None): lambda _: "",
    }
    lines = [",".join([formats[type(value)](value) for value in row]) for row in rows]
    return "\n".join([",".join(columns), *lines, ""])


def _text_cell(text: str) -> str:
    # An apostrophe stops a spreadsheet from running the text as a formula.
    if text.lstrip().startswith(("=", "+", "-", "@")):
        text = f"'{text}"
    # Semicolons and tabs are quoted too, for spreadsheets that take them for separators.
    return '"' + text.replace('"', '""') + '"' if NEEDS_QUOTES.search(text) else text
