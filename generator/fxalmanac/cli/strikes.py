"""The command that shows a ladder."""

from typing import Any

import click

from fxalmanac.cli.options import format_option, market_options, warn
from fxalmanac.cli.printer import Printer
from fxalmanac.exports import formats
from fxalmanac.exports.ladder_fields import flatten_ladder
from fxalmanac.market import open_market
from fxalmanac.terminal.ladder_table import ladder_table


@click.command(epilog="Example: fxalmanac strikes NZD-2027-03 --price 0.5825")
@click.argument("name")
@click.option("--price", metavar="P", help="Open a fresh ladder at this futures price.")
@format_option()
@market_options
def strikes(name: str, price: str | None, style: str, **inputs: Any) -> None:
    """Show the strikes of one option.

    A product's name stands for its front month.
    """
    market = open_market(warn=warn, **inputs)
    option = market.option(name)
    ladder, spec = market.ladder(option, price), market.schedules[option.product].spec
    if style == "json":
        click.echo(formats.to_json(flatten_ladder(ladder)), nl=False)
    else:
        row = formats.as_row(flatten_ladder(ladder))
        Printer(style).table(
            [row], list(row), lambda: ladder_table(ladder, option, spec, market.as_of)
        )
