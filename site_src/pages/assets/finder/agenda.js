// What is coming for the contracts that some statements name. A test holds it to `fxalmanac agenda`.
"use strict";

window.almanacFinder.agenda = ({ text, contracts, patterns, positions }) => {
  const { shared, Refusal } = patterns;

  // An option leads to its future until its last day is over. An ended future may yet deliver.
  function* course(contract, today) {
    if (contract.isOption && contract.day < today) return;
    if (contract.isOption && contract.time > Date.now())
      yield { day: contract.day, event: "option-ends", contract };
    const future = contracts.byId.get(contract.futureId);
    const { deliveryDay } = future.course;
    if (future.time > Date.now()) yield { day: future.day, event: "future-ends", contract: future };
    if (deliveryDay >= today) yield { day: deliveryDay, event: "delivery", contract: future };
  }

  const compare = (a, b) => (a > b) - (a < b);
  const inOrder = (a, b) =>
    compare(a.day, b.day) ||
    compare(a.event === "delivery", b.event === "delivery") ||
    compare(a.contract.time, b.contract.time) ||
    compare(a.contract.id, b.contract.id);

  // An item is one event, with the statements' own `names` that lead to it.
  function itemsOf(namesByContract, today) {
    const items = new Map();
    for (const [contract, own] of namesByContract) {
      for (const item of course(contract, today)) {
        const key = `${item.event} ${item.contract.id}`;
        if (!items.has(key)) items.set(key, { ...item, names: new Set() });
        for (const name of own) items.get(key).names.add(name);
      }
    }
    return [...items.values()].sort(inOrder).map(inWords);
  }

  function inWords(item) {
    const { contract, event } = item;
    const { marks, remarks, deliveryMarks, deliveryRemarks } = contract.course;
    const say = (sentences) => contracts.say(contract, Object.fromEntries(sentences)[event]);
    const limits = contracts.facts(contract).filter(([label]) => label === "Spot-month limit");
    const ofItsEnd = {
      marks,
      remarks: [...remarks, ...limits.map(([label, limit]) => `${label}: ${limit}.`)],
    };
    return {
      ...item,
      ...(event === "delivery" ? { marks: deliveryMarks, remarks: deliveryRemarks } : ofItsEnd),
      happens: say(contract.sort.happens),
      title: say(contract.sort.eventTitles),
      yours: `Yours: ${text.firstFew([...item.names], 5)}`,
    };
  }

  // A flood is cut off, and says by how much.
  function warningsOf(source, remarks) {
    const warnings = remarks
      .slice(0, shared.MOST_WARNINGS)
      .map(({ place, words, lines: [line, ...others] }) => {
        const also = others.length ? ` Also on line ${text.firstFew(others, shared.MOST_LINES_NAMED)}.` : "";
        return line ? `${place}, line ${line}: ${words}${also}` : `${place} ${words}`;
      });
    const more = remarks.length - warnings.length;
    return more ? [...warnings, `${source} has ${text.figure(more)} more warnings.`] : warnings;
  }

  // Each statement has its `sheets`, and a `source` to call it by.
  async function of(statements) {
    const [today, namesByContract, longEnded] = [contracts.today(), new Map(), new Set()];
    const [rows, warnings, refusals, withoutAny] = [{ ours: 0, other: 0, unread: 0 }, [], [], []];
    for (const { source, sheets } of statements) {
      try {
        const read = await positions.of(sheets, today);
        for (const { name, contract } of read.named.values())
          namesByContract.set(contract, (namesByContract.get(contract) ?? new Set()).add(name));
        read.longEnded.forEach((id) => longEnded.add(id));
        for (const sort of Object.keys(rows)) rows[sort] += read.rows[sort];
        warnings.push(...warningsOf(source, [...read.remarks.values()]));
        if (!read.named.size && !read.longEnded.size)
          withoutAny.push(`${source} names no FX option or future that we cover.`);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals.push(`${source} ${error.message}`);
      }
    }
    // One file with no contract does not stop the others.
    const named = namesByContract.size + longEnded.size;
    (named ? warnings : refusals).push(...withoutAny);
    const ended =
      [...namesByContract.keys()].filter(({ time }) => time <= Date.now()).length + longEnded.size;
    return { items: itemsOf(namesByContract, today), named, ended, rows, warnings, refusals };
  }

  return { of };
};
