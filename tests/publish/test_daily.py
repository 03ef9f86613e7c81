"""The unattended job, against a host on this machine that answers as it is told to."""

import subprocess
import sys
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from tests.support import AS_OF, ROOT, SMALL, events, serving

RATES = b"Date,USD,NZD\n2026-12-21,1.2,2"
PAGE = b"<html>Down for maintenance</html>"


@contextmanager
def host(states, rates):
    """Each request for the state takes the next answer, and the last one stays."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            answers = states if self.path == "/data/state.json" else [rates]
            answer = answers.pop(0) if len(answers) > 1 else answers[0]
            self.send_response(answer if isinstance(answer, int) else 200)
            self.end_headers()
            self.wfile.write(b"" if isinstance(answer, int) else answer)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def script(name, *arguments):
    command = [sys.executable, ROOT / "scripts" / name, *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def daily(out, states, rates, *options):
    with host(states, rates) as address:
        places = ("--site-url", f"{address}/index.html", "--rates-url", f"{address}/rates")
        return script(
            "daily_build.py", *places, "--out", out, "--as-of", "2026-12-22", *SMALL, *options
        )


@pytest.fixture
def state(small_site):
    return (small_site / "data/state.json").read_bytes()


@pytest.mark.parametrize(
    ("answers", "rates", "options", "said"),
    [
        ([503, "state"], RATES, [], "Running MkDocs"),
        ([404], PAGE, [], "did not give usable rates"),
        ([503], 404, ["--afresh"], "Could not download"),
    ],
)
def test_it_goes_on_without_rates_or_on_a_first_run(
    small_site, state, tmp_path, answers, rates, options, said
):
    out = tmp_path / "site"
    done = daily(out, [state if each == "state" else each for each in answers], rates, *options)
    assert (done.returncode, said in done.stderr) == (0, True), done.stderr
    page = (out / "products/nzd/strikes.html").read_text(encoding="utf-8")
    assert ("(embedded)" in page) == (rates != RATES)
    old, new = (events(s / "calendars/nzd.ics")["nzd-2027-03@fxalmanac"] for s in (small_site, out))
    assert (new == old) == ("state" in answers)


def test_any_other_answer_for_the_state_builds_nothing(state, tmp_path):
    for answer in (503, 403, PAGE, state[:-100], b"", b"{}"):
        done = daily(tmp_path / "site", [answer], RATES, "--retry-for", "0")
        assert (done.returncode, "--afresh" in done.stderr) == (1, True)
    assert list(tmp_path.iterdir()) == []


def test_the_live_site_is_held_to_the_day_of_the_build(small_site):
    with serving(small_site) as address:
        assert script("check_live.py", address, AS_OF).returncode == 0
        stale = script("check_live.py", address, "2026-12-22", "--wait", "0")
    assert (stale.returncode, f"is of {AS_OF}" in stale.stderr) == (1, True)
