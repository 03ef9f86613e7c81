// Works out what is being asked: a name as `fxalmanac show` takes it, or else a question such as
// "what ends on Friday" or "USD/ZAR 17.50 call".
//
// An answer has some of: the contracts `found`, with a `trade` to explain; a `period`, with the
// contracts that it `keeps`; the `month` that it is about; a `question` and its `choices`; and
// `problems`. Its `query` asks for the same on any later day. That is made of what was understood,
// and never of what was typed, which may hold an account or a quantity.
"use strict";

window.almanacFinder.questions = ({ data, text, contracts, names, phrases, trades, subjects }) => {
  // Far enough to reach a contract of any sort.
  const COMING = ["NEXT", "100", "DAYS"];
  // More options than this are offered, and not each explained.
  const MOST_EXPLAINED = 3;
  // Of more than this, only the monthlies are offered.
  const MOST_OFFERED = 12;

  const offer = (question, options) => ({ question, choices: options.map(subjects.choiceOf) });
  const isMonthly = ({ kind }) => kind !== "weekly";

  function oneOf(options) {
    const monthlies = options.length > MOST_OFFERED ? options.filter(isMonthly) : [];
    return monthlies.length ? offer("Which monthly option?", monthlies) : offer("Which option?", options);
  }

  // The monthlies, and the next weekly, that are exercised into a future that was given a strike.
  function optionsOn(future) {
    const coming = contracts
      .of(future.product)
      .filter((each) => each.isOption && each.time > Date.now() && contracts.isUsual(each));
    const into = coming.filter(({ futureId }) => futureId === future.id);
    const weekly = into.find((each) => !isMonthly(each));
    const options = into.filter((each) => isMonthly(each) || each === weekly);
    const problems = [`${future.name} is a future, which has no strike or side.`];
    if (options.length) return { problems, ...offer("Options on it:", options) };
    const ofMonth = coming.filter((each) => each.month === future.month && isMonthly(each));
    return ofMonth.length
      ? { problems, ...offer("That month's option:", ofMonth) }
      : { problems, found: [future] };
  }

  // An answer with only the options that a trade can be in. Nothing if it is of other currencies.
  function narrowedTo(trade, answer) {
    const { period, keeps, found, ...rest } = answer;
    const isWithin = (contract) =>
      keeps(contract) && period.first <= contract.day && contract.day <= period.last;
    const named = period ? contracts.all.filter((each) => each.isOption && isWithin(each)) : found;
    if (!named?.length) return answer;
    const fitting = named.filter(({ product }) => trades.fits(contracts.products.get(product), trade));
    const options = fitting.filter(({ isOption }) => isOption);
    // Beside a future, a number with no side is more likely a price or a quantity.
    if (!options.length)
      return fitting[0] && trade.sides[0] && { query: answer.query, ...optionsOn(fitting[0]) };
    const isTooMany = period && options.length > MOST_EXPLAINED;
    return { ...rest, options, ...(isTooMany ? oneOf(options) : { found: options }) };
  }

  function inOptions({ trade, rest }, phrase) {
    const byItsSides = trades.productName(trade);
    const named = [rest, ...(byItsSides ? [[...text.words(byItsSides), ...rest]] : [])]
      .map((words) => words.length && subjects.about({ ...phrase, words }))
      .find((each) => each?.found || each?.name);
    const answer = named && narrowedTo(trade, named);
    if (!answer) return null;
    const whole = trade.figures && { ...trade, name: answer.name };
    const hasStrike = whole && (answer.options ?? []).some((option) => trades.hasStrike(option, whole));
    // A number that has no side, and could be no strike, may be a quantity or a year. Beside a
    // symbol it is worth a remark, but not a place in the address.
    if (!hasStrike && !trade.sides.length) return answer.name ? null : { ...answer, trade: whole };
    const withTrade = (query) => `${query} ${trades.spelled(trade)}`;
    return {
      ...answer,
      trade: whole,
      hasStrike,
      choices: answer.choices?.map((choice) => ({ ...choice, query: withTrade(choice.query) })),
      query: withTrade(answer.query),
    };
  }

  // In "euro Jan 29 call" the number is no strike, but in "rand Jan 17 put" it could be one.
  function aboutTrade(phrase) {
    const answers = trades.waysToRead(phrase.words).flatMap((way) => inOptions(way, phrase) ?? []);
    return (
      answers.find(({ hasStrike }) => hasStrike) ?? answers.find(({ trade }) => !trade) ?? answers[0] ?? null
    );
  }

  function aboutLeftOut(each) {
    const why = each.map(names.whyLeftOut).find(Boolean);
    return why ? { problems: [why] } : null;
  }

  function inOtherWords(typed) {
    const phrase = phrases.boiledDown(typed);
    const { words, sortWords } = phrase;
    if (words.every((word) => word === "NEXT" || word === "FRONT")) {
      return words.length || sortWords.length ? subjects.about({ ...phrase, words: COMING }) : null;
    }
    return aboutLeftOut([typed, words.join(" "), ...words]) ?? subjects.about(phrase) ?? aboutTrade(phrase);
  }

  // Null if we can make nothing of it. A vendor's name means one thing, but a month may be a day.
  function answerTo(typed) {
    const name = text.plain(typed);
    if (name.length > data.names.longest) return null;
    const answer = subjects.aboutName(name);
    if (answer && !answer.month && !answer.isOutOfReach) return answer;
    const other = inOtherWords(name);
    return answer && !other?.period && !other?.choices ? answer : other;
  }

  // A question that names no product is about `only` those that the reader has chosen, if any.
  function forChoice(answer, only) {
    if (!only || !answer?.period || answer.name) return answer;
    return {
      ...answer,
      only,
      keeps: (contract) => answer.keeps(contract) && only.includes(contract.product),
    };
  }

  return { ask: (typed, chosen) => forChoice(answerTo(typed), chosen) };
};
