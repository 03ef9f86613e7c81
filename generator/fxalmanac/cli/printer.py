"""Prints an answer in the format that was asked for."""

from collections.abc import Callable, Sequence
from datetime import timedelta

import click

from fxalmanac.market import Market
from fxalmanac.model.contracts import Contract
from fxalmanac.model.records import flatten
from fxalmanac.outputs import rows


class Printer:
    """Bytes go out for all but a table, so that they are UTF-8 whatever the locale."""

    def __init__(self, style: str, reminders: Sequence[timedelta] = ()) -> None:
        if reminders and style != "ics":
            raise click.UsageError("--remind needs --format ics.")
        self.style, self.reminders = style, reminders

    def contracts(
        self,
        market: Market,
        contracts: Sequence[Contract],
        record_type: rows.RecordType,
        text: Callable[[], str],
    ) -> None:
        if self.style == "ics":
            self.calendar(market, [(contract, "") for contract in contracts])
        elif self.style == "table":
            click.echo(text())
        else:
            self.table(
                [rows.as_row(flatten(c)) for c in contracts], rows.columns(record_type), text
            )

    def table(
        self, answer: Sequence[rows.Row], columns: Sequence[str], text: Callable[[], str]
    ) -> None:
        if self.style == "json":
            click.echo(rows.to_json(answer), nl=False)
        elif self.style == "csv":
            cells = ([row.get(name) for name in columns] for row in answer)
            click.echo(rows.write_csv(columns, cells).encode(), nl=False)
        else:
            click.echo(text())

    def calendar(self, market: Market, remarks: Sequence[tuple[Contract, str]]) -> None:
        from fxalmanac.outputs.own_calendar import own_calendar

        click.echo(own_calendar(remarks, market.as_of, self.reminders), nl=False)
