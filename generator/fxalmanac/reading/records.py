"""A file's rows, each with the headings that it stands under."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from fxalmanac.dates import MONTH_LETTERS
from fxalmanac.reading.vocabulary import meaning_of
from fxalmanac.tables.headers import FIGURES, OVERFLOWS, has_text, overflows
from fxalmanac.tables.rows import NumberedRow

# The fields that can name a contract, the most exact first.
NAME_FIELDS = ("symbol", "description", "id")
# No heading looks like this, and most symbols do.
SYMBOL_SHAPE = rf"[A-Z0-9][{MONTH_LETTERS}]\d"
MOST_LEVELS = 100
TOO_DEEP = f"is nested too deeply: the limit is {MOST_LEVELS} levels"
CUT_SHORT = "is cut short, so rows may be missing. Download it again."

_has_symbol = re.compile(SYMBOL_SHAPE).search


class Layout:
    """The columns of one table. A field may have several, and the most exact comes first."""

    def __init__(self, headings: Sequence[str]) -> None:
        self.headings = headings
        meanings = list(map(meaning_of, headings))
        self.unknown = [place for place, meaning in enumerate(meanings) if meaning is None]
        places = defaultdict(list)
        for (field, _), place in sorted((m, place) for place, m in enumerate(meanings) if m):
            places[field].append(place)
        self.places: dict[str, list[int]] = dict(places)
        self.name_places = [place for field in NAME_FIELDS for place in places.get(field, ())]


class Record(NamedTuple):
    """A row with no `layout` has no headings. It has lost them if it has a `fault`."""

    line: int
    cells: list[str]
    layout: Layout | None = None
    fault: str = ""

    def cells_of(self, field: str) -> list[str]:
        """Those that are not empty."""
        places = self.layout.places.get(field, ()) if self.layout else ()
        return [cell for place in places if (cell := self.cells[place].strip())]


_layout_of = lru_cache(maxsize=256)(Layout)


def named_record(line: int, named_cells: Sequence[tuple[str, str]]) -> Record:
    """Of an element or an object. Names that all mean nothing to us are as good as none."""
    layout = _layout_of(tuple(name for name, _ in named_cells))
    return Record(line, [cell for _, cell in named_cells], layout if layout.places else None)


def as_header(cells: list[str], stands_apart: bool = True) -> Layout | None:
    """A row of data may hold one word that is also a heading, so one alone is seldom enough."""
    if any(FIGURES.match(cell) or _has_symbol(cell) for cell in cells):
        return None
    layout = _layout_of(tuple(cells))
    known = len(cells) - len(layout.unknown)
    return layout if known > 1 or (layout.name_places and stands_apart) else None


def under_their_headings(rows: Iterable[NumberedRow], may_overflow: bool) -> Iterator[Record]:
    """Follows several tables, one under another, as a broker's statement has them.

    Rows `may_overflow` where a separator can have been typed into a cell.
    """
    layout: Layout | None = None
    width, name_column, stands_apart, follows_header = 0, 0, True, False
    for line, cells in rows:
        # Most rows are told from a header by the symbol in one cell.
        if name_column >= len(cells) or not _has_symbol(cells[name_column]):
            if not has_text(cells):
                stands_apart = True
                continue
            if header := as_header(cells, stands_apart or len(cells) != width):
                layout = _continued(layout, header) if layout and follows_header else header
                width, name_column = len(layout.headings), next(iter(layout.name_places), 0)
                stands_apart, follows_header = False, True
                continue
        stands_apart = follows_header = False
        # A first cell that stands alone is a title, unless that is the column of names.
        is_title = name_column and cells[0] and cells.count("") == len(cells) - 1
        if layout is None or is_title:
            yield Record(line, cells)
        elif len(cells) == width:
            yield Record(line, cells, layout)
        elif may_overflow and overflows(cells, width):
            yield Record(line, cells, fault=OVERFLOWS)
        else:
            more = [""] * abs(width - len(cells))
            if len(cells) < width:
                yield Record(line, cells + more, layout)
            else:
                yield Record(line, cells, _layout_of((*layout.headings, *more)))


def _continued(above: Layout, below: Layout) -> Layout:
    """Copied from a web page, a header may break inside a heading, or have sub-headings."""
    if below.name_places or not above.name_places:
        return below
    *first, broken = above.headings
    rejoined = broken + below.headings[0]
    if broken.strip() and meaning_of(rejoined):
        return _layout_of((*first, rejoined, *below.headings[1:]))
    return above
