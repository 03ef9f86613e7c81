// Where a row's own fields disagree with the contracts that it names.
"use strict";

window.almanacFinder.disagreements = ({ text, contracts, forms, names, patterns, dates, found }) => {
  const say = (name, subject, ours, theirs) =>
    `${name} ${text.fill(patterns.shared.DISAGREEMENTS[subject], { ours, theirs })}. Ask your broker.`;
  const share = (one, other) =>
    one.candidates.some(({ id }) => other.candidates.some((each) => each.id === id));

  function* withItsColumns({ reading, candidates }, row) {
    const existing = names.existing(candidates);
    const [contract] = existing;
    const dayBefore = dates.isFromTheFarEast(row.record.cells)
      ? row.lastDays.map((day) => text.daysAfter(day, -1))
      : [];
    const days = [...row.lastDays, ...dayBefore];
    if (days.length && !candidates.some((each) => found.endsOnAny(each, days)))
      yield ["day", contract.day, row.expiryCells[0]];
    // Any of these may be what a broker means by a contract's month.
    const future = contracts.byId.get(contract.futureId);
    const months = [contract.month, contract.day.slice(0, 7), future.month];
    if (row.month && !months.includes(forms.monthOf(row.month, contract.day)))
      yield ["month", text.spellMonth(contract.month), row.month.text];
    if (row.right && reading.right && reading.right !== row.right) yield ["right", reading.right, row.right];
    const [underlying] = row.cells("underlying");
    const stated =
      underlying && existing.length === 1 && contract.isOption && names.lookUp(underlying, contract.day);
    const statedFuture = stated?.reading?.year && stated.candidates.find(({ isOption }) => !isOption);
    if (statedFuture && statedFuture.id !== future.id) yield ["future", future.symbol, underlying];
    const kinds = text.distinct(existing.map(({ isOption }) => (isOption ? "an option" : "a future")));
    if (row.kind === "share" || row.isAtAnotherExchange)
      yield ["kind", kinds.join(" and "), "another market"];
    else if (row.kind === "future" && (row.hasOptionTerms || !kinds.includes("a future")))
      yield ["kind", kinds.join(" and "), `a future${row.hasOptionTerms ? " with a strike or a side" : ""}`];
  }

  // Only a row with headings is sure enough to be held to them.
  function* of(row, read) {
    if (!row.hasHeadings || !read.length) return;
    // A spread's legs share a row, whose expiry can be only one of theirs.
    if (read.every((name) => share(name, read[0])))
      for (const difference of withItsColumns(read[0], row)) yield say(read[0].name, ...difference);
    const standingIn = (cells) => read.filter(({ name }) => cells.some((cell) => cell.includes(name)));
    const inSymbol = standingIn(row.symbols);
    for (const name of standingIn(row.descriptions))
      if (inSymbol.length && !inSymbol.some((each) => share(each, name)))
        yield say(inSymbol[0].name, "name", "", name.name);
  }

  return { of };
};
