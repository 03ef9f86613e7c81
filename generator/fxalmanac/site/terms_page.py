"""The values of a product's Terms page: its next expiries, today's terms, and then the earlier."""

from datetime import date
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple, get_args

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.edition import AHEAD, Edition, ProductEdition
from fxalmanac.evidence import Evidence
from fxalmanac.notes import Note, of_kind
from fxalmanac.product_files.clauses import Clause, Provision, Topic
from fxalmanac.product_files.trading import Grid
from fxalmanac.site.cut import OtherTime, other_times
from fxalmanac.site.grouping import probably_listed
from fxalmanac.site.provenance import SourcedTerm, sourced_terms
from fxalmanac.site.provisions import background_provisions, current_provisions
from fxalmanac.site.timeline import Timeline, timeline
from fxalmanac.wording import strike_words
from fxalmanac.wording.terms import AmendedTerm, amended_terms

# More than the one that is shown, so that a stale build still has the next.
NEXT_MONTHLIES = 3
# The facts in each of the page's tables.
TABLES = {
    "at_a_glance": (
        "termination.monthly",
        "termination.weekly",
        "underlying.method",
        "delivery.day",
        "exercise.style",
        "exercise.decided_by",
        "exercise.at_the_money_call",
        "unit.size",
        "ticks.tick",
        "strikes.standard",
        "positions.spot_month_limit",
    ),
    "ticks": ("ticks.tick", "ticks.half_ticks"),
    "positions": (
        "positions.accountability_level",
        "positions.spot_month_limit",
        "positions.window",
    ),
}
# Today's caveats on these subjects stand in their own sections.
SECTION_SUBJECTS = ("ticks", "delivery", "termination", "strikes", "positions", "exercise")
# The titles of the sections that are left out when there is nothing to say in them.
OPTIONAL_SECTIONS = {
    "hours": "Hours and halts",
    "aggregation": "Aggregation",
    "exemptions": "Exemptions",
    "price-limits": "Price limits",
    "assignment": "Assignment",
    "modification": "Contract modification",
    "emergencies": "Emergencies",
}


class MissingSection(NamedTuple):
    """It keeps the `anchor` that its heading would have, so that links to it still work."""

    title: str
    anchor: str


class CitedCaveat(NamedTuple):
    note: Note
    citation: Clause | None


class Background(NamedTuple):
    """What the page folds away."""

    amended: list[AmendedTerm]
    provisions: list[Provision]
    missing_sections: list[MissingSection]
    caveats: list[CitedCaveat]


class TermsPage(NamedTuple):
    """`terms` are keyed by the name of the fact. Provisions and section titles are by topic.

    `sourced` are the terms whose marks lead to the table of sources. The next options are in
    groups that end at one instant.
    """

    other_times: list[OtherTime]
    next_monthlies: list[list[OptionContract]]
    next_weeklies: list[list[OptionContract]]
    timeline: Timeline
    terms: dict[str, SourcedTerm]
    tables: dict[str, list[SourcedTerm]]
    provisions: dict[str, list[Provision]]
    caveats: dict[str, list[CitedCaveat]]
    section_titles: dict[str, str]
    has_halt: bool
    is_holiday_rule_inferred: bool
    has_holiday_exceptions: bool
    grids: dict[str, tuple[Grid, ...]]
    has_strike_counts: bool
    background: Background
    sourced: list[SourcedTerm]
    evidence: Evidence


def terms_page(edition: Edition, entry: ProductEdition) -> TermsPage:
    spec, as_of = entry.spec, edition.as_of
    live = probably_listed(option for option in entry.options if option.last_trade_date >= as_of)
    terms = sourced_terms(spec, as_of)
    shown_facts = dict.fromkeys(fact for facts in TABLES.values() for fact in facts)
    grids = strike_words.grids(entry.terms)
    provisions = {topic: current_provisions(entry, topic) for topic in get_args(Topic)}
    has_halt = entry.terms.halt is not None and entry.terms.halt.with_future_at_limit
    section_titles = {
        topic: title
        for topic, title in OPTIONAL_SECTIONS.items()
        if provisions[topic] or (topic == "hours" and has_halt)
    }
    return TermsPage(
        other_times=other_times(entry.terms),
        next_monthlies=_next_monthlies(live),
        next_weeklies=_next_weeklies(live, as_of),
        timeline=timeline(entry, as_of),
        terms=terms,
        tables={name: [terms[fact] for fact in facts] for name, facts in TABLES.items()},
        provisions=provisions,
        caveats={subject: _section_caveats(entry, as_of, subject) for subject in SECTION_SUBJECTS},
        section_titles=section_titles,
        has_halt=has_halt,
        is_holiday_rule_inferred=any("on_holiday" in series.inferred for series in spec.series),
        has_holiday_exceptions=any(series.on_holiday != "move-back" for series in spec.series),
        grids=grids,
        has_strike_counts=any(first.each_side for first, *_ in grids.values()),
        background=_background(edition, entry, section_titles),
        sourced=[terms[fact] for fact in shown_facts if terms[fact].mark],
        evidence=edition.checked[spec.id],
    )


def _next_monthlies(live: list[OptionContract]) -> list[list[OptionContract]]:
    return _ending_together([option for option in live if option.kind != "weekly"])[:NEXT_MONTHLIES]


def _next_weeklies(live: list[OptionContract], as_of: date) -> list[list[OptionContract]]:
    groups = _ending_together([option for option in live if option.kind == "weekly"])
    soon = [group for group in groups if group[0].last_trade_date <= as_of + AHEAD]
    return soon or groups[:1]


def _ending_together(options: list[OptionContract]) -> list[list[OptionContract]]:
    """A holiday can move one weekly on to another. Those that are sure come first."""
    in_order = sorted(options, key=attrgetter("expires_at", "provisional"))
    return [list(group) for _, group in groupby(in_order, attrgetter("expires_at"))]


def _section_caveats(entry: ProductEdition, as_of: date, subject: str) -> list[CitedCaveat]:
    return [_cited(caveat) for caveat in of_kind(entry.doubts.about(as_of, subject), "caveat")]


def _background(
    edition: Edition, entry: ProductEdition, section_titles: dict[str, str]
) -> Background:
    said_above = [
        *edition.standing[entry.spec.id],
        *entry.doubts.about(edition.as_of, *SECTION_SUBJECTS),
    ]
    return Background(
        amended=list(amended_terms(entry.spec)),
        provisions=background_provisions(entry),
        missing_sections=[
            MissingSection(title, anchor=title.lower().replace(" ", "-"))
            for topic, title in OPTIONAL_SECTIONS.items()
            if topic not in section_titles
        ],
        caveats=[
            _cited(caveat)
            for caveat in of_kind(entry.doubts.all, "caveat")
            if caveat not in said_above
        ],
    )


def _cited(caveat: Note) -> CitedCaveat:
    sources = caveat.details.get("source")
    return CitedCaveat(caveat, Clause(source=sources) if sources else None)
