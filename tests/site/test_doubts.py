"""Every doubt reaches the Method page, and elsewhere each kind has its own place."""

import re
import warnings
from datetime import date

import pytest

import fxalmanac as fx
from fxalmanac.product_files.doubts import Doubts
from fxalmanac.product_files.loading import BUILT_IN, built_in_products, built_in_terms, parse_toml
from fxalmanac.product_files.shared_terms import expand
from fxalmanac.wording.notes import each_sentence, sentence, term
from tests.site.reading import article, table, unfolded
from tests.support import AS_OF, Page, answer, ok, overrides, rows

TODAY = date.fromisoformat(AS_OF)
SPECS = built_in_products()
every_product = pytest.mark.parametrize("product", SPECS)


def marked_keys(table):
    """Straight from the file, so that a key which the doubts overlook is noticed."""
    yield from table.get("inferred", ())
    for value in table.values():
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, dict):
                yield from marked_keys(inner)


@every_product
def test_every_doubt_reaches_the_method_page(site, product):
    own = parse_toml((BUILT_IN / f"{product.lower()}.toml").read_text(encoding="utf-8"))
    raw = expand(own, built_in_terms)
    doubts = Doubts(SPECS[product]).all
    text = Page(site / "method.html").text.split(f"{product} · {raw['name']}")[-1]
    text = text.partition("Sources")[0]
    assert [
        doubt
        for doubt in doubts
        if (term(doubt) if doubt.cause == "term" else sentence(doubt)) not in text
    ] == []
    assert all(caveat["text"] in text for caveat in raw.get("caveats", ()))
    assert all(series.get("doubt", "") in text for series in raw["series"])
    assert all(doubt["text"] in text for doubt in raw["futures"].get("doubts", ()))
    found = {doubt.details["key"] for doubt in doubts if doubt.kind == "inferred"}
    assert set(marked_keys(raw)) - found <= {"from", "text", "interval", "each_side", "outer"}


@every_product
def test_the_data_keeps_every_doubt_about_its_fact(site, product):
    doubts = Doubts(SPECS[product])
    option = next(o for o in fx.expiries(product, as_of=AS_OF) if o.kind != "weekly")
    ladder = fx.ladder(option.id, as_of=AS_OF)
    future = fx.futures(product, as_of=AS_OF)[0]
    strike = {"strike": ladder.at_the_money, "price": ladder.price}
    with warnings.catch_warnings(action="ignore"):
        premium = fx.premium(product, SPECS[product].on(TODAY).ticks.tick, as_of=AS_OF)
        outcome = fx.exercise(product, "call", **strike, as_of=AS_OF)
        position = fx.position(product, [], as_of=AS_OF)
    in_csv = next(r for r in rows(site / "data/strikes.csv") if r["contract"] == option.id)
    for fact, outputs in {
        "strikes.standard": [ladder.notes, in_csv["notes"]],
        "ticks": [premium.notes],
        "exercise": [outcome.notes],
        "positions": [position.notes],
    }.items():
        for note in each_sentence(doubts.about(option.last_trade_date, fact)):
            assert all(note in output for output in outputs), note

    for caution in doubts.cautions(option.last_trade_date, "series", kind=option.kind):
        assert sentence(caution) in option.cautions
    assert "table of 2020-12-09" in future.cautions


@every_product
def test_every_caveat_is_on_the_terms_page(site, product):
    text = article(site / f"products/{product.lower()}/index.html")
    caveats = each_sentence(doubt for doubt in Doubts(SPECS[product]).all if doubt.kind == "caveat")
    assert [caveat for caveat in caveats if caveat not in text] == []


def test_provenance_stays_off_the_pages_that_give_answers(site):
    pages = [site / "index.html", site / "compare.html", site / "expiry-day.html"]
    pages += [*site.glob("products/*/strikes.html"), *site.glob("products/*/2*.html")]
    hedge = re.compile(r"inferred|\bas amended|at the latest|no later edition", re.IGNORECASE)
    assert len(pages) == 3 + 6 * len(SPECS)
    assert [page for page in pages if hedge.search(article(page))] == []


