import gc
import os

import pytest
from filelock import FileLock
from hypothesis import settings

from tests.support import SMALL, ok

# As in the command itself, which the tests run in this process.
gc.set_threshold(200_000)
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
    """The default build, made once for all workers. Tests must leave it as it is."""
    return shared_build(tmp_path_factory, "default")


@pytest.fixture(scope="session")
def small_site(tmp_path_factory):
    return shared_build(tmp_path_factory, "small", *SMALL)


def shared_build(tmp_path_factory, name, *options):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base) / name
    folder.mkdir(exist_ok=True)
    with FileLock(folder / "lock"):
        if not (folder / "site").exists():
            ok("build", "--out", folder / "site", *options)
    return folder / "site"
