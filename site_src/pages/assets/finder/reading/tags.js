// A forgiving parser of XML and HTML. A browser's own gives no line numbers, and Node has none.
"use strict";

window.almanacFinder.tags = () => {
  const NEXT =
    /<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)|<[!?][^<>]*>|<(\/?)([A-Za-z][^\s/<>]*)((?:[^<>"]|"[^"<]*")*)>|([^<]+|<)/g;
  const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
  const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\u00a0" };
  const LAST_CODE_POINT = 0x10ffff;

  const unescaped = (words) =>
    words.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (entity, number, name) => {
      if (name) return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : entity;
      return String.fromCodePoint(Math.min(Number(`0${number}`), LAST_CODE_POINT));
    });

  const attributesIn = (written) =>
    [...written.matchAll(ATTRIBUTE)].map(([, name, ...values]) => [
      name.toLowerCase(),
      unescaped(values.find((value) => value !== undefined) ?? ""),
    ]);

  // Each has its `line`, and is a `start` with `attributes`, an `end`, or some `words`.
  // Names are in lower case. Scripts and styles are passed over.
  function* eventsIn(markup) {
    const next = new RegExp(NEXT);
    let [line, counted] = [1, 0];
    for (let found = next.exec(markup); found; found = next.exec(markup)) {
      for (; counted < found.index; counted++) if (markup[counted] === "\n") line++;
      const [, literal, slash, name, written, words] = found;
      const tag = name?.toLowerCase();
      if (literal ?? words) yield { line, words: literal ?? unescaped(words) };
      else if (slash) yield { line, end: tag };
      else if (tag) {
        yield { line, start: tag, attributes: attributesIn(written) };
        if (written.endsWith("/")) yield { line, end: tag };
        else if (tag === "script" || tag === "style") {
          const end = Object.assign(new RegExp(`</${tag}|$`, "gi"), { lastIndex: next.lastIndex });
          next.lastIndex = end.exec(markup).index;
        }
      }
    }
  }

  return { eventsIn };
};
