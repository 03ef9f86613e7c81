"""The pages give a contract's whole course, and say for which products it differs."""

from tests.site.reading import article, content, table, unfolded
from tests.support import ok


def test_a_card_runs_from_the_cut_to_delivery(site):
    assert (
        "EUUF7 · January 2027 Ends Fri 8 Jan 2027, 09:00 Chicago (the 10:00 New York cut) Into "
        "6EH7, the March future: last traded on Mon 15 Mar, delivered on Wed 17 Mar"
    ) in article(site / "products/eur/index.html")


def test_a_moved_delivery_has_its_reason(site):
    reason = "A day late: Wed 16 Jun is Youth Day in South Africa."
    futures = table(site / "products/zar/2027.html", "Last trading day", "Symbol", "Delivery")
    june = next(row for row in futures if row[1] == "6ZM7")
    assert (june[2], june[-1]) == ("Thu 2027-06-17 moved", f"Delivery: {reason}")
    assert f"delivered on Thu 17 Jun Delivery {reason}" in article(
        site / "products/zar/strikes.html"
    )
    futures = table(site / "products/rmb/2027.html", "Last trading day", "Symbol", "Delivery")
    assert {row[2] for row in futures} == {"Settled in cash"}


def test_the_terms_page_states_the_delivery_rule_with_its_source(site):
    page = site / "products/eurgbp/index.html"
    assert "a holiday in the euro area or England, or for US banks" in unfolded(page)
    assert "last trading day does not change. inferred [" in unfolded(page)
    assert "fxdelivery.html" in content(page)


def test_the_products_that_miss_the_cut_are_named(site):
    assert dict(table(site / "expiry-day.html", "Not at the cut")) == {
        "RMB monthlies": "09:00 Beijing",
        "MXN options": "11:30 Chicago",
        "BRL monthlies": "09:15 Chicago",
        "BRL weeklies": "16:00 Sao Paulo",
        "KRW monthlies": "15:30 Seoul",
        "RMBEUR monthlies": "09:00 Beijing",
    }
    assert "except MXN, BRL, KRW and the monthlies of RMB and RMBEUR." in article(
        site / "index.html"
    )
    for name, words in {
        "mxn/index": "Not the New York cut: options end at 11:30 Chicago.",
        "mxn/2027": "None of these options ends at the 10:00 New York cut.",
        "rmb/2027": "Only the options at 09:00 Chicago end at the 10:00 New York cut.",
        "eur/2027": "Each of these options ends at the 10:00 New York cut.",
    }.items():
        assert words in article(site / f"products/{name}.html")


def test_expiry_day_says_what_differs_and_what_is_unknown(site):
    page = site / "expiry-day.html"
    decided_by = dict(table(page, "Exercise decided by"))
    assert decided_by["The future's settlement price"] == "RMB"
    assert decided_by["Not on file"] == "BRL, KRW, RMBEUR"
    assert dict(table(page, "Delivery"))["None: the future settles in cash"] == (
        "RMB, BRL, KRW, RMBEUR"
    )
    text = article(page)
    assert "You cannot exercise early" in text
    assert "For every product: Since 7 March 2008, CME takes no contrary instruction" in text
    assert "do not have today's rule on declining" not in text
    assert "So is a call that is exactly at the money. Any other option lapses." in text
    assert "For NZD, ZAR, CZK, HUF, RMB: The clearing house draws at random" in text


def test_expiry_day_follows_the_terms_of_the_build(tmp_path):
    ok("build", "NZD", "ZAR", "--years", "1", "--terms", "chapter", "--out", tmp_path)
    page = tmp_path / "expiry-day.html"
    assert "You can exercise early only the American options: ZAR." in article(page)
    assert "cannot exercise early" not in article(page)
    assert table(page, "Call exactly at the money") == [["Exercised", "NZD"], ["Abandoned", "ZAR"]]
    assert table(page, "Not at the cut") == [["ZAR options", "14:00 Chicago"]]
    assert "All trading in the options stops" in unfolded(tmp_path / "products/zar/index.html")


def test_compare_has_one_row_for_each_value(site):
    page = site / "compare.html"
    assert table(page, "Call exactly at the money") == [["Exercised", "Every product"]]
    assert len(table(page, "Exercise decided by")) == 3
    assert [time[:13] for time, _ in table(page, "Weeklies end at")].count("09:00 Chicago") == 1


def test_a_ladder_has_otc_strikes_where_they_are_the_other_way_up(site):
    yen = article(site / "products/jpy/strikes.html")
    assert "0.006450 (155.04)" in yen
    assert "A CME call is a USD/JPY put" in yen
    assert "OTC" not in article(site / "products/eur/strikes.html")