@pytest.mark.parametrize("name", ["index", "strikes", "2028"])
@pytest.mark.parametrize(
    ("product", "standing"),
    [
        ("eur", "Checked: the last days of"),
        ("zar", "The last sign that these options are listed is from July 2023."),
        ("czk", "The options' dates follow CME's rulebook chapter, with no record"),
        ("pln", "Not checked: we have no rulebook chapter or record"),
    ],
)
def test_a_products_standing_is_once_at_the_top_of_each_page(site, product, standing, name):
    text = unfolded(site / f"products/{product}/{name}.html")
    assert text.count(standing) == 1
    assert text.index(standing) < 300


def test_method_leads_with_a_verdict_on_each_product(site):
    verdicts = {product: rest for product, *rest in table(site / "method.html", "Product")}
    assert list(verdicts) == list(SPECS)
    assert unfolded(site / "method.html").index("Verdict") < 300
    # The calendar of spring 2025 has twelve monthlies, of April 2025 to March 2026.
    assert verdicts["RMB"][:2] == ["12", "15"]
    assert verdicts["RMB"][2].startswith("Checked: the records agree.")
    assert verdicts["ILS"][:2] == ["None", "8"]
    assert verdicts["ILS"][2].startswith("Not checked")
    assert "does not show that options are listed" in verdicts["ILS"][2]


@pytest.mark.parametrize("name", ["", "products/rmb/"])
def test_a_provisional_option_says_what_to_do_wherever_it_is(site, name):
    pages = ["index", "2027"] if name else ["index", "compare"]
    for page in pages:
        assert "Act by 09:00 Chicago" in unfolded(site / f"{name}{page}.html"), page


def test_method_says_how_old_our_chapters_are(site):
    assert "ZAR, CZK, HUF and RMB: the edition of about 2008." in unfolded(site / "method.html")


def test_a_provisional_options_ladder_says_what_to_do(site):
    assert "Act by 09:00 Chicago" in article(site / "products/rmb/strikes.html")


def test_a_weekly_that_is_probably_not_listed_is_not_put_forward(site):
    assert "Next weekly" not in article(site / "products/czk/index.html")
    assert "Next weekly" in article(site / "products/rmb/index.html")
    titles = Page(site / "index.html").values("title")
    assert "CKOF7, into CZKH7" in titles
    assert [title for title in titles if title.startswith(("CZK-", "HUF-"))] == []
    for name in ("products/czk/2027.html", "data/expiries/czk.csv", "calendars/czk.ics"):
        assert "czk-2027-01-fri3" in (site / name).read_text(encoding="utf-8").lower()


def test_an_estimated_ladder_says_so_in_one_sentence(site):
    text = article(site / "products/zar/strikes.html")
    assert text.count("estimate") == 1
    assert re.search(r"estimated from ECB .* is \d+ days old, so the exchange may list more", text)


@pytest.mark.parametrize(
    ("product", "day", "expected"),
    [
        ("CZK", AS_OF, "The price that decides exercise is inferred."),
        ("ZAR", AS_OF, "changed by 2022-01-01 at the latest; the exact date is not on file"),
        ("ZAR", "2021-06-01", "changed by 2022-01-01 at the latest"),
        ("RMB", AS_OF, "changed in about March 2017"),
    ],
)
def test_exercise_says_what_it_rests_on(product, day, expected):
    with pytest.warns(UserWarning, match=expected):
        assert expected in fx.exercise(product, "put", strike=0.09, price=0.09, as_of=day).notes


def test_an_amended_value_is_not_cited_to_the_chapter_alone():
    assert answer("show", "ROH7")[0]["amended"] == "expires_at exercise_style"
    assert answer("show", "ROH7", "--terms", "chapter")[0]["amended"] == ""
    assert answer("show", "2ZH7")[0]["amended"] == ""  # Its chapter has the new time.
    assert "European (as amended)" in ok("show", "ROH7", "--sources").stdout
    assert "259A01.H, as amended" in ok("show", "ROH7", "--sources").stdout


def test_a_day_that_an_inferred_rule_decides_is_inferred(tmp_path):
    closure = ("--overrides", overrides(tmp_path, ("2027-01-15", "closed", "Storm")))
    euro, kiwi = (answer("show", name, *closure)[0]["inferred"] for name in ("3EUF7", "3ZF7"))
    assert ("last_trade_date" in euro, "last_trade_date" in kiwi) == (True, False)
