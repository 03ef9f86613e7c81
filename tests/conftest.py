import os

import pytest
from hypothesis import settings

from tests.support import ok

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("FXALMANAC_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"FXALMANAC_NO_SKIPS is set, but: {report.longrepr[2]}"
    return report


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The default build. Tests must leave it as it is."""
    out = tmp_path_factory.mktemp("default") / "site"
    ok("build", "--out", out)
    return out
