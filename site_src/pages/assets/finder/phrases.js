// Boils a question down to the words that matter: "when do dollar-yen weeklies end?" is about
// USD/JPY, and only one sort of contract.
"use strict";

window.almanacFinder.phrases = ({ data, text, contracts, forms, names }) => {
  const FILLERS = new Set(
    text.words(`
      WHAT WHAT'S WHAT’S WHATS WHEN WHEN'S WHICH IS ARE DO DOES THE A ON IN OF FOR AT FROM ALL ANY CME FX
      END ENDS ENDED ENDING EXPIRE EXPIRES EXPIRED EXPIRING EXPIRY EXPIRIES EXPIRATION EXPIRATIONS
      WILL DID WAS BE DATE DATES DAY TIME CONTRACT CONTRACTS SHOW TELL ME PLEASE WITH STRIKE STRUCK @
    `),
  );
  const isMonthly = ({ isOption, kind }) => isOption && kind !== "weekly";
  const SORTS = [
    [/^(?:OPTIONS?|OPT)$/, ({ isOption }) => isOption],
    [/^(?:FUTURES?|FUT|DELIVERY|DELIVERED)$/, ({ isOption }) => !isOption],
    [/^WEEKL(?:Y|IES|YS)$/, ({ kind }) => kind === "weekly"],
    [/^WEEK[1-5]$/, ({ kind, id }, word) => kind === "weekly" && id.at(-1) === word.at(-1)],
    [/^MONTHL(?:Y|IES|YS)$/, isMonthly],
    [
      /^QUARTERL(?:Y|IES|YS)$/,
      (contract) => isMonthly(contract) && text.monthNumberIn(contract.month) % 3 === 0,
    ],
  ];
  // Q1 to Q4 are quarters, and not Augusts.
  const MONTH_CODE = text.whole(`(?!Q[1-4]$)([${data.text.letters}])(\\d\\d?)`);

  // True for a product's pair that is turned over from CME's, and undefined for any name but a pair.
  function wayUp({ pairs }, name = "") {
    const isSpelledBy = (pair) => pair.join("") === name.replace("/", "");
    if (pairs.some(isSpelledBy)) return false;
    return pairs.some(([first, second]) => isSpelledBy([second, first])) || undefined;
  }

  // Null for a pair, which is two currencies.
  function currencyOf(name) {
    if (["USD", "DOLLAR", "US DOLLAR"].includes(name)) return "USD";
    if (!names.isEverydayName(name) || name.includes("/")) return null;
    const product = contracts.products.get(names.productsNamed(name)[0]);
    return wayUp(product, name) === undefined ? product.currency : null;
  }

  // Two currencies in any words, with anything between them, as in EUR.USD or "euro sterling".
  function asPair(words) {
    const parts = words.join(" ").split(/[-./ ]/);
    const pair = parts.length === 2 && parts.map(currencyOf).join("/");
    return pair && names.isEverydayName(pair) ? pair : null;
  }

  function withPairs([first, ...rest]) {
    if (!first) return [];
    const ofTwo = rest.length && asPair([first, rest[0]]);
    return ofTwo ? [ofTwo, ...withPairs(rest.slice(1))] : [asPair([first]) ?? first, ...withPairs(rest)];
  }

  // H7 is March 2027. Some such codes are also a vendor's name for a product.
  function withMonthSpelled(word) {
    const [, letter, year] = MONTH_CODE.exec(word) ?? [];
    if (!letter || names.productsNamed(word).length) return [word];
    const month = forms.monthOf(
      { year, monthNumber: data.text.letters.indexOf(letter) + 1 },
      contracts.today(),
    );
    return text.words(text.spellMonth(month).toUpperCase());
  }

  // The `words` that are left, and the `sortWords` by which it `keeps` only some contracts.
  function boiledDown(typed) {
    const tidied = text
      .normalized(typed)
      .replace(/[?!.]$|=X\b|\bLAST (?:TRADING |TRADE )?DA(?:Y|TE)\b/g, "")
      // Only between figures does a comma mean anything.
      .replace(/(\d,\d)|,/g, (_, inFigures) => inFigures ?? " ")
      .replace("FRONT MONTH", "MONTHLY")
      .replace(/\b(?:WEEK|WK) ?([1-5])\b(?![-/.])/, "WEEK$1");
    const matters = (word, place, all) => !FILLERS.has(word) || `${all[place - 1]} ${word}` === "WEEK OF";
    const all = text.words(tidied).filter(matters);
    const sortOf = (word) => SORTS.find(([pattern]) => pattern.test(word))?.[1];
    const sortWords = all.filter(sortOf);
    return {
      words: withPairs(all.filter((word) => !sortOf(word))).flatMap(withMonthSpelled),
      sortWords,
      keeps: (contract) => sortWords.every((word) => sortOf(word)(contract, word)),
    };
  }

  return { boiledDown, currencyOf, wayUp };
};
