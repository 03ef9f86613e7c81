"""The next monthly and weekly at the top of a product's page."""

import re

from tests.site.reading import content


def test_weeklies_that_end_at_one_instant_stand_together_with_the_sure_one_first(site):
    # Christmas moves the Friday weekly on to the Thursday's.
    page = content(site / "products/eur/index.html")
    (group,) = re.findall(r'<div data-ends="2026-12-24T15:00:00Z".*?</div>', page, re.DOTALL)
    assert re.findall(r"<b>(\w+)</b>", group) == ["4EUZ6", "SU4Z6"]
    assert "check that the Thursday weekly is listed" in group
