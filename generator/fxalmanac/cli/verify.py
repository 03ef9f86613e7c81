"""The command that compares the rules with listings."""

from pathlib import Path
from typing import Any

import click

from fxalmanac.cli.options import PATH, SOMETHING_FOUND, format_option, market_options, say, warn
from fxalmanac.cli.printer import Printer
from fxalmanac.evidence import strike_fits
from fxalmanac.listings.listing import Listing
from fxalmanac.listings.verification import Verdict, verdicts
from fxalmanac.market import open_market
from fxalmanac.records import record_files
from fxalmanac.terminal import verdicts as words


@click.command(epilog="Example: fxalmanac verify chain.csv")
@click.argument("files", metavar="[FILE]...", nargs=-1, type=PATH)
@format_option()
@market_options
def verify(files: tuple[Path, ...], style: str, **inputs: Any) -> None:
    """Compare the rules with what the exchange lists.

    With no file, it uses the records that ship in the package. The exit status is 3 if anything
    differs, and 1 if a file has nothing to compare.
    """
    if inputs.pop("listing"):
        warn("verify compares with the rules alone, so --listing is not used.")
    market = open_market(warn=warn, **inputs)
    listing = Listing(files or record_files(), market.directory, market.as_of, market.warn)
    if files:
        listing.require_covered_rows()
    found = list(verdicts(listing))
    rows = [verdict._asdict() for verdict in found]
    # The records are too many to read through, so only those that differ are printed.
    shown = found if files else [verdict for verdict in found if verdict.result != "agrees"]
    summary = words.summary(found, [] if files else strike_fits(market))
    Printer(style).table(rows, Verdict._fields, lambda: f"{words.each(shown)}{summary}")
    if style != "table":
        say(summary)
    if any(verdict.result == "differs" for verdict in found):
        raise SystemExit(SOMETHING_FOUND)
