// Writes a table as an Excel workbook. Its cells have types, which a CSV file's have not: a date is
// a date and text is never a formula, whatever the reader's language and separator.
window.almanacXlsx = (() => {
  "use strict";

  const SCHEMAS = "http://schemas.openxmlformats.org";
  const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
  const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
  const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";
  // Each one's place among the `cellXfs` below.
  const STYLES = { text: 0, heading: 1, day: 2, time: 3 };
  const STYLE_SHEET = `<styleSheet xmlns="${MAIN}">
    <numFmts count="2"><numFmt numFmtId="164" formatCode="ddd\\ yyyy\\-mm\\-dd"/>
      <numFmt numFmtId="165" formatCode="ddd\\ yyyy\\-mm\\-dd\\ hh:mm"/></numFmts>
    <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
      <font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills count="2"><fill><patternFill patternType="none"/></fill>
      <fill><patternFill patternType="gray125"/></fill></fills>
    <borders count="1"><border/></borders>
    <cellStyleXfs count="1"><xf/></cellStyleXfs>
    <cellXfs count="4"><xf numFmtId="49" applyNumberFormat="1"/><xf fontId="1" applyFont="1"/>
      <xf numFmtId="164" applyNumberFormat="1"/><xf numFmtId="165" applyNumberFormat="1"/></cellXfs>
    </styleSheet>`;

  // XML has no way to write a control character, and Excel would read _x0041_ as an A.
  const asXml = (text) =>
    text
      .replace(/[\p{Cc}\ufffe\uffff]/gu, " ")
      .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")
      .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

  // Excel counts days from 30 December 1899, on a clock that has no zone.
  const serial = (iso) => Date.parse(iso.length > 10 ? `${iso}Z` : iso) / 86_400_000 + 25_569;
  const letter = (column) => String.fromCharCode(65 + column);

  function cell(place, type, value) {
    if (!value) return "";
    const start = `<c r="${place}" s="${STYLES[type]}"`;
    if (type === "day" || type === "time") return `${start}><v>${serial(value)}</v></c>`;
    return `${start} t="inlineStr"><is><t>${asXml(value)}</t></is></c>`;
  }

  function sheet(columns, rows) {
    const lines = [columns.map(({ heading }) => heading), ...rows].map((values, line) => {
      const typeOf = (column) => (line ? columns[column].type : "heading");
      const cells = values.map((value, column) => cell(letter(column) + (line + 1), typeOf(column), value));
      return `<row r="${line + 1}">${cells.join("")}</row>`;
    });
    const widths = columns.map(({ width }, n) => `<col min="${n + 1}" max="${n + 1}" width="${width}" customWidth="1"/>`);
    return `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">
      <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
      <cols>${widths.join("")}</cols><sheetData>${lines.join("")}</sheetData></worksheet>`;
  }

  function relationships(targets) {
    const each = Object.entries(targets).map(
      ([type, target]) => `<Relationship Id="${type}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
    );
    return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
  }

  function crc32(bytes) {
    let crc = -1;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
  }

  const short = (number) => [number & 255, (number >>> 8) & 255];
  const long = (number) => [...short(number), ...short(number >>> 16)];
  const zeros = (count) => Array(count).fill(0);

  // The pieces of a ZIP archive whose files are stored as they are, and dated 1 January 1980.
  function zip(files) {
    const [pieces, directory, encoder] = [[], [], new TextEncoder()];
    let offset = 0;
    for (const [path, text] of Object.entries(files)) {
      const [name, data] = [encoder.encode(path), encoder.encode(text)];
      const sizes = [...long(data.length), ...long(data.length), ...short(name.length), ...short(0)];
      const header = [...short(20), ...zeros(6), ...short(0x21), ...long(crc32(data)), ...sizes];
      const local = Uint8Array.from([...long(0x04034b50), ...header, ...name]);
      directory.push(...long(0x02014b50), ...short(20), ...header, ...zeros(10), ...long(offset), ...name);
      pieces.push(local, data);
      offset += local.length + data.length;
    }
    const count = short(Object.keys(files).length);
    const end = [...long(0x06054b50), ...zeros(4), ...count, ...count, ...long(directory.length), ...long(offset)];
    return [...pieces, Uint8Array.from([...directory, ...end, ...short(0)])];
  }

  // A column has a `heading`, a `width` and a `type`: text, day (2027-01-08) or time (2027-01-08T09:00:00).
  function workbook(columns, rows) {
    const files = {
      "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
        <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
        <Default Extension="xml" ContentType="application/xml"/>
        <Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>
        <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${CONTENT}.worksheet+xml"/>
        <Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/></Types>`,
      "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
      "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">
        <bookViews><workbookView/></bookViews>
        <sheets><sheet name="Expiries" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": relationships({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
      "xl/styles.xml": STYLE_SHEET,
      "xl/worksheets/sheet1.xml": sheet(columns, rows),
    };
    return new Blob(zip(files), { type: `${CONTENT}.sheet` });
  }

  return { workbook };
})();
