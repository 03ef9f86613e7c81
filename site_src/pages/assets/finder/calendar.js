// An agenda as an iCalendar file, whose events have the UIDs and times that the command gives them.
"use strict";

window.almanacFinder.calendar = ({ data, text, contracts }) => {
  const { head, sequence, revisedAt, minutes, uid, disclaimer } = data.calendar;
  // In bytes, less one for the space that starts the next line.
  const LONGEST_LINE = 74;
  const encoder = new TextEncoder();

  const escaped = (words) => words.replace(/[\\;,]/g, "\\$&").replaceAll("\n", "\\n");
  const instant = (time) => new Date(time).toISOString().replace(/[-:]|\.\d+/g, "");
  const wholeDay = (day) => `;VALUE=DATE:${day.replaceAll("-", "")}`;

  function folded(line) {
    let [result, length] = ["", 0];
    for (const character of line) {
      const bytes = encoder.encode(character).length;
      if (length + bytes > LONGEST_LINE) [result, length] = [`${result}\r\n `, 0];
      [result, length] = [result + character, length + bytes];
    }
    return result;
  }

  function times({ event, day, contract }) {
    if (event === "delivery") return [`DTSTART${wholeDay(day)}`, `DTEND${wholeDay(text.daysAfter(day, 1))}`];
    return [`DTSTART:${instant(contract.time)}`, `DTEND:${instant(contract.time + minutes * 60_000)}`];
  }

  // One alarm, since Outlook keeps no more.
  const alarm = (title, reminder) => [
    "BEGIN:VALARM",
    "ACTION:DISPLAY",
    `DESCRIPTION:${escaped(title)}`,
    `TRIGGER:-${reminder}`,
    "END:VALARM",
  ];

  function eventLines(item, reminder) {
    const { contract, event, title, marks, yours } = item;
    const name = event === "delivery" ? `${contract.id}-delivery` : contract.id;
    const facts = contracts.facts(contract).map(([label, fact]) => `${label}: ${fact}`);
    return [
      "BEGIN:VEVENT",
      `UID:${text.fill(uid, { name: name.toLowerCase() })}`,
      `SEQUENCE:${sequence}`,
      `DTSTAMP:${instant(revisedAt)}`,
      `LAST-MODIFIED:${instant(revisedAt)}`,
      ...times(item),
      `STATUS:${marks.includes("provisional") ? "TENTATIVE" : "CONFIRMED"}`,
      "TRANSP:TRANSPARENT",
      `SUMMARY:${escaped(title)}`,
      `DESCRIPTION:${escaped([...facts, disclaimer, yours].join("\n"))}`,
      ...(reminder ? alarm(title, reminder) : []),
      "END:VEVENT",
    ];
  }

  // `reminder` is a duration such as P1D, or empty for none.
  function of(items, reminder) {
    const lines = items.flatMap((item) => eventLines(item, reminder)).map(folded);
    return [head, ...lines, "END:VCALENDAR", ""].join("\r\n");
  }

  return { of };
};
