"""A ladder as programs get it."""

from dataclasses import dataclass

from fxalmanac.strikes.ladder import LadderFacts, OptionLadder
from fxalmanac.wording.notes import sentences


@dataclass(frozen=True, slots=True, kw_only=True)
class Ladder(LadderFacts):
    """The strikes of one option, ascending. `notes` says what else to know about them."""

    notes: str


def flatten_ladder(ladder: OptionLadder) -> Ladder:
    facts = {name: getattr(ladder, name) for name in LadderFacts.__dataclass_fields__}
    return Ladder(**facts, notes=sentences(ladder.notes))
