// The contracts that the generator wrote out, with every date already worked out.
"use strict";

window.almanacFinder.contracts = ({ data, text }) => {
  // Sweden writes dates as ISO 8601 does.
  const chicago = new Intl.DateTimeFormat("sv-SE", { timeZone: "America/Chicago" });
  const chicagoDay = (time) => chicago.format(new Date(time));
  const products = new Map(data.products.map((product) => [product.id, product]));

  function unpackTables() {
    const values = [];
    for (const value of data.values) values.push(Array.isArray(value) ? value.map((n) => values[n]) : value);
    return data.tables.map(({ fields, rows }) =>
      rows.map((row) => Object.fromEntries(fields.map((field, place) => [field, values[row[place]]]))),
    );
  }

  // The tail of an id is -2027-03, with perhaps -FRI2 or -FUT after it.
  function contractOf(place, course, sort) {
    const [id, month] = [sort.product + place.idTail, place.idTail.slice(1, 8)];
    const root = sort.code?.replace("{week}", id.at(-1));
    const symbol = root && root + data.text.letters[text.monthNumberIn(month) - 1] + month[3];
    const [time, isOption] = [Date.parse(place.day) + course.minutes * 60_000, sort.kind !== "future"];
    const futureId = isOption ? `${sort.product}-${course.futureMonth}-FUT` : id;
    const { product, kind } = sort;
    return {
      id,
      product,
      kind,
      isOption,
      month,
      symbol,
      name: symbol ?? id,
      day: place.day,
      time,
      futureId,
      listedFrom: place.daysListed === null ? null : text.daysAfter(place.day, -place.daysListed),
      course,
      sort,
    };
  }

  function unpack() {
    const [places, courses, sorts] = unpackTables();
    const contracts = [];
    for (let at = 0; at < data.contracts.length; at += 3) {
      const [place, course, sort] = data.contracts.slice(at, at + 3);
      contracts.push(contractOf(places[place], courses[course], sorts[sort]));
    }
    return contracts;
  }

  function* reasonsForAbsence() {
    for (const [reason, byTail] of Object.entries(data.absent)) {
      for (const [tail, owners] of Object.entries(byTail)) {
        for (const product of owners.split(" ")) yield [product + tail, reason];
      }
    }
  }

  const all = unpack().sort((a, b) => a.time - b.time);
  const byId = new Map(all.map((contract) => [contract.id, contract]));
  const whyAbsent = new Map(reasonsForAbsence());
  const byProduct = new Map(data.products.map(({ id }) => [id, []]));
  for (const contract of all) byProduct.get(contract.product).push(contract);

  // No option exercises into a serial future.
  const isSerial = (contract) =>
    !contract.isOption &&
    !products.get(contract.product).futureMonths.includes(text.monthNumberIn(contract.month));

  // What to offer to a reader who did not ask for it by name.
  const isUsual = (contract) => !isSerial(contract) && !contract.sort.isProbablyNotListed;

  // By its own clock or by Chicago's, since a vendor may quote either.
  function endsOn(contract, day) {
    const isNear = Math.abs(contract.time - Date.parse(day)) < 2 * 86_400_000;
    return contract.day === day || (isNear && chicagoDay(contract.time) === day);
  }

  // One of the generator's sentences, with the contract's own names in its blanks. A blank stands
  // between null characters, so that no user's text can pass for one.
  function say(contract, sentence, more = {}) {
    const words = { name: contract.name, future: byId.get(contract.futureId).symbol, ...more };
    return sentence
      .split("\0")
      .map((piece, place) => (place % 2 ? words[piece] : piece))
      .join("");
  }

  const ends = (contract) => `${text.spell(contract.day)}, ${contract.course.timeOfEnd}`;
  const title = (contract) => `${contract.sort.what}, ${text.spellMonth(contract.month)}`;
  const facts = (contract) => [
    ["Ends", ends(contract)],
    ...contract.course.facts.map(([label, sentence]) => [label, say(contract, sentence)]),
  ];

  const today = () => chicagoDay(Date.now());

  // Why it cannot be traded now, if we know of a reason. A `mark` is only for what we can date.
  function status({ time, listedFrom, sort }) {
    if (time <= Date.now()) return { mark: "ended", sentence: data.sentences.ended };
    if (!listedFrom || listedFrom <= today()) return null;
    return {
      mark: sort.unlisted.includes("{day}") && "not yet listed",
      sentence: text.fill(sort.unlisted, { day: text.spell(listedFrom) }),
    };
  }

  const asMonthsOption = ({ name, month, day }) =>
    text.fill(data.sentences["option-of-month"], {
      name,
      month: text.monthName(month),
      day: text.spell(day),
    });

  return {
    all,
    products,
    byId,
    whyAbsent,
    isSerial,
    isUsual,
    endsOn,
    say,
    ends,
    title,
    facts,
    status,
    asMonthsOption,
    of: (product) => byProduct.get(product),
    today,
    chicagoDay,
    covers: (day) => data.first <= day && day <= data.last,
    reach: `This site has contracts that end from ${text.spell(data.first)} to ${text.spell(data.last)}.`,
  };
};
