"""The site's downloads."""

from collections.abc import Callable
from functools import cache, partial

from msgspec import structs

from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.exports.fields import Future, Option, flatten
from fxalmanac.exports.formats import to_csv, to_json, write_csv
from fxalmanac.exports.ladder_fields import Ladder, flatten_ladder
from fxalmanac.product_files.schema import json_schema
from fxalmanac.strikes.ladder import OptionLadder

SCHEMA_VERSION = 1


def data_files(edition: Edition) -> dict[str, Callable[[], bytes]]:
    """Map the path of each download to a function that makes its content."""
    head = {"schema_version": SCHEMA_VERSION, "as_of": edition.as_of, "terms": edition.terms}
    options = cache(lambda: [flatten(option) for option in edition.options])

    def options_of(product: str | None) -> list[Option]:
        return [option for option in options() if product in (None, option.product)]

    def expiries_json(product: str | None = None) -> bytes:
        return to_json(head | {"expiries": options_of(product)}, indent=0)

    def expiries_csv(product: str | None = None) -> bytes:
        return to_csv(options_of(product), Option).encode()

    files: dict[str, Callable[[], bytes]] = {
        "data/expiries.json": expiries_json,
        "data/expiries.csv": expiries_csv,
        "data/futures.csv": lambda: to_csv(map(flatten, edition.futures), Future).encode(),
        "data/strikes.csv": lambda: to_csv(_ladders(edition), Ladder).encode(),
        "data/holidays.csv": partial(_holidays_csv, edition),
        "data/product.schema.json": json_schema,
    }
    for entry in edition.entries:
        files[f"data/expiries/{entry.spec.slug}.json"] = partial(expiries_json, entry.spec.id)
        files[f"data/expiries/{entry.spec.slug}.csv"] = partial(expiries_csv, entry.spec.id)
        files[f"data/products/{entry.spec.slug}.json"] = partial(to_json, head | _product(entry))
    return files


def _holidays_csv(edition: Edition) -> bytes:
    calendars = {**edition.calendars, **edition.delivery_calendars}
    rows = sorted(
        (day, name, special.status, special.reason)
        for name, calendar in calendars.items()
        for day, special in calendar.special_weekdays(edition.first, edition.last)
    )
    return write_csv(["date", "calendar", "status", "reason"], rows).encode()


def _ladders(edition: Edition) -> list[Ladder]:
    ladders: dict[str, OptionLadder] = {}
    for entry in edition.entries:
        ladders |= entry.all_ladders()
    return [
        flatten_ladder(ladders[option.id]) for option in edition.options if option.id in ladders
    ]


def _product(entry: ProductEdition) -> dict[str, object]:
    """Return the terms of the as-of day, with the original tables that amendments replaced."""
    current, original = structs.asdict(entry.terms), structs.asdict(entry.spec)
    replaced = {name: table for name, table in original.items() if table != current[name]}
    return current | {"before_amendments": replaced}
