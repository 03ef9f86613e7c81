"""Lets product files state once the terms and notices that they have in common.

A file names shared terms in `include`, and may give `[[notices]]`: amendments that change only
the keys that they state. Both are worked into plain tables here, before the file is checked, so
the rest of the package knows only whole products.
"""

from collections.abc import Callable
from datetime import date
from typing import Any

from fxalmanac.product_files.spec import AMENDABLE_TABLES

RawTable = dict[str, Any]

# An entry of one of these lists adds to the included entry that has the same values here.
MATCHED_BY = {"series": ("kind", "weekday"), "amendments": ("from",), "notices": ("from",)}
JOINED_LISTS = {*MATCHED_BY, "provisions", "caveats", "source"}


def expand(product: RawTable, read_shared: Callable[[str], RawTable]) -> RawTable:
    """The product as if its file had stated everything itself."""
    names = product.get("include", [])
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise SharedTermsError('include: expected a list of names, such as ["majors"]')
    if not names and "notices" not in product:
        return {key: value for key, value in product.items() if key != "include"}
    whole: RawTable = {}
    for name in names:
        whole = _merge(whole, _fit_to(product, read_shared(name)))
    whole = _merge(whole, {key: value for key, value in product.items() if key != "include"})
    return _with_notices_as_amendments(whole)


class SharedTermsError(ValueError):
    """The message starts with the key that is wrong. The caller knows the file."""


def _fit_to(product: RawTable, shared: Any) -> Any:
    """Fills in {chapter}, and cites a source such as "specs?" only if the product defines it."""
    if isinstance(shared, str):
        return shared.replace("{chapter}", str(product.get("chapter", "")))
    if isinstance(shared, list):
        return [_fit_to(product, item) for item in shared]
    if not isinstance(shared, dict):
        return shared
    table = {key: _fit_to(product, value) for key, value in shared.items()}
    if isinstance(table.get("source"), list):
        own_sources = product.get("sources")
        optional = [f"{name}?" for name in own_sources] if isinstance(own_sources, dict) else []
        cited = map(str, table["source"])
        table["source"] = [
            name.removesuffix("?") for name in cited if name in optional or not name.endswith("?")
        ]
    return table


def _merge(earlier: RawTable, later: RawTable) -> RawTable:
    """The later table wins, key by key. A key that it restates is inferred only if it says so."""
    merged = dict(earlier)
    for key, value in later.items():
        old = earlier.get(key)
        if isinstance(old, dict) and isinstance(value, dict):
            merged[key] = _merge(old, value)
        elif isinstance(old, list) and isinstance(value, list) and key in JOINED_LISTS:
            merged[key] = _join(old, value, MATCHED_BY.get(key, ()))
        else:
            merged[key] = value
    old_marks, new_marks = earlier.get("inferred"), later.get("inferred", [])
    if isinstance(old_marks, list) and isinstance(new_marks, list):
        # The keys that match two entries up are not restated facts.
        restated = later.keys() - {"from", "kind", "weekday"}
        kept = [key for key in old_marks if str(key) not in restated]
        merged["inferred"] = _join(kept, new_marks, ())
    return merged


def _join(earlier: list[Any], later: list[Any], matched_by: tuple[str, ...]) -> list[Any]:
    joined = list(earlier)
    for entry in later:
        places = [place for place, old in enumerate(earlier) if _matches(old, entry, matched_by)]
        if places:
            joined[places[0]] = _merge(joined[places[0]], entry)
        elif entry not in joined:
            joined.append(entry)
    return joined


def _matches(one: object, other: object, keys: tuple[str, ...]) -> bool:
    if not (keys and isinstance(one, dict) and isinstance(other, dict)):
        return False
    defaults = {"weekday": "Friday"}
    return all(one.get(key, defaults.get(key)) == other.get(key, defaults.get(key)) for key in keys)


def _with_notices_as_amendments(product: RawTable) -> RawTable:
    """In date order, each notice is completed from the tables that were in force before it."""
    changes = [
        (change, key == "notices")
        for key in ("amendments", "notices")
        for change in _dated_tables(product, key)
    ]
    in_force = dict(product)
    amendments = []
    for change, is_notice in sorted(changes, key=lambda pair: pair[0]["from"]):
        amendment = dict(change)
        for name in AMENDABLE_TABLES:
            if name not in change:
                continue
            old, new = in_force.get(name), change[name]
            if is_notice and isinstance(old, dict) and isinstance(new, dict):
                amendment[name] = _merge(old, new)
            in_force[name] = amendment[name]
        amendments.append(amendment)
    rest = {key: value for key, value in product.items() if key != "notices"}
    return rest | {"amendments": amendments}


def _dated_tables(product: RawTable, key: str) -> list[RawTable]:
    tables = product.get(key, [])
    if isinstance(tables, list) and all(
        isinstance(table, dict) and type(table.get("from")) is date for table in tables
    ):
        return tables
    raise SharedTermsError(f"{key}: expected tables that each have a date in `from`")
