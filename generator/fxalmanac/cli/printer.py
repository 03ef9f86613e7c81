"""Prints an answer in the format that was asked for."""

from collections.abc import Callable, Mapping, Sequence
from datetime import datetime, timedelta
from typing import Literal
from zoneinfo import ZoneInfo

import click

from fxalmanac.cli.options import warn
from fxalmanac.contracts.contract import Contract
from fxalmanac.exports import formats
from fxalmanac.exports.fields import Future, Option, flatten
from fxalmanac.feeds.events import Event, contract_event
from fxalmanac.feeds.own_calendar import own_calendar
from fxalmanac.market import Market


class Printer:
    """Bytes go out for all but a table, so that they are UTF-8 whatever the locale."""

    def __init__(
        self, style: str, reminders: Sequence[timedelta] = (), zone: str | None = None
    ) -> None:
        if reminders and style != "ics":
            raise click.UsageError("--remind needs --format ics.")
        if zone and style == "ics":
            warn("--tz changes nothing in a calendar, since its app shows times on your own clock.")
        self.style, self.reminders, self.zone = style, reminders, zone

    def contracts(
        self,
        market: Market,
        contracts: Sequence[Contract],
        sort: Literal["options", "futures"],
        text: Callable[[], str],
    ) -> None:
        if self.style == "ics":
            self.calendar(market, list(map(contract_event, contracts)))
        elif self.style == "table":
            click.echo(text())
        else:
            columns = formats.columns(Option if sort == "options" else Future)
            self.rows([formats.as_row(flatten(contract)) for contract in contracts], columns)

    def table(
        self,
        answer: Sequence[Mapping[str, object]],
        columns: Sequence[str],
        text: Callable[[], str],
    ) -> None:
        if self.style == "table":
            click.echo(text())
        else:
            self.rows(answer, columns)

    def rows(self, answer: Sequence[Mapping[str, object]], columns: Sequence[str]) -> None:
        """As JSON or CSV."""
        if zone := self.zone:
            answer = [{**row, "local_time": _local_time(row, zone)} for row in answer]
            columns = [*columns, "local_time"]
        if self.style == "json":
            click.echo(formats.to_json(answer), nl=False)
        else:
            cells = ([row.get(name) for name in columns] for row in answer)
            click.echo(formats.write_csv(columns, cells).encode(), nl=False)

    def calendar(self, market: Market, events: Sequence[Event]) -> None:
        if not events:
            warn("Nothing is coming, so the calendar is empty.")
        click.echo(own_calendar(events, market.as_of, self.reminders), nl=False)


def _local_time(row: Mapping[str, object], zone: str) -> str | None:
    """With no offset, so that a spreadsheet takes it for a time. A delivery has no instant."""
    instant = row.get("expires_at") or row.get("at")
    if not isinstance(instant, datetime):
        return None
    return f"{instant.astimezone(ZoneInfo(zone)):%Y-%m-%d %H:%M}"
