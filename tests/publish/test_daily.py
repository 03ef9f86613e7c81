"""The unattended job, against a host on this machine that answers as it is told to."""

import json
import runpy
import shutil
import subprocess
import sys
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
import yaml

from tests.support import AS_OF, ROOT, SMALL, events, serving

RATES = b"Date,USD,NZD\n2026-12-21,1.2,2"
PAGE = b"<html>Down for maintenance</html>"
JOBS = yaml.safe_load((ROOT / ".github/workflows/almanac.yml").read_text(encoding="utf-8"))["jobs"]
# Stands in for what actions/github-script gives a script. A number is an HTTP error.
MOCK_GITHUB = """
const [script, answers] = JSON.parse(require("fs").readFileSync(0, "utf8"));
const calls = [];
const request = async (route, fields) => {
  const name = route.replace("/repos/{owner}/{repo}/", "");
  calls.push([name, fields]);
  const queue = answers[name];
  const data = queue.length > 1 ? queue.shift() : queue[0];
  if (typeof data === "number") throw Object.assign(new Error(`HTTP ${data}`), { status: data });
  return { data };
};
const given = {
  github: { request },
  context: { repo: { owner: "o", repo: "r" }, sha: "source", runId: 5 },
  core: { info() {}, setOutput: (...each) => calls.push(each), getIDToken: async () => "token" },
  process: { env: { ARTIFACT_ID: "7", GITHUB_RUN_ATTEMPT: "2" } },
  setTimeout: (resume) => resume(),
};
(async () => {}).constructor(...Object.keys(given), script)(...Object.values(given))
  .then(() => null, (error) => error.message)
  .then((error) => console.log(JSON.stringify([error, Object.fromEntries(calls)])));
"""
MOVE, STATUS = "PATCH git/refs/heads/pages-deployment", "GET pages/deployments/new"


@contextmanager
def host(states, rates):
    """Each request for the state takes the next answer, and the last one stays."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            answers = states if self.path.split("?")[0] == "/data/state.json" else [rates]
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
        ([404], PAGE, ["--never-deployed"], "did not give usable rates"),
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
    # A holiday has no link to the site's address, so only a lost state can revise it.
    old, new = (events(each / "calendars/holidays.ics") for each in (small_site, out))
    assert (new == old) == ("state" in answers)


def test_any_other_answer_for_the_state_builds_nothing(state, tmp_path):
    for answer in (404, 503, 403, PAGE, state[:-100], b"", b"{}"):
        done = daily(tmp_path / "site", [answer], RATES, "--retry-for", "0")
        assert (done.returncode, "--afresh" in done.stderr) == (1, True)
    assert list(tmp_path.iterdir()) == []


def test_a_404_for_a_site_that_did_exist_is_answered_with_the_spare_copy(small_site, tmp_path):
    spare = ("--spare-state", small_site / "data/state.json", "--retry-for", "0")
    done = daily(tmp_path / "site", [404], 404, *spare)
    assert (done.returncode, "the spare copy" in done.stderr) == (0, True), done.stderr
    old, new = (events(each / "calendars/holidays.ics") for each in (small_site, tmp_path / "site"))
    assert new == old


def test_the_live_site_is_held_to_the_day_of_the_build(small_site):
    with serving(small_site) as address:
        assert script("check_live.py", address, AS_OF).returncode == 0
        stale = script("check_live.py", address, "2026-12-22", "--wait", "0")
    assert (stale.returncode, f"is of {AS_OF}" in stale.stderr) == (1, True)


def check_live(address, built, wait="0"):
    return script("check_live.py", address, AS_OF, "--built", built, "--wait", wait)


def test_the_live_site_may_lack_hidden_files_and_lie_under_a_path(small_site, tmp_path):
    shutil.copytree(small_site, tmp_path / "fx", ignore=shutil.ignore_patterns(".*"))
    count = sum(path.is_file() for path in tmp_path.rglob("*"))
    with serving(tmp_path) as address:
        done = check_live(f"{address.rstrip('/')}/fx/", small_site)
    assert (done.returncode, f"All {count} files" in done.stdout) == (0, True), done.stderr


@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: path.write_bytes(path.read_bytes().replace(b"2027", b"2028", 1)),
        lambda path: path.write_bytes(path.read_bytes() + b"\n"),
        lambda path: path.write_bytes(path.read_bytes()[:-1]),
        lambda path: path.unlink(),
    ],
    ids=["changed", "longer", "shorter", "missing"],
)
def test_another_build_of_the_same_day_fails_the_live_check(small_site, tmp_path, spoil):
    live = shutil.copytree(small_site, tmp_path / "live")
    spoil(live / "calendars/nzd.ics")
    with serving(live) as address:
        done = check_live(address, small_site)
    assert (done.returncode, "calendars/nzd.ics" in done.stderr) == (1, True)


def test_the_live_check_refuses_to_compare_nothing(small_site, tmp_path):
    with serving(small_site) as address:
        for built in (tmp_path, tmp_path / "absent"):
            done = check_live(address, built)
            assert (done.returncode, "no files" in done.stderr) == (2, True)


def test_the_live_check_waits_for_the_build_to_arrive(state, tmp_path, monkeypatch, capsys):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/state.json").write_bytes(state)
    # A third pause finds the list empty, and ends the test.
    pauses = ["first", "second"]
    monkeypatch.setattr("time.sleep", lambda seconds: pauses.pop())
    # No site, then an earlier build of the same day, which is asked for its day and for its file.
    with host([503, state + b" ", state + b" ", state], 404) as address:
        arguments = [address, AS_OF, "--built", str(tmp_path), "--wait", "20"]
        monkeypatch.setattr("sys.argv", ["check_live.py", *arguments])
        runpy.run_path(str(ROOT / "scripts/check_live.py"), run_name="__main__")
    assert (pauses, "as they were built" in capsys.readouterr().out) == ([], True)


def run_script(job, step_id, answers):
    """The error of the workflow's own script, if any, and what it sent to each route or output."""
    if not shutil.which("node"):
        pytest.skip("needs Node.js")
    (step,) = (step for step in JOBS[job]["steps"] if step.get("id") == step_id)
    given = json.dumps([step["with"]["script"], answers])
    return json.loads(subprocess.check_output(["node", "-e", MOCK_GITHUB], input=given, text=True))


