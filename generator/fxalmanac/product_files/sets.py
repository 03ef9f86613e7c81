"""Named sets of products."""

from collections.abc import Collection
from functools import cache
from typing import Any, NamedTuple

from fxalmanac.product_files.loading import BUILT_IN, parse_toml

ALL = "all"


class ProductSet(NamedTuple):
    """The `name` is in lower case, as in the paths and UIDs of its calendars."""

    name: str
    title: str
    products: tuple[str, ...]


def built_in_sets(among: Collection[str]) -> list[ProductSet]:
    """Each with those of its products that are `among` these ids, in their order."""
    sets = [ProductSet(ALL, "All products", tuple(among))]
    for name, table in _set_tables().items():
        products = tuple(product for product in among if product in table["products"])
        sets.append(ProductSet(name, table["title"], products))
    return sets


@cache
def _set_tables() -> dict[str, Any]:
    return parse_toml((BUILT_IN.parent / "sets.toml").read_text(encoding="utf-8"))
