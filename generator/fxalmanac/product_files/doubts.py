"""What is unsure about a product's terms, as notes. Each output asks for those that it shows."""

from collections.abc import Iterator
from datetime import date

from msgspec import structs

from fxalmanac.dates import Month
from fxalmanac.notes import Note, NoteKind, note, stated
from fxalmanac.product_files.clauses import Clause, Kind
from fxalmanac.product_files.spec import Spec
from fxalmanac.product_files.trading import Grid
from fxalmanac.toml_types import TomlTable

# The table that a caveat is about, where its topic is not that table's name.
TOPIC_TABLES = {"position-limits": "positions", "listing": "series"}
PLAIN_TABLES = (
    "unit",
    "futures",
    "delivery",
    "termination",
    "underlying",
    "ticks",
    "exercise",
    "halt",
    "positions",
)
# Where a file leaves one of these out, it is not on file. To give it later is no amendment.
OPTIONAL_TERMS = {
    "ticks": ("half_ticks",),
    "exercise": ("decided_by",),
    "positions": ("accountability_level", "spot_month_limit"),
}


class Doubts:
    """All the doubts of one product, in every period."""

    def __init__(self, spec: Spec) -> None:
        self.all = [*_about_terms(spec), *_about_amendments(spec), *_caveats(spec)]
        self._concerning: dict[tuple[str, ...], list[Note]] = {}

    def about(self, day: date, *subjects: str, kind: Kind | None = None) -> list[Note]:
        """Those that hold for a contract that ends on this day."""
        if subjects not in self._concerning:
            self._concerning[subjects] = [each for each in self.all if each.concerns(*subjects)]
        return [doubt for doubt in self._concerning[subjects] if doubt.holds(day, kind)]

    def cautions(self, day: date, *subjects: str, kind: Kind | None = None) -> list[Note]:
        """The caveats, and any amendment that may already have been made by this day."""
        return [
            doubt
            for doubt in self.about(day, *subjects, kind=kind)
            if doubt.kind == "caveat"
            or (doubt.kind == "undated" and day < doubt.details["iso_day"])
        ]


def _about_terms(spec: Spec) -> list[Note]:
    """A doubt that lasts through several versions of the terms is given once, with its period."""
    starts = [None, *(amendment.start for amendment in spec.amendments)]
    ends = [*starts[1:], None]
    doubts: list[Note] = []
    # Where each doubt of the version before stands in `doubts`.
    continuing: dict[str, int] = {}
    for terms, since, before in zip(spec.versions(), starts, ends, strict=True):
        if before and before <= max(spec.covered_from, since or date.min):
            continue  # No contract that we cover had these terms.
        first_day = since if since and since > spec.covered_from else None
        current: dict[str, int] = {}
        for doubt in [*_inferred(terms), *_unknown(terms), *_dated_levels(terms)]:
            identity = f"{doubt.kind} {doubt.subject} {doubt.details}"
            place = current.get(identity, continuing.get(identity, len(doubts)))
            if place == len(doubts):
                doubts.append(structs.replace(doubt, since=first_day))
            doubts[place] = structs.replace(doubts[place], before=before)
            current[identity] = place
        continuing = current
    return doubts


def _clauses(terms: Spec) -> Iterator[tuple[str, str, Clause]]:
    """Each clause with its path, and the name of the series or grid that it is for."""
    for name in PLAIN_TABLES:
        if clause := getattr(terms, name):
            yield name, "", clause
    for series in terms.series:
        yield f"series.{series.name}", series.name, series
    for name, cutoff in terms.termination.series.items():
        yield f"termination.series.{name}", name, cutoff
    for name in ("standard", "weekly", "deferred", "borrowed"):
        if clause := getattr(terms.strikes, name):
            yield f"strikes.{name}", name, clause
    for clause in (*terms.futures.earlier, *terms.futures.doubts):
        yield "futures.earlier", "", clause


def _about_key(kind: NoteKind, path: str, key: str, part: str = "") -> Note:
    return note(kind, f"{path}.{key}", "term", table=path.partition(".")[0], key=key, part=part)


