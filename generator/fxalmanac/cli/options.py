"""Options that several commands share, and how commands write to the terminal."""

from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path
from typing import Any, TypeVar
from zoneinfo import available_timezones

import click

from fxalmanac.dates import city, period, span
from fxalmanac.errors import AlmanacError
from fxalmanac.feeds.own_calendar import reminder
from fxalmanac.market import RangeEnd
from fxalmanac.text import without_controls

Command = TypeVar("Command", bound=Callable[..., Any])
MOST_REMINDERS = 10
# The exit status for a difference or a row that a script is watching for.
SOMETHING_FOUND = 3
PATH = click.Path(path_type=Path, readable=False)


def say(message: str) -> None:
    click.echo("\n".join(map(without_controls, message.split("\n"))), err=True)


def warn(message: str) -> None:
    say(f"Warning: {message}")


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def day_option(
    flag: str, name: str, description: str, pick: Callable[[tuple[date, date]], date] | None = None
) -> Callable[[Command], Command]:
    """For an end of a range, `pick` chooses the first or the last day of a whole year or month."""

    def parse(_context: click.Context, _option: click.Parameter, text: str | None) -> RangeEnd:
        if text is None or text.lower() == "today":
            return "today" if text and pick else None
        if pick and (days := period(text)):
            return pick(days)
        if pick and (count := span(text)) is not None:
            return count
        try:
            return date.fromisoformat(text)
        except ValueError:
            expected = "a date such as 2027-03-12" + (", or a span such as +3d" if pick else "")
            raise click.BadParameter(f"{text!r} is not {expected}.") from None

    return click.option(flag, name, metavar="DATE", callback=parse, help=description)


def _zone(_context: click.Context, _option: click.Parameter, text: str | None) -> str | None:
    """A zone's name in any case, or just its city."""
    if text is None:
        return None
    wanted = text.strip().lower().replace(" ", "_")
    zones = sorted(available_timezones(), key=lambda zone: (zone.lower() != wanted, zone))
    for zone in zones:
        if wanted in (zone.lower(), city(zone).lower().replace(" ", "_")):
            return zone
    raise click.BadParameter(f"{text!r} is not a time zone such as Europe/London or UTC.")


products_argument = click.argument("only", metavar="[PRODUCT]...", nargs=-1)

market_options = together(
    day_option("--as-of", "as_of", "The day to work from.  [default: today in Chicago]"),
    click.option(
        "--terms",
        type=click.Choice(["current", "chapter"], case_sensitive=False),
        default="current",
        help="Apply later amendments (the default), or take the chapters as written.",
    ),
    click.option(
        "--prices",
        type=PATH,
        metavar="FILE",
        multiple=True,
        help="ECB rates, a CME settlement report or a price table, for strikes. May be repeated.",
    ),
    click.option(
        "--prices-for",
        type=(str, PATH),
        metavar="NAME FILE",
        multiple=True,
        help="Prices from a file that does not say which future, product or pair they are of.",
    ),
    click.option(
        "--listing",
        type=PATH,
        metavar="FILE",
        multiple=True,
        help="What the exchange lists, which prevails over the rules. Repeat it, oldest first.",
    ),
    click.option(
        "--overrides",
        type=PATH,
        metavar="FILE",
        multiple=True,
        help="A table of holidays, closures and open days. May be repeated.",
    ),
    click.option("--products", type=PATH, metavar="DIR", help="A folder of more product files."),
)


exit_code_option = click.option(
    "--exit-code", is_flag=True, help=f"Exit with {SOMETHING_FOUND} if there is any row."
)


def format_option(*more: str) -> Callable[[Command], Command]:
    choices = click.Choice(["table", "csv", "json", *more], case_sensitive=False)
    return click.option("--format", "style", type=choices, default="table", show_default=True)


def _reminders(
    _context: click.Context, _option: click.Parameter, texts: tuple[str, ...]
) -> list[timedelta]:
    if len(texts) > MOST_REMINDERS:
        raise click.BadParameter(f"the limit is {MOST_REMINDERS} reminders.")
    try:
        reminders = list(dict.fromkeys(map(reminder, texts)))
    except AlmanacError as error:
        raise click.BadParameter(str(error)) from None
    if len(reminders) > 1:
        warn("Outlook keeps only one reminder of an event.")
    return reminders


calendar_options = together(
    format_option("ics"),
    click.option(
        "--tz",
        "zone",
        metavar="ZONE",
        callback=_zone,
        help="Show times in this zone, such as Europe/London. CSV and JSON gain local_time.",
    ),
    click.option(
        "--remind",
        "reminders",
        metavar="TIME",
        multiple=True,
        callback=_reminders,
        help="With --format ics, an alarm this long before: 30m, 1h or 2d. May be repeated.",
    ),
)
