"""What a name says beyond its contract: a strike to work out, and facts to compare with ours."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from datetime import date
from decimal import ROUND_CEILING, Decimal
from typing import TYPE_CHECKING, NamedTuple

from fxalmanac.contracts.contract import Contract, OptionContract, Right
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.notes import Note, note
from fxalmanac.product_files.spec import Spec
from fxalmanac.strikes.otc import other_side, turned_over
from fxalmanac.strikes.phases import finest_grid, grid_on
from fxalmanac.symbols.directory import Directory
from fxalmanac.symbols.forms import Reading
from fxalmanac.text import without_controls
from fxalmanac.wording.course import status
from fxalmanac.wording.strike_words import beside_otc

if TYPE_CHECKING:
    from fxalmanac.strikes.ladder import OptionLadder

# Globex has four, of which the first may be a zero that is left off.
FEWEST_SCALED_DIGITS = 3
MOST_PLACES = 9


class Named(NamedTuple):
    """`strike` is None where the name has none, or where `strike_note` says that it is unsure."""

    name: str
    contract: Contract
    right: Right | None = None
    strike: Decimal | None = None
    strike_note: Note | None = None

    @property
    def has_false_strike(self) -> bool:
        """The figures cannot be this option's strike, so their side may not be its side either."""
        return self.strike_note is not None and self.strike_note.kind == "absent"


class Strike(NamedTuple):
    value: Decimal | None
    note: Note | None = None

    @property
    def is_off_grid(self) -> bool:
        return self.note is not None and self.note.cause in ("off-grid", "no-strike-fits")


def named(
    name: str,
    reading: Reading,
    schedule: Schedule,
    contract: Contract,
    as_of: date,
    ladder_of: Callable[[OptionContract], OptionLadder | None],
) -> Named:
    name = without_controls(name)
    if not (reading.strike and reading.right and isinstance(contract, OptionContract)):
        return Named(name, contract)
    spec = schedule.spec
    strike = read_strike(spec, reading.strike, finest_grid(schedule, contract).interval)
    if strike.note and strike.note.cause == "otc-strike":
        interval = grid_on(schedule, contract, as_of).interval
        ladder = None if status(contract, as_of) else ladder_of(contract)
        place = _place(spec, 1 / strike.note.details["written"], ladder, interval)
        strike = Strike(None, _suggestion(strike.note, reading.right, place))
    return Named(name, contract, reading.right, strike.value, strike.note)


def _suggestion(otc_strike: Note, right: Right, place: Note) -> Note:
    """The side and the price that CME would give it, and its `place` among the strikes."""
    return note(
        "absent",
        "strike",
        "otc-suggestion",
        **otc_strike.details,
        right=right,
        cme_right=other_side(right),
        price=turned_over(otc_strike.details["written"]),
        place=place,
    )


