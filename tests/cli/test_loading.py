"""A question that comes with no file and asks for no ladder loads no reader."""

import sys

import pytest

from tests.support import process

LIST_MODULES = """
import sys
from fxalmanac.cli.main import main
main(sys.argv[1:], standalone_mode=False)
print(*sys.modules, file=sys.stderr)
"""
NOT_NEEDED = (
    *("fxalmanac.tables", "fxalmanac.reading", "fxalmanac.listings", "fxalmanac.prices"),
    *("fxalmanac.calendars.overrides", "fxalmanac.product_files.user_files"),
    *("fxalmanac.strikes.ladder", "fxalmanac.strikes.replay", "fxalmanac.statements"),
    *("fxalmanac.site", "fxalmanac.publish", "icalendar", "jinja2", "mkdocs"),
)


@pytest.mark.parametrize("command", [["expiries", "NZD"], ["show", "2ZH7", "EUUG7 P1120"]])
def test_which_modules_a_look_up_loads(command):
    loaded = process(sys.executable, "-c", LIST_MODULES, *command).stderr.split()
    assert "fxalmanac.market" in loaded
    assert [module for module in loaded if module.startswith(NOT_NEEDED)] == []
