// Connects the forms of a strikes page to the rules.
(() => {
  "use strict";

  const panel = document.querySelector("[data-terms]");
  if (!panel) return;
  const terms = JSON.parse(panel.dataset.terms);
  const rules = window.almanacRules;

  function element(tag, className, ...children) {
    const node = Object.assign(document.createElement(tag), { className });
    node.append(...children);
    return node;
  }

  // Each takes a form's values, and gives the text and elements of its answer.
  const calculators = {
    ladder(values) {
      const grid = terms.grids[values.grid];
      const { strikes, atTheMoney } = rules.ladder(terms, grid, values.price);
      const shown = strikes.flatMap((s) => [s === atTheMoney ? element("mark", "", s) : s, " "]);
      const summary = grid.each_side
        ? `${strikes.length} strikes, around ${atTheMoney}.`
        : "This is the strike grid and not the listed range, which is not on file.";
      const caution = grid.inferred.length ? " The spacing is inferred." : "";
      return [summary + caution, element("span", "strikes", ...shown)];
    },

    premium(values) {
      const { dollars, mayTrade } = rules.premium(terms, values.premium);
      const verdict = mayTrade ? "may trade" : `may not trade: the tick is ${terms.ticks.tick}`;
      const caution = terms.ticks.inferred.length ? " The tick rule is partly inferred." : "";
      return [element("b", "", dollars), ` for one option. This price ${verdict}.${caution}`];
    },

    expiry(values) {
      const outcome = rules.expiry(terms, values.right, values.strike, values.price);
      const caution = terms.exercise.inferred.length ? " The exercise rule is inferred." : "";
      if (!outcome.exercised) {
        return [element("b", "", "Abandoned."), ` No future changes hands.${caution}`];
      }
      return [
        element("b", "", "Exercised."),
        ` At the strike, the buyer goes ${outcome.buyer} one future and the seller goes ` +
          `${outcome.seller}. It is worth ${outcome.dollars} to the buyer.${caution}`,
      ];
    },
  };

  function answer(form) {
    const values = Object.fromEntries(new FormData(form));
    if (Object.values(values).some((value) => !value.trim())) return [];
    try {
      return calculators[form.dataset.calculator](values);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [element("span", "problem", error.message)];
    }
  }

  for (const form of panel.querySelectorAll("form")) {
    form.onsubmit = (event) => event.preventDefault();
    form.oninput = () => form.querySelector("output").replaceChildren(...answer(form));
  }
  panel.hidden = false;
})();
