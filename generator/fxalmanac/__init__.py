"""Expiries, underlying futures and strikes of CME options on FX futures.

Unofficial: the exchange's own listing prevails.
"""

from typing import TYPE_CHECKING

__version__ = "1.0.0"
__all__ = [
    "AgendaEvent",
    "Almanac",
    "AlmanacError",
    "Future",
    "Holding",
    "Ladder",
    "Option",
    "Outcome",
    "PositionStatus",
    "Premium",
    "Product",
    "agenda",
    "agenda_calendar",
    "exercise",
    "expiries",
    "futures",
    "ladder",
    "lookup",
    "position",
    "premium",
    "products",
    "volatility_may_trade",
]

if TYPE_CHECKING:
    from fxalmanac.almanac import Almanac, Product
    from fxalmanac.api import (
        agenda,
        agenda_calendar,
        exercise,
        expiries,
        futures,
        ladder,
        lookup,
        position,
        premium,
        products,
        volatility_may_trade,
    )
    from fxalmanac.errors import AlmanacError
    from fxalmanac.exports.fields import Future, Option
    from fxalmanac.exports.ladder_fields import Ladder
    from fxalmanac.statements.wording import AgendaEvent
    from fxalmanac.values.exercise import Outcome
    from fxalmanac.values.positions import Holding, PositionStatus
    from fxalmanac.values.premium import Premium
else:

    def __getattr__(name: str) -> object:
        """Load the API on first use, so that the command line does not pay for it."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from fxalmanac import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
