import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.support import AS_OF, serving

QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
# Each new window would otherwise start processes for parts of the browser that no test sees.
UNSEEN = [
    *(
        "SpareRendererForSitePerProcess",
        "InitialWebUI",
        "WebUIOmniboxPopup",
        "WebUIOmniboxAimPopup",
    ),
    *("MediaRouter", "OptimizationHints", "PaintHolding", "Translate", "RenderDocument"),
]
LEAN = ["--disable-gpu", "--disable-software-rasterizer", f"--disable-features={','.join(UNSEEN)}"]
THIS_MACHINE_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
ANOTHER_HOST = re.compile(r"https?://(?!127\.0\.0\.1:)")
# Loading the search engine and indexing the site take longer than all else in a test.
NO_SEARCH = "window.Worker = class extends EventTarget { postMessage() {} };"


@pytest.fixture(scope="session")
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "google-chrome"])), None)
    if program is None:
        pytest.skip("the browser tests need `chromium` or `google-chrome` on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=[*QUIET, *LEAN, THIS_MACHINE_ONLY]
        )


@pytest.fixture(scope="session")
def address(site):
    with serving(site) as address:
        yield address


@pytest.fixture
def visit(browser, address):
    """Opens a page. Any error in it, or request to another host, fails the test."""
    contexts, faults = [], []

    def note_another_host(request):
        if ANOTHER_HOST.match(request.url):
            faults.append(request.url)

    def open_page(path, now=f"{AS_OF}T12:00:00Z", width=1280, search=False, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        page = contexts[-1].new_page()
        page.on("request", note_another_host)
        if not search:
            page.add_init_script(NO_SEARCH)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        if now:
            page.clock.set_fixed_time(now)
        page.goto(path if ":" in path.partition("?")[0] else f"{address}/{path}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
