"""Ways of grouping products and contracts that several pages use."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.edition import Edition, ProductEdition


class Named(NamedTuple):
    """Enough to name a contract and link to its card, even if it does not exist."""

    id: str
    product: str
    symbol: str | None


def product_groups(edition: Edition) -> dict[str, list[ProductEdition]]:
    """Group the products under the headings that their files give."""
    groups = defaultdict(list)
    for entry in edition.entries:
        groups[entry.spec.group].append(entry)
    return dict(groups)


def products_following(edition: Edition, calendar: str) -> list[str]:
    """Those whose last days the calendar has a part in."""
    return [entry.spec.id for entry in edition.entries if calendar in entry.spec.calendars]


def probably_listed(options: Iterable[OptionContract]) -> list[OptionContract]:
    """Only these are put forward as what comes next. The others stay in the tables."""
    return [option for option in options if not option.is_probably_not_listed]
