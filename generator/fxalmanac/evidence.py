"""How well the rules fit the records that ship in the package."""

from collections import defaultdict
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.inputs.records import strike_records
from fxalmanac.market import Market
from fxalmanac.model.contracts import OptionContract
from fxalmanac.rules.strikes import ladder_on


class StrikeFit(NamedTuple):
    """Of `recorded` strikes, our ladders have `found`. `extra` is None for a mere sample."""

    product: str
    options: str
    day: date
    source: str
    recorded: int
    found: int
    extra: int | None


def strike_fits(market: Market) -> list[StrikeFit]:
    """Each whole list on its own, and a product's samples together; on the embedded rates."""
    prices = market.embedded_prices()
    fits = []
    samples: dict[tuple[str, date, str], list[tuple[int, int]]] = defaultdict(list)
    for symbol, day, coverage, real, source in strike_records():
        # A site may leave a product out, or have another in its place.
        with suppress(AlmanacError):
            if coverage == "ends":
                continue
            option = market.directory.find(symbol, day)[1][0]
            if not isinstance(option, OptionContract):
                continue
            ladder = ladder_on(market.schedules[option.product], option, day, prices.history)
            ours = set(ladder.strikes if ladder else ())
            counts = len(real), len(real & ours)
            if coverage == "all":
                fits.append(
                    StrikeFit(option.product, symbol, day, source, *counts, len(ours - real))
                )
            else:
                samples[option.product, day, source].append(counts)
    for (product, day, source), each in samples.items():
        recorded, found = map(sum, zip(*each, strict=True))
        fits.append(StrikeFit(product, f"{len(each)} options", day, source, recorded, found, None))
    return fits
