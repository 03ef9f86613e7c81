"""Which grids an option's strikes are on, and from which day. No price is needed for that."""

from datetime import date
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.product_files.trading import Grid


class Phase(NamedTuple):
    """A grid, by its key in the product file, and the day from which an option has its strikes."""

    name: str
    grid: Grid
    start: date | None


def ladder_owner(schedule: Schedule, option: OptionContract) -> OptionContract:
    """The option itself, or the one whose strikes it may use."""
    borrowed = schedule.timetable.terms_on(option.last_trade_date).strikes.borrowed
    if borrowed and option.kind in borrowed.kinds:
        return schedule.monthly(option.underlying.month)
    return option


def phases_of(schedule: Schedule, owner: OptionContract, day: date) -> list[Phase]:
    """The finest grid is last. The front month is the first monthly that has not expired."""
    timetable, first_day = schedule.timetable, owner.first_trade_date
    strikes = timetable.terms_on(owner.last_trade_date).strikes
    if owner.kind == "weekly" and strikes.weekly:
        return [Phase("weekly", strikes.weekly, first_day)]
    if owner.kind == "weekly" or not strikes.deferred:
        return [Phase("standard", strikes.standard, first_day)]
    deferred = Phase("deferred", strikes.deferred, first_day)
    month_before_ends = timetable.monthly_ending(owner.month.plus(-1)).actual
    front_from = timetable.exchange.open_day_after(month_before_ends)
    keeps_deferred_strikes = len(strikes.front_month) > 1
    if keeps_deferred_strikes:
        finer_from = max(first_day, front_from) if first_day else None
        front = Phase("standard", strikes.standard, finer_from)
        return [deferred, front] if day >= front_from else [deferred]
    if day <= month_before_ends:
        return [deferred]
    return [Phase("standard", strikes.standard, first_day)]


def grid_on(schedule: Schedule, option: OptionContract, day: date) -> Grid:
    """The finest that the option has by this day."""
    owner = ladder_owner(schedule, option)
    *_, finest = phases_of(schedule, owner, min(day, option.last_trade_date))
    return finest.grid


def finest_grid(schedule: Schedule, option: OptionContract) -> Grid:
    """Every strike that the option will ever have is on this one."""
    return grid_on(schedule, option, option.last_trade_date)
