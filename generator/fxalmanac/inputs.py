"""Reads the product files, calendars and prices, once, and reports all that is wrong with them."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from fxalmanac import readers
from fxalmanac.calendars.loading import Overrides, calendar_facts, load_calendars
from fxalmanac.dates import require_supported, today
from fxalmanac.errors import Problems, Warn
from fxalmanac.product_files.loading import built_in_products, ranked
from fxalmanac.product_files.names import NameIndex
from fxalmanac.text import without_controls

if TYPE_CHECKING:
    from fxalmanac.prices.pricing import Pricing

TermsChoice = Literal["current", "chapter"]


def warning_once(warn: Warn) -> Warn:
    given: set[str] = set()

    def warn_unless_given(message: str) -> None:
        if message not in given:
            given.add(message)
            warn(without_controls(message))

    return warn_unless_given


class Inputs:
    """What the answers rest on, as of one day. A file that is wrong is added to `problems`.

    If `only` names some built-in products, the others may be left unread.
    """

    def __init__(
        self,
        problems: Problems,
        *,
        warn: Warn,
        only: Sequence[str] = (),
        as_of: date | None = None,
        terms: TermsChoice = "current",
        products: Path | None = None,
        overrides: Sequence[Path] = (),
        prices: Sequence[Path] = (),
        prices_for: Sequence[tuple[str, Path]] = (),
    ) -> None:
        self.as_of = as_of or today()
        require_supported(self.as_of.year)
        self.terms = terms
        self.warn = warning_once(warn)
        price_files = [
            *((path, None) for path in prices),
            *((path, name) for name, path in prices_for),
        ]

        self.specs = built_in_products(() if products or price_files else only)
        own = ranked(readers.read_product_files(products, problems, self.warn)) if products else {}
        self.specs |= own
        self.names = NameIndex(self.specs.values(), own)

        self.overrides: Overrides = {name: {} for name in calendar_facts()}
        if overrides:
            with problems.gathering():
                self.overrides = readers.read_overrides(overrides, self.warn)
        self.calendars = load_calendars(self.overrides)

        if price_files:
            with problems.gathering():
                self.pricing = self.read_prices(price_files, self.warn)

    @cached_property
    def pricing(self) -> Pricing:
        """By the embedded rates, unless files were given."""
        return self.read_prices((), self.warn)

    def read_prices(self, files: Sequence[tuple[Path, str | None]], warn: Warn) -> Pricing:
        specs = list(self.specs.values())
        return readers.read_prices(files, specs, self.names, self.calendars, self.as_of, warn)
