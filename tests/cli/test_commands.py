import csv
import io
import re
import subprocess
from datetime import timedelta
from urllib.request import urlopen

import pytest
from click.testing import CliRunner

from fxalmanac import __version__
from fxalmanac.cli.main import COMMAND_MODULES, main
from tests.support import (
    AS_OF,
    BIN,
    CROSSES,
    PRODUCTS,
    answer,
    cli,
    events,
    ok,
    overrides,
    process,
    refusal,
)


def test_the_range_is_the_next_90_days_with_both_ends():
    days = [option["last_trade_date"] for option in answer("expiries", "--as-of", "2026-12-23")]
    assert days == sorted(days)
    assert (days[0], days[-1]) == ("2026-12-23", "2027-03-23")


def test_products_by_id_currency_or_code():
    assert {f["product"] for f in answer("futures", "nzd", "CNY", "6z")} == {"NZD", "RMB", "ZAR"}


def test_a_kind_that_a_product_lacks_is_pointed_out():
    result = ok("expiries", "NZD", "ZAR", "--kind", "monthly")
    assert "No monthly options exist for NZD" in result.stderr
    assert "ZAR-2027-01 " in result.stdout
    assert "weekly" not in result.stdout


@pytest.mark.parametrize(
    "command", [["expiries"], ["futures"], ["show", "6NH7"], ["strikes", "ROH7"]]
)
def test_csv_has_the_columns_of_json(command):
    records = answer(*command)
    records = records if isinstance(records, list) else [records]
    table = list(csv.DictReader(io.StringIO(ok(*command, "--format", "csv").stdout)))
    for record, row in zip(records, table, strict=True):
        assert record.keys() <= row.keys()
        assert all(row[name] == value for name, value in record.items() if isinstance(value, str))


@pytest.mark.parametrize(
    "command",
    [["expiries"], ["futures"], ["show", "RMBG6"], ["strikes", "WE4Z6"], ["show", "3ZF7"]],
)
def test_tables_fit_100_columns_with_no_colour(tmp_path, command):
    file = overrides(tmp_path, ("2027-01-15", "holiday", "A long \x1b[31mreason " * 20))
    text = ok(*command, "--overrides", file).stdout
    assert max(map(len, text.splitlines())) <= 100
    assert "\x1b" not in text


def test_moved_and_provisional_dates_are_marked():
    text = ok("expiries", "CZK", "--to", "2026-12-24").stdout
    assert "moved provisional [1]" in text
    assert "[1] A day early: Fri 25 Dec is Christmas Day." in text


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (["expiries", "RUB"], "NZD, ZAR, CZK, HUF, RMB, EUR"),
        (["expiries", "--from", "2007-12-31"], "2008 to 2099"),
        (["futures", "--to", "2100-01-01"], "2008 to 2099"),
        (["expiries", "--from", "2027-02-01", "--to", "2027-01-01"], "before the start"),
        (["build", "--years", "0"], "1 to 74"),
        (["build", "--as-of", "2098-01-01"], "1 to 2"),
        (["build", "--previous", "no-such-place"], "does not exist"),
        (["strikes", "ROH7", "--price", "17.5"], "0.0571429"),
        (["strikes", "ROH7", "--price", "abc"], "not a positive number"),
    ],
)
def test_bad_input_gets_one_message(command, cause):
    message = refusal(*command)
    assert cause in message
    assert message.count("\n") == 1


@pytest.mark.parametrize(
    "command",
    [["expiries", "--from", "soon"], ["show"], ["build", "--site-url", "javascript:alert(1)"]],
)
def test_bad_usage_exits_with_2(command):
    assert cli(*command).exit_code == 2


@pytest.mark.parametrize("name", COMMAND_MODULES)
def test_help_has_an_example(name):
    assert f"Example: fxalmanac {name}" in ok(name, "--help").stdout


def test_version():
    assert __version__ in process(BIN / "fxalmanac", "--version").stdout


