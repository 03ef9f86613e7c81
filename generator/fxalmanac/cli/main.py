"""The `fxalmanac` command."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module

import click

from fxalmanac import __version__
from fxalmanac.errors import AlmanacError
from fxalmanac.text import without_controls

MOST_PROBLEMS = 50
COMMAND_MODULES = {
    "agenda": "agenda",
    "build": "builds",
    "check": "check",
    "expiries": "lists",
    "futures": "lists",
    "generate": "builds",
    "release": "builds",
    "serve": "builds",
    "show": "show",
    "strikes": "strikes",
    "verify": "verify",
}


class Commands(click.Group):
    """Reports bad input and a failing disk in one message, with no traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(COMMAND_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        """Only the command that is run is loaded, so a quick question need not load the site."""
        if cmd_name not in COMMAND_MODULES:
            return None
        module = import_module(f"fxalmanac.cli.{COMMAND_MODULES[cmd_name]}")
        command: click.Command = getattr(module, cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except AlmanacError as error:
            raise click.ClickException(_first_problems(error.problems)) from None
        except MemoryError:
            raise click.ClickException("There is not enough memory. Give a smaller file.") from None
        except BrokenPipeError:
            raise  # click ends quietly on this one.
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(
                without_controls(f"{place}{error.strerror or error}")
            ) from None


def _first_problems(problems: Sequence[str]) -> str:
    if len(problems) == 1:
        return problems[0]
    more = [f"and {len(problems) - MOST_PROBLEMS:,} more"] if len(problems) > MOST_PROBLEMS else []
    return "\n".join([f"{len(problems):,} problems:", *problems[:MOST_PROBLEMS], *more])


@click.group(
    cls=Commands,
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
