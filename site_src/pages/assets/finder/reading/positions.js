// The contracts that one statement names. Every row is accounted for.
"use strict";

window.almanacFinder.positions = ({
  data,
  text,
  names,
  patterns,
  records,
  tables,
  markup,
  json,
  fields,
  verdicts,
  disagreements,
}) => {
  const { shared, atStart, Refusal } = patterns;
  const [isMarkup, isJson] = [atStart("IS_MARKUP"), atStart("IS_JSON")];
  // A long statement is read for this many milliseconds at a time, so that the page stays alive.
  const TIME_SLICE = 100;

  // A sheet has the `rows` of a workbook, or the `content` of a text.
  function recordsOf({ rows, content }, warn) {
    if (rows) return records.underTheirHeadings(rows);
    const start = content.slice(0, shared.ENOUGH_TO_TELL);
    if (isMarkup.test(start)) return markup.recordsOf(content, warn);
    return (isJson.test(start) && json.recordsOf(content, warn)) || tables.recordsOf(content, warn);
  }

  // The site has no dates of what ended before its years, but that it has ended is enough.
  const isLongEnded = (candidate) =>
    names.isOutOfReach(candidate) && (candidate.month ?? candidate.day) <= data.first;

  function whyUnread({ name, candidates, missing }, today) {
    if (!missing) return shared.STRIKE_OF_A_FUTURE;
    const [first = missing] = candidates;
    const year = text.yearIn(first.month ?? first.day);
    if (year > text.yearIn(today) + shared.MOST_YEARS_AHEAD) return text.fill(shared.TOO_FAR_AHEAD, { year });
    if (!names.existing(candidates).length) return isLongEnded(first) ? "" : names.whyMissing(name, first);
    // Of an option and a future with one symbol, one may end within the site's years and one not.
    const beyond = candidates.find((each) => names.isOutOfReach(each) && !isLongEnded(each));
    return beyond ? names.whyMissing(beyond.id, beyond) : "";
  }

  // Whether it is a bare code, with no position of its own.
  function headsAGroup({ row, found, unread }) {
    if (found.length || unread.length !== 1 || unread[0].reason !== shared.NO_MONTH) return false;
    return row.hasColumn("quantity")
      ? !row.cells("quantity").length
      : text.words(row.record.cells.join(" ")).length === 1;
  }

  class Positions {
    constructor(today) {
      this.today = today;
      // Each name with its contract, and the ids of those that ended before the site's years.
      this.named = new Map();
      this.longEnded = new Set();
      this.rows = { ours: 0, other: 0, unread: 0 };
      // Each has a `place`, its `words` and the `lines` that share them.
      this.remarks = new Map();
      this.groupHeadings = [];
    }

    remark(place, line, words) {
      const key = `${place}\n${words}`;
      if (!this.remarks.has(key)) this.remarks.set(key, { place, words, lines: [] });
      const { lines } = this.remarks.get(key);
      if (line && lines.at(-1) !== line) lines.push(line);
    }

    count(place, line, unread) {
      this.rows[unread.length ? "unread" : "ours"]++;
      for (const { words, reason } of unread)
        this.remark(
          place,
          line,
          `could not read “${text.plain(words).slice(0, shared.LONGEST_QUOTE)}”. ${reason}`,
        );
    }

    takeVerdict(place, line, { row, found, unread }) {
      const problems = found.map((name) => ({ words: name.name, reason: whyUnread(name, this.today) }));
      const read = found.filter(({ candidates }) => names.existing(candidates).length);
      for (const { name, reading, candidates } of read) {
        for (const contract of names.existing(candidates)) {
          this.named.set(`${name}\n${contract.id}`, { name, contract });
          for (const words of names.disagreements(name, reading, contract)) this.remark(place, line, words);
        }
      }
      for (const { candidates, missing } of found)
        for (const { id } of (candidates.length ? candidates : [missing ?? []].flat()).filter(isLongEnded))
          this.longEnded.add(id);
      for (const words of disagreements.of(row, read)) this.remark(place, line, words);
      this.count(place, line, [...unread, ...problems.filter(({ reason }) => reason)]);
    }

    // Whether the row is, or looks like, one of ours.
    take(place, record) {
      const verdict = verdicts.of(record, this.today);
      if (!verdict.found.length && !verdict.unread.length) return false;
      if (record.fault) this.remark(place, record.line, `${record.fault}. It is read without its headings.`);
      if (headsAGroup(verdict)) this.groupHeadings.push([place, record.line, verdict.unread[0]]);
      else this.takeVerdict(place, record.line, verdict);
      if (this.named.size + this.remarks.size > shared.MOST_NAMES)
        throw new Refusal(`has too many names: the limit is ${text.figure(shared.MOST_NAMES)}.`);
      return true;
    }

    // Where a file has a table of contracts, the rows outside it are titles and totals.
    async read(sheet) {
      let [inTables, outside, hasTable, followsOurs, restedAt] = [0, 0, false, false, performance.now()];
      for (const record of recordsOf(sheet, (words) => this.remark(sheet.place, null, words))) {
        const namePlaces = record.layout?.namePlaces ?? [];
        hasTable ||= namePlaces.length > 0;
        const hasName = namePlaces.some((place) => record.cells[place].trim());
        const isOurs = verdicts.mayBeOurs(record) && this.take(sheet.place, record);
        const [expiry] =
          followsOurs && !isOurs && namePlaces.length && !hasName ? fields.of(record).expiryCells : [];
        followsOurs = isOurs || Boolean(expiry);
        if (expiry) this.count(sheet.place, record.line, [{ words: expiry, reason: shared.NO_NAME }]);
        if (!followsOurs && hasName) inTables++;
        if (!followsOurs && record.cells.some((cell) => /\d/.test(cell))) outside++;
        if (performance.now() - restedAt > TIME_SLICE) {
          await new Promise((resume) => setTimeout(resume));
          restedAt = performance.now();
        }
      }
      this.rows.other += hasTable ? inTables : outside;
    }

    // A bare code above some positions has been read if they have.
    accountForGroupHeadings() {
      const products = new Set([...this.named.values()].map(({ contract }) => contract.product));
      for (const [place, line, unread] of this.groupHeadings) {
        const own = data.names.futures[text.normalized(unread.words).replace(/^[./@]+/, "")] ?? [];
        this.count(place, line, own.some((product) => products.has(product)) ? [] : [unread]);
      }
    }
  }

  // Throws a Refusal if the statement is past a limit.
  async function of(sheets, today) {
    const positions = new Positions(today);
    for (const sheet of sheets) await positions.read(sheet);
    positions.accountForGroupHeadings();
    return positions;
  }

  return { of };
};
