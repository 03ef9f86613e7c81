"""Turns what listings claim into what prevails over the rules, and refuses a likely misread."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import TypeVar
from zoneinfo import ZoneInfo

from fxalmanac.contracts.confirmation import Confirmation, Confirmations, merged
from fxalmanac.contracts.contract import Contract, OptionContract
from fxalmanac.contracts.ids import Slot, future_month
from fxalmanac.dates import Month, spell
from fxalmanac.errors import AlmanacError, Problems, Warn
from fxalmanac.listings.claims import Claims, Place
from fxalmanac.listings.listing import Listing
from fxalmanac.listings.verification import delivery_differences, differences, first_days, strikes
from fxalmanac.strikes.grids import MOST_STRIKES
from fxalmanac.symbols.directory import Directory
from fxalmanac.wording.notes import sentences

FURTHEST = timedelta(days=10)

T = TypeVar("T")


def confirmations_of(
    paths: Sequence[Path], directory: Directory, products: Collection[str], as_of: date, warn: Warn
) -> Confirmations:
    """Each listing is taken to be newer than the one before it."""
    # The newest is read first, since what it deletes no longer counts in the older ones.
    deleted: set[str] = set()
    newest_first, problems = [], Problems()
    for path in reversed(paths):
        with problems.gathering():
            listing = Listing([path], directory, as_of, warn, deleted)
            deleted = listing.deleted
            newest_first.append((path, _confirmations(listing, products, warn)))
    problems.raise_any()
    confirmed: Confirmations = {}
    for path, newer in reversed(newest_first):
        for name in sorted(newer.keys() & confirmed.keys()):
            old, new = confirmed[name], newer[name]
            if old.withdrawn != new.withdrawn or (old.day and new.day and old.day != new.day):
                warn(f"{path} and {old.listed_in} differ on {name}. The later one, {path}, wins.")
        confirmed = merged(confirmed, newer)
    return confirmed


def _confirmations(
    listing: Listing, products: Collection[str], warn: Warn
) -> dict[str, Confirmation]:
    """Only the differences of `products` are worth a warning."""
    if not listing.has_deleted_rows:
        listing.require_covered_rows()
    problems = Problems()
    confirmed = {}
    for name, claims in listing.claims.items():
        if claims.certain:
            with problems.gathering():
                confirmed[name] = _confirmation(claims)
    problems.raise_any()
    for name in confirmed:
        claims = listing.claims[name]
        if claims.candidate.schedule.spec.id in products:
            for difference in differences(claims):
                warn(f"{claims.place.file} prevails for {name}. {difference}")
            for difference in delivery_differences(claims):
                warn(f"{claims.place} is not followed on the delivery of {name}. {difference}")
    for unmatched_name in listing.unmatched.values():
        if unmatched_name.product in products:
            warn(f"{unmatched_name.name} is left out. {unmatched_name.reason}")
    return confirmed


def _confirmation(claims: Claims) -> Confirmation:
    schedule, place = claims.candidate
    listed_in = claims.place.file.name
    answers = {
        "yes" if is_listed else "no": at for is_listed, at in claims.stated["listed"].items()
    }
    if _only(claims, "the listing", answers) == "no":
        return Confirmation(listed_in=listed_in, withdrawn=True)
    if (
        isinstance(place, Slot)
        and place.week
        and Month.of(place.series.day_of_week(place.month, place.week)) != place.month
    ):
        reason = sentences(filter(None, [claims.candidate.why_missing()]))
        raise AlmanacError(f"{claims.place}: there is no {claims.name}: {reason}")
    ours = schedule.contract(place)
    day, instant = _ending(claims, ours)
    if not isinstance(ours, OptionContract):
        return Confirmation(listed_in=listed_in, day=day, instant=instant)
    _only(claims, "the first day", claims.stated["first day"])
    first_day = next(iter(first_days(claims, ours.first_trade_date)), None)
    if first_day and not date(1990, 1, 1) < first_day <= (day or ours.last_trade_date):
        raise AlmanacError(f"{claims.place}: {first_day} cannot be the first day of {ours.id}")
    stated = {strike.value for strike in strikes(claims) if strike.value}
    values = sorted(filter(schedule.spec.quotes.could_be_strike, stated))
    if len(values) > MOST_STRIKES:
        raise AlmanacError(
            f"{claims.place}: {ours.id} has {len(values):,} strikes, and the limit is "
            f"{MOST_STRIKES:,}"
        )
    return Confirmation(
        listed_in=listed_in,
        day=day,
        instant=instant,
        first_day=first_day,
        underlying=_underlying(claims, ours),
        strikes=tuple(values),
    )


def _ending(claims: Claims, ours: Contract) -> tuple[date | None, datetime | None]:
    stated, zone = claims.stated["last day"], ZoneInfo(ours.time_zone)
    days: dict[date, Place] = {}
    for end, place in stated.items():
        assert isinstance(end, date)
        if isinstance(end, datetime):
            day = end.astimezone(zone).date()
        else:
            day = ours.last_trade_date if ours.ends_on(end) else end
        if abs(day - ours.last_trade_date) > FURTHEST:
            raise AlmanacError(
                f"{place}: {day} is more than {FURTHEST.days} days from our last day of {ours.id}, "
                f"{ours.last_trade_date}, so it is more likely a misread"
            )
        if day.weekday() >= 5:
            raise AlmanacError(
                f"{place}: {spell(day)} is on a weekend, so it cannot be the last day of {ours.id}"
            )
        days.setdefault(day, place)
    instants = {end: place for end, place in stated.items() if isinstance(end, datetime)}
    return _only(claims, "the last day", days), _only(claims, "the end", instants)


def _underlying(claims: Claims, ours: OptionContract) -> Month | None:
    stated = claims.stated["underlying"]
    if not (future := _only(claims, "the underlying", stated)):
        return None
    schedule, month = claims.candidate.schedule, future_month(ours.product, str(future))
    if (
        not month
        or schedule.timetable.why_absent(month)
        or not ours.month.plus(-1) <= month <= ours.month.plus(24)
    ):
        raise AlmanacError(f"{stated[future]}: {future} cannot be the underlying of {ours.id}")
    return month


def _only(claims: Claims, what: str, stated: Mapping[T, Place]) -> T | None:
    if len(stated) > 1:
        (one, there), (other, here), *_ = stated.items()
        raise AlmanacError(
            f"{here}: contradicts {there}, on {what} of {claims.candidate.id}: {other} here, and "
            f"{one} there"
        )
    return next(iter(stated), None)
