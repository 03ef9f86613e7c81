// The finder's box, its suggestions, and the form for a statement. The rest loads on first use.
(() => {
  "use strict";

  const form = document.getElementById("finder");
  if (!form) return;
  const { element } = window.almanac;
  const [box, list] = [form.elements.q, document.getElementById("suggestions")];
  const [answers, statement] = ["answers", "statement"].map((id) => document.getElementById(id));
  const { LOGIC, PAGE } = window.almanacFinder;
  const MOST_SUGGESTIONS = 8;
  let [loading, latest] = [null, 0];

  const script = (name) =>
    new Promise((onload, onerror) => {
      const src = `assets/${name}.js`;
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });

  function load() {
    const paths = [...LOGIC.map((name) => `finder/${name}`), ...PAGE.map((name) => `finder/page/${name}`)];
    const assemble = () => window.almanacFinder.assemble([...LOGIC, ...PAGE]);
    loading ??= Promise.all(["finder-data", ...paths].map(script)).then(assemble, () => {
      loading = null;
      answers.replaceChildren(element("p", "problem", "The finder's data did not load. Try again."));
    });
    return loading;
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

  // A slow answer must not replace that to a later question.
  async function show(answerWith) {
    const turn = ++latest;
    const parts = await load();
    offer([]);
    const answer = parts && (await answerWith(parts));
    if (!answer || turn !== latest) return;
    answers.replaceChildren(...answer.nodes);
    const query = answer.query ? `?q=${encodeURIComponent(answer.query)}` : "";
    if (statement) history.replaceState(null, "", location.pathname + query);
  }

  function answer(query) {
    box.value = query;
    return show((parts) => (query.trim() ? parts.answers.toQuestion(query) : { nodes: [] }));
  }

  function showAgenda(nodesWith) {
    box.value = "";
    answers.replaceChildren(element("p", "aside waiting", "Reading…"));
    form.scrollIntoView({ block: "nearest" });
    return show(async (parts) => ({ nodes: await nodesWith(parts.statement) }));
  }

  box.onfocus = load;
  box.onblur = () => offer([]);
  // The box would join the lines, and so lose which row each word is in.
  box.onpaste = (event) => {
    const pasted = event.clipboardData.getData("text/plain");
    if (!/[\r\n]/.test(pasted.trim())) return;
    event.preventDefault();
    showAgenda(({ toPasted }) => toPasted(pasted));
  };
  box.oninput = async (event) => {
    if (event.inputType === "insertFromPaste" || !box.value) return answer(box.value);
    offer((await load())?.questions.suggest(box.value, MOST_SUGGESTIONS) ?? []);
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
  if (window.almanacQuery) answer(window.almanacQuery);
})();
