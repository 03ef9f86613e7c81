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
  const couldBeStrike = (product, price) =>
    product.lowest / REACH <= price && price <= product.highest * REACH;
  const note = (cause, details) => text.fill(data.sentences[cause], details);

  function withPointMoved(product, written) {
    for (let places = -mostPlaces; places < mostPlaces; places++) {
      if (isPlausible(product, written * 10 ** places)) return written * 10 ** places;
    }
    return null;
  }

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
    return digits.length > fewestScaledDigits && couldBeStrike(product, value) && !mayBeOtc;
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

  // The nearest strike on CME's own grid, and its side.
  function fromOtc(product, written, right, interval) {
    const nearest = figures(Math.max(Math.round(exact(1 / written / interval)), 1) * interval);
    const sides = { right, cme_right: OTHER_SIDE[right] };
    const details = { written, pair: product.otcPair, nearest, otc: turnedOver(nearest), ...sides };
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
    const { finestInterval, interval } = option.sort;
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
    if (looksLikeOtc(product, written)) return fromOtc(product, written, right, interval);
    if (isDigits && (!scale || isFarStrike(product, digits))) return scaled();
    return couldBeStrike(product, written) ? onGrid(written, finestInterval) : outOfReach(product, written);
  }

  // Each fact is a label and its text.
  function facts(option, right, digits) {
    const { strike, note, isFalse } = read(option, right, digits);
    if (isFalse) return [["Strike", note]];
    const outcome = Object.fromEntries(option.sort.atExpiry)[right];
    const atExpiry = contracts.say(option, outcome, { strike: strike ?? "the strike" });
    if (!strike)
      return [
        ["Strike", note],
        [right[0].toUpperCase() + right.slice(1), atExpiry],
      ];
    const { otcPair: pair, priceCurrency: currency } = contracts.products.get(option.product);
    const turned = { currency, right: OTHER_SIDE[right], pair, rate: turnedOver(strike) };
    const asOtc = pair && text.fill(data.sentences["turned-over"], turned);
    return [[`${strike} ${right}`, [asOtc, atExpiry, note].filter(Boolean).join(" ")]];
  }

  return { facts };
};
