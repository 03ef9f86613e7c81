// The ways to take a name, whatever the product, by the generator's own patterns.
"use strict";

window.almanacFinder.forms = ({ data, text }) => {
  const [wrapping, straySpace] = [data.names.wrapping, data.names.straySpace].map(
    (pattern) => new RegExp(pattern, "g"),
  );
  const forms = data.names.forms.map(([kind, pattern]) => [kind, text.whole(pattern)]);
  const RIGHTS = { C: "call", P: "put" };

  // One digit is the year from last year to eight years ahead; two are in this century.
  function fullYear(digits, thisYear) {
    if (digits.length > 1) return Number(digits) + (digits.length === 2 ? 2000 : 0);
    return thisYear - 1 + ((((digits - thisYear + 1) % 10) + 10) % 10);
  }

  // A day in the name itself settles the decade.
  const monthOf = (reading, today) =>
    text.monthOf(fullYear(reading.year, text.yearIn(reading.day ?? today)), reading.monthNumber);

  function monthNumberIn({ letter, named, number }) {
    if (letter) return data.text.letters.indexOf(letter) + 1;
    return named ? text.monthNumber(named) : Number(number);
  }

  // Undefined where the name has no day, and null for one that no calendar has.
  function dayIn(parts) {
    if (parts.yymmdd) return text.dayOf(...`20${parts.yymmdd}`.match(/(....)(..)(..)/).slice(1));
    if (parts.mmddyy) {
      const [month, day, year] = parts.mmddyy.split("/");
      return text.dayOf(`20${year}`, month, day);
    }
    return parts.day && text.dayOf(`20${parts.year}`, monthNumberIn(parts), parts.day);
  }

  // The likeliest first. Only the products can say which is right: CAUG23 is no August.
  function* readings(name) {
    const written = text.normalized(name);
    if (written.length > data.names.longest) return;
    const bare = written.replace(wrapping, "").trim();
    const isCurncy = written.endsWith("CURNCY");
    for (const spelling of new Set([bare, bare.replace(straySpace, "$1")])) {
      for (const [kind, pattern] of forms) {
        const parts = pattern.exec(spelling)?.groups;
        if (!parts || (parts.bloomberg && !isCurncy)) continue;
        const { root, year, suffix, strike, future } = parts;
        const isFuture = kind === "contract" && bare !== written && !strike;
        const day = dayIn(parts);
        if (day === null) continue;
        yield {
          kind: isFuture ? "future" : kind,
          monthNumber: monthNumberIn(parts),
          right: RIGHTS[parts.right],
          root,
          year,
          suffix,
          strike: strike?.replace(",", "."),
          day,
          future,
          markedRoot: isCurncy ? `${root} CURNCY` : `${written.startsWith("@") ? "@" : ""}${root}`,
        };
      }
    }
  }

  return { readings, monthOf };
};
