// Finds the names that stand whole in one cell, among any other words.
//
// A name has its text as `name`, and a `reading`. What is `unread` has `words` and a `reason`.
"use strict";

window.almanacFinder.words = ({ text, forms, names, patterns, fields, roots }) => {
  const { shared, anywhere, whole } = patterns;
  const [word, betweenLegs, leg] = [anywhere("WORD", "g"), anywhere("BETWEEN_LEGS"), whole("LEG")];
  const namedLegs = anywhere("NAMED_LEGS", "gi");

  function withoutPunctuation(written) {
    let [start, end] = [0, written.length];
    while (written[end - 1] === ".") end--;
    while (start < end && shared.PUNCTUATION.includes(written[start])) start++;
    while (start < end && shared.PUNCTUATION.includes(written[end - 1])) end--;
    return written.slice(start, end);
  }

  // Each leg of a spread is a word of its own. A later leg may leave out its root.
  function legsOf(written) {
    const pieces = text.normalized(written).split(betweenLegs);
    const legs = pieces.map((piece) => leg.exec(piece.replace(/^[.@]+/, ""))).filter(Boolean);
    const others = pieces.filter((piece) => !["", ".", "XCME"].includes(piece));
    if (legs.length < 2 || legs.length !== others.length || !legs[0].groups.root) return [written];
    return legs.map((each) => (each.groups.root ? "" : legs[0].groups.root) + each[0]);
  }

  // Whether a reading is sure enough to be believed in the middle of other text.
  function isCredible(reading, [first, ...others], isOfFutures) {
    if (["product", "month"].includes(reading.kind) || !(reading.year || reading.kind === "front"))
      return false;
    const firstWord = text.normalized(first);
    if (reading.day && reading.future) return firstWord.includes(reading.future);
    // One form takes whatever stands before its last slash, and that may be another name.
    if (!firstWord.includes(reading.root) || others.some((other) => other.includes("/"))) return false;
    return isOfFutures || !roots.mayBeATicker.test(firstWord);
  }

  // The longest name that starts at the first word.
  function nameStarting(words, isOfFutures) {
    for (let count = words.length; count > 0; count--) {
      const name = words.slice(0, count).join(" ");
      for (const reading of forms.readings(name))
        if (isCredible(reading, words.slice(0, count), isOfFutures) && names.knows(reading))
          return { name, reading };
    }
    return null;
  }

  function whyUnread(written) {
    for (const token of fields.tokensIn(written)) {
      const root = roots.rootOf(token);
      if (roots.leftOut.has(root)) return `It ${roots.leftOut.get(root)}`;
      if ((root?.length > 1 && roots.codes.has(root)) || roots.isMistyped(token)) return shared.MISTYPED;
    }
    return null;
  }

  function namesIn(cell, { isOfFutures }) {
    const words = (cell.replace(namedLegs, "$1 $2 $1 ").match(word) ?? [])
      .map(withoutPunctuation)
      .filter(Boolean)
      .flatMap(legsOf);
    const [found, unread] = [[], []];
    let place = 0;
    while (place < words.length) {
      const mayBeOurs = fields.tokensIn(words[place]).some(roots.mayBeOurs);
      const name = mayBeOurs && nameStarting(words.slice(place, place + shared.MOST_WORDS), isOfFutures);
      const reason =
        mayBeOurs && !name && words[place].length <= shared.LONGEST_SYMBOL && whyUnread(words[place]);
      if (name && name.reading.root.length > 1) found.push(name);
      else if (name && isOfFutures) unread.push({ words: name.name, reason: shared.ONE_LETTER });
      else if (reason) unread.push({ words: words[place], reason });
      place += name ? text.words(name.name).length : 1;
    }
    const isWholeCell = unread.length === 1 && !found.length && words.length <= shared.MOST_WORDS;
    return { found, unread: isWholeCell ? [{ ...unread[0], words: cell }] : unread };
  }

  return { namesIn };
};
