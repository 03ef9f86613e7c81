"""Puts notes into words. Every note's sentence is here, by its cause."""

from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal

from fxalmanac.dates import spell, spell_short
from fxalmanac.notes import Note
from fxalmanac.text import capitalized, counted

SENTENCES = {
    "stated": "{text}",
    # Why a contract ends when it does
    "holiday": "{shift} early: {holidays}",
    "closure": "{shift} late: the market is closed on {announced} ({reasons})",
    "closures": "{shift} late: the market is closed from {announced} to {last_closed} ({reasons})",
    "delivery-late": "{shift} late: {holidays}",
    "open-day": "{day} is a trading day: {reason}",
    "listing-differs": (
        "The exchange's listing gives {listed} as {what}, where our rule gives {ours}."
    ),
    "listed-against-rule": "The exchange's listing has it, though by our rule {reason}.",
    "early-close": (
        "Trading may close early on this day; expiry then comes before {usual:%H:%M} Chicago."
    ),
    "serial-future": "This is a serial future: no option exercises into it.",
    # Why a contract is provisional
    "closure-of-future": (
        "No rule on file says how a closure moves a future's last day, so check it with the "
        "exchange."
    ),
    "rival-earlier": "{doubt} The other rule gives {other}, so confirm before then.",
    "rival-later": "{doubt} The other rule gives {other}, so confirm which holds.",
    "holidays-unpublished": (
        "Check later: the {calendar} holidays of {year} are not yet published."
    ),
    "holiday-rule-unknown": (
        "A {series} that falls on a holiday may not be listed at all, so check that this one is."
    ),
    "holiday-day-unknown": (
        "The holiday rule for a {series} is not on file, so check its day with the exchange."
    ),
    "day-by-other-weeklies": (
        "We take its day from the rule for other weeklies, so check that with the exchange."
    ),
    "beside-moved-friday": (
        "Friday's expiry moves to the same day, so check that the {series} is listed."
    ),
    "beside-monthly": "A holiday moves it to the monthly's day, so check that it is listed.",
    "foreign-holiday": (
        "This day is {holiday} in {calendar}, which may move expiry, so check it with the exchange."
    ),
    "outlives-future": "This is after the future's own end, so check it with the exchange.",
    "delivery-before-end": (
        "The future now ends on or after this day, so confirm its delivery with the exchange."
    ),
    "weekend": "{day} is not a trading day, so check it with the exchange.",
    "future-withdrawn": (
        "The listing withdraws its future, {future}, so check that this option still exists."
    ),
    # Why there is no such contract. Each follows "There is no ...:".
    "withdrawn": "the exchange's listing withdraws it",
    "quarterly-futures-only": (
        "only March, June, September and December futures are on file for {product}"
    ),
    "not-this-month": "{month.name} has no {series} option",
    "no-such-week": "{month.name} has no {ordinal} {weekday}",
    "monthlys-day": "{day} is the monthly option's {weekday}, so no weekly is listed for it",
    "on-holiday": "{day} is a holiday ({holiday}), so no weekly is listed for it",
    "before-coverage": "coverage of {what} starts on {iso_day}",
    "before-launch": "{series} options began trading on {iso_day}",
    # How far to trust a product
    "checked": "Checked: the last days of {contracts} agree with exchange and broker records.",
    "contradicted": (
        "Doubtful: these rules differ from the records for {contracts}, so confirm dates with the "
        "exchange."
    ),
    "from-chapter": (
        "The options' dates follow CME's rulebook chapter, with {records} of their own to check "
        "them."
    ),
    "unchecked": (
        "Not checked: we have no rulebook chapter or record for these {contracts}, so confirm "
        "dates with the exchange."
    ),
    "futures-checked": (
        "The last days of {futures} agree with records, which does not show that options are "
        "listed."
    ),
    # A product's terms
    "table-date": "Position levels are from CME's table of {iso_day}; no later edition is on file.",
    "amended-at-the-latest": (
        "The {terms} terms changed by {iso_day} at the latest; the exact date is not on file."
    ),
    "amended-about": (
        "The {terms} terms changed in about {month.name}; the exact date is not on file."
    ),
    "series-in-doubt": "{series} options are provisional. {text}",
    "holiday-in-doubt": "A {series} that {holiday} moves is provisional. {text}",
    # Ladders
    "borrowed": "No ladder of its own: the strikes of {lender} are listed on demand.",
    "grid-only": "This is the strike grid and not the listed range.",
    "old-price": "The latest price is over {days} days old.",
    "prices-missing": (
        "Prices are missing for {trading_days}, so the exchange may have listed more strikes."
    ),
    "two-tiers": "How a two-tier ladder widens is inferred.",
    "strikes-coming": "On its next trading day, the latest prices add {strikes}.",
    "late-opening": (
        "Strikes were listed on {iso_day}. With no price for the day before, these open on that "
        "of {iso_priced}, so the exchange's may differ."
    ),
    "strikes-listed": "The strikes are from {listing}.",
    "listed-for-lender": "They are those of {lender}, and are listed on demand.",
    "strikes-joined": "{listing} also has {strikes}, listed by {iso_day}.",
    # The strike in a symbol
    "zero-strike": "The strike is not certain: it is written as 0.",
    "off-grid": "{strike} is off our grid of every {interval}.",
    "scale-unknown": (
        "The strike is not certain: the scale of {digits} is not on file for {product}."
    ),
    "no-strike-fits": (
        "The strike is not certain: our grid of every {interval} has no strike from {least} to "
        "{beyond}."
    ),
    "several-strikes-fit": (
        "The strike is not certain: our grid of every {interval} has more than one strike from "
        "{least} to {beyond}."
    ),
    "otc-strike": "{written} is no CME strike, but looks like {pair}.",
    "otc-suggestion": (
        "{written} is no CME strike, but looks like {pair}. A {pair} {written} {right} is CME's "
        "{cme_right} at {price}. {place}"
    ),
    "on-strike": "That is {low} on this option's {among}.",
    "between-strikes": "That lies between {low} and {high} on this option's {among}.",
    "beyond-strikes": "That is beyond this option's {among}, which runs from {low} to {high}.",
    "out-of-reach": "{written} is no {product} strike: no price could reach it.",
    "misplaced-point": (
        "{written} is no {product} strike: no price could reach it. It may mean {guess}."
    ),
    "cut-short": "That {digits} is {strike} cut short is inferred.",
    # Premiums and positions
    "too-large": "{price} is too large to be a {product} premium.",
    "as-large-as-future": "{price} may be more than the {product} future itself is worth.",
    "very-large": "{price} is very large for a {product} premium.",
    "in-points": "If you mean {price} points, that is {meant}, worth {worth}.",
    "weekly-tick": "This is for a monthly; a weekly's tick is {tick}.",
    "futures-expired": (
        "Left out {quantity:,} futures of {month}: that future expired on {iso_day}."
    ),
    "options-expired": (
        "Left out {quantity:,} {right}s of {month}: the last such option expired on {iso_day}."
    ),
}

