"""The daily build: fetch fresh ECB rates and the published state, then build with what arrived.

Nothing that fails to download stops the calendars from being rebuilt.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from fxalmanac.inputs.files import MOST_BYTES
from fxalmanac.publish.state import STATE_FILE

ECB_HISTORY = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-hist.zip"
FXALMANAC = [sys.executable, "-m", "fxalmanac"]


def warn(message: str) -> None:
    # GitHub shows a line with this prefix on the run's summary page.
    prefix = "::warning::" if os.environ.get("GITHUB_ACTIONS") else "Warning: "
    print(prefix + message, file=sys.stderr, flush=True)


def download(url: str, path: Path, fallback: str) -> bool:
    try:
        with urlopen(url, timeout=60) as response:
            path.write_bytes(response.read(MOST_BYTES + 1))
    except (OSError, HTTPException, ValueError) as error:
        warn(f"Could not download {url} ({error}). {fallback}")
        return False
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to the build.")
    parser.add_argument("--site-url", required=True)
    parser.add_argument("--rates-url", default=ECB_HISTORY)
    arguments, options = parser.parse_known_args()
    site_url = arguments.site_url.rstrip("/") + "/"
    with tempfile.TemporaryDirectory() as folder:
        rates, state = Path(folder, "eurofxref-hist.zip"), Path(folder, "state.json")
        use_embedded = "Strikes fall back on the embedded ECB rates."
        if download(arguments.rates_url, rates, use_embedded):
            if subprocess.call([*FXALMANAC, "check", "--prices", rates]) == 0:
                options += ["--prices", str(rates)]
            else:
                warn(f"{arguments.rates_url} did not give usable rates. {use_embedded}")
        renumber = "Unless the last build is here, events are renumbered and changes start again."
        if download(site_url + STATE_FILE, state, renumber):
            options += ["--previous", str(state)]
        return subprocess.call([*FXALMANAC, "build", "--site-url", site_url, *options])


if __name__ == "__main__":
    sys.exit(main())
