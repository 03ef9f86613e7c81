// Shows one contract's whole course.
"use strict";

window.almanacFinder.cards = ({ data, text, contracts, explanations }) => {
  const { element, link, localTime } = window.almanac;
  const STAND_OUT = ["Status", "Ends", "Read as", "Or as"];

  const address = (query) => `find.html?q=${encodeURIComponent(query)}`;
  const contractLink = (contract, label = contract.name) => link(label, address(contract.id));
  const badges = (marks) =>
    marks
      .filter(Boolean)
      .flatMap((mark) => [" ", element("span", `badge ${mark.replaceAll(" ", "-")}`, mark)]);

  function timeLeft(time) {
    const minutes = Math.floor((time - Date.now()) / 60_000);
    if (minutes < 0) return "";
    const [days, hours] = [Math.floor(minutes / 1440), Math.floor(minutes / 60) % 24];
    const parts = days
      ? [text.counted(days, "day"), text.counted(hours, "hour")]
      : [text.counted(hours, "hour"), text.counted(minutes % 60, "minute")];
    return ` (in ${parts.join(", ")})`;
  }

  function links(contract) {
    const { slug } = contracts.products.get(contract.product);
    // The site has a page for each year from its own to its last.
    const year = Math.min(
      Math.max(text.yearIn(contract.day), text.yearIn(data.asOf)),
      text.yearIn(data.last),
    );
    const ladder = contract.sort.steps ? `#${contract.id.toLowerCase()}` : "";
    return [
      ...(contract.isOption ? [link("Strikes", `products/${slug}/strikes.html${ladder}`)] : []),
      link(`${year} calendar`, `products/${slug}/${year}.html`),
      link("Subscribe", `subscribe.html#${slug}`),
      link("Terms", `products/${slug}/index.html`),
      contractLink(contract, contract.id),
    ];
  }

  function row([label, words, other]) {
    const fact = other ? contractLink(other, words) : words;
    const className = STAND_OUT.includes(label) ? "stands-out" : "";
    return [element("dt", "", label), element("dd", className, fact)];
  }

  function card(contract, { trade }) {
    const facts = [
      ...explanations.facts(contract, trade),
      ["Your time", `${localTime(contract.time)}${timeLeft(contract.time)}`],
    ];
    const marks = [contracts.status(contract)?.mark, ...contract.course.marks];
    const title = ` ${contracts.title(contract)}`;
    const node = element(
      "article",
      "answer",
      element("p", "", element("b", "symbol", contract.name), title, ...badges(marks)),
      element("dl", "", ...facts.flatMap(row)),
      element("p", "chips", ...links(contract)),
    );
    node.dataset.id = contract.id;
    return node;
  }

  return { card, address, contractLink, badges };
};
