"""The overrides that the last build had and this one lacks, and which changes each has caused."""

from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

from fxalmanac.calendars.business_days import SpecialDay
from fxalmanac.market import Market
from fxalmanac.publish.state import PublishedOverride
from fxalmanac.text import first_few

# An override moves a day, or through a future an underlying, no further off than this.
REACH = timedelta(days=7)


def overrides_of(market: Market) -> list[PublishedOverride]:
    return [
        PublishedOverride(day, calendar, special.status, special.reason)
        for calendar, days in market.inputs.overrides.items()
        for day, special in sorted(days.items())
    ]


class LiftedOverrides:
    """An override is known by what it does, so one whose reason is reworded still stands."""

    def __init__(self, market: Market, published: Iterable[PublishedOverride]) -> None:
        self._market = market
        standing = {(each.day, each.calendar, each.status) for each in overrides_of(market)}
        self._lifted = [
            each for each in published if (each.day, each.calendar, each.status) not in standing
        ]
        self._market_with = cache(self._restore)

    def warn_of_those_from(self, first: date) -> None:
        """It may be that a file was forgotten. A day that has another status now was not."""
        days = [
            f"{each.day} ({each.reason})"
            for each in self._lifted
            if each.day >= first and each.day not in self._market.inputs.overrides[each.calendar]
        ]
        if days:
            self._market.warn(
                f"The last build had an override for {first_few(days, 5)}, and this one has not, "
                "so subscribers will see it undone. If that is a mistake, build again with "
                "--overrides."
            )

    def behind(self, contract_id: str, days: list[date]) -> list[PublishedOverride]:
        """Those that shaped a contract, whose old and new `days` are given.

        They are all put back, and then each in turn is taken out to see if that matters.
        """
        first, last = min(days) - REACH, max(days) + REACH
        near = tuple(each for each in self._lifted if first <= each.day <= last)
        return [
            lifted
            for lifted in near
            if self._terms(contract_id, near)
            != self._terms(contract_id, tuple(each for each in near if each != lifted))
        ]

    def _terms(self, contract_id: str, restored: tuple[PublishedOverride, ...]) -> object:
        candidate = self._market_with(restored).candidate(contract_id)
        if candidate is None or candidate.why_missing():
            return None
        contract = candidate.contract()
        spot_limit_from = getattr(contract, "spot_limit_from", None)
        return contract.expires_at, contract.provisional, candidate.underlying_id, spot_limit_from

    def _restore(self, restored: tuple[PublishedOverride, ...]) -> Market:
        overrides = {name: dict(days) for name, days in self._market.inputs.overrides.items()}
        for each in restored:
            overrides[each.calendar][each.day] = SpecialDay(each.status, each.reason)
        return self._market.with_overrides(overrides)


def was_lifted(override: PublishedOverride) -> str:
    return (
        f"The override of {override.day} as {override.status} on the {override.calendar} calendar "
        f"({override.reason}) was lifted."
    )
