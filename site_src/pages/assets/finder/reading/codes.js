// Finds a contract whose code stands in one place, and its month or last day in another.
"use strict";

window.almanacFinder.codes = ({ data, text, forms, patterns, dates, fields, roots, found }) => {
  const { shared, anywhere } = patterns;
  const { currencies, leftOut } = roots;
  const hasADate = anywhere("HAS_A_DATE");

  const bare = (piece) => piece.replace(/^[./@]+/, "");
  const isDistinctive = (code) => code.length > 2 || data.names.globexCodes.includes(code);
  const isLoose = (code) =>
    (text.isLetters(code) && leftOut.has(code)) || currencies.has(code) || roots.mayBeATicker.test(code);
  const firstOf = (cells, otherwise) => (cells.length ? cells.slice(0, 1) : otherwise);

  // A row that has no name of ours, and a symbol, has said which market it is of.
  const hasAnotherSymbol = (row) =>
    row.pieces.some((piece) => !dates.monthIn(piece) && roots.rootOf(bare(piece)));

  // With no headings, a currency after the month is more likely that of the price.
  function leadingWords(row) {
    if (row.hasHeadings)
      return firstOf(row.symbols, row.namingCells).flatMap((cell) => fields.piecesIn(cell).slice(0, 1));
    const month = row.pieces.findIndex((piece) => dates.monthIn(piece));
    return row.pieces.filter((piece, place) => month < 0 || place < month || !currencies.has(piece));
  }

  // What may name a row that has no symbol: its underlying or, failing all, its currency.
  function standIns(row) {
    const hasNoName = row.expiryCells.length && !row.descriptions.length && !hasAnotherSymbol(row);
    const underlyings = row.cells("underlying");
    return (hasNoName && !underlyings.length ? row.cells("currency") : underlyings).map(text.normalized);
  }

  // A loose word such as a currency counts only where it could be nothing but the name.
  function codesIn(row) {
    const ours = (pieces) => pieces.map(bare).filter((piece) => roots.all.has(piece));
    // Beside a symbol, a description's 3M is a company or a term.
    const own = row.symbols.flatMap(fields.tokensIn);
    const clear = ours(row.pieces).filter(
      (code) => !isLoose(code) && (!row.symbols.length || own.includes(code) || isDistinctive(code)),
    );
    if (row.suggestsAnotherAsset)
      return text.distinct(clear).filter((code) => data.names.globexCodes.includes(code));
    const codes = [...clear, ...(hasAnotherSymbol(row) ? [] : ours(leadingWords(row)))];
    return text.distinct(row.symbols.length || codes.length ? codes : ours(standIns(row)));
  }

  // Whether a symbol's cell holds the code alone, or with nothing but a month.
  const isTheSymbol = (code, row) =>
    firstOf(row.symbols, row.descriptions)
      .map(fields.piecesIn)
      .some(([first, ...rest]) => first === code && rest.every((piece) => dates.monthIn(piece)));

  function isSure(code, row) {
    if (leftOut.has(code)) return false;
    if (code.length === 1) return row.isAtOurExchange;
    if (currencies.has(code) && !roots.codes.has(code)) return row.isOfFutures && isTheSymbol(code, row);
    return row.isOfFutures || !isLoose(code);
  }

  function ofMonth(name, root, month) {
    const kind = roots.codes.has(root) ? "contract" : "currency-future";
    return found.lookUp(
      name,
      { kind, root, year: month.slice(0, 4), monthNumber: text.monthNumberIn(month) },
      month,
    );
  }

  // A contract may end in the month before its own, and a holiday may move a weekly.
  function endingOn(name, code, day, kind) {
    const fits = (each) =>
      (!kind || kind === (each.isOption ? "option" : "future")) && found.endsOnAny(each, [day]);
    return [0, 30, -30]
      .map((offset) => ofMonth(name, code, text.daysAfter(`${day.slice(0, 7)}-15`, offset)))
      .map((each) => ({ ...each, candidates: each.candidates.filter(fits) }))
      .filter(({ candidates }) => candidates.length)
      .slice(0, 1);
  }

  // In an option's row, a future's code stands for any option on that future.
  function byLastDay(code, row, kind) {
    const name = `${code} ${row.expiryCells[0]}`;
    const ending = row.lastDays.flatMap((day) => endingOn(name, code, day, kind));
    const products = kind === "option" && !ending.length ? (data.names.futures[code] ?? []) : [];
    return [...ending, ...products.flatMap((product) => found.optionsEnding(name, product, row.lastDays))];
  }

  function byMonth(codes, row, kind, near) {
    const ofItsDay = row.lastDays.slice(0, 1).map((day) => dates.monthOfDay(row.expiryCells[0], day));
    // J1 is a clearing code, and not April 2031.
    const loose = row.looseMonths.filter((month) => !roots.all.has(month.text));
    let names = (row.month ? [row.month] : [...loose, ...ofItsDay]).flatMap((month) => {
      const each = codes.map((code) => ofMonth(`${code} ${month.text}`, code, forms.monthOf(month, near)));
      const fitting = each.find(({ candidates }) =>
        candidates.some(({ isOption }) => isOption === (kind === "option")),
      );
      return fitting ?? each.find(({ candidates }) => candidates.length) ?? [];
    });
    if (codes.length > 1) {
      // A row that gives the code of an option's future gives that future's month too.
      const options = names
        .flatMap(({ candidates }) => candidates)
        .filter(({ contract }) => contract?.isOption);
      const later = options
        .map(({ contract }) => contract)
        .filter(({ month, course }) => course.futureMonth !== month);
      const months = later.map(({ course }) => course.futureMonth);
      names = names.filter(({ candidates }) => !candidates.some(({ month }) => months.includes(month)));
    }
    if (names.length || !codes.length) return names;
    return [...row.looseDays].flatMap(([day, cell]) => endingOn(`${codes[0]} ${cell}`, codes[0], day, kind));
  }

  // A currency or a ticker does only with some sign of a contract.
  function looksLikeAContract(code, row, kind, hasDate) {
    if (!isLoose(code)) {
      const hasSlash = row.pieces.some((piece) => /^\.?\//.test(piece));
      return (
        hasDate ||
        kind ||
        hasSlash ||
        ((row.hasHeadings || row.unheaded.includes(code)) && isDistinctive(code))
      );
    }
    const isCurrency = currencies.has(code);
    const hasSign =
      row.isOfFutures || row.isAtOurExchange || (isCurrency && (kind || row.expiryCells.length));
    return (
      hasSign &&
      (hasDate || (isCurrency && row.hasOptionTerms) || (code.length > 1 && isTheSymbol(code, row)))
    );
  }

  function reasonFor(code, hasDate) {
    if (leftOut.has(code)) return `It ${leftOut.get(code)}`;
    if (code.length === 1) return shared.ONE_LETTER;
    return hasDate && currencies.has(code) ? shared.NOT_SURE : shared.NO_MONTH;
  }

  function unreadIn(codes, row, kind) {
    const dated = [...row.namingCells, ...row.unheaded].filter((cell) =>
      hasADate.test(text.normalized(cell)),
    );
    const date = row.expiryCells.at(-1) ?? dated.at(-1);
    const code = codes.find((each) => looksLikeAContract(each, row, kind, Boolean(date)));
    if (!code) return [];
    const cell = row.namingCells.find((each) => text.normalized(each).includes(code)) ?? code;
    return [
      { words: !date || date === cell ? cell : `${cell} ${date}`, reason: reasonFor(code, Boolean(date)) },
    ];
  }

  // The names `found`, or else what is `unread`.
  function find(row, kind, near) {
    const codes = codesIn(row);
    const sure = codes.filter((code) => isSure(code, row));
    // An expiry that is borne out is enough to make sure of a currency in a symbol's place.
    const likely = codes.filter(
      (code) => sure.includes(code) || (currencies.has(code) && isTheSymbol(code, row)),
    );
    const names =
      likely.map((code) => byLastDay(code, row, kind)).find(({ length }) => length) ??
      byMonth(sure, row, kind, near);
    return { found: names, unread: names.length ? [] : unreadIn([...sure, ...codes], row, kind) };
  }

  return { find, codesIn, hasAnotherSymbol };
};
