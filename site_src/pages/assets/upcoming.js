// Lists of what is coming. A build may be days old, so the reader's clock decides what that is.
(() => {
  "use strict";

  const { all } = window.almanac;
  const choice = window.almanacChoice;

  // A list that is `once` shows each product only at its first expiry, and leads with the largest.
  function narrow(list, items) {
    const chosen = choice.products();
    const seen = new Set();
    const shown = (item) => all("[data-products]:not([hidden])", item);
    for (const item of items) {
      const parts = all("[data-products]", item);
      for (const part of parts) {
        const products = part.dataset.products.split(" ").filter((product) => !seen.has(product));
        part.hidden = !products.some((product) => !chosen || chosen.includes(product));
      }
      if ("once" in list.dataset) shown(item).forEach((part) => seen.add(part.dataset.products));
      item.hidden = parts.length > 0 && !shown(item).length;
    }
    const left = items.filter((item) => !item.hidden);
    if ("once" in list.dataset) {
      const most = Math.max(...left.map((item) => all("a:not([hidden])", item).length));
      const lead = left.find((item) => all("a:not([hidden])", item).length === most);
      items.forEach((item) => item.classList.toggle("lead", item === lead));
    }
    return left;
  }

  function refresh() {
    for (const list of all("[data-upcoming]")) {
      const id = list.closest("[id]").id;
      const limit = Number(list.dataset.upcoming);
      all("[data-ends]", list)
        .filter((item) => new Date(item.dataset.ends) <= Date.now())
        .forEach((item) => item.remove());
      const items = narrow(list, all("[data-ends]", list));
      items.forEach((item, place) => (item.hidden = place >= limit));
      document.querySelector(`[data-when-empty="${id}"]`).hidden = items.length > 0;
      for (const button of all(`[data-show-all="${id}"]`)) {
        button.hidden = items.length <= limit;
        button.onclick = () => {
          list.dataset.upcoming = Infinity;
          refresh();
        };
      }
    }
  }

  choice.onChange(refresh);
  refresh();
  setInterval(refresh, 30_000);
})();
