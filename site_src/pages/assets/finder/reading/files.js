// Opens a reader's file, whatever its packing and encoding. Its first bytes tell, not its name.
"use strict";

window.almanacFinder.files = ({ text, patterns, workbooks }) => {
  const { shared, anywhere, atStart, Refusal } = patterns;
  // Less than the command takes, since a phone must hold it all in memory.
  const MOST_MEGABYTES = 20;
  const MOST_BYTES = MOST_MEGABYTES * 1_000_000;
  // Enough for a compressed file in a zip, or the other way round. An archive can contain itself.
  const MOST_LAYERS = 3;
  const [GZIP, ZIP] = ["\x1f\x8b", "PK\x03\x04"];
  const UNREADABLE = {
    "\xd0\xcf\x11\xe0":
      "is an old or a locked Excel workbook. Copy its cells and paste them here, or save it as CSV.",
    "\x28\xb5\x2f\xfd": "is packed with zstd. Unpack it first.",
  };

  const startsWith = (bytes, mark) =>
    [...mark].every((letter, place) => bytes[place] === letter.charCodeAt(0));

  function checkSize(size, when = "") {
    if (size <= MOST_BYTES) return;
    const advice = "Export only your positions, or give it to the command fxalmanac agenda.";
    throw new Refusal(`is too large${when}: the limit is ${MOST_MEGABYTES} MB. ${advice}`);
  }

  // The size is checked as it grows, since a small file can unpack to any size.
  async function inflated(bytes, format, sizeSoFar = 0) {
    if (!window.DecompressionStream)
      throw new Refusal("is packed, which this browser cannot open. Save it as CSV.");
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format)).getReader();
    const chunks = [];
    let size = sizeSoFar;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      checkSize(size, " once unpacked");
      chunks.push(next.value);
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  }

  // By name, a function that gives the bytes of each file. The offsets are the zip format's own.
  function partsOf(zip) {
    const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
    const [short, long] = [(at) => view.getUint16(at, true), (at) => view.getUint32(at, true)];
    const END_OF_DIRECTORY = 0x06054b50;
    let end = zip.length - 22;
    while (long(end) !== END_OF_DIRECTORY) end--;
    const parts = new Map();
    let unpacked = 0;
    for (let left = short(end + 10), entry = long(end + 16); left > 0; left--) {
      const name = new TextDecoder().decode(zip.subarray(entry + 46, entry + 46 + short(entry + 28)));
      const [isStored, size, header] = [short(entry + 10) === 0, long(entry + 20), long(entry + 42)];
      const start = header + 30 + short(header + 26) + short(header + 28);
      const packed = zip.subarray(start, start + size);
      const bytes = async () => {
        const content = isStored ? packed : await inflated(packed, "deflate-raw", unpacked);
        unpacked += content.length;
        checkSize(unpacked, " once unpacked");
        return content;
      };
      if (!name.endsWith("/") && !name.startsWith("__MACOSX/")) parts.set(name, bytes);
      entry += 46 + short(entry + 28) + short(entry + 30) + short(entry + 32);
    }
    return parts;
  }

  // A wrong guess among the Windows code pages garbles only free text: names are ASCII in all.
  function decoded(bytes) {
    const as = (encoding, options) => new TextDecoder(encoding, options).decode(bytes);
    if (startsWith(bytes, "\xff\xfe\0\0") || startsWith(bytes, "\0\0\xfe\xff")) {
      throw new Refusal("is in UTF-32. Save it as UTF-8.");
    }
    if (startsWith(bytes, "\xff\xfe")) return as("utf-16le");
    if (startsWith(bytes, "\xfe\xff")) return as("utf-16be");
    // In UTF-16 with no mark, every other byte of Latin text is zero.
    const start = [...bytes.subarray(0, 200)];
    const [even, odd] = [0, 1].map(
      (side) => start.filter((byte, place) => !byte && place % 2 === side).length,
    );
    if (even + odd > start.length / 4) return as(odd > even ? "utf-16le" : "utf-16be");
    try {
      return as("utf-8", { fatal: true });
    } catch {
      return as("windows-1252");
    }
  }

  function refuseIfNotText(bytes) {
    const start = String.fromCharCode(...bytes.subarray(0, shared.BYTES_TO_LOOK_AT));
    const mark = Object.keys(shared.NOT_TEXT).find((each) => atStart(each).test(start));
    if (mark) throw new Refusal(shared.NOT_TEXT[mark]);
    // Half of a letter in UTF-16 can be any byte.
    const isWide = ["\xff\xfe", "\xfe\xff"].some((order) => start.startsWith(order));
    const controls = start.match(anywhere("CONTROL_BYTE", "g"))?.length ?? 0;
    if (!isWide && controls > Math.max(shared.MOST_CONTROL_BYTES, start.length / 25))
      throw new Refusal(shared.IS_BINARY);
  }

  // A text is one sheet, with its `content`.
  async function sheetsOf(bytes, layers = 0) {
    if (layers > MOST_LAYERS)
      throw new Refusal(`is packed more than ${MOST_LAYERS} times over. Unpack it first.`);
    const unreadable = Object.keys(UNREADABLE).find((mark) => startsWith(bytes, mark));
    if (unreadable) throw new Refusal(UNREADABLE[unreadable]);
    if (startsWith(bytes, GZIP)) return sheetsOf(await inflated(bytes, "gzip"), layers + 1);
    if (!startsWith(bytes, ZIP)) {
      refuseIfNotText(bytes);
      return [{ content: decoded(bytes) }];
    }
    const parts = partsOf(bytes);
    const part = async (name) => (parts.has(name) ? decoded(await parts.get(name)()) : "");
    const sheets = await workbooks.sheetsOf([...parts.keys()], part);
    if (sheets) return sheets;
    if (parts.has("word/document.xml"))
      throw new Refusal("is a Word document. Copy its text and paste it here.");
    if (parts.size !== 1)
      throw new Refusal(`is a zip of ${text.counted(parts.size, "file")}. Unpack it first.`);
    const [only] = parts.values();
    return sheetsOf(await only(), layers + 1);
  }

  // Gives a statement's `sheets`, each with the `place` to call it by, or a `refusal` that says what to do.
  async function open(file) {
    const source = text.plain(file.name);
    try {
      checkSize(file.size);
      const sheets = await sheetsOf(new Uint8Array(await file.arrayBuffer()));
      const placeOf = ({ name }) => (sheets.length > 1 ? `${source}, sheet ${text.quoted(name)}` : source);
      return { source, sheets: sheets.map((sheet) => ({ ...sheet, place: placeOf(sheet) })) };
    } catch (error) {
      const damaged = "cannot be read, and may be damaged. Paste its text here, or save it as CSV.";
      return { source, refusal: `${source} ${error instanceof Refusal ? error.message : damaged}` };
    }
  }

  return { open };
};
