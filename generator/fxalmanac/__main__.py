"""Starts the command line."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """For the whole of a process.

    Modules and records are many and long-lived, so searching them for garbage while they load,
    and once more at exit, is wasted time.
    """
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.freeze()


def run() -> None:
    with collecting_seldom():
        from fxalmanac.cli.main import main

        main()


if __name__ == "__main__":
    run()
