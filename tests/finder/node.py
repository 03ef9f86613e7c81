"""Runs the finder's logic in Node, which is far quicker than in a page."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import AS_OF

RUNNER = """
const [loader, site, now, source] = process.argv.slice(1);
const parts = require(loader)(site, now);
const inputs = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const answer = eval(source);
Promise.all(inputs.map((input) => answer(parts, input))).then((answers) => {
  process.stdout.write(JSON.stringify(answers));
});
"""


def in_node(site, function, inputs, now=f"{AS_OF}T12:00:00Z", zone="America/Chicago"):
    """What a JavaScript `function` of the finder's parts and one input gives for each input."""
    if shutil.which("node") is None:
        pytest.skip("the finder's tests need `node` on the PATH")
    loader = Path(__file__).with_name("parts.cjs")
    done = subprocess.run(
        ["node", "--eval", RUNNER, loader, site, now, function],
        input=json.dumps(inputs),
        capture_output=True,
        text=True,
        env={**os.environ, "TZ": zone},
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
