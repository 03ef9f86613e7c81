"""Starts the command line."""

import gc


def run() -> None:
    # Modules and records are many and long-lived, so searching them for garbage while they load,
    # and once more at exit, is wasted time.
    gc.set_threshold(200_000)
    from fxalmanac.cli.main import main

    try:
        main()
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
