"""Loads each reader, and the ladders, only when a file or a question first needs it.

Most questions come with no file and ask for no ladder, and loading these would take a third of
their time. So the code that answers them imports none of these plainly, as a test checks.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.calendars.loading import Overrides
from fxalmanac.contracts.confirmation import Confirmations
from fxalmanac.errors import Problems, Warn
from fxalmanac.product_files.spec import Spec

if TYPE_CHECKING:
    from fxalmanac.calendars.business_days import Calendars
    from fxalmanac.prices.book import PriceInput
    from fxalmanac.prices.pricing import Pricing
    from fxalmanac.product_files.names import NameIndex
    from fxalmanac.symbols.directory import Directory


def read_product_files(folder: Path, problems: Problems, warn: Warn) -> Iterable[Spec]:
    from fxalmanac.product_files.user_files import read_folder

    return read_folder(folder, problems, warn)


def read_overrides(paths: Sequence[Path], warn: Warn) -> Overrides:
    from fxalmanac.calendars import overrides

    return overrides.read_overrides(paths, warn)


def read_listings(
    paths: Sequence[Path],
    directory: Directory,
    products: Collection[str],
    as_of: date,
    warn: Warn,
) -> Confirmations:
    from fxalmanac.listings.acceptance import confirmations_of

    return confirmations_of(paths, directory, products, as_of, warn)


def read_prices(
    files: Sequence[PriceInput],
    specs: Sequence[Spec],
    names: NameIndex,
    calendars: Calendars,
    as_of: date,
    warn: Warn,
) -> Pricing:
    """With no file, it is the embedded rates that price the ladders."""
    from fxalmanac.prices.book import PriceBook
    from fxalmanac.prices.pricing import Pricing

    next_day = calendars[EXCHANGE].open_day_after
    return Pricing(PriceBook(files, specs, names, as_of, next_day, warn))


def read_names_on_standard_input() -> list[str]:
    from fxalmanac.tables.name_lists import names_on_standard_input

    return names_on_standard_input()
