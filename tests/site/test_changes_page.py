"""After a correction, Home says so and Changes says what it did."""

import pytest

from tests.site.reading import article
from tests.support import ok, overrides

BUILD = ("NZD", "EUR", "--years", "2")


@pytest.fixture(scope="module")
def corrected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corrected")
    days = ("2027-03-05", "closed", "Storm"), ("2027-02-01", "holiday", "Mourning")
    options = (*BUILD, "--out", folder / "out", "--overrides", overrides(folder, *days))
    ok("generate", *options[:-2])
    ok("generate", *options)
    return folder / "out", options


def test_home_tells_of_a_correction_for_two_weeks(corrected, site, tmp_path):
    out, options = corrected
    assert "Corrected on" not in article(site / "index.html")
    home = (out / "docs/index.md").read_text(encoding="utf-8")
    assert 'Corrected on Mon 21 Dec 2026:</b>\n<a href="changes.html">' in home
    ok("generate", *options, "--out", tmp_path, "--previous", out, "--as-of", "2027-01-05")
    assert "Corrected on" not in (tmp_path / "docs/index.md").read_text(encoding="utf-8")
