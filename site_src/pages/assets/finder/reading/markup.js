// The records of XML, and of the tables and text of an HTML page.
"use strict";

window.almanacFinder.markup = ({ patterns, records, tables, tags }) => {
  const { shared, anywhere, Refusal } = patterns;
  const { ROW_TAGS, CELL_TAGS, LINE_TAGS } = shared;
  const hasPageTags = anywhere("HAS_PAGE_TAGS", "i");

  function checkDepth(depth) {
    if (depth > shared.MOST_LEVELS) throw new Refusal(`${shared.TOO_DEEP}.`);
  }

  // A record is an element's attributes, with those of its children that hold only text.
  function ofElements(events) {
    const [open, found] = [[], []];

    function close() {
      const { tag, line, cells, words } = open.pop();
      const own = words.join("").trim() ? [[tag.split(":").at(-1), words.join("").trim()]] : [];
      const prefix = records.isAboutUnderlying(tag) ? "underlying " : "";
      const parent = open.at(-1)?.cells;
      if (own.length && !cells.length && parent?.every(([name]) => name !== own[0][0])) parent.push(...own);
      else if (cells.length || own.length)
        found.push(records.named(line, [...cells.map(([name, cell]) => [prefix + name, cell]), ...own]));
      return tag;
    }

    for (const { line, start, attributes, end, words } of events) {
      if (start) checkDepth(open.push({ tag: start, line, cells: attributes, words: [] }));
      else if (end) while (open.some(({ tag }) => tag === end) && close() !== end);
      else if (open.length) open.at(-1).words.push(words);
      else if (words.trim()) found.push({ line, cells: [words] });
    }
    const isWhole = !open.length;
    while (open.length) close();
    return { found, isWhole };
  }

  function count(attributes, name) {
    const written = new Map(attributes).get(name) ?? "";
    return /^[1-9]\d{0,5}$/.test(written) ? Math.min(Number(written), shared.MOST_COLUMNS_SPANNED) : 1;
  }

  // Each table's rows, and the lines of the text around them.
  function ofPage(events) {
    const [rows, lines] = [[], []];
    let [depth, spanned, isInCell, continuesLine] = [0, 0, false, false];

    function addWords(line, words) {
      if (isInCell) {
        const [, cells] = rows.at(-1);
        cells.push(cells.pop() + words);
        return;
      }
      const [first, ...others] = words.split("\n");
      const [startLine, start] = continuesLine ? lines.pop() : [line, ""];
      lines.push([startLine, start + first]);
      others.forEach((other, place) => lines.push([line + place + 1, other]));
      continuesLine = true;
    }

    function startCell(attributes) {
      const [, cells] = rows.at(-1);
      const skipped = Math.max(spanned, count(attributes, "ss:index") - 1 - cells.length);
      cells.push(...Array(skipped + 1).fill(""));
      [isInCell, spanned] = [true, count(attributes, "colspan") - 1];
    }

    for (const { line, start, attributes, end, words } of events) {
      if (words) addWords(line, words);
      if (start === "table") checkDepth(++depth);
      if (end === "table" && depth) depth--;
      // A table starts with an empty row, which sets it apart from the one above.
      if (["table", ...ROW_TAGS].includes(start) || (CELL_TAGS.includes(start) && !rows.length)) {
        rows.push([line, []]);
        [isInCell, spanned] = [false, 0];
      }
      if (CELL_TAGS.includes(start)) startCell(attributes);
      if (["table", ...ROW_TAGS, ...CELL_TAGS].includes(end)) isInCell = continuesLine = false;
      if (LINE_TAGS.includes(start ?? end)) {
        if (isInCell) addWords(line, " ");
        continuesLine = false;
      }
    }
    const tidy = rows.map(([line, cells]) => [line, cells.map((cell) => cell.replace(/\s+/g, " ").trim())]);
    const found = [tidy, tables.inFixedColumns(lines)].flatMap((each) => [
      ...records.underTheirHeadings(each),
    ]);
    return { found, isWhole: !depth };
  }

  function recordsOf(content, warn) {
    // A last tag that never ends holds nothing that can be trusted.
    const end =
      content.lastIndexOf("<") > content.lastIndexOf(">") ? content.lastIndexOf("<") : content.length;
    const events = tags.eventsIn(content.slice(0, end));
    const { found, isWhole } = hasPageTags.test(content.slice(0, shared.CHUNK))
      ? ofPage(events)
      : ofElements(events);
    if (!isWhole || end < content.length) warn(shared.CUT_SHORT);
    return records.inOrder(found);
  }

  return { recordsOf };
};
