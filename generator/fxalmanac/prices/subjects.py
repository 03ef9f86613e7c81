"""Works out what prices are of, from a name in a column, a file's name or an argument."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from fxalmanac.dates import Month
from fxalmanac.prices.rows import Instrument, PriceType
from fxalmanac.product_files import names
from fxalmanac.product_files.names import NameIndex
from fxalmanac.product_files.spec import DOLLAR, Spec
from fxalmanac.symbols.forms import Reading, readings
from fxalmanac.tables.files import InputFile
from fxalmanac.tables.unpacking import unpacked_stem
from fxalmanac.text import normalized

# As in FX:AAABBB, AAA/BBB, AAABBB=X or AAABBB Curncy. Yahoo's BBB=X is the dollar's price in BBB.
PAIR = re.compile(
    r"(?:\w+:)?(?:(?P<base>[A-Z]{3})[-/_. ]?)?(?P<quote>[A-Z]{3})(?P<suffix>=X| CURNCY)?"
)
DESCRIPTIONS = {PriceType.SPOT: "spot rate", PriceType.FRONT: "front future"}


class NameMatch(NamedTuple):
    """The instruments that a name stands for: none if we do not cover it.

    If the name is that of one future, `reading` has its month.
    """

    instruments: tuple[Instrument, ...] = ()
    reading: Reading | None = None

    def month(self, this_year: int) -> Month | None:
        return self.reading.month(this_year) if self.reading else None

    def __str__(self) -> str:
        first = self.instruments[0]
        return f"the {first.spec.id} {DESCRIPTIONS.get(first.price_type, 'futures')}"


class Subjects:
    """Looks up the names that price files give to our products."""

    def __init__(self, specs: Iterable[Spec], index: NameIndex) -> None:
        self.specs = list(specs)
        self._own: dict[str, list[Instrument]] = defaultdict(list)
        self._vendors: dict[str, list[Instrument]] = defaultdict(list)
        self._pairs: dict[tuple[str, str], list[Instrument]] = defaultdict(list)
        for spec in self.specs:
            futures = Instrument(spec, PriceType.FUTURES)
            for alias in index.kept(spec, names.aliases(spec)):
                self._own[alias].append(futures)
            for root in index.kept(spec, names.futures_roots(spec)):
                self._vendors[root].append(futures)
            spot = futures._replace(price_type=PriceType.SPOT)
            for currency, priced_in in names.pairs(spec):
                if not index.kept(spec, [currency + priced_in]):
                    continue
                self._pairs[currency, priced_in].append(spot)
                self._pairs[priced_in, currency].append(spot._replace(inverted=True))
        self.named = lru_cache(maxsize=4096)(self._named)

    @cached_property
    def _published_rates(self) -> dict[str, list[Instrument]]:
        rates = defaultdict(list)
        for spec in self.specs:
            for name in spec.quotes.spot_names:
                rates[normalized(name)].append(Instrument(spec, PriceType.SPOT))
            for name in spec.quotes.inverse_spot_names:
                rates[normalized(name)].append(Instrument(spec, PriceType.SPOT, inverted=True))
        return rates

    def _named(self, cell: str) -> NameMatch:
        name = normalized(cell).strip("/.")
        if name in self._published_rates:
            return NameMatch(tuple(self._published_rates[name]))
        pair = PAIR.fullmatch(name)
        if pair and (pair["base"] or pair["suffix"] == "=X"):
            found = self._pairs.get((pair["base"] or DOLLAR, pair["quote"]))
            if found:
                return NameMatch(tuple(found))
        if name in self._own:
            return NameMatch(tuple(self._own[name]))
        for reading in readings(name):
            root = reading.root
            found = self._own.get(root) or self._vendors.get(root)
            found = found or self._vendors.get(reading.marked_root)
            if not found or reading.strike or reading.suffix not in (None, "FUT"):
                continue
            if reading.kind == "front":
                return NameMatch(tuple(each._replace(price_type=PriceType.FRONT) for each in found))
            return NameMatch(tuple(found), reading if reading.year else None)
        return NameMatch()

    def in_name_of(self, file: InputFile) -> tuple[str, NameMatch] | None:
        """A sheet's own name counts before that of its file."""
        return self.in_title(file.sheet) or self.in_title(unpacked_stem(file.path))

    def in_title(self, title: str) -> tuple[str, NameMatch] | None:
        """The symbol or pair in a title, and its meaning, if the title has only one product's.

        A currency alone is ignored, since it does not say which way up the prices are.
        """
        stem = normalized(title)
        words = [word for word in re.split(r"[-\s_,()]+", stem) if word]
        # A pair or a future may be spread over two words, as in AAA_BBB or 6A 03-27.
        pairs = [f"{first}/{second}" for first, second in pairwise(words)]
        futures = re.findall(r"[A-Z0-9]+[ _](?:\d\d-|[A-Z]{3})\d\d\b", stem)
        by_product = {}
        for name in (*words, *pairs, *(future.replace("_", " ") for future in futures)):
            # Figures after a pair are the length of its bars.
            if re.fullmatch(r"[A-Z]{6}\d+", name):
                name = name[:6]
            match = self.named(name)
            if not match.instruments:
                continue
            first = match.instruments[0]
            if match.reading or first.price_type != PriceType.FUTURES:
                by_product[first.spec.id] = name, match
        if by_product:
            return next(iter(by_product.values())) if len(by_product) == 1 else None
        for spec in self.specs:
            # A code with a figure in it cannot be an ordinary word.
            code = spec.futures.code
            if code in words and not code.isalpha():
                return code, NameMatch((Instrument(spec, PriceType.FRONT),))
        return None
