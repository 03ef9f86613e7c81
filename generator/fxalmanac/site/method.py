"""The values of the Method page: how well the rules fit the records, and what is in doubt."""

from collections import defaultdict
from typing import NamedTuple

from fxalmanac.calendars.facts import CalendarFacts
from fxalmanac.dates import CHECKED_FROM
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.evidence import Evidence, StrikeFit
from fxalmanac.notes import Note, of_kind
from fxalmanac.product_files.spec import Spec
from fxalmanac.wording.notes import distinct


class StrikeScore(NamedTuple):
    fit: StrikeFit
    percent_found: int


class ProductDoubts(NamedTuple):
    """The `verdict` on its dates may be followed by `warnings`, as that it may be delisted."""

    spec: Spec
    evidence: Evidence
    verdict: Note
    warnings: list[Note]
    inferred: list[Note]
    not_on_file: list[Note]
    caveats: list[Note]


class MethodPage(NamedTuple):
    """`published_calendars` are those whose holidays are known only up to some year."""

    first_checked_year: int
    deliveries_on_record: int
    products_with_deliveries: list[str]
    products_by_chapter_edition: dict[str, list[str]]
    strike_scores: list[StrikeScore]
    published_calendars: list[CalendarFacts]
    products: list[ProductDoubts]


def method_page(edition: Edition) -> MethodPage:
    calendars = [calendar.facts for calendar in edition.calendars.values()]
    by_chapter_edition = defaultdict(list)
    for entry in edition.entries:
        if entry.spec.chapter_edition:
            by_chapter_edition[entry.spec.chapter_edition].append(entry.spec.id)
    return MethodPage(
        deliveries_on_record=sum(each.deliveries for each in edition.checked.values()),
        products_with_deliveries=[
            name for name, each in edition.checked.items() if each.deliveries
        ],
        products_by_chapter_edition=by_chapter_edition,
        first_checked_year=CHECKED_FROM.year,
        strike_scores=[
            StrikeScore(fit, 100 * fit.found // fit.recorded) for fit in edition.strike_fits
        ],
        published_calendars=[facts for facts in calendars if facts.published_through],
        products=[_doubts(edition, entry) for entry in edition.entries],
    )


def _doubts(edition: Edition, entry: ProductEdition) -> ProductDoubts:
    doubts = entry.doubts.all
    verdict, *warnings = edition.standing[entry.spec.id]
    return ProductDoubts(
        spec=entry.spec,
        evidence=edition.checked[entry.spec.id],
        verdict=verdict,
        warnings=warnings,
        inferred=of_kind(doubts, "inferred"),
        not_on_file=of_kind(doubts, "unknown"),
        caveats=distinct(of_kind(doubts, "caveat", "undated")),
    )
