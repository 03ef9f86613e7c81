// What the words in a calculator's fields mean. A field is its `label`, its `text` and an `example`.
// A field that cannot be read is a RangeError, which names it and says what to type.
window.almanacReadings = (() => {
  "use strict";

  const rules = window.almanacRules;

  const PLAIN = /^\d{0,15}(\.\d{0,24})?$/;
  const COMMAS_IN_THOUSANDS = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
  const POINTS_IN_THOUSANDS = /^[1-9]\d{0,2}(\.\d{3})+,\d*$/;

  // Every number that the text may be, in plain figures. A comma can group thousands or stand for
  // the decimal point, so 1,250 is both 1250 and 1.250.
  function numbers({ label, text, example }) {
    const typed = text.replace(/^\$/, "");
    const found = [
      COMMAS_IN_THOUSANDS.test(typed) ? typed.replaceAll(",", "") : "",
      (POINTS_IN_THOUSANDS.test(typed) ? typed.replaceAll(".", "") : typed).replace(",", "."),
    ].filter((number) => PLAIN.test(number) && /[1-9]/.test(number));
    if (!found.length) {
      const wayOut = example ? `Type figures alone, such as ${example}.` : "Type figures alone.";
      throw new RangeError(`${label}: “${text}” is not a positive number. ${wayOut}`);
    }
    return found.map((number) => number.replace(/^\./, "0.").replace(/\.$/, ""));
  }

  function range(terms, pair) {
    const { lowest, highest } = terms.quotes;
    return pair === terms.pair
      ? `a price from ${lowest} to ${highest} (${pair})`
      : `a rate from ${rules.turnedOver(highest)} to ${rules.turnedOver(lowest)} (${pair})`;
  }

  // The `number` in a field, the `pair` that it is a rate of, and the `price` as CME quotes it.
  // A form has a `choice` of pair wherever one number could be either way up. Without one, the two
  // ranges are apart, and so the size can tell.
  function quote(terms, field, choice) {
    const plausible = numbers(field)
      .flatMap((number) => [
        { number, pair: terms.pair, isTurned: false, price: number },
        { number, pair: terms.turnedPair, isTurned: true, price: rules.turnedOver(number) },
      ])
      .filter(({ price }) => rules.isPlausible(terms, price));
    const found = plausible.find(({ pair }) => !choice || pair === choice.text);
    if (found) return found;
    const pairs = choice ? [choice.text] : [terms.pair, terms.turnedPair];
    const ranges = pairs.map((pair) => range(terms, pair)).join(", or ");
    const otherWay = plausible.length ? ` If you mean ${plausible[0].pair}, choose it under “${choice.label}”.` : "";
    throw new RangeError(`${field.label}: ${field.text} is out of range. Type ${ranges}.${otherWay}`);
  }

  // CME's nearest option. A call or a put is on the first currency of its strike's pair, so the
  // side turns over with the strike.
  function nearestOption(terms, grids, right, { number, isTurned }) {
    return {
      strike: rules.nearestStrike(grids, number, isTurned),
      right: isTurned ? rules.otherSide(right) : right,
    };
  }

  // A strike's own rate is rounded, and would come back as a price just beside that strike.
  const priceAgainst = (strike, { number, isTurned, price }) =>
    isTurned && Number(number) === Number(rules.turnedOver(strike)) ? strike : price;

  // CME's option for a side and a strike as they were read, and what becomes of it at a price.
  function atExpiry(terms, grids, right, strike, price) {
    const option = strike.isTurned ? nearestOption(terms, grids, right, strike) : { strike: strike.price, right };
    const decidedAt = priceAgainst(option.strike, price);
    return { option, decidedAt, ...rules.expiry(terms, option.right, option.strike, decidedAt) };
  }

  return { numbers, quote, nearestOption, atExpiry };
})();
