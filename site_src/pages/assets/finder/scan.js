// Finds contracts' names wherever they stand in a row of a statement, as `fxalmanac agenda` does.
// To miss a position is the worst outcome, and to invent one from a share's ticker is the next.
"use strict";

window.almanacFinder.scan = ({ data, text, cells, columns }) => {
  const rules = data.statements;
  const [callOrPut, datedMonth] = [new RegExp(rules.callOrPut), new RegExp(rules.datedMonth)];

  // An option's row often says "future" too, so a word for an option counts for more.
  function rowKind(row) {
    const words = new Set(cells.tokensIn(row.join(" ")));
    const says = (wanted) => wanted.some((word) => words.has(word));
    if (says(rules.shareWords) && !says([...rules.futureWords, "FOP", "OOF"])) return "share";
    if (says(rules.optionWords) || row.some((cell) => callOrPut.test(text.normalized(cell)))) return "option";
    return says(rules.futureWords) ? "future" : null;
  }

  // Whether a cell describes a currency's contract in a form that we do not know, as does
  // "EUR Feb05'27 1.12 PUT". A currency and a month alone could be a cash flow.
  function isDescription(cell, kind) {
    const tokens = cells.tokensIn(cell);
    const isContract =
      kind === "option" || kind === "future" || rules.exchangeWords.some((word) => tokens.includes(word));
    return isContract && cells.currencies.has(tokens[0]) && datedMonth.test(text.normalized(cell));
  }

  function withoutUnderlyings(found) {
    const isSame = (one, other) => JSON.stringify(one.reading) === JSON.stringify(other.reading);
    const goesInto = (name, future) =>
      name.candidates.some(({ isOption, contract }) => isOption && contract?.futureId === future.id);
    const isUnderlying = (name) =>
      name.candidates.some((future) =>
        found.some((other) => goesInto(other, future) && !isSame(name, other)),
      );
    const kept = found.filter((name) => !isUnderlying(name));
    return kept.length ? kept : found;
  }

  // The row tells an option from a future of the same symbol, and from its own underlying.
  function narrowed(found, rowsKind) {
    const kind = found.some(({ reading }) => reading.strike) ? "option" : rowsKind;
    if (kind !== "option" && kind !== "future") return found;
    return (kind === "option" ? withoutUnderlyings(found) : found).map((name) => {
      const fitting = columns.ofKind(name.candidates, kind);
      return fitting.length ? { ...name, candidates: fitting } : name;
    });
  }

  // The names `found`, and as `unread` what looks like ours and is no name. A row `lacksItsOption`
  // if it says that it is an option's, and names only futures.
  function namesIn(row, today) {
    const cellsWithNames = row.filter(cells.mayHaveAName);
    if (!cellsWithNames.length) return { found: [], unread: [] };
    const kind = rowKind(row);
    const scans = cellsWithNames.map((cell) => cells.namesIn(cell, kind, today));
    const [whole, words] = [scans.flatMap((scan) => scan.found), scans.flatMap((scan) => scan.unread)];
    const found = narrowed(whole.length ? whole : columns.namesIn(row, kind, today), kind);
    if (!found.length) {
      const descriptions = cellsWithNames.filter((cell) => isDescription(cell, kind)).map(text.plain);
      return {
        found,
        unread: [columns.unreadIn(row, kind), words].find(({ length }) => length) ?? descriptions,
      };
    }
    // Beside a whole name, a bare code is only that name's root.
    const unread = words.filter((word) => !cells.roots.has(cells.withoutSlash(text.normalized(word))));
    // A day on which nothing ends has no month, and stands for no contract.
    const candidates = found.flatMap((name) => name.candidates).filter(({ month }) => month);
    const hasOnlyFutures = candidates.length > 0 && !candidates.some(({ isOption }) => isOption);
    return { found, unread, lacksItsOption: kind === "option" && hasOnlyFutures };
  }

  return { namesIn };
};
