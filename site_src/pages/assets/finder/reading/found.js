// A name in a row, with the `candidates` that it could stand for.
"use strict";

window.almanacFinder.found = ({ text, contracts, names }) => {
  // `near` is a day near enough to settle a year of one digit. A day on which nothing ends has no
  // month, and is kept apart as what is `missing`.
  function lookUp(name, reading, near) {
    const all = names.candidatesFor(reading, near);
    return { name, reading, candidates: all.filter(({ month }) => month), missing: all[0] };
  }

  // A date that can be read in two ways gives the options of both.
  const optionsEnding = (name, root, days) =>
    days
      .map((day) =>
        lookUp(
          name,
          { kind: "day", root, year: day.slice(0, 4), monthNumber: text.monthNumberIn(day), day },
          day,
        ),
      )
      .filter(({ candidates }) => candidates.length);

  // A vendor's day for a future may be that of its delivery.
  const endsOnAny = ({ contract }, days) =>
    Boolean(contract) &&
    days.some(
      (day) => contracts.endsOn(contract, day) || (!contract.isOption && contract.course.deliveryDay === day),
    );

  // To those that fit, if any do.
  function narrowed(name, fits) {
    const fitting = name.candidates.filter(fits);
    return fitting.length ? { ...name, candidates: fitting } : name;
  }

  return { lookUp, optionsEnding, endsOnAny, narrowed };
};
