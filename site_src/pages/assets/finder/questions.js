// Works out what is being asked: a name as `fxalmanac show` takes it, or else a question such as
// "what ends on Friday" or "USD/ZAR 17.50 call".
//
// An answer has some of: the contracts `found`, with the `strike` and `rights` to explain; a
// `period`, with the contracts that it `keeps`; a `question` and its `choices`; and `problems`.
"use strict";

window.almanacFinder.questions = ({ data, text, contracts, names, days, phrases }) => {
  const SIDE = "(?:CALL|PUT)S?|[CP]";
  const STRIKE = `(?:(?<before>${SIDE}) ?)?(?<strike>\\d{1,9}(?:\\.\\d{1,12})?|\\.\\d{1,12}) ?(?<after>${SIDE})?`;
  // At the end, or before a month.
  const WITH_STRIKE = [`(?<name>.+?) ${STRIKE}`, `(?<name>.+?) ${STRIKE} (?<month>[A-Z]+(?: \\d+)?)`].map(
    text.whole,
  );
  // Far enough to reach a contract of any sort.
  const COMING = ["NEXT", "100", "DAYS"];

  const choiceOf = (contract) => ({
    label: `${contract.name}, ${text.spell(contract.day)}`,
    query: contract.id,
  });

  // Someone who asks for a future that does not exist may have meant that month's option.
  function noSuchContract(name, missing) {
    const problems = [names.whyMissing(name, missing)];
    if (names.isOutOfReach(missing)) return { problems, isOutOfReach: true };
    const option = !missing.isOption && contracts.byId.get(`${missing.product}-${missing.month}`);
    return {
      problems: [...problems, ...(option ? [contracts.asMonthsOption(option)] : [])],
      question: missing.isOption ? "The nearest options:" : "The nearest futures:",
      choices: names.nearest(missing).map(choiceOf),
      found: option ? [option] : [],
    };
  }

  function aboutName(name) {
    const { reading, candidates } = names.lookUp(name, contracts.today()) ?? {};
    if (!reading) return null;
    const found = names.existing(candidates);
    if (!found.length) return noSuchContract(name, candidates[0]);
    const problems = [
      ...found.flatMap((contract) => names.disagreements(name, reading, contract)),
      ...candidates.filter(names.isOutOfReach).map((missing) => names.whyMissing(missing.id, missing)),
    ];
    return { found, problems, strike: reading.strike, rights: [reading.right] };
  }

  // For each product that a name stands for, a test of its contracts. An option's code is one series.
  function subjectsOf(name) {
    const series = names.optionsCoded(name).map(
      ([id, suffix]) =>
        (contract) =>
          contract.product === id && contract.id === [id, contract.month, suffix].filter(Boolean).join("-"),
    );
    // A short code of letters may be a share's ticker, as BP is.
    if (/^[A-Z]{1,2}$/.test(name)) return [];
    const products = names.productsNamed(name).map((id) => (contract) => contract.product === id);
    return products.length ? products : series;
  }

  // A product may stand on either side of the days.
  function aboutPeriod({ words, sortWords, keeps }) {
    for (let count = 0; count < words.length; count++) {
      const rest = words.length - count;
      const nameFirst = { name: words.slice(0, count), when: words.slice(count) };
      const nameLast = { name: words.slice(rest), when: words.slice(0, rest) };
      for (const { name, when } of [nameFirst, nameLast]) {
        const [subjects, periods] = [subjectsOf(name.join(" ")), days.periods(when.join(" "))];
        if (!periods.length || (count && !subjects.length)) continue;
        const isWanted = (contract) => keeps(contract) && (!count || subjects.some((isOf) => isOf(contract)));
        return ofPeriods(periods, isWanted, [...name, ...sortWords]);
      }
    }
    return null;
  }

  function ofPeriods(periods, keeps, subject) {
    if (periods.length > 1) {
      const choices = periods.map(({ label, query }) => ({ label, query: [...subject, query].join(" ") }));
      return { question: "Which do you mean?", choices };
    }
    const [period] = periods;
    if (!days.isCovered(period)) return { problems: [`That is ${period.label}. ${contracts.reach}`] };
    return { period, keeps, subject: subject.join(" ") };
  }

  // As in "euro futures": the next of that sort.
  function aboutProduct(name, keeps) {
    const isComing = (contract) =>
      contract.time > Date.now() && keeps(contract) && !contracts.isSerial(contract);
    const coming = contracts.all.filter(isComing);
    const found = subjectsOf(name).flatMap((isOf) => coming.find(isOf) ?? []);
    return found.length ? { found: [...new Set(found)] } : null;
  }

  function aboutSort(name, keeps) {
    const answer = aboutName(name);
    const found = answer?.found?.filter(keeps) ?? [];
    return found.length ? { ...answer, found } : null;
  }

  // With no side, both are explained.
  function aboutStrike(words, keeps) {
    const isWanted = (contract) => contract.isOption && keeps(contract);
    for (const pattern of WITH_STRIKE) {
      const { name, month = "", before, strike, after } = pattern.exec(words)?.groups ?? {};
      const answer = name && aboutSort(`${name} ${month}`.trim(), isWanted);
      const isMeant = (right) => [undefined, right[0].toUpperCase()].includes((before ?? after)?.[0]);
      if (answer) return { ...answer, strike, rights: ["call", "put"].filter(isMeant) };
    }
    return null;
  }

  function aboutLeftOut(words) {
    const why = [words.join(" "), ...words].map(names.whyLeftOut).find(Boolean);
    return why ? { problems: [why] } : null;
  }

  function inOtherWords(typed) {
    const phrase = phrases.boiledDown(typed);
    const { words, sortWords, keeps } = phrase;
    const name = words.filter((word) => word !== "NEXT" && word !== "FRONT").join(" ");
    if (!name) return words.length || sortWords.length ? aboutPeriod({ ...phrase, words: COMING }) : null;
    return (
      aboutLeftOut(words) ??
      aboutSort(name, keeps) ??
      aboutProduct(name, keeps) ??
      aboutPeriod(phrase) ??
      aboutStrike(name, keeps) ??
      aboutName(name)
    );
  }

  // Null if we can make nothing of it. "EUR Jan 15" is no month of this site's, and so is a day.
  function ask(typed) {
    const name = text.plain(typed);
    if (name.length > data.names.longest) return null;
    const answer = aboutName(name);
    if (answer && !answer.isOutOfReach) return answer;
    const why = names.whyLeftOut(name);
    if (why) return { problems: [why] };
    const other = inOtherWords(name);
    return answer && !other?.period && !other?.choices ? answer : other;
  }

  function suggest(typed, most) {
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

  return { ask, suggest };
};
