// Shows one contract's whole course.
"use strict";

window.almanacFinder.cards = ({ data, text, contracts, strikes }) => {
  const { element, link, localTime } = window.almanac;

  const address = (query) => `find.html?q=${encodeURIComponent(query)}`;
  const contractLink = (contract, label = contract.name) => link(label, address(contract.id));
  const badges = (marks) => marks.flatMap((mark) => [" ", element("span", `badge ${mark}`, mark)]);

  function timeLeft(time) {
    const minutes = Math.floor((time - Date.now()) / 60_000);
    if (minutes < 0) return "it has ended";
    const [days, hours] = [Math.floor(minutes / 1440), Math.floor(minutes / 60) % 24];
    const parts = days
      ? [text.counted(days, "day"), text.counted(hours, "hour")]
      : [text.counted(hours, "hour"), text.counted(minutes % 60, "minute")];
    return `in ${parts.join(", ")}`;
  }

  // A reader who asked for a month's future may have meant its option, which ends sooner.
  function asides(contract) {
    const option = !contract.isOption && contracts.byId.get(`${contract.product}-${contract.month}`);
    const endsSooner = option && option.day < contract.day;
    const { listedIn } = contract.course;
    return [
      ["Option", endsSooner && contractLink(option, contracts.asMonthsOption(option))],
      ["Confirmed by", listedIn],
      ["Caution", !listedIn && contract.sort.caution],
    ].filter(([, fact]) => fact);
  }

  function links(contract) {
    const { slug } = contracts.products.get(contract.product);
    // The site has a page for each year from its own to its last.
    const year = Math.min(
      Math.max(text.yearIn(contract.day), text.yearIn(data.asOf)),
      text.yearIn(data.last),
    );
    const ladder = contract.sort.hasLadder ? `#${contract.id.toLowerCase()}` : "";
    return [
      ...(contract.isOption ? [link("Strikes", `products/${slug}/strikes.html${ladder}`)] : []),
      link(`${year} calendar`, `products/${slug}/${year}.html`),
      link("Subscribe", `subscribe.html#${slug}`),
      link("Terms", `products/${slug}/index.html`),
      contractLink(contract, contract.id),
    ];
  }

  function card(contract, { strike, rights }) {
    const [[label, ends], ...course] = contracts.facts(contract);
    const ofStrike =
      strike && contract.isOption ? rights.flatMap((right) => strikes.facts(contract, right, strike)) : [];
    const facts = [
      [label, element("b", "", ends)],
      ...new Map(ofStrike.map((fact) => [fact.join(), fact])).values(),
      ...course,
      ...asides(contract),
      ["Your time", `${localTime(contract.time)} (${timeLeft(contract.time)})`],
    ];
    const title = ` ${contracts.title(contract)}`;
    const node = element(
      "article",
      "answer",
      element("p", "", element("b", "symbol", contract.name), title, ...badges(contract.course.marks)),
      element(
        "dl",
        "",
        ...facts.flatMap(([name, fact]) => [element("dt", "", name), element("dd", "", fact)]),
      ),
      element("p", "chips", ...links(contract)),
    );
    node.dataset.id = contract.id;
    return node;
  }

  return { card, address, contractLink, badges };
};
