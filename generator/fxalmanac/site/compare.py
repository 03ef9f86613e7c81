"""The values of the Compare page: where the products' terms differ."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.dates import CHICAGO
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.product_files.spec import Spec
from fxalmanac.site.comparison import Comparison, ProductTerms, compare, product_terms


class ComparePage(NamedTuple):
    """`on_other_clocks` has the next monthly of each product that Chicago's clock does not date.

    `weekly_doubts` maps the reason why weeklies are provisional to the ids of their products.
    """

    monthly_time: Comparison
    weekly_time: Comparison
    weekly_doubts: dict[str, list[str]]
    on_other_clocks: list[OptionContract]
    decided_by: Comparison
    at_the_money_call: Comparison
    underlying: Comparison
    delivery: Comparison
    products: list[ProductTerms]
    limit_table_dates: list[str]


def compare_page(edition: Edition) -> ComparePage:
    products = product_terms(edition)
    weekly_doubts = defaultdict(list)
    for spec, terms in products:
        if doubt := terms["termination.weekly"].doubt:
            weekly_doubts[doubt].append(spec.id)
    table_dates = {terms["positions.spot_month_limit"].table_date for _, terms in products}
    return ComparePage(
        monthly_time=compare(products, "termination.monthly"),
        weekly_time=compare(products, "termination.weekly"),
        weekly_doubts=weekly_doubts,
        on_other_clocks=[
            option
            for entry in edition.entries
            if _has_other_clock(entry.terms) and (option := _next_monthly(entry, edition.as_of))
        ],
        decided_by=compare(products, "exercise.decided_by"),
        at_the_money_call=compare(products, "exercise.at_the_money_call"),
        underlying=compare(products, "underlying.method"),
        delivery=compare(products, "delivery.day"),
        products=products,
        limit_table_dates=sorted(str(day) for day in table_dates if day),
    )


def _has_other_clock(spec: Spec) -> bool:
    return spec.termination.monthlies_end_with_future and spec.futures.zone != CHICAGO.key


def _next_monthly(entry: ProductEdition, as_of: date) -> OptionContract | None:
    for option in entry.options:
        if option.kind != "weekly" and option.last_trade_date >= as_of:
            return option
    return None
