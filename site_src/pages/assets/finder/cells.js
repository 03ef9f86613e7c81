// Finds contracts' names among the words of one cell of a statement.
//
// A row's `kind` is "option", "future", "share" or null, by what its words say.
"use strict";

window.almanacFinder.cells = ({ data, text, contracts, forms, names }) => {
  const rules = data.statements;
  const { normalized } = text;
  const token = new RegExp(rules.token, "g");
  const afterRoot = new RegExp(`^(?:${rules.afterRoot})`);
  const [wordBreak, brokenSymbol] = [new RegExp(rules.wordBreak), text.whole(rules.brokenSymbol)];
  const currencies = new Set(Object.keys(data.names.products.day));
  const roots = new Set([
    ...contracts.products.keys(),
    ...currencies,
    ...Object.keys(data.names.options),
    ...Object.keys(data.names.futures).map((root) => root.replace(/ CURNCY$/, "")),
    ...Object.keys(data.names.leftOut),
  ]);
  const rootStarts = new Set([...roots].map((root) => root.slice(0, 2)));

  const isLetters = (word) => /^\p{L}+$/u.test(word);
  const withoutSlash = (word) => word.replace(/^[./]+/, "");
  const tokensIn = (words) => normalized(words).match(token) ?? [];

  function startsWithRoot(word) {
    for (let length = 1; length <= Math.min(word.length, rules.longestRoot); length++) {
      if (length === 2 && !rootStarts.has(word.slice(0, 2))) return false;
      if (roots.has(word.slice(0, length)) && afterRoot.test(word.slice(length))) return true;
    }
    return false;
  }

  // A quick test, so that the rows of other markets can be set aside unread.
  const mayHaveAName = (words) => tokensIn(words).some(startsWithRoot);

  // Whether a reading is sure enough to be believed in the middle of other text.
  function isCredible(reading, firstWord, kind) {
    if (["product", "month"].includes(reading.kind) || !(reading.year || reading.kind === "front"))
      return false;
    const startsWithItsFuture = reading.day && reading.future && firstWord.includes(reading.future);
    if (!firstWord.includes(reading.root) && !startsWithItsFuture) return false;
    if (["day", "id"].includes(reading.kind) || startsWithItsFuture) return names.knows(reading);
    // A code of letters alone may be a ticker, as in SF DEC26, and a single letter anything.
    const isBareCode = isLetters(firstWord) && !currencies.has(firstWord);
    if (kind !== "future" && (isBareCode || reading.root.length === 1)) return false;
    if (kind === "share" && isLetters(reading.root) && !reading.strike) return false;
    return names.knows(reading);
  }

  // The longest name that starts at the first word.
  function nameStarting(words, kind, today) {
    for (let count = words.length; count > 0; count--) {
      const name = words.slice(0, count).join(" ");
      for (const reading of forms.readings(name)) {
        if (isCredible(reading, normalized(words[0]), kind)) {
          return { name, reading, candidates: names.candidatesFor(reading, today) };
        }
      }
    }
    return null;
  }

  function looksLikeOurs(word, kind) {
    const bare = withoutSlash(word);
    if (roots.has(bare)) return !isLetters(bare) && (kind !== null || bare !== word);
    const root = brokenSymbol.exec(word)?.groups.root;
    return roots.has(root) && (root.length > 2 || !isLetters(bare));
  }

  function withoutPunctuation(word) {
    let [start, end] = [0, word.length];
    while (word[end - 1] === ".") end--;
    while (start < end && rules.punctuation.includes(word[start])) start++;
    while (start < end && rules.punctuation.includes(word[end - 1])) end--;
    return word.slice(start, end);
  }

  // The names `found`, and as `unread` the words that look like ours and are not names.
  function namesIn(cell, kind, today) {
    const words = text.plain(cell).split(wordBreak).filter(Boolean).map(withoutPunctuation);
    const [found, unread] = [[], []];
    let place = 0;
    while (place < words.length) {
      const word = words[place];
      const mayBeOurs = mayHaveAName(word);
      const name = mayBeOurs && nameStarting(words.slice(place, place + rules.mostWords), kind, today);
      if (name) found.push(name);
      else if (mayBeOurs && kind !== "share" && looksLikeOurs(normalized(word), kind)) unread.push(word);
      place += name ? text.words(name.name).length : 1;
    }
    return { found, unread };
  }

  return { roots, currencies, isLetters, withoutSlash, tokensIn, mayHaveAName, nameStarting, namesIn };
};
