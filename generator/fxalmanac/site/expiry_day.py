"""The values of the Expiry day page: what happens, and for which products it differs."""

from collections import defaultdict
from typing import NamedTuple

from fxalmanac.edition import Edition
from fxalmanac.product_files.clauses import Topic
from fxalmanac.product_files.spec import Spec
from fxalmanac.site.comparison import Comparison, compare, product_terms
from fxalmanac.site.cut import Cut, new_york_cut
from fxalmanac.site.provisions import current_provisions


class Rules(NamedTuple):
    """What today's rules say on one topic, and the products for which we have no such rule."""

    products_by_text: dict[str, list[Spec]]
    unknown: list[Spec]


class ExpiryDayPage(NamedTuple):
    cut: Cut
    decided_by: Comparison
    european: list[Spec]
    american: list[Spec]
    instructions: Rules
    at_the_money_call: Comparison
    assignment: Rules
    delivery: Comparison
    with_spot_limit: list[Spec]
    ending_with_future: list[Spec]


def expiry_day_page(edition: Edition) -> ExpiryDayPage:
    products = product_terms(edition)
    today = [entry.terms for entry in edition.entries]
    return ExpiryDayPage(
        cut=new_york_cut(edition),
        decided_by=compare(products, "exercise.decided_by"),
        european=[terms for terms in today if terms.exercise.style == "european"],
        american=[terms for terms in today if terms.exercise.style == "american"],
        instructions=_rules(edition, "exercise"),
        at_the_money_call=compare(products, "exercise.at_the_money_call"),
        assignment=_rules(edition, "assignment"),
        delivery=compare(products, "delivery.day"),
        with_spot_limit=[terms for terms in today if terms.positions and terms.positions.limit],
        ending_with_future=[
            terms for terms in today if terms.termination.monthlies_end_with_future
        ],
    )


def _rules(edition: Edition, topic: Topic) -> Rules:
    rules = Rules(products_by_text=defaultdict(list), unknown=[])
    for entry in edition.entries:
        texts = [each.text for each in current_provisions(entry, topic) if each.rule]
        if texts:
            rules.products_by_text[" ".join(texts)].append(entry.spec)
        else:
            rules.unknown.append(entry.spec)
    return rules
