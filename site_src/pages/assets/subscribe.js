// Turns the table of calendars into three steps: products, what to follow, and an app.
(() => {
  "use strict";

  const form = document.getElementById("choices");
  if (!form) return;
  const { all, element, link } = window.almanac;
  const table = document.getElementById("feeds");
  const list = document.querySelector("#chosen > div");
  const [sets, products] = ["set", "product"].map((name) => all(`[name=${name}]`, form));
  // The first set has every product, and stands for no ticks too.
  const [everything] = sets;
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

  const ticked = () => products.filter((box) => box.checked);
  const tick = (ids) => products.forEach((box) => (box.checked = ids.includes(box.dataset.id)));
  const areTicked = (ids) => products.every((box) => box.checked === ids.includes(box.dataset.id));
  const members = (set) => set.dataset.members.split(" ");
  const siteChoice = () => window.almanacChoice.products() ?? [];

  function chooseSet(set) {
    set.checked = true;
    // With no ticks, one product is still one click away.
    tick(set === everything ? [] : members(set));
  }

  // Two sets may have the same products, so the one that the reader picked stays. A lone product has
  // its own calendar, even where a set has no other.
  function setOfTicks() {
    if (!ticked().length) return everything;
    const fitting = sets.filter((set) => areTicked(members(set)));
    const picked = fitting.find((set) => set.checked && set !== everything);
    return picked ?? (ticked().length > 1 ? fitting[0] : undefined);
  }

  function draw() {
    const [what, rings] = [form.elements.what.value, form.elements.rings.checked];
    const set = setOfTicks();
    sets.forEach((each) => (each.checked = each === set));
    const isHolidays = what === "holidays";
    const folder = rings ? "calendars/reminders" : "calendars";
    const files = isHolidays
      ? ["calendars/holidays.ics"]
      : (set ? [set] : ticked()).map(({ value }) => `${folder}/${value}${what}.ics`);
    list.replaceChildren(...files.map(feed));
    const applies = {
      "site-choice": ticked().length > 0 && areTicked(siteChoice()),
      "no-set": files.length > 1,
      silent: rings && isHolidays,
      rings: rings && !isHolidays,
    };
    all("[data-note]", form).forEach((note) => (note.hidden = !applies[note.dataset.note]));
  }

  // Any other link, such as the one to the reminders, leaves the choice as it is.
  function followLink() {
    const named = (controls) => controls.find(({ value }) => `#${value}` === location.hash);
    const [set, product] = [named(sets), named(products)];
    if (set) chooseSet(set);
    if (product) tick([product.dataset.id]);
    if (location.hash === "#holidays") form.elements.what.value = "holidays";
    // Marks this place in the history, since coming Back to it is not following its link again.
    history.replaceState("followed", "");
  }

  form.onchange = ({ target }) => {
    if (sets.includes(target)) chooseSet(target);
    draw();
  };
  addEventListener("hashchange", () => {
    if (!history.state) followLink();
    draw();
  });
  // A browser restores the controls after the scripts have run.
  addEventListener("pageshow", draw);

  if (site) document.getElementById("no-address")?.remove();
  const isLocal = site && ["localhost", "127.0.0.1", "[::1]"].includes(new URL(site).hostname);
  document.getElementById("local-address").hidden = !isLocal;
  // Links to a row of the table now land on its control.
  for (const control of [...sets, ...products, form.querySelector("[value=holidays]")]) {
    table.querySelector(`[id="${control.value}"]`).removeAttribute("id");
    control.parentElement.id = control.value;
  }
  [form.hidden, table.hidden] = [false, true];
  tick(siteChoice());
  followLink();
  draw();
})();
