import pytest

from tests.support import answer, ok, overrides, refusal, write


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (("2027-01-15", "open", "x"), "is open anyway"),
        (("2027-03-26", "holiday", "x"), "Good Friday"),
        (("2027-03-26", "closed", "x"), "Good Friday"),
        (("2027-03-26", "open", "x", "banks"), "on the exchange calendar"),
        (("2027-03-26", "open", "x"), None),
        (("2034-04-07", "holiday", "x"), None),  # It settles a doubt.
        (("2027-01-15", "closed", "x", "seoul"), None),
    ],
)
def test_an_override_that_has_no_effect_gets_a_warning(tmp_path, row, said):
    warning = ok("futures", "NZD", "--overrides", overrides(tmp_path, row)).stderr
    assert ("line 2" in warning and said in warning) if said else warning == ""


@pytest.mark.parametrize("days", ["date,end date", "date,end_date", "From,To", "Start,Until"])
@pytest.mark.parametrize(("end", "last_day"), [("2027-01-15", 19), ("19/01/2027", 20), ("", 15)])
def test_a_closure_lasts_to_its_end_date(tmp_path, days, end, last_day):
    file = write(tmp_path / "o.csv", f"{days},status,reason", f"2027-01-14,{end},closed,Storm")
    (option,) = answer("show", "3ZF7", "--overrides", file)
    assert option["last_trade_date"] == f"2027-01-{last_day}"
    assert ok("futures", "NZD", "--overrides", file).stderr == ""


@pytest.mark.parametrize(
    ("end", "said"),
    [("2027-01-13", "is before"), ("2028-01-15", "31 days"), ("soon", "not a date")],
)
def test_a_bad_end_date_is_refused(tmp_path, end, said):
    file = write(tmp_path / "o.csv", "date,end_date,status,reason", f"2027-01-14,{end},closed,x")
    assert said in refusal("check", "--overrides", file)


def test_a_column_that_may_hold_an_end_is_not_passed_over_in_silence(tmp_path):
    file = write(tmp_path / "o.csv", "date,reopens,status,reason", "2027-01-14,2027-01-19,closed,x")
    assert "'reopens' is not read" in ok("futures", "NZD", "--overrides", file).stderr
