"""What `verify` prints."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from fxalmanac.inputs.cells import plain_text
from fxalmanac.outputs import terminal

if TYPE_CHECKING:
    from fxalmanac.listings.evidence import StrikeFit
    from fxalmanac.listings.verification import Verdict

RESULTS = ("agrees", "differs", "not-covered")


def each(verdicts: Sequence["Verdict"]) -> str:
    lines = []
    for verdict in verdicts:
        name = plain_text(verdict.name)[:60]
        lines.append(f"{verdict.result:11}  {verdict.contract or '-':20}  {name}")
        lines += [
            terminal.hanging("    ", text) for text in (*verdict.differences, verdict.note) if text
        ]
    return "\n".join([*lines, "", ""]) if lines else ""


def summary(verdicts: Sequence["Verdict"], fits: Sequence["StrikeFit"]) -> str:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for verdict in verdicts:
        counts[verdict.product or "Others"][verdict.result] += 1
    counts["All"] = Counter(verdict.result for verdict in verdicts)
    rows = [
        [product, *(str(count[result]) for result in RESULTS)] for product, count in counts.items()
    ]
    table = terminal.aligned(["Product", "Agree", "Differ", "Not covered"], rows)
    if not fits:
        return table
    found, recorded = sum(fit.found for fit in fits), sum(fit.recorded for fit in fits)
    return (
        f"On the embedded rates, our ladders have {found} of {recorded} recorded strikes.\n\n"
        f"{table}"
    )
