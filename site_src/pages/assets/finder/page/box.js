// The finder's box, its suggestions, and the form for a statement. The rest loads on first use.
(() => {
  "use strict";

  const form = document.getElementById("finder");
  if (!form) return;
  const { element } = window.almanac;
  const [box, list] = ["input", "ul"].map((tag) => form.querySelector(tag));
  const [answers, statement, failure] = ["answers", "statement", "finder-failure"].map((id) =>
    document.getElementById(id),
  );
  const { LOGIC, PAGE, address } = window.almanacFinder;
  const MOST_SUGGESTIONS = 8;
  let [loading, latest, shownQuery] = [null, 0, ""];

  const script = (name) =>
    new Promise((onload, onerror) => {
      const src = `assets/${name}.js`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });

  function load() {
    const paths = [...LOGIC.map((name) => `finder/${name}`), ...PAGE.map((name) => `finder/page/${name}`)];
    const assemble = () => window.almanacFinder.assemble([...LOGIC, ...PAGE]);
    loading ??= Promise.all(["finder-data", ...paths].map(script)).then(assemble);
    return loading;
  }

  // Whatever goes wrong is said, and no earlier answer is left to pass for this one.
  async function withParts(use) {
    try {
      await use(await load());
    } catch (error) {
      loading = null;
      answers.replaceChildren();
      failure.hidden = false;
      console.warn(error);
    }
  }

  function offer(suggestions) {
    const options = suggestions.map(({ query, about }, place) => {
      const option = element("li", "", element("b", "", query), ` ${about}`);
      Object.assign(option, { id: `suggestion-${place}` }).dataset.query = query;
      option.setAttribute("role", "option");
      return option;
    });
    list.replaceChildren(...options);
    list.hidden = !options.length;
    box.setAttribute("aria-expanded", String(!list.hidden));
    box.removeAttribute("aria-activedescendant");
  }

  // A slow answer must not replace that to a later question. Only a new one adds to the history.
  function show(answerWith, isNew = true) {
    const turn = ++latest;
    return withParts(async (parts) => {
      offer([]);
      const { nodes, query = "" } = await answerWith(parts);
      if (turn !== latest) return;
      failure.hidden = true;
      answers.replaceChildren(...nodes);
      shownQuery = query;
      address.record(query, isNew);
    });
  }

  function answer(typed) {
    box.value = typed;
    return show((parts) => parts.answers.toQuestion(typed));
  }

  function showAgenda(nodesWith) {
    box.value = "";
    answers.replaceChildren(element("p", "aside waiting", "Reading…"));
    form.scrollIntoView({ block: "nearest" });
    return show(async (parts) => ({ nodes: await nodesWith(parts.statement) }));
  }

  box.onfocus = () => withParts(() => {});
  box.onblur = () => offer([]);
  // The box would join the lines, and so lose which row each word is in.
  box.onpaste = (event) => {
    const pasted = event.clipboardData.getData("text/plain");
    if (!/[\r\n]/.test(pasted.trim())) return;
    event.preventDefault();
    showAgenda(({ toPasted }) => toPasted(pasted));
  };
  box.oninput = (event) => {
    if (!box.value) show(() => ({ nodes: [] }));
    else if (event.inputType === "insertFromPaste") answer(box.value);
    else withParts(({ suggestions }) => offer(suggestions.starting(box.value, MOST_SUGGESTIONS)));
  };
  box.onkeydown = (event) => {
    if (event.key === "Escape" && !list.hidden) {
      event.preventDefault();
      offer([]);
    }
    const [step, options] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], [...list.children]];
    if (!step || !options.length) return;
    event.preventDefault();
    const now = options.findIndex((option) => option.getAttribute("aria-selected") === "true");
    const chosen = options.at((now < 0 ? Math.min(step, 0) : now + step) % options.length);
    options.forEach((option) => option.setAttribute("aria-selected", String(option === chosen)));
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

  if (statement) {
    const [pasted, chooser] = ["textarea", "input"].map((tag) => statement.querySelector(tag));
    statement.onsubmit = (event) => {
      event.preventDefault();
      showAgenda(({ toPasted }) => toPasted(pasted.value));
    };
    chooser.onchange = () => {
      const chosen = [...chooser.files];
      // So that a file that has been saved again can be chosen again.
      chooser.value = "";
      if (chosen.length) showAgenda(({ toFiles }) => toFiles(chosen));
    };
    statement.hidden = false;
  }

  function answerAgain(query) {
    box.value = query;
    show((parts) => (query ? parts.answers.toQuestion(query) : { nodes: [] }), false);
  }

  // A link within the page changes the history too, and leaves the answer as it is.
  addEventListener("popstate", () => address.current() !== shownQuery && answerAgain(address.current()));
  window.almanacChoice.onChange(() => shownQuery && answerAgain(shownQuery));
  const opening = address.opening();
  if (opening) answerAgain(opening);
})();
