"""`verify`, and a listing that prevails."""

import json
from collections import Counter

import pytest

import fxalmanac as fx
from tests.support import AS_OF, ROOT, STATEMENTS, Page, answer, cli, ok, refusal, write

HEADER = "contract,last_trade_date,first_trade_date,underlying,strike,listed"
DATABENTO = """\
ts_recv,instrument_id,raw_symbol,instrument_class,expiration,activation,underlying,strike_price,symbol
x,1,6NH7 C0580,C,2027-03-05T15:00:00.000000000Z,2026-03-06T22:30:00.000000000Z,6NH7,0.580000000,s
x,2,6NH7 P0900,P,2027-03-05T15:00:00.000000000Z,2026-11-02T22:30:00.000000000Z,6NH7,900000000,s
x,3,6NH7,F,2027-03-15T14:16:00.000000000Z,2025-09-12T21:30:00.000000000Z,,,s
x,4,6NH7-6NM7,S,2027-03-15T14:16:00.000000000Z,,,,s
x,5,ESH7 C6000,C,soon,,ESH7,6000,s"""
QUIKSTRIKE = (
    "SYMBOL\tDTE\tEXPIRATION\nDATE\tSTRIKE\tFUTURE PRICE\nSETTLE\tPRIOR\n"
    "EU3F7\t25\t15/01/2027\t1.14\t1.1\t1.1\t0\nEUUG7\t46\t05/02/2027\t1.145\t1.1\t1.1\t0"
)


def verify(file):
    result = cli("verify", file, "--format", "json")
    return result.exit_code, json.loads(result.stdout)


def listing(tmp_path, *rows):
    return write(tmp_path / "chain.csv", HEADER, *rows)


@pytest.mark.parametrize(
    ("text", "contracts"),
    [
        (DATABENTO, ["NZD-2027-03", "NZD-2027-03-FUT", None]),
        (QUIKSTRIKE, ["EUR-2027-01-FRI3", "EUR-2027-02"]),
        ("./EUUH27C1.2:XCME\n./EUUH27P9:XCME\n/6EH27:XCME", ["EUR-2027-03", "EUR-2027-03-FUT"]),
        ("Symbol;Quantity\n./6EH7 EUUG7 270205P1.12;-3\nAAPL;10", ["EUR-2027-02"]),
        ("contract,expiry\nEUUJ9,2019-04-05\nEUUJ5,2015-04-02", ["EUR-2019-04", None]),
        ("\x1b[31m3ZF7\x1b[0m\0", ["NZD-2027-01-FRI3"]),
        ("Symbol,Expiration Date\n./6EH7 EUUG7 270205P1.12,2/5/27", ["EUR-2027-02"]),
        ("Symbol,Description\nEUR,EUR 05FEB27 1.12 P", ["EUR-2027-02"]),
        (f"raw_symbol,activation\nEUUG7 P1120,{2**64 - 1}", ["EUR-2027-02"]),
        ("contract,expiry\nRMB-2027-03,2027-03-14", ["RMB-2027-03"]),  # Chicago's day.
    ],
)
def test_layouts_that_agree(tmp_path, text, contracts):
    status, rows = verify(write(tmp_path / "listing", text))
    assert (status, [row["contract"] for row in rows]) == (0, contracts)
    assert all(row["result"] == ("agrees" if row["contract"] else "not-covered") for row in rows)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("3ZF7,2027-01-14", ["2027-01-14", "2027-01-15", "258A01.I"]),
        ("3ZF7,2027-01-15T14:00-06:00", ["14:00 Chicago", "09:00 Chicago"]),
        ("3ZF7,,2026-12-15", ["2026-12-15", "2026-12-14", "listed at once"]),
        ("2ZH7,,,6NH7", ["6NH7", "6NM7", "258A01.D"]),
        ("3ZF7,,,,0.5825", ["0.5825", "0.005", "258A01.J"]),
        ("EUUH7 C1148", ["no strike from 1.148"]),
        ("MO3F7", ["by our rules", "King"]),
        ("CHF-2027-03-MON1", ["Friday weekly"]),
        ("3ZF7,,,,,no", ["withdraws"]),
    ],
)
def test_a_difference_gives_both_values_and_our_rule(tmp_path, row, said):
    status, (verdict,) = verify(listing(tmp_path, row))
    (difference,) = verdict["differences"]
    assert (status, verdict["result"]) == (3, "differs")
    assert all(words in difference for words in said), difference
    assert cli("verify", tmp_path / "chain.csv").stdout.split()[-5:] == ["All", "0", "0", "1", "0"]