# What each table of a product file is about.
TABLES = {
    "unit": "contract's",
    "futures": "future's",
    "delivery": "delivery",
    "termination": "expiry",
    "underlying": "underlying",
    "ticks": "tick",
    "strikes": "strike",
    "exercise": "exercise",
    "halt": "halt",
    "positions": "position",
}
GRIDS = {
    "weekly": " of weeklies",
    "deferred": " of deferred months",
    "borrowed": " that are borrowed",
}
# What each key states. {} is the series or grid that it is of.
TERMS = {
    "provisions.chapter": "the chapter's text",
    "delivery.calendars": "which countries' holidays move delivery",
    "strikes.layout": "the layout of the strikes{}",
    "futures.days_before": "the future's last trading day",
    "futures.anchor": "the future's last trading day",
    "series.code": "the {} code",
    "series.listed": "how many {} options are listed",
    "series.launched": "when {} options began",
    "series.on_holiday": "the holiday rule of {} options",
    "termination.monthlies": "the monthlies' expiry day",
    "termination.time": "the expiry time{}",
    "termination.on_closure": "the rule for an unscheduled closure",
    "underlying.method": "the choice of underlying future",
    "ticks.tick": "the tick",
    "ticks.half_ticks": "which half ticks trade",
    "strikes.interval": "the strike spacing{}",
    "strikes.each_side": "the strike count{}",
    "strikes.outer": "the outer tier of strikes{}",
    "exercise.decided_by": "the price that decides exercise",
    "exercise.at_the_money_call": "what becomes of a call exactly at the money",
    "halt.with_future_at_limit": "whether options halt with their future",
    "positions.accountability_level": "the accountability level",
    "positions.spot_month_limit": "the spot-month limit",
    "positions.spot_month_days": "when the spot-month limit starts",
    "positions.spot_month_trading_days": "how the spot-month limit's trading days are counted",
}


