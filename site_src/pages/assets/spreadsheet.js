// Makes the "Spreadsheet" links of a month or a year save just the rows that are shown.
// `site/spreadsheet.py` writes the rows, one for each element that `data-shown-by` selects, in order.
(() => {
  "use strict";

  const source = document.getElementById("sheet-rows");
  if (!source) return;
  const { all, link } = window.almanac;
  const readersZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const COLUMNS = [
    ["Day", "day", 16],
    ["Time in Chicago", "time", 22],
    [`Your time (${readersZone})`, "time", 30],
    ["Product", "text", 10],
    ["Symbol", "text", 18],
    ["Kind", "text", 10],
    ["Future", "text", 11],
    ["Future's last day", "day", 17],
    ["Delivery", "day", 16],
    ["Note", "text", 90],
  ].map(([heading, type, width]) => ({ heading, type, width }));

  // Sweden writes dates and times as ISO 8601 does. A time keeps its day, which may not be the row's.
  function clockIn(timeZone) {
    const clock = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
    return (instant) => instant && clock.format(new Date(instant)).replace(" ", "T");
  }

  function save(event) {
    event.preventDefault();
    const isShown = all(source.dataset.shownBy).map((part) => part.getClientRects().length > 0);
    const [chicago, readers] = [clockIn("America/Chicago"), clockIn(readersZone)];
    const rows = JSON.parse(source.textContent)
      .filter((_, place) => isShown[place])
      .map(([day, instant, ...rest]) => [day, chicago(instant), readers(instant), ...rest]);
    const address = URL.createObjectURL(window.almanacXlsx.workbook(COLUMNS, rows));
    Object.assign(link("", address), { download: `${source.dataset.name}.xlsx` }).click();
    // Some browsers read the file only after the click has returned.
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  }

  for (const offer of all("a.spreadsheet")) {
    Object.assign(offer, { textContent: "Spreadsheet of the rows shown", onclick: save });
  }
})();
