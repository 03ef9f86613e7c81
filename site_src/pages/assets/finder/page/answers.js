// Turns a question into what the page shows.
"use strict";

window.almanacFinder.answers = ({ data, text, questions, suggestions, cards, diary, statement }) => {
  const { element, link } = window.almanac;
  const MOST_CHOICES = 6;

  const problem = (words) => element("p", "problem", words);

  function choices({ question, choices: offered }) {
    const links = offered.map(({ label, query }) => link(label, cards.address(query)));
    return element("p", "chips choices", element("b", "", question), ...links);
  }

  function narrowedTo(products) {
    const change = link("Change", "#my-products");
    change.onclick = () => void (document.getElementById("my-products").open = true);
    return element("p", "narrowed", `Only the products that you chose: ${products.join(", ")}. `, change);
  }

  function monthPage(month) {
    return element(
      "p",
      "chips",
      link(`All of ${text.spellMonth(month)} on one page`, `months/${month}.html`),
    );
  }

  function help() {
    const asTheyAre = (queries) => queries.map((query) => ({ label: query, query }));
    return [
      element("p", "", "Type a symbol, a currency with a month or a strike, or a day."),
      choices({ question: "Such as:", choices: asTheyAre(suggestions.examples()) }),
      choices({ question: "We cover:", choices: asTheyAre(data.products.map(({ id }) => id)) }),
      element("p", "", "The ", link("Glossary", "glossary.html"), " explains the market's terms."),
    ];
  }

  // One line that is no question may still be a row of a statement.
  async function toUnknown(typed) {
    const asRow = await statement.toRow(typed);
    if (asRow) return asRow;
    const starting = suggestions
      .starting(typed, MOST_CHOICES)
      .map(({ query, about }) => ({ query, label: `${query}: ${about}` }));
    if (starting.length) return [choices({ question: "Which do you mean?", choices: starting })];
    const within = suggestions.within(typed);
    if (!within.length) return [problem(`Nothing matches ${text.quoted(typed)}.`), ...help()];
    return [
      problem(`Only part of ${text.quoted(typed)} was understood.`),
      choices({ question: "Do you mean:", choices: within }),
    ];
  }

  // The `nodes` to show, and any `query` that may go into the address.
  async function toQuestion(typed) {
    if (!typed.trim()) return { nodes: help() };
    const answer = questions.ask(typed, window.almanacChoice.products());
    if (!answer) return { nodes: await toUnknown(typed) };
    const { problems = [], found = [], period, query } = answer;
    const shown = [
      ...found.map((contract) => cards.card(contract, answer)),
      ...(period ? diary.show(answer) : []),
    ];
    const asked = answer.choices ? [choices(answer)] : [];
    const toMonth = data.monthPages.includes(answer.month) ? [monthPage(answer.month)] : [];
    const nodes = [
      ...problems.map(problem),
      ...(answer.only ? [narrowedTo(answer.only)] : []),
      ...(period ? toMonth : []),
      ...(answer.isAskedFirst ? [...asked, ...shown] : [...shown, ...asked]),
      ...(period ? [] : toMonth),
      ...(shown.length ? [element("p", "aside", link("Link to this answer", cards.address(query)))] : []),
    ];
    return { nodes, query };
  }

  return { toQuestion };
};
