"""Fails unless the published site is the build of a given day. It needs no other package."""

import argparse
import json
import sys
import time
from http.client import HTTPException
from urllib.request import urlopen

PAUSE = 15


def served_day(site_url: str) -> str:
    # The query gets past a cache that still holds the last build.
    url = f"{site_url.rstrip('/')}/data/state.json?{time.time_ns()}"
    try:
        with urlopen(url, timeout=30) as response:
            return str(json.load(response)["as_of"])
    except (OSError, HTTPException, ValueError, LookupError, TypeError) as error:
        return f"no day that can be read ({error})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site_url")
    parser.add_argument("as_of")
    parser.add_argument("--wait", type=float, default=660, metavar="SECONDS")
    arguments = parser.parse_args()
    deadline = time.monotonic() + arguments.wait
    while (day := served_day(arguments.site_url)) != arguments.as_of:
        if time.monotonic() + PAUSE > deadline:
            sys.exit(
                f"Error: the live site is of {day}, and not of {arguments.as_of}. GitHub Pages may "
                "not serve a second deploy of one commit: push a commit, and run the job again."
            )
        time.sleep(PAUSE)
    print(f"The live site is of {day}.")


if __name__ == "__main__":
    main()
