"""Checks the sets of products that a publisher adds, whose names become paths and UIDs."""

import re
from collections.abc import Iterable

from fxalmanac.errors import AlmanacError, Problems
from fxalmanac.feeds.together import OWN_CALENDAR
from fxalmanac.market import Market
from fxalmanac.product_files.contradictions import RESERVED_IDS
from fxalmanac.product_files.sets import ProductSet, built_in_sets
from fxalmanac.text import quoted

NAME = re.compile(r"(?=.{1,30}$)[a-z][a-z0-9]*(-[a-z][a-z0-9]*)*")
CALENDAR_SUFFIXES = ("-monthly", "-futures")


def own_sets(definitions: Iterable[str], market: Market) -> list[ProductSet]:
    """Each definition is such as "desk=AAA,BBB"."""
    sets: dict[str, ProductSet] = {}
    problems = Problems()
    for definition in definitions:
        try:
            product_set = _parse(definition, market)
            if sets.setdefault(product_set.name, product_set) is not product_set:
                raise AlmanacError("Another --set has that name.")
        except AlmanacError as error:
            problems.append(f"--set {quoted(definition)}: {error}")
    problems.raise_any()
    return list(sets.values())


def _parse(definition: str, market: Market) -> ProductSet:
    title, _, members = (part.strip() for part in definition.partition("="))
    name, names = title.lower(), market.inputs.names
    products = [product for product in members.split(",") if product.strip()]
    if not products:
        raise AlmanacError("Expected a name and its products, as in NAME=PRODUCT,PRODUCT.")
    if not NAME.fullmatch(name):
        raise AlmanacError(
            "A name is up to 30 letters from a to z, figures and hyphens, and each of its words "
            "starts with a letter."
        )
    if name.upper() in names.products:
        raise AlmanacError("That is the name of a product.")
    taken = {OWN_CALENDAR, "reminders", *(each.name for each in built_in_sets(()))}
    if name in taken or name.upper() in RESERVED_IDS or name.endswith(CALENDAR_SUFFIXES):
        raise AlmanacError("That name is kept for the site's own calendars.")
    return ProductSet(name, title, tuple(names.select(products, market.schedules)))
