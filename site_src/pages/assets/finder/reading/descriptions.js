// Tells a contract that is described in words, such as "MAR 27 IMM EURO FX".
"use strict";

window.almanacFinder.descriptions = ({ text, patterns, fields, roots, codes }) => {
  const { shared, WORDS, anywhere } = patterns;
  const [hasADate, monthBefore, monthAfter] = ["HAS_A_DATE", "MONTH_BEFORE", "MONTH_AFTER"].map((name) =>
    anywhere(name),
  );

  const spaced = (cell) => ` ${fields.tokensIn(cell).join(" ")} `;

  // One word, such as "euro", could be about anything, so it needs more than two do.
  function isBorneOut(name, cell, row, kind) {
    const [tokens, words] = [fields.tokensIn(cell), spaced(cell)];
    const at = words.indexOf(` ${name} `);
    const isBesideAMonth =
      monthBefore.test(words.slice(0, at + 1)) || monthAfter.test(words.slice(at + 1 + name.length));
    if (name.includes(" ")) {
      const hasSign = isBesideAMonth || kind || row.isAtOurExchange || row.expiryCells.length;
      return hasSign && !["share", "other"].includes(fields.kindOf(tokens));
    }
    if (tokens.some((token) => WORDS.other.has(token)) || codes.hasAnotherSymbol(row)) return false;
    const hasDate =
      row.expiryCells.length || row.namingCells.some((each) => hasADate.test(text.normalized(each)));
    const isTheName = !row.symbols.length || cell === row.symbols[0];
    return isBesideAMonth || (kind && hasDate && isTheName);
  }

  function unreadIn(row, kind) {
    const describes = (cell) => {
      const words = spaced(cell);
      return roots.names.some((name) => words.includes(` ${name} `) && isBorneOut(name, cell, row, kind));
    };
    const words = row.kind !== "other" && row.namingCells.find(describes);
    return words ? [{ words, reason: shared.IN_WORDS }] : [];
  }

  return { unreadIn };
};
