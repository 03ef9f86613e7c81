// Turns the table of calendars into three steps: products, what to follow, and an app.
(() => {
  "use strict";

  const form = document.getElementById("choices");
  if (!form) return;
  const { all, element, link } = window.almanac;
  const table = document.getElementById("feeds");
  const [every, ...products] = all("[name=product]", form);
  // A site that was built without its address has only the page's own, and from disk has none.
  const site = form.dataset.site || (location.protocol.startsWith("http") ? location.href : null);


  function apps(address, name) {
    const webcal = address.replace(/^https?/, "webcal");
    const outlook = `/calendar/0/addfromweb?url=${encodeURIComponent(address)}&name=${encodeURIComponent(name)}`;
    const copy = element("button", "", "Copy address");
    const code = element("code", "", address);
    Object.assign(copy, { type: "button", hidden: !navigator.clipboard }).onclick = () =>
      navigator.clipboard.writeText(address).then(
        () => (copy.textContent = "Copied"),
        () => getSelection().selectAllChildren(code),
      );
    return [
      link("Apple", webcal),
      link("Google", `https://calendar.google.com/calendar/r?cid=${encodeURIComponent(webcal)}`),
      link("Outlook", `https://outlook.live.com${outlook}`),
      link("Outlook for work", `https://outlook.office.com${outlook}`),
      copy,
      code,
    ];
  }

  function feed(file) {
    const { name, about } = table.querySelector(`[data-feed="${file}"]`).dataset;
    const ways = site ? apps(new URL(file, site).href, name) : [];
    const code = ways.splice(-1);
    return element(
      "div",
      "feed",
      element("p", "", element("b", "", name), " ", element("span", "aside", about)),
      element("p", "chips", ...ways, Object.assign(link("Download", file), { download: "" })),
      ...code,
    );
  }

  function show() {
    const what = form.elements.what.value;
    const chosen = [every, ...products].filter((box) => box.checked).map((box) => box.value);
    let shown;
    if (what === "holidays") shown = [feed("calendars/holidays.ics")];
    else if (what === "-futures" && every.checked) {
      shown = [element("p", "", "Futures have one calendar for each product. Choose yours above.")];
    } else shown = chosen.map((slug) => feed(`calendars/${slug}${what}.ics`));
    document.getElementById("chosen").replaceChildren(...shown);
  }

  function followLink() {
    const slug = location.hash.slice(1);
    if (slug === "holidays") form.elements.what.value = slug;
    products.forEach((box) => (box.checked = box.value === slug));
    every.checked = !products.some((box) => box.checked);
    show();
  }

  form.onchange = ({ target }) => {
    if (target === every) products.forEach((box) => (box.checked = false));
    every.checked = !products.some((box) => box.checked);
    show();
  };
  // Links to a product now land on its box.
  for (const box of [every, ...products]) {
    table.querySelector(`[id="${box.value}"]`).removeAttribute("id");
    box.parentElement.id = box.value;
  }
  if (site) document.getElementById("no-address")?.remove();
  const isLocal = site && ["localhost", "127.0.0.1", "[::1]"].includes(new URL(site).hostname);
  document.getElementById("local-address").hidden = !isLocal;
  [form.hidden, table.hidden] = [false, true];
  addEventListener("hashchange", followLink);
  followLink();
})();
