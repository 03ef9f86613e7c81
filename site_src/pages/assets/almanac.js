// Small improvements to pages that are whole without them.
// This is a classic script, since modules do not load in a page opened from disk.
(() => {
  "use strict";

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];

  function showLocalTimes() {
    const format = new Intl.DateTimeFormat("en-GB", {
      weekday: "short",
      day: "numeric",
      month: "short",
      hour: "2-digit",
      minute: "2-digit",
      timeZoneName: "short",
    });
    for (const span of all("[data-local]")) {
      span.textContent = format.format(new Date(span.dataset.local));
    }
  }

  // A build may be days old, so the browser's clock decides what is still to come.
  function dropPastExpiries() {
    for (const list of all("[data-upcoming]")) {
      const id = list.closest("[id]").id;
      const limit = Number(list.dataset.upcoming);
      all("[data-ends]", list)
        .filter((item) => new Date(item.dataset.ends) <= Date.now())
        .forEach((item) => item.remove());
      const items = all("[data-ends]", list);
      items.forEach((item, place) => (item.hidden = place >= limit));
      document.querySelector(`[data-when-empty="${id}"]`).hidden = items.length > 0;
      for (const button of all(`[data-show-all="${id}"]`)) {
        button.hidden = items.length <= limit;
        button.onclick = () => {
          list.dataset.upcoming = items.length;
          dropPastExpiries();
        };
      }
    }
  }

  function warnIfStale() {
    const notice = document.getElementById("stale");
    const days = notice && (Date.now() - new Date(notice.dataset.asOf)) / 86_400_000;
    if (days >= 15) notice.hidden = false;
  }

  function enableKindFilter() {
    for (const select of all("[data-filter]")) {
      const table = document.getElementById(select.dataset.filter);
      const column = all("th", table).findIndex((cell) => cell.textContent === "Kind");
      const rows = all("tbody tr", table);
      const kind = (row) => row.cells[column].textContent;
      rows.forEach((row) => row.classList.toggle("is-monthly", kind(row) !== "weekly"));
      select.onchange = () => {
        rows.forEach((row) => (row.hidden = select.value !== "" && kind(row) !== select.value));
      };
      select.parentElement.hidden = false;
    }
  }

  // For a site that was built without its address: the page's own is the only true one.
  function fillInAddresses() {
    const notice = document.getElementById("no-address");
    if (!notice || !location.protocol.startsWith("http")) return;
    notice.hidden = true;
    const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
    document.getElementById("local-address").hidden = !isLocal;
    for (const feed of all("[data-feed]")) {
      const address = new URL(feed.dataset.feed, location.href).href;
      const webcal = address.replace(/^https?/, "webcal");
      const name = encodeURIComponent(feed.dataset.name);
      const outlook = `/calendar/0/addfromweb?url=${encodeURIComponent(address)}&name=${name}`;
      const links = {
        apple: webcal,
        google: `https://calendar.google.com/calendar/r?cid=${encodeURIComponent(webcal)}`,
        outlook: `https://outlook.live.com${outlook}`,
        office: `https://outlook.office.com${outlook}`,
      };
      for (const link of all("[data-app]", feed)) {
        Object.assign(link, { href: links[link.dataset.app], hidden: false });
      }
      Object.assign(feed.querySelector("code"), { textContent: address, hidden: false });
    }
  }

  function enableCopying() {
    for (const feed of all("[data-feed]")) {
      const [button, code] = [feed.querySelector("button"), feed.querySelector("code")];
      button.hidden = code.hidden || !navigator.clipboard;
      button.onclick = () =>
        navigator.clipboard.writeText(code.textContent).then(
          () => (button.textContent = "Copied"),
          () => getSelection().selectAllChildren(code),
        );
    }
  }

  // Material leaves its search dialog unnamed, and its scrolling tables out of a keyboard's reach.
  function mendAccessibility() {
    document.querySelector(".md-search")?.setAttribute("aria-label", "Search");
    all(".md-typeset__scrollwrap").forEach((wrapper) => (wrapper.tabIndex = 0));
  }

  showLocalTimes();
  warnIfStale();
  dropPastExpiries();
  setInterval(dropPastExpiries, 30_000);
  enableKindFilter();
  fillInAddresses();
  enableCopying();
  // Material wraps the tables once the page has loaded, and says so through document$.
  window.document$?.subscribe(() => setTimeout(mendAccessibility));
})();
