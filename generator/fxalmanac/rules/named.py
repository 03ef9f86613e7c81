"""What a name says beyond its contract: a strike to work out, and facts to compare with ours."""

from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from fxalmanac.model.contracts import Contract, OptionContract
from fxalmanac.model.forms import Reading, Right
from fxalmanac.model.spec import Spec
from fxalmanac.rules.lookup import Directory
from fxalmanac.rules.schedule import Schedule
from fxalmanac.rules.strikes import finest_grid

GLOBEX_DIGITS = 4


class Named(NamedTuple):
    """`strike` is None where the name has none, or where `strike_note` says that it is unsure."""

    name: str
    contract: Contract
    right: Right | None = None
    strike: Decimal | None = None
    strike_note: str = ""


def named(name: str, reading: Reading, schedule: Schedule, contract: Contract) -> Named:
    if not (reading.strike and isinstance(contract, OptionContract)):
        return Named(name, contract)
    interval = finest_grid(schedule, contract).interval
    strike, note = read_strike(schedule.spec, reading.strike, interval)
    if strike and strike % interval:
        note = f"{strike:f} is off our grid of every {interval:f}. A real strike can be."
    return Named(name, contract, reading.right, strike, note)


def read_strike(spec: Spec, text: str, interval: Decimal) -> tuple[Decimal | None, str]:
    """The true strike, or why it is not certain."""
    written, is_plausible = Decimal(text), spec.quotes.is_plausible
    if is_plausible(written):
        return written, ""
    if text.isdigit() and len(text) >= GLOBEX_DIGITS - 1:
        return _uncut(spec, text, interval)
    if (scale := spec.symbols.streamer_scale) and is_plausible(written / scale):
        return written / scale, ""
    return (written, "") if written else (None, "The strike is not certain: it is written as 0.")


def _uncut(spec: Spec, digits: str, interval: Decimal) -> tuple[Decimal | None, str]:
    """Globex cuts off what does not fit, so 1147 is 1.1475 on a grid of every 0.0025."""
    if not (scale := spec.symbols.strike_scale):
        return (
            None,
            f"The strike is not certain: the scale of {digits} is not on file for {spec.id}.",
        )
    least, beyond = Decimal(digits) / scale, (Decimal(digits) + 1) / scale
    strike = (least / interval).to_integral_value(ROUND_CEILING) * interval
    if not strike < beyond <= strike + interval or not strike:
        return None, (
            f"The strike is not certain: {digits} is from {least:f} up to {beyond:f}, and "
            f"{'more than one' if 0 < strike < beyond else 'no'} strike of our grid lies there."
        )
    note = f"That {digits} is {strike.normalize():f} cut short is inferred." * (strike != least)
    return Decimal(f"{strike.normalize():f}"), note


def disagreements(directory: Directory, reading: Reading, contract: Contract) -> list[str]:
    found = []
    if reading.day and not contract.ends_on(reading.day):
        found.append(f"gives {reading.day} as the last day, but we have {contract.last_trade_date}")
    future = reading.future and directory.future_id(reading.future, contract.last_trade_date)
    if future and isinstance(contract, OptionContract) and future != contract.underlying.id:
        found.append(
            f"gives {reading.future} as the future, but we have {contract.underlying.symbol}"
        )
    return found
