// All that is said of one contract. A test holds it to what `fxalmanac show` says.
"use strict";

window.almanacFinder.explanations = ({ contracts, trades }) => {
  // A reader who asked for a month's future may have meant its option, which ends sooner.
  function asides(contract) {
    const option = !contract.isOption && contracts.byId.get(`${contract.product}-${contract.month}`);
    const endsSooner = option && option.day < contract.day;
    const { listedIn } = contract.course;
    return [
      ["Option", endsSooner && contracts.asMonthsOption(option), option],
      ["Confirmed by", listedIn],
      ["Caution", !listedIn && contract.sort.caution],
    ];
  }

  // Each fact is a label, its text, and any other contract that it is about.
  function facts(contract, trade) {
    const [ends, ...course] = contracts.facts(contract);
    return [
      ["Status", contracts.status(contract)?.sentence],
      ends,
      ...(trade && contract.isOption ? trades.facts(contract, trade) : []),
      ...course,
      ...asides(contract),
    ].filter(([, words]) => words);
  }

  return { facts };
};
