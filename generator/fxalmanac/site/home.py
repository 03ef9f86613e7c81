"""The values of the home page: the coming expiries, grouped by the instant at which they end."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract, product_ids
from fxalmanac.dates import CHICAGO, spell_time
from fxalmanac.edition import AHEAD, Edition, ProductEdition
from fxalmanac.feeds.changes import Change
from fxalmanac.notes import Note, NoteKind, of_kind
from fxalmanac.site.cut import Cut, new_york_cut
from fxalmanac.site.finder_data import finder_example
from fxalmanac.site.grouping import probably_listed, product_groups
from fxalmanac.wording import course, words
from fxalmanac.wording.notes import sentences

# A script shows what is still to come, so a build that is a quarter old still has its coming days,
# and the next monthly even of a product that has only quarterlies.
DAYS_AHEAD = timedelta(weeks=13)
MONTHLIES_AHEAD = timedelta(weeks=27)
# For how long the page tells of a correction.
NEWS_LASTS = timedelta(weeks=2)
# How many expiries to show when none is near, as before a product's coverage starts.
DISTANT_EXPIRIES = 10


class OptionLink(NamedTuple):
    """A link to the page of the `year` that has the option."""

    option: OptionContract
    year: int


class KindOfOption(NamedTuple):
    """The options of one kind within an expiry. The `label` may also name a weekly's weekday."""

    label: str
    kind: str
    products: list[str]
    links: list[OptionLink]


class Expiry(NamedTuple):
    """The options that end at one instant. The `first` of them gives the day and time.

    `moves` say why a holiday or closure moved them, `doubts` why some are provisional, and `notes`
    anything else. Each maps a sentence to the products that it is about.
    """

    first: OptionContract
    chicago_day: date
    chicago_time: str
    is_another_day_in_chicago: bool
    is_at_the_cut: bool
    products: list[str]
    links: list[OptionLink]
    kinds: list[KindOfOption]
    moves: dict[str, list[str]]
    doubts: dict[str, list[str]]
    notes: dict[str, list[str]]


class MonthlyCard(NamedTuple):
    """A product's later monthly is hidden until a script finds that the earlier has passed."""

    expiry: Expiry
    is_hidden: bool
    is_lead: bool


class ComingRow(NamedTuple):
    """A distant one is hidden until a script finds that its turn has come."""

    expiry: Expiry
    is_hidden: bool


class Correction(NamedTuple):
    noticed: date
    contracts: int


class HomePage(NamedTuple):
    """`series_doubts` hold week after week, so they are given once and not with each expiry."""

    finder_example: OptionContract | None
    correction: Correction | None
    cut: Cut
    products: list[str]
    monthlies: list[MonthlyCard]
    upcoming: list[ComingRow]
    series_doubts: dict[str, list[str]]
    groups: dict[str, list[ProductEdition]]


def home_page(edition: Edition, changes: Sequence[Change]) -> HomePage:
    upcoming = _coming(edition, edition.expiring_together, DAYS_AHEAD)
    monthlies = _coming(edition, edition.monthlies_together, MONTHLIES_AHEAD)
    shown = (option for options in upcoming + monthlies for option in options)
    return HomePage(
        finder_example=finder_example(edition),
        correction=_latest_correction(changes, edition.as_of),
        cut=new_york_cut(edition),
        products=[entry.spec.id for entry in edition.entries],
        monthlies=_monthly_cards(edition, monthlies),
        upcoming=_coming_rows(edition, upcoming),
        series_doubts=words.by_text(shown, lambda option: [_series_doubt(option)]),
        groups=product_groups(edition),
    )


def _latest_correction(changes: Sequence[Change], as_of: date) -> Correction | None:
    latest = max((change.noticed for change in changes), default=None)
    if latest is None or latest < as_of - NEWS_LASTS:
        return None
    return Correction(latest, len({each.contract for each in changes if each.noticed == latest}))


def _coming(
    edition: Edition, groups: list[list[OptionContract]], ahead: timedelta
) -> list[list[OptionContract]]:
    live = (group for group in groups if group[0].last_trade_date >= edition.as_of)
    coming = [group for group in map(probably_listed, live) if group]
    soon = [group for group in coming if group[0].last_trade_date <= edition.as_of + ahead]
    return soon or coming[:DISTANT_EXPIRIES]


def _coming_rows(edition: Edition, groups: list[list[OptionContract]]) -> list[ComingRow]:
    days = [options[0].last_trade_date for options in groups]
    return [
        ComingRow(_expiry(edition, options), is_hidden=day > days[0] + AHEAD)
        for day, options in zip(days, groups, strict=True)
    ]


def _monthly_cards(edition: Edition, groups: list[list[OptionContract]]) -> list[MonthlyCard]:
    cards = []
    seen: set[str] = set()
    for options in groups:
        products = product_ids(options)
        is_hidden = seen.issuperset(products)
        is_lead = edition.entries[0].spec.id in set(products) - seen
        cards.append(MonthlyCard(_expiry(edition, options), is_hidden, is_lead))
        seen.update(products)
    return cards


def _expiry(edition: Edition, options: list[OptionContract]) -> Expiry:
    first = options[0]
    chicago_day = first.expires_at.astimezone(CHICAGO).date()
    return Expiry(
        first=first,
        chicago_day=chicago_day,
        chicago_time=spell_time(first.expires_at).removesuffix(" Chicago"),
        is_another_day_in_chicago=chicago_day != first.last_trade_date,
        is_at_the_cut=course.is_at_the_cut(first),
        products=product_ids(options),
        links=[_link(edition, option) for option in options],
        kinds=_kinds(edition, options),
        moves=words.by_text(options, lambda option: [_said(option, "moved")]),
        doubts=words.by_text(options, lambda option: [_own_doubt(option)]),
        notes=words.by_text(options, lambda option: [_said(option, "explanation")]),
    )


def _kinds(edition: Edition, options: list[OptionContract]) -> list[KindOfOption]:
    monthlies = [option for option in options if option.kind != "weekly"]
    weeklies = [option for option in options if option.kind == "weekly"]
    # A holiday can bring two days' weeklies together, and then they need telling apart.
    needs_weekday = len({option.scheduled_date for option in weeklies}) > 1
    by_label = defaultdict(list)
    for option in monthlies + weeklies:
        label = words.kind(option) if needs_weekday else option.kind
        by_label[label].append(option)
    return [
        KindOfOption(
            label=label,
            kind=group[0].kind,
            products=product_ids(group),
            links=[_link(edition, option) for option in group],
        )
        for label, group in by_label.items()
    ]


def _link(edition: Edition, option: OptionContract) -> OptionLink:
    return OptionLink(
        option=option,
        # A closure can push an option past the last year that has a page.
        year=min(option.last_trade_date.year, edition.last.year),
    )


def _is_series_doubt(option: OptionContract, note: Note) -> bool:
    return note.cause == "stated" and note.details["text"] == option.slot.series.doubt


def _series_doubt(option: OptionContract) -> str:
    return sentences(note for note in option.remarks if _is_series_doubt(option, note))


def _own_doubt(option: OptionContract) -> str:
    doubts = of_kind(option.notes, "provisional")
    return sentences(note for note in doubts if not _is_series_doubt(option, note))


def _said(option: OptionContract, kind: NoteKind) -> str:
    return sentences(of_kind(option.notes, kind))
