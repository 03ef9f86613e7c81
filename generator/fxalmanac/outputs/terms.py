"""A product's terms in words. One wording serves its page, the comparison and the amendments."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from fxalmanac.edition import Entry
from fxalmanac.model.clauses import Clause
from fxalmanac.model.contracts import Contract, OptionContract
from fxalmanac.model.dates import ORDINALS, city
from fxalmanac.model.records import Ladder
from fxalmanac.model.spec import Amendment, Spec
from fxalmanac.model.timing import Series
from fxalmanac.model.trading import Grid, Positions
from fxalmanac.outputs.words import NOT_ON_FILE, inferred
from fxalmanac.rules.premium import dollars, half_tick_prices

UNDERLYING = {
    "more-than-two-days-later": (
        "The nearest {months} future that ends more than two exchange business days after the "
        "option"
    ),
    "nearest-unexpired-option": "The future of the nearest {months} option that has not expired",
}
BUSINESS_DAYS = {"exchange": "exchange", "banks": "exchange and US bank", "beijing": "Beijing"}
DECIDED_BY = {"settlement": "The future's settlement price", "fixing": "CME's FX fixing price"}

ON_HOLIDAY = {
    "move-back": "",
    "move-back-in-doubt": "Its holiday rule is not on file: a moved one is provisional.",
    "not-listed": "Not listed for a holiday.",
}
FINE_PRINT = {"Half ticks", "Halt with the future at its limit", "Accountability level"}


class Term(NamedTuple):
    text: str
    clause: Clause | None


class AmendedTerm(NamedTuple):
    name: str
    before: Term
    after: Term
    amendment: Amendment


def money(amount: Decimal) -> str:
    return f"${amount:,f}"


def describe(terms: Spec) -> dict[str, Term]:
    """The main terms, by the name under which they are shown."""
    ticks, exercise, strikes = terms.ticks, terms.exercise, terms.strikes
    halves = ", ".join(f"{price:f}" for price in half_tick_prices(ticks))
    tick = f"{ticks.tick:f} ({money(dollars(terms, ticks.tick))})"
    underlying = UNDERLYING[terms.underlying.method].format(months=terms.futures.months)
    time = f"{terms.termination.time:%H:%M} Chicago"
    monthly_time = _term(terms.termination, "time", time)
    if terms.termination.monthlies == "with-future":
        monthly_time = Term(futures_time(terms), terms.termination)
    halt, levels = terms.halt, terms.positions or Positions()
    halts = ("Yes" if halt.with_future_at_limit else "No") if halt else None
    level, limit = (
        f"{contracts:,}" if contracts else None
        for contracts in (levels.accountability_level, levels.spot_month_limit)
    )
    return {
        "Contract size": _term(terms.unit, "size", f"{terms.unit.size:,} {terms.currency}"),
        "Tick": _term(ticks, "tick", tick),
        "Half ticks": _term(ticks, "half_ticks", halves or "None"),
        "Monthly expiry time": monthly_time,
        "Weekly expiry time": _weekly_time(terms, time),
        "Underlying": _term(terms.underlying, "method", underlying),
        "Exercise style": _term(exercise, "style", exercise.style.capitalize()),
        "Exercise decided by": _term(exercise, "decided_by", DECIDED_BY[exercise.decided_by]),
        "Call exactly at the money": _term(
            exercise, "at_the_money_call", exercise.at_the_money_call.capitalize()
        ),
        "Strikes": Term(grid(strikes.standard), strikes.standard),
        "Halt with the future at its limit": _term(halt, "with_future_at_limit", halts),
        "Accountability level": _term(levels, "accountability_level", level),
        "Spot-month limit": _term(levels, "spot_month_limit", limit),
    }


def at_a_glance(terms: Spec) -> dict[str, Term]:
    return {name: term for name, term in describe(terms).items() if name not in FINE_PRINT}


def grouped_by(name: str, entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    """Products by what they have for one term."""
    groups = defaultdict(list)
    for entry in entries:
        groups[describe(entry.terms)[name].text].append(entry)
    return groups


def amended_terms(spec: Spec) -> Iterator[AmendedTerm]:
    """Each term that an amendment changed, with its value before and after."""
    versions = pairwise(map(describe, spec.versions()))
    for amendment, (old, new) in zip(spec.amendments, versions, strict=True):
        for name in new:
            if old[name].text != new[name].text:
                yield AmendedTerm(name, old[name], new[name], amendment)


def codes(code: str | None) -> str:
    """All five of a weekly's, so that a search finds each."""
    weeks = dict.fromkeys(code.replace("{week}", week) for week in "12345") if code else ()
    return " ".join(weeks) or NOT_ON_FILE


