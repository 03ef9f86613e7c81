// Draws the answers of a strikes page's forms. Their controls are the only state.
(() => {
  "use strict";

  const panel = document.querySelector("[data-terms]");
  if (!panel) return;
  const terms = JSON.parse(panel.dataset.terms);
  const rules = window.almanacRules;
  const readings = window.almanacReadings;
  const { all, element } = window.almanac;

  const bold = (text) => element("b", "", text);
  const line = (...parts) => element("span", "line", ...parts);
  const problem = (text) => element("span", "problem", text);
  const reading = (text) => element("span", "line aside", text);

  const asTurned = ({ right, strike }) =>
    `a ${terms.turnedPair} ${rules.otherSide(right)} at ${rules.turnedOver(strike)}`;
  const optionRead = (right, { pair, number }) => `Read as the ${pair} ${right} at ${number}.`;
  const priceRead = (label, { pair, number, isTurned }, price) =>
    `${label} read as ${pair} ${number}${isTurned ? `, which is CME's ${price}` : ""}.`;

  function tickVerdict(mayTrade) {
    const { tick, weekly_tick: weeklyTick } = terms.ticks;
    let verdict = mayTrade ? "may trade" : `may not trade: the tick is ${tick}`;
    if (mayTrade === null) verdict = "is a half tick, and we do not know whether those trade";
    return `This price ${verdict}.${weeklyTick ? ` A weekly's tick is ${weeklyTick}.` : ""}`;
  }

  function premiumAnswer(label, number) {
    const { worth, mayTrade, doubt, points } = rules.premium(terms, number);
    const question = doubt ? ` If you mean ${number} points, that is ${points.price}, worth ${points.worth}.` : "";
    if (doubt === "too-large") return [problem(`${label}: ${number} is too large for ${terms.id}.`), question];
    if (doubt === "above-future") {
      const caution = `${label}: ${number} is more than the future itself, which is near ${terms.futuresPrice}.`;
      return [problem(caution), ` It would be ${worth} for one option.${question}`];
    }
    return [bold(worth), ` for one option at ${number}. ${tickVerdict(mayTrade)}${question}`];
  }

  // Each takes a form's fields, and gives the text and elements of its answer.
  const calculators = {
    otc({ strike, right, pair, grid }) {
      const quote = readings.quote(terms, strike, pair);
      const option = readings.nearestOption(terms, terms.grids[grid.text], right.text, quote);
      return [
        "The nearest is CME's ",
        bold(`${option.strike} ${option.right}`),
        `, which is ${asTurned(option)} on the future. The ladders below show which options have it.`,
        reading(optionRead(right.text, quote)),
      ];
    },

    ladder({ price, pair, grid }) {
      const [quote, grids] = [readings.quote(terms, price, pair), terms.grids[grid.text]];
      const { strikes, atTheMoney } = rules.ladder(terms, grids, quote.price);
      const hasRates = terms.hasOtcRates || quote.isTurned;
      const shown = strikes.flatMap((strike) => {
        const text = hasRates ? `${strike} (${rules.turnedOver(strike)})` : strike;
        return [strike === atTheMoney ? element("mark", "", text) : text, "\n"];
      });
      return [
        grids.at(-1).each_side
          ? `${strikes.length} strikes, around ${atTheMoney}.`
          : "This is the strike grid and not the listed range.",
        reading(priceRead(price.label, quote, quote.price)),
        element("span", hasRates ? "strikes with-otc" : "strikes", ...shown),
      ];
    },

    premium({ premium }) {
      const numbers = readings.numbers(premium);
      const answers = numbers.map((number) => line(...premiumAnswer(premium.label, number)));
      return numbers.length > 1 ? [`${premium.text} may be ${numbers.join(" or ")}.`, ...answers] : answers;
    },

    expiry(fields) {
      const [right, grids] = [fields.right.text, terms.grids[fields.grid.text]];
      const [strike, price] = [fields.strike, fields.price].map((field) => readings.quote(terms, field, fields.pair));
      const { option, decidedAt, exercised, buyer, seller, worth } = readings.atExpiry(
        terms,
        grids,
        right,
        strike,
        price,
      );
      const verdict = exercised
        ? ` At the strike, the buyer goes ${buyer} one future and the seller goes ${seller}. ` +
          `It is worth ${worth} to the buyer.`
        : " No future changes hands.";
      const cmes = `CME's ${option.strike} ${option.right}`;
      let which = terms.hasOtcRates ? `This is ${cmes}, which is ${asTurned(option)}.` : "";
      if (strike.isTurned) which = `This is for the nearest option, ${cmes}, which is ${asTurned(option)}.`;
      return [
        bold(exercised ? "Exercised." : "Lapses."),
        `${verdict} ${which}`,
        reading(`${optionRead(right, strike)} ${priceRead(fields.price.label, price, decidedAt)}`),
      ];
    },
  };

  const fieldOf = (control) => ({
    label: control.labels[0].querySelector("span").textContent,
    text: control.value.trim(),
    example: control.defaultValue,
  });

  function answer(form) {
    const fields = Object.fromEntries(all("[name]", form).map((control) => [control.name, fieldOf(control)]));
    const empty = Object.values(fields).find((field) => !field.text);
    if (empty) return [`Type a number under “${empty.label}”.`];
    try {
      return calculators[form.dataset.calculator](fields);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [problem(error.message)];
    }
  }

  for (const form of all("[data-calculator]")) {
    const draw = () => form.querySelector("output").replaceChildren(...answer(form));
    form.onsubmit = (event) => event.preventDefault();
    form.oninput = draw;
    // On Back, a browser restores the controls after this script has run, and fires no input event.
    window.addEventListener("pageshow", draw);
    draw();
  }
  all(".calculators").forEach((each) => (each.hidden = false));
})();
