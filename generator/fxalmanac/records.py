"""The exchange's and brokers' records that ship in the package."""

import csv
from collections import Counter
from functools import cache
from pathlib import Path

from fxalmanac.contracts.ids import FUTURE_SUFFIX, product_of
from fxalmanac.notes import Note, note
from fxalmanac.product_files.spec import Spec

RECORDS = Path(__file__).parent / "data" / "records"
# With fewer dated records than this, a rule could fit them by chance.
ENOUGH_RECORDS = 5


def record_files() -> list[Path]:
    return sorted(RECORDS.glob("*.csv"))


def warning_if_unchecked(spec: Spec, *, of_options: bool) -> Note | None:
    """If the dates of a product's options, or of its futures, rest on no chapter or record."""
    if spec.chapter_edition or _dated_records()[spec.id, of_options] >= ENOUGH_RECORDS:
        return None
    return note("standing", "dates", "unchecked", contracts="options" if of_options else "futures")


@cache
def _dated_records() -> Counter[tuple[str, bool]]:
    """By product and whether they are of options. To check them would take far too long here."""
    counts: Counter[tuple[str, bool]] = Counter()
    for name in ("options.csv", "futures.csv"):
        with (RECORDS / name).open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                product = row.get("product") or product_of(row["contract"])
                counts[product, not row["contract"].endswith(FUTURE_SUFFIX)] += 1
    return counts
