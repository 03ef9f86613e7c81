// Gives each record its verdict: the names `found`, and what is `unread`. With neither, it is of
// another market. A test holds this folder to the Python that `fxalmanac agenda` runs.
"use strict";

window.almanacFinder.verdicts = ({
  text,
  patterns,
  dates,
  fields,
  roots,
  words,
  found,
  codes,
  descriptions,
}) => {
  const { shared, anywhere, whole } = patterns;
  const [quickToken, unmistakableRoot] = [anywhere("QUICK_TOKEN", "g"), whole("UNMISTAKABLE_ROOT")];

  const mayBeOurs = ({ cells }) =>
    (text.normalized(cells.join(" ")).match(quickToken) ?? []).some(roots.mayBeOurs);
  const hasOption = ({ candidates }) => candidates.some(({ isOption }) => isOption);

  // A forward or a cash flow is described in the same way.
  const isByCurrency = ({ kind, root }) =>
    ["day", "currency-future", "future"].includes(kind) && roots.currencies.has(root);

  // Whether no share, forward or other exchange's contract could have such a name.
  function isUnmistakable({ kind, root, strike, markedRoot }, row) {
    if (kind === "id" || unmistakableRoot.test(root)) return true;
    if (row.isAtAnotherExchange || isByCurrency({ kind, root })) return false;
    return Boolean(strike) || root.length > 2 || markedRoot.endsWith("CURNCY");
  }

  // A whole symbol counts wherever it stands, but as an underlying only if it is alone.
  function wholeNames(row) {
    const unread = [];
    function namesIn(cell) {
      const scan = words.namesIn(cell, row);
      if (row.namingCells.includes(cell)) unread.push(...scan.unread);
      return scan.found;
    }
    const otherFields = [...(row.record.layout?.places.keys() ?? [])].filter(
      (field) => !shared.READ_APART.includes(field),
    );
    let names = [
      ...text
        .distinct([...row.namingCells, ...row.cells("last_trade_date"), ...row.unheaded])
        .flatMap(namesIn),
      ...row
        .cells(...otherFields.sort())
        .flatMap(namesIn)
        .filter(({ reading }) => isUnmistakable(reading, row)),
    ];
    if (!names.length && !unread.length && !codes.codesIn(row).length)
      names = row.cells("underlying").flatMap(namesIn);
    return { names: [...new Map(names.map((name) => [name.name, name])).values()], unread };
  }

  // Its expiry or its trade's. With no headings, a later day than ours could be anything.
  function ownDay(row, today) {
    const cells = row.hasHeadings ? row.cells("own_date") : [...row.looseDays.values()];
    const days = cells.flatMap((cell) => dates.believableDays(cell, today));
    if (row.hasHeadings) return row.lastDays[0] ?? days[0] ?? today;
    return [days.sort().at(-1) ?? today, today].sort()[0];
  }

  // The day from which a year of one digit is counted.
  function near(row, { year }, names, today) {
    const stated = [row.month, ...row.pieces.map(dates.monthIn), ...names.map(({ reading }) => reading)];
    const years = [...row.lastDays.map((day) => day.slice(0, 4)), ...stated.map((each) => each?.year)];
    const same = year?.length === 1 && years.find((each) => each?.length > 1 && each.endsWith(year));
    if (!year) return today;
    return same ? `${same.padStart(4, "20")}-01-01` : ownDay(row, today);
  }

  // "option", "future" or null. A row that says both has both, and gets a warning.
  function kindOf(row, names) {
    if (row.kind === "future") return row.hasOptionTerms ? null : "future";
    if (row.kind === "option" || row.hasOptionTerms || names.some(({ reading }) => reading.strike))
      return "option";
    return ["option", "future"].includes(row.hint) ? row.hint : null;
  }

  // Less any future that is named only as an option's underlying, or by an option's month.
  function withoutUnderlyings(names) {
    function isNamedForAnOption({ reading, candidates }) {
      const others = names.filter((other) => JSON.stringify(other.reading) !== JSON.stringify(reading));
      const options = others.flatMap((other) => other.candidates).filter(({ isOption }) => isOption);
      if (candidates.some(({ id }) => options.some(({ contract }) => contract?.futureId === id))) return true;
      const hasAnOptionsMonth = (each) =>
        options.some(({ product, month }) => product === each.product && month === each.month);
      return candidates.length > 0 && candidates.every((each) => !each.isOption && hasAnOptionsMonth(each));
    }
    const kept = names.filter((name) => !isNamedForAnOption(name));
    return kept.length ? kept : names;
  }

  // The row tells an option from a future of the same symbol, and from its own underlying.
  function narrowed(all, row, kind) {
    const names = (kind === "option" ? withoutUnderlyings(all) : all)
      .map((name) => found.narrowed(name, ({ isOption }) => kind && isOption === (kind === "option")))
      .map((name) => found.narrowed(name, (each) => found.endsOnAny(each, row.lastDays)));
    const sure = names.filter(({ candidates }) => row.hasHeadings && candidates.length === 1);
    return names.map((name) =>
      found.narrowed(name, ({ id }) => sure.some(({ candidates }) => candidates[0].id === id)),
    );
  }

  function contractsIn(row, kind, { names, unread }, today) {
    const all = names.map(({ name, reading }) =>
      found.lookUp(name, reading, near(row, reading, names, today)),
    );
    if (row.isAtAnotherExchange || row.kind === "share")
      return { found: all.filter(({ reading }) => isUnmistakable(reading, row)), unread: [] };
    // Beside a micro's symbol, a description by its currency is the micro's too.
    const kept =
      unread.length || row.suggestsAnotherAsset ? all.filter(({ reading }) => !isByCurrency(reading)) : all;
    if (kept.length || unread.length) return { found: kept, unread };
    const byCode = codes.find(row, kind, ownDay(row, today));
    return byCode.found.length || byCode.unread.length
      ? byCode
      : { found: [], unread: descriptions.unreadIn(row, kind) };
  }

  function of(record, today) {
    const row = fields.of(record);
    const inWhole = wholeNames(row);
    const kind = kindOf(row, inWhole.names);
    const { found: all, unread } = contractsIn(row, kind, inWhole, today);
    const names = narrowed(all, row, kind);
    const future = names.find(({ candidates }) => candidates.length);
    const isOption = row.kind === "option" || (row.hasOptionTerms && row.kind !== "future");
    if (!isOption || !future || names.some(hasOption)) return { row, found: names, unread };
    // An option's month is not a future's. Only the option's last day can tell which it is.
    const options = found.optionsEnding(future.name, future.candidates[0].product, row.lastDays);
    const onlyItsFuture = options.length ? [] : [{ words: future.name, reason: shared.ONLY_ITS_FUTURE }];
    return { row, found: options, unread: [...unread, ...onlyItsFuture] };
  }

  return { mayBeOurs, of };
};
