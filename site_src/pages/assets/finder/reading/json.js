// The records of JSON, or of a file with one JSON value on each line.
"use strict";

window.almanacFinder.json = ({ patterns, records }) => {
  const { shared, anywhere, Refusal } = patterns;
  const [token, symbolShape] = [anywhere("JSON_TOKEN", "g"), anywhere("SYMBOL_SHAPE")];

  // The parser keeps no lines, so each string is given its own: "a" becomes "7:a".
  // A comma follows each outermost value, so that several make one list.
  function withLineNumbers(content) {
    let [line, depth] = [1, 0];
    const marked = content.replace(token, (written) => {
      if (written.startsWith('"')) return `"${line}:${written.slice(1)}`;
      if (written === "\n") line++;
      else depth += "[{".includes(written) ? 1 : -1;
      if (depth > shared.MOST_LEVELS) throw new Refusal(`${shared.TOO_DEEP}.`);
      return depth === 0 && "]}".includes(written) ? `${written},` : written;
    });
    return { marked, isWhole: depth <= 0 };
  }

  const isNested = (value) => typeof value === "object" && value !== null;
  const isObject = (value) => isNested(value) && !Array.isArray(value);
  const isRow = (value) => Array.isArray(value) && !value.some(isNested);
  const lineOf = (values) => parseInt(values.find((value) => typeof value === "string") ?? "1");

  function textOf(value) {
    if (typeof value === "string") return value.slice(value.indexOf(":") + 1);
    return value === null ? "" : String(value);
  }

  // An object within another is a part of it, unless that would give one name to two cells.
  function isPartOf(cells, name, members) {
    if (!cells.length || symbolShape.test(name)) return false;
    const names = new Set(cells.map(([each]) => each));
    return records.isAboutUnderlying(name) || !Object.keys(members).some((key) => names.has(textOf(key)));
  }

  // Adds an object's cells, and gives the records that stand by themselves within it.
  // Positions are often keyed by their symbols.
  function* gather(name, members, cells) {
    if (symbolShape.test(name)) cells.push(["symbol", name]);
    const prefix = records.isAboutUnderlying(name) ? "underlying " : "";
    const entries = Object.entries(members).map(([key, value]) => [textOf(key), value]);
    for (const [key, value] of entries.filter(([, value]) => !isNested(value))) {
      if (symbolShape.test(key)) yield records.named(lineOf(Object.keys(members)), [["symbol", key]]);
      else cells.push([prefix + key, textOf(value)]);
    }
    for (const [key, value] of entries.filter(([, value]) => isNested(value)))
      yield* isObject(value) && isPartOf(cells, key, value)
        ? gather(key, value, cells)
        : recordsIn(key, value);
  }

  // A list of lists is a table, and any other list has a record in each of its items.
  function* recordsIn(name, value) {
    if (isObject(value)) {
      const cells = [];
      const inner = [...gather(name, value, cells)];
      if (cells.length) yield records.named(lineOf(Object.keys(value)), cells);
      yield* inner;
    } else if (Array.isArray(value)) {
      yield* records.underTheirHeadings(value.filter(isRow).map((row) => [lineOf(row), row.map(textOf)]));
      for (const item of value) if (!isRow(item)) yield* recordsIn(name, item);
    } else if (textOf(value).trim()) yield records.named(lineOf([value]), [[name, textOf(value)]]);
  }

  // Null, after a warning, if it is not valid JSON.
  function recordsOf(content, warn) {
    const { marked, isWhole } = withLineNumbers(content);
    let values;
    try {
      values = JSON.parse(`[${marked} null]`);
    } catch {
      warn(isWhole ? shared.NOT_JSON : shared.CUT_SHORT);
      return null;
    }
    return records.inOrder(values.flatMap((value) => [...recordsIn("", value)]));
  }

  return { recordsOf };
};
