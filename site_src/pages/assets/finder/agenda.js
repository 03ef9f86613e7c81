// What is coming for the contracts that some statements name. A test holds it to `fxalmanac agenda`.
"use strict";

window.almanacFinder.agenda = ({ data, text, contracts, names, cells, scan }) => {
  const rules = data.statements;
  const [rowBreak, cellBreak] = [new RegExp(rules.rowBreak), new RegExp(rules.cellBreak)];
  // A long statement is read for this many milliseconds at a time, so that the page stays alive.
  const TIME_SLICE = 100;

  function* rowsOf(content) {
    for (const line of content.split(/\r\n?|\n/)) {
      if (!cells.mayHaveAName(line)) continue;
      for (const row of line.split(rowBreak)) yield row.split(cellBreak).filter((cell) => cell.trim());
    }
  }

  // Each different name, and each word that could not be read with any reason that we know.
  // Null if there are too many.
  async function namesIn(content, today) {
    const [found, unread] = [new Map(), new Map()];
    let restedAt = performance.now();
    for (const each of rowsOf(content)) {
      const row = scan.namesIn(each, today);
      if (row.lacksItsOption) unread.set(`option on ${row.found[0].name}`, rules.onlyItsFuture);
      for (const name of row.found)
        found.set([name.name, ...name.candidates.map(({ id }) => id)].join("\n"), name);
      for (const word of row.unread) unread.set(word, unread.get(word) ?? names.whyLeftOut(word));
      if (found.size + unread.size > rules.mostNames) return null;
      if (performance.now() - restedAt > TIME_SLICE) {
        await new Promise((resume) => setTimeout(resume));
        restedAt = performance.now();
      }
    }
    return { found: [...found.values()], unread };
  }

  function whyUnread({ name, candidates }) {
    if (!candidates.length) return `${name} has a strike, but the code of a future.`;
    if (!names.existing(candidates).length) return names.whyMissing(name, candidates[0]);
    // Of an option and a future with one symbol, one may end within the site's years and one not.
    const beyond = candidates.find(names.isOutOfReach);
    return beyond ? names.whyMissing(beyond.id, beyond) : "";
  }

  // Each name with its contract. What looks like ours and is not gets a warning.
  async function read({ source, content }, today) {
    const { found, unread } = (await namesIn(content, today)) ?? {};
    if (!found)
      return { refusal: `${source} has too many names: the limit is ${text.figure(rules.mostNames)}.` };
    const positions = found.flatMap(({ name, reading, candidates }) =>
      names.existing(candidates).map((contract) => ({ name, reading, contract })),
    );
    for (const each of found.filter(whyUnread)) unread.set(each.name, whyUnread(each));
    // A bare code, such as the heading of a group of positions, has been read if they have.
    const products = new Set(positions.map(({ contract }) => contract.product));
    const isHeading = (word) =>
      names.productsNamed(cells.withoutSlash(text.normalized(word))).some((product) => products.has(product));
    return {
      positions,
      unread: [...unread].filter(([word]) => !isHeading(word)).map(([word, why]) => ({ source, word, why })),
      refusal: positions.length ? null : `${source} names no FX option or future that we cover.`,
    };
  }

  // An option leads to its future only while it trades. An ended future may yet deliver.
  function* course(contract, today) {
    if (contract.isOption) {
      if (contract.day < today) return;
      yield { day: contract.day, event: "option-ends", contract };
    }
    const future = contracts.byId.get(contract.futureId);
    const { deliveryDay } = future.course;
    if (future.day >= today) yield { day: future.day, event: "future-ends", contract: future };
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
    return {
      ...item,
      ...(event === "delivery" ? { marks: deliveryMarks, remarks: deliveryRemarks } : { marks, remarks }),
      happens: say(contract.sort.happens),
      title: say(contract.sort.eventTitles),
      yours: `Yours: ${text.firstFew([...item.names], 5)}`,
    };
  }

  // Each statement has its `content`, and a `source` to call it by.
  async function of(statements) {
    const [today, files] = [contracts.today(), []];
    for (const statement of statements) files.push(await read(statement, today));
    const positions = files.flatMap((file) => file.positions ?? []);
    const namesByContract = new Map(positions.map(({ contract }) => [contract, new Set()]));
    for (const { name, contract } of positions) namesByContract.get(contract).add(name);
    const disagreements = positions.flatMap(({ name, reading, contract }) =>
      names.disagreements(name, reading, contract),
    );
    return {
      items: itemsOf(namesByContract, today),
      named: namesByContract.size,
      ended: [...namesByContract.keys()].filter(({ day }) => day < today).length,
      unread: files.flatMap((file) => file.unread ?? []),
      disagreements: [...new Set(disagreements)],
      refusals: files.flatMap((file) => file.refusal ?? []),
    };
  }

  return { of };
};
