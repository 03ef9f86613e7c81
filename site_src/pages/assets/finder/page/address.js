// Keeps the finder's answers in the address and the history. Only what was understood goes there:
// a server logs an address, and what was typed may hold an account or a quantity.
window.almanacFinder.address = (() => {
  "use strict";

  const { element } = window.almanac;
  const finder = new URL("../../../find.html", document.currentScript.src);
  const HANDED_OVER = "fxalmanac-question";

  const inAddress = () => new URLSearchParams(location.search).get("q") ?? "";

  // A browser may be set to refuse storage. The finder then opens empty.
  function withStorage(use) {
    try {
      return use(sessionStorage);
    } catch {
      return null;
    }
  }

  // The site's search knows pages, and only the finder knows contracts.
  function offerFinderInSearch() {
    const [box, meta] = [".md-search__input", ".md-search-result__meta"].map((s) =>
      document.querySelector(s),
    );
    if (!box || !meta) return;
    const offer = Object.assign(element("a", "to-finder"), { href: finder, hidden: true });
    offer.onclick = () => void withStorage((storage) => storage.setItem(HANDED_OVER, box.value));
    meta.before(offer);
    box.addEventListener("input", () => {
      offer.textContent = `Look up “${box.value}” as a contract or a day`;
      offer.hidden = !/\d/.test(box.value);
    });
  }

  // What the page was opened to answer, by a link or from the site's search.
  function opening() {
    const handedOver = withStorage((storage) => {
      const question = storage.getItem(HANDED_OVER);
      storage.removeItem(HANDED_OVER);
      return question;
    });
    return window.almanacQuery || handedOver;
  }

  // An answer with no query cannot be shown again, so the next takes its place in the history.
  function record(query = "", isNew = true) {
    const adds = isNew && query !== inAddress() && !history.state?.isPassing;
    const isPassing = !query && (adds || history.state?.isPassing);
    const address =
      location.pathname + (query && `?q=${encodeURIComponent(query)}`) + (isNew ? "" : location.hash);
    history[adds ? "pushState" : "replaceState"]({ isPassing }, "", address);
  }

  offerFinderInSearch();
  return { current: inAddress, opening, record };
})();
