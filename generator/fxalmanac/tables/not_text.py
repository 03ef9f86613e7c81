"""Tells a file that is not text by its first bytes, so that none of them passes for a name."""

import codecs
import re

EXPORT_IT = "Give your broker's or vendor's export as CSV or Excel instead."
# The start of each sort of file, and what to say of it. The site's finder is given these too.
NOT_TEXT = {
    r"\s*%PDF-": "is a PDF. Copy its text into a text file, or export the statement as CSV.",
    r"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF[\s\S]{4}WEBP|[\s\S]{4}ftyp": (
        f"is an image. {EXPORT_IT}"
    ),
    r"DBN[\x01-\x08]": "is in Databento's DBN encoding. Download it with the CSV encoding instead.",
    r"PAR1[\x00-\x1f]|ARROW1\x00": "is a Parquet or Arrow file. Save the table as CSV.",
    r"SQLite format 3": "is an SQLite database. Export the table as CSV.",
    r"7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY|\xfd7zXZ": "is packed in a way that we cannot open.",
}
IS_BINARY = f"is not text, and is of no sort that we can read. {EXPORT_IT}"
# Text may have nulls, white space, an end-of-file mark and colours, but hardly any of these.
CONTROL_BYTE = r"[\x01-\x08\x0e-\x19\x1c-\x1f]"
BYTES_TO_LOOK_AT = 2000
MOST_CONTROL_BYTES = 8


def why_not_text(data: bytes) -> str | None:
    start = data[:BYTES_TO_LOOK_AT].decode("latin-1")
    for mark, advice in NOT_TEXT.items():
        if re.match(mark, start):
            return advice
    # Half of a letter in UTF-16 can be any byte.
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE))
    most = max(MOST_CONTROL_BYTES, len(start) // 25)
    return IS_BINARY if not is_wide and len(re.findall(CONTROL_BYTE, start)) > most else None
