// The calculators' arithmetic. It mirrors the Python rules, and a test holds the two equal.
// It takes plain positive figures, such as "0.057": `readings.js` makes those of what is typed.
// Prices are whole numbers of 10^-24, as BigInt, because binary fractions would misjudge ties.
window.almanacRules = (() => {
  "use strict";

  const PLACES = 24;
  const OTC_FIGURES = 5;

  function parse(text) {
    const [whole, fraction = ""] = text.split(".");
    return BigInt(whole + fraction.padEnd(PLACES, "0"));
  }

  // With at least this many decimal places, and more where that is what it takes to stay exact.
  function format(value, places) {
    const digits = value.toString().padStart(PLACES + 1, "0");
    const fraction = digits.slice(-PLACES).replace(/0+$/, "").padEnd(places, "0");
    return digits.slice(0, -PLACES) + (fraction && `.${fraction}`);
  }

  function money(terms, price) {
    const [whole, cents] = format(price * BigInt(terms.size), 2).split(".");
    const amount = `${BigInt(whole).toLocaleString("en-US")}.${cents}`;
    return terms.pricedIn === "USD" ? `$${amount}` : `${amount} ${terms.pricedIn}`;
  }

  const isPlausible = ({ quotes }, text) => parse(quotes.lowest) <= parse(text) && parse(text) <= parse(quotes.highest);

  function strikeAt(grid, step) {
    const places = (grid.interval.split(".")[1] ?? "").length;
    return format(BigInt(step) * parse(grid.interval), places);
  }

  // A tie goes to the higher strike.
  function nearestStep(grid, price) {
    const interval = parse(grid.interval);
    return Math.max(Number((2n * price + interval) / (2n * interval)), 1);
  }

  function strikesOf(terms, grid, text) {
    const interval = parse(grid.interval);
    const strike = (step) => strikeAt(grid, step);
    const centre = nearestStep(grid, parse(text));
    const side = grid.each_side ?? terms.gridSteps;
    const [bottom, top] = [Math.max(centre - side, 1), centre + side];
    const steps = Array.from({ length: top - bottom + 1 }, (_, place) => bottom + place);
    if (grid.outer) {
      const stride = Number(parse(grid.outer.interval) / interval);
      for (let place = 0; place < grid.outer.each_side; place++) {
        steps.unshift((Math.floor((bottom - 1) / stride) - place) * stride);
        steps.push((Math.floor(top / stride) + 1 + place) * stride);
      }
    }
    return { strikes: steps.filter((step) => step > 0).map(strike), atTheMoney: strike(centre) };
  }

  // The finest grid is the last.
  function ladder(terms, grids, text) {
    const each = grids.map((grid) => strikesOf(terms, grid, text));
    const byValue = new Map(each.flatMap((one) => one.strikes).map((s) => [parse(s), s]));
    const strikes = [...byValue].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, strike]) => strike);
    return { strikes, atTheMoney: each.at(-1).atTheMoney };
  }

  // Why a figure may not be the premium that it seems. Python has no futures price to compare.
  function premiumDoubt(terms, text) {
    const [price, lowest] = [parse(text), parse(terms.quotes.lowest)];
    if (price > parse(terms.quotes.highest)) return "too-large";
    if (terms.futuresPrice && price > parse(terms.futuresPrice)) return "above-future";
    return price >= lowest || (4n * price >= lowest && !text.includes(".")) ? "very-large" : null;
  }

  // `mayTrade` is null where the rule is not on file. `points` reads the figure as so many points.
  function premium(terms, text) {
    const [price, tick] = [parse(text), parse(terms.ticks.tick)];
    const meant = (price * parse(terms.point)) / parse("1");
    const points = { price: format(meant, 0), worth: money(terms, meant) };
    const halves = terms.ticks.half_ticks;
    let mayTrade = price % tick === 0n;
    if (!mayTrade && (2n * price) % tick === 0n) {
      mayTrade = halves === null ? null : price < BigInt(halves) * tick;
    }
    return { worth: money(terms, price), mayTrade, doubt: premiumDoubt(terms, text), points };
  }

  function expiry(terms, right, strikeText, priceText) {
    const isCall = right === "call";
    const gain = (parse(priceText) - parse(strikeText)) * (isCall ? 1n : -1n);
    const winsTie = isCall && terms.exercise.at_the_money_call === "exercised";
    const exercised = gain > 0n || (gain === 0n && winsTie);
    const [buyer, seller] = isCall ? ["long", "short"] : ["short", "long"];
    return exercised ? { exercised, buyer, seller, worth: money(terms, gain) } : { exercised };
  }

  // One divided by a price, to five figures. A half goes to the even figure, as in Python.
  function turnedOver(text) {
    const [one, price] = [parse("1"), parse(text)];
    const dropped = Math.max(((one * one) / price).toString().length - OTC_FIGURES, 0);
    const unit = 10n ** BigInt(dropped);
    const [figures, rest] = [(one * one) / (price * unit), (one * one) % (price * unit)];
    const isTie = 2n * rest === price * unit;
    const roundsUp = isTie ? figures % 2n === 1n : 2n * rest > price * unit;
    const rounded = (roundsUp ? figures + 1n : figures) * unit;
    // An exact answer needs no zeros at its end. Rounding up to a power of ten adds a figure.
    const places = PLACES - (rounded.toString().length - OTC_FIGURES);
    return format(rounded, rest === 0n ? 0 : Math.max(places, 0));
  }

  const otherSide = (right) => (right === "call" ? "put" : "call");

  // The strike of the finest grid that is nearest to a price, or to one divided by a rate.
  function nearestStrike(grids, text, isRate) {
    const price = isRate ? parse("1") ** 2n / parse(text) : parse(text);
    return strikeAt(grids.at(-1), nearestStep(grids.at(-1), price));
  }

  return { isPlausible, ladder, premium, expiry, turnedOver, otherSide, nearestStrike };
})();
