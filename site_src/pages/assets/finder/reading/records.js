// A file's rows, each with the headings that it stands under.
//
// A record has a `line`, its `cells` and, if it has headings, a `layout`. It has lost them if it
// has a `fault`. A row is a line number and its cells.
"use strict";

window.almanacFinder.records = ({ text, patterns }) => {
  const { shared, anywhere, atStart } = patterns;
  const [symbolShape, figures] = [anywhere("SYMBOL_SHAPE"), atStart("FIGURES")];
  const notOfAHeading = anywhere("NOT_OF_A_HEADING", "g");
  const headings = new Map(
    Object.entries(shared.VOCABULARY.headings).flatMap(([field, spellings]) =>
      spellings.map((spelling, rank) => [spelling, { field, rank }]),
    ),
  );
  const starts = [...headings.keys()].filter((spelling) => spelling.endsWith("*"));
  const endings = [...headings.keys()].filter((spelling) => spelling.startsWith("*"));

  const meaningOf = text.remembered((cell) => {
    const name = text.normalized(cell.slice(0, 100)).replace(notOfAHeading, "");
    const partly =
      starts.find((start) => name.startsWith(start.slice(0, -1))) ??
      endings.find((ending) => name.endsWith(ending.slice(1)));
    return headings.get(name) ?? headings.get(partly);
  });

  const isAboutUnderlying = (name) => /underlying$/.test(meaningOf(name)?.field ?? "");
  const hasText = (cells) => cells.some((cell) => cell.trim());

  // A field may have several columns, and the most exact comes first.
  function layoutOf(names) {
    const columns = names.map((name, place) => ({ place, ...meaningOf(name) }));
    const places = new Map();
    for (const { field, place } of columns.filter(({ field }) => field).sort((a, b) => a.rank - b.rank))
      places.set(field, [...(places.get(field) ?? []), place]);
    return {
      headings: names,
      places,
      unknown: columns.filter(({ field }) => !field).map(({ place }) => place),
      namePlaces: shared.NAME_FIELDS.flatMap((field) => places.get(field) ?? []),
    };
  }

  // Of an element or an object. Names that all mean nothing to us are as good as none.
  function named(line, namedCells) {
    const layout = layoutOf(namedCells.map(([name]) => name));
    return { line, cells: namedCells.map(([, cell]) => cell), layout: layout.places.size ? layout : null };
  }

  // A row of data may hold one word that is also a heading, so one alone is seldom enough.
  function asHeader(cells, standsApart = true) {
    if (cells.some((cell) => figures.test(cell) || symbolShape.test(cell))) return null;
    const layout = layoutOf(cells);
    const known = cells.length - layout.unknown.length;
    return known > 1 || (layout.namePlaces.length && standsApart) ? layout : null;
  }

  // Copied from a web page, a header may break inside a heading, or have sub-headings.
  function continued(above, below) {
    if (below.namePlaces.length || !above.namePlaces.length) return below;
    const broken = above.headings.at(-1);
    const rejoined = broken + below.headings[0];
    if (!broken.trim() || !meaningOf(rejoined)) return above;
    return layoutOf([...above.headings.slice(0, -1), rejoined, ...below.headings.slice(1)]);
  }

  function under(layout, line, cells, mayOverflow) {
    const isRemark = cells[0] && layout?.namePlaces[0] && cells.slice(1).every((cell) => !cell);
    if (!layout || isRemark) return { line, cells };
    const width = layout.headings.length;
    const more = Array(Math.abs(width - cells.length)).fill("");
    if (cells.length <= width) return { line, cells: [...cells, ...more], layout };
    if (mayOverflow && hasText(cells.slice(width)) && cells.some((cell) => figures.test(cell)))
      return { line, cells, fault: shared.OVERFLOWS };
    return { line, cells, layout: layoutOf([...layout.headings, ...more]) };
  }

  // Follows several tables, one under another, as a broker's statement has them.
  function* underTheirHeadings(rows, mayOverflow = false) {
    let [layout, standsApart, followsHeader] = [null, true, false];
    for (const [line, cells] of rows) {
      if (!hasText(cells)) {
        standsApart = true;
        continue;
      }
      const header = asHeader(cells, standsApart || cells.length !== layout?.headings.length);
      if (header) layout = followsHeader ? continued(layout, header) : header;
      else yield under(layout, line, cells, mayOverflow);
      [standsApart, followsHeader] = [false, Boolean(header)];
    }
  }

  const inOrder = (records) => [...records].sort((a, b) => a.line - b.line);

  return { isAboutUnderlying, named, asHeader, underTheirHeadings, inOrder };
};
