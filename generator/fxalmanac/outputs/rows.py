"""Records as JSON and CSV. The terminal and the data files share these."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from operator import attrgetter
from typing import Any

import msgspec

from fxalmanac.model.records import Future, Ladder, Option

Record = Option | Future | Ladder
RecordType = type[Option] | type[Future] | type[Ladder]


def instant(moment: datetime) -> str:
    return moment.isoformat().replace("+00:00", "Z")


def to_json(value: object, *, indent: int = 2) -> bytes:
    """Decimals become strings and instants end in Z."""
    compact = msgspec.json.encode(value, enc_hook=lambda number: f"{number:f}")
    return (msgspec.json.format(compact, indent=indent) if indent else compact) + b"\n"


def to_csv(records: Iterable[Record], types: Sequence[RecordType]) -> str:
    """The columns are those of `types`; a record leaves empty any that it lacks."""
    columns = list(dict.fromkeys(field.name for kind in types for field in fields(kind)))
    if len(types) == 1:
        return write_csv(columns, map(attrgetter(*columns), records))
    return write_csv(columns, ([getattr(r, name, None) for name in columns] for r in records))


def write_csv(columns: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(columns)
    # Cached by type, as dates and notes repeat. Decimals that are equal may not print alike.
    formats: dict[type, Callable[[Any], str]] = {
        str: cache(_inert),
        bool: lambda value: "true" if value else "false",
        date: cache(date.isoformat),
        datetime: cache(instant),
        Decimal: "{:f}".format,
        tuple: lambda items: " ".join([formats[type(item)](item) for item in items]),
        type(None): lambda _: "",
    }
    writer.writerows([formats[type(value)](value) for value in row] for row in rows)
    return out.getvalue()


def _inert(text: str) -> str:
    """An apostrophe stops a spreadsheet from running the text as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
