// The reader's choice of products, which holds on every page. `templates/choice.j2` has its control.
// Whatever names its products in `data-products` is put out of sight unless one of them is chosen.
window.almanacChoice = (() => {
  "use strict";

  const { all } = window.almanac;
  // Ids with spaces between them. Readers' browsers hold this from earlier releases.
  const KEY = "fxalmanac-products";
  const control = document.getElementById("my-products");
  const boxes = control ? all("input", control) : [];
  const listeners = [];
  let stored = "";

  // A browser may forbid storage, and the choice then lasts only as long as the page.
  function withStorage(use) {
    try {
      use(localStorage);
    } catch {
      return;
    }
  }

  // The ids, or null where nothing is narrowed. Storage may name products that this site lacks, and
  // only the control knows which it has: a page without one must pass over the others itself.
  function products() {
    const ids = stored.split(" ").filter(Boolean);
    const chosen = control ? boxes.map((box) => box.value).filter((id) => ids.includes(id)) : ids;
    return chosen.length && chosen.length !== boxes.length ? chosen : null;
  }

  function draw() {
    const chosen = products();
    for (const part of all("[data-products]")) {
      const isChosen = !chosen || part.dataset.products.split(" ").some((id) => chosen.includes(id));
      part.classList.toggle("not-chosen", !isChosen);
    }
    if (!control) return;
    boxes.forEach((box) => (box.checked = stored.split(" ").includes(box.value)));
    control.classList.toggle("narrowed", Boolean(chosen));
    control.querySelector("summary b").textContent = chosen ? `only ${chosen.join(", ")}` : "all";
  }

  function change(ids) {
    const before = String(products());
    stored = ids;
    draw();
    if (String(products()) !== before) listeners.forEach((listener) => listener(products()));
  }

  function choose(ids) {
    withStorage((storage) => storage.setItem(KEY, ids));
    change(ids);
  }

  function recall() {
    let ids = stored;
    withStorage((storage) => (ids = storage.getItem(KEY) ?? ""));
    change(ids);
  }

  if (control) {
    const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);
    control.onchange = () => choose(ticked().join(" "));
    for (const set of all("button", control)) {
      // Every product is stored as no choice, so that one which the site gains later is shown too.
      set.onclick = () => choose(set.value.split(" ").length === boxes.length ? "" : set.value);
    }
    control.hidden = false;
  }
  recall();
  // The choice may have been changed on a later page, or in another tab.
  addEventListener("pageshow", recall);
  addEventListener("storage", recall);

  return { products, onChange: (listener) => void listeners.push(listener) };
})();
