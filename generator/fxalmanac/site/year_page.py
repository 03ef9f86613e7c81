"""The values of the page that has one product's expiries in one year."""

from datetime import date
from typing import NamedTuple

from markupsafe import Markup

from fxalmanac.calendars.facts import BANKS, EXCHANGE
from fxalmanac.contracts.contract import FutureContract, OptionContract
from fxalmanac.dates import CHECKED_FROM
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.product_files.spec import Spec
from fxalmanac.site.spreadsheet import embedded, ending_row
from fxalmanac.site.year_picture import SHAPES, MonthPicture, year_picture
from fxalmanac.wording.course import is_at_the_cut


class KindFilter(NamedTuple):
    """One choice of the table's filter, and the `kinds` of option that it keeps."""

    label: str
    kinds: list[str]


class YearPage(NamedTuple):
    """`shapes` are the paths for the legend, and `rows` those of both tables, for a spreadsheet.

    `futures_holiday` explains a day that is a holiday for the futures alone, if they have any.
    """

    year: int
    starts_before_coverage: bool
    is_unchecked: bool
    first_checked_year: int
    months: list[MonthPicture]
    shapes: dict[str, str]
    futures_holiday: str
    filters: list[KindFilter]
    are_all_at_the_cut: bool
    is_any_at_the_cut: bool
    options: list[OptionContract]
    futures: list[FutureContract]
    rows: Markup


def year_page(edition: Edition, entry: ProductEdition, year: int) -> YearPage:
    options = [option for option in entry.options if option.last_trade_date.year == year]
    futures = [future for future in entry.futures if future.last_trade_date.year == year]
    return YearPage(
        year=year,
        starts_before_coverage=date(year, 1, 1) < entry.spec.covered_from,
        is_unchecked=year < CHECKED_FROM.year,
        first_checked_year=CHECKED_FROM.year,
        months=year_picture(edition, entry, year, [*options, *futures]),
        shapes=SHAPES,
        filters=_filters(entry.spec),
        futures_holiday=_futures_holiday(edition, entry.spec.futures.calendar),
        are_all_at_the_cut=all(map(is_at_the_cut, options)),
        is_any_at_the_cut=any(map(is_at_the_cut, options)),
        options=options,
        futures=futures,
        rows=embedded(map(ending_row, [*options, *futures])),
    )


def _filters(spec: Spec) -> list[KindFilter]:
    """To a trader, the quarterlies and the serials together are the monthlies."""
    kinds: list[str] = list(dict.fromkeys(series.kind for series in spec.series))
    parts = {"quarterly": "Quarterlies", "serial": "Serials", "weekly": "Weeklies"}
    return [
        KindFilter("Monthlies", [kind for kind in kinds if kind != "weekly"]),
        *(KindFilter(label, [kind]) for kind, label in parts.items() if kind in kinds),
    ]


def _futures_holiday(edition: Edition, calendar: str) -> str:
    if calendar == EXCHANGE:
        return ""
    if calendar == BANKS:
        return "US bank holiday: trading goes on, but futures do not end or deliver"
    name = edition.calendars[calendar].facts.name
    return f"{name} holiday: trading goes on, but futures do not end"
