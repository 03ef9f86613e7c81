"""Strike grids and ladders, in words."""

from __future__ import annotations

from collections import defaultdict
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from fxalmanac.notes import of_kind
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.trading import Grid
from fxalmanac.strikes.otc import turned_over
from fxalmanac.text import counted
from fxalmanac.wording.notes import sentences
from fxalmanac.wording.words import inferred

if TYPE_CHECKING:
    from fxalmanac.strikes.ladder import OptionLadder

MOST_STRIKES_NAMED = 6


def grids(terms: Spec) -> dict[str, tuple[Grid, ...]]:
    """The grids of each sort of option, the finest last."""
    strikes = terms.strikes
    name = "Front month" if strikes.deferred else "Monthlies"
    borrowed = strikes.borrowed.kinds if strikes.borrowed else ()
    if "serial" in borrowed:
        name = "Quarterlies"
    has_own = strikes.weekly or "weekly" in borrowed
    if terms.weeklies and not has_own and len(strikes.front_month) == 1:
        name += " and weeklies"
    others = {"Deferred months": strikes.deferred, "Weeklies": strikes.weekly}
    return {name: strikes.front_month} | {name: (grid,) for name, grid in others.items() if grid}


def spacing(*grids: Grid) -> str:
    """Of a sort of option, without the mark of what is inferred."""
    *kept, grid = grids
    text = f"Every {grid.interval:f}"
    if grid.each_side:
        text += f", {grid.each_side} a side"
    if grid.outer:
        text += f", then {grid.outer.each_side} more at {grid.outer.interval:f}"
    return f"{text}; the front month also keeps its earlier strikes" if kept else text


def is_inferred(*grids: Grid) -> bool:
    return any(grid.inferred for grid in grids)


def grid(*grids: Grid) -> str:
    return inferred(spacing(*grids), is_inferred(*grids))


def additions(ladder: OptionLadder) -> str:
    """The strikes of each day; many at once are given as a range."""
    days = defaultdict(list)
    for strike, day in zip(ladder.strikes, ladder.added, strict=True):
        days[day].append(f"{strike:f}")
    parts = []
    for day, strikes in sorted(days.items()):
        if len(strikes) > MOST_STRIKES_NAMED:
            parts.append(f"{len(strikes)} strikes from {strikes[0]} to {strikes[-1]} on {day}")
        else:
            parts.append(f"{', '.join(strikes)} on {day}")
    return "; ".join(parts) + "."


def estimate(ladder: OptionLadder, as_of: date) -> str:
    """The one sentence that says a ladder is an estimate. Empty if it is not."""
    if not (ladder.estimated and ladder.price_date):
        return ""
    days = (as_of - ladder.price_date).days
    age = f"{counted(days, 'day')} old" if days else "today's"
    return (
        f"These strikes are estimated from {ladder.price_source}, whose last price is {age}, "
        "so the exchange may list more."
    )


def remarks(ladder: OptionLadder) -> str:
    """What else a reader should know. An estimate's own sentence covers what its prices lack."""
    notes = of_kind(ladder.notes, "explanation")
    return sentences(note for note in notes if not (ladder.estimated and note.subject == "price"))


def beside_otc(strike: Decimal, spec: Spec) -> str:
    """0.00645 (155.04), where the OTC market quotes the other way up."""
    return f"{strike:f} ({turned_over(strike):f})" if spec.otc_pair else f"{strike:f}"


def otc_sides(spec: Spec) -> str:
    if not spec.otc_pair:
        return ""
    return (
        f"A CME call is a {spec.otc_pair} put, and a CME put is a {spec.otc_pair} call. These are "
        "futures prices turned over, so they differ from spot strikes by the forward points."
    )
