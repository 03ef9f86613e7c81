// A side and a strike in a trader's words, as in "USD/CHF 0.80 call" or "rand put 17.50".
//
// A trade has the `figures` of its strike, and its `sides`: each a `right`, and the `currency` that
// it is on if that was said. It may have the `name` that its product went by.
"use strict";

window.almanacFinder.trades = ({ text, contracts, names, strikes, phrases }) => {
  const { otherSide } = strikes;
  const { currencyOf, wayUp } = phrases;
  const SIDE = "(?:CALL|PUT)S?|[CP]";
  const FIGURES = "\\d{1,9}(?:,\\d{3})*(?:[.,]\\d{1,12})?|\\.\\d{1,12}";
  const [side, figures] = [SIDE, FIGURES].map(text.whole);
  const JOINED = [`(${SIDE})(${FIGURES})`, `(${FIGURES})(${SIDE})`].map(text.whole);
  const THOUSANDS = /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
  const RIGHTS = { C: "call", P: "put" };
  // As in "New Zealand dollar".
  const LONGEST_NAME = 3;
  // A day, a year and a strike.
  const MOST_NUMBERS = 3;

  const apart = (word) => JOINED.flatMap((pattern) => pattern.exec(word)?.slice(1) ?? []);

  // The longest name wins, since "Canadian dollar call" is no call on the US dollar.
  function nameBeside(words, at, step) {
    for (let count = LONGEST_NAME; count > 0; count--) {
      const places = Array.from({ length: count }, (_, n) => (step < 0 ? at - count + n : at + 1 + n));
      const name = places.map((place) => words[place] ?? "").join(" ");
      if (currencyOf(name)) return { name, places };
      if (names.isEverydayName(name)) return null;
    }
    return null;
  }

  // "Yen put", or else "put on the yen".
  function sidesIn(words) {
    const [sides, taken] = [[], new Set()];
    for (const [at, word] of words.entries()) {
      if (!side.test(word)) continue;
      const isFree = (beside) => beside && !beside.places.some((place) => taken.has(place));
      const { name, places = [] } = [-1, 1].map((step) => nameBeside(words, at, step)).find(isFree) ?? {};
      sides.push({ right: RIGHTS[word[0]], currency: name && currencyOf(name), name });
      for (const place of [at, ...places]) taken.add(place);
    }
    return { sides, taken };
  }

  // Each way to take a trade out of some words, with the `rest`. Any number may be the strike, or
  // none: the likeliest has a point, or stands beside a side.
  function waysToRead(typed) {
    const words = typed.flatMap((word) => (apart(word).length ? apart(word) : word));
    const { sides, taken } = sidesIn(words);
    const likelihood = (at) => 2 * /[.,]/.test(words[at]) + (taken.has(at - 1) || taken.has(at + 1));
    const numbers = [...words.keys()].filter((at) => figures.test(words[at]));
    if (numbers.length > MOST_NUMBERS) return [];
    return [...numbers.sort((a, b) => likelihood(b) - likelihood(a)), ...(sides.length ? [null] : [])].map(
      (strikeAt) => ({
        trade: { figures: words[strikeAt], sides },
        rest: words.filter((_, at) => at !== strikeAt && !taken.has(at)),
      }),
    );
  }

  // Whether each currency that has a side is one of the product's two.
  const fits = ({ currency: first, pricedIn }, { sides }) =>
    sides.every(({ currency }) => !currency || currency === first || currency === pricedIn);

  // For a trade that names its product only by its sides. Two of them give no order to the pair.
  function productName(trade) {
    const named = trade.sides.filter(({ currency }) => currency);
    if (new Set(named.map(({ currency }) => currency)).size < 2) return named[0]?.name;
    const product = [...contracts.products.values()].find((each) => fits(each, trade));
    return product && text.normalized(product.name);
  }

  const pairOf = ({ currency, pricedIn }, isTurned) =>
    isTurned ? [pricedIn, currency] : [currency, pricedIn];
  const priceOf = ({ rate, isTurned }) => (isTurned ? 1 / rate : Number(rate));

  // A comma is a point in 17,50. In 1,450 it may part the thousands.
  const ratesIn = (written) =>
    [THOUSANDS.test(written) && written.replaceAll(",", ""), written.replace(",", ".")].filter(Number);

  // The order of a pair decides which way up a rate is. Without one, its size is all that we have.
  function quotes(product, trade) {
    const rates = [...new Set(ratesIn(trade.figures))];
    const quoted = (isTurned, isLikely) => rates.map((rate) => ({ rate, isTurned })).filter(isLikely);
    const given = wayUp(product, trade.name);
    if (given !== undefined) return quoted(given, (quote) => strikes.couldBe(product, priceOf(quote)));
    // A symbol or a code is CME's, and so is what follows it.
    if (!names.isEverydayName(trade.name) && !trade.sides.some(({ currency }) => currency)) return [];
    return [
      ...quoted(true, ({ rate }) => strikes.looksLikeOtc(product, Number(rate))),
      ...quoted(false, ({ rate }) => strikes.isPlausible(product, Number(rate))),
    ];
  }

  // CME's sides that fit all that was said. A bare side is on the pair's first currency, but in
  // "yen 155 call" it could be on the yen that was named or the dollar that the rate puts first.
  function rights(product, trade, isTurned) {
    const isOrdered = wayUp(product, trade.name) !== undefined;
    const isMeant = (cmeRight, { right, currency }) => {
      if (!currency && isTurned && !isOrdered) return true;
      const isOnCmesCurrency = currency ? currency === product.currency : !isTurned;
      return cmeRight === (isOnCmesCurrency ? right : otherSide(right));
    };
    const first = trade.sides[0]?.right ?? "call";
    return (isTurned ? [otherSide(first), first] : [first, otherSide(first)]).filter((cmeRight) =>
      trade.sides.every((each) => isMeant(cmeRight, each)),
    );
  }

  // All that it can mean: a `rate`, whether that `isTurned` over from CME's, and CME's `right`.
  const readings = (product, trade) =>
    quotes(product, trade).flatMap((quote) =>
      rights(product, trade, quote.isTurned).map((right) => ({ ...quote, right })),
    );

  function hasStrike(option, trade) {
    if (!trade.figures) return false;
    const isCmes = strikes.read(option, "call", ratesIn(trade.figures)[0] ?? "0").strike;
    return Boolean(isCmes) || quotes(contracts.products.get(option.product), trade).length > 0;
  }

  function factsOfReading(option, reading, label) {
    const { rate, isTurned, right } = reading;
    const product = contracts.products.get(option.product);
    const [first, second] = pairOf(product, isTurned);
    const own = isTurned ? otherSide(right) : right;
    const place = strikes.place(option, priceOf(reading), isTurned);
    const typed = `${first} ${own}, ${second} ${otherSide(own)} at ${first}/${second} ${rate}`;
    const cmes = `CME's ${right} at ${isTurned ? strikes.turnedOver(rate) : rate}`;
    const turnedPair = product.otcPair ?? (isTurned && `${first}/${second}`);
    const ofStrikes = isTurned
      ? place.strikes.map((strike) => strikes.fact(option, right, strike, turnedPair))
      : strikes.facts(option, right, rate);
    return {
      facts: [[label, `${typed}: ${cmes}.`], ...(place.at ? [] : [["Strike", place.sentence]]), ...ofStrikes],
      caution: !place.at && place.caution,
    };
  }

  // Figures that are no rate may yet be a strike as Globex writes it.
  function factsOfFigures(option, trade) {
    const product = contracts.products.get(option.product);
    const [given, [digits = "0"]] = [wayUp(product, trade.name), ratesIn(trade.figures)];
    const [pair, other] = [given, !given].map((isTurned) => pairOf(product, isTurned).join("/"));
    if (given !== undefined && strikes.isPlausible(product, priceOf({ rate: digits, isTurned: !given }))) {
      return [
        ["Strike", `${digits} is no ${pair} rate, but looks like ${other}. Type the pair that way up.`],
      ];
    }
    if (given) return [["Strike", `${digits} is no ${pair} rate: no price could reach it.`]];
    return rights(product, trade, false).flatMap((right) => strikes.facts(option, right, digits));
  }

  // Each fact is a label and its text.
  function facts(option, trade) {
    const product = contracts.products.get(option.product);
    if (!rights(product, trade, wayUp(product, trade.name)).length) {
      return [["Side", "These sides are not one option: a call on one currency is a put on the other."]];
    }
    const read = readings(product, trade).map((reading, place) =>
      factsOfReading(option, reading, place ? "Or as" : "Read as"),
    );
    const all = read.length ? read.flatMap((each) => each.facts) : factsOfFigures(option, trade);
    const caution = read.find((each) => each.caution)?.caution;
    return [
      ...new Map(all.map((fact) => [fact.join(), fact])).values(),
      ...(caution ? [["Note", caution]] : []),
    ];
  }

  // In words that mean the same trade, and hold nothing else that was typed.
  const spelled = (trade) =>
    [trade.figures, ...trade.sides.flatMap(({ currency, right }) => [currency, right])]
      .filter(Boolean)
      .join(" ");

  return { waysToRead, fits, productName, readings, hasStrike, facts, spelled };
};
