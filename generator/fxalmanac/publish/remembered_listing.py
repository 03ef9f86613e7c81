"""What a site remembers of the listings that it was built with.

A vendor drops a contract from its listing once it has expired. That must not undo what the listing
said, so the site's memory ranks as an older listing.
"""

from datetime import date

from msgspec.structs import replace

from fxalmanac.contracts.confirmation import Confirmation, merged
from fxalmanac.contracts.ids import product_of
from fxalmanac.dates import spell_time
from fxalmanac.market import Market
from fxalmanac.publish.state import State
from fxalmanac.symbols.candidates import Candidate

RememberedListing = dict[str, tuple[date, Confirmation]]


def with_memory(market: Market, remembered: RememberedListing) -> Market:
    """Until its listed day has come, a contract is just as this build's own inputs say.

    So to take a mistaken row or file away before that day is to undo it.
    """
    in_force = {
        name: confirmation
        for name, (last_day, confirmation) in remembered.items()
        if (confirmation.day or last_day) <= market.as_of
    }
    if not in_force:
        return market
    published = market.with_confirmations(merged(in_force, market.confirmations))
    for name, confirmation in in_force.items():
        without, with_it = market.candidate(name), published.candidate(name)
        if without and with_it:
            _warn_if_it_hides_a_fact(market, confirmation, without, with_it)
    return published


def _warn_if_it_hides_a_fact(
    market: Market, memory: Confirmation, without: Candidate, with_it: Candidate
) -> None:
    if without.why_missing() or without.last_day < market.as_of:
        return
    ours = without.contract()
    undo = {"contract": ours.id, "last_trade_date": str(ours.last_trade_date)}
    if with_it.why_missing():
        said = "is withdrawn"
    elif _terms(with_it) != _terms(without):
        said = _terms(with_it)
    else:
        return
    if memory.instant:
        undo["last_trade_date"] = ours.expires_at.isoformat()
    if memory.underlying and without.underlying_id:
        undo["underlying"] = without.underlying_id
    market.warn(
        f"The site remembers from {memory.listed_in} that {ours.id} {said}. Otherwise we would "
        f"say that it {_terms(without)}. If that was a mistake, build once with a --listing that "
        f"has the row {','.join(undo.values())} under {','.join(undo)}."
    )


def _terms(candidate: Candidate) -> str:
    contract = candidate.contract()
    time = spell_time(contract.expires_at, contract.time_zone)
    into = f", into {candidate.underlying_id}" if candidate.is_option else ""
    return f"ends on {contract.last_trade_date} at {time}{into}"


def to_remember(market: Market, first: date, previous: State) -> RememberedListing:
    """All but the strikes.

    What is known of products that are left out is carried along. So is a listed day that had come
    by the last build, in case this one is dated too early.
    """
    kept = {
        name: (last_day, confirmation)
        for name, (last_day, confirmation) in previous.confirmed.items()
        if product_of(name) not in market.schedules
        or (confirmation.day or last_day) <= (previous.trusted_day or date.min)
    }
    for name, confirmation in market.confirmations.items():
        if contract := market.candidate(name):
            kept[name] = contract.last_day, replace(confirmation, strikes=())
    return {name: (day, confirmation) for name, (day, confirmation) in kept.items() if day >= first}
