// The sheets of an xlsx or ODS workbook, each with its name and its rows of cells as text.
"use strict";

window.almanacFinder.workbooks = ({ tags }) => {
  // The numbers of Excel's own formats for dates.
  const DATE_FORMATS = [14, 15, 16, 17, 22];
  const DAYS_FROM_1900_TO_1970 = 25_569;
  const DAYS_FROM_1900_TO_1904 = 1462;
  const MOST_COLUMNS = 1000;

  const withoutPrefix = (name) => name?.split(":").at(-1);

  // Each has its `start` or `end` and its `attributes`, less their prefixes, or some `words`.
  function* eventsIn(xml) {
    for (const { start, end, words, attributes = [] } of tags.eventsIn(xml)) {
      const named = Object.fromEntries(attributes.map(([name, value]) => [withoutPrefix(name), value]));
      yield { start: withoutPrefix(start), end: withoutPrefix(end), words, attributes: named };
    }
  }

  const startsOf = (tag, xml) =>
    [...eventsIn(xml)].filter(({ start }) => start === tag).map(({ attributes }) => attributes);

  // A spreadsheet shows 15 digits; the ones after them are binary noise.
  const numberText = (value) => String(Number(Number(value).toPrecision(15)));
  const dateText = (iso) => iso.slice(0, 19).replace("T", " ").replace(" 00:00:00", "");

  // A string may be in several runs, each with its own font.
  function sharedStrings(xml) {
    const strings = [];
    let isInText = false;
    for (const { start, end, words } of eventsIn(xml)) {
      if (start === "si") strings.push("");
      if (start === "t" || end === "t") isInText = Boolean(start);
      if (words && isInText) strings.push(strings.pop() + words);
    }
    return strings;
  }

  // By the number of each style, whether it shows a number as a date.
  function dateStyles(xml) {
    const showsADate = ({ formatcode }) => /[dy]/i.test(formatcode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
    const own = startsOf("numfmt", xml)
      .filter(showsADate)
      .map(({ numfmtid }) => Number(numfmtid));
    const cellStyles = xml.slice(Math.max(xml.search(/<(\w+:)?cellXfs/), 0));
    return startsOf("xf", cellStyles).map(({ numfmtid }) =>
      [...DATE_FORMATS, ...own].includes(Number(numfmtid)),
    );
  }

  function xlsxRows(xml, textOf) {
    const rows = [];
    let [cell, isInValue] = [null, false];
    for (const { start, end, words, attributes } of eventsIn(xml)) {
      if (start === "row") rows.push([Number(attributes.r ?? (rows.at(-1)?.[0] ?? 0) + 1), []]);
      if (start === "c") cell = { ...attributes, value: "" };
      if (["v", "t"].includes(start ?? end)) isInValue = Boolean(start);
      if (words && isInValue) cell.value += words;
      if (end === "c" && cell.value) {
        const [, cells] = rows.at(-1);
        const letters = [...(cell.r?.replace(/\d+/, "") ?? "")];
        const column = letters.reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
        while (cells.length < Math.min(column, MOST_COLUMNS) - 1) cells.push("");
        cells.push(textOf(cell));
      } else if (end === "c" && !cell.r) rows.at(-1)[1].push("");
    }
    return rows;
  }

  async function xlsxSheets(part) {
    const book = await part("xl/workbook.xml");
    const [strings, isDate] = [
      sharedStrings(await part("xl/sharedStrings.xml")),
      dateStyles(await part("xl/styles.xml")),
    ];
    const startsIn1904 = /date1904=["'](1|true)/.test(book);
    const dayZero = DAYS_FROM_1900_TO_1970 - (startsIn1904 ? DAYS_FROM_1900_TO_1904 : 0);
    function textOf({ t: type = "n", s: style = 0, value }) {
      if (type === "s") return strings[value] ?? "";
      if (type === "d") return dateText(value);
      if (type !== "n") return value;
      const seconds = Math.round((value - dayZero) * 86_400);
      return isDate[style] && Math.abs(value) < 100_000
        ? dateText(new Date(seconds * 1000).toISOString())
        : numberText(value);
    }
    const targets = new Map(
      startsOf("relationship", await part("xl/_rels/workbook.xml.rels")).map(({ id, target }) => [
        id,
        target,
      ]),
    );
    const sheets = [];
    for (const { name, id } of startsOf("sheet", book)) {
      const path = `xl/${targets.get(id).replace(/^\/?(xl\/)?/, "")}`;
      sheets.push({ name, rows: xlsxRows(await part(path), textOf) });
    }
    return sheets;
  }

  // A row that is repeated names nothing new, so it is read once.
  function odsSheets(xml) {
    const sheets = [];
    let [line, cell, isInNote] = [1, null, false];
    for (const { start, end, words, attributes } of eventsIn(xml)) {
      if (start === "table") {
        sheets.push({ name: attributes.name, rows: [] });
        line = 1;
      }
      if (start === "table-row") {
        sheets.at(-1).rows.push([line, []]);
        line += Number(attributes["number-rows-repeated"] ?? 1);
      }
      if (start?.endsWith("table-cell")) cell = { ...attributes, words: "" };
      if ((start ?? end) === "annotation") isInNote = Boolean(start);
      if (cell && !isInNote)
        cell.words += words ?? (["s", "tab", "line-break", "p"].includes(start) ? " " : "");
      if (end?.endsWith("table-cell")) {
        const written = cell["date-value"]
          ? dateText(cell["date-value"])
          : cell.value && numberText(cell.value);
        const repeats = Math.min(Number(cell["number-columns-repeated"] ?? 1), MOST_COLUMNS);
        sheets
          .at(-1)
          .rows.at(-1)[1]
          .push(...Array(repeats).fill(written || cell.words.trim()));
        cell = null;
      }
    }
    return sheets;
  }

  // Less its empty ends, and with an empty row wherever rows are skipped, since a gap ends a table.
  function tidied(rows) {
    for (const [, cells] of rows) while (cells.at(-1) === "") cells.pop();
    const filled = rows.filter(([, cells]) => cells.length);
    const width = filled.reduce((most, [, cells]) => Math.max(most, cells.length), 0);
    return filled.flatMap(([line, cells], place) => [
      ...(filled[place - 1]?.[0] === line - 1 ? [] : [[line - 1, []]]),
      [line, [...cells, ...Array(width - cells.length).fill("")]],
    ]);
  }

  // `part` gives the text of a file in a zip, or "" if it has none. Null if that is no workbook.
  async function sheetsOf(names, part) {
    if (!names.includes("xl/workbook.xml") && !names.includes("content.xml")) return null;
    const sheets = names.includes("content.xml")
      ? odsSheets(await part("content.xml"))
      : await xlsxSheets(part);
    return sheets.map(({ name, rows }) => ({ name, rows: tidied(rows) })).filter(({ rows }) => rows.length);
  }

  return { sheetsOf };
};
