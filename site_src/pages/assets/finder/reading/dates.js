// The days and months that a row states, in whatever form.
"use strict";

window.almanacFinder.dates = ({ data, text, contracts, patterns }) => {
  const { shared, anywhere, atStart, whole } = patterns;
  const monthForms = shared.MONTH_FORMS.map(whole);
  const [afterTheDay, farEast] = [anywhere("AFTER_THE_DAY"), anywhere("FAR_EAST")];
  const [yearFirst, yearLast] = [whole("YEAR_FIRST"), whole("YEAR_LAST")];
  const namedDays = [whole("DAY_THEN_NAME"), whole("NAME_THEN_DAY")];
  const [writtenDay, hasCentury] = [atStart("WRITTEN_DAY"), anywhere("HAS_CENTURY")];
  const SPREADSHEET_DAY_ZERO = "1899-12-30";
  // A session runs from 16:00 in Chicago on the day before its own.
  const SESSION_STARTS_EARLY_BY = 8 * 3_600_000;

  // Its `year` is as written, since one digit needs a day to count from. Null if it is no month.
  const monthIn = text.remembered((cell) => {
    const written = text.normalized(cell);
    const parts = monthForms.map((form) => form.exec(written)).find(Boolean)?.groups;
    if (!parts) return null;
    const { named, letter, number, year } = parts;
    const byWords = named ? text.monthNumber(named) : data.text.letters.indexOf(letter) + 1;
    return { text: written.replace(/\.0$/, ""), monthNumber: number ? Number(number) : byWords, year };
  });

  function readingsOf(written) {
    const full = (year) => year.padStart(4, "20");
    if (/^\d{5}(\.\d+)?$/.test(written)) return [text.daysAfter(SPREADSHEET_DAY_ZERO, parseInt(written))];
    const unix = /^(\d{9,10})(?:\d{3}){0,3}(?:\.\d+)?$/.exec(written);
    if (unix) return [contracts.chicagoDay(unix[1] * 1000 + SESSION_STARTS_EARLY_BY)];
    const inOrder = yearFirst.exec(written);
    if (inOrder) return [text.dayOf(...inOrder.slice(1).filter(Boolean))];
    const named = namedDays.map((form) => form.exec(written)).find(Boolean)?.groups;
    if (named) return [text.dayOf(full(named.year), shared.MONTH_NUMBERS[named.name] ?? 0, named.day)];
    const [, first, , second, year] = yearLast.exec(written) ?? [];
    return year ? [text.dayOf(full(year), second, first), text.dayOf(full(year), first, second)] : [];
  }

  // Any other is a placeholder, such as 9999-12-31.
  const isSupported = (day) => day && shared.FIRST_DAY <= day && day <= shared.LAST_DAY;

  // Both days, where it may have the day or the month first. Empty if it is no date.
  const daysIn = text.remembered((cell) =>
    text.distinct(readingsOf(text.normalized(cell).replace(afterTheDay, "")).filter(isSupported)).sort(),
  );

  // Of a trade. 26/12/18 may have its year first, so a year of two digits must be a recent one.
  function believableDays(cell, today) {
    const isRecent = (day) => {
      const age = text.yearIn(today) - text.yearIn(day);
      return age >= 0 && age <= shared.YEARS_BACK;
    };
    return writtenDay.test(text.normalized(cell))
      ? daysIn(cell).filter((day) => hasCentury.test(cell) || isRecent(day))
      : [];
  }

  const monthOfDay = (written, day) => ({
    text: written,
    monthNumber: text.monthNumberIn(day),
    year: day.slice(0, 4),
  });
  const isFromTheFarEast = (cells) => cells.some((cell) => farEast.test(cell));

  return { monthIn, daysIn, believableDays, monthOfDay, isFromTheFarEast };
};
