// What a record says, field by field. A cell means what its column says.
//
// A field that no heading gives is looked for by its shape, among the cells that have no known
// heading. A kind is "future", "option", "share", "other" or null.
"use strict";

window.almanacFinder.fields = ({ text, patterns, dates }) => {
  const { shared, WORDS, anywhere, atStart, whole } = patterns;
  const { normalized } = text;
  const [token, piece] = [anywhere("TOKEN", "g"), anywhere("PIECE", "g")];
  const [fxStrike, noStrike] = [whole("FX_STRIKE"), whole("NO_STRIKE")];
  const [strikeAndRight, writtenDay] = [anywhere("STRIKE_AND_RIGHT"), atStart("WRITTEN_DAY")];
  const union = (...sets) => new Set(sets.flatMap((set) => [...set]));
  const OF_FUTURES = union(WORDS.future, WORDS.option_on_future);
  const OF_OPTIONS = union(WORDS.option, WORDS.option_on_future, WORDS.right);
  const KIND_WORDS = union(OF_FUTURES, OF_OPTIONS, WORDS.share, WORDS.other, WORDS.filler);

  const tokensIn = (cell) => normalized(cell).match(token) ?? [];
  const piecesIn = (cell) => normalized(cell).match(piece) ?? [];
  const meets = (words, set) => words.some((word) => set.has(word));
  const meaningIn = (table, cells) => cells.map((cell) => table[normalized(cell)]).find(Boolean) ?? null;

  // An option's row often says "future" too, so a word for an option counts for more.
  function kindOf(words) {
    if (!meets(words, OF_FUTURES) && meets(words, WORDS.share)) return "share";
    if (!meets(words, OF_FUTURES) && meets(words, WORDS.other)) return "other";
    if (meets(words, OF_OPTIONS)) return "option";
    return meets(words, WORDS.future) ? "future" : null;
  }

  function columnsOf(record) {
    const { layout } = record;
    const tidy = (places) => places.map((place) => text.plain(record.cells[place])).filter(Boolean);
    const cells = (...fields) =>
      tidy(fields.flatMap((field) => layout?.places.get(field) ?? [])).filter(
        (cell) => !shared.BLANKS.includes(normalized(cell)),
      );
    const hasColumn = (...fields) => fields.some((field) => layout?.places.has(field));
    const unheaded = tidy(layout?.unknown ?? [...record.cells.keys()]);
    const unlessHeaded = (...fields) => (hasColumn(...fields) ? [] : unheaded);
    const [symbols, descriptions] = [cells("symbol", "id"), cells("description")];
    const namingCells = [...symbols, ...descriptions, ...unlessHeaded("symbol", "description")];
    const [hasHeadings, pieces] = [Boolean(layout), namingCells.flatMap(piecesIn)];
    return {
      record,
      hasHeadings,
      cells,
      hasColumn,
      unheaded,
      unlessHeaded,
      symbols,
      descriptions,
      namingCells,
      pieces,
    };
  }

  function kindWordsOf({ hasColumn, hasHeadings, cells, unheaded, symbols }) {
    if (hasColumn("kind")) return cells("kind").flatMap(tokensIn);
    // An unknown column may be of accounts, and "Equity" a name.
    const isTelling = (words) => !hasHeadings || meets(words, OF_FUTURES) || meets(words, WORDS.right);
    const onlyKinds = [...unheaded, ...symbols]
      .map(tokensIn)
      .filter((words) => words.every((word) => KIND_WORDS.has(word)));
    return onlyKinds.filter(isTelling).flat();
  }

  // With no heading, a lone C may be for "closing". Beside a strike it is not.
  function rightOf({ hasHeadings, cells, unheaded }) {
    if (hasHeadings) return meaningIn(shared.RIGHTS, cells("right"));
    const hasStrike = unheaded.some((cell) => /^\d*[.,]\d+$/.test(cell));
    return meaningIn(
      shared.RIGHTS,
      unheaded.filter((cell) => hasStrike || cell.length > 1),
    );
  }

  // A `kind` has a cell of its own. A `hint` is only what the words round a name suggest.
  function natureOf(row) {
    const { hasHeadings, cells, unheaded } = row;
    // With no headings, a cell that has no figure may be an account's name.
    const prose = hasHeadings
      ? [...row.symbols, ...row.descriptions]
      : unheaded.filter((cell) => unheaded.length === 1 || /\d/.test(cell));
    const [kindWords, proseWords] = [kindWordsOf(row), prose.flatMap(tokensIn)];
    const kind = meaningIn(shared.CLASSES, cells("class")) ?? kindOf(kindWords);
    const [right, strike] = [rightOf(row), cells("strike").find((cell) => !noStrike.test(cell))];
    const hasTermsInWords =
      meets(proseWords, WORDS.right) || strikeAndRight.test(normalized(prose.join(" | ")));
    const exchanges = [
      ...cells("exchange").flatMap(tokensIn),
      ...row.unlessHeaded("exchange").map(normalized),
    ];
    const isListedHere = meets(exchanges, WORDS.our_exchange);
    const hint = meets(proseWords, WORDS.other_exchange) ? "other" : kindOf(proseWords);
    return {
      kind,
      hint,
      // Such words may be a fund's name or a broker's sector, so they rule out only loose names.
      suggestsAnotherAsset: ["share", "other"].includes(kind ?? hint),
      right,
      hasOptionTerms: Boolean(right || strike) || (hasTermsInWords && kind !== "future"),
      isAtOurExchange: isListedHere || meets(proseWords, WORDS.our_exchange),
      isAtAnotherExchange: !isListedHere && meets(exchanges, WORDS.other_exchange),
      isOfFutures:
        kind === "future" ||
        isListedHere ||
        meets([...kindWords, ...proseWords], OF_FUTURES) ||
        fxStrike.test(strike ?? ""),
    };
  }

  function withYear(month, year) {
    if (year && /^\d\d?$/.test(month)) return `${month.padStart(2, "0")}/${year}`;
    return year && text.isLetters(month) ? `${month} ${year}` : month;
  }

  // Loose months and days are those of a row with no column for its expiry.
  function datesOf(row) {
    const { cells } = row;
    const [months, [year]] = [cells("month"), cells("year")];
    const expiryCells = [
      ...cells("last_trade_date", "expires_at"),
      ...months.map((month) => withYear(month, year)),
    ];
    // A month's first day is how a spreadsheet keeps that month.
    const isADay = (cell) =>
      dates.daysIn(cell).length && !(months.includes(cell) && dates.daysIn(cell)[0].endsWith("-01"));
    const lastDays = dates.daysIn(expiryCells.find(isADay) ?? "");
    const monthIn = (cell) => {
      const [day] = lastDays.length ? [] : dates.daysIn(cell);
      return dates.monthIn(cell) ?? (day && dates.monthOfDay(cell, day));
    };
    const undeclared = expiryCells.length
      ? []
      : [...row.unlessHeaded("month", "last_trade_date"), ...row.pieces];
    const written = undeclared.filter((cell) => writtenDay.test(normalized(cell)));
    const looseDays = new Map(written.flatMap((cell) => dates.daysIn(cell).map((day) => [day, cell])));
    const looseMonths = undeclared.map(dates.monthIn).filter(Boolean);
    return {
      expiryCells,
      lastDays,
      month: expiryCells.map(monthIn).find(Boolean),
      looseMonths: [...new Map(looseMonths.map((month) => [month.text, month])).values()],
      looseDays,
    };
  }

  function of(record) {
    const row = columnsOf(record);
    return { ...row, ...natureOf(row), ...datesOf(row) };
  }

  return { of, kindOf, tokensIn, piecesIn };
};
