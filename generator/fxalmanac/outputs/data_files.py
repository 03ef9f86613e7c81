"""The site's downloads."""

from collections.abc import Iterator

from msgspec import structs

from fxalmanac.edition import Edition, Entry
from fxalmanac.model.records import Future, Ladder, Option, flatten
from fxalmanac.model.schema import json_schema
from fxalmanac.outputs.rows import to_csv, to_json

SCHEMA_VERSION = 1


def data_files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    head = {"schema_version": SCHEMA_VERSION, "as_of": edition.as_of, "terms": edition.terms}
    options = [flatten(option) for option in edition.options]
    ladders = {name: ladder for entry in edition.entries for name, ladder in entry.ladders.items()}
    in_order = (ladders[option.id] for option in edition.options if option.id in ladders)
    yield "data/expiries.json", to_json(head | {"expiries": options}, indent=0)
    yield "data/expiries.csv", to_csv(options, Option).encode()
    yield "data/futures.csv", to_csv(map(flatten, edition.futures), Future).encode()
    yield "data/strikes.csv", to_csv(in_order, Ladder).encode()
    yield "data/product.schema.json", json_schema()
    for entry in edition.entries:
        own = [option for option in options if option.product == entry.spec.id]
        yield f"data/expiries/{entry.spec.slug}.json", to_json(head | {"expiries": own}, indent=0)
        yield f"data/products/{entry.spec.slug}.json", to_json(head | _product(entry))


def _product(entry: Entry) -> dict[str, object]:
    """The product file as it stands on the as-of day, and the tables that amendments replaced."""
    current, original = structs.asdict(entry.terms), structs.asdict(entry.spec)
    replaced = {name: table for name, table in original.items() if table != current[name]}
    return current | {"before_amendments": replaced}
