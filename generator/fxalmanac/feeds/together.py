"""What one event for several contracts says."""

from collections import defaultdict
from collections.abc import Iterator

from fxalmanac.contracts.contract import OptionContract, product_ids
from fxalmanac.feeds.events import Event, fitted_description, length_of, link_to
from fxalmanac.notes import NoteKind, of_kind
from fxalmanac.wording import course, words
from fxalmanac.wording.notes import each_sentence

# In characters, of the title and the description together.
LONGEST_GROUP_EVENT = 1000


def in_order_of_precedence(options: list[OptionContract]) -> list[OptionContract]:
    """The first of a group gives it its title and, if it has none yet, its UID.

    That is an option of the first product on the site. Where a move brings two of that product's
    options together, it is the one that moved.
    """
    products = product_ids(options)
    latest_first = sorted(
        options, key=lambda option: (option.moved, option.scheduled_date), reverse=True
    )
    return sorted(latest_first, key=lambda option: products.index(option.product))


def group_event(options: list[OptionContract], uid: str, site_url: str | None) -> Event:
    lead = in_order_of_precedence(options)[0]
    products = product_ids(options)
    weekly = all(option.kind == "weekly" for option in options)
    provisional = all(option.provisional for option in options)
    kind = "weekly" if lead.kind == "weekly" else "monthly"
    title = f"FX {kind} expiry ({len(products)} products)"
    if len(products) <= 3:
        title = f"{', '.join(products)} {kind} expiry"
    if kind == "weekly" and not weekly:
        title += f", with the {', '.join(o.product for o in options if o.kind != kind)} monthly"
    if provisional:
        title += ", provisional"
    link = link_to(site_url, lead.last_trade_date)
    for lines in _group_descriptions(options):
        if length_of([title, *lines, link or ""]) <= LONGEST_GROUP_EVENT:
            break
    description = fitted_description(title, lines, link, LONGEST_GROUP_EVENT)
    return Event(
        uid,
        lead.last_trade_date,
        lead.expires_at,
        title,
        description,
        "TENTATIVE" if provisional else "CONFIRMED",
        weekly,
        lead.moved,
        tuple(option.id for option in options),
    )


def _group_descriptions(options: list[OptionContract]) -> Iterator[list[str]]:
    """The fullest first, and then shorter ones for a crowded day. What is shared is said once."""
    shared = [
        f"Ends: {course.ends(options[0])}",
        *_note_lines("Note", options, "moved", "explanation"),
    ]
    doubts = list(_note_lines("Provisional", options, "provisional"))
    yield [*shared, *_future_lines(options, with_symbols=True), *doubts]
    futures = _future_lines(options, with_symbols=False)
    yield [*shared, *futures, *doubts]
    if doubts:
        products = ", ".join(product_ids(each for each in options if each.provisional))
        advice = "Check before you rely on these. Each product's own calendar says why."
        yield [*shared, *futures, f"Provisional ({products}): {advice}"]


def _future_lines(options: list[OptionContract], *, with_symbols: bool) -> list[str]:
    """A line for each set of options whose futures end and deliver alike."""
    day = options[0].last_trade_date
    symbols: dict[str, dict[str, str]] = defaultdict(dict)
    for option in options:
        future = option.underlying
        # The month has its year where that is another, so the days need none.
        days = course.future_course(future, future.last_trade_date)
        heading = f"Into {course.future_month(future, day)} ({days})"
        symbols[heading].setdefault(option.product, option.product)
        if with_symbols and option.symbol:
            symbols[heading][option.product] += f" {option.symbol}"
    return [f"{heading}: {', '.join(names.values())}" for heading, names in symbols.items()]


def _note_lines(label: str, options: list[OptionContract], *kinds: NoteKind) -> Iterator[str]:
    """Each note once, with its products unless that is most of them."""
    everyone = product_ids(options)
    notes = words.by_text(options, lambda option: each_sentence(of_kind(option.notes, *kinds)))
    for text, products in notes.items():
        others = [product for product in everyone if product not in products]
        if not others:
            yield f"{label}: {text}"
        elif len(others) < len(products):
            yield f"{label} (all but {', '.join(others)}): {text}"
        else:
            yield f"{label} ({', '.join(products)}): {text}"