def series_remarks(series: Series) -> str:
    remarks = [
        series.launched and f"Trading began on {series.launched}.",
        series.covered_from and f"Covered from {series.covered_from}; its launch is not on file.",
        ON_HOLIDAY[series.on_holiday],
        series.in_doubt_beside_moved_friday and "Provisional if a Friday expiry moves to its day.",
        series.doubt and f"Provisional. {series.doubt}",
    ]
    return " ".join(remark for remark in remarks if remark)


def grids(terms: Spec) -> dict[str, Grid]:
    """Each strike grid, under the name of the options that use it."""
    strikes = terms.strikes
    name = "Front month" if strikes.deferred else "Monthlies"
    borrowed = strikes.borrowed.kinds if strikes.borrowed else ()
    if "serial" in borrowed:
        name = "Quarterlies"
    if not strikes.weekly and "weekly" not in borrowed:
        name += " and weeklies"
    named = {
        name: strikes.standard,
        "Deferred months": strikes.deferred,
        "Weeklies": strikes.weekly,
    }
    return {name: grid for name, grid in named.items() if grid}


def additions(ladder: Ladder) -> str:
    """The strikes of each day, with the opening day's as a range."""
    days = defaultdict(list)
    for strike, day in zip(ladder.strikes, ladder.added, strict=True):
        days[day].append(f"{strike:f}")
    (opened, first), *later = sorted(days.items())
    parts = [f"{first[0]} to {first[-1]} on {opened}"]
    parts += [f"{', '.join(strikes)} on {day}" for day, strikes in later]
    return "; ".join(parts) + "."


def grid(grid: Grid) -> str:
    text = f"Every {grid.interval:f}"
    if grid.each_side:
        text += f", {grid.each_side} a side"
    if grid.outer:
        text += f", then {grid.outer.each_side} more at {grid.outer.interval:f}"
    text = inferred(text, bool(grid.inferred))
    return text if grid.each_side else f"{text}; count {NOT_ON_FILE}"


def futures_time(terms: Spec) -> str:
    futures = terms.futures
    return inferred(f"{futures.time:%H:%M} {city(futures.zone)}", "time" in futures.inferred)


def futures_day(terms: Spec, count: int) -> str:
    days = BUSINESS_DAYS[terms.futures.calendar]
    return f"the {ORDINALS[count - 1]} {days} business day before the month's third Wednesday"


def monthly_day(terms: Spec, futures_days_before: int) -> str:
    if terms.termination.monthlies == "with-future":
        return f"with its future, on {futures_day(terms, futures_days_before)}"
    return "on the second Friday before the month's third Wednesday"


def day_rule(contract: Contract, terms: Spec) -> str:
    """Why a contract is scheduled for its day, as a sentence."""
    month = contract.month
    count = terms.futures.days_before_in(month)
    if not isinstance(contract, OptionContract):
        return f"A future ends on {futures_day(terms, count)}."
    series, _, week = contract.slot
    if week is None:
        return f"A monthly option ends {monthly_day(terms, count)}."
    return f"It is the weekly of the {ORDINALS[week - 1]} {series.weekday} of {month.name}."


def _weekly_time(terms: Spec, time: str) -> Term:
    weeklies = [series for series in terms.series if series.kind == "weekly"]
    if not weeklies:
        return Term("No weeklies are on file", None)
    in_doubt = any(series.doubt for series in weeklies)
    return _term(terms.termination, "time", f"{time}, provisional" if in_doubt else time)


def _term(clause: Clause | None, key: str, text: str | None) -> Term:
    if clause is None or not text:
        return Term(NOT_ON_FILE.capitalize(), clause)
    return Term(inferred(text, key in clause.inferred), clause)
