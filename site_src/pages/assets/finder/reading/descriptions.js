// Tells a contract that is described in words, such as "MAR 27 IMM EURO FX".
"use strict";

window.almanacFinder.descriptions = ({ text, patterns, fields, roots, codes }) => {
  const { shared, WORDS, anywhere } = patterns;
  const [hasADate, monthBefore, monthAfter] = ["HAS_A_DATE", "MONTH_BEFORE", "MONTH_AFTER"].map((name) =>
    anywhere(name),
  );

  // One word, such as "euro", could be about anything, so it needs more to bear it out.
  function unreadIn(row, kind) {
    const isContract = Boolean(kind) || row.isAtOurExchange;
    const hasDate =
      row.expiryCells.length > 0 || row.namingCells.some((cell) => hasADate.test(text.normalized(cell)));

    function describes(cell) {
      const tokens = fields.tokensIn(cell);
      if (tokens.some((token) => WORDS.other.has(token))) return false;
      const words = ` ${tokens.join(" ")} `;
      const isTheName = !row.symbols.length || cell === row.symbols[0];
      return roots.names.some((name) => {
        const at = words.indexOf(` ${name} `);
        if (at < 0) return false;
        const isBesideAMonth =
          monthBefore.test(words.slice(0, at + 1)) || monthAfter.test(words.slice(at + 1 + name.length));
        if (name.includes(" ") && (isContract || hasDate || isBesideAMonth)) return true;
        return (isBesideAMonth || (isContract && hasDate && isTheName)) && !codes.hasAnotherSymbol(row);
      });
    }

    const words = row.namingCells.find(describes);
    return words ? [{ words, reason: shared.IN_WORDS }] : [];
  }

  return { unreadIn };
};
