"""The values of the Expiry day page: what happens, and for which products it differs."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.product_files.clauses import Provision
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
    exercising_at_the_money: list[Spec]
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
        instructions=_rules(edition, _on_declining),
        at_the_money_call=compare(products, "exercise.at_the_money_call"),
        exercising_at_the_money=[
            each for each in today if each.exercise.at_the_money_call == "exercised"
        ],
        assignment=_rules(edition, _on_assignment),
        delivery=compare(products, "delivery.day"),
        with_spot_limit=[terms for terms in today if terms.positions and terms.positions.limit],
        ending_with_future=[
            terms for terms in today if terms.termination.monthlies_end_with_future
        ],
    )


def _on_declining(entry: ProductEdition) -> list[Provision]:
    """A file with no such provision may say it in its chapter's rule on exercise."""
    on_exercise = [each for each in current_provisions(entry, "exercise") if each.rule]
    return current_provisions(entry, "declining") or on_exercise


def _on_assignment(entry: ProductEdition) -> list[Provision]:
    return [each for each in current_provisions(entry, "assignment") if each.rule]


def _rules(edition: Edition, provisions_of: Callable[[ProductEdition], list[Provision]]) -> Rules:
    rules = Rules(products_by_text=defaultdict(list), unknown=[])
    for entry in edition.entries:
        texts = [each.text for each in provisions_of(entry)]
        if texts:
            rules.products_by_text[" ".join(texts)].append(entry.spec)
        else:
            rules.unknown.append(entry.spec)
    return rules
