"""What `show` says of a name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from fxalmanac.contracts.contract import FutureContract, OptionContract, Right
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import spell
from fxalmanac.exports import formats
from fxalmanac.exports.fields import flatten
from fxalmanac.product_files.clauses import Clause
from fxalmanac.product_files.spec import Spec
from fxalmanac.records import warning_if_unchecked
from fxalmanac.strikes.otc import other_side, turned_over
from fxalmanac.symbols.candidates import Candidate
from fxalmanac.symbols.named import Named
from fxalmanac.terminal.layout import sheet
from fxalmanac.wording import course, rule_words, words
from fxalmanac.wording.course import Fact
from fxalmanac.wording.notes import each_sentence, sentence

NAME_COLUMNS = ("name", "right", "strike", "strike_note", "at_expiry")
# Programs may read the CSV by position, so each new column goes at the end of this list.
LATER_COLUMNS = (
    *("underlying_delivery_date", "delivery_date", "delivery_notes"),
    *("otc_pair", "otc_strike", "otc_right"),
)
OUTCOME_TERMS = ("exercise", "underlying")


@dataclass(frozen=True)
class Explanation:
    found: Named
    schedule: Schedule
    as_of: date

    @property
    def _terms(self) -> Spec:
        return self.schedule.terms_of(self.found.contract)

    def strike_facts(self) -> list[Fact]:
        """What the name's own strike means."""
        _, option, right, strike, strike_note = self.found
        if not (right and isinstance(option, OptionContract)):
            return []
        facts = [Fact("Strike", sentence(strike_note))] if strike_note and not strike else []
        if self.found.has_false_strike:
            return facts
        texts = [self._at_expiry(option, right)]
        if strike:
            texts.insert(0, course.as_otc(self._terms, right, strike))
        if strike_note and strike_note.kind == "explanation":
            texts.append(sentence(strike_note))
        label = f"{strike:f} {right}" if strike else right.capitalize()
        return [*facts, Fact(label, " ".join(filter(None, texts)))]

    def row(self) -> formats.Row:
        name, contract, right, strike, strike_note = self.found
        otc_pair = self.schedule.spec.otc_pair
        return formats.as_row(flatten(contract)) | {
            "name": name,
            "right": right,
            "strike": f"{strike:f}" if strike else None,
            "strike_note": sentence(strike_note) if strike_note else "",
            "at_expiry": self._at_expiry_in_full(),
            "otc_pair": otc_pair,
            "otc_strike": f"{turned_over(strike):f}" if otc_pair and strike else None,
            "otc_right": other_side(right) if otc_pair and strike and right else None,
        }

    def _at_expiry(self, option: OptionContract, right: Right) -> str:
        strike = f"{self.found.strike:f}" if self.found.strike else "the strike"
        return course.at_expiry(self._terms, right, strike, option.underlying.symbol)

    def _at_expiry_in_full(self) -> str:
        option, right = self.found.contract, self.found.right
        if not right or self.found.has_false_strike or not isinstance(option, OptionContract):
            return ""
        doubts = self.schedule.doubts.about(option.last_trade_date, *OUTCOME_TERMS)
        return " ".join([self._at_expiry(option, right), *each_sentence(doubts)])

    def sheet(self, zone: str | None, with_sources: bool) -> str:
        contract, spec = self.found.contract, self.schedule.spec
        facts = [*course.course(contract, zone), *self.strike_facts(), *self._asides()]
        if status := course.status(contract, self.as_of):
            facts.insert(0, Fact("Status", status))
        if with_sources:
            facts += self._sources()
        return sheet(f"{words.name(contract)}  {course.title(contract, spec)}", facts)

    def _asides(self) -> Iterator[Fact]:
        contract, timetable = self.found.contract, self.schedule.timetable
        if isinstance(contract, FutureContract):
            option = Candidate(self.schedule, timetable.monthly_slot(contract.month))
            if not option.why_missing() and option.last_day < contract.last_trade_date:
                yield Fact("Option", course.option_of_month(self.schedule.monthly(contract.month)))
        if contract.listed_in:
            yield Fact("Confirmed by", contract.listed_in)
        elif unchecked := warning_if_unchecked(
            self.schedule.spec, of_options=isinstance(contract, OptionContract)
        ):
            yield Fact("Caution", sentence(unchecked))
        yield Fact("Id", contract.id)

    def _sources(self) -> Iterator[Fact]:
        """The rule numbers, and what is amended, inferred or unknown."""
        contract, spec = self.found.contract, self.schedule.spec
        yield Fact("Why that day", rule_words.day_rule(contract, self._terms))
        subjects = ["futures", "delivery", "positions", "calendar"]
        clause: Clause = self._terms.futures
        kind = None
        if isinstance(contract, OptionContract):
            series, kind = contract.slot.series, contract.kind
            subjects = [
                f"series.{series.name}",
                "termination",
                "calendar",
                "provisions.chapter",
                *OUTCOME_TERMS,
            ]
            clause = self._terms.termination.clause_for(series)
            if contract.rule:
                yield Fact("Rule", words.rule(contract))
            if contract.first_trade_date:
                yield Fact(
                    "First day",
                    words.marked(contract, "first day", spell(contract.first_trade_date)),
                )
            yield Fact(
                "Exercise",
                words.marked(contract, "exercise style", contract.exercise_style.title()),
            )
        doubts = self.schedule.doubts.about(contract.last_trade_date, *subjects, kind=kind)
        if self.found.strike_note and self.found.strike_note.kind == "inferred":
            doubts = [*doubts, self.found.strike_note]
        yield from (Fact("In doubt", text) for text in each_sentence(doubts))
        for source in (spec.sources[name] for name in clause.source):
            yield Fact("Source", " ".join(filter(None, [source.title, source.url])))


def columns(rows: Sequence[formats.Row]) -> list[str]:
    """Those of the options and futures that there are, then the name's, then later ones."""
    last = (*NAME_COLUMNS, *LATER_COLUMNS)
    return [*dict.fromkeys(name for row in rows for name in row if name not in last), *last]
