// The finder's box, suggestions and answers. Its data is loaded when the box is first used.
(() => {
  "use strict";

  const form = document.getElementById("finder");
  if (!form) return;
  const { element, link, localTime } = window.almanac;
  const [box, list] = [form.elements.q, document.getElementById("suggestions")];
  const answers = document.getElementById("answers");
  let loading;

  const script = (src) =>
    new Promise((onload, onerror) =>
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })),
    );

  function index() {
    loading ??= Promise.all([script("assets/finder-data.js"), script("assets/finder-names.js")]).then(
      () => window.almanacIndex(window.almanacFinderData),
      () => {
        loading = null;
        answers.replaceChildren(element("p", "problem", "The finder's data did not load. Try again."));
      },
    );
    return loading;
  }

  function timeLeft(time) {
    const minutes = Math.floor((time - Date.now()) / 60_000);
    if (minutes < 0) return "It has ended";
    const counts = { day: minutes / 1440, hour: (minutes / 60) % 24, minute: minutes % 60 };
    const parts = Object.entries(counts)
      .slice(minutes >= 1440 ? 0 : 1, minutes >= 1440 ? 2 : 3)
      .map(([unit, count]) => `${Math.floor(count)} ${unit}${Math.floor(count) === 1 ? "" : "s"}`);
    return parts.join(", ");
  }

  const address = (query) => `find.html?q=${encodeURIComponent(query)}`;
  const badges = ({ marks }) =>
    marks.split(" ").flatMap((mark) => (mark ? [" ", element("span", `badge ${mark}`, mark)] : []));

  function card(contract, { names, years }) {
    const { product, id, symbol, kind, marks } = contract;
    const slug = product.toLowerCase();
    const facts = [
      ["Ends", element("b", "", contract.ends)],
      ["Your time", localTime(contract.time)],
      ["Time left", timeLeft(contract.time)],
      ["Exercises into", contract.underlying],
      [marks.includes("provisional") ? "In doubt" : "Why", contract.notes],
      ["Confirmed by", contract.listedIn],
      ["Caution", contract.cautions],
    ].filter(([, value]) => value);
    const year = [...years, contract.day.slice(0, 4)].sort()[1];
    const ladder = contract.hasLadder ? `#${id.toLowerCase()}` : "";
    const what = `${names[product]} ${kind}${contract.underlying ? " option" : ""}, ${contract.month}`;
    const node = element(
      "article",
      "answer",
      element("p", "", element("b", "symbol", symbol ?? id), ` ${what}`, ...badges(contract)),
      element("dl", "", ...facts.flatMap(([label, value]) => [element("dt", "", label), element("dd", "", value)])),
      element(
        "p",
        "chips",
        ...(contract.underlying ? [link("Strikes", `products/${slug}/strikes.html${ladder}`)] : []),
        link(`${year} calendar`, `products/${slug}/${year}.html`),
        link("Subscribe", `subscribe.html#${slug}`),
        link("Terms", `products/${slug}/index.html`),
        link(id, address(id)),
      ),
    );
    node.dataset.id = id;
    return node;
  }

  function dayList(found) {
    const groups = new Map();
    for (const contract of found) groups.set(contract.time, [...(groups.get(contract.time) ?? []), contract]);
    return [...groups].map(([time, contracts]) => {
      const plainest = contracts.map((contract) => contract.ends).sort((a, b) => a.length - b.length)[0];
      const items = contracts.map((contract) => {
        const into = contract.underlying ? ` into ${contract.underlying}` : "";
        const name = link(contract.symbol ?? contract.id, address(contract.id));
        const own = element("span", "aside", contract.ends === plainest ? "" : ` Ends ${contract.ends}.`);
        const what = ` ${contract.product} ${contract.kind}${into}`;
        const item = element("li", "", name, what, ...badges(contract), own);
        item.dataset.id = contract.id;
        return item;
      });
      const when = element("p", "", element("b", "", plainest), ` · your time ${localTime(time)}`);
      return element("article", "answer", when, element("ul", "", ...items));
    });
  }

  function offer(suggestions) {
    const options = suggestions.map(({ query, about }, place) => {
      const option = element("li", "", element("b", "", query), ` ${about}`);
      Object.assign(option, { id: `suggestion-${place}`, role: "option" }).dataset.query = query;
      return option;
    });
    list.replaceChildren(...options);
    list.hidden = !options.length;
    box.setAttribute("aria-expanded", String(!list.hidden));
    box.removeAttribute("aria-activedescendant");
  }

  async function answer(query) {
    box.value = query;
    const known = await index();
    offer([]);
    if (!known) return;
    if (!query.trim()) return answers.replaceChildren();
    const { day, found, message } = known.find(query);
    answers.replaceChildren(
      ...(message ? [element("p", "problem", message)] : []),
      ...(day ? dayList(found) : found.map((contract) => card(contract, known))),
      ...(found.length ? [element("p", "aside", link("Link to this answer", address(query)))] : []),
    );
    if (location.pathname.includes("/find")) history.replaceState(null, "", `?q=${encodeURIComponent(query)}`);
  }

  box.onfocus = index;
  box.onblur = () => offer([]);
  box.oninput = async (event) => {
    if (event.inputType === "insertFromPaste" || !box.value) return answer(box.value);
    offer((await index())?.suggest(box.value, 8) ?? []);
  };
  box.onkeydown = (event) => {
    if (event.key === "Escape" && !list.hidden) {
      event.preventDefault();
      offer([]);
    }
    const [step, options] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], [...list.children]];
    if (!step || !options.length) return;
    event.preventDefault();
    const now = options.findIndex((option) => option.ariaSelected === "true");
    const chosen = options.at((now < 0 ? Math.min(step, 0) : now + step) % options.length);
    options.forEach((option) => (option.ariaSelected = String(option === chosen)));
    box.setAttribute("aria-activedescendant", chosen.id);
  };
  // Before the box loses the focus, and with it the list.
  list.onmousedown = (event) => {
    event.preventDefault();
    const option = event.target.closest("li");
    if (option) answer(option.dataset.query);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    answer(list.querySelector('[aria-selected="true"]')?.dataset.query ?? box.value);
  };
  form.hidden = false;
  if (window.almanacQuery) answer(window.almanacQuery);
})();
