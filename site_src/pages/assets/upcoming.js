// Lists of what is coming. A build may be days old, so the reader's clock decides what that is.
(() => {
  "use strict";

  const { all, element } = window.almanac;
  const choice = window.almanacChoice;
  const ends = (item) => new Date(item.dataset.ends);
  const isChosen = (part) => !part.classList.contains("not-chosen");
  const dayName = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short" });

  // The start of a day on the reader's clock. Not every day has 24 hours.
  function midnight(daysAhead) {
    const now = new Date();
    return new Date(now.getFullYear(), now.getMonth(), now.getDate() + daysAhead);
  }

  // Shows each of the products only at its first expiry, and leads with the largest expiry.
  // Says whether all were found.
  function showEachOnce(items, products) {
    const missing = new Set(products);
    const links = (item) => all("a[data-products]:not([hidden])", item);
    for (const item of items) {
      for (const part of all("[data-products]", item)) {
        part.hidden = !part.dataset.products.split(" ").some((product) => missing.has(product));
      }
      links(item).forEach((link) => missing.delete(link.dataset.products));
      item.hidden = !links(item).length;
    }
    const most = Math.max(...items.map((item) => links(item).length));
    const lead = items.find((item) => links(item).length === most);
    items.forEach((item) => item.classList.toggle("lead", item === lead));
    return !missing.size;
  }

  function heading(title, ...words) {
    const cell = Object.assign(element("th", "", element("b", "", title), ...words), { colSpan: 2 });
    return element("tr", "day-heading", cell);
  }

  // A day is said to be empty only if a later row shows that the list reaches past it.
  function headTodayAndTomorrow(table, rows) {
    all(".day-heading", table).forEach((old) => old.remove());
    const firstFrom = (daysAhead) => rows.find((row) => ends(row) >= midnight(daysAhead));
    const days = [
      ["Today", "no more expiries"],
      ["Tomorrow", "no expiries"],
    ];
    days.forEach(([title, none], daysAhead) => {
      const [first, day] = [firstFrom(daysAhead), ` on your clock, ${dayName.format(midnight(daysAhead))}`];
      first?.before(heading(title, day, first === firstFrom(daysAhead + 1) ? `: ${none}` : ""));
    });
    const later = firstFrom(2);
    if (later && !later.hidden) later.before(heading("Later"));
  }

  function showFirst(list, items) {
    const byDay = "byDay" in list.dataset;
    const near = byDay ? items.filter((item) => ends(item) < midnight(2)) : [];
    const limit = Math.max(Number(list.dataset.upcoming), near.length);
    items.forEach((item, place) => (item.hidden = place >= limit));
    if (byDay) headTodayAndTomorrow(list, items);
    for (const button of all(`[data-show-all="${list.closest("[id]").id}"]`)) {
      button.hidden = items.length <= limit;
      button.onclick = () => {
        list.dataset.upcoming = Infinity;
        refresh();
      };
    }
    return items.length > 0;
  }

  function refresh() {
    for (const list of all("[data-upcoming]")) {
      all("[data-ends]", list)
        .filter((item) => ends(item) <= Date.now())
        .forEach((item) => item.remove());
      const items = all("[data-ends]", list);
      const isAnswered = list.dataset.once
        ? showEachOnce(items, choice.products() ?? list.dataset.once.split(" "))
        : showFirst(list, items.filter(isChosen));
      all(`[data-when-empty="${list.closest("[id]").id}"]`).forEach((way) => (way.hidden = isAnswered));
    }
  }

  choice.onChange(refresh);
  refresh();
  setInterval(refresh, 30_000);
})();
