"""The values of a product's Strikes page: the listed options' ladders, and the calculators."""

from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.product_files.timing import Series
from fxalmanac.product_files.trading import GRID_STEPS
from fxalmanac.site.grouping import probably_listed
from fxalmanac.site.strike_picture import StrikePicture, strike_picture
from fxalmanac.strikes.ladder import OptionLadder
from fxalmanac.strikes.otc import turned_over
from fxalmanac.wording import strike_words

# With the one at the money, these fill three rows of a phone's screen.
NEAR_STRIKES_EACH_SIDE = 4


class TradingOption(NamedTuple):
    option: OptionContract
    ladder: OptionLadder


class NearTheMoney(NamedTuple):
    """The few `strikes` of a ladder that lie around its price."""

    option: OptionContract
    ladder: OptionLadder
    strikes: tuple[Decimal, ...]


class Quoting(NamedTuple):
    """One way up of a pair: AAA/BBB, which is in BBB per AAA."""

    pair: str
    unit: str


class Calculators(NamedTuple):
    """`terms` go to the script as JSON. The examples fill the fields when the page opens.

    Where one number could be a price either way up, the reader `must_choose_pair`.
    """

    terms: dict[str, object]
    cme: Quoting
    turned: Quoting
    must_choose_pair: bool
    grid_names: list[str]
    has_one_grid: bool
    example_ladder: OptionLadder | None
    example_otc_strike: Decimal | None
    example_premium: Decimal


class StrikesPage(NamedTuple):
    """`uncounted_series` are those for which the number of listed options is not on file.

    The page leads with the first of the `monthlies` that has not ended on the reader's clock.
    An option is among the `chapter_ladders` if an amendment changed its strikes.
    """

    monthlies: list[NearTheMoney]
    estimate: str
    are_all_estimates: bool
    picture: StrikePicture | None
    uncounted_series: list[Series]
    ladders: list[TradingOption]
    chapter_ladders: list[TradingOption]
    lacks_prices: bool
    calculators: Calculators


def strikes_page(edition: Edition, entry: ProductEdition) -> StrikesPage:
    ladders = [TradingOption(option, entry.ladders[option.id]) for option in entry.trading_now]
    estimates = [each.ladder for each in ladders if each.ladder.estimated]
    return StrikesPage(
        monthlies=[
            _near_the_money(option, entry.ladders[option.id])
            for option in probably_listed(entry.trading_now)
            if option.kind != "weekly"
        ],
        estimate=strike_words.estimate(estimates[0], edition.as_of) if estimates else "",
        are_all_estimates=len(estimates) == len(ladders),
        picture=strike_picture(entry),
        uncounted_series=[series for series in entry.spec.series if not series.listed],
        ladders=ladders,
        chapter_ladders=[
            TradingOption(option, entry.chapter_ladders[option.id])
            for option in entry.trading_now
            if option.id in entry.chapter_ladders
        ],
        lacks_prices=bool(entry.options) and entry.first_ladder is None,
        calculators=_calculators(entry),
    )


def _near_the_money(option: OptionContract, ladder: OptionLadder) -> NearTheMoney:
    middle = bisect_left(ladder.strikes, ladder.at_the_money)
    first = max(middle - NEAR_STRIKES_EACH_SIDE, 0)
    return NearTheMoney(option, ladder, ladder.strikes[first : middle + NEAR_STRIKES_EACH_SIDE + 1])


def _calculators(entry: ProductEdition) -> Calculators:
    spec, terms = entry.spec, entry.terms
    grids = strike_words.grids(terms)
    example = _example_ladder(entry)
    cme, turned = _quoting(spec.currency, spec.priced_in), _quoting(spec.priced_in, spec.currency)
    return Calculators(
        terms={
            "id": spec.id,
            "size": spec.unit.size,
            "pricedIn": spec.priced_in,
            "quotes": spec.quotes,
            "ticks": terms.ticks,
            "point": f"{terms.ticks.point:f}",
            "futuresPrice": f"{example.price:f}" if example else None,
            "pair": cme.pair,
            "turnedPair": turned.pair,
            "hasOtcRates": spec.otc_inverted,
            "exercise": terms.exercise,
            "grids": grids,
            "gridSteps": GRID_STEPS,
        },
        cme=cme,
        turned=turned,
        # A range of prices meets its own reciprocal only if it takes in one.
        must_choose_pair=spec.quotes.is_plausible(Decimal(1)),
        grid_names=list(grids),
        has_one_grid=len(grids) == 1,
        example_ladder=example,
        example_otc_strike=turned_over(example.at_the_money) if example else None,
        example_premium=entry.examples.premiums[-1].price,
    )


def _quoting(first: str, second: str) -> Quoting:
    return Quoting(pair=f"{first}/{second}", unit=f"{second} per {first}")


def _example_ladder(entry: ProductEdition) -> OptionLadder | None:
    if entry.trading_now:
        return entry.ladders[entry.trading_now[0].id]
    return entry.first_ladder
