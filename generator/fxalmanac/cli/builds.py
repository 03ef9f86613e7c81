"""The commands that write a site."""

from collections.abc import Callable
from contextlib import suppress
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import click

from fxalmanac.cli.options import (
    PATH,
    Command,
    market_options,
    products_argument,
    say,
    together,
    warn,
)
from fxalmanac.dates import DEFAULT_YEARS
from fxalmanac.market import open_market
from fxalmanac.publish import release as archives
from fxalmanac.publish import site
from fxalmanac.publish.address import site_address
from fxalmanac.publish.folder import files_in
from fxalmanac.publish.own_sets import own_sets
from fxalmanac.publish.server import HOST, open_server
from fxalmanac.publish.site import Job
from fxalmanac.text import without_controls


def _site_url(_context: click.Context, _option: click.Parameter, text: str | None) -> str | None:
    try:
        return None if text is None else site_address(text)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


def build_options(out: str) -> Callable[[Command], Command]:
    return together(
        products_argument,
        click.option(
            "--out",
            type=PATH,
            metavar="DIR",
            default=out,
            show_default=True,
            help="A folder that is new, empty, or holds only what fxalmanac wrote there.",
        ),
        click.option(
            "--years",
            default=DEFAULT_YEARS,
            show_default=True,
            help="How many calendar years, starting with the as-of year.",
        ),
        click.option(
            "--site-url",
            metavar="URL",
            callback=_site_url,
            help="Where the site will be published.",
        ),
        click.option(
            "--previous",
            type=PATH,
            help="The last build: a site, its archive or its state file.  [default: DIR]",
        ),
        click.option(
            "--afresh",
            is_flag=True,
            help="Forget the last build, with its cancellations and its list of changes.",
        ),
        click.option(
            "--set",
            "sets",
            metavar="NAME=PRODUCT,PRODUCT",
            multiple=True,
            help="One more set of products, with calendars of its own. May be repeated.",
        ),
        market_options,
    )


def _job(
    years: int,
    site_url: str | None,
    previous: Path | None,
    afresh: bool,
    sets: tuple[str, ...],
    **inputs: Any,
) -> Job:
    if afresh and previous:
        raise click.UsageError("Give --afresh or --previous, not both.")
    market = open_market(warn=warn, **inputs)
    return Job(market, years, site_url, previous, say, afresh, own_sets(sets, market))


def _contents(folder: Path, page_suffix: str) -> str:
    files = files_in(folder)
    pages, calendars, data = (
        sum(fnmatch(f"/{name}", pattern) for name in files)
        for pattern in (f"*{page_suffix}", "*.ics", "*/data/*")
    )
    return f"{pages} pages, {calendars} calendars and {data} data files"


@click.command(epilog="Example: fxalmanac build --site-url https://example.org/fx/")
@build_options("site")
def build(out: Path, **options: Any) -> None:
    """Build the site, with its calendars and data files.

    By default it has every product.
    """
    site.build(_job(**options), out)
    click.echo(without_controls(f"Wrote {_contents(out, '.html')} to {out}"))
    click.echo(f"Open {(out / 'index.html').resolve().as_uri()}, or run `fxalmanac serve`.")


@click.command(epilog="Example: fxalmanac generate --out build/project")
@build_options("build/project")
def generate(out: Path, **options: Any) -> None:
    """Write the site as an MkDocs project, and stop before MkDocs."""
    site.generate(_job(**options), out)
    click.echo(without_controls(f"Wrote {_contents(out, '.md')} to {out}"))
    click.echo(without_controls(f"Open it with `mkdocs serve -f {out / 'mkdocs.yml'}`."))


@click.command(epilog="Example: fxalmanac serve --port 8080")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 takes any free port.",
)
@build_options("site")
def serve(port: int, out: Path, **options: Any) -> None:
    """Build the site and serve it on this machine."""
    job = _job(**options)
    with open_server(out, port) as server:
        site.build(job, out)
        click.echo(
            without_controls(
                f"Serving {out} at http://{HOST}:{server.server_port}/ (Ctrl+C stops it)"
            )
        )
        with suppress(KeyboardInterrupt):
            server.serve_forever()


@click.command(epilog="Example: fxalmanac release --as-of 2027-01-04")
@click.option(
    "--include",
    type=PATH,
    metavar="FILE",
    multiple=True,
    help="Another file to copy in and checksum, such as a wheel. May be repeated.",
)
@build_options("dist")
def release(include: tuple[Path, ...], out: Path, **options: Any) -> None:
    """Write zip archives of the site and the data, with checksums."""
    archives.release(_job(**options), out, include)
    click.echo(without_controls(f"Wrote {', '.join(files_in(out))} to {out}"))
    click.echo(f"Unzip {archives.SITE_ARCHIVE} and open its index.html.")
