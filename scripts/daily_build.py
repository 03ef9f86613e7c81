"""The daily build: fetch the published state and fresh ECB rates, then build.

Missing rates only make strikes older. A missing state would erase every correction and
cancellation, so the build then needs a spare copy, or fails. A 404 proves nothing by itself: a
host may give it for a site that did exist, and a cache may keep that answer.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from http import HTTPStatus
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from msgspec import DecodeError

from fxalmanac.publish import state
from fxalmanac.publish.address import site_address
from fxalmanac.tables.unpacking import MOST_BYTES

ECB_HISTORY = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-hist.zip"
FXALMANAC = [sys.executable, "-m", "fxalmanac"]
FAILURES = (OSError, HTTPException, ValueError, DecodeError)
SECONDS_A_TRY = 20


def warn(message: str) -> None:
    # GitHub shows a line with this prefix on the run's summary page.
    prefix = "::warning::" if os.environ.get("GITHUB_ACTIONS") else "Warning: "
    print(prefix + message, file=sys.stderr, flush=True)


def download(url: str, seconds: float) -> bytes:
    with urlopen(Request(url, headers={"Cache-Control": "no-cache"}), timeout=seconds) as response:
        content: bytes = response.read(MOST_BYTES + 1)
    return content


def published_state(url: str, patience: float, never_deployed: bool) -> bytes | None:
    """None on a first run. Raises the last failure once the `patience`, in seconds, is spent."""
    deadline, pause = time.monotonic() + patience, 1.0
    while True:
        try:
            seconds = max(min(SECONDS_A_TRY, deadline - time.monotonic()), 1)
            # The query gets past a cache.
            content = download(f"{url}?{time.time_ns()}", seconds)
            state.decode(content, url)
            return content
        except FAILURES as error:
            is_not_found = isinstance(error, HTTPError) and error.code == HTTPStatus.NOT_FOUND
            if is_not_found and never_deployed:
                return None
            if time.monotonic() + pause > deadline:
                raise
        time.sleep(pause)
        pause = min(2 * pause, 10)


def previous_option(arguments: argparse.Namespace, path: Path) -> list[str]:
    url, spare = arguments.site_url + state.STATE_FILE, arguments.spare_state
    try:
        content = published_state(url, arguments.retry_for, arguments.never_deployed)
    except FAILURES as error:
        failure = f"{url} did not give the published state ({error})."
        if spare and spare.exists():
            warn(f"{failure} The build goes on from the spare copy, {spare}.")
            return ["--previous", str(spare)]
        sys.exit(
            f"Error: {failure} Nothing was built, so the last site stands. For a site's first "
            "build, or if that state is lost for good, run with --afresh."
        )
    if content is None:
        warn(f"There is no {url}, and nothing was ever deployed, so this is the first build.")
        return []
    path.write_bytes(content)
    return ["--previous", str(path)]


def rates_option(url: str, path: Path) -> list[str]:
    use_embedded = "Strikes fall back on the embedded ECB rates."
    try:
        path.write_bytes(download(url, SECONDS_A_TRY))
    except FAILURES as error:
        warn(f"Could not download {url} ({error}). {use_embedded}")
        return []
    if subprocess.call([*FXALMANAC, "check", "--prices", path]):
        warn(f"{url} did not give usable rates. {use_embedded}")
        return []
    return ["--prices", str(path)]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Other options go to the build.", allow_abbrev=False
    )
    parser.add_argument("--site-url", required=True, type=site_address)
    parser.add_argument("--rates-url", default=ECB_HISTORY)
    parser.add_argument("--retry-for", type=float, default=55, metavar="SECONDS")
    parser.add_argument(
        "--spare-state",
        type=Path,
        metavar="FILE",
        help="a copy to use if the site does not give it",
    )
    parser.add_argument(
        "--never-deployed", action="store_true", help="take a 404 to mean that there is no site yet"
    )
    arguments, options = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as folder:
        if "--afresh" not in options:
            options += previous_option(arguments, Path(folder, "state.json"))
        options += rates_option(arguments.rates_url, Path(folder, "eurofxref-hist.zip"))
        return subprocess.call([*FXALMANAC, "build", "--site-url", arguments.site_url, *options])


if __name__ == "__main__":
    sys.exit(main())