def _place(spec: Spec, price: Decimal, ladder: OptionLadder | None, interval: Decimal) -> Note:
    """Among the option's own strikes, or on its grid if it has no ladder."""
    if ladder and ladder.listed_range:
        strikes, among = ladder.strikes, "estimated ladder" if ladder.estimated else "ladder"
    else:
        steps = max(price // interval, Decimal(1))
        strikes, among = (steps * interval, (steps + 1) * interval), "grid"
    above = bisect_left(strikes, price)
    around = strikes[max(above - 1, 0) : above + 1]
    if same := [strike for strike in around if turned_over(strike) == turned_over(price)]:
        cause, around = "on-strike", (same[0],)
    elif len(around) == 2:
        cause = "between-strikes"
    else:
        cause, around = "beyond-strikes", strikes
    low, high = (beside_otc(around[end].normalize(), spec) for end in (0, -1))
    return note("explanation", "strike", cause, low=low, high=high, among=among)


def read_strike(spec: Spec, text: str, interval: Decimal) -> Strike:
    """The true strike behind the figures in a symbol, or why we cannot say what it is."""
    written, quotes = Decimal(text), spec.quotes
    if not written:
        return Strike(None, note("unknown", "strike", "zero-strike"))
    value = written
    if not quotes.is_plausible(written):
        streamer_scale, scale = spec.symbols.streamer_scale, spec.symbols.strike_scale
        is_digits = text.isdigit() and len(text) >= FEWEST_SCALED_DIGITS
        if is_digits and scale and quotes.is_plausible(written / scale):
            return _from_scaled_digits(spec, text, interval)
        if streamer_scale and quotes.is_plausible(written / streamer_scale):
            value = written / streamer_scale
        elif _looks_like_otc(spec, written):
            return Strike(
                None, note("absent", "strike", "otc-strike", written=written, pair=spec.otc_pair)
            )
        elif is_digits and (not scale or _is_far_strike(spec, text, scale)):
            return _from_scaled_digits(spec, text, interval)
        elif not _is_within_reach(spec, written):
            return Strike(None, _out_of_reach(spec, written))
    if value % interval:
        return Strike(
            value, note("explanation", "strike", "off-grid", strike=value, interval=interval)
        )
    return Strike(value)


def _looks_like_otc(spec: Spec, written: Decimal) -> bool:
    """For the yen, 155 is the OTC market's rate, but 65 is more likely 0.0065 without its point."""
    quotes = spec.quotes
    if not (spec.otc_inverted and quotes.is_plausible(1 / written)):
        return False
    middle = (quotes.lowest * quotes.highest).sqrt()
    return middle / 2 <= 1 / written <= middle * 2 or not _with_point_moved(spec, written)


def _with_point_moved(spec: Spec, written: Decimal) -> Decimal | None:
    guesses = (written.scaleb(places).normalize() for places in range(-MOST_PLACES, MOST_PLACES))
    return next(filter(spec.quotes.is_plausible, guesses), None)


def _is_within_reach(spec: Spec, far_strike: Decimal) -> bool:
    """Ten times a plausible price, or a tenth of one, is a slip of the point and no far strike."""
    return spec.quotes.could_be_strike(far_strike) and not _with_point_moved(spec, far_strike)


def _is_far_strike(spec: Spec, digits: str, scale: int) -> bool:
    """Only Globex's full four digits are believed beyond the range of plausible prices."""
    value = Decimal(digits) / scale
    may_be_otc = spec.otc_inverted and spec.quotes.is_plausible(1 / value)
    return len(digits) > FEWEST_SCALED_DIGITS and _is_within_reach(spec, value) and not may_be_otc


def _out_of_reach(spec: Spec, written: Decimal) -> Note:
    guess = _with_point_moved(spec, written)
    cause = "misplaced-point" if guess else "out-of-reach"
    return note("absent", "strike", cause, written=written, product=spec.id, guess=guess)


def _from_scaled_digits(spec: Spec, digits: str, interval: Decimal) -> Strike:
    """Globex cuts off what does not fit, so 1147 is 1.1475 on a grid of every 0.0025."""
    if not (scale := spec.symbols.strike_scale):
        return Strike(
            None, note("unknown", "strike", "scale-unknown", digits=digits, product=spec.id)
        )
    least, beyond = Decimal(digits) / scale, (Decimal(digits) + 1) / scale
    value = (least / interval).to_integral_value(ROUND_CEILING) * interval
    if not value < beyond <= value + interval:
        cause = "several-strikes-fit" if value < beyond else "no-strike-fits"
        return Strike(
            None, note("unknown", "strike", cause, interval=interval, least=least, beyond=beyond)
        )
    value = Decimal(f"{value.normalize():f}")
    if value == least:
        return Strike(value)
    return Strike(value, note("inferred", "strike", "cut-short", digits=digits, strike=value))


def disagreements(directory: Directory, reading: Reading, contract: Contract) -> list[str]:
    found = []
    if reading.day and not contract.ends_on(reading.day):
        found.append(f"gives {reading.day} as the last day, but we have {contract.last_trade_date}")
    future = reading.future and directory.future_id(reading.future, contract.last_trade_date)
    if reading.future and isinstance(contract, OptionContract) and future != contract.underlying.id:
        found.append(
            f"gives {reading.future} as the future, but we have {contract.underlying.symbol}"
        )
    return found
