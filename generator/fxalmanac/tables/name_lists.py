"""Reads names, one on each line."""

from itertools import islice

from fxalmanac.errors import AlmanacError
from fxalmanac.tables.files import standard_input
from fxalmanac.tables.rows import lines_of

MOST_NAMES = 100_000


def names_on_standard_input() -> list[str]:
    file = standard_input()
    if file.is_workbook:
        raise AlmanacError("Standard input is a workbook. Give that to `fxalmanac agenda`.")
    lines = (text.strip() for _, text in lines_of(file))
    names = list(islice(filter(None, lines), MOST_NAMES + 1))
    if not names:
        raise AlmanacError("Standard input has no names. Give one on each line.")
    if len(names) > MOST_NAMES:
        raise AlmanacError(f"Standard input has too many names: the limit is {MOST_NAMES:,}.")
    return names
