// Users' text, made fit to compare and to show, and the words for days and counts.
"use strict";

window.almanacFinder.text = ({ data }) => {
  const { months, weekdays } = data.text;
  const controls = new RegExp(data.text.controls, "g");
  const coloursAndDirections = new RegExp(data.text.coloursAndDirections, "g");

  const words = (text) => text.match(/\S+/g) ?? [];

  // Free text on one line, less whatever a screen or a calendar would obey and not show.
  const plain = (text) =>
    words(text.normalize("NFC").replace(coloursAndDirections, "").replace(controls, " ")).join(" ");

  // Upper case, with full-width forms and stray or invisible spaces ironed out.
  const normalized = (text) => plain(text.replace(/[\u200b\ufeff]/g, "").normalize("NFKC")).toUpperCase();

  const quoted = (text) => `“${plain(text).slice(0, 60)}”`;

  const isLetters = (word) => /^\p{L}+$/u.test(word);
  const distinct = (items) => [...new Set(items)];

  // A function of one text, which works out each answer once.
  function remembered(answer) {
    const answers = new Map();
    return (written) => {
      if (!answers.has(written)) answers.set(written, answer(written));
      return answers.get(written);
    };
  }

  const whole = (pattern) => new RegExp(`^(?:${pattern})$`);

  // Fills the blanks, such as {day}, in one of the generator's sentences.
  const fill = (sentence, values) =>
    sentence.replace(/\{(\w+)\}/g, (blank, name) => (Object.hasOwn(values, name) ? values[name] : blank));

  const figure = (count) => count.toLocaleString("en-US");
  const counted = (count, noun) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

  function firstFew(items, most) {
    const more = items.length > most ? ` and ${figure(items.length - most)} more` : "";
    return items.slice(0, most).join(", ") + more;
  }

  // A day is written 2027-03-12, and a month 2027-03. Weekdays count from Monday, which is 0.
  const two = (number) => String(number).padStart(2, "0");
  const monthOf = (year, number) => `${year}-${two(number)}`;
  const yearIn = (day) => Number(day.slice(0, 4));
  const monthNumberIn = (day) => Number(day.slice(5, 7));
  const weekdayOf = (day) => (new Date(day).getUTCDay() + 6) % 7;
  const daysAfter = (day, count) => new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);

  // Null for a day that no calendar has.
  function dayOf(year, month, number) {
    const day = `${monthOf(year, month)}-${two(number)}`;
    return Number.isNaN(Date.parse(day)) || daysAfter(day, 0) !== day ? null : day;
  }

  // MAR, MARCH and SEPT all start with the three letters that tell.
  const monthNumber = (name) =>
    months.findIndex((month) => name.startsWith(month.slice(0, 3).toUpperCase())) + 1;
  const monthName = (month) => months[monthNumberIn(month) - 1];
  const spellMonth = (month) => `${monthName(month)} ${yearIn(month)}`;
  const spell = (day) =>
    `${weekdays[weekdayOf(day)].slice(0, 3)} ${Number(day.slice(8))} ${monthName(day).slice(0, 3)} ${yearIn(day)}`;

  return {
    words,
    plain,
    normalized,
    quoted,
    isLetters,
    distinct,
    remembered,
    whole,
    fill,
    figure,
    counted,
    firstFew,
    monthOf,
    dayOf,
    yearIn,
    monthNumberIn,
    weekdayOf,
    daysAfter,
    monthNumber,
    monthName,
    spellMonth,
    spell,
  };
};
