"""The patterns, words and limits by which the finder reads, which are the commands' own."""

from datetime import date, timedelta

from fxalmanac import text
from fxalmanac.contracts import ids
from fxalmanac.dates import MONTH_LETTERS, MONTH_NAMES, WEEKDAYS, Month
from fxalmanac.feeds import ics
from fxalmanac.feeds.events import DISCLAIMER, uid_of
from fxalmanac.feeds.own_calendar import own_calendar
from fxalmanac.feeds.revisions import first_sequence, revised_at
from fxalmanac.product_files.names import OptionRoot
from fxalmanac.symbols import forms
from fxalmanac.symbols.directory import Roots


def _for_javascript(pattern: str) -> str:
    return pattern.replace("(?P<", "(?<")


def text_patterns() -> dict[str, object]:
    return {
        "controls": text.CONTROLS.pattern,
        "coloursAndDirections": text.COLOURS_AND_DIRECTIONS.pattern,
        "letters": MONTH_LETTERS,
        "months": MONTH_NAMES,
        "weekdays": WEEKDAYS,
    }


def name_patterns(roots: Roots, year: int) -> dict[str, object]:
    return {
        "longest": forms.LONGEST_NAME,
        "wrapping": forms.WRAPPING,
        "straySpace": forms.STRAY_SPACE,
        "forms": [(kind, _for_javascript(pattern)) for kind, pattern in forms.FORMS],
        "options": {
            root: [_meaning(each, year) for each in meanings]
            for root, meanings in roots.options.items()
        },
        "futures": roots.futures,
        "products": roots.products,
        "leftOut": roots.left_out,
        "globexCodes": roots.globex_codes,
    }


def _meaning(root: OptionRoot, year: int) -> tuple[str, str | None, str]:
    """The product, the suffix of its ids, and the letters of the months that the series lists."""
    months = enumerate(MONTH_LETTERS, 1)
    letters = "".join(letter for number, letter in months if root.series.lists(Month(year, number)))
    return root.product, ids.suffix(root.series, root.week), letters


def calendar_patterns(as_of: date) -> dict[str, object]:
    """What every calendar of a person's own has. Its `head` is all before the first component."""
    head, *_ = own_calendar([], as_of, []).decode().partition("\r\nBEGIN:")
    sequence = first_sequence(as_of, is_moved=True)
    return {
        "head": head,
        "sequence": sequence,
        "revisedAt": revised_at(sequence),
        "minutes": ics.DURATION // timedelta(minutes=1),
        "uid": uid_of("{name}"),
        "disclaimer": DISCLAIMER,
    }
