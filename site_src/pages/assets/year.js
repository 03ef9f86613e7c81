// A product's year: the filter by kind and, in the reader's own year, today.
(() => {
  "use strict";

  const { all, chicagoDay } = window.almanac;

  function enableKindFilter(select) {
    const table = document.getElementById(select.dataset.filter);
    const column = all("th", table).findIndex((cell) => cell.textContent === "Kind");
    const rows = all("tbody tr", table);
    const kind = (row) => row.cells[column].textContent;
    rows.forEach((row) => row.classList.toggle("is-monthly", kind(row) !== "weekly"));
    const notice = document.getElementById("filtered");
    select.onchange = () => {
      const kinds = select.value.split(" ");
      rows.forEach((row) => (row.hidden = select.value !== "" && !kinds.includes(kind(row))));
      // The control is not printed, so a printout needs this.
      notice.hidden = select.value === "";
      notice.querySelector("span").textContent = select.selectedOptions[0].text.toLowerCase();
    };
    // A browser restores the control after the scripts have run, and tells nobody.
    addEventListener("pageshow", select.onchange);
    select.parentElement.hidden = false;
  }

  function markToday(picture, day) {
    const number = all("text", picture).find((text) => text.textContent === String(day));
    const frame = document.createElementNS(picture.namespaceURI, "rect");
    const [x, y] = [number.getAttribute("x") - 13, number.getAttribute("y") - 17];
    for (const [name, value] of Object.entries({ class: "today", x, y, width: 26, height: 26, rx: 4 })) {
      frame.setAttribute(name, value);
    }
    picture.prepend(frame);
    document.getElementById("today-key").hidden = false;
  }

  // What has passed is folded away, so that the page starts where the reader is.
  function openAtToday(months) {
    const today = chicagoDay(Date.now());
    const [year, month, day] = today.split("-").map(Number);
    if (Number(months.dataset.year) !== year) return;
    markToday(months.children[month - 1].querySelector("svg"), day);
    const hasPassed = (row) => /\d{4}-\d\d-\d\d/.exec(row.cells[0].textContent)[0] < today;
    const tables = all(".dates tbody").map((body) => [...body.rows]);
    // A table that would be left empty keeps its last row.
    const rows = tables.flatMap((each) => each.slice(0, -1).filter(hasPassed));
    const past = [...[...months.children].slice(0, month - 1), ...rows];
    past.forEach((part) => part.classList.add("past"));
    const button = document.getElementById("show-past");
    button.hidden = !past.length;
    button.onclick = () => {
      past.forEach((part) => part.classList.remove("past"));
      button.hidden = true;
    };
  }

  all("[data-filter]").forEach(enableKindFilter);
  all("[data-year]").forEach(openAtToday);
})();
