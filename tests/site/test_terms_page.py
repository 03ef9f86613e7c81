"""A Terms page leads with what holds today, and still has every clause of its chapter."""

import re

import pytest

from fxalmanac.product_files.loading import built_in_products
from tests.site.reading import article, content, table, unfolded
from tests.support import MAJORS, PRODUCTS

OLDER_CHAPTER = "00 01.A 01.B 01.C 01.D 01.E 01.F 01.G 01.H 01.I 01.J 02.1 02.2 03.A 03.B 04"


@pytest.fixture
def terms(site):
    return lambda product: site / f"products/{product.lower()}/index.html"


@pytest.mark.parametrize(
    ("product", "chapter", "rules", "example"),
    [
        ("nzd", "258A", "00 01.A 01.B 01.C 01.D 01.E 01.F 01.H 01.I 01.J 02.A 02.B", "$750.00"),
        ("zar", "259A", f"{OLDER_CHAPTER} 02.3", "$437.50"),
        ("czk", "266A", f"{OLDER_CHAPTER} 02.3", "$300.00"),
        ("huf", "267A", f"{OLDER_CHAPTER} 02.3", "$225.00"),
        ("rmb", "270A", OLDER_CHAPTER, "$650.00"),
    ],
)
def test_it_covers_every_clause(terms, product, chapter, rules, example):
    text = article(terms(product))
    assert [rule for rule in rules.split() if chapter + rule not in text] == []
    assert example in text


@pytest.mark.parametrize("product", PRODUCTS)
def test_it_has_every_provision_and_no_stray_markup(terms, product):
    text = article(terms(product))
    assert [each for each in built_in_products()[product].provisions if each.text not in text] == []
    assert "<pre" not in content(terms(product))
    assert not re.search(r"\(inferred\)|\(as amended\)|\*\*|\]\(|\|", text)


@pytest.mark.parametrize(
    ("product", "words"),
    [
        ("zar", "Halt with the future at its limit"),
        ("zar", "the pit's lead month"),
        ("zar", "notify the clearing house by 19:00"),
        ("zar", "The chapter has no clause on: price limits."),
        ("nzd", "258A01.G and 258A03 are reserved"),
        ("nzd", "Options that ended by 2019-06-07"),
        ("rmb", "Up to the June 2014 contract"),
    ],
)
def test_what_was_abolished_reserved_or_absent_is_folded_away(terms, product, words):
    assert words in article(terms(product))
    assert words not in unfolded(terms(product))


def test_what_holds_today_is_in_sight(terms):
    rand, kiwi = unfolded(terms("zar")), unfolded(terms("nzd"))
    assert "For example, on Fri 15 Jan 2027 someone is long" in rand  # In the chapter's window too.
    assert "on the February 2027 future with a risk factor of 0.5. That is 20,300" in rand
    assert "call is in the money when the deciding price is at or above its strike" in rand
    assert "draws at random among clearing members" in rand
    assert "0.00005 ($5.00), 0.00015 ($15.00)" in kiwi
    assert "neither exercise early nor instruct against" in kiwi


def test_a_term_has_one_mark_which_leads_to_its_source(terms):
    today = dict(table(terms("zar"), "Term", "Today"))
    assert today["Exercise style"] == "European amended"
    assert today["Strikes"] == "Every 0.001, 20 a side inferred"
    assert today["Contract size"] == "500,000 ZAR source"
    assert '<a class="cite" href="#source-of-exercise-style"' in content(terms("zar"))
    sources = {label: rest for label, *rest in table(terms("zar"), "Term", "How we know it")}
    how, rule = sources["Exercise style"]
    assert how == "European since about March 2017. The chapter has: American."
    assert rule.startswith("259A03.A, as amended")


def test_the_chapters_value_and_todays_stand_side_by_side(terms, site):
    changes = {label: rest[:3] for label, *rest in table(terms("czk"), "Term", "Before")}
    assert changes["Monthlies end at"] == [
        "14:00 Chicago (not the New York cut) 266A01.H, inferred",
        "09:00 Chicago (the 10:00 New York cut)",
        "From Sat 8 Jun 2019",
    ]
    assert "0.000025 ($12.50) 259A01.C 0.00001 ($5.00) From January 2022 at the latest" in article(
        terms("zar")
    )
    strikes = article(site / "products/zar/strikes.html")
    _, by_the_chapter = strikes.split("By the chapter, before it was amended")
    assert "ROH7: 0.0" in by_the_chapter


@pytest.mark.parametrize("product", MAJORS)
def test_a_major_shows_what_is_not_on_file(terms, product):
    text = article(terms(product))
    assert "We do not have CME's Chapter" in text
    assert "We have no rule on: aggregation, exemptions, price limits, assignment," in text
    assert "Emergencies" not in text
    assert "Spot-month limit No limit (table of 2020-12-09)" in text
    assert not re.search(r"\d{3}A\d\d", text)


def test_our_own_readings_are_not_cited_to_a_rule(terms):
    rand = article(terms("zar"))
    assert "We take it that both stay." in rand
    assert "so we take it that none is." in rand
    assert "We take that for 14:00 Chicago time" in rand
    assert "to the next day that it does. 258A01.I" in article(terms("nzd"))


@pytest.mark.parametrize("product", ["nzd", "eur", "czk", "zar"])
def test_a_level_that_stayed_or_was_unknown_is_no_amendment(terms, product):
    changed = [row[0] for row in table(terms(product), "Term", "Before")]
    assert "Accountability level" not in changed
    assert ("Spot-month limit" in changed) == (product == "zar")
