"""The records of XML, and of the tables and text of an HTML page.

One forgiving parser reads both, since pasted XML is seldom a whole document. It expands no entity
that a file defines.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from html.parser import HTMLParser

from fxalmanac.errors import AlmanacError, Warn
from fxalmanac.reading.from_text import in_fixed_columns
from fxalmanac.reading.records import (
    CUT_SHORT,
    MOST_LEVELS,
    TOO_DEEP,
    Record,
    named_record,
    under_their_headings,
)
from fxalmanac.reading.vocabulary import is_about_underlying
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.rows import NumberedRow

IS_MARKUP = r"\s*<[!?A-Za-z][^<>]*>"
# Excel's own XML is a table of this sort too, but other XML may call its rows Table.
HAS_PAGE_TAGS = r"<(?:html|body|tr|td|pre|p|br|workbook)[\s/>]"
ROW_TAGS = ("tr", "row")
CELL_TAGS = ("td", "th", "cell")
LINE_TAGS = ("p", "div", "br", "li", "pre", "h1", "h2", "h3", "h4", "caption", "title")
HIDDEN_TAGS = ("script", "style")
MOST_COLUMNS_SPANNED = 100
CHUNK = 1 << 16

Attributes = list[tuple[str, str | None]]


def markup_records(file: InputFile, warn: Warn) -> Iterator[Record]:
    is_page = re.search(HAS_PAGE_TAGS, file.text().read(CHUNK), re.IGNORECASE)
    parser = _Page() if is_page else _Elements()
    for chunk in iter(partial(file.text().read, CHUNK), ""):
        parser.feed(chunk)
        if parser.deepest > MOST_LEVELS:
            raise AlmanacError(f"{file}: {TOO_DEEP}")
        if len(parser.rawdata) > csv.field_size_limit() and not parser.cdata_elem:
            raise AlmanacError(f"{file}, line {parser.line}: has a tag that never ends")
    if parser.depth or "<" in parser.rawdata:
        warn(f"{file}: {CUT_SHORT}")
    return parser.records()


class _Parser(HTMLParser):
    depth = deepest = 0

    @property
    def line(self) -> int:
        return self.getpos()[0]

    def descend(self) -> None:
        self.depth += 1
        self.deepest = max(self.deepest, self.depth)

    def unknown_decl(self, data: str) -> None:
        self.handle_data(data.removeprefix("CDATA["))


@dataclass
class _Element:
    tag: str
    line: int
    cells: list[tuple[str, str]]
    text: list[str] = field(default_factory=list)


class _Elements(_Parser):
    """A record is an element's attributes, with those of its children that hold only text."""

    def __init__(self) -> None:
        super().__init__()
        self._open: list[_Element] = []
        self._records: list[Record] = []

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        self._open.append(_Element(tag, self.line, [(name, text or "") for name, text in attrs]))
        self.descend()

    def handle_data(self, data: str) -> None:
        if self._open:
            self._open[-1].text.append(data)
        elif data.strip():
            self._records.append(Record(self.line, [data]))

    def handle_endtag(self, tag: str) -> None:
        if any(element.tag == tag for element in self._open[-MOST_LEVELS:]):
            while self._close().tag != tag:
                pass

    def _close(self) -> _Element:
        element = self._open.pop()
        self.depth -= 1
        text, cells = "".join(element.text).strip(), element.cells
        own = [(element.tag.rpartition(":")[2], text)] if text else []
        if is_about_underlying(element.tag):
            cells = [(f"underlying {name}", cell) for name, cell in cells]
        parent = self._open[-1].cells if self._open else None
        if own and not cells and parent is not None and own[0][0] not in dict(parent):
            parent += own
        elif cells or own:
            self._records.append(named_record(element.line, [*cells, *own]))
        return element

    def records(self) -> Iterator[Record]:
        while self._open:
            self._close()
        return iter(sorted(self._records, key=lambda record: record.line))


class _Page(_Parser):
    """Each table's rows, and the lines of the text around them."""

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[NumberedRow] = []
        self._lines: list[tuple[int, str]] = []
        self._is_in_cell = self._continues_line = False
        self._spanned = 0

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        if tag == "table":
            self.descend()
        if tag in ("table", *ROW_TAGS) or (tag in CELL_TAGS and not self._rows):
            # A table starts with an empty row, which sets it apart from the one above.
            self._rows.append((self.line, []))
            self._is_in_cell, self._spanned = False, 0
        if tag in CELL_TAGS:
            _, cells = self._rows[-1]
            skipped = max(self._spanned, _count(attrs, "ss:index") - 1 - len(cells))
            cells += [""] * (skipped + 1)
            self._is_in_cell, self._spanned = True, _count(attrs, "colspan") - 1
        elif tag in LINE_TAGS:
            self._break_line()

    def handle_endtag(self, tag: str) -> None:
        if tag == "table" and self.depth:
            self.depth -= 1
        if tag in ("table", *ROW_TAGS, *CELL_TAGS):
            self._is_in_cell = self._continues_line = False
        elif tag in LINE_TAGS:
            self._break_line()

    def _break_line(self) -> None:
        if self._is_in_cell:
            self.handle_data(" ")
        self._continues_line = False

    def handle_data(self, data: str) -> None:
        if self.cdata_elem in HIDDEN_TAGS:
            return
        if self._is_in_cell:
            self._rows[-1][1][-1] += data
            return
        first, *others = data.split("\n")
        line, start = self._lines.pop() if self._continues_line else (self.line, "")
        self._lines += [(line, start + first), *enumerate(others, self.line + 1)]
        self._continues_line = True

    def records(self) -> Iterator[Record]:
        rows = ((line, [" ".join(cell.split()) for cell in cells]) for line, cells in self._rows)
        records = [
            *under_their_headings(rows, may_overflow=False),
            *under_their_headings(in_fixed_columns(self._lines), may_overflow=False),
        ]
        return iter(sorted(records, key=lambda record: record.line))


def _count(attributes: Attributes, name: str) -> int:
    text = dict(attributes).get(name) or ""
    return min(int(text), MOST_COLUMNS_SPANNED) if re.fullmatch(r"[1-9]\d{0,5}", text) else 1
