// Turns a question into what the page shows.
"use strict";

window.almanacFinder.answers = ({ data, text, contracts, questions, cards, diary, statement }) => {
  const { element, link } = window.almanac;
  const MOST_CHOICES = 6;

  const problem = (words) => element("p", "problem", words);

  function choices({ question, choices: offered }) {
    const links = offered.map(({ label, query }) => link(label, cards.address(query)));
    return element("p", "chips choices", element("b", "", question), ...links);
  }

  // One line that is no question may still be a row of a statement.
  async function toUnknown(typed) {
    const asRow = await statement.toRow(typed);
    if (asRow) return asRow;
    const offered = questions
      .suggest(typed, MOST_CHOICES)
      .map(({ query, about }) => ({ query, label: `${query}: ${about}` }));
    if (offered.length) return [choices({ question: "Which do you mean?", choices: offered })];
    const { name } = contracts.all.find(({ time }) => time > Date.now()) ?? contracts.all.at(-1);
    const examples = `a symbol such as ${name}, a currency with a month, a day, or “next week”`;
    const covered = data.products.map(({ id }) => ({ label: id, query: id }));
    return [
      problem(`Nothing matches ${text.quoted(typed)}. Try ${examples}.`),
      choices({ question: "We cover:", choices: covered }),
      element("p", "", "The ", link("Glossary", "glossary.html"), " explains the market's terms."),
    ];
  }

  // Only a question that we understood has a `query` for the address: other text may be private.
  async function toQuestion(typed) {
    const answer = questions.ask(typed);
    if (!answer) return { nodes: await toUnknown(typed) };
    const { problems = [], found = [], period } = answer;
    const query = text.plain(typed);
    const nodes = [
      ...problems.map(problem),
      ...found.map((contract) => cards.card(contract, answer)),
      ...(period ? diary.show(answer) : []),
      ...(answer.choices ? [choices(answer)] : []),
    ];
    if (!found.length && !period) return { nodes, query };
    return {
      nodes: [...nodes, element("p", "aside", link("Link to this answer", cards.address(query)))],
      query,
    };
  }

  return { toQuestion };
};
