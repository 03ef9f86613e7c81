"""Which terms give a contract month its days, where an amendment has moved them."""

from collections.abc import Callable, Iterator
from datetime import date
from itertools import pairwise
from typing import NamedTuple, TypeVar

from fxalmanac.dates import Month
from fxalmanac.product_files.day_rules import WithFuture
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.timing import Futures, Termination

Table = TypeVar("Table", Futures, Termination)


class DayTerms(NamedTuple):
    """The tables that name the last days of one month's future and of its monthly option."""

    futures: Futures
    termination: Termination

    def monthly_day(self, month: Month) -> date:
        """As it would be if there were no holidays."""
        rule = self.termination.monthly_rule
        if isinstance(rule, WithFuture):
            return self.futures.day_rule_in(month).day(month)
        return rule.day(month)


def day_terms(spec: Spec, month: Month) -> DayTerms:
    futures = _in_force(
        spec.futures,
        [(each.start, each.futures) for each in spec.amendments if each.futures],
        lambda table: table.day_rule_in(month).day(month),
    )
    termination = _in_force(
        spec.termination,
        [(each.start, each.termination) for each in spec.amendments if each.termination],
        lambda table: DayTerms(futures, table).monthly_day(month),
    )
    return DayTerms(futures, termination)


def _in_force(
    first: Table, amendments: list[tuple[date, Table]], day_under: Callable[[Table], date]
) -> Table:
    """An amendment moves a contract only if both its old day and its new one are still to come.

    Otherwise it would bring back a contract that had ended, or end one in the past.
    """
    in_force = first
    for start, amended in amendments:
        if day_under(in_force) >= start and day_under(amended) >= start:
            in_force = amended
    return in_force


def rival_terms(spec: Spec, ours: DayTerms) -> Iterator[tuple[DayTerms, str]]:
    """The terms on the other side of each amendment that is in doubt, with that doubt."""
    if not any(amendment.doubt for amendment in spec.amendments):
        return
    for amendment, (old, new) in zip(spec.amendments, pairwise(spec.versions()), strict=True):
        if not amendment.doubt:
            continue
        for one, other in ((old, new), (new, old)):
            rival = ours
            if ours.futures.day_rule == one.futures.day_rule:
                rival = rival._replace(futures=other.futures)
            if ours.termination.monthly_rule == one.termination.monthly_rule:
                rival = rival._replace(termination=other.termination)
            yield rival, amendment.doubt
