"""Strike ladders: where one opens, and how it widens as the future moves."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.notes import note
from fxalmanac.strikes.grids import Span, strikes_of
from fxalmanac.strikes.ladder import OptionLadder
from fxalmanac.strikes.listed import with_listed
from fxalmanac.strikes.phases import Phase, ladder_owner, phases_of
from fxalmanac.strikes.quotes import OLD_AFTER, History, Quote
from fxalmanac.strikes.replay import Replay


def ladder_at(
    schedule: Schedule, option: OptionContract, as_of: date, price: Decimal
) -> OptionLadder:
    """The ladder that would open at a price that the user names."""
    owner = ladder_owner(schedule, option)
    phases = phases_of(schedule, owner, min(as_of, option.last_trade_date))
    quote = Quote(as_of, price, price, price, "the price given", estimated=False)
    return replace(_opening(schedule, option, owner, phases, quote), price_date=None)


def ladder_on(
    schedule: Schedule, option: OptionContract, as_of: date, history: History
) -> OptionLadder | None:
    """The ladder on the as-of day, or on the option's last; None if nothing prices its future."""
    ladder, owner = _from_prices(schedule, option, as_of, history), ladder_owner(schedule, option)
    # What is listed for the option itself goes on top of what it borrows.
    for holder in dict.fromkeys([owner, option]):
        confirmation = schedule.timetable.confirmation(holder.slot)
        if confirmation and confirmation.strikes:
            lender = None if holder is option else holder.id
            day = min(as_of, option.last_trade_date)
            ladder = with_listed(ladder, option, lender, confirmation, day)
    return ladder


def _from_prices(
    schedule: Schedule, option: OptionContract, as_of: date, history: History
) -> OptionLadder | None:
    owner = ladder_owner(schedule, option)
    day = min(as_of, option.last_trade_date)
    phases = phases_of(schedule, owner, day)
    first_day = owner.first_trade_date
    if first_day and (first_day > day or phases[-1].grid.each_side is None):
        first_day = None
    quotes = history(schedule.spec, option.underlying.month, first_day or day, day)
    if not quotes:
        return None
    latest = next(quote for quote in reversed(quotes) if quote.settled)
    ladder = _opening(schedule, option, owner, phases, latest)
    if day - latest.day > OLD_AFTER:
        ladder = ladder.noting(note("explanation", "price", "old-price", days=OLD_AFTER.days))
    if first_day is None:
        return ladder
    return Replay(schedule, option, quotes, day).widened(ladder, phases)


def _opening(
    schedule: Schedule,
    option: OptionContract,
    owner: OptionContract,
    phases: list[Phase],
    quote: Quote,
) -> OptionLadder:
    finest = phases[-1].grid
    notes = []
    if owner is not option:
        notes.append(note("explanation", "strikes", "borrowed", lender=owner.id))
    if finest.each_side is None:
        notes.append(note("explanation", "strikes", "grid-only"))
    subjects = [f"strikes.{phase.name}" for phase in phases]
    if owner is not option:
        subjects.append("strikes.borrowed")
    notes += schedule.doubts.about(option.last_trade_date, *subjects, kind=option.kind)
    each = [
        strikes_of(option.id, grid, Span.opening(grid, quote.settle), quote)
        for _, grid, _ in phases
    ]
    return OptionLadder(
        contract=option.id,
        strikes=each[0] if len(each) == 1 else tuple(sorted({*each[-1], *each[0]})),
        at_the_money=Span.opening(finest, quote.settle).high * finest.interval,
        price=quote.settle,
        price_date=quote.day,
        price_source=quote.source,
        estimated=quote.estimated,
        eligible_from=None if owner is option else owner.id,
        basis="opening" if finest.each_side else "grid",
        added=(),
        adds_above_at=None,
        adds_below_at=None,
        notes=tuple(notes),
    )
