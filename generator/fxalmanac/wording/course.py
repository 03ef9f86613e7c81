"""A contract's whole course, in a trader's words: when it ends, into what, and its delivery.

The terminal, the calendars and the site all explain a contract with these.
"""

from datetime import date, time, timedelta
from decimal import Decimal
from typing import NamedTuple
from zoneinfo import ZoneInfo

from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract, Right
from fxalmanac.dates import (
    CHICAGO,
    MONTH_NAMES,
    NEW_YORK,
    spell,
    spell_instant,
    spell_short,
    spell_time,
)
from fxalmanac.notes import of_kind
from fxalmanac.product_files.spec import DOLLAR, Spec
from fxalmanac.strikes.otc import other_side, turned_over
from fxalmanac.wording.notes import sentences

NEW_YORK_CUT = time(10)
# An option whose first trading day is not on file is taken to be listed this long before its last.
TAKEN_AS_LISTED = timedelta(days=35)
ENDED = "It has ended."
# For a reader who asked for a month's future, and may have meant its option.
OPTION_OF_MONTH = "{month}'s option, {name}, ends on {day}."
# An option as it is quoted by those who put the pair the other way up.
TURNED_OVER = "A {currency} {right} at {pair} {rate} on the future."


class Fact(NamedTuple):
    label: str
    text: str


class Unlisted(NamedTuple):
    """What to say of an option on any day before `until`, which is the sentence's {day}."""

    until: date
    sentence: str


def sort_of(contract: Contract, spec: Spec) -> str:
    """Euro option."""
    what = "future"
    if isinstance(contract, OptionContract):
        what = f"{contract.slot.series.name} option" if contract.kind == "weekly" else "option"
    return f"{spec.name} {what}"


def title(contract: Contract, spec: Spec) -> str:
    """Euro option, February 2027."""
    return f"{sort_of(contract, spec)}, {contract.month.name}"


def is_at_the_cut(contract: Contract) -> bool:
    new_york = contract.expires_at.astimezone(NEW_YORK)
    return isinstance(contract, OptionContract) and new_york.time() == NEW_YORK_CUT


def ends(contract: Contract, zone: str | None = None) -> str:
    day = contract.expires_at.astimezone(ZoneInfo(zone or contract.time_zone)).date()
    return f"{spell(day)}, {time_of_end(contract, zone)}"


def time_of_end(contract: Contract, zone: str | None = None) -> str:
    """On the clock of `zone`, by default the contract's own, with the other clocks that matter."""
    first, *others = dict.fromkeys([zone or contract.time_zone, contract.time_zone, CHICAGO.key])
    asides = [spell_instant(contract.expires_at, other) for other in others]
    if is_at_the_cut(contract):
        asides.append("the 10:00 New York cut")
    text = spell_time(contract.expires_at, first)
    return f"{text} ({'; '.join(asides)})" if asides else text


def day_beside(day: date, other: date) -> str:
    """With its year only if that is not the other day's."""
    return spell_short(day) if day.year == other.year else spell(day)


def future_course(future: FutureContract, seen_from: date) -> str:
    """last traded on Mon 15 Mar, delivered on Wed 17 Mar."""
    text = f"last traded on {day_beside(future.last_trade_date, seen_from)}"
    if future.delivery:
        return f"{text}, delivered on {day_beside(future.delivery.day, seen_from)}"
    return f"{text}, settled in cash" if future.settles_in_cash else text


def future_month(future: FutureContract, seen_from: date) -> str:
    month = future.month
    return MONTH_NAMES[month.number - 1] if month.year == seen_from.year else month.name


def into(option: OptionContract) -> str:
    """6EH7, the March future."""
    future = option.underlying
    month = future_month(future, option.last_trade_date)
    if future.symbol == option.symbol:
        return f"The {month} future, which has the same symbol"
    return f"{future.symbol}, the {month} future"


def why(contract: Contract) -> str:
    """Why it does not end on its usual day, and anything else about it that is not in doubt."""
    return sentences(of_kind(contract.notes, "moved", "explanation"))


