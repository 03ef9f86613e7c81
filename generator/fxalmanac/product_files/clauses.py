"""What every table of a product file is made of: facts, with where they came from."""

from datetime import date
from typing import Literal

from fxalmanac.toml_types import (
    Name,
    Text,
    TomlTable,
)

Kind = Literal["quarterly", "serial", "monthly", "weekly"]
Topic = Literal[
    "scope",
    "listing",
    "hours",
    "ticks",
    "termination",
    "calendar",
    "strikes",
    "position-limits",
    "aggregation",
    "exemptions",
    "price-limits",
    "exercise",
    "declining",
    "assignment",
    "modification",
    "emergencies",
]


class Clause(TomlTable, frozen=True, kw_only=True):
    """Facts with a `rule` number, `source` ids, or both. `inferred` names keys no source states."""

    rule: Name | None = None
    source: tuple[str, ...] = ()
    inferred: tuple[str, ...] = ()


class Provision(Clause, frozen=True, kw_only=True):
    """A clause that nothing is computed from, in plain words."""

    topic: Topic
    text: Text


class Caveat(TomlTable, frozen=True, kw_only=True):
    """A doubt, shown wherever the facts of its `topic` are.

    It holds for options of some `kinds` (by default all) that end from `since` and `before`.
    """

    text: Text
    topic: Topic | None = None
    source: tuple[str, ...] = ()
    kinds: tuple[Kind, ...] = ()
    since: date | None = None
    before: date | None = None
