"""What a product file marks as inferred, and what it leaves out, as short phrases."""

from collections.abc import Iterator

from fxalmanac.model.spec import Spec
from fxalmanac.outputs.terms import describe, grids


def inferred(terms: Spec) -> Iterator[str]:
    yield from (name.lower() for name, term in describe(terms).items() if "(inferred)" in term.text)
    if terms.futures.inferred:
        yield f"the future's {' and '.join(terms.futures.inferred)}"
    for series in terms.series:
        for key in series.inferred:
            if key == "listed":
                yield f"how many {series.name} options are listed"
            else:
                yield f"the {series.name} series' {key.replace('_', ' ')}"
    if terms.positions and "spot_month_days" in terms.positions.inferred:
        yield "when the spot-month limit starts"
    if any("from" in amendment.inferred for amendment in terms.amendments):
        yield "the date of an amendment"


def not_on_file(terms: Spec) -> Iterator[str]:
    if terms.chapter_edition is None:
        yield "the chapter's text"
    for series in terms.series:
        if series.code is None:
            yield f"the {series.name} code"
        if series.listed is None:
            yield f"how many {series.name} options are listed"
        if series.covered_from:
            yield f"when {series.name} options began"
    if any(series.on_holiday == "move-back-in-doubt" for series in terms.series):
        yield "the holiday rule of some weeklies"
    if any(grid.each_side is None for grid in grids(terms).values()):
        yield "how many strikes are listed"
    if not (terms.positions and terms.positions.accountability_level):
        yield "position levels"
    if any(amendment.at_the_latest for amendment in terms.amendments):
        yield "the exact date of an amendment"
