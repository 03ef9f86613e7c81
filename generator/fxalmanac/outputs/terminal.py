"""Records as text for a terminal 100 columns wide."""

import textwrap
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

import click

from fxalmanac.model.contracts import Contract, FutureContract, OptionContract
from fxalmanac.model.dates import CHICAGO, spell, spell_instant, spell_iso, spell_time
from fxalmanac.model.records import Ladder
from fxalmanac.model.spec import Spec
from fxalmanac.outputs import words

WIDTH = 100
BASIS = {
    "replayed": "listed strikes, replayed from prices",
    "opening": "the strikes that would open at this price",
    "grid": "the strike grid around this price",
}


def options_table(options: Sequence[OptionContract]) -> str:
    header = ["Last day", "Time", "Id", "Symbol", "Kind", "Future"]
    rows = [
        [
            *_when(o),
            o.id,
            o.symbol or "-",
            o.kind,
            _star(o, "underlying_month", o.underlying.symbol),
        ]
        for o in options
    ]
    return _with_notes(options, header, rows)


def futures_table(futures: Sequence[FutureContract]) -> str:
    header = ["Last day", "Time", "Product", "Month", "Symbol", "Spot limit"]
    rows = [
        [
            *_when(f),
            *(f.product, str(f.month), f.symbol),
            _star(f, "spot_limit_from", str(f.spot_limit_from or words.spot_limit(f))),
        ]
        for f in futures
    ]
    return _with_notes(futures, header, rows)


def explanation(contract: Contract, terms: Spec, day_rule: str) -> str:
    """Everything about one contract. `day_rule` is the rule for its day, in words."""
    zones = dict.fromkeys((contract.time_zone, CHICAGO.key, "UTC"))
    own_clock, *other_clocks = (spell_instant(contract.expires_at, zone) for zone in zones)
    facts = [("Id", contract.id), ("Symbol", contract.symbol or words.NOT_ON_FILE)]
    facts.append(("Ends", words.when_marked(contract, own_clock)))
    facts += [("", text) for text in other_clocks]
    facts.append(("Why that day", f"{day_rule} {contract.notes}"))
    if contract.provisional:
        facts.append(("Status", "provisional: check with the exchange"))
    if isinstance(contract, OptionContract):
        future_ends = spell(contract.underlying.last_trade_date)
        style = contract.exercise_style.capitalize()
        chapter = f" (chapter {terms.chapter})" if terms.chapter else ""
        facts += [
            ("Underlying", f"{words.underlying(contract)}, which ends on {future_ends}"),
            ("First trading day", _day(contract, "first_trade_date", contract.first_trade_date)),
            ("Exercise", words.marked(contract, "exercise_style", style)),
            ("Rule", words.rule(contract) if contract.rule else words.NOT_ON_FILE + chapter),
        ]
    elif isinstance(contract, FutureContract):
        facts.append(("Spot limit from", words.spot_limit(contract)))
    what = words.kind(contract) + " option" * isinstance(contract, OptionContract)
    facts += [("Caution", text) for text in contract.cautions]
    return _sheet(f"{terms.name} {what}, {contract.month.name}", facts)


def ladder_table(ladder: Ladder) -> str:
    dated = f" on {ladder.price_date}" if ladder.price_date else ""
    facts = [("Price", f"{ladder.price:f}{dated}"), ("Source", ladder.price_source)]
    if ladder.estimated:
        facts.append(("Estimate", "Made from a spot rate; the exchange uses the futures price."))
    if ladder.adds_above_at:
        below = f"; below at {ladder.adds_below_at:f} or less" if ladder.adds_below_at else ""
        facts.append(("Next strike", f"above at {ladder.adds_above_at:f} or more{below}"))
    if ladder.notes:
        facts.append(("Notes", ladder.notes))
    header = ["Strike", *["Added"] * bool(ladder.added), ""]
    rows = [
        [
            f"{strike:f}",
            *map(str, ladder.added[place : place + 1]),
            "at the money" if strike == ladder.at_the_money else "",
        ]
        for place, strike in enumerate(ladder.strikes)
    ]
    title = f"{ladder.contract}: {BASIS[ladder.basis]}"
    return f"{_sheet(title, facts)}\n\n{_aligned(header, rows)}"


def _day(contract: Contract, field: str, day: date | None) -> str:
    return words.marked(contract, field, spell(day)) if day else words.NOT_ON_FILE


def _star(contract: Contract, field: str, text: str) -> str:
    return f"{text}*" if field in contract.inferred else text


def _when(contract: Contract) -> list[str]:
    clock = spell_time(contract.expires_at, contract.time_zone)
    return [
        _star(contract, "last_trade_date", spell_iso(contract.last_trade_date)),
        _star(contract, "expires_at", clock),
    ]


def _with_notes(contracts: Sequence[Contract], header: list[str], rows: list[list[str]]) -> str:
    """Notes are long and repeat, so they are numbered and printed once, under the table."""
    if not contracts:
        return "Nothing ends in this range."
    numbers: dict[str, int] = {}
    footnotes = ["*   Inferred."] if any(cell.endswith("*") for row in rows for cell in row) else []
    for contract, row in zip(contracts, rows, strict=True):
        marks = words.marks(contract)
        if contract.notes:
            marks.append(f"[{numbers.setdefault(contract.notes, len(numbers) + 1)}]")
        colour = "red" if contract.provisional else "yellow"
        row.append(click.style(" ".join(marks), fg=colour) if marks else "")
    footnotes += [_hanging(f"[{number}] ", note) for note, number in numbers.items()]
    footnotes += [
        _hanging("Caution: ", f"{' '.join(products)}: {caution}")
        for caution, products in words.cautions(contracts).items()
    ]
    return "\n\n".join(filter(None, [_aligned([*header, "Notes"], rows), "\n".join(footnotes)]))


def _aligned(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    widths[-1] = 0
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in (header, *rows)]
    return "\n".join([click.style(lines[0], bold=True), *lines[1:]])


def _sheet(title: str, facts: list[tuple[str, str]]) -> str:
    width = max(len(label) for label, _ in facts)
    lines = [_hanging(f"  {label:{width}}  ", text) for label, text in facts]
    return "\n".join([click.style(title, bold=True), *lines])


@lru_cache(maxsize=4096)
def _hanging(lead: str, text: str) -> str:
    if len(lead) + len(text) <= WIDTH:
        return (lead + text).rstrip()
    return textwrap.fill(
        text, WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead), break_on_hyphens=False
    )