def sentence(note: Note) -> str:
    if note.cause == "term":
        phrase = term(note)
        state = "inferred" if note.kind == "inferred" else "not on file"
        return f"{capitalized(phrase)} is {state}."
    details = {name: _spelled(name, value) for name, value in note.details.items()}
    text = SENTENCES[note.cause].format_map(details)
    # A user's reason may come with its own full stop, and a product file's text stays as it is.
    is_whole = note.kind == "absent" or note.cause == "stated" or text.endswith((".", "!", "?"))
    return text if is_whole else f"{text}."


def each_sentence(notes: Iterable[Note]) -> list[str]:
    """Notes on several subjects may come to the same words, which are then given once."""
    return list(dict.fromkeys(map(sentence, notes)))


def distinct(notes: Iterable[Note]) -> list[Note]:
    """One note for each sentence and period."""
    return list({sentence(note) + period(note): note for note in notes}.values())


def sentences(notes: Iterable[Note]) -> str:
    return " ".join(each_sentence(notes))


def _spelled(name: str, value: object) -> object:
    """A date is spelled out, unless its name starts with `iso_`."""
    if isinstance(value, date) and not name.startswith("iso_"):
        return spell(value)
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Note):
        return sentence(value)
    if name == "reasons" and isinstance(value, tuple):
        return "; ".join(value)
    if name == "strikes" and isinstance(value, list):
        return ", ".join(f"{strike:f}" for strike in value)
    if isinstance(value, timedelta):
        return "A day" if value.days == 1 else f"{value.days} days"
    if name == "holidays" and isinstance(value, list):
        return _holidays(value)
    if name == "trading_days" and isinstance(value, int):
        return counted(value, "trading day")
    if name == "terms":
        return TABLES[str(value)]
    return value


def _holidays(days: list[tuple[date, str]]) -> str:
    """Fri 25 Dec is Christmas Day."""
    if len(days) <= 2:
        return ", and ".join(f"{spell_short(day)} is {reason}" for day, reason in days)
    reasons = "; ".join(dict.fromkeys(reason for _, reason in days))
    first, last = (spell_short(day) for day, _ in (days[0], days[-1]))
    return f"there are holidays from {first} to {last} ({reasons})"


def term(note: Note) -> str:
    """The term of a product file that a note calls inferred or unknown: "the tick"."""
    table, key, part = (note.details[name] for name in ("table", "key", "part"))
    if table == "provisions" and part:
        return f"what is said of {part.replace('-', ' ')}"
    if table == "strikes":
        part = GRIDS.get(part, "")
    elif table == "termination" and part:
        part = f" of {part} options"
    owner = TABLES.get(table) or f"{part} series'"
    return TERMS.get(f"{table}.{key}", f"the {owner} {key.replace('_', ' ')}").format(part)


def period(note: Note) -> str:
    """To follow a doubt that does not hold for every year."""
    if note.kind == "undated" or not (note.since or note.before):
        return ""
    ends = (("from", note.since), ("before", note.before))
    return f" (expiries {' and '.join(f'{word} {day}' for word, day in ends if day)})"
