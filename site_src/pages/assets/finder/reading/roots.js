// What the first letters of a word say: that it is ours, nearly ours, or another market's.
"use strict";

window.almanacFinder.roots = ({ data, text, patterns, dates }) => {
  const { shared, WORDS, atStart, whole } = patterns;
  const { options, futures, products, globexCodes } = data.names;
  const [afterRoot, wellFormed, mayBeATicker] = [
    atStart("AFTER_ROOT"),
    whole("WELL_FORMED"),
    whole("MAY_BE_A_TICKER"),
  ];
  const [slipAfterShortRoot, slipAfterRoot] = [whole("SLIP_AFTER_SHORT_ROOT"), whole("SLIP_AFTER_ROOT")];
  const strike = whole("STRIKE");
  const likeAnFxFuture = whole(`${shared.FX_FUTURES_ROOT}[A-Z0-9]{1,4}`);

  const currencies = new Set(Object.keys(products.day).filter(text.isLetters));
  const codes = new Set([
    ...Object.keys(options),
    ...Object.keys(futures).filter((root) => /^\w+$/.test(root)),
  ]);
  const leftOut = new Map(Object.entries(data.names.leftOut).filter(([root]) => root.length <= 3));
  const all = new Set([...codes, ...currencies, ...leftOut.keys()]);
  const starts = new Set([...all, ...Object.keys(futures).map((root) => root.replace(/^@| CURNCY$/, ""))]);
  const everyday = Object.keys(products.month).map((name) => name.replace(/[^A-Z]+/g, " "));
  const names = text.distinct([...everyday, ...WORDS.fx_futures]).filter((name) => !currencies.has(name));
  const nameWords = new Set(names.map((name) => name.split(" ").sort((a, b) => b.length - a.length)[0]));

  const places = (count) => [...Array(count).keys()];
  const splits = (word, roots) =>
    places(Math.min(word.length, shared.LONGEST_ROOT))
      .map((place) => [word.slice(0, place + 1), word.slice(place + 1)])
      .filter(([root]) => roots.has(root));

  // One too many, one too few, or one wrong, though not a letter for a code's first figure.
  function isOneKeyApart(typed, code) {
    const withOneDropped = (word) => places(word.length).map((at) => word.slice(0, at) + word.slice(at + 1));
    if (typed.length !== code.length)
      return withOneDropped(typed).includes(code) || withOneDropped(code).includes(typed);
    const isOneWrong = [...typed].filter((key, at) => key !== code[at]).length === 1;
    return isOneWrong && /^\d/.test(typed) === /^\d/.test(code);
  }

  function isNearACode(root) {
    if (all.has(root)) return false;
    // A weekly's code is too like other markets' for any slip but these two to tell.
    const swaps = places(root.length - 1).map(
      (at) => root.slice(0, at) + root[at + 1] + root[at] + root.slice(at + 2),
    );
    if (root.length > 2 && [...swaps, root.replaceAll("0", "O")].some((each) => codes.has(each))) return true;
    return globexCodes.some((code) => isOneKeyApart(root, code));
  }

  const rootOf = (word) => wellFormed.exec(word)?.groups.root;

  // Whether a word that is no name of ours looks like a slip of the keys for one.
  function isMistyped(word) {
    const ownRoot = rootOf(word);
    if (all.has(word) || dates.monthIn(word) || strike.test(word) || WORDS.other_roots.has(ownRoot))
      return false;
    if (ownRoot && (currencies.has(ownRoot) || isNearACode(ownRoot))) return true;
    if (likeAnFxFuture.test(word) && (ownRoot || all.has(word.slice(0, 2)))) return true;
    return splits(word, codes).some(([root, rest]) => {
      const slip = mayBeATicker.test(root) ? slipAfterShortRoot : slipAfterRoot;
      return root.length > (ownRoot ? 2 : 1) && slip.test(rest);
    });
  }

  // A quick test, so that the rows of other markets can be set aside unread.
  const mayBeOurs = text.remembered(
    (token) =>
      nameWords.has(token) ||
      splits(token, starts).some(([, rest]) => afterRoot.test(rest)) ||
      isMistyped(token),
  );

  return { currencies, codes, leftOut, all, names, mayBeATicker, rootOf, isMistyped, mayBeOurs };
};
