// What the strike in a name means. A test holds its words to those of `fxalmanac show`.
"use strict";

window.almanacFinder.strikes = ({ data, text, contracts }) => {
  const { fewestScaledDigits, mostPlaces } = data.strikes;
  const OTHER_SIDE = { call: "put", put: "call" };
  // Strikes are listed well beyond any price that has been seen.
  const REACH = 4;
  // As many figures as a rate such as 155.04 has.
  const OTC_FIGURES = 5;

  // Binary fractions are a little out, so every result is rounded before it is compared or shown.
  const exact = (number) => Number(number.toPrecision(14));
  const figures = (number, fewest = 1) =>
    number.toLocaleString("en-US", {
      useGrouping: false,
      minimumSignificantDigits: fewest,
      maximumSignificantDigits: 14,
    });

  // A half goes to the even figure, as in Python.
  function turnedOver(price) {
    const rate = exact(1 / price);
    const unit = 10 ** (Math.floor(Math.log10(rate)) + 1 - OTC_FIGURES);
    const units = exact(rate / unit);
    const rounded = exact((units % 2 === 0.5 ? Math.floor(units) : Math.round(units)) * unit);
    return figures(rounded, rate === rounded ? 1 : OTC_FIGURES);
  }

  const isPlausible = (product, price) => product.lowest <= exact(price) && exact(price) <= product.highest;
  const note = (cause, details) => text.fill(data.sentences[cause], details);

  function withPointMoved(product, written) {
    for (let places = -mostPlaces; places < mostPlaces; places++) {
      if (isPlausible(product, written * 10 ** places)) return written * 10 ** places;
    }
    return null;
  }

  // Ten times a plausible price, or a tenth of one, is a slip of the point and no far strike.
  const isWithinReach = (product, farStrike) =>
    product.lowest / REACH <= farStrike &&
    farStrike <= product.highest * REACH &&
    !withPointMoved(product, farStrike);

  // For the yen, 155 is the OTC market's rate, but 65 is more likely 0.0065 without its point.
  function looksLikeOtc(product, written) {
    if (!product.otcPair || !isPlausible(product, 1 / written)) return false;
    const middle = Math.sqrt(product.lowest * product.highest);
    return (middle / 2 <= 1 / written && 1 / written <= middle * 2) || !withPointMoved(product, written);
  }

  // Only Globex's full four digits are believed beyond the range of plausible prices.
  function isFarStrike(product, digits) {
    const value = digits / product.scale;
    const mayBeOtc = product.otcPair && isPlausible(product, 1 / value);
    return digits.length > fewestScaledDigits && isWithinReach(product, value) && !mayBeOtc;
  }

  // Globex cuts off what does not fit, so 1147 is 1.1475 on a grid of every 0.0025.
  function fromScaledDigits(product, digits, interval) {
    if (!product.scale) return { note: note("scale-unknown", { digits, product: product.id }) };
    const [least, beyond] = [exact(digits / product.scale), exact((Number(digits) + 1) / product.scale)];
    const steps = Math.ceil(exact(least / interval));
    const [value, above] = [exact(steps * interval), exact((steps + 1) * interval)];
    if (value < beyond && beyond <= above) return { strike: figures(value) };
    const cause = value < beyond ? "several-strikes-fit" : "no-strike-fits";
    return { note: note(cause, { interval, least: figures(least), beyond: figures(beyond) }) };
  }

  // Empty for an option that cannot be traded, or of which we know only the grid.
  function ladderOf(option) {
    const ladder = [];
    for (const [step, count] of (!contracts.status(option) && option.sort.steps) || []) {
      for (let taken = 0; taken < count; taken++) ladder.push(exact((ladder.at(-1) ?? 0) + step));
    }
    return ladder;
  }

  function gridAround({ sort }, price) {
    const steps = Math.max(Math.floor(exact(price / sort.interval)), 1);
    return [steps, steps + 1].map((count) => exact(count * sort.interval));
  }

  // The option's own `strikes` that are `at` a price or on each side of it, and a `sentence` that
  // says so, with any `caution`. Each has its rate beside it if the reader's pair `isTurned` over.
  function place(option, price, isTurned) {
    const ladder = ladderOf(option);
    const all = ladder.length ? ladder : gridAround(option, price);
    const above = all.filter((strike) => strike < price).length;
    const around = all.slice(Math.max(above - 1, 0), above + 1);
    const at = around.find((strike) => turnedOver(strike) === turnedOver(price));
    const { estimate } = option.sort;
    const among = ladder.length ? `${estimate && "estimated "}ladder` : "grid";
    const spelled = (strike) => figures(strike) + (isTurned ? ` (${turnedOver(strike)})` : "");
    const placed = (cause, named, strikes = named) => ({
      at,
      strikes: strikes.map((strike) => figures(strike)),
      sentence: note(cause, { low: spelled(named[0]), high: spelled(named.at(-1)), among }),
      caution: ladder.length ? estimate : note("grid-only", {}),
    });
    if (at) return placed("on-strike", [at]);
    return around.length === 2 ? placed("between-strikes", around) : placed("beyond-strikes", all, []);
  }

  // The side and the price that CME would give it, and its place among the strikes.
  function fromOtc(option, written, right) {
    const details = {
      written,
      pair: contracts.products.get(option.product).otcPair,
      right,
      cme_right: OTHER_SIDE[right],
      price: turnedOver(written),
      place: place(option, 1 / written, true).sentence,
    };
    return { isFalse: true, note: note("otc-suggestion", details) };
  }

  function outOfReach(product, written) {
    const guess = withPointMoved(product, written);
    const details = { written, product: product.id, guess: guess && figures(guess) };
    return { isFalse: true, note: note(guess ? "misplaced-point" : "out-of-reach", details) };
  }

  function onGrid(strike, interval) {
    if (Number.isInteger(exact(strike / interval))) return { strike };
    return { strike, note: note("off-grid", { strike, interval }) };
  }

  // The true `strike` behind the figures in a name, or a `note` of why we cannot say what it is.
  // It `isFalse` if they cannot be this option's strike, so that their side may not be its side.
  function read(option, right, digits) {
    const product = contracts.products.get(option.product);
    const { finestInterval } = option.sort;
    const written = digits.replace(/^0*(?=\.)/, "0").replace(/^0+(?=\d)|\.$/g, "");
    if (!Number(written)) return { note: note("zero-strike", {}) };
    if (isPlausible(product, Number(written))) return onGrid(written, finestInterval);
    const { scale, streamerScale } = product;
    const isDigits = !digits.includes(".") && digits.length >= fewestScaledDigits;
    const scaled = () => fromScaledDigits(product, digits, finestInterval);
    if (isDigits && scale && isPlausible(product, written / scale)) return scaled();
    if (streamerScale && isPlausible(product, written / streamerScale)) {
      return onGrid(figures(written / streamerScale), finestInterval);
    }
    if (looksLikeOtc(product, written)) return fromOtc(option, written, right);
    if (isDigits && (!scale || isFarStrike(product, digits))) return scaled();
    return isWithinReach(product, written) ? onGrid(written, finestInterval) : outOfReach(product, written);
  }

  const atExpiry = (option, right, strike) =>
    contracts.say(option, Object.fromEntries(option.sort.atExpiry)[right], { strike });

  // A fact is a label and its text. This one starts with the strike as a rate of any `turnedPair`.
  function fact(option, right, strike, turnedPair, remark) {
    const { priceCurrency: currency } = contracts.products.get(option.product);
    const turned = { currency, right: OTHER_SIDE[right], pair: turnedPair, rate: turnedOver(strike) };
    const sentences = [turnedPair && note("turned-over", turned), atExpiry(option, right, strike), remark];
    return [`${strike} ${right}`, sentences.filter(Boolean).join(" ")];
  }

  // Of a side and figures that are written as CME writes them.
  function facts(option, right, digits) {
    const { strike, note, isFalse } = read(option, right, digits);
    if (strike) return [fact(option, right, strike, contracts.products.get(option.product).otcPair, note)];
    const outcome = [right[0].toUpperCase() + right.slice(1), atExpiry(option, right, "the strike")];
    return [["Strike", note], ...(isFalse ? [] : [outcome])];
  }

  return {
    otherSide: (right) => OTHER_SIDE[right],
    turnedOver,
    couldBe: (product, price) => isPlausible(product, price) || isWithinReach(product, price),
    isPlausible,
    looksLikeOtc,
    place,
    read,
    fact,
    facts,
  };
};
