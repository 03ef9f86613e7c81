"""The forms in which people and their vendors write a name, whatever the product.

The site's finder is given these same patterns, so they keep to what JavaScript also reads.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from functools import cache
from typing import Literal, NamedTuple

from fxalmanac.contracts.contract import Right
from fxalmanac.dates import MONTH_LETTERS, MONTH_NAMES, Month, full_year
from fxalmanac.text import normalized

# What a form of name asks for.
NameKind = Literal[
    "id",
    "contract",  # A symbol, which may be an option's or a future's.
    "future",  # A form that a vendor keeps for futures.
    "monthly",  # A month's option, by the root of its future.
    "front",  # The front future.
    "day",  # A currency's option that ends on a day.
    "currency-future",  # A currency's future, by its month or its last day.
    "month",  # A product's option of a month, and then its future.
    "product",
]

LONGEST_NAME = 200
MONTHS = [name[:3].upper() for name in MONTH_NAMES]
_MONTH_ENDINGS = ["T", *(name[3:].upper() for name in MONTH_NAMES if name[3:])]

_ROOT = r"[./@]*(?P<root>[A-Z0-9]+)"
_MONTH = rf"(?P<letter>[{MONTH_LETTERS}])(?P<year>\d{{4}}|\d\d?)"
_NAMED_MONTH = rf"(?P<named>{'|'.join(MONTHS)}) ?(?P<year>\d\d)"
_DAY = rf"(?P<day>\d\d?) ?(?P<named>{'|'.join(MONTHS)}) ?(?:20(?=\d\d(?: |$)))?(?P<year>\d\d)"
_ANY_MONTH = rf"(?P<named>{'|'.join(MONTHS)})(?:{'|'.join(_MONTH_ENDINGS)})?"
_YEAR = r"'?(?P<year>\d{4}|\d\d)"
_FUTURE = rf"(?P<future>[A-Z0-9]{{2,}}?[{MONTH_LETTERS}]\d\d??)"
_RIGHT = r"(?P<right>[CP])(?:ALL|UT)?"
_STRIKE = r"(?P<strike>\d{1,9}(?:\.\d{0,12}|,\d{1,12})?|\.\d{1,12})"

# What a vendor puts round a name. With no strike, each says that a future is meant.
WRAPPING = "|".join(
    [
        r"^(?:CON\.)?F\.US\.",
        r"^X?CME(?:_[A-Z]+)?: ?",
        r" ?:XCME",
        r"[-.](?:X?CME|GLBX)$",
        r"_FUT(?:_CME)?$",
        r" ?CURNCY$",
        r" ?\([A-Z]{3} ?'\d\d\)$",
    ]
)
# Pasting may add spaces. One between two figures is real: in "6EH7 2", the 2 is a quantity.
# The group has what to keep, since Safari before 16.4 has no lookbehind.
STRAY_SPACE = r"(\d (?=\d))| "
FORMS: list[tuple[NameKind, str]] = [
    (
        "id",
        r"[./]*(?P<root>[A-Z0-9]+)-(?P<year>\d{4})-(?P<number>0[1-9]|1[0-2])(?:-(?P<suffix>[A-Z]{3}\d?))?",
    ),
    # ECM5C 1.10, if Curncy follows
    ("monthly", rf"{_ROOT}{_MONTH}(?P<bloomberg>(?P<right>[CP])) {_STRIKE}"),
    # 6EH7, and with a strike EUUG7 P1120 or ./EUUK26C1.21
    ("contract", rf"{_ROOT}{_MONTH}(?: ?{_RIGHT} ?{_STRIKE})?"),
    # ./6JM1 JPUM1 210604C0.009225
    ("contract", rf"[./]*{_FUTURE} ?{_ROOT}{_MONTH} ?(?P<yymmdd>\d{{6}}) ?{_RIGHT} ?{_STRIKE}"),
    # /6EM21 1/125000 JUN 21 (European) /EUUM21 1.13 PUT
    ("contract", rf"(?:.*?/{_FUTURE}\b)?(?:.*/)?{_ROOT}{_MONTH} {_STRIKE} ?{_RIGHT}"),
    # /6EH7 EUUG7 02/05/27 Put 1.12
    ("contract", rf"[./]*{_FUTURE} {_ROOT}{_MONTH} (?P<mmddyy>\d\d/\d\d/\d\d) {_RIGHT} {_STRIKE}"),
    # A currency or a code such as 6M, then as in 05APR19 1.335 C, 15MAR27 or MAR2027
    ("day", rf"(?P<root>\d?[A-Z]+) ?{_DAY} ?{_STRIKE} ?{_RIGHT}"),
    ("currency-future", rf"(?P<root>\d?[A-Z]+) (?=\d+[A-Z]){_DAY}"),
    ("currency-future", rf"(?P<root>[A-Z]+) (?P<named>{'|'.join(MONTHS)})(?P<year>\d{{4}})"),
    # A product's everyday name and a month, as in "euro january 2027"
    ("month", rf"(?P<root>.+?) {_ANY_MONTH}(?: {_YEAR})?"),
    ("month", rf"{_ANY_MONTH}(?: ?{_YEAR})? (?P<root>.+)"),
    ("month", r"(?P<root>.+?) (?P<year>\d{4})-(?P<number>0[1-9]|1[0-2])"),
    ("future", rf"{_ROOT} ?(?P<number>0[1-9]|1[0-2])-(?P<year>\d\d)"),
    ("future", rf"{_ROOT} ?{_ANY_MONTH} ?{_YEAR}"),
    ("future", rf"{_ROOT} {_ANY_MONTH}"),
    ("future", rf"{_ROOT}\.{_MONTH}"),
    ("month", rf"(?P<root>.+?) {_NAMED_MONTH}"),
    ("front", rf"{_ROOT}(?:=F|1!|\.[CNV]\.0|\*0)"),
    # Bloomberg's generic, which counts only if Curncy follows
    ("front", r"(?P<root>[A-Z]{2})(?P<bloomberg>1)"),
    ("product", r"[./]*(?P<root>.+)"),
]


class Reading(NamedTuple):
    """One way to take a name. `year` is as written, since one digit needs a day to count from."""

    kind: NameKind
    root: str
    year: str = ""
    month_number: int = 0
    suffix: str | None = None
    right: Right | None = None
    strike: str | None = None
    day: date | None = None
    future: str | None = None
    is_curncy: bool = False
    follows_at: bool = False

    @property
    def marked_root(self) -> str:
        """With the vendor's mark, without which some roots are another market's."""
        if self.is_curncy:
            return f"{self.root} CURNCY"
        return f"@{self.root}" if self.follows_at else self.root

    def month(self, this_year: int) -> Month:
        """A day in the name itself settles the decade."""
        return Month(
            full_year(self.year, self.day.year if self.day else this_year), self.month_number
        )


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """On first use, since most names match one of the first few forms."""
    return re.compile(pattern, re.ASCII)


def readings(name: str) -> Iterator[Reading]:
    """The likeliest first. Only the products can say which is right: CAUG23 is no August."""
    text = " ".join(normalized(name).split())
    if len(text) > LONGEST_NAME:
        return
    bare = _compiled(WRAPPING).sub("", text).strip()
    for spelling in dict.fromkeys([bare, _compiled(STRAY_SPACE).sub(r"\1", bare)]):
        for kind, pattern in FORMS:
            if found := _compiled(pattern).fullmatch(spelling):
                parts = {key: value for key, value in found.groupdict().items() if value}
                if "bloomberg" in parts and not text.endswith("CURNCY"):
                    continue
                is_future = kind == "contract" and bare != text and "strike" not in parts
                with suppress(ValueError):  # A day that no calendar has.
                    yield _reading("future" if is_future else kind, parts, text)


def _reading(kind: NameKind, parts: dict[str, str], text: str) -> Reading:
    number, day = int(parts.get("number", 0)), None
    if "letter" in parts:
        number = MONTH_LETTERS.index(parts["letter"]) + 1
    elif "named" in parts:
        number = MONTHS.index(parts["named"]) + 1
    if "yymmdd" in parts:
        day = date.fromisoformat(f"20{parts['yymmdd']}")
    elif "mmddyy" in parts:
        month, day_of_month, year = parts["mmddyy"].split("/")
        day = date(2000 + int(year), int(month), int(day_of_month))
    elif "day" in parts:
        day = date(2000 + int(parts["year"]), number, int(parts["day"]))
    rights: dict[str, Right] = {"C": "call", "P": "put"}
    return Reading(
        kind,
        parts["root"],
        parts.get("year", ""),
        number,
        parts.get("suffix"),
        rights.get(parts.get("right", "")),
        parts["strike"].replace(",", ".") if "strike" in parts else None,
        day,
        parts.get("future"),
        is_curncy=text.endswith("CURNCY"),
        follows_at=text.startswith("@"),
    )
