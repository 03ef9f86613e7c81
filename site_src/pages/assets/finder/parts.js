// The finder's parts. Each is a script that adds a function to `almanacFinder`, and is given the
// parts before it. Those in this folder know nothing of a page, so Node can run them.
"use strict";

window.almanacFinder = {
  LOGIC: [
    ...["text", "contracts", "forms", "names"],
    ...["strikes", "days", "phrases", "trades", "subjects", "questions", "suggestions"],
    ...["explanations", "events"],
    ...["cells", "columns", "scan", "agenda", "calendar", "workbooks", "files"],
  ],
  PAGE: ["cards", "diary", "statement", "answers"],

  assemble(names) {
    const parts = { data: window.almanacFinderData };
    for (const name of names) parts[name] = this[name](parts);
    return parts;
  },
};
