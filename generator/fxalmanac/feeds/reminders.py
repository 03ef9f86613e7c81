"""When the events of a subscribed calendar with reminders ring."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from fxalmanac.calendars.business_days import Calendar
from fxalmanac.dates import ONE_DAY
from fxalmanac.feeds.events import Event


def reminder_of(event: Event, exchange: Calendar) -> timedelta | None:
    """How long before its start an event rings: at the same time on the business day before.

    So Monday's expiry rings three days ahead, or an hour more or less if the clocks change
    in between. A cancelled event does not ring.
    """
    if event.status == "CANCELLED":
        return None
    start = event.start
    day = event.day if isinstance(start, datetime) else start
    day_before = day - ONE_DAY
    while not exchange.is_open(day_before):
        day_before -= ONE_DAY
    if not isinstance(start, datetime):
        return day - day_before
    on_own_clock = start.astimezone(ZoneInfo(event.time_zone))
    return start - (on_own_clock - (day - day_before)).astimezone(UTC)