@pytest.mark.parametrize(
    ("row", "provisional", "inferred"),
    [
        ("CZK-2027-01-FRI3", False, ""),
        ("RB3F7,2027-01-15", True, "first_trade_date"),  # Its doubt is about the time.
        ("RB3F7,2027-01-15T15:00Z,2026-12-21", False, ""),
        ("SU4Z6,2026-12-24,,6EH7", False, "first_trade_date"),
        ("SU4X7", True, "last_trade_date"),  # Thanksgiving: no day is stated.
        ("SU4X7,2027-11-24", False, ""),
        ("MO3F7,2027-01-19", False, ""),  # By the rules, there is none.
        ("BRL-2028-01-FUT,2027-12-30", False, "spot_limit_from"),
    ],
)
def test_what_a_listing_states_is_no_longer_in_doubt(tmp_path, row, provisional, inferred):
    (found,) = answer("show", row.partition(",")[0], "--listing", listing(tmp_path, row))
    assert (found["listed_in"], found["provisional"], found["inferred"]) == (
        "chain.csv",
        provisional,
        inferred,
    )


def test_what_differs_replaces_ours(tmp_path):
    file = listing(tmp_path, "2ZH7,2027-03-11T16:00Z,,6NH7")
    with pytest.warns(UserWarning, match="chain.csv prevails"):
        (option,) = fx.expiries(
            "NZD", start="2027-03-11", end="2027-03-12", listing=file, as_of=AS_OF
        )
    assert (option.id, option.underlying_symbol) == ("NZD-2027-03-FRI2", "6NH7")
    assert option.expires_at.isoformat() == "2027-03-11T16:00:00+00:00"
    for value in ("Thu 11 Mar", "Fri 12 Mar", "10:00 Chicago", "09:00 Chicago", "6NH7", "6NM7"):
        assert value in option.notes


def test_a_contract_is_withdrawn_only_by_a_row_that_says_so(tmp_path):
    options = ("--listing", listing(tmp_path, "SU4Z6,,,,,no"))
    assert "listing withdraws it" in refusal("show", "SU4Z6", *options)
    found = answer("expiries", "EUR", "--from", "2026-12-24", "--to", "2026-12-24", *options)
    assert [(option["symbol"], option["listed_in"]) for option in found] == [("4EUZ6", None)]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (["3ZF7,2027-01-26"], "line 2: 2027-01-26 is more than 10 days"),
        (["3ZF7,2027-01-14", "NZD-2027-01-FRI3,2027-01-15"], "line 3: contradicts"),
        (["3ZF7", "3ZF7,,,,,no"], "line 3: contradicts"),
        (["3ZF7,,,6EH7"], "cannot be the underlying"),
        (["6NH7,,,,,no"], "give the id"),
        (["JPUH7,,,,62.5"], "not a plausible JPY strike"),
        (["3ZF7,,,,5813"], "not a plausible NZD strike"),
        (["./EUUH27C1.2,,,,1.5"], "1.5, but 1.2 in the symbol"),
        (["5ZG7"], "no fifth Friday"),
        (["3ZF7,soon"], "line 2: 'soon' is not a date"),
        (["ESH7"], "no contract of a product that we cover"),
    ],
)
def test_a_likely_misread_is_refused(tmp_path, rows, cause):
    assert cause in refusal("check", "--listing", listing(tmp_path, *rows))


def test_a_skipped_row_is_named_and_a_table_needs_its_contract_column(tmp_path):
    assert "first '3ZF', on line 3" in ok("verify", listing(tmp_path, "3ZF7", "3ZF")).stderr
    unread = write(tmp_path / "l", "symbol,Expires On", "3ZF7,2027-01-14")
    assert "'Expires On' is not read" in ok("verify", unread).stderr
    assert "no column for contract" in refusal("verify", write(tmp_path / "l", "3ZF7,2027-01-14"))


def test_nine_strikes_are_the_ladder_and_fewer_join_ours(tmp_path):
    strikes = [f"0.{number}1" for number in range(50, 59)]
    rows = [f"3ZF7,,,,{strike}" for strike in strikes]
    whole = answer("strikes", "3ZF7", "--listing", listing(tmp_path, *rows))
    assert (whole["strikes"], whole["basis"], whole["estimated"]) == (strikes, "listed", False)
    joined = answer("strikes", "3ZF7", "--listing", listing(tmp_path, *rows[:8]))
    assert set(joined["strikes"]) == {*strikes[:8], *answer("strikes", "3ZF7")["strikes"]}
    assert (joined["estimated"], len(joined["added"])) == (True, len(joined["strikes"]))


