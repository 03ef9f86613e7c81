"""One choice of products holds for the whole site."""

from playwright.sync_api import expect

from tests.support import MAJORS

PRODUCTS = "almanacChoice.products()"


def test_a_choice_that_the_release_stored_holds_on_every_page(visit, address):
    page = visit("glossary.html")
    assert page.evaluate(PRODUCTS) is None
    page.evaluate("localStorage.setItem('fxalmanac-products', 'ZAR EUR GONE')")
    page.goto(f"{address}/index.html")
    assert page.evaluate(PRODUCTS) == ["ZAR", "EUR"]
    expect(page.locator("#my-products summary")).to_contain_text("only ZAR, EUR")

    page.evaluate("window.heard = []; almanacChoice.onChange((ids) => heard.push(ids))")
    page.get_by_text("Choose yours").click()
    page.get_by_label("EUR", exact=True).uncheck()
    page.get_by_role("button", name="Majors").click()
    page.get_by_label("NZD", exact=True).check()
    page.get_by_role("button", name="All products").click()
    assert page.evaluate("heard") == [["ZAR"], MAJORS, ["NZD", *MAJORS], None]
    expect(page.locator("#my-products :checked")).to_have_count(0)

    # Back must not bring back the ticks of an earlier choice.
    page.goto(f"{address}/glossary.html")
    page.evaluate("localStorage.setItem('fxalmanac-products', 'JPY')")
    page.go_back()
    expect(page.locator("#my-products label:has(:checked)")).to_have_text(["JPY"])


def test_the_choice_lasts_for_the_page_where_storage_is_forbidden(visit):
    page = visit("index.html")
    page.evaluate("Storage.prototype.setItem = () => { throw new Error('forbidden'); }; 0")
    page.get_by_text("Choose yours").click()
    page.get_by_label("ZAR", exact=True).check()
    assert set(page.locator("#next-expiries a:visible").all_text_contents()) == {"ZAR"}
