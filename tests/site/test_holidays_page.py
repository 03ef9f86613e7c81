"""Holidays says all that each coming holiday does."""

import pytest

from tests.site.reading import plain, table
from tests.support import ok, overrides


def coming(site):
    return dict(table(site / "holidays.html", "Day", "Exchange holiday or closure"))


@pytest.mark.parametrize(
    ("day", "effect"),
    [
        # The future ends two business days before the third Wednesday, which is the 20th.
        ("Mon 18 Jan 2027", "Futures move to Fri 15 Jan 2027: ZAR 6ZF7"),
        ("Mon 18 Jan 2027", "EUR 6EF7"),
        ("Mon 18 Jan 2027", "Weeklies that are not listed: EUR MO3F7 JPY MJ3F7"),
        # The real's June contracts end on the last business day of May.
        ("Mon 31 May 2027", "Monthlies move to Fri 28 May 2027: BRL"),
        ("Mon 31 May 2027", "Futures move to Fri 28 May 2027: BRL 6LM7"),
        ("Mon 31 May 2027", "Weeklies that are not listed: EUR MO5K7"),
        ("Fri 26 Mar 2027", "Weeklies move to Thu 25 Mar 2027: NZD 4ZH7"),
    ],
)
def test_a_coming_holiday_has_what_moves_and_what_is_not_listed(site, day, effect):
    assert effect in coming(site)[day]


def test_a_closure_and_a_delivery_are_among_what_moves(tmp_path):
    file = overrides(tmp_path, ("2030-06-07", "closed", "Storm"))
    options = ("--as-of", "2030-06-01", "--years", "1", "--overrides", file)
    ok("generate", "NZD", *options, "--out", tmp_path / "out")
    source = (tmp_path / "out/docs/holidays.md").read_text(encoding="utf-8")
    storm, juneteenth = map(plain, source.split("<tr data-ends")[1:3])
    assert "Monthlies move to Mon 10 Jun 2030: NZD 6NM0" in storm
    assert "Deliveries move to Thu 20 Jun 2030: NZD 6NM0" in juneteenth
