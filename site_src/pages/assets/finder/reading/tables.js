// The records of separated values, or of columns of fixed width.
"use strict";

window.almanacFinder.tables = ({ patterns, records }) => {
  const { shared, anywhere } = patterns;
  const [fixedWidthCell, decimalComma] = ["FIXED_WIDTH_CELL", "DECIMAL_COMMA"].map((name) =>
    anywhere(name, "g"),
  );
  const swallowedRow = anywhere("SWALLOWED_ROW");
  const LINE_END = /\r\n?|\n/;
  const TAB_STOP = 8;

  function* separated(content, separator) {
    // A cell may start with a part in quotes, which may have lost its end.
    const cell = new RegExp(` *(?:"([^"]*(?:""[^"]*)*)"?)?([^${separator}\\r\\n]*)(\\r\\n|[^]|$)`, "y");
    let [line, nextLine, cells] = [1, 1, []];
    while (cell.lastIndex < content.length || cells.length) {
      const [, quoted = "", rest, end] = cell.exec(content);
      cells.push(quoted.replaceAll('""', '"') + rest);
      nextLine += quoted.split(LINE_END).length - 1;
      if (end === separator) continue;
      yield [line, cells];
      [line, nextLine, cells] = [nextLine + 1, nextLine + 1, []];
    }
  }

  const withTabsExpanded = (line) =>
    line.split("\t").reduce((done, more) => done + " ".repeat(TAB_STOP - (done.length % TAB_STOP)) + more);

  // Below zero, it is the gap between them.
  const overlap = (one, other) =>
    Math.min(one.index + one[0].length, other.index + other[0].length) - Math.max(one.index, other.index);

  // Pasted text may have lost its alignment, and is then read in order.
  function underNearest(headings, pieces) {
    const overlaps = pieces.map((piece) => headings.map((heading) => overlap(heading, piece)));
    const isAligned = overlaps.every((each) => Math.max(...each) > 0);
    if (pieces.length === headings.length && !isAligned) return pieces.map(([piece]) => piece);
    const cells = headings.map(() => "");
    overlaps.forEach((each, number) => {
      const place = each.indexOf(Math.max(...each));
      cells[place] = `${cells[place]} ${pieces[number][0]}`.trimStart();
    });
    return cells;
  }

  // A line under no header is one cell, which keeps whole a symbol that has two spaces in it.
  function* inFixedColumns(lines) {
    let headings = null;
    for (const [line, content] of lines) {
      const pieces = [...withTabsExpanded(content).matchAll(fixedWidthCell)];
      const cells = pieces.map(([piece]) => piece);
      if (cells.length > 1 && records.asHeader(cells)) {
        headings = pieces;
        yield [line, cells];
      } else yield [line, headings && cells.length > 1 ? underNearest(headings, pieces) : [content.trim()]];
    }
  }

  function mostHeadings(rows, reach) {
    let [most, left] = [0, reach];
    for (const [, cells] of rows) {
      const header = cells.length > 1 && records.asHeader(cells);
      if (header) most = Math.max(most, cells.length - header.unknown.length);
      if (--left === 0) break;
    }
    return most;
  }

  // The first with the highest score, if any has one.
  function best(choices, score) {
    const scores = choices.map(score);
    return Math.max(...scores) ? choices[scores.indexOf(Math.max(...scores))] : undefined;
  }

  // A separator of "" stands for columns of fixed width.
  function withFullestHeader(split) {
    const within = (reach) => best([...shared.SEPARATORS, ""], (each) => mostHeadings(split(each), reach));
    return within(shared.HEADER_SEARCH_ROWS) ?? within(shared.FURTHEST_HEADER);
  }

  // Of two that split as many, the comma is the likelier to be inside a cell.
  function splittingMostRows(lines) {
    const top = lines.slice(0, shared.HEADER_SEARCH_ROWS).map((line) => line.replace(decimalComma, ""));
    return best([...shared.SEPARATORS].reverse(), (each) => top.filter((line) => line.includes(each)).length);
  }

  // Its last line has no end, and fewer cells than the two before it, which have as many.
  function endsInsideARow(lines, separator) {
    const count = (line, mark) => line.split(mark).length - 1;
    const last = lines.at(-1);
    const widths = new Set(lines.slice(-3, -1).map((line) => count(line.replace(/"[^"]*"/g, ""), separator)));
    if (widths.size !== 1 || !/\d/.test(last)) return false;
    return count(last, '"') % 2 === 1 || count(last, separator) < Math.min(...widths);
  }

  function* recordsOf(content, warn) {
    const lines = content.split(LINE_END);
    const numbered = lines.map((line, place) => [place + 1, line]);
    const split = (separator) => (separator ? separated(content, separator) : inFixedColumns(numbered));
    const headed = withFullestHeader(split);
    const separator = headed ?? splittingMostRows(lines) ?? "";
    if (headed && endsInsideARow(lines, separator)) warn(shared.CUT_SHORT);
    for (const record of records.underTheirHeadings(split(separator), !["", "\t"].includes(separator))) {
      if (!swallowedRow.test(record.cells.join("\0"))) yield record;
      else {
        // The rows that an open quote has taken in are given again, each by itself.
        for (const [place, row] of record.cells.join(separator).trimEnd().split(LINE_END).entries())
          yield { line: record.line + place, cells: row.split(separator), fault: shared.OPEN_QUOTE };
      }
    }
  }

  return { recordsOf, inFixedColumns };
};
