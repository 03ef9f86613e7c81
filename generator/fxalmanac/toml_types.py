"""The kinds of value in our TOML files. A description is what an error says was expected."""

from datetime import time
from decimal import Decimal
from typing import Annotated

from msgspec import Meta, Struct


class Positive(Decimal):
    """A number above zero, kept exactly as it was written."""


def _whole(pattern: str, description: str) -> Meta:
    # "$" alone would let a final line break through.
    return Meta(pattern=rf"^(?:{pattern})$(?!\n)", description=description)


def _from(least: int, most: int) -> Meta:
    return Meta(ge=least, le=most, description=f"a whole number from {least} to {most:,}")


_PRINTABLE = r"[^\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]"

Text = Annotated[str, _whole(_PRINTABLE + "{1,1000}", "1 to 1,000 printable characters")]
Name = Annotated[str, _whole(_PRINTABLE + "{1,100}", "1 to 100 printable characters")]
Id = Annotated[str, _whole("[A-Z][A-Z0-9]{1,11}", "a capital, then 1 to 11 capitals or digits")]
Currency = Annotated[str, _whole("[A-Z]{3}", "an ISO currency code in capitals")]
Code = Annotated[str, _whole("[A-Z0-9]{1,12}", "up to 12 capitals or digits")]
WeekCode = Annotated[str, _whole(r"(?:[A-Z0-9]|\{week\}){1,12}", "capitals, digits or {week}")]
MonthText = Annotated[str, _whole(r"20\d\d-(?:0[1-9]|1[0-2])", 'a month such as "2027-03"')]
Address = Annotated[str, _whole(r'https?://[^\s<>"]+', "an http or https address")]
_WEEKDAY = "(?:mon|tues|wednes|thurs|fri)day"
_NTH_WEEKDAY = f"(?:first|second|third|fourth)-{_WEEKDAY}"
MonthlyDay = Annotated[
    str,
    _whole(
        f"(?:(?:first|second|third)-{_WEEKDAY}-before-)?{_NTH_WEEKDAY}|with-future",
        "with-future, or a day such as third-friday or second-friday-before-third-wednesday",
    ),
]
Anchor = Annotated[
    str, _whole(f"first-day|{_NTH_WEEKDAY}", "first-day, or a day such as third-wednesday")
]
Clock = Annotated[time, Meta(tz=False, description="a time such as 09:00:00, with no zone")]

Count = Annotated[int, _from(1, 999)]
Listed = Annotated[int, _from(1, 60)]
Decimals = Annotated[int, _from(0, 12)]
HalfTicks = Annotated[int, _from(0, 20)]
CalendarDays = Annotated[int, _from(0, 31)]
TradingDays = Annotated[int, _from(1, 20)]
BusinessDays = Annotated[int, _from(0, 5)]
MonthNumber = Annotated[int, _from(1, 12)]
Amount = Annotated[int, _from(1, 10**12)]


class TomlTable(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A TOML table. A key that it does not know is an error, so that a typo cannot hide."""


class Source(TomlTable, frozen=True, kw_only=True):
    """A page or notice that a fact was taken from."""

    title: Text
    url: Address | None = None
