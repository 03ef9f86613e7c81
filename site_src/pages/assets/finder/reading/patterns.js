// The generator's own patterns and words, by the names that its Python gives them.
"use strict";

window.almanacFinder.patterns = ({ data }) => {
  const shared = data.statements;
  const source = (pattern) => (shared[pattern] ?? pattern).replaceAll("(?P<", "(?<");
  const words = Object.entries(shared.VOCABULARY.words).map(([sort, list]) => [sort, new Set(list)]);

  // Its message follows the name of the file.
  class Refusal extends Error {}

  return {
    shared,
    WORDS: Object.fromEntries(words),
    Refusal,
    anywhere: (pattern, flags) => new RegExp(source(pattern), flags),
    atStart: (pattern) => new RegExp(`^(?:${source(pattern)})`),
    whole: (pattern) => new RegExp(`^(?:${source(pattern)})$`),
  };
};