def artifact(run, day, expired=False, repository=1):
    made_by = {"id": run, "repository_id": 1, "head_repository_id": repository}
    return {"expired": expired, "created_at": f"2026-12-{day}", "workflow_run": made_by}


@pytest.mark.parametrize(
    ("states", "option"),
    [([], "--never-deployed"), (["failure"], "--never-deployed"), (["failure", "inactive"], "")],
)
def test_the_job_knows_whether_a_site_was_deployed_and_where_its_state_is_kept(states, option):
    kept = [artifact(1, 20), artifact(2, 21), artifact(3, 22, True), artifact(4, 23, repository=9)]
    answers = {
        "GET actions/artifacts": [{"artifacts": kept}],
        "GET deployments": [[{"id": number} for number in range(len(states))]],
    } | {f"GET deployments/{n}/statuses": [[{"state": each}]] for n, each in enumerate(states)}
    error, sent = run_script("daily", "history", answers)
    assert (error, sent["run_with_state"], sent["first_build"]) == (None, 2, option)


def deploy(changed_answers):
    answers = {
        "POST git/trees": [{"sha": "tree"}],
        "POST git/commits": [{"sha": "new"}],
        "POST git/refs": [{}],
        MOVE: [{}],
        "POST pages/deployments": [{"id": "new"}],
        STATUS: [404, {"status": "deployment_in_progress"}, {"status": "succeed"}],
        "POST pages/deployments/new/cancel": [{}],
    }
    return run_script("deploy", "fresh", answers | changed_answers)


@pytest.mark.parametrize("has_branch", [False, True])
def test_each_deployment_names_a_new_commit(has_branch):
    error, sent = deploy({"POST git/refs": [422]} if has_branch else {})
    assert (error, MOVE in sent) == (None, has_branch)
    assert "run 5, attempt 2" in sent["POST git/commits"]["message"]
    assert sent[MOVE if has_branch else "POST git/refs"]["sha"] == "new"
    deployment = sent["POST pages/deployments"]
    assert (deployment["pages_build_version"], deployment["artifact_id"]) == ("new", 7)


@pytest.mark.parametrize(
    ("answers", "said", "last"),
    [
        ({"POST git/refs": [403]}, "403", "POST git/refs"),
        ({STATUS: [{"status": "deployment_failed"}]}, "gave up", STATUS),
        ({STATUS: [500]}, "ten minutes", "POST pages/deployments/new/cancel"),
    ],
)
def test_a_deployment_that_does_not_succeed_fails_its_step(answers, said, last):
    error, sent = deploy(answers)
    assert (said in error, list(sent)[-1]) == (True, last)


def test_no_job_that_may_write_checks_out_the_project():
    writers = [job for job in JOBS.values() if "write" in job["permissions"].values()]
    assert JOBS["deploy"] in writers
    assert not [s for job in writers for s in job["steps"] if "checkout" in s.get("uses", "")]