def test_the_site_counts_what_has_been_checked_and_the_records_change_nothing(site):
    assert "CME product calendar: 12 options of 2025-2026." in Page(site / "method.html").text
    assert "dxFeed symbols (names only): 15 options" in Page(site / "method.html").text
    assert "no rulebook chapter or record" in Page(site / "products/ils/index.html").text
    assert "no rulebook chapter or record" not in Page(site / "products/jpy/index.html").text
    assert answer("show", "EUUJ6")[0]["listed_in"] is None
    assert ok("verify").stdout.split()[-2:] == ["0", "0"]


def test_a_products_own_dated_records_are_counted_apart(site):
    records = answer("verify")
    dated = Counter(row["product"] for row in records if row["dated"])
    assert (dated["CZK"], dated["CZKEUR"], dated["MXN"]) == (6, 0, 47)
    assert "no record" in Page(site / "products/czk/index.html").text
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    futures = sum(row["dated"] and row["contract"].endswith("FUT") for row in records)
    assert f"{dated.total() - futures} options and {futures} futures" in " ".join(readme.split())


@pytest.mark.parametrize(
    ("name", "contracts"),
    [
        ("ib-activity.csv", ["EUR-2027-02"]),
        ("ib-flex-sections.csv", ["EUR-2027-02"]),
        ("ib-flex.xml", ["EUR-2027-02"]),
        ("tos-account-statement-trades.csv", ["EUR-2027-02"]),
        ("tos-position-statement.csv", ["EUR-2027-03-FUT", "EUR-2027-02"]),
        ("tastytrade-positions.csv", ["CAD-2027-02"]),
        ("tastytrade-future-trade.csv", ["NZD-2027-03-FUT"]),
        ("tastytrade-far-east.csv", ["EUR-2027-01-FRI3"]),
        ("cme-settle.csv", ["EUR-2027-03-FUT", "EUR-2027-02"]),
    ],
)
def test_a_brokers_statement_is_a_listing(name, contracts):
    status, found = verify(STATEMENTS / name)
    assert (status, [row["contract"] for row in found if row["contract"]]) == (0, contracts)


def test_each_table_of_a_file_is_read_by_its_own_header(tmp_path):
    preamble = [f"Cash,{number}" for number in range(60)]
    first = ["symbol,kind,expiry", "AAPL,Option,", "3ZF7,,2027-01-14"]
    second = ["expiry,quantity,note,symbol", "2027-01-21,1,,4ZF7"]
    _, found = verify(write(tmp_path / "l.csv", *preamble, *first, *second))
    assert [(row["contract"], row["result"]) for row in found] == [
        ("NZD-2027-01-FRI3", "differs"),
        ("NZD-2027-01-FRI4", "differs"),
    ]


def test_a_day_late_is_a_difference_unless_the_export_is_from_the_far_east(tmp_path):
    assert verify(listing(tmp_path, "./6EH7 WE2F7 270113P1.16,2027-01-14"))[0] == 3


def test_an_options_row_does_not_confirm_the_future_whose_code_it_has(tmp_path):
    file = write(tmp_path / "l.csv", "Symbol,Type,Month,Strike,Right", "6E,FOP,202702,1.12,P")
    assert "named only by their future" in refusal("verify", file)


def test_json_may_withdraw_a_contract(tmp_path):
    file = write(tmp_path / "chain.json", '[{"contract": "3ZF7", "listed": false}]')
    assert "listing withdraws it" in refusal("show", "3ZF7", "--listing", file)


def test_a_future_is_not_taken_for_another_row_of_its_option(tmp_path):
    _, found = verify(write(tmp_path / "l.csv", "contract,put_call", "6NH7,C", "6NH7,"))
    assert [row["contract"] for row in found] == ["NZD-2027-03", "NZD-2027-03-FUT"]


def test_later_strikes_of_an_option_are_checked_as_the_first_is(tmp_path):
    rows = ("EUUG7 P1120,2027-02-05,,,1.12", "EUUG7 C1130,2027-02-05,,,1.13")
    assert verify(listing(tmp_path, *rows))[0] == 0
    for last in ("EUUG7 P1141,2027-02-05,,,1.141", "EUUG7 P1140,2027-02-04,,,1.14"):
        assert verify(listing(tmp_path, *rows, last))[0] == 3
    assert "not a plausible" in refusal("verify", listing(tmp_path, "3ZF7,,,,0.58", "3ZF7,,,,5813"))


def test_a_column_of_last_days_is_read_or_else_named(tmp_path):
    assert verify(write(tmp_path / "l.csv", "Symbol,Exp", "EUUG7,2027-02-04"))[0] == 3
    unread = ok("verify", write(tmp_path / "l.csv", "Symbol,End", "EUUG7,2027-02-04"))
    assert "'End' is not read" in unread.stderr
