"""The site's downloads."""

from collections.abc import Iterator

from msgspec import structs

from fxalmanac.almanac import Almanac, Entry
from fxalmanac.inputs.product_checks import json_schema
from fxalmanac.model.records import Future, Ladder, Option
from fxalmanac.outputs.rows import to_csv, to_json

SCHEMA_VERSION = 1


def data_files(almanac: Almanac) -> Iterator[tuple[str, bytes]]:
    head = {"schema_version": SCHEMA_VERSION, "as_of": almanac.as_of, "terms": almanac.terms}
    ladders = {name: ladder for entry in almanac.entries for name, ladder in entry.ladders.items()}
    in_order = (ladders[option.id] for option in almanac.options if option.id in ladders)
    yield "data/expiries.json", to_json(head | {"expiries": almanac.options}, indent=0)
    yield "data/expiries.csv", to_csv(almanac.options, [Option]).encode()
    yield "data/futures.csv", to_csv(almanac.futures, [Future]).encode()
    yield "data/strikes.csv", to_csv(in_order, [Ladder]).encode()
    yield "data/product.schema.json", json_schema()
    for entry in almanac.entries:
        yield f"data/products/{entry.spec.slug}.json", to_json(head | _product(entry))


def _product(entry: Entry) -> dict[str, object]:
    """The product file as it stands on the as-of day, and the tables that amendments replaced."""
    current, original = structs.asdict(entry.terms), structs.asdict(entry.spec)
    replaced = {name: table for name, table in original.items() if table != current[name]}
    return current | {"before_amendments": replaced}
