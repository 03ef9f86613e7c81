"""The calculators in a page. `test_readings.py` has their logic."""

import pytest
from playwright.sync_api import expect


def calculate(page, name, **values):
    """Fills in a form and reads its answer, in one round trip."""
    script = """([calculator, values]) => {
        const form = document.querySelector(`[data-calculator=${calculator}]`);
        for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
        form.dispatchEvent(new Event("input"));
        return form.querySelector("output").innerText;
    }"""
    return page.evaluate(script, [name, values])


@pytest.fixture
def page(visit):
    """The theme's own script is slow to start, and no calculator uses it."""
    page = visit("about:blank", now=None)
    page.route("**/bundle.*.js", lambda route: route.fulfill(content_type="text/javascript"))
    return page


def test_the_rand_is_taken_either_way_up_and_the_answer_shows_the_reading(page, address):
    page.goto(f"{address}/products/zar/strikes.html")
    shown = calculate(page, "ladder", price="17,50")
    assert "Futures price read as USD/ZAR 17.50, which is CME's 0.057143." in shown
    expect(page.locator("output mark")).to_have_text("0.057 (17.544)")

    shown = calculate(page, "expiry", right="call", strike="17.50", price="18")
    assert shown.startswith("Exercised. At the strike, the buyer goes short one future")
    assert "It is worth $722.00 to the buyer." in shown
    assert "the nearest option, CME's 0.057 put, which is a USD/ZAR call at 17.544." in shown
    assert "Read as the USD/ZAR call at 17.50. Fixing price read as USD/ZAR 18, which" in shown
    assert calculate(page, "expiry", strike="0.057").startswith("Lapses.")

    shown = calculate(page, "otc", strike="17.50", right="call")
    assert "CME's 0.057 put, which is a USD/ZAR call at 17.544" in shown
    assert shown.endswith("Read as the USD/ZAR call at 17.50.")

    assert calculate(page, "expiry", price=" ") == "Type a number under “Fixing price”."
    assert calculate(page, "expiry", strike="<b>", price="18").startswith("Strike: “<b>” is not")
    assert "75 points, that is 0.00075, worth $375.00" in calculate(page, "premium", premium="75")
    shown = calculate(page, "premium", premium="1,250")
    assert shown.startswith("1,250 may be 1250 or 1.250.")
    assert "If you mean 1250 points, that is 0.0125, worth $6,250.00." in shown
    assert "If you mean 1.250 points, that is 0.0000125, worth $6.25." in shown


def test_where_either_way_up_is_plausible_the_reader_says_which(page, address):
    page.goto(f"{address}/products/nzd/strikes.html")
    shown = calculate(page, "expiry", right="call", strike="1.75", price="1.80")
    assert shown.endswith("If you mean USD/NZD, choose it under “Quoted as”.")
    assert "CME's 0.5700 put" in calculate(page, "expiry", pair="USD/NZD")


def test_a_premium_is_valued_and_one_above_the_future_gets_a_caution(page, address):
    page.goto(f"{address}/products/nzd/strikes.html")
    shown = calculate(page, "premium", premium="0.0075")
    assert shown == "$750.00 for one option at 0.0075. This price may trade."
    assert "may not trade: the tick is 0.0001" in calculate(page, "premium", premium="0.00755")
    shown = calculate(page, "premium", premium="0.75")
    assert shown.startswith("Premium: 0.75 is more than the future itself, which is near 0.5")
    assert "may trade" not in shown


@pytest.mark.parametrize("from_disk", [False, True])
def test_after_back_the_answers_are_those_of_the_controls(page, address, site, from_disk):
    # Playwright starts Chromium with its back-forward cache off, so Back loads the page again.
    root = site.as_uri() if from_disk else address
    page.goto(f"{root}/products/zar/strikes.html")
    opening = page.locator("output").all_inner_texts()
    page.locator("[data-calculator=otc] [name=right]").select_option("put")
    page.get_by_label("Futures price").fill("19")
    page.get_by_label("Premium").fill("0.002")
    page.locator("[data-calculator=expiry] [name=right]").select_option("put")
    chosen = page.locator("output").all_inner_texts()
    assert not set(chosen) & set(opening)

    page.evaluate("window.isFirstLoad = true")
    page.goto(f"{root}/404.html")
    page.go_back()
    assert page.evaluate("window.isFirstLoad") is None
    expect(page.locator("output")).to_have_text(chosen, use_inner_text=True)


def test_a_phone_opens_on_the_strikes_of_the_monthly_that_is_next_on_its_clock(visit):
    # The January option ends at this instant.
    page = visit("products/zar/strikes.html", now="2027-01-08T15:00:00Z", width=390)
    lead = page.locator("#near-the-money > :visible")
    expect(lead).to_contain_text("Next monthly: ROG7")
    expect(lead).to_be_in_viewport(ratio=1)
    expect(lead.locator("li")).to_have_count(9)
    expect(lead.locator("li").nth(4).locator("mark")).to_have_text("0.057 (17.544)")
    lead.get_by_role("link", name="The whole ladder").click()
    expect(page.locator("#zar-2027-02 .strikes")).to_be_visible()
    page.get_by_role("link", name="Premium").click()
    expect(page.get_by_label("Premium")).to_be_in_viewport()


def test_the_picture_opens_a_ladder_and_the_calculators_have_answers_at_once(visit):
    page = visit("products/eur/strikes.html")
    front = page.get_by_role("link", name="EUUF7")
    expect(front.locator("[class^=tier]")).to_have_count(3)
    front.click()
    expect(page.locator("#eur-2027-01 .strikes")).to_be_visible()
    expect(page.locator("output")).to_contain_text(
        ["strikes, around", "for one option", "Exercised"]
    )
