"""After a correction, Home says so and Changes says what it did."""

import re

import pytest

from tests.site.reading import article, plain
from tests.support import ok, overrides

BUILD = ("NZD", "EUR", "JPY", "--years", "2")


@pytest.fixture(scope="module")
def corrected(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corrected")
    days = ("2027-03-05", "closed", "Storm"), ("2027-03-15", "holiday", "Mourning")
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


def test_changes_are_grouped_by_cause_with_symbols_and_links(corrected):
    source = (corrected[0] / "docs/changes.md").read_text(encoding="utf-8")
    storm, withdrawn, futures = map(plain, re.findall(r"<section.*?</section>", source, re.DOTALL))
    assert "(Storm)" in storm
    assert "Date: 2027-03-05 → 2027-03-08 NZD 6NH7 EUR EUUH7 JPY JPUH7" in storm
    assert "listed → not listed EUR MO3H7 JPY MJ3H7" in withdrawn
    assert "Mourning" in futures
    assert "EUR 6EH7 future" in futures
    for name in ("EUR-2027-03", "EUR-2027-03-MON3", "EUR-2027-03-FUT"):
        assert f'href="find.html?q={name}"' in source
