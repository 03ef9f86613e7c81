import re

from playwright.sync_api import expect

PRODUCT_WORDS = {
    **{"koruna": "czk", "CNY": "rmb", "ZAR": "zar", "6N": "nzd", "HFO": "huf", "JPU": "jpy"},
    **{"259A01.H": "zar", "yen": "jpy", "kiwi": "nzd", "yuan": "rmb", "euro": "eur"},
    **{"EUR/USD": "eur", "EUR": "eur", "RMB": "rmb", "EURGBP": "eurgbp"},
}
READERS_WORDS = {
    "New York cut": "expiry-day.html",
    "delivery": "expiry-day.html",
    "when is the future delivered": "expiry-day.html",
    "fixing price": "expiry-day.html",
    "assignment": "expiry-day.html",
    "exercise early": "expiry-day.html",
    "expiry day": "expiry-day.html",
    "reminder": "subscribe.html",
    "Outlook": "subscribe.html",
    "spreadsheet": "data.html",
    "Excel": "data.html",
    "trust": "method.html",
    "USD/ZAR": "products/zar/strikes.html",
    "calculator": "expiry-day.html",
    "holidays": "holidays.html",
    "Juneteenth": "holidays.html",
    "Good Friday": "holidays.html",
}


def test_search_leads_a_readers_words_to_the_right_page(visit):
    page = visit("index.html", now=None, search=True)
    ready = expect(page.locator(".md-search-result__meta"))
    ready.to_have_text("Type to start searching", timeout=30_000)
    box = page.get_by_role("textbox", name="Search")
    first = page.locator(".md-search-result__link").first
    products = {words: f"products/{slug}/index.html" for words, slug in PRODUCT_WORDS.items()}
    for words, path in (products | READERS_WORDS).items():
        box.fill("")
        box.press("End")
        expect(first).to_have_count(0)
        box.fill(words)
        box.press("End")
        expect(first, words).to_have_attribute("href", re.compile(f"/{re.escape(path)}"))
    box.fill("MO1F7")
    page.get_by_role("link", name="as a contract or a day").click()
    expect(page.locator(".answer")).to_contain_text("4 Jan 2027")
