"""Writes calendars out on a second core: ten thousand events take icalendar several seconds."""

import multiprocessing
import signal
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.outputs.revisions import Revision


class CalendarFile(NamedTuple):
    name: str
    description: str
    revisions: list[Revision]


def written(files: Mapping[str, CalendarFile]) -> dict[str, bytes]:
    from fxalmanac.outputs import ics

    return {path: ics.calendar(*file) for path, file in files.items()}


@contextmanager
def being_written(files: Mapping[str, CalendarFile]) -> Iterator[Callable[[], dict[str, bytes]]]:
    """Gives a function that waits for the result.

    The worker touches no file, and has only a pipe to answer on, so it cannot outlast a killed
    build or spoil the next one.
    """
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    worker = context.Process(target=_work, args=(files, theirs))
    worker.start()
    theirs.close()

    def result() -> dict[str, bytes]:
        try:
            contents: dict[str, bytes] = ours.recv()
        except EOFError:
            raise AlmanacError("Writing the calendars failed, so the last site stands.") from None
        return contents

    try:
        yield result
    finally:
        worker.terminate()
        worker.join()
        ours.close()


def _work(files: Mapping[str, CalendarFile], answer: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The build itself answers Ctrl+C.
    with suppress(BrokenPipeError):
        answer.send(written(files))