def doubt(contract: Contract) -> str:
    """Why it is provisional, and what to do."""
    return sentences(of_kind(contract.notes, "provisional"))


def spot_limit(future: FutureContract) -> str:
    """20,000 contracts net, from Fri 5 Mar 2027. Empty if no such limit is on file."""
    levels = future.levels
    if not future.spot_limit_from:
        return ""
    start = f"from {spell(future.spot_limit_from)}"
    text = f"{levels.limit:,} contracts net, {start}" if levels.limit else f"It holds {start}"
    return f"{text} (CME's table of {levels.table_date})" if levels.table_date else text


def course(contract: Contract, zone: str | None = None) -> list[Fact]:
    """All that a reader needs, with no word of where it came from."""
    facts = [
        Fact("Ends", ends(contract, zone)),
        Fact("Provisional", doubt(contract)),
        Fact("Note", why(contract)),
    ]
    if isinstance(contract, OptionContract):
        future = contract.underlying
        facts.append(
            Fact("Into", f"{into(contract)}: {future_course(future, contract.last_trade_date)}")
        )
        if not contract.provisional:
            facts.append(Fact("Future provisional", doubt(future)))
        facts += _delivery_notes(future)
    elif isinstance(contract, FutureContract):
        if contract.delivery:
            facts.append(Fact("Delivered", spell(contract.delivery.day)))
        elif contract.settles_in_cash:
            facts.append(Fact("Settled", "In cash, with no delivery"))
        facts += [*_delivery_notes(contract), Fact("Spot-month limit", spot_limit(contract))]
    return [fact for fact in facts if fact.text]


def _delivery_notes(future: FutureContract) -> list[Fact]:
    if not future.delivery:
        return []
    label = "Delivery provisional" if future.delivery.provisional else "Delivery"
    return [Fact(label, sentences(future.delivery.notes))]


def unlisted(option: OptionContract) -> Unlisted | None:
    """None where a listing has the option, and we could only guess when it opened."""
    first_day = option.first_trade_date
    if first_day and "first day" not in option.subjects("inferred"):
        return Unlisted(first_day, "Not listed until {day}.")
    if option.listed_in:
        return None
    if first_day:
        return Unlisted(first_day, "Not listed until {day}, by our reckoning.")
    return Unlisted(
        option.last_trade_date - TAKEN_AS_LISTED,
        "It may not be listed yet: its first trading day is not on file.",
    )


def status(contract: Contract, day: date) -> str:
    """Why it cannot be traded on a day. Empty if we know of no reason."""
    if contract.last_trade_date < day:
        return ENDED
    wait = unlisted(contract) if isinstance(contract, OptionContract) else None
    return wait.sentence.format(day=spell(wait.until)) if wait and day < wait.until else ""


def option_of_month(option: OptionContract) -> str:
    return OPTION_OF_MONTH.format(
        month=MONTH_NAMES[option.month.number - 1],
        name=option.symbol or option.id,
        day=spell(option.last_trade_date),
    )


def at_expiry(terms: Spec, right: Right, strike: str, future: str) -> str:
    exercise = terms.exercise
    price = {
        "fixing": "the fixing",
        "settlement": "the future's settlement price",
        None: "the future",
    }
    above = "at or above" if exercise.at_the_money_call == "exercised" else "above"
    where, side = (above, "long") if right == "call" else ("below", "short")
    return (
        f"Exercised if {price[exercise.decided_by]} is {where} {strike}. "
        f"The buyer goes {side} one {future}."
    )


def price_currency(spec: Spec) -> str:
    return "dollar" if spec.priced_in == DOLLAR else spec.priced_in


def as_otc(spec: Spec, right: Right, strike: Decimal) -> str:
    """The option as the OTC market would put it. Empty where that market quotes as CME does."""
    if not spec.otc_pair:
        return ""
    return TURNED_OVER.format(
        currency=price_currency(spec),
        right=other_side(right),
        pair=spec.otc_pair,
        rate=f"{turned_over(strike):f}",
    )
