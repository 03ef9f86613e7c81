// What to offer for words that are not yet a question, or that are only partly understood.
"use strict";

window.almanacFinder.suggestions = ({ data, text, contracts, days, phrases, subjects }) => {
  // As in "New Zealand dollar" or "15 March 2027".
  const LONGEST_RUN = 3;

  // Products and coming contracts whose names start so.
  function starting(typed, most) {
    const start = text.normalized(typed).replace(/^[./]+/, "");
    if (!start) return [];
    const everyday = Object.entries(data.names.products.month).filter(([name]) => name.startsWith(start));
    const isNamed = ({ id, name }) =>
      id.startsWith(start) ||
      (start.length > 2 &&
        (text.normalized(name).includes(start) || everyday.some(([, ids]) => ids.includes(id))));
    const products = data.products.filter(isNamed).map(({ id, name }) => ({ query: id, about: name }));
    const coming = contracts.all
      .filter(({ time, name, id }) => time > Date.now() && (name.startsWith(start) || id.startsWith(start)))
      .slice(0, most)
      .map(({ id, name, product, kind, day }) => ({
        query: name.startsWith(start) ? name : id,
        about: `${product} ${kind}, ${text.spell(day)}`,
      }));
    return [...products, ...coming].slice(0, most);
  }

  // The longest first.
  function* runsOf(words) {
    for (let count = LONGEST_RUN; count > 0; count--) {
      for (let at = 0; at + count <= words.length; at++) yield words.slice(at, at + count).join(" ");
    }
  }

  // Choices for any product and any day or month among the words. A bare number is neither.
  function within(typed) {
    const runs = [...runsOf(phrases.boiledDown(typed.slice(0, data.names.longest)).words)];
    const name = runs.find(subjects.isProduct);
    const period = runs
      .filter((run) => !/^\d+$/.test(run))
      .flatMap((run) => days.periods(run))
      .find(days.isCovered);
    const about = (words) => subjects.about(phrases.boiledDown(words))?.found ?? [];
    const found = name ? about(period ? `${name} ${period.first.slice(0, 7)}` : name) : [];
    const ofPeriod = period && {
      label: name ? `${period.label}, only ${name}` : period.label,
      query: name ? `${name} ${days.inFull(period)}` : period.query,
    };
    return [...found.map(subjects.choiceOf), ...(ofPeriod ? [ofPeriod] : [])];
  }

  // One of each sort of question, for a reader who does not know what to type.
  function examples() {
    const firm = contracts.all.filter(
      ({ isOption, kind, course }) => isOption && kind !== "weekly" && !course.marks.includes("provisional"),
    );
    const { name, product, month } = firm.find(({ time }) => time > Date.now()) ?? contracts.all.at(-1);
    return ["today", "next week", `${product} ${text.spellMonth(month)}`, name];
  }

  return { starting, within, examples };
};
