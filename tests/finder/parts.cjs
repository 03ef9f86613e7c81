// Loads the finder's logic from a built site, with the clock stopped at `now`.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

module.exports = (site, now) => {
  globalThis.window = globalThis;
  Date.now = () => Date.parse(now);
  const run = (name) => {
    const filename = path.join(site, "assets", `${name}.js`);
    vm.runInThisContext(fs.readFileSync(filename, "utf8"), { filename });
  };
  ["finder-data", "finder/parts"].forEach(run);
  const finder = globalThis.almanacFinder;
  finder.LOGIC.forEach((name) => run(`finder/${name}`));
  return finder.assemble(finder.LOGIC);
};
