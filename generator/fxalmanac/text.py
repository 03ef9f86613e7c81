"""Users' text, made fit to compare and to show."""

import re
import unicodedata
from collections.abc import Sequence

CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
# A direction override can make a date or a name read backwards.
COLOURS_AND_DIRECTIONS = re.compile(
    r"\x1b\[[0-9;]*m|[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]"
)


def normalized(cell: str) -> str:
    """Upper case, with full-width forms and stray or invisible spaces ironed out."""
    if not cell.isprintable():
        cell = plain_text(cell)
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\u200b", "").replace("\ufeff", "")
    return cell.strip().upper()


def without_controls(text: str) -> str:
    """Less whatever a terminal, a spreadsheet or a calendar would obey and not show."""
    if text.isprintable():
        return text
    return CONTROLS.sub(" ", COLOURS_AND_DIRECTIONS.sub("", text))


def plain_text(cell: str) -> str:
    """Free text on one line."""
    return " ".join(without_controls(unicodedata.normalize("NFC", cell)).split())


def quoted(cell: str) -> str:
    """A cell as quoted in a message."""
    return repr(cell.strip()[:40])


def capitalized(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def first_few(items: Sequence[str], most: int) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more
