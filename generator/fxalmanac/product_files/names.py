"""The names and codes that stand for a product or its futures."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.product_files.sets import ALL, ProductSet, built_in_sets
from fxalmanac.product_files.spec import DOLLAR, Spec
from fxalmanac.product_files.timing import Series


def aliases(spec: Spec) -> set[str]:
    """The product's own names. A currency alone means its price in dollars, and never a cross."""
    codes = (spec.futures.code, spec.futures.clearing_code, spec.quotes.report_block)
    currency = spec.currency if spec.priced_in == DOLLAR else spec.currency + spec.priced_in
    return {spec.id, currency, spec.name.upper(), *filter(None, codes)}


def pairs(spec: Spec) -> set[tuple[str, str]]:
    """The currency and the one that it is priced in, as ISO names them and as the id does."""
    return {
        (code, spec.priced_in) for code in (spec.currency, spec.id.removesuffix(spec.priced_in))
    }


def futures_roots(spec: Spec) -> set[str]:
    """The settlement report's code is one, unless it is the options' and there is another."""
    futures, block = spec.futures, spec.quotes.report_block
    is_options = futures.clearing_code and any(series.code == block for series in spec.series)
    codes = (futures.code, futures.clearing_code, None if is_options else block)
    bloomberg = (f"{root} CURNCY" for root in spec.symbols.curncy)
    iqfeed = (f"@{root}" for root in spec.symbols.after_at)
    return {*filter(None, codes), *spec.symbols.futures, *bloomberg, *iqfeed}


class OptionRoot(NamedTuple):
    """What the root of an option's symbol stands for."""

    product: str
    series: Series
    week: int | None


def _option_roots(spec: Spec) -> Iterator[tuple[str, OptionRoot]]:
    for series in spec.series:
        for code in dict.fromkeys(
            filter(None, [series.code, series.clearing_code, *series.other_codes])
        ):
            for week in series.weeks:
                yield with_week(code, week), OptionRoot(spec.id, series, week)


def globex_codes(spec: Spec) -> set[str]:
    """The future's, the monthlies' and the Friday weeklies', if a slip in them can be told."""
    options = [root for root, meaning in _option_roots(spec) if _is_much_typed(root, meaning)]
    code = spec.futures.code
    return {*options, code} if code[0].isdigit() else set(options)


def _is_much_typed(root: str, meaning: OptionRoot) -> bool:
    is_globex = root == with_week(meaning.series.code or "", meaning.week)
    return is_globex and len(root) > 2 and (meaning.week is None or root[0].isdigit())


def with_week(code: str, week: int | None) -> str:
    return code.replace("{week}", str(week))


def currencies(spec: Spec) -> set[str]:
    """The product's currency, by each code that a broker may give it."""
    in_dollars = [spec.currency] if spec.priced_in == DOLLAR else []
    return {spec.id, *in_dollars, *spec.symbols.currencies}


def description_roots(spec: Spec) -> set[str]:
    """What starts a broker's description. A code of letters never does: BP there is a company."""
    code = spec.futures.code
    return currencies(spec) | ({code} if code[0].isdigit() else set())


def everyday_names(spec: Spec) -> set[str]:
    """What people call the product: its currency, its name, or its pair either way up."""
    both_ways = [order for pair in pairs(spec) for order in (pair, pair[::-1])]
    written = {separator.join(order) for order in both_ways for separator in ("", "/")}
    return {*currencies(spec), *written, *(name.upper() for name in (spec.name, *spec.other_names))}


def _product_names(spec: Spec) -> set[str]:
    return {*aliases(spec), *everyday_names(spec), *spec.symbols.futures}


class NameIndex:
    """Whose each name is. A name that one of the user's `own` products has is theirs alone."""

    def __init__(self, specs: Collection[Spec], own: Collection[str] = ()) -> None:
        self._own = own
        self._taken = {
            name
            for spec in specs
            if spec.id in own
            for name in (*_product_names(spec), *futures_roots(spec), *dict(_option_roots(spec)))
        }
        self.products: dict[str, list[str]] = {}
        self.futures: dict[str, list[str]] = {}
        self.options: dict[str, list[OptionRoot]] = {}
        for spec in specs:
            for name in self.kept(spec, _product_names(spec)):
                self.products.setdefault(name, []).append(spec.id)
            for root in self.kept(spec, futures_roots(spec)):
                self.futures.setdefault(root, []).append(spec.id)
            for root, meaning in _option_roots(spec):
                if self.kept(spec, [root]):
                    self.options.setdefault(root, []).append(meaning)
        # Among those that keep a name, the product whose id it is comes first.
        self.products |= {spec.id: [spec.id] for spec in specs if self.kept(spec, [spec.id])}

    def kept(self, spec: Spec, names: Iterable[str]) -> list[str]:
        """Those of a product's names that no product of the user's has taken from it."""
        return [name for name in names if spec.id in self._own or name not in self._taken]

    def sets(self, among: Collection[str]) -> list[ProductSet]:
        """The built-in sets that have a product `among` these, unless a product has the name."""
        return [
            each
            for each in built_in_sets(among)
            if each.products and (each.name == ALL or each.name.upper() not in self.products)
        ]

    def select(self, names: Iterable[str], among: Collection[str]) -> list[str]:
        """The ids of the products that are named, alone or by a set; all of them if none is."""
        chosen = {product for name in names for product in self._named(name, among)}
        return [product for product in among if product in chosen or not chosen]

    def _named(self, name: str, among: Collection[str]) -> Collection[str]:
        key = name.strip().upper()
        if products := set(self.products.get(key, ())) & set(among):
            return products
        sets = {each.name: each.products for each in self.sets(among)}
        if key.lower() not in sets:
            raise AlmanacError(
                f"Unknown product {name!r}. Known products: {', '.join(among)}. "
                f"Sets: {', '.join(sets)}."
            )
        return sets[key.lower()]
