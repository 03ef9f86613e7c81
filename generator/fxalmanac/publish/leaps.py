"""Keeps a site's history through a build whose as-of day is mistyped."""

from datetime import date, timedelta

from fxalmanac.dates import FIRST_DAY
from fxalmanac.edition import first_day
from fxalmanac.errors import Warn
from fxalmanac.publish.state import State

LEAP = timedelta(days=100)


def leapt_from(previous: State, as_of: date, warn: Warn) -> date | None:
    """The last trusted day, if this one is far from it. A second build nearby bears a leap out."""
    days = [day for day in (previous.as_of, previous.trusted_day) if day]
    if not days or any(abs(as_of - day) <= LEAP for day in days):
        return None
    warn(
        f"This build is as of {as_of}, and the last was as of {previous.as_of}. If the day is "
        "mistyped, build again with the right one: the history is kept until then."
    )
    return previous.trusted_day


def first_day_remembered(previous: State, as_of: date) -> date:
    """Only what was already out of range for the build before is forgotten."""
    return first_day(min(as_of, previous.trusted_day or FIRST_DAY))
