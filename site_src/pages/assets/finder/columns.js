// Makes names from a row whose code and month, or code and last day, are in columns of their own.
"use strict";

window.almanacFinder.columns = ({ data, text, forms, cells }) => {
  const { roots, currencies } = cells;
  const { letters } = data.text;
  const [monthCell, dayCell, dateCell] = ["monthCell", "dayCell", "dateCell"].map((name) =>
    text.whole(data.statements[name]),
  );

  // Each different one. A spreadsheet may have turned 202703 into 202703.0.
  const textsOf = (row) => [
    ...new Set(row.map((cell) => cells.withoutSlash(text.normalized(cell)).replace(/\.0$/, ""))),
  ];

  const ofKind = (candidates, kind) =>
    candidates.filter(({ isOption }) => kind === (isOption ? "option" : "future"));

  // A currency or a short code of letters is believed only of a future's row.
  function codesIn(texts, kind) {
    const mayBeTicker = (root) => cells.isLetters(root) && (root.length < 3 || currencies.has(root));
    return texts.filter(
      (cell) => roots.has(cell) && kind !== "share" && (kind === "future" || !mayBeTicker(cell)),
    );
  }

  // Of a cell such as 202703, 03/2027, MAR-27 or H7.
  function monthIn(cell, today) {
    if (cell.includes("/")) return cell.split("/").reverse().join("-");
    if (/^\d/.test(cell)) return `${cell.slice(0, 4)}-${cell.slice(-2)}`;
    const [, name, year] = cell.match(/([A-Z]+)\D?(\d+)/);
    return forms.monthOf(
      { year, monthNumber: name.length > 1 ? text.monthNumber(name) : letters.indexOf(name) + 1 },
      today,
    );
  }

  // At most one name: of the first code that is of the row's kind, or else of the first.
  function withMonth(codes, cell, month, kind, today) {
    const named = codes.flatMap((code) => {
      const found = cells.nameStarting(
        [code + letters[text.monthNumberIn(month) - 1] + month.slice(2, 4)],
        kind,
        today,
      );
      return found ? [{ ...found, name: `${code} ${cell}` }] : [];
    });
    const fitting = named.filter(({ candidates }) => ofKind(candidates, kind).length);
    return (fitting.length ? fitting : named).slice(0, 1);
  }

  // A day may be that of a trade, so it counts only if the contract really ends on it.
  function endingOn(codes, cell, kind, today) {
    const day = dayCell.test(cell) && text.dayOf(...cell.match(/(....)-?(..)-?(..)/).slice(1));
    if (!day) return [];
    return withMonth(codes, cell, day.slice(0, 7), kind, today)
      .map((name) => ({
        ...name,
        candidates: name.candidates.filter(({ contract }) => contract?.day === day),
      }))
      .filter(({ candidates }) => candidates.length);
  }

  // Less any name whose month is only that of another name's future.
  function withoutUnderlyingMonths(found) {
    const laterMonths = found
      .flatMap(({ candidates }) => candidates)
      .filter(({ contract, month }) => contract?.isOption && contract.course.futureMonth !== month)
      .map(({ contract }) => contract.course.futureMonth);
    return found.filter(({ candidates }) => !candidates.some(({ month }) => laterMonths.includes(month)));
  }

  function namesIn(row, kind, today) {
    const texts = textsOf(row);
    const codes = codesIn(texts, kind);
    const months = texts.filter((cell) => monthCell.test(cell));
    let found = months.flatMap((cell) => withMonth(codes, cell, monthIn(cell, today), kind, today));
    // A row that gives the code of an option's future gives that future's month too.
    if (texts.filter((cell) => roots.has(cell)).length > 1) found = withoutUnderlyingMonths(found);
    return found.length ? found : texts.flatMap((cell) => endingOn(codes, cell, kind, today));
  }

  // For a row whose columns look like a contract's, but from which we could make no name.
  function unreadIn(row, kind) {
    const texts = textsOf(row);
    const [code] = [
      ...codesIn(texts, kind),
      ...texts.filter((cell) => kind === "option" && currencies.has(cell)),
    ];
    const date = texts.findLast((cell) => dateCell.test(cell));
    return code && date ? [`${code} ${date}`] : [];
  }

  return { namesIn, unreadIn, ofKind };
};
