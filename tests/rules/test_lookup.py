import pytest

from tests.support import answer, refusal


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("6ZH7", ["ZAR-2027-03-FUT"]),
        ("5ZF7", ["NZD-2027-01-FRI5"]),
        ("5NF7", ["ZAR-2027-01-FRI5"]),
        ("6NH7", ["NZD-2027-03", "NZD-2027-03-FUT"]),
        ("6NF7", ["NZD-2027-01"]),
        (" /neh27 ", ["NZD-2027-03", "NZD-2027-03-FUT"]),
        ("roh2027", ["ZAR-2027-03"]),
        ("CZKH7", ["CZK-2027-03-FUT"]),
        ("CKOH7", ["CZK-2027-03"]),
        ("RB3F7", ["RMB-2027-01-FRI3"]),
        ("EUUU6", ["EUR-2026-09"]),
        ("MJ1H7", ["JPY-2027-03-MON1"]),
        ("ROH5", ["ZAR-2025-03"]),
        ("ROH4", ["ZAR-2034-03"]),
        ("czk-2027-01-fri3", ["CZK-2027-01-FRI3"]),
    ],
)
def test_names_as_people_paste_them(name, ids):
    assert [contract["id"] for contract in answer("show", name)] == ids


@pytest.mark.parametrize(
    ("name", "reasons"),
    [
        ("1ZH7", ["monthly option's Friday", "6NH7 (2027-03-05)", "2ZH7 (2027-03-12)"]),
        ("RMB-2029-06-FRI3", ["monthly option's Friday"]),
        ("5ZG7", ["no fifth Friday", "4ZG7"]),
        ("MO1U6", ["Labor Day"]),
        ("MO1F20", ["began trading on 2020-02-24"]),
        ("TU1F23", ["2023-07-19"]),
        ("6SF7", ["March, June, September and December", "6SH7"]),
        ("CHF-2027-03-MON1", ["Friday weekly"]),
        ("6NH2150", ["2008 to 2099"]),
        ("NZD-0000-03", ["2008 to 2099"]),
        ("XXH7", ["NZD, ZAR"]),
        ("", ["not the id or symbol"]),
    ],
)
def test_a_name_with_no_contract_is_refused_with_the_reason(name, reasons):
    message = refusal("show", name)
    assert all(reason in message for reason in reasons), message


def test_a_serial_future_is_explained_and_kept_out_of_the_lists():
    (future,) = answer("show", "6EG25")
    assert future["last_trade_date"] == "2025-02-14"
    assert "no option exercises into it" in future["notes"]
    assert [f["symbol"] for f in answer("futures", "EUR")] == ["6EH7"]
