// Turns a statement into the agenda that the page shows.
"use strict";

window.almanacFinder.statement = ({ data, text, contracts, cards, agenda, calendar, files }) => {
  const { element, link, localTime } = window.almanac;
  const PASTED = "The pasted text";
  const PRIVACY = "Read in your browser: nothing was sent anywhere, or put in this page's address.";
  const REMINDERS = {
    "No reminder": "",
    "1 hour before": "PT1H",
    "1 day before": "P1D",
    "3 days before": "P3D",
    "1 week before": "P7D",
  };
  const USUAL_REMINDER = "P1D";

  const problem = (words) => element("p", "problem", words);

  function download(items) {
    const options = Object.entries(REMINDERS).map(([label, value]) => new Option(label, value));
    const reminder = Object.assign(element("select", "", ...options), { value: USUAL_REMINDER });
    reminder.setAttribute("aria-label", "Reminder");
    const button = element("button", "md-button md-button--primary", "Download calendar");
    button.onclick = () => {
      const address = URL.createObjectURL(
        new Blob([calendar.of(items, reminder.value)], { type: "text/calendar" }),
      );
      Object.assign(link("", address), { download: "my-fx-agenda.ics" }).click();
      // Some browsers fetch it only once the reader has said where it is to go.
      setTimeout(() => URL.revokeObjectURL(address), 600_000);
    };
    return element("p", "actions", button, reminder);
  }

  // It has no link, since following one would put a position in the address.
  function agendaRow({ day, event, contract, happens, marks, remarks, yours }) {
    const isDelivery = event === "delivery";
    const when = isDelivery ? text.spell(day) : contracts.ends(contract);
    const node = element(
      "li",
      event,
      element(
        "span",
        "when",
        when,
        element("span", "aside", isDelivery ? "" : ` Your time: ${localTime(contract.time)}`),
      ),
      element(
        "span",
        "what",
        element("span", "", element("b", "", happens), ...cards.badges(marks)),
        ...remarks.map((sentence) => element("span", "note", sentence)),
        element("span", "yours aside", yours),
      ),
    );
    Object.assign(node.dataset, { day, event, id: contract.id });
    return node;
  }

  function cautions(items) {
    const products = new Map();
    for (const { contract } of items) {
      const { caution } = contract.sort;
      if (!caution || contract.course.listedIn) continue;
      products.set(caution, new Set([...(products.get(caution) ?? []), contract.product]));
    }
    return [...products].map(([caution, ids]) => element("p", "note", `${[...ids].join(", ")}: ${caution}`));
  }

  function shownAgenda({ items, named, ended, rows, warnings, refusals }) {
    const privacy = element("p", "aside", PRIVACY);
    const warned = warnings.length
      ? [element("ul", "problem warnings", ...warnings.map((each) => element("li", "", each)))]
      : [];
    const counts = Object.fromEntries(
      Object.entries(rows).map(([sort, count]) => [sort, text.figure(count)]),
    );
    if (refusals.length) return [...refusals.map(problem), ...warned, privacy];
    const over = ended ? `${text.figure(ended)} had already ended` : "none has ended yet";
    const list = element("ol", "agenda");
    for (const item of items) list.append(agendaRow(item));
    return [
      element("p", "lead", `Found ${text.counted(named, "contract")}; ${over}.`),
      element("p", "aside", `${text.fill(data.statements.ROW_COUNTS, counts)} ${data.statements.NOT_NETTED}`),
      ...warned,
      ...(items.length ? [download(items), list] : [element("p", "", "Nothing is still to come.")]),
      ...cautions(items),
      privacy,
    ];
  }

  async function toFiles(chosen) {
    const statements = [];
    for (const file of chosen) statements.push(await files.open(file));
    const refusals = statements.flatMap(({ refusal }) => refusal ?? []);
    return refusals.length ? refusals.map(problem) : shownAgenda(await agenda.of(statements));
  }

  const toPasted = (content) => toFiles([new File([content], PASTED)]);

  // Null if the line has nothing that looks like a contract.
  async function toRow(line) {
    const coming = await agenda.of([{ source: PASTED, sheets: [{ place: PASTED, content: line }] }]);
    return coming.named || coming.rows.unread ? shownAgenda(coming) : null;
  }

  return { toPasted, toFiles, toRow };
};
