// A month's page: marks the reader's today, and offers to print.
(() => {
  "use strict";

  const printButton = document.getElementById("print");
  if (!printButton) return;
  Object.assign(printButton, { hidden: false, onclick: () => print() });

  // Sweden writes dates as ISO 8601 does.
  const today = document.querySelector(`[data-day="${new Date().toLocaleDateString("sv-SE")}"]`);
  today?.setAttribute("aria-current", "date");

  // On a phone the months are one line that scrolls.
  const month = document.querySelector(".month-links [aria-current]");
  month.parentElement.scrollLeft = month.offsetLeft - month.parentElement.offsetLeft - month.offsetWidth;
})();
