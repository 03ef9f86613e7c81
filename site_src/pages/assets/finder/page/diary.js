// Shows what ends in a period: one day in full, and a longer one as a line for each day.
"use strict";

window.almanacFinder.diary = ({ data, text, contracts, events: happenings, cards }) => {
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

  const statusOf = ({ contract, isDelivery }) => !isDelivery && contracts.status(contract)?.mark;

  function chip(event, marks) {
    const { contract } = event;
    const label = contract.symbol ? `${contract.product} ${contract.symbol}` : contract.id;
    const badges = cards.badges([isProvisional(event) && "provisional", ...marks]);
    const node = element("li", "", cards.contractLink(contract, label), ...badges);
    node.dataset.id = contract.id;
    return node;
  }

  function headingOf(event) {
    const { isOption, course } = event.contract;
    if (event.isDelivery) return "Currency delivered on these futures";
    if (isOption) return `${sortOf(event)}, into ${course.leadsTo}`;
    return course.deliveryDay ? `Futures, delivered on ${text.spell(course.deliveryDay)}` : "Futures";
  }

  // A mark that all of them have is given once.
  function list([heading, events]) {
    const marks = events.map(statusOf);
    const isShared = new Set(marks).size === 1;
    return [
      element("p", "heading", heading, ...cards.badges(isShared ? [marks[0]] : [])),
      element("ul", "contracts", ...events.map((event, at) => chip(event, isShared ? [] : [marks[at]]))),
    ];
  }

  // All that happens at one instant, or all of one day's deliveries.
  function moment(events) {
    const [{ contract, isDelivery, day }] = events;
    const shortest = (texts) => texts.sort((a, b) => a.length - b.length)[0];
    const when = isDelivery
      ? text.spell(day)
      : shortest(events.map((event) => contracts.ends(event.contract)));
    const yours = isDelivery ? [] : [" ", element("span", "aside", `Your time: ${localTime(contract.time)}`)];
    const lists = grouped(events, headingOf).sort(weekliesLast).flatMap(list);
    const title = element("p", "", element("b", "", when), ...yours);
    const { general, particular } = notes(events);
    return element("article", "answer", title, ...general, ...lists, ...particular);
  }

  const byMoment = (events) =>
    grouped(events, ({ contract, isDelivery, day }) => (isDelivery ? day : contract.time)).map(
      ([, some]) => some,
    );
  const moments = (events) => byMoment(events).map(moment);

  const lead = (words) => element("p", "lead", words);
  const section = (heading, nodes) => (nodes.length ? [lead(heading), ...nodes] : []);
  const holiday = (day) => `${text.spell(day)} is ${data.holidays[day]}.`;

  function oneDay({ label }, { within, moved, holidays }) {
    const nothing = holidays.length ? "Nothing ends then." : `Nothing ends on ${label}.`;
    const sentences = [...holidays.map(holiday), ...(within.length ? [] : [nothing])];
    const mostFirst = byMoment(moved).sort((a, b) => b.length - a.length);
    return [
      ...(sentences.length ? [lead(sentences.join(" "))] : []),
      ...moments(within),
      ...section("Moved because of this day:", mostFirst.map(moment)),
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
  function severalDays({ first, last, label }, { within, moved, holidays }) {
    const [weeklies, others] = [within.filter(isWeekly), within.filter((event) => !isWeekly(event))];
    const isLong = last > text.daysAfter(first, DAYS_IN_A_WEEK) && weeklies.length && others.length;
    return [
      lead(within.length ? `What ends in ${label}` : `Nothing ends in ${label}.`),
      ...lines(isLong ? others : within, holidays),
      ...section("Weekly options", isLong ? lines(weeklies) : []),
      ...section("Moved to other days", lines(moved)),
      ...(contracts.covers(first) && contracts.covers(last) ? [] : [element("p", "aside", contracts.reach)]),
    ];
  }

  function show(answer) {
    const { period, subject } = answer;
    const events = happenings.of(answer);
    const asides = [
      period.isByClock && `By your clock, that is ${period.label}.`,
      subject && `Only: ${subject}`,
    ];
    return [
      ...asides.filter(Boolean).map((words) => element("p", "aside", words)),
      ...(period.first === period.last ? oneDay : severalDays)(period, events),
      ...section("Before it:", moments(events.before)),
      ...section("After it:", moments(events.after)),
    ];
  }

  return { show };
};
