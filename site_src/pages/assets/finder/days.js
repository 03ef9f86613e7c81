// Reads a day, a week, a month or a year as people write it.
//
// A period has its `first` and `last` days, a `label`, and a `query` that means the same on any later
// day. One that is a whole `month` has that too, and one that hangs on today `isByClock`.
"use strict";

window.almanacFinder.days = ({ data, text }) => {
  const { daysAfter, yearIn } = text;
  const upper = (names) => names.map((name) => name.toUpperCase());
  const [months, weekdays] = [upper(data.text.months), upper(data.text.weekdays)];
  // Each name, and all that it can be cut short to.
  const starts = (names) =>
    names.flatMap((name) => [...name].map((_, end) => name.slice(0, end + 1)).slice(2));

  const MONTH = `(?<month>${starts(months).join("|")})\\.?`;
  const WEEKDAY = `(?<weekday>${[...starts(weekdays), "WEDS"].join("|")})\\.?`;
  const DAY = "(?<day>\\d\\d?)(?:ST|ND|RD|TH)?";
  const YEAR = "'?(?<year>20\\d\\d|\\d\\d)";
  const ON_WEEKDAY = `(?:${WEEKDAY},? )?`;
  const TO = " (?:TO|UNTIL|THROUGH|-) ";
  const ONE_END = `(?:(?!${TO}).)+`;
  const STEPS = { LAST: -1, THIS: 0, NEXT: 1, YESTERDAY: -1, TODAY: 0, TOMORROW: 1 };

  // The reader's own, which in Sydney is Monday while Chicago still has its Sunday.
  function readersToday() {
    const now = new Date(Date.now());
    return text.dayOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
  }

  const byClock = (period) => ({ ...period, isByClock: true });
  const fullYear = (digits) => Number(digits) + (digits.length === 2 ? 2000 : 0);
  const oneDay = (day) => day && { first: day, last: day, label: text.spell(day), query: day };

  function week(today, step) {
    const first = daysAfter(today, 7 * step - text.weekdayOf(today));
    const last = daysAfter(first, 6);
    return { first, last, label: `the week of ${text.spell(first)}`, query: `week of ${first}` };
  }

  // A number beyond 1 to 12 runs on into the years on either side.
  function month(year, number) {
    const [first, next] = [number - 1, number].map((n) =>
      new Date(Date.UTC(year, n)).toISOString().slice(0, 10),
    );
    const name = first.slice(0, 7);
    return { first, last: daysAfter(next, -1), label: text.spellMonth(first), query: name, month: name };
  }

  const year = (number) => ({
    first: `${number}-01-01`,
    last: `${number}-12-31`,
    label: `${number}`,
    query: `${number}`,
  });

  // With no year, it is the next such day or month that has not passed.
  function inYear(digits, today, periodIn) {
    if (digits) return periodIn(fullYear(digits));
    const soonest = [0, 1, 2, 3, 4].map((ahead) => periodIn(yearIn(today) + ahead));
    return soonest.find((period) => period?.last >= today);
  }

  const dated = (digits, number, day, today) =>
    inYear(digits, today, (y) => oneDay(text.dayOf(y, number, day)));
  const namedDay = (parts, today) => [dated(parts.year, text.monthNumber(parts.month), parts.day, today)];
  const namedMonth = (parts, today) => [
    inYear(parts.year, today, (y) => month(y, text.monthNumber(parts.month))),
  ];
  const numberedDay = (parts, today) => [dated(parts.year, parts.number, parts.day, today)];

  function inWeek(parts, today, step) {
    const number = weekdays.findIndex((name) => name.startsWith(parts.weekday.slice(0, 3)));
    return daysAfter(week(today, step).first, number);
  }

  // People differ on whether next Friday is the coming one, or that of next week.
  function weekday(parts, today) {
    const [before, now, after] = [-1, 0, 1].map((step) => inWeek(parts, today, step));
    if (parts.which === "LAST") return [oneDay(now < today ? now : before)];
    if (parts.which === "NEXT") return [now, after].filter((day) => day > today).map(oneDay);
    return [oneDay(now < today ? after : now)];
  }

  function thisOrNext({ which, unit }, today) {
    if (unit === "WEEK") return [byClock(week(today, STEPS[which]))];
    if (unit === "MONTH") return [month(yearIn(today), text.monthNumberIn(today) + STEPS[which])];
    return [year(yearIn(today) + STEPS[which])];
  }

  function span(first, last) {
    const whole = month(yearIn(first), text.monthNumberIn(first));
    if (whole.first === first && whole.last === last) return whole;
    const label = `the days from ${text.spell(first)} to ${text.spell(last)}`;
    return first <= last && { first, last, label, query: `${first} to ${last}` };
  }

  // After a product, a month's own name would mean that month's option and not its days.
  const inFull = ({ first, last, month, query }) => (month ? `${first} to ${last}` : query);

  const nextDays = ({ count, unit }, today) => [
    span(today, daysAfter(today, count * (unit === "WEEK" ? 7 : 1))),
  ];

  // The end is the first such day that is not before the start.
  const fromTo = ({ start, end }, today) =>
    periods(start, today).flatMap(({ first }) =>
      periods(end, first > today ? first : today).map(({ last }) => span(first, last)),
    );

  const quarter = ({ number, year: digits }, today) => [
    inYear(digits, today, (y) => span(month(y, 3 * number - 2).first, month(y, 3 * number).last)),
  ];

  // Every form that fits is a meaning: 05/02/2027 is one day in London and another in Chicago.
  const FORMS = [
    [
      "(?<which>YESTERDAY|TODAY|TOMORROW)",
      ({ which }, today) => [byClock(oneDay(daysAfter(today, STEPS[which])))],
    ],
    [`(?:(?<which>LAST|THIS|NEXT) )?${WEEKDAY}`, weekday],
    [
      `${WEEKDAY} (?<which>LAST|THIS|NEXT) WEEK`,
      (parts, today) => [oneDay(inWeek(parts, today, STEPS[parts.which]))],
    ],
    ["(?<which>LAST|THIS|NEXT) (?<unit>WEEK|MONTH|YEAR)", thisOrNext],
    ["NEXT (?<count>[1-9]\\d{0,2}) (?<unit>DAY|WEEK)S", nextDays],
    [`(?<start>${ONE_END})${TO}(?<end>${ONE_END})`, fromTo],
    [`Q(?<number>[1-4])(?: ?${YEAR})?`, quarter],
    ["WEEK OF (?<day>.+)", ({ day }, today) => periods(day, today).map(({ first }) => week(first, 0))],
    ["(?<year>20\\d\\d)", (parts) => [year(Number(parts.year))]],
    [`${MONTH}(?:[ ,-]*${YEAR})?`, namedMonth],
    ["(?<year>20\\d\\d)[-/.]?(?<number>0[1-9]|1[0-2])", (parts) => [month(parts.year, Number(parts.number))]],
    ["(?<number>0?[1-9]|1[0-2])[-/.](?<year>20\\d\\d)", (parts) => [month(parts.year, Number(parts.number))]],
    [`${ON_WEEKDAY}${DAY}[ -]?(?:OF )?${MONTH}(?:[ ,-]*${YEAR})?`, namedDay],
    [`${ON_WEEKDAY}${MONTH} ${DAY}(?:,? ${YEAR})?`, namedDay],
    [`${ON_WEEKDAY}(?<year>20\\d\\d)[-/.](?<number>\\d\\d?)[-/.](?<day>\\d\\d?)`, numberedDay],
    ["(?<year>20\\d\\d)(?<number>\\d\\d)(?<day>\\d\\d)", numberedDay],
    [`${ON_WEEKDAY}(?<day>\\d\\d?)\\.(?<number>\\d\\d?)\\.${YEAR}`, numberedDay],
    [`${ON_WEEKDAY}(?<day>\\d\\d?)[-/](?<number>\\d\\d?)(?:[-/]${YEAR})?`, numberedDay],
    [`${ON_WEEKDAY}(?<number>\\d\\d?)[-/](?<day>\\d\\d?)(?:[-/]${YEAR})?`, numberedDay],
  ].map(([pattern, meanings]) => [text.whole(pattern), meanings]);

  // The next holiday whose name starts with the words, as in "good friday" or "christmas".
  function holiday(words, today) {
    const bare = (name) => text.normalized(name).replace(/['’]S?|S\b/g, "");
    const isNamed = ([day, name]) => day >= today && `${bare(name)} `.startsWith(`${bare(words)} `);
    return words.length > "NEW".length && oneDay(Object.entries(data.holidays).find(isNamed)?.[0]);
  }

  const isCovered = ({ first, last }) => first <= data.last && last >= data.first;

  // All that the words can mean. "Dec 24" is a day alone if the site has no December 2024.
  function periods(words, today = readersToday()) {
    const meanings = FORMS.flatMap(([pattern, meaningsOf]) => {
      const parts = pattern.exec(words)?.groups;
      return parts ? meaningsOf(parts, today) : [];
    });
    const found = (meanings.length ? meanings : [holiday(words, today)]).filter(Boolean);
    const distinct = [...new Map(found.map((period) => [period.query, period])).values()];
    return distinct.some(isCovered) ? distinct.filter(isCovered) : distinct.slice(0, 1);
  }

  return { periods, isCovered, inFull, today: readersToday };
};