@pytest.mark.parametrize("style", ["table", "csv"])
def test_a_pipe_that_closes_early_gives_no_traceback(style):
    command = [
        BIN / "fxalmanac",
        "expiries",
        "--as-of",
        AS_OF,
        "--to",
        "2028-12-31",
        "--format",
        style,
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.readline()
        child.stdout.close()
        assert child.stderr.read() == b""


def test_show_answers_the_names_that_it_can_and_reports_the_rest():
    typed = "ROH7\r\n\r\nnonsense\r\n6ZH7\r\n".encode("utf-16")
    result = cli("show", "2ZH7", "-", "--format", "csv", typed=typed)
    found = [row["id"] for row in csv.DictReader(io.StringIO(result.stdout))]
    assert (result.exit_code, found) == (1, ["NZD-2027-03-FRI2", "ZAR-2027-03", "ZAR-2027-03-FUT"])
    assert "'nonsense'" in result.stderr
    assert "no names" in refusal("show", "-")


def test_a_site_of_some_products(tmp_path):
    ok("build", "zar", "CNY", "--out", tmp_path / "site", "--years", "1")
    assert {path.name for path in (tmp_path / "site/products").iterdir()} == {"zar", "rmb"}


def test_serve_builds_and_then_serves(tmp_path):
    command = [BIN / "fxalmanac", "serve", "NZD", "--years", "1", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            with urlopen(f"{address}/calendars/nzd.ics") as response:
                assert response.read().startswith(b"BEGIN:VCALENDAR")
        finally:
            server.terminate()


def test_a_range_may_be_given_in_years_and_months():
    found = answer("futures", "ZAR", "--from", "2027", "--to", "2028-02")
    assert (found[0]["symbol"], found[-1]["symbol"]) == ("6ZF7", "6ZG8")


def test_a_calendar_of_ones_own_has_the_feeds_uids_and_alarms(tmp_path):
    names = ("EUUG7 P1120", "EUUG7 C1180", "6EH7")
    result = ok("show", *names, "--format", "ics", "--remind", "1h", "--remind", "2d")
    (tmp_path / "mine.ics").write_bytes(result.stdout_bytes)
    found = events(tmp_path / "mine.ics")
    assert list(found) == ["eur-2027-02@fxalmanac", "eur-2027-03-fut@fxalmanac"]
    option = found["eur-2027-02@fxalmanac"]
    assert [alarm.trigger for alarm in option.alarm] == [timedelta(hours=-1), timedelta(days=-2)]
    assert all(name in option.description for name in names[:2])
    assert ok("futures", "ZAR", "--format", "ics").stdout.count("BEGIN:VEVENT") == 3
    for bad in (["--remind", "1h"], ["--format", "ics", "--remind", "soon"]):
        assert cli("expiries", *bad).exit_code == 2


def test_show_gives_the_whole_course_and_keeps_sources_for_those_who_ask():
    plain, sourced = (
        " ".join(ok("show", "ROH7", *more).stdout.split()) for more in ([], ["--sources"])
    )
    assert "Fri 5 Mar 2027, 09:00 Chicago (the 10:00 New York cut)" in plain
    assert "6ZH7, the March future: last traded on Mon 15 Mar, delivered on Wed 17 Mar" in plain
    for words in ("259A01.H", "as amended", "inferred", "July 2023"):
        assert (words in plain, words in sourced) == (False, True)
    assert "New York" not in ok("show", "2MH7").stdout  # The peso's is at 11:30.


def test_show_warns_only_of_a_product_with_neither_a_chapter_nor_a_record():
    warned = {product for product in PRODUCTS if "Not checked" in ok("show", product).stdout}
    assert warned == {"PLN", "ILS", "KRW", *CROSSES}


def test_an_estimated_ladder_says_so_in_one_sentence():
    text = " ".join(ok("strikes", "EUUF7").stdout.split())
    assert "whose last price is 28 days old, so the exchange may list more." in text
    assert not re.search("inferred|missing", text)


def test_no_weeklies_a_zone_and_today():
    assert {o["kind"] for o in answer("expiries", "EUR", "--no-weeklies")} == {
        "serial",
        "quarterly",
    }
    assert "--no-weeklies" in ok("expiries", "EUR", "--kind", "monthly").stderr
    today = ("expiries", "EUR", "--from", "today", "--to", "today", "--tz", "asia/tokyo")
    assert "Tue 2026-12-22  00:00 Tokyo" in ok(*today).stdout
    assert [option["expires_at"] for option in answer(*today)] == ["2026-12-21T15:00:00Z"]
    assert cli("expiries", "--tz", "Mars").exit_code == 2


OPTION_COLUMNS = (
    "id product contract_month symbol kind first_trade_date scheduled_date last_trade_date "
    "expires_at underlying_month underlying_symbol underlying_last_trade_date exercise_style "
    "provisional notes rule moved time_zone inferred amended cautions listed_in"
)
FUTURE_COLUMNS = (
    "id product contract_month symbol last_trade_date expires_at spot_limit_from provisional notes "
    "moved time_zone inferred has_spot_limit cautions listed_in"
)
NAME_COLUMNS = (
    "name right strike strike_note at_expiry underlying_delivery_date delivery_date delivery_notes "
    "otc_pair otc_strike otc_right"
)


@pytest.mark.parametrize(
    ("command", "columns"),
    [
        (["expiries"], f"{OPTION_COLUMNS} underlying_delivery_date"),
        (["futures"], f"{FUTURE_COLUMNS} delivery_date delivery_notes"),
        (["show", "ROH7"], f"{OPTION_COLUMNS} {NAME_COLUMNS}"),
        (["show", "6ZH7"], f"{FUTURE_COLUMNS} {NAME_COLUMNS}"),
        (["show", "6NH7"], f"{OPTION_COLUMNS} spot_limit_from has_spot_limit {NAME_COLUMNS}"),
        (["verify"], "name contract result differences product note dated"),
        (
            ["strikes", "ROH7"],
            "contract strikes at_the_money price price_date price_source estimated eligible_from "
            "basis added adds_above_at adds_below_at notes",
        ),
    ],
)
def test_a_new_csv_column_goes_at_the_end(command, columns):
    header = ok(*command, "--format", "csv").stdout.partition("\n")[0].split(",")
    assert header[: len(columns.split())] == columns.split()


def test_every_commands_summary_fits_in_the_help():
    listed = CliRunner().invoke(main, ["--help"], terminal_width=78).output.split("Commands:")[1]
    assert "verify" in listed
    assert "..." not in listed


def test_a_sources_link_stays_whole():
    link = "https://www.cmegroup.com/trading/fx/g10/new-zealand-dollar_contractSpecs_options.html"
    assert link in ok("show", "6NH7", "--sources").stdout


def test_serial_futures_are_offered_where_they_would_add_rows():
    winter = ("--from", "2027-01", "--to", "2027-02")
    assert "(6EF7, 6EG7). Add --serial" in ok("futures", "EUR", *winter).stderr
    assert ok("futures", "CHF", "ZAR", *winter).stderr == ""
    assert ok("futures", "EUR", "--serial", *winter).stderr == ""
    found = answer("futures", "EUR", "CHF", "--serial", *winter)
    # King Day and Presidents' Day each move one back to Friday.
    assert [each["last_trade_date"] for each in found] == ["2027-01-15", "2027-02-12"]
