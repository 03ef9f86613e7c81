"""The JSON Schema of a product file, for editors."""

from typing import Any

import msgspec

from fxalmanac.model.spec import Spec
from fxalmanac.model.values import Positive


def json_schema() -> bytes:
    def positive(wanted: type) -> dict[str, Any]:
        assert wanted is Positive
        number = {"type": "number", "exclusiveMinimum": 0}
        return {"anyOf": [number, {"type": "string", "pattern": r"^\d*\.?\d+$"}]}

    schema = msgspec.json.schema(Spec, schema_hook=positive)
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
    return msgspec.json.format(msgspec.json.encode(schema)) + b"\n"
