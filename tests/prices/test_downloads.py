"""Small files of our own, in the layouts that vendors' downloads have."""

from decimal import Decimal

import pytest

import fxalmanac as fx
from tests.support import AS_OF, answer, cli, ok, refusal, write

BARS = "Date,Open,High,Low,Close,Volume\n2026-12-17,null,null,null,null,null\n2026-12-18,1,,,0.6,0"
XML = """<?xml version="1.0"?>
<g:Envelope xmlns:g="urn:g" xmlns="urn:e"><Cube><Cube time='2026-12-18'>
<Cube currency='USD' rate='1.2'/><Cube currency='NZD' rate='2'/></Cube></Cube></g:Envelope>"""


def ladder(*options, name="NZD-2027-03"):
    return answer("strikes", name, *options)


@pytest.mark.parametrize(
    ("name", "text", "estimated", "said"),
    [
        ("6N=F.csv", BARS, True, "front future, from 6N=F in its name"),
        ("n6h27_price-history.csv", f"{BARS}\nDownloaded on Friday, at noon", False, "N6H27"),
        ("x.csv", "Price,Close,Low\nTicker,6N=F,6N=F\nDate,,\n2026-12-18,0.6,", True, ""),
        ("x.csv", "Ticker,6NH27\nDate,Close\n2026-12-18,0.6", False, ""),
        ("NZDUSD=X.csv", "Date;Close\n2026-12-18;0,6000000238418579", True, "spot rate"),
        (
            "NZD_USD Data.csv",
            '"Date","Price"\n"Dec 18, 2026","0.6"\n"Average","0.7"',
            True,
            "footer",
        ),
        ("USD_NZD.csv", "Date,Price\n12/18/2026,1.666667", True, "turned over"),
        (
            "x.txt",
            "<TICKER>,<DATE>,<TIME>,<CLOSE>\nNZDUSD,19850102,0,9\nNZDUSD,20261218,0,.6",
            True,
            "1990",
        ),
        (
            "FX_NZDUSD, 1D.csv",
            "time,close,Shapes,Shapes\n1797544800,0.5999999999999999,0,0",
            True,
            "",
        ),
        ("x.csv", "ts_event,symbol,close\n1797552000000000000,6NH7,0.600000000", True, ""),
        (
            "x.csv",
            "BizDt,Sym,MMY,PutCall,SettlePrice\n2026-12-18,6N,202703,,.6\n2026-12-18,6N,202703,1,.01",
            False,
            "",
        ),
        ("6N 03-27.csv", BARS, False, "6N 03-27"),
        ("CME_6N1!, 1D.csv", "time,close\n2026-12-17T17:00:00-06:00,0.6", True, ""),
        ("some.csv", "Date,USD,NZD\n2026-12-18,1.2,2", True, "taken for ECB rates"),
        ("daily.xml", XML, True, ""),
    ],
)
def test_a_download_is_read_unedited(tmp_path, name, text, estimated, said):
    file = write(tmp_path / name, text)
    found = ladder("--prices", file)
    assert (Decimal(found["price"]), found["price_date"]) == (Decimal("0.6"), "2026-12-18")
    assert found["estimated"] == estimated
    assert said in ok("strikes", "6NH7", "--prices", file).stderr


def test_a_file_that_names_nothing_is_named_by_the_user(tmp_path):
    file = write(tmp_path / "Day_NZD.csv", "DATE,Kiwi", "2026-12-17,.", "2026-12-18,0.6")
    assert "--prices-for" in refusal("check", "--prices", file)
    for name, estimated in (("NZDUSD", True), ("6NH7", False), ("NZD", False)):
        assert ladder("--prices-for", name, file)["estimated"] == estimated
    assert fx.ladder("6NH7", prices_for={"NZD": file}, as_of=AS_OF).price == Decimal("0.6")
    assert "'RUB', which is not a future" in refusal("check", "--prices-for", "RUB", file)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("date,EUR,USD,NZD\n2002-01-02,3.5,3.9,1.6", "not the ECB's file, which has no EUR column"),
        ("date,USD,NZD\n2002-01-02,3.9,1.6", "not the ECB's file"),
        (",date,close\n0,2026-12-18 14:00,.6\n1,2026-12-18 15:00,.61", "intraday bars"),
        ("Price,Close\nTicker,6N=F\nDate,", "has no prices"),
        ("date,symbol,close\n2026-12-18,CLH7,70\n2026-12-18,ESH7,6000", "CLH7, ESH7"),
        ("date,close\n" + "".join(f"2026-11-{n:02},{n + 50}\n" for n in range(1, 31)), "30 rows"),
        ("date,close\n" + "".join(f"2015-11-{n:02},{n + 50}\n" for n in range(1, 31)), "30 rows"),
        ("date,close\n2026-12-19,0.6\n2026-12-20,0.6", "2 rows of a weekend"),
        (XML[:-20], "not readable as the ECB's XML"),
    ],
)
def test_one_cause_gives_one_line(tmp_path, text, cause):
    result = cli("check", "--prices", write(tmp_path / "NZDUSD30.csv", text))
    (error,) = (line for line in result.stderr.splitlines() if not line.startswith("Warning"))
    assert (result.exit_code, cause in error) == (1, True), error


def table(tmp_path, *rows):
    return "--prices", write(tmp_path / "p.csv", "date,product,settle,high,low", *rows)


def test_a_name_that_is_given_does_not_claim_what_says_otherwise(tmp_path):
    mixed = table(tmp_path, "2026-12-17,NZDUSD,0.58", "2026-12-18,NZDCAD,0.8")[1]
    assert ladder("--prices-for", "NZDUSD", mixed)["price"] == "0.58"
    named = write(tmp_path / "USDCHF.csv", "Date,Close", "2026-12-18,0.8")
    assert "its name has USDCHF" in ok("check", "--prices-for", "CHF", named).stderr


def test_single_precision_noise_does_not_break_a_tie(tmp_path):
    found = ladder(*table(tmp_path, "2026-12-11,NZD,0.5824999809265137"), name="3ZF7")
    assert (found["price"], found["strikes"][0]) == ("0.5825", "0.5350")


def test_a_weekend_row_gives_only_its_range_to_the_next_trading_day(tmp_path):
    rows = ("2026-12-11,NZD,0.58", "2026-12-13,NZD,0.6,0.585,0.58")
    for monday in ([], ["2026-12-14,NZD,0.58"]):
        found = ladder(*table(tmp_path, *rows, *monday), name="3ZF7")
        assert (found["price"], found["strikes"][0]) == ("0.58", "0.5300")
        assert (found["strikes"][-1], found["added"][-1]) == ("0.6350", "2026-12-15")


def test_a_turned_pair_swaps_its_high_and_low(tmp_path):
    rows = ("2026-12-11,USD/NZD,2", "2026-12-14,USD/NZD,2,2.5,2")
    strikes = ladder(*table(tmp_path, *rows), name="3ZF7")["strikes"]
    assert (strikes[0], strikes[-1]) == ("0.3500", "0.5500")


def test_one_days_ecb_file_is_joined_to_the_embedded_history(tmp_path):
    joined = ladder("--prices", write(tmp_path / "daily.xml", XML))
    assert set(joined["strikes"]) >= set(ladder()["strikes"])
    assert joined["price_source"] == "ECB reference rates (daily.xml)"