def _inferred(terms: Spec) -> Iterator[Note]:
    for path, part, clause in _clauses(terms):
        if isinstance(clause, Grid) and len(clause.inferred) > 1:
            yield _about_key("inferred", path, "layout", part)
        else:
            yield from (_about_key("inferred", path, key, part) for key in clause.inferred)
    for provision in terms.provisions:
        if provision.inferred:
            yield _about_key("inferred", f"provisions.{provision.topic}", "text", provision.topic)


def _unknown(terms: Spec) -> Iterator[Note]:
    if terms.chapter_edition is None:
        yield _about_key("unknown", "provisions", "chapter")
    for series in terms.series:
        is_unknown = {
            "code": series.code is None,
            "listed": series.listed is None,
            "launched": series.covered_from is not None,
            "on_holiday": series.on_holiday == "move-back-in-doubt",
        }
        for key, unknown in is_unknown.items():
            if unknown:
                yield _about_key("unknown", f"series.{series.name}", key, series.name)
    for name in ("standard", "weekly", "deferred"):
        grid = getattr(terms.strikes, name)
        if grid and grid.each_side is None:
            yield _about_key("unknown", f"strikes.{name}", "each_side", name)
    for table, keys in OPTIONAL_TERMS.items():
        for key in keys:
            if getattr(getattr(terms, table), key, None) is None:
                yield _about_key("unknown", table, key)


def _dated_levels(terms: Spec) -> Iterator[Note]:
    if terms.positions and terms.positions.table_date:
        yield note("caveat", "positions", "table-date", iso_day=terms.positions.table_date)


def _about_amendments(spec: Spec) -> Iterator[Note]:
    """An amendment with no sure date leaves unsure both the terms before it and its own."""
    for number, (amendment, old) in enumerate(zip(spec.amendments, spec.versions(), strict=False)):
        if not (amendment.at_the_latest or "from" in amendment.inferred):
            continue
        cause = "amended-at-the-latest" if amendment.at_the_latest else "amended-about"
        for name, table in amendment.tables.items():
            earlier = [other.start for other in spec.amendments[:number] if name in other.tables]
            later = [other.start for other in spec.amendments[number + 1 :] if name in other.tables]
            for key in _changed_keys(name, getattr(old, name), table):
                yield Note(
                    "undated",
                    f"{name}.{key}",
                    cause,
                    {"terms": name, "iso_day": amendment.start, "month": Month.of(amendment.start)},
                    since=amendment.after or max(earlier, default=None),
                    before=min(later, default=None),
                )


def _changed_keys(name: str, old: TomlTable | None, new: TomlTable) -> list[str]:
    newly_known = [key for key in OPTIONAL_TERMS.get(name, ()) if getattr(old, key, None) is None]
    not_terms = (*Clause.__struct_fields__, "table_date")
    return [
        key
        for key, value in structs.asdict(new).items()
        if getattr(old, key, None) != value and key not in (*not_terms, *newly_known)
    ]


def _caveats(spec: Spec) -> Iterator[Note]:
    for caveat in spec.caveats:
        # One with dates and no topic is about the options of those dates.
        topic = caveat.topic or ("listing" if caveat.since or caveat.before else "scope")
        details = {"text": caveat.text, "source": caveat.source}
        subject = TOPIC_TABLES.get(topic, topic)
        yield Note("caveat", subject, "stated", details, caveat.since, caveat.before, caveat.kinds)
    for ending in spec.futures.doubts:
        yield stated("caveat", "provisional", ending.text)
    for amendment in spec.amendments:
        if amendment.doubt:
            yield stated("caveat", "provisional", amendment.doubt)
    if spec.delivery and spec.delivery.doubt:
        yield stated("caveat", "delivery", spec.delivery.doubt)
    if spec.left_out:
        yield stated("caveat", "scope", spec.left_out.text)
    for series in spec.series:
        for doubt in series.doubtful_holidays:
            words = {"series": series.name, "holiday": doubt.holiday, "text": doubt.text}
            yield Note(
                "caveat", "provisional", "holiday-in-doubt", words, option_kinds=(series.kind,)
            )
        if series.doubt:
            words = {"series": series.name.capitalize(), "text": series.doubt}
            yield Note(
                "caveat",
                "provisional",
                "series-in-doubt",
                words,
                since=series.doubt_from,
                option_kinds=(series.kind,),
            )
