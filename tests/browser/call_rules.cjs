// Runs the calculators' logic without a page. Each line in is a call, and each line out its result.
const path = require("node:path");
const readline = require("node:readline");

globalThis.window = globalThis;
for (const script of ["rules.js", "readings.js"]) {
  require(path.join(__dirname, "../../site_src/pages/assets", script));
}
const functions = { ...globalThis.almanacRules, ...globalThis.almanacReadings };

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const [name, ...values] = JSON.parse(line);
  try {
    console.log(JSON.stringify(functions[name](...values)));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    console.log(JSON.stringify({ refusal: error.message }));
  }
});
