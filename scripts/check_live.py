"""Fails unless the published site is a given build. It needs no other package."""

import argparse
import json
import sys
import time
from collections import deque
from http.client import HTTPException, HTTPResponse
from pathlib import Path
from urllib.parse import quote
from urllib.request import urlopen

PAUSE = 15


def request(site_url: str, name: str) -> HTTPResponse:
    # The query gets past a cache that still holds the last build.
    url = f"{site_url.rstrip('/')}/{quote(name)}?{time.time_ns()}"
    response: HTTPResponse = urlopen(url, timeout=30)
    return response


def published_files(folder: Path) -> list[Path]:
    """Hidden files are the builder's own notes, which a host need not serve."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and not any(p.startswith(".") for p in path.relative_to(folder).parts)
    )


def wrong_day(site_url: str, as_of: str) -> str | None:
    try:
        with request(site_url, "data/state.json") as response:
            day = str(json.load(response)["as_of"])
    except (OSError, HTTPException, ValueError, LookupError, TypeError) as error:
        day = f"no day that can be read ({error})"
    return None if day == as_of else f"the live site is of {day}, and not of {as_of}"


def wrong_file(site_url: str, folder: Path, unmatched: deque[Path]) -> str | None:
    """Takes each file that matches off `unmatched`, so that waiting does not fetch it again."""
    while unmatched:
        name, built = unmatched[0].relative_to(folder).as_posix(), unmatched[0].read_bytes()
        try:
            with request(site_url, name) as response:
                # One byte more shows a file that goes on, however long it is.
                served = response.read(len(built) + 1)
        except (OSError, HTTPException) as error:
            return f"the live site does not give {name} ({error})"
        if served != built:
            return f"the live site's {name} is not the one that was built"
        unmatched.popleft()
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site_url")
    parser.add_argument("as_of")
    parser.add_argument("--wait", type=float, default=660, metavar="SECONDS")
    parser.add_argument(
        "--built",
        type=Path,
        metavar="FOLDER",
        help="compare every file of this build; without it, only the day is compared",
    )
    arguments = parser.parse_args()
    url, as_of, folder = arguments.site_url, arguments.as_of, arguments.built
    files = published_files(folder) if folder else []
    if folder and not files:
        parser.error(f"{folder} holds no files to compare")
    unmatched, deadline = deque(files), time.monotonic() + arguments.wait
    while fault := wrong_day(url, as_of) or wrong_file(url, folder, unmatched):
        if time.monotonic() + PAUSE > deadline:
            sys.exit(f"Error: {fault}. Read the log of the deployment, and start a new run.")
        time.sleep(PAUSE)
    print(f"The live site is of {as_of}.")
    if files:
        print(f"All {len(files)} files are served as they were built.")


if __name__ == "__main__":
    main()
