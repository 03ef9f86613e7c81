"""Chooses the parser for a file, by how it starts."""

import re
from collections.abc import Iterator

from fxalmanac.errors import Warn
from fxalmanac.reading.from_json import IS_JSON, json_records
from fxalmanac.reading.from_markup import IS_MARKUP, markup_records
from fxalmanac.reading.from_text import text_records
from fxalmanac.reading.records import Record
from fxalmanac.tables.files import InputFile

ENOUGH_TO_TELL = 4000


def records_of(file: InputFile, warn: Warn) -> Iterator[Record]:
    """Of a text file, or of one sheet of a workbook."""
    start = "" if file.sheet else file.text().read(ENOUGH_TO_TELL)
    if re.match(IS_MARKUP, start):
        return markup_records(file, warn)
    if re.match(IS_JSON, start) and (records := json_records(file, warn)):
        return records
    return text_records(file, warn)
