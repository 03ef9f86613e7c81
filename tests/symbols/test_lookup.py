import pytest

from fxalmanac.evidence import RECORDS
from tests.support import answer, ok, refusal, rows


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
        ("SJ4X6", ["Thanksgiving"]),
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


@pytest.mark.parametrize(
    "record", rows(RECORDS / "symbols.csv"), ids=lambda record: record["contract"]
)
def test_every_recorded_symbol(record):
    for text in {record["contract"], f" {record['contract'].replace(' ', '  ').lower()} "}:
        (row,) = answer("show", text, "--as-of", record["as_of"])
        assert (row["name"], "kind" in row) == (text, record["kind"] == "option")
        for column in ("product", "contract_month", "last_trade_date", "right", "strike"):
            assert row[column] == record[column] or not record[column], column


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("./6NH7 6NH7  270305C0.58", ["NZD-2027-03"]),
        ("./RMBH7RMBH7 270315C0.14", ["RMB-2027-03"]),
        ("./6EU61EUU6 260904C1.1", None),  # That Friday is the monthly's.
        ("/6EM27 1/125000 APR 27 (European) /EUUJ27 1.13 PUT", ["EUR-2027-04"]),
        ("MXP 05MAR27 0.055 P", ["MXN-2027-03"]),
        ("EUR 24DEC26 1.1 C", ["EUR-2026-12-THU4", "EUR-2026-12-FRI4"]),
        ("EUR 26DEC26 1.1 C", None),
        ("EU2Q6", ["EUR-2026-08-FRI2"]),
        ("CAUG27", ["CAD-2027-02"]),
        ("ADU27", ["AUD-2027-09-FUT"]),
        ("1EU8", ["EURGBP-2028-09-FRI1"]),
        ("1EUU8", ["EUR-2028-09-FRI1"]),
        ("NBH7", ["GBP-2027-03-FUT"]),
        ("RAH7 Curncy", ["ZAR-2027-03-FUT"]),
        ("CCH7 Curncy", ["CZK-2027-03-FUT"]),
        ("CCH7", None),
        ("M6EH7", None),
        ("/6NH27:XCME", ["NZD-2027-03-FUT"]),
        ("6N H7", ["NZD-2027-03", "NZD-2027-03-FUT"]),
        ("NZD", ["NZD-2027-01", "NZD-2026-12-FRI4"]),
        ("KRW", ["KRW-2026-12"]),
        *((front, ["EUR-2027-03-FUT"]) for front in ("6E=F", "CME:6E1!", "6E.c.0", "E6*0")),
    ],
)
def test_other_names_of_the_same_forms(name, ids):
    if ids is None:
        assert name in refusal("show", name)
    else:
        assert [contract["id"] for contract in answer("show", name)] == ids


@pytest.mark.parametrize(
    ("name", "strike", "note"),
    [
        ("JPUH7 C0652", "0.006525", "cut short is inferred"),
        ("6MH7 P0550", "0.055", ""),
        ("EUUH7 C1148", None, "not certain"),
        ("6NH7 C0580", None, "not on file for NZD"),
        ("./EUUH27C1.1234", "1.1234", "off our grid"),
        ("./RYH27C185:XCME", "185", ""),
    ],
)
def test_a_strike_is_worked_out_or_called_unsure(name, strike, note):
    (row,) = answer("show", name)
    assert (row["strike"], bool(row["strike_note"])) == (strike, bool(note))
    assert note in row["strike_note"]


def test_what_happens_at_expiry():
    put, call = (row["at_expiry"] for row in answer("show", "EUUG7 P1120", "./RMBH27C1.4"))
    assert put.startswith("Exercised if the fixing is below 1.12. The buyer goes short one 6EH7.")
    assert "settlement price is at or above 0.14. The buyer goes long one RMBH7." in call
    assert put in " ".join(ok("show", "EUUG7 P1120").stdout.split())


@pytest.mark.parametrize(
    ("name", "as_of", "status"),
    [
        ("4NJ7", "2027-03-21", "Not listed until Mon 22 Mar 2027, by our reckoning."),
        ("4NJ7", "2027-03-22", None),
        ("4NJ7", "2027-04-23", None),
        ("4NJ7", "2027-04-24", "It has ended."),
        ("6EZ6", "2026-12-21", "It has ended."),
        ("MO1H20", "2020-02-03", "Not listed until Mon 24 Feb 2020."),
        ("PLZM7", "2026-12-21", "It may not be listed yet: its first trading day is not on file."),
    ],
)
def test_a_contract_that_cannot_be_traded_says_so_first(name, as_of, status):
    label, text = ok("show", name, "--as-of", as_of).stdout.splitlines()[1].split(maxsplit=1)
    assert (text if label == "Status" else None) == status


def test_a_day_or_future_in_the_name_that_is_not_ours_gets_a_warning():
    assert not ok("show", "./6EH7 EUUG7 270205P1.12").stderr
    warnings = ok("show", "./6EM7 EUUG7 270212P1.12").stderr
    assert "2027-02-12 as the last day, but we have 2027-02-05" in warnings
    assert "6EM7 as the future, but we have 6EH7" in warnings


