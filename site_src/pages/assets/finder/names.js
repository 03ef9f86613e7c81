// Finds the contracts behind a name. A test holds its answers to those of `fxalmanac show`.
//
// A candidate is what a name could stand for. It has a `contract` if the site has one, and may
// have a `problem` that says why not.
"use strict";

window.almanacFinder.names = ({ data, text, contracts, forms }) => {
  const { names } = data;
  const NEAREST = 3;

  const under = (table, key) => (Object.hasOwn(table, key) ? table[key] : []);
  const startsWithProduct = (reading) => Object.hasOwn(names.products, reading.kind);
  const productsOf = (reading) => under(names.products[reading.kind], reading.root);

  function futuresOf({ root, markedRoot }) {
    const products = under(names.futures, root);
    return products.length ? products : under(names.futures, markedRoot);
  }

  function candidate(product, month, suffix) {
    const id = [product, month, suffix].filter(Boolean).join("-");
    return { id, product, month, isOption: suffix !== "FUT", contract: contracts.byId.get(id) };
  }

  const asCandidate = (contract) => ({ ...contract, contract });

  // Whether its root is one of ours, whatever its month.
  function knows(reading) {
    if (reading.kind === "id") return contracts.products.has(reading.root);
    if (startsWithProduct(reading)) return productsOf(reading).length > 0;
    const mayBeOption =
      !["front", "monthly"].includes(reading.kind) && under(names.options, reading.root).length > 0;
    return mayBeOption || futuresOf(reading).length > 0;
  }

  function next(product, isWanted) {
    const found = contracts.of(product).find((contract) => contract.time > Date.now() && isWanted(contract));
    return found ? [asCandidate(found)] : [];
  }

  const frontFuture = (product) =>
    next(product, (contract) => !contract.isOption && !contracts.isSerial(contract));

  const nextOptions = (product) => [
    ...next(product, ({ isOption, kind }) => isOption && kind !== "weekly"),
    ...next(product, ({ kind, sort }) => kind === "weekly" && !sort.isProbablyNotListed),
  ];

  function ofMonth(product, month) {
    const hasFuture = contracts.products.get(product).futureMonths.includes(text.monthNumberIn(month));
    return [candidate(product, month), ...(hasFuture ? [candidate(product, month, "FUT")] : [])];
  }

  // For a month with no year: this year's, unless its option and its future have both ended.
  function nextSuchMonth(product, number, today) {
    const month = text.monthOf(text.yearIn(today), number);
    const isLive = ofMonth(product, month).some(({ contract }) => contract?.day >= today);
    return isLive || month > today ? month : text.monthOf(text.yearIn(today) + 1, number);
  }

  // Failing its own clock, by Chicago's, on which an option may end the evening before.
  function endingOn(product, day, isOption) {
    const ending = contracts
      .of(product)
      .filter((each) => each.isOption === isOption && contracts.endsOn(each, day));
    const onOwnClock = ending.filter((contract) => contract.day === day);
    if (ending.length) return (onOwnClock.length ? onOwnClock : ending).map(asCandidate);
    const problem = `no ${product} ${isOption ? "option" : "future"} ends on ${text.spell(day)}`;
    return [{ id: `${product} ${day}`, product, day, isOption, problem: contracts.covers(day) && problem }];
  }

  function ofProduct(product, reading, today) {
    if (reading.kind === "product") return nextOptions(product);
    if (reading.day) return endingOn(product, reading.day, reading.kind === "day");
    if (!reading.year) return ofMonth(product, nextSuchMonth(product, reading.monthNumber, today));
    const month = forms.monthOf(reading, today);
    return reading.kind === "month" ? ofMonth(product, month) : [candidate(product, month, "FUT")];
  }

  function bySymbol(reading, month) {
    const futures = futuresOf(reading);
    const letter = data.text.letters[reading.monthNumber - 1];
    const options = reading.kind === "contract" || !futures.length ? under(names.options, reading.root) : [];
    return [
      ...options
        .filter(([, , letters]) => letters.includes(letter))
        .map(([product, suffix]) => candidate(product, month, suffix)),
      ...(reading.strike ? [] : futures.map((product) => candidate(product, month, "FUT"))),
    ];
  }

  // Options first. One symbol can name both an option and a future.
  function candidatesFor(reading, today) {
    if (!knows(reading)) return [];
    if (startsWithProduct(reading)) return productsOf(reading).flatMap((id) => ofProduct(id, reading, today));
    if (reading.kind === "front") return futuresOf(reading).flatMap(frontFuture);
    if (reading.kind === "monthly")
      return futuresOf(reading).map((id) => candidate(id, forms.monthOf(reading, today)));
    if (reading.kind === "id")
      return [candidate(reading.root, forms.monthOf(reading, today), reading.suffix)];
    if (reading.year) return bySymbol(reading, forms.monthOf(reading, today));
    return futuresOf(reading).map((id) =>
      candidate(id, nextSuchMonth(id, reading.monthNumber, today), "FUT"),
    );
  }

  // By the first reading whose root is a known one.
  function lookUp(name, today) {
    for (const reading of forms.readings(name)) {
      const candidates = candidatesFor(reading, today);
      if (candidates.length) return { reading, candidates };
    }
    return null;
  }

  const existing = (candidates) => candidates.flatMap(({ contract }) => contract ?? []);

  // In the site's first and last months, a contract may exist and yet end just outside them.
  function isOutOfReach({ id, month, day, contract }) {
    if (contract || contracts.whyAbsent.has(id)) return false;
    return day ? !contracts.covers(day) : month <= data.first.slice(0, 7) || month >= data.last.slice(0, 7);
  }

  function whyMissing(name, missing) {
    if (isOutOfReach(missing)) return `${name} is outside this site's years. ${contracts.reach}`;
    const reason = missing.problem ?? contracts.whyAbsent.get(missing.id);
    return reason ? `There is no ${name}: ${reason}.` : `This site has no ${name}.`;
  }

  // What a reader may have meant by a contract that does not exist.
  function nearest({ id, product, month, day, isOption }) {
    const week = Number(id.match(/-[A-Z]{3}([1-5])$/)?.[1] ?? 3);
    const around = Date.parse(day ?? text.daysAfter(`${month}-01`, 7 * week - 4));
    return contracts
      .of(product)
      .filter((contract) => contract.isOption === isOption && !contracts.isSerial(contract))
      .sort((a, b) => Math.abs(a.time - around) - Math.abs(b.time - around))
      .slice(0, NEAREST)
      .sort((a, b) => a.time - b.time);
  }

  // If the name is of contracts that we know of and do not cover.
  function whyLeftOut(name) {
    const root = [...forms.readings(name)]
      .map((each) => each.root)
      .find((each) => Object.hasOwn(names.leftOut, each));
    return root ? `${name} ${names.leftOut[root]}` : "";
  }

  // Where a name states a last day or a future, and ours is another.
  function disagreements(name, reading, contract) {
    const found = [];
    if (reading.day && !contracts.endsOn(contract, reading.day)) {
      found.push(`gives ${text.spell(reading.day)} as the last day, but we have ${text.spell(contract.day)}`);
    }
    if (reading.future && contract.isOption) {
      const stated = lookUp(reading.future, contract.day)?.candidates.find(({ isOption }) => !isOption);
      const ours = contracts.byId.get(contract.futureId);
      if (stated?.id !== ours.id)
        found.push(`gives ${reading.future} as the future, but we have ${ours.symbol}`);
    }
    return found.map((difference) => `${name} ${difference}. Ask your broker.`);
  }

  return {
    knows,
    candidatesFor,
    lookUp,
    existing,
    isOutOfReach,
    whyMissing,
    nearest,
    whyLeftOut,
    disagreements,
    productsNamed: (name) => productsOf({ kind: "product", root: name }),
    optionsCoded: (root) => under(names.options, root),
    isEverydayName: (name) => Object.hasOwn(names.products.month, name),
  };
};
