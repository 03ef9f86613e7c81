// Finds contracts in the data that the generator wrote. It reads names by the generator's own
// patterns, and a test holds its answers to those of `fxalmanac show`.
window.almanacIndex = (data) => {
  "use strict";

  const { roots, months } = data;
  const contracts = data.contracts.map((places) => {
    const facts = Object.fromEntries(data.fields.map((key, n) => [key, data.values[places[n]]]));
    return { ...facts, id: facts.product + facts.idTail, time: Date.parse(facts.instant) };
  });
  contracts.sort((a, b) => a.time - b.time);
  const byId = new Map(contracts.map((contract) => [contract.id, contract]));
  const wrapping = new RegExp(data.wrapping, "g");
  const forms = data.forms.map(([sort, pattern]) => [sort, new RegExp(`^(?:${pattern})$`)]);
  const { chicagoDay } = window.almanac;

  const two = (number) => String(number).padStart(2, "0");
  const under = (table, key) => (Object.hasOwn(table, key) ? table[key] : []);
  const isFuture = (contract) => contract.kind === "future";
  const isWeekly = (contract) => contract.kind.endsWith("weekly");
  const tidy = (text) =>
    text.normalize("NFKC").replaceAll("\u200b", "").toUpperCase().trim().replace(/\s+/g, " ");

  // One digit is the year from last year to eight years ahead.
  function fullYear(digits, near) {
    if (digits.length > 1) return Number(digits) + (digits.length === 2 ? 2000 : 0);
    return near - 1 + ((((digits - near + 1) % 10) + 10) % 10);
  }

  function* readings(text) {
    const bare = text.replace(wrapping, "").trim();
    for (const spelling of new Set([bare, bare.replaceAll(" ", "")])) {
      for (const [sort, pattern] of forms) {
        const parts = pattern.exec(spelling)?.groups;
        if (!parts) continue;
        const wrapped = sort === "contract" && bare !== text && !parts.strike;
        yield { ...parts, sort: wrapped ? "future" : sort, curncy: text.endsWith("CURNCY") };
      }
    }
  }

  function next(product, wanted) {
    const found = contracts.find((c) => c.product === product && c.time > Date.now() && wanted(c));
    return found ? [found.id] : [];
  }

  function endingOn(day) {
    const near = contracts.filter((c) => Math.abs(c.time - Date.parse(day)) < 2 * 86_400_000);
    return near.filter((c) => c.day === day || chicagoDay(c.time) === day);
  }

  function idsOf({ sort, root, strike, curncy, ...parts }) {
    const products = Object.hasOwn(data.names, root) ? [root] : under(roots.products, root);
    let futures = under(roots.futures, root);
    if (!futures.length && curncy) futures = under(roots.futures, `${root} CURNCY`);
    if (sort === "product") {
      const monthly = (c) => !isFuture(c) && !isWeekly(c);
      return products.flatMap((product) => [...next(product, monthly), ...next(product, isWeekly)]);
    }
    if (sort === "front") {
      return futures.flatMap((product) => next(product, (c) => isFuture(c) && !c.isSerial));
    }
    const near = parts.yymmdd ? `20${parts.yymmdd.slice(0, 2)}` : data.asOf.slice(0, 4);
    const number = parts.letter ? data.letters.indexOf(parts.letter) : months.indexOf(parts.named);
    const month = `${fullYear(parts.year, Number(near))}-${parts.number ?? two(number + 1)}`;
    if (sort === "day") {
      const found = endingOn(`${month}-${parts.day}`).filter((c) => products.includes(c.product));
      return found.filter((contract) => !isFuture(contract)).map((contract) => contract.id);
    }
    const id = (product, suffix) => [product, month, suffix].filter(Boolean).join("-");
    if (sort === "id") return Object.hasOwn(data.names, root) ? [id(root, parts.suffix)] : [];
    const options = sort === "future" && futures.length ? [] : under(roots.options, root);
    return [
      ...options.map(([product, suffix]) => id(product, suffix)),
      ...(strike ? [] : futures.map((product) => id(product, "FUT"))),
    ];
  }

  // Only forms that cannot be misread: 05/03/2027 is one day in London and another in Chicago.
  function dayIn(text) {
    const ahead = ["TODAY", "TOMORROW"].indexOf(text);
    if (ahead >= 0) return chicagoDay(Date.now() + ahead * 86_400_000);
    const name = `(?<name>${months.join("|")})[A-Z]*\\.?`;
    const [day, year] = ["(?<day>\\d\\d?)(?:ST|ND|RD|TH)?", "(?:,?[ -](?<year>\\d{4}))?"];
    const parts = [
      "(?<year>\\d{4})[-/.](?<number>\\d\\d?)[-/.](?<day>\\d\\d?)",
      "(?<day>\\d\\d?)\\.(?<number>\\d\\d?)\\.(?<year>\\d{4})",
      `${day}[ -]?${name}${year}`,
      `${name} ${day}${year}`,
    ]
      .map((form) => new RegExp(`^(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?${form}$`).exec(text))
      .find(Boolean)?.groups;
    if (!parts) return null;
    const rest = `${two(parts.number ?? months.indexOf(parts.name) + 1)}-${two(parts.day)}`;
    const today = chicagoDay(Date.now());
    return `${parts.year ?? Number(today.slice(0, 4)) + (rest < today.slice(5))}-${rest}`;
  }

  // Gives `found` contracts, and a `message` where there are none or the name disagrees with us.
  function find(typed) {
    const text = tidy(typed).slice(0, 200);
    const reach = `This site covers ${data.first} to ${data.last}.`;
    const day = dayIn(text);
    if (day) {
      const found = endingOn(day);
      const covered = data.first <= day && day <= data.last;
      return { day, found, message: found.length ? "" : covered ? `Nothing ends on ${day}.` : reach };
    }
    for (const reading of readings(text)) {
      const ids = idsOf(reading);
      if (!ids.length) continue;
      const found = ids.map((id) => byId.get(id)).filter(Boolean);
      if (!found.length) {
        const why = data.values[data.absent[ids[0]]];
        return { found, message: why ? `There is no ${text}: ${why}.` : `We have no ${ids[0]}. ${reach}` };
      }
      const stated = reading.yymmdd?.replace(/(..)(..)(..)/, "20$1-$2-$3");
      const differs = stated && !endingOn(stated).includes(found[0]);
      return { found, message: differs ? `This symbol gives ${stated} as the last day, and we do not. Ask your broker.` : "" };
    }
    const examples = `a product, an id such as ${contracts.at(-1).id}, or a day such as ${data.asOf}`;
    return { found: [], message: `Nothing matches “${typed.trim()}”. Try a broker's symbol, ${examples}.` };
  }

  function suggest(typed, most) {
    const text = tidy(typed).replace(/^[./]+/, "");
    if (!text) return [];
    const products = Object.entries(data.names)
      .filter(([id, name]) => id.startsWith(text) || (text.length > 2 && tidy(name).includes(text)))
      .map(([id, name]) => ({ query: id, about: name }));
    const coming = contracts
      .filter((c) => c.time > Date.now() && (c.symbol?.startsWith(text) || c.id.startsWith(text)))
      .slice(0, most)
      .map((c) => ({
        query: c.symbol?.startsWith(text) ? c.symbol : c.id,
        about: `${c.product} ${c.kind}, ${c.day}`,
      }));
    return [...products, ...coming].slice(0, most);
  }

  return { find, suggest, names: data.names, years: [data.asOf, data.last].map((d) => d.slice(0, 4)) };
};
