"""Compares what listings claim with what the rules give."""

from collections.abc import Iterator
from datetime import date, datetime
from typing import Literal, NamedTuple

from fxalmanac.contracts.confirmation import WHOLE_LADDER
from fxalmanac.contracts.contract import Contract, OptionContract
from fxalmanac.contracts.ids import Slot, future_month, symbol
from fxalmanac.dates import spell_instant
from fxalmanac.exports.formats import instant
from fxalmanac.listings.claims import Claims
from fxalmanac.listings.listing import Listing
from fxalmanac.strikes.phases import finest_grid
from fxalmanac.symbols.named import Strike, read_strike
from fxalmanac.wording import rule_words, strike_words, words
from fxalmanac.wording.notes import sentence, sentences
from fxalmanac.wording.terms import underlying_rule

Result = Literal["agrees", "differs", "not-covered"]
MOST_STRIKES_NAMED = 5


class Verdict(NamedTuple):
    """For a contract that is not covered, `note` says why.

    It is `dated` if the listing gives its own last day, and not just its name or another's day.
    """

    name: str
    contract: str | None
    result: Result
    differences: list[str]
    product: str | None
    note: str = ""
    dated: bool = False


def verdicts(listing: Listing) -> Iterator[Verdict]:
    for name, claims in listing.claims.items():
        found = [*differences(claims), *delivery_differences(claims), *_strike_differences(claims)]
        product = claims.candidate.schedule.spec.id
        result: Result = "differs" if found else "agrees"
        yield Verdict(claims.name, name, result, found, product, dated=claims.has_own_date)
    for name, reason, of_product in listing.unmatched.values():
        if of_product:
            yield Verdict(name, None, "differs", [reason], of_product)
        else:
            yield Verdict(name, None, "not-covered", [], None, reason)


def strikes(claims: Claims) -> list[Strike]:
    schedule, slot = claims.candidate
    if not (claims.strikes and isinstance(slot, Slot)):
        return []
    interval = finest_grid(schedule, schedule.option(slot)).interval
    return [read_strike(schedule.spec, text, interval) for text in sorted(claims.strikes)]


def first_days(claims: Claims, ours: date | None) -> list[date]:
    """A few strikes may all have been added later, so they can only show that it began earlier."""
    days = [day for day in claims.stated["first day"] if isinstance(day, date)]
    earliest = claims.first_strike_day
    if days or earliest is None:
        return days
    has_whole_ladder = len(claims.strikes) >= WHOLE_LADDER
    is_no_later = ours is not None and earliest <= ours
    return [earliest] if has_whole_ladder or is_no_later else []


def differences(claims: Claims) -> Iterator[str]:
    """Each has the listing's value, ours, and the rule that gives ours."""
    if reason := claims.candidate.why_missing():
        if True in claims.stated["listed"]:
            yield f"It is in the listing, but by our rules {sentence(reason)}."
        return
    contract = claims.candidate.contract()
    if False in claims.stated["listed"]:
        yield f"The listing withdraws it, but our rules list it. {_day_rule(claims, contract)}"
    for end in claims.stated["last day"]:
        if isinstance(end, datetime):
            if end != contract.expires_at:
                theirs, ours = (
                    f"{instant(t)} ({spell_instant(t, contract.time_zone)})"
                    for t in (end, contract.expires_at)
                )
                yield f"End: listed {theirs}, ours {ours}. {_day_rule(claims, contract)}"
        elif isinstance(end, date) and not contract.ends_on(end):
            yield (
                f"Last day: listed {end}, ours {contract.last_trade_date}. "
                f"{_day_rule(claims, contract)}"
            )
    if isinstance(contract, OptionContract):
        yield from _option_differences(claims, contract)


def delivery_differences(claims: Claims) -> Iterator[str]:
    schedule, month = claims.candidate
    if isinstance(month, Slot) or claims.candidate.why_missing():
        return
    # Where a future settles in cash, a vendor's column holds the day of that.
    if ours := schedule.future(month).delivery:
        for listed in claims.stated["delivery"]:
            if listed != ours.day:
                why = sentences(ours.notes) or "That is the month's third Wednesday."
                yield f"Delivery: listed {listed}, ours {ours.day}. {why}"


def _option_differences(claims: Claims, option: OptionContract) -> Iterator[str]:
    terms, future = claims.candidate.schedule.spec, option.underlying
    for listed in claims.stated["underlying"].keys() - {future.id}:
        month = future_month(terms.id, str(listed))
        theirs = f"{symbol(terms.futures.code, month)} ({listed})" if month else listed
        rule = f" ({terms.underlying.rule})" if terms.underlying.rule else ""
        yield (
            f"Underlying: listed {theirs}, ours {future.symbol} ({future.id}). "
            f"{underlying_rule(terms)}{rule}."
        )
    for day in first_days(claims, option.first_trade_date):
        if option.first_trade_date not in (None, day):
            series = option.slot.series
            yield (
                f"First day: listed {day}, ours {option.first_trade_date}. "
                f"{series.listed} {series.name} options are listed at once."
            )


def _strike_differences(claims: Claims) -> Iterator[str]:
    off_grid = [sentence(each.note) for each in strikes(claims) if each.note and each.is_off_grid]
    if off_grid:
        schedule, slot = claims.candidate
        assert isinstance(slot, Slot)
        option = schedule.option(slot)
        grid, written = finest_grid(schedule, option), schedule.spec.as_written().strikes
        is_amended = schedule.timetable.terms_on(option.last_trade_date).strikes != written
        cited = ""
        if grid.rule:
            cited = f" ({grid.rule}, as amended)" if is_amended else f" ({grid.rule})"
        parts = off_grid[:MOST_STRIKES_NAMED]
        if more := len(off_grid) - len(parts):
            parts.append(f"So are {more:,} more.")
        yield f"Strikes: {' '.join(parts)} Our rule{cited}: {strike_words.grid(grid)}."


def _day_rule(claims: Claims, contract: Contract) -> str:
    schedule = claims.candidate.schedule
    text = rule_words.day_rule(contract, schedule.terms_of(contract))
    if isinstance(contract, OptionContract) and contract.rule:
        text += f" Rule {words.rule(contract)}."
    return f"{text} {sentences(contract.remarks)}".strip()
