// Works out which contracts or days some words are about. `questions.js` describes an answer.
"use strict";

window.almanacFinder.subjects = ({ text, contracts, names, days }) => {
  const joined = (...words) => words.flat().filter(Boolean).join(" ");
  const foundBy = (name) => names.existing(names.lookUp(name, contracts.today())?.candidates ?? []);

  // A symbol reads best, but only an id is sure to name nothing else.
  function queryFor(found) {
    const { symbol } = found[0];
    const named = symbol ? foundBy(symbol) : [];
    if (named.length === found.length && named.every((contract) => found.includes(contract))) return symbol;
    return found.map(({ id }) => id).join(" and ");
  }

  const choiceOf = (contract) => ({
    label: `${contract.name}, ${text.spell(contract.day)}`,
    query: contract.id,
  });

  // Someone who asks for a future that does not exist may have meant that month's option.
  function noSuchContract(name, missing) {
    const [problems, query] = [[names.whyMissing(name, missing)], missing.id];
    if (names.isOutOfReach(missing)) return { problems, query, isOutOfReach: true };
    const option = !missing.isOption && contracts.byId.get(`${missing.product}-${missing.month}`);
    return {
      problems: [...problems, ...(option ? [contracts.asMonthsOption(option)] : [])],
      question: missing.isOption ? "The nearest options:" : "The nearest futures:",
      choices: names.nearest(missing).map(choiceOf),
      found: option ? [option] : [],
      query,
    };
  }

  // A name as `fxalmanac show` takes it. One that is a product's is kept, for the order of its pair.
  function aboutName(name) {
    const { reading, candidates } = names.lookUp(name, contracts.today()) ?? {};
    if (!reading) return null;
    const { kind, root, strike, right } = reading;
    const month = kind === "month" ? candidates[0].month : undefined;
    const found = names.existing(candidates);
    if (!found.length) return { ...noSuchContract(name, candidates[0]), month };
    const problems = [
      ...found.flatMap((contract) => names.disagreements(name, reading, contract)),
      ...candidates.filter(names.isOutOfReach).map((missing) => names.whyMissing(missing.id, missing)),
    ];
    if (month || kind === "product")
      return { found, problems, month, name: root, query: joined(root, month) };
    const trade = strike && { figures: strike, sides: [{ right }] };
    return { found, problems, trade, query: joined(queryFor(found), strike, right) };
  }

  function aboutSeveral(words) {
    const each = words.split(" AND ").map(foundBy);
    if (each.length < 2 || each.some(({ length }) => !length)) return null;
    const found = [...new Set(each.flat())];
    return { found, query: queryFor(found) };
  }

  function aboutSort(name, { keeps, sortWords }) {
    const answer = aboutName(name) ?? aboutSeveral(name);
    const found = answer?.found?.filter(keeps) ?? [];
    if (found.length && !answer.choices) return { ...answer, found, query: joined(answer.query, sortWords) };
    return found.length ? answer : null;
  }

  // For each product that a name stands for, a test of its contracts. An option's code is one series.
  function testsFor(name) {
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

  // As in "euro futures": the next of that sort.
  function aboutProduct(name, { keeps, sortWords }) {
    const isComing = (contract) =>
      contract.time > Date.now() && keeps(contract) && !contracts.isSerial(contract);
    const found = testsFor(name).flatMap(
      (isOf) => contracts.all.find((each) => isOf(each) && isComing(each)) ?? [],
    );
    return found.length ? { found: [...new Set(found)], name, query: joined(name, sortWords) } : null;
  }

  // An answer for each period that the words can mean. A product may stand on either side of them.
  function eachPeriod({ words, sortWords, keeps }) {
    for (let count = 0; count < words.length; count++) {
      const rest = words.length - count;
      const nameFirst = [words.slice(0, count), words.slice(count)];
      const nameLast = [words.slice(rest), words.slice(0, rest)];
      for (const [name, when] of [nameFirst, nameLast].map((parts) => parts.map((part) => joined(part)))) {
        const [tests, periods] = [testsFor(name), days.periods(when)];
        if (!periods.length || (name && !tests.length)) continue;
        return periods.map((period) => ({
          period,
          month: period.month,
          keeps: (contract) => keeps(contract) && (!name || tests.some((isOf) => isOf(contract))),
          name,
          subject: joined(name, sortWords),
          query: joined(name, sortWords, name ? days.inFull(period) : period.query),
          asked: joined(name, sortWords, when),
        }));
      }
    }
    return [];
  }

  const periodChoice = ({ period, query }) => ({ label: period.label, query });

  function aboutPeriods(answers) {
    const [{ period, name, query, asked } = {}] = answers;
    if (!period) return null;
    if (answers.length > 1)
      return { question: "Which do you mean?", choices: answers.map(periodChoice), name, query: asked };
    return days.isCovered(period)
      ? answers[0]
      : { problems: [`That is ${period.label}. ${contracts.reach}`], query };
  }

  // "Euro Jan 29" is a day, and a month of 2029. The one that has the nearer contract goes first.
  function nearerOf(ofMonth, ofDay) {
    const ending = contracts.all.find(
      (each) => ofDay.keeps(each) && contracts.endsOn(each, ofDay.period.first),
    );
    const distance = ({ time }) => Math.abs(time - Date.now());
    const monthChoice = { label: text.spellMonth(ofMonth.month), query: ofMonth.query };
    const [first, other, label] =
      ending && distance(ending) < distance(ofMonth.found[0])
        ? [ofDay, monthChoice, ofDay.period.label]
        : [ofMonth, periodChoice(ofDay), monthChoice.label];
    return { ...first, question: `Read as ${label}. Or did you mean:`, choices: [other], isAskedFirst: true };
  }

  // Null if the words are about nothing that we know.
  function about(phrase) {
    const name = joined(phrase.words.filter((word) => word !== "NEXT" && word !== "FRONT"));
    const [named, dated] = [aboutSort(name, phrase), eachPeriod(phrase)];
    const ofDay = dated.find(({ period }) => period.first === period.last);
    if (named?.month && ofDay) return nearerOf(named, ofDay);
    return named ?? aboutProduct(name, phrase) ?? aboutPeriods(dated) ?? aboutName(name);
  }

  return { about, aboutName, choiceOf, isProduct: (name) => testsFor(name).length > 0 };
};
