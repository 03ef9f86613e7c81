"""A product's main terms in words. One wording serves its page, Compare and the amendments."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from fxalmanac.dates import Month, spell
from fxalmanac.product_files.clauses import Clause
from fxalmanac.product_files.spec import Amendment, Spec
from fxalmanac.product_files.timing import Series
from fxalmanac.product_files.trading import Positions
from fxalmanac.text import capitalized
from fxalmanac.wording import rule_words, strike_words
from fxalmanac.wording.money import money
from fxalmanac.wording.words import NOT_ON_FILE

UNKNOWN = NOT_ON_FILE.capitalize()
UNDERLYING = {
    "more-than-two-days-later": (
        "The nearest {months} future that ends more than two exchange business days after the "
        "option"
    ),
    "nearest-unexpired-option": "The future of the nearest {months} option that has not expired",
}
DECIDED_BY = {"settlement": "The future's settlement price", "fixing": "CME's FX fixing price"}


class Term(NamedTuple):
    """`chapter` is what the chapter says, where an amendment has changed that.

    `table_date` is the day of the exchange's table that a position level is from. A `doubt` says
    why the options that the term is about are provisional.
    """

    label: str
    value: str
    clause: Clause | None
    is_inferred: bool = False
    chapter: str | None = None
    table_date: date | None = None
    doubt: str = ""

    @property
    def text(self) -> str:
        return f"{self.value} (table of {self.table_date})" if self.table_date else self.value

    @property
    def is_on_file(self) -> bool:
        return self.value != UNKNOWN

    def amends(self, earlier: "Term") -> bool:
        """To learn a value that was not on file is no amendment."""
        return earlier.is_on_file and earlier.value != self.value


class AmendedTerm(NamedTuple):
    fact: str
    before: Term
    after: Term
    amendment: Amendment


def terms_on(spec: Spec, day: date) -> dict[str, Term]:
    """By the name of the fact, as doubts use it."""
    chapter = _describe(spec.as_written().on(day))
    return {
        fact: term._replace(chapter=chapter[fact].text) if term.amends(chapter[fact]) else term
        for fact, term in _describe(spec.on(day)).items()
    }


def amended_terms(spec: Spec) -> Iterator[AmendedTerm]:
    """Each term that an amendment changed, with its value before and after."""
    versions = pairwise(map(_describe, spec.versions()))
    for amendment, (old, new) in zip(spec.amendments, versions, strict=True):
        for fact in new:
            # Deferred months are worth a row only where they differ from the front month.
            is_repeat = (
                fact == "strikes.deferred" and new[fact].clause is new["strikes.standard"].clause
            )
            if new[fact].amends(old[fact]) and not is_repeat:
                yield AmendedTerm(fact, old[fact], new[fact], amendment)


def underlying_rule(terms: Spec) -> str:
    return UNDERLYING[terms.underlying.method].format(months=terms.futures.months)


def since(amendment: Amendment) -> str:
    """When an amendment took effect, to follow "since" or "from": about March 2017."""
    month = Month.of(amendment.start).name
    if amendment.at_the_latest:
        return f"{month} at the latest"
    return f"about {month}" if "from" in amendment.inferred else spell(amendment.start)


def _describe(terms: Spec) -> dict[str, Term]:
    unit, underlying, futures = terms.unit, terms.underlying, terms.futures
    return {
        "unit.size": _term("Contract size", f"{unit.size:,} {terms.currency}", unit, "size"),
        "underlying.method": _term("Exercises into", underlying_rule(terms), underlying, "method"),
        "futures.day": Term(
            "Futures end",
            f"On {rule_words.futures_day(futures)}, at {rule_words.clock(futures)}",
            futures,
            futures.is_day_inferred,
        ),
        "termination.monthlies": Term(
            "Monthlies end",
            capitalized(rule_words.monthly_day(terms)),
            terms.termination,
            rule_words.is_monthly_day_inferred(terms),
        ),
        "delivery.day": _delivery(terms),
        "halt.with_future_at_limit": _halt(terms),
        **_ticks(terms),
        **_exercise(terms),
        **_positions(terms),
        **_times(terms),
        **_strikes(terms),
    }


def _term(label: str, value: str | None, clause: Clause | None, *keys: str) -> Term:
    """The term is inferred if its clause says so of any of the `keys` that state it."""
    is_inferred = clause is not None and any(key in clause.inferred for key in keys)
    return Term(label, value or UNKNOWN, clause, is_inferred)


def _delivery(terms: Spec) -> Term:
    label = "Delivery"
    if terms.futures.settlement == "cash":
        return _term(label, "None: the future settles in cash", terms.futures, "settlement")
    if not (terms.delivery and terms.delivery.calendars):
        return _term(label, None, None)
    day = "On the third Wednesday of the future's month, or later if that is a holiday"
    return _term(label, day, terms.delivery, "calendars")


def _halt(terms: Spec) -> Term:
    value = None
    if terms.halt:
        value = "Yes" if terms.halt.with_future_at_limit else "No"
    return _term("Halt with the future at its limit", value, terms.halt, "with_future_at_limit")


def _ticks(terms: Spec) -> dict[str, Term]:
    def priced(price: Decimal) -> str:
        return f"{price:f} ({money(terms.worth(price), terms.priced_in)})"

    ticks = terms.ticks
    tick = priced(ticks.tick)
    if ticks.weekly_tick:
        tick += f"; for weeklies, {priced(ticks.weekly_tick)}"
    halves = None
    if ticks.half_ticks is not None:
        halves = ", ".join(map(priced, ticks.half_tick_prices)) or "None"
    return {
        "ticks.tick": _term("Tick", tick, ticks, "tick", "weekly_tick"),
        "ticks.half_ticks": _term("Half ticks", halves, ticks, "half_ticks"),
    }


def _exercise(terms: Spec) -> dict[str, Term]:
    exercise = terms.exercise
    decided_by = DECIDED_BY[exercise.decided_by] if exercise.decided_by else None
    facts = {
        "style": ("Exercise style", exercise.style.capitalize()),
        "decided_by": ("Exercise decided by", decided_by),
        "at_the_money_call": ("Call exactly at the money", exercise.at_the_money_call.capitalize()),
    }
    return {
        f"exercise.{key}": _term(label, value, exercise, key)
        for key, (label, value) in facts.items()
    }


def _positions(terms: Spec) -> dict[str, Term]:
    clause = terms.positions
    levels = clause or Positions()

    def level(label: str, contracts: int | str | None, key: str) -> Term:
        if contracts is None:
            return _term(label, None, clause)
        value = f"{contracts:,}" if isinstance(contracts, int) else "No limit"
        return _term(label, value, clause, key)._replace(table_date=levels.table_date)

    window_keys = ("spot_month_days", "spot_month_trading_days")
    return {
        "positions.accountability_level": level(
            "Accountability level", levels.accountability_level, "accountability_level"
        ),
        "positions.spot_month_limit": level(
            "Spot-month limit", levels.spot_month_limit, "spot_month_limit"
        ),
        "positions.window": _term("Spot-month window", _window(levels), clause, *window_keys),
    }


def _window(levels: Positions) -> str | None:
    if levels.spot_month_trading_days:
        return f"The future's last {levels.spot_month_trading_days} trading days"
    if levels.spot_month_days is not None:
        return f"From {levels.spot_month_days} calendar days before the future's last trading day"
    return "None" if levels.has_limit is False else None


def _times(terms: Spec) -> dict[str, Term]:
    monthlies = [series for series in terms.series if series.kind != "weekly"]
    return {
        "termination.monthly": _time("Monthlies end at", terms, monthlies),
        "termination.weekly": _time("Weeklies end at", terms, terms.weeklies),
    }


def _time(label: str, terms: Spec, group: list[Series]) -> Term:
    if not group:
        return Term(label, "Weeklies are not covered" if terms.left_out else "No weeklies", None)
    cutoffs = [terms.cutoff(series) for series in group]
    return Term(
        label,
        value=" or ".join(dict.fromkeys(map(rule_words.expiry_time, cutoffs))),
        clause=terms.termination.clause_for(group[0]),
        is_inferred=any("time" in cutoff.inferred for cutoff in cutoffs),
        doubt=" ".join(dict.fromkeys(series.doubt for series in group if series.doubt)),
    )


def _strikes(terms: Spec) -> dict[str, Term]:
    strikes = terms.strikes
    weekly = strikes.weekly or strikes.standard
    sorts = {
        "standard": ("Strikes", strikes.front_month),
        "deferred": ("Strikes of deferred months", (strikes.deferred or strikes.standard,)),
        "weekly": ("Strikes of weeklies", (weekly,)),
    }
    described = {
        f"strikes.{name}": Term(
            label, strike_words.spacing(*grids), grids[-1], bool(grids[-1].inferred)
        )
        for name, (label, grids) in sorts.items()
    }
    if strikes.borrowed and "weekly" in strikes.borrowed.kinds:
        described["strikes.weekly"] = Term(
            "Strikes of weeklies", "A monthly's, on demand", strikes.borrowed
        )
    return described
