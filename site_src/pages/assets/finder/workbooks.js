// The cells of an xlsx or ODS workbook, as text with a line for each row and tabs between cells.
"use strict";

window.almanacFinder.workbooks = () => {
  const within = (node, name) => [...node.getElementsByTagNameNS("*", name)];
  const asLine = (cells) => cells.map((cell) => cell.replace(/[\r\n]/g, " ")).join("\t");

  async function parsed(part) {
    const xml = new DOMParser().parseFromString(new TextDecoder().decode(await part()), "application/xml");
    if (within(xml, "parsererror").length) throw new SyntaxError("A part of the workbook is not XML.");
    return xml;
  }

  async function xlsxLines(parts) {
    // A string may be in several runs, each with its own font.
    const stringIn = (node) =>
      within(node, "t")
        .map((run) => run.textContent)
        .join("");
    const strings = parts.get("xl/sharedStrings.xml");
    const shared = strings ? within(await parsed(strings), "si").map(stringIn) : [];
    const valueOf = (cell) => {
      const value = within(cell, "v")[0]?.textContent ?? stringIn(cell);
      return cell.getAttribute("t") === "s" ? (shared[value] ?? "") : value;
    };
    const sheets = [...parts.keys()].filter((name) => /^xl\/worksheets\/[^/]+\.xml$/.test(name));
    const rows = [];
    for (const name of sheets.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))) {
      rows.push(within(await parsed(parts.get(name)), "row"));
    }
    return rows.flat().map((row) => asLine(within(row, "c").map(valueOf)));
  }

  // A row or a cell that is repeated names nothing new, so it is read once.
  async function odsLines(parts) {
    const content = await parsed(parts.get("content.xml"));
    for (const gap of ["s", "tab", "line-break"].flatMap((name) => within(content, name)))
      gap.replaceWith(" ");
    const valueOf = (cell) =>
      within(cell, "p")
        .map((paragraph) => paragraph.textContent)
        .join(" ");
    return within(content, "table-row").map((row) => asLine(within(row, "table-cell").map(valueOf)));
  }

  // `parts` has a function that gives the bytes of each file in a zip. Null if that is no workbook.
  async function textOf(parts) {
    if (parts.has("xl/workbook.xml")) return (await xlsxLines(parts)).join("\n");
    return parts.has("content.xml") ? (await odsLines(parts)).join("\n") : null;
  }

  return { textOf };
};
