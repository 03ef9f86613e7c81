"""How well the rules fit the records that ship in the package."""

import csv
from collections import defaultdict
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.ids import Slot
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.errors import AlmanacError
from fxalmanac.listings.claims import Claims, RecordSource
from fxalmanac.listings.listing import Listing
from fxalmanac.listings.verification import verdicts
from fxalmanac.market import Market
from fxalmanac.notes import Note, note, of_kind
from fxalmanac.product_files.spec import Spec
from fxalmanac.records import ENOUGH_RECORDS, RECORDS, record_files
from fxalmanac.text import counted
from fxalmanac.wording.words import counts


class StrikeRecord(NamedTuple):
    """`coverage` is "all" of an option's strikes on the day, "some" of them, or its two "ends"."""

    symbol: str
    day: date
    coverage: str
    strikes: frozenset[Decimal]
    source: str


def strike_records() -> list[StrikeRecord]:
    with (RECORDS / "strikes.csv").open(encoding="utf-8", newline="") as file:
        return [
            StrikeRecord(
                row["symbol"],
                date.fromisoformat(row["as_of"]),
                row["coverage"],
                frozenset(map(Decimal, row["strikes"].split())),
                row["source"],
            )
            for row in csv.DictReader(file)
        ]


class StrikeFit(NamedTuple):
    """Of `recorded` strikes, our ladders have `found`. `extra` is None for a mere sample."""

    product: str
    options: str
    day: date
    source: str
    recorded: int
    found: int
    extra: int | None


class Checked(NamedTuple):
    """One source's records of one product."""

    record_source: RecordSource
    options: int
    futures: int
    differing: int
    first_year: int
    last_year: int


class Evidence(NamedTuple):
    """How many `options` and `futures` have their own last day on record, and how many futures
    their day of delivery."""

    options: int
    futures: int
    deliveries: int
    sources: list[Checked]


def checked(market: Market) -> dict[str, Evidence]:
    """By product, with the source that has the most records first."""
    listing = Listing(record_files(), market.directory, market.as_of, warn=lambda _: None)
    by_source: dict[tuple[str, RecordSource], list[Claims]] = defaultdict(list)
    for claims in listing.claims.values():
        for record_source in sorted(claims.record_sources):
            by_source[claims.candidate.schedule.spec.id, record_source].append(claims)
    differing = {v.contract for v in verdicts(listing) if v.result == "differs"}
    found: dict[str, list[Checked]] = {product: [] for product in market.schedules}
    for (product, record_source), each in sorted(by_source.items(), key=lambda item: -len(item[1])):
        candidates = [claims.candidate for claims in each]
        options = sum(isinstance(candidate.place, Slot) for candidate in candidates)
        years = sorted(candidate.last_day.year for candidate in candidates)
        wrong = sum(candidate.id in differing for candidate in candidates)
        found[product].append(
            Checked(record_source, options, len(each) - options, wrong, years[0], years[-1])
        )
    dated: dict[str, list[Claims]] = {product: [] for product in found}
    for claims in listing.claims.values():
        if claims.has_own_date:
            dated[claims.candidate.schedule.spec.id].append(claims)
    return {product: _evidence(own, found[product]) for product, own in dated.items()}


def _evidence(dated: list[Claims], sources: list[Checked]) -> Evidence:
    options = sum(claims.candidate.is_option for claims in dated)
    deliveries = sum(bool(claims.stated["delivery"]) for claims in dated)
    return Evidence(options, len(dated) - options, deliveries, sources)


def strike_fits(market: Market) -> list[StrikeFit]:
    """Each whole list on its own, and a product's samples together; on the embedded rates."""
    pricing = market.inputs.read_prices((), warn=lambda _: None)
    fits = []
    samples: dict[tuple[str, date, str], list[tuple[int, int]]] = defaultdict(list)
    for symbol, day, coverage, real, source in strike_records():
        # A site may leave a product out, or have another in its place.
        with suppress(AlmanacError):
            if coverage == "ends":
                continue
            option = market.directory.find(symbol, day)[1][0]
            if not isinstance(option, OptionContract):
                continue
            ladder = pricing.ladder(market.schedules[option.product], option, day)
            ours = set(ladder.strikes if ladder else ())
            counts = len(real), len(real & ours)
            if coverage == "all":
                fits.append(
                    StrikeFit(option.product, symbol, day, source, *counts, len(ours - real))
                )
            else:
                samples[option.product, day, source].append(counts)
    for (product, day, source), each in samples.items():
        recorded, found = map(sum, zip(*each, strict=True))
        options = f"{len(each)} options" if len(each) > 1 else "1 option"
        fits.append(StrikeFit(product, options, day, source, recorded, found, None))
    return fits


def standing(schedule: Schedule, evidence: Evidence, as_of: date) -> list[Note]:
    """A verdict on a product's dates, and then whether it may have been delisted."""
    caveats = of_kind(schedule.doubts.about(as_of, "series", "calendar"), "caveat")
    return [*_verdict(schedule.spec, evidence), *caveats]


def _verdict(spec: Spec, evidence: Evidence) -> list[Note]:
    """A future's record says nothing of its options, not even that they are listed."""
    if differing := sum(source.differing for source in evidence.sources):
        return [note("standing", "dates", "contradicted", contracts=counted(differing, "record"))]
    if evidence.options >= ENOUGH_RECORDS:
        contracts = counts(option=evidence.options, future=evidence.futures)
        return [note("standing", "dates", "checked", contracts=contracts)]
    if spec.chapter_edition:
        records = f"only {counted(evidence.options, 'record')}" if evidence.options else "no record"
        of_options = note("standing", "dates", "from-chapter", records=records)
    else:
        of_options = note("standing", "dates", "unchecked", contracts="options")
    if not evidence.futures:
        return [of_options]
    futures = counted(evidence.futures, "future")
    return [of_options, note("standing", "dates", "futures-checked", futures=futures)]
