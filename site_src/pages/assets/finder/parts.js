// The finder's parts. Each is a script that adds a function to `almanacFinder`, and is given the
// parts before it. Those outside `page/` know nothing of a page, so Node can run them.
"use strict";

window.almanacFinder = {
  LOGIC: [
    ...["text", "contracts", "forms", "names"],
    ...["strikes", "days", "phrases", "trades", "subjects", "questions", "suggestions"],
    ...["explanations", "events"],
    ...[
      ...["patterns", "records", "tables", "tags", "markup", "json", "dates", "fields", "roots", "words"],
      ...["found", "codes", "descriptions", "verdicts", "disagreements", "positions", "workbooks", "files"],
    ].map((name) => `reading/${name}`),
    ...["agenda", "calendar"],
  ],
  PAGE: ["cards", "diary", "statement", "answers"],

  assemble(paths) {
    const parts = { data: window.almanacFinderData };
    for (const name of paths.map((path) => path.split("/").at(-1))) parts[name] = this[name](parts);
    return parts;
  },
};