def test_strikes_takes_a_product_or_a_brokers_symbol():
    names = ("NZD", "./6NF27C0.58:XCME")
    assert {answer("strikes", name)["contract"] for name in names} == {"NZD-2027-01"}


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        *((name, ["NZD-2027-01", "NZD-2026-12-FRI4"]) for name in ("NZD/USD", "usdnzd", "kiwi")),
        *((name, ["EUR-2027-01"]) for name in ("EUR Jan", "euro january 2027", "jan eur/usd")),
        ("usdzar Sept 27", ["ZAR-2027-09", "ZAR-2027-09-FUT"]),
        ("yen dec", ["JPY-2027-12", "JPY-2027-12-FUT"]),  # This December's have both ended.
        ("koruna jan", ["CZK-2027-01", "CZKEUR-2027-01"]),
        ("CZK Mar 27", ["CZK-2027-03", "CZK-2027-03-FUT"]),
        ("CZK MAR27", ["CZK-2027-03-FUT"]),
        *((name, ["EUR-2027-01-FUT"]) for name in ("6E Jan 27", "6E january")),
        *(
            (name, ["EUR-2027-03-FUT"])
            for name in (
                "EUR 15MAR27",
                "EUR MAR2027",
                "6EH27-CME",
                "6EH7.GLBX",
                "6EH7.XCME",
                "XCME:6E.H27",
                "6E.v.0",
                "6E.n.0",
                "EC1 Curncy",
            )
        ),
        ("BRE 26FEB27", ["BRL-2027-03-FUT"]),
        ("/6EH7 EUUG7 02/05/27 Put 1.12", ["EUR-2027-02"]),
    ],
)
def test_what_people_type(name, ids):
    assert [contract["id"] for contract in answer("show", name)] == ids


@pytest.mark.parametrize("ticker", ["BP", "EC", "SF", "NE", "BR", "AD", "RA", "RY"])
def test_an_option_on_a_share_is_not_ours(ticker):
    assert "not the id or symbol" in refusal("show", f"{ticker} 15JAN27 35 C")


def test_a_months_future_points_to_its_option():
    assert "January's option, EUUF7, ends on Fri 8 Jan 2027" in ok("show", "6E Jan 27").stdout
    assert "January's option, CKOF7, ends on Fri 8 Jan 2027" in refusal("show", "CZKF7")


@pytest.mark.parametrize("name", ["CNH", "usd/cnh", "M6EH7", "EURAUD Jan"])
def test_a_name_that_we_know_and_do_not_cover_is_told_so(name):
    assert "is not covered" in refusal("show", name)


def test_a_strike_is_also_given_as_the_otc_market_quotes_it():
    yen, euro = answer("show", "JPUF7 P0645", "EUUF7 P1120")
    assert (yen["otc_pair"], yen["otc_strike"], yen["otc_right"]) == ("USD/JPY", "155.04", "call")
    assert (euro["otc_pair"], euro["otc_strike"]) == (None, None)
    assert "A dollar call at USD/JPY 155.04 on the future" in ok("show", "JPUF7 P0645").stdout
    assert "0.006450  155.04" in ok("strikes", "JPUF7").stdout


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("ROF7 C17.5", "CME's put at 0.057143. That lies between 0.057 (17.544) and 0.058 ("),
        ("JPUF7 C155.04", "CME's put at 0.0064499. That is 0.00645 (155.04) on this option's"),
        ("JPUF7 C150", "between 0.00665 (150.38) and 0.0067 (149.25) on this option's estimated"),
        ("JPUF9 C152", "between 0.00655 (152.67) and 0.0066 (151.52) on this option's grid"),
        ("JPUF7 C100", "beyond this option's estimated ladder"),
        ("CAUF7 P1.38", "CME's call at 0.72464"),
        ("JPUF7 P6400", "may mean 0.0064"),
        ("JPUF7 P0.064", "may mean 0.0064"),
        ("JPUF7 C65", "may mean 0.0065"),
        ("EUUF7 C118", "may mean 1.18"),
    ],
)
def test_a_strike_that_no_price_could_reach_is_left_empty(name, advice):
    (row,) = answer("show", name)
    assert (row["strike"], row["otc_strike"], row["at_expiry"]) == (None, None, "")
    assert advice in row["strike_note"]


@pytest.mark.parametrize(
    ("name", "contract"),
    [
        ("EUR 08JAN2027 1.12 P", "EUR-2027-01"),
        ("EUR 8JAN27 1.12 C", "EUR-2027-01"),
        ("EUR 15MAR2027", "EUR-2027-03-FUT"),
        ("EUR 2027-01", "EUR-2027-01"),
        ("@6EH27", "EUR-2027-03-FUT"),
    ],
)
def test_more_ways_to_write_a_day_or_a_month(name, contract):
    assert [row["id"] for row in answer("show", name)] == [contract]


def test_figures_are_never_joined_across_a_space():
    assert "is not the id or symbol" in refusal("show", "6E H7 2")


def test_a_products_next_options_leave_out_a_weekly_that_is_probably_not_listed():
    assert [row["id"] for row in answer("show", "CZK")] == ["CZK-2027-01"]


@pytest.mark.parametrize(
    ("name", "contract", "strike"),
    [
        ("ECG7P 1.12 Curncy", "EUR-2027-02", "1.12"),
        ("JYM7P 0.0066 Curncy", "JPY-2027-06", "0.0066"),
        ("6M 05FEB27 0.055 C", "MXN-2027-02", "0.055"),
        ("EUR 15JAN27 1,18 C", "EUR-2027-01-FRI3", "1.18"),
        ("@EUH7", "EUR-2027-03-FUT", None),
        ("@PXH27", "MXN-2027-03-FUT", None),
        ("6BH27_FUT_CME", "GBP-2027-03-FUT", None),
        ("6M 15MAR27", "MXN-2027-03-FUT", None),
    ],
)
def test_more_vendors_forms(name, contract, strike):
    assert [(row["id"], row["strike"]) for row in answer("show", name)] == [(contract, strike)]


@pytest.mark.parametrize("name", ["EUH7", "PXH7", "ECG7P 1.12", "BP 15JAN27 35 C"])
def test_a_vendors_form_needs_its_mark(name):
    assert "is not the id or symbol" in refusal("show", name)
