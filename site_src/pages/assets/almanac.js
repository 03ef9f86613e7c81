// What every page has, and the helpers of the other scripts. Pages are whole without them.
// These are classic scripts, since modules do not load in a page opened from disk.
window.almanac = (() => {
  "use strict";

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];

  // Children that are strings stay text.
  function element(tag, className, ...children) {
    const node = Object.assign(document.createElement(tag), { className });
    node.append(...children);
    return node;
  }

  const link = (text, href) => Object.assign(element("a", "", text), { href });

  const local = new Intl.DateTimeFormat("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
    timeZoneName: "short",
  });
  const localTime = (time) => local.format(new Date(time));

  // Sweden writes dates as ISO 8601 does.
  const chicago = new Intl.DateTimeFormat("sv-SE", { timeZone: "America/Chicago" });
  const chicagoDay = (time) => chicago.format(new Date(time));

  function warnIfStale() {
    const notice = document.getElementById("stale");
    const days = notice && (Date.now() - new Date(notice.dataset.asOf)) / 86_400_000;
    if (days >= 15) notice.hidden = false;
  }

  // Material leaves its search dialog unnamed, and its scrolling tables out of a keyboard's reach.
  function mendAccessibility() {
    document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
    all(".md-typeset__scrollwrap").forEach((wrapper) => (wrapper.tabIndex = 0));
  }

  all("[data-local]").forEach((span) => (span.textContent = localTime(span.dataset.local)));
  warnIfStale();
  // Material wraps the tables once the page has loaded, and says so through document$.
  window.document$?.subscribe(() => setTimeout(mendAccessibility));

  return { all, element, link, localTime, chicagoDay };
})();
