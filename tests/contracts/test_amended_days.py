"""An amendment may move the day on which futures or monthlies end."""

import pytest

from tests.product_files.test_product_files import demo
from tests.support import answer, refusal, write


@pytest.mark.parametrize(
    ("month", "day", "other"),
    [
        ("2024-01", "2024-01-15", None),
        ("2024-05", "2024-05-13", "Mon 20 May 2024"),  # Before the change, the page's rule stands.
        ("2024-10", "2024-10-21", "Mon 14 Oct 2024"),
        ("2025-07", "2025-07-21", "Mon 14 Jul 2025"),
        ("2026-11", "2026-11-16", None),
        ("2026-12", "2026-12-21", "Mon 14 Dec 2026"),
        ("2027-06", "2027-06-21", "Mon 14 Jun 2027"),
    ],
)
def test_the_won_ends_on_the_third_monday_and_says_where_that_is_in_doubt(month, day, other):
    for contract in answer("show", f"KRW-{month}", f"KRW-{month}-FUT"):
        assert (contract["expires_at"], contract["provisional"]) == (
            f"{day}T06:30:00Z",
            bool(other),
        )
        assert f"The other rule gives {other}" in contract["notes"] or not other


def test_a_seoul_holiday_moves_the_won_back_and_a_listing_settles_its_doubt(tmp_path):
    (august,) = answer("show", "KRW-2027-08-FUT")  # The 16th stands in for Liberation Day.
    assert (august["last_trade_date"], august["provisional"]) == ("2027-08-13", True)
    listing = write(tmp_path / "l.csv", "contract,last_trade_date", "KRW-2027-06-FUT,2027-06-21")
    assert not any(row["provisional"] for row in answer("show", "KRWM7", "--listing", listing))


def amended(folder, start, change):
    return (
        "--products",
        demo(folder, more=f'[[notices]]\nfrom = {start}\nsource = ["notice"]\n{change}'),
    )


@pytest.mark.parametrize(
    ("start", "monthlies", "days"),
    [
        ("2027-06-01", "third-friday", ["05-07", "06-17", "07-16"]),  # The 18th is Juneteenth.
        ("2027-06-07", "third-friday", ["05-07", "06-04", "07-16"]),  # June's had ended.
        (
            "2027-07-05",
            "first-friday",
            ["05-07", "06-04", "07-09"],
        ),  # July's would be past.
        ("2027-06-07", "with-future", ["05-07", "06-04", "07-19"]),
    ],
)
def test_monthlies_move_and_weeklies_take_their_old_day(tmp_path, start, monthlies, days):
    own = amended(tmp_path, start, f'termination = {{ monthlies = "{monthlies}" }}')
    found = answer(
        "expiries", "DEMO", "--from", "2027-05", "--to", "2027-07", "--no-weeklies", *own
    )
    assert [option["last_trade_date"][5:] for option in found] == days
    assert all(option["expires_at"][11:16] == "14:00" for option in found[:2])


def test_a_weekly_takes_the_day_that_the_monthly_has_left(tmp_path):
    own = amended(tmp_path, "2027-04-01", 'termination = { monthlies = "first-wednesday" }')
    assert answer("show", "DEMO-2027-03-WED1", *own)[0]["last_trade_date"] == "2027-03-03"
    assert "the monthly option's Wednesday" in refusal("show", "DEMO-2027-04-WED1", *own)


@pytest.mark.parametrize("terms", ["current", "chapter"])
def test_futures_move_under_either_terms(tmp_path, terms):
    change = "futures = { days_before = 1, time = 10:00:00 }"
    own = demo(
        tmp_path,
        ("[unit]", 'chapter = "1A"\nchapter_edition = "2020"\n[unit]'),
        more=f'[[notices]]\nfrom = 2027-04-01\nsource = ["notice"]\n{change}',
    )
    found = answer("show", "DMFH7", "DMFJ7", "--products", own, "--terms", terms)
    assert [each["expires_at"] for each in found] == [
        "2027-03-15T14:16:00Z",
        "2027-04-20T15:00:00Z",
    ]


def test_an_amendment_cannot_change_which_futures_there_are(tmp_path):
    own = amended(tmp_path, "2027-04-01", 'futures = { code = "XYZ" }')
    assert "futures.code: expected it to stay the same" in refusal("check", *own)
