"""Runs MkDocs on a second core, which leaves the first free to write calendars and data files."""

import gc
import logging
import multiprocessing
import os
import signal
from contextlib import suppress
from datetime import UTC, date, datetime, time
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Thread

from fxalmanac.errors import AlmanacError


class MkDocsProcess:
    """Make one early: it loads MkDocs while it waits to be started."""

    def __init__(self, as_of: date) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_work, args=(theirs, as_of, gc.get_threshold()))
        self._process.start()
        theirs.close()

    def start(self, settings: Path, site: Path) -> None:
        with suppress(ConnectionError):  # If the process has died, `wait` says so.
            self._pipe.send((settings, site))

    def wait(self) -> None:
        """Raises what went wrong there."""
        try:
            error = self._pipe.recv()
        except (EOFError, ConnectionError):
            error = _failure("its process ended early")
        if error:
            raise error

    def close(self) -> None:
        self._process.terminate()
        self._process.join()
        self._pipe.close()


def _failure(cause: str) -> AlmanacError:
    return AlmanacError(f"MkDocs failed, so the last site stands: {cause}")


def _work(pipe: Connection, as_of: date, gc_threshold: tuple[int, int, int]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The build itself answers Ctrl+C.
    Thread(target=_end_with_the_build, daemon=True).start()
    gc.set_threshold(*gc_threshold)
    # MkDocs takes the sitemap's date from this variable in place of the clock.
    os.environ["SOURCE_DATE_EPOCH"] = str(int(datetime.combine(as_of, time(), UTC).timestamp()))
    # Strict mode's own handler would otherwise keep the cause of a failure from the user.
    logging.getLogger("mkdocs").addHandler(logging.StreamHandler())
    with suppress(EOFError, ConnectionError):
        pipe.send(_build_when_told(pipe))


def _end_with_the_build() -> None:
    """Files written after a build was killed would spoil the next one."""
    build = multiprocessing.parent_process()
    assert build is not None
    build.join()
    os._exit(1)


def _build_when_told(pipe: Connection) -> Exception | None:
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    settings, site = pipe.recv()
    try:
        config = load_config(str(settings), site_dir=str(site), strict=True)
        config.plugins.on_startup(command="build", dirty=False)
        build(config)
        config.plugins.on_shutdown()
    except MkDocsException as error:
        return _failure(error.message)
    except OSError as error:
        return error
    return None
