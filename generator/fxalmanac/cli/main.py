"""The `fxalmanac` command."""

import io
import sys

import click

from fxalmanac import __version__
from fxalmanac.cli import builds, check, questions, verify
from fxalmanac.errors import AlmanacError


class Commands(click.Group):
    """Reports bad input and a failing disk in one message, with no traceback."""

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except AlmanacError as error:
            count = len(error.problems)
            message = f"{count} problems:\n{error}" if count > 1 else str(error)
            raise click.ClickException(message) from None
        except BrokenPipeError:
            raise  # click ends quietly on this one.
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from None


@click.group(
    cls=Commands,
    commands=[
        *(builds.build, builds.generate, builds.serve, builds.release, check.check, verify.verify),
        *(questions.expiries, questions.futures, questions.show, questions.strikes),
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Example: fxalmanac expiries NZD",
)
@click.version_option(__version__, prog_name="fxalmanac")
def main() -> None:
    """Expiries, underlying futures and strikes of CME options on FX futures.

    Unofficial: the exchange's own listing prevails.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A user's text may hold letters that this terminal cannot show.
        sys.stdout.reconfigure(errors="backslashreplace")
