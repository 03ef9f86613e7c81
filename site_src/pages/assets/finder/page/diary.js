// Shows what ends in a period: one day in full, and a longer one as a line for each day.
"use strict";

window.almanacFinder.diary = ({ data, text, contracts, cards }) => {
  const { element, localTime } = window.almanac;
  const DAYS_IN_A_WEEK = 7;
  // A line names this many products, and counts any more.
  const MOST_PRODUCTS = 6;

  function grouped(items, keyOf) {
    const groups = new Map();
    for (const item of items) {
      const key = keyOf(item);
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push(item);
    }
    return [...groups];
  }

  // An event is a contract's end, or a future's delivery.
  function eventsOf(contract) {
    const { marks, remarks, movedOff, deliveryDay, deliveryMarks, deliveryRemarks, deliveryMovedOff } =
      contract.course;
    const end = { contract, day: contract.day, marks, remarks, movedOff };
    if (!deliveryDay) return [end];
    const delivery = {
      day: deliveryDay,
      marks: deliveryMarks,
      remarks: deliveryRemarks,
      movedOff: deliveryMovedOff,
    };
    return [end, { contract, isDelivery: true, ...delivery }];
  }

  function sortOf({ contract, isDelivery }) {
    if (isDelivery) return "Deliveries";
    if (!contract.isOption) return "Futures";
    return contract.kind === "weekly" ? "Weekly options" : "Monthly options";
  }

  const productsOf = (events) => [...new Set(events.map(({ contract }) => contract.product))];
  const isWeekly = ({ contract }) => contract.kind === "weekly";
  const weekliesLast = ([, a], [, b]) => isWeekly(a[0]) - isWeekly(b[0]);
  const isProvisional = ({ marks }) => marks.includes("provisional");

  // Each sentence once. Those that hold for every product lead; the rest follow, with their products.
  function notes(events) {
    const said = events.flatMap(({ contract, remarks }) =>
      remarks.map((sentence) => ({ contract, sentence })),
    );
    const [general, particular] = [[], []];
    for (const [sentence, some] of grouped(said, (each) => each.sentence)) {
      const products = productsOf(some);
      if (products.length === productsOf(events).length) general.push(element("p", "note", sentence));
      else particular.push(element("p", "note", `${products.join(", ")}: ${sentence}`));
    }
    return { general, particular };
  }

  function chip(event) {
    const { contract } = event;
    const label = contract.symbol ? `${contract.product} ${contract.symbol}` : contract.id;
    const marks = cards.badges(isProvisional(event) ? ["provisional"] : []);
    const node = element("li", "", cards.contractLink(contract, label), ...marks);
    node.dataset.id = contract.id;
    return node;
  }

  function headingOf(event) {
    const { isOption, course } = event.contract;
    if (event.isDelivery) return "Currency delivered on these futures";
    if (isOption) return `${sortOf(event)}, into ${course.leadsTo}`;
    return course.deliveryDay ? `Futures, delivered on ${text.spell(course.deliveryDay)}` : "Futures";
  }

  // All that happens at one instant, or all of one day's deliveries.
  function moment(events) {
    const [{ contract, isDelivery, day }] = events;
    const shortest = (texts) => texts.sort((a, b) => a.length - b.length)[0];
    const when = isDelivery
      ? text.spell(day)
      : shortest(events.map((event) => contracts.ends(event.contract)));
    const yours = isDelivery ? [] : [" ", element("span", "aside", `Your time: ${localTime(contract.time)}`)];
    const lists = grouped(events, headingOf)
      .sort(weekliesLast)
      .flatMap(([heading, some]) => [
        element("p", "heading", heading),
        element("ul", "contracts", ...some.map(chip)),
      ]);
    const title = element("p", "", element("b", "", when), ...yours);
    const { general, particular } = notes(events);
    return element("article", "answer", title, ...general, ...lists, ...particular);
  }

  const byMoment = (events) =>
    grouped(events, ({ contract, isDelivery, day }) => (isDelivery ? day : contract.time)).map(
      ([, some]) => some,
    );
  const moments = (events) => byMoment(events).map(moment);

  const holiday = (day) => `${text.spell(day)} is ${data.holidays[day]}.`;

  function oneDay(day, events) {
    const endsToday = (event) =>
      event.day === day || (!event.isDelivery && contracts.endsOn(event.contract, day));
    const ending = events.filter(endsToday);
    const moved = events.filter((event) => !endsToday(event) && event.movedOff.includes(day));
    const lead = data.holidays[day] ? [holiday(day)] : [];
    if (!ending.length) lead.push(lead.length ? "Nothing ends then." : `Nothing ends on ${text.spell(day)}.`);
    const mostFirst = byMoment(moved).sort((a, b) => b.length - a.length);
    return [
      ...(lead.length ? [element("p", "lead", lead.join(" "))] : []),
      ...moments(ending),
      ...(moved.length ? [element("p", "lead", "Moved because of this day:"), ...mostFirst.map(moment)] : []),
    ];
  }

  // The day is drawn when it is first opened, since a year has too many to draw at once.
  function line(day, events) {
    const sorts = grouped(events, sortOf).sort(weekliesLast);
    const what = sorts.map(([sort, some]) => {
      const products = productsOf(some);
      const who =
        products.length > MOST_PRODUCTS ? text.counted(products.length, "product") : products.join(", ");
      const marks = ["moved", "provisional"].filter((mark) =>
        some.every((event) => event.marks.includes(mark)),
      );
      return element(
        "span",
        "",
        element(isWeekly(some[0]) ? "span" : "b", "", sort),
        `: ${who}`,
        ...cards.badges(marks),
      );
    });
    const summary = element(
      "summary",
      "",
      element("b", "", text.spell(day)),
      element("span", "what", ...what),
    );
    const node = element("details", "day", summary);
    node.addEventListener("toggle", () => node.append(...moments(events)), { once: true });
    node.dataset.day = day;
    return node;
  }

  function lines(events, holidays = []) {
    const days = grouped(events, ({ day }) => day).map(([day, some]) => [day, line(day, some)]);
    if (days.length === 1) days[0][1].open = true;
    const notices = holidays.map((day) => [day, element("p", "day", holiday(day))]);
    return [...notices, ...days].sort(([a], [b]) => a.localeCompare(b)).map(([, node]) => node);
  }

  // Beyond a week, weeklies would bury the few days that matter to most people.
  function severalDays({ first, last, label }, events) {
    const isWithin = (day) => first <= day && day <= last;
    const within = events.filter(({ day }) => isWithin(day));
    const moved = events.filter(({ day, movedOff }) => !isWithin(day) && movedOff.some(isWithin));
    const holidays = Object.keys(data.holidays).filter(isWithin);
    const [weeklies, others] = [within.filter(isWeekly), within.filter((event) => !isWeekly(event))];
    const isLong = last > text.daysAfter(first, DAYS_IN_A_WEEK) && weeklies.length && others.length;
    const lead = (words) => element("p", "lead", words);
    return [
      lead(within.length ? `What ends in ${label}` : `Nothing ends in ${label}.`),
      ...lines(isLong ? others : within, holidays),
      ...(isLong ? [lead("Weekly options"), ...lines(weeklies)] : []),
      ...(moved.length ? [lead("Moved to other days"), ...lines(moved)] : []),
      ...(contracts.covers(first) && contracts.covers(last) ? [] : [element("p", "aside", contracts.reach)]),
    ];
  }

  function show({ period, keeps, subject }) {
    const events = contracts.all.filter(keeps).flatMap(eventsOf);
    const nodes = period.first === period.last ? oneDay(period.first, events) : severalDays(period, events);
    return subject ? [element("p", "aside", `Only: ${subject}`), ...nodes] : nodes;
  }

  return { show };
};
