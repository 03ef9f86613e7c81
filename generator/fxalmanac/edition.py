"""Everything that a site says, computed once. Pages, feeds and data files only format it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import groupby
from operator import attrgetter

from fxalmanac.calendars.business_days import Calendars
from fxalmanac.calendars.facts import BANKS
from fxalmanac.contracts.contract import Contract, FutureContract, OptionContract
from fxalmanac.contracts.endings import Ending
from fxalmanac.contracts.ids import id_of
from fxalmanac.contracts.schedule import Schedule
from fxalmanac.dates import FIRST_DAY, LAST_DAY, Month, a_year_before
from fxalmanac.errors import AlmanacError
from fxalmanac.evidence import Evidence, StrikeFit, checked, standing, strike_fits
from fxalmanac.inputs import TermsChoice
from fxalmanac.market import Market
from fxalmanac.notes import Note
from fxalmanac.product_files.doubts import Doubts
from fxalmanac.product_files.loading import NotCovered, not_covered
from fxalmanac.product_files.sets import ProductSet
from fxalmanac.product_files.spec import Spec
from fxalmanac.strikes.ladder import OptionLadder
from fxalmanac.symbols.directory import Roots
from fxalmanac.values.examples import Examples, work_examples
from fxalmanac.wording.notes import sentences

# Pages list this far ahead, so that a script can drop what has passed from a stale build.
AHEAD = timedelta(days=35)


@dataclass(frozen=True)
class ProductEdition:
    """One product. `terms` are those of an option that expires on the as-of day.

    The options that are `trading_now` can be traded on that day. They have `ladders`, and
    `chapter_ladders` if the strikes were amended. The `first_ladder` serves for examples.
    `absent` says, by the id that it would have, why a week has no option.
    The holidays of the `delivery_places` move delivery.
    """

    spec: Spec
    terms: Spec
    options: list[OptionContract]
    futures: list[FutureContract]
    serial_futures: list[FutureContract]
    absent: Mapping[str, str]
    ladders: Mapping[str, OptionLadder]
    ladder_of: Callable[[OptionContract], OptionLadder | None]
    first_ladder: OptionLadder | None
    trading_now: list[OptionContract]
    chapter_ladders: Mapping[str, OptionLadder]
    doubts: Doubts
    examples: Examples
    schedule: Schedule
    delivery_places: list[str]

    def all_ladders(self) -> dict[str, OptionLadder]:
        """By id. Only a data file needs them all, so the pages do not wait for them."""
        return {option.id: ladder for option in self.options if (ladder := self.ladder_of(option))}


@dataclass(frozen=True)
class Edition:
    """The almanac as of one day. Its contracts end from `first`, a year before that, to `last`.

    `calendars` are those that decide a last day.
    """

    as_of: date
    terms: TermsChoice
    first: date
    last: date
    calendars: Calendars
    delivery_calendars: Calendars
    entries: list[ProductEdition]
    sets: tuple[ProductSet, ...]
    roots: Roots
    checked: Mapping[str, Evidence]
    strike_fits: list[StrikeFit]
    standing: Mapping[str, list[Note]]
    not_covered: list[NotCovered]

    @property
    def years(self) -> range:
        return range(self.as_of.year, self.last.year + 1)

    @cached_property
    def options(self) -> list[OptionContract]:
        options = (option for entry in self.entries for option in entry.options)
        return sorted(options, key=attrgetter("expires_at"))

    @cached_property
    def futures(self) -> list[FutureContract]:
        futures = (future for entry in self.entries for future in entry.futures)
        return sorted(futures, key=attrgetter("expires_at"))

    @property
    def contracts(self) -> list[Contract]:
        return [*self.options, *self.futures]

    @cached_property
    def expiring_together(self) -> list[list[OptionContract]]:
        """Options grouped by instant, each group in the order of the products."""
        return [list(group) for _, group in groupby(self.options, attrgetter("expires_at"))]

    @cached_property
    def monthlies_together(self) -> list[list[OptionContract]]:
        groups = ([o for o in group if o.kind != "weekly"] for group in self.expiring_together)
        return [group for group in groups if group]


def first_day(as_of: date) -> date:
    return max(a_year_before(as_of), FIRST_DAY)


def last_day(as_of: date, years: int) -> date:
    most = LAST_DAY.year - as_of.year + 1
    if not 1 <= years <= most:
        raise AlmanacError(
            f"--years {years} is out of range: years {FIRST_DAY.year} to {LAST_DAY.year} are "
            f"supported, so from {as_of.year} it can be 1 to {most}."
        )
    return date(as_of.year + years - 1, 12, 31)


def compute(
    market: Market, years: int, published: Collection[str] = (), own_sets: Iterable[ProductSet] = ()
) -> Edition:
    entries = compute_entries(market, years, published)
    # The records test the rules, so no listing has a part in that.
    unlisted = market.with_confirmations({}) if market.confirmations else market
    evidence = checked(unlisted)
    used = {name for entry in entries for name in entry.spec.calendars}
    deliveries = [entry.spec.delivery for entry in entries if entry.spec.delivery]
    for_delivery = {name for each in deliveries for name in (*each.calendars, BANKS)}
    return Edition(
        as_of=market.as_of,
        terms=market.inputs.terms,
        first=first_day(market.as_of),
        last=last_day(market.as_of, years),
        calendars=_among(market.inputs.calendars, used),
        delivery_calendars=_among(market.inputs.calendars, for_delivery),
        entries=entries,
        sets=(*market.inputs.names.sets(market.schedules), *own_sets),
        roots=market.directory.roots(),
        checked=evidence,
        standing={
            product: standing(schedule, evidence[product], market.as_of)
            for product, schedule in unlisted.schedules.items()
        },
        strike_fits=strike_fits(unlisted),
        not_covered=not_covered(),
    )


def _among(calendars: Calendars, names: Collection[str]) -> Calendars:
    return {name: calendar for name, calendar in calendars.items() if name in names}


def compute_entries(
    market: Market, years: int, published: Collection[str] = ()
) -> list[ProductEdition]:
    """A contract that a closure pushes past the last day stays in, as does a `published` one."""
    days = first_day(market.as_of), last_day(market.as_of, years)
    return [_entry(market, schedule, *days, published) for schedule in market.schedules.values()]


def _entry(
    market: Market,
    schedule: Schedule,
    first: date,
    last: date,
    published: Collection[str],
) -> ProductEdition:
    spec, timetable, as_of = schedule.spec, schedule.timetable, market.as_of
    if as_of < spec.covered_from:
        market.warn(f"Coverage of {spec.id} starts on {spec.covered_from}.")

    def belongs(contract: Contract, ending: Ending) -> bool:
        return min(ending.actual, ending.announced) <= last or contract.id in published

    ladder_of = cache(market.priced_ladder)
    reach = Month.of(last).plus(1).last_day
    options = [o for o in schedule.options(first, reach) if belongs(o, timetable.ending(o.slot))]
    futures = [f for f in schedule.futures(first, reach) if belongs(f, timetable.ending(f.month))]
    # Live options go first, so that a warning about prices names a future that matters.
    live_first = sorted(options, key=lambda option: option.last_trade_date < as_of)
    first_ladder = next(filter(None, map(ladder_of, live_first)), None)
    if options and not first_ladder:
        market.warn(f"{spec.id} has no strikes: the ECB has no {spec.currency} rate.")
    ladders = {o.id: ladder for o in options if _is_trading(o, as_of) and (ladder := ladder_of(o))}
    trading_now = [option for option in options if option.id in ladders]
    delivery_calendars = spec.delivery.calendars if spec.delivery else ()
    months = Month.of(max(first, spec.covered_from)).through(Month.of(last))
    serials = (m for m in months if not (spec.futures.underlies(m) or timetable.why_absent(m)))
    return ProductEdition(
        spec=spec,
        terms=spec.on(as_of),
        options=options,
        futures=futures,
        serial_futures=[schedule.future(month) for month in serials],
        absent=dict(_absent(schedule, months)),
        ladders=ladders,
        ladder_of=ladder_of,
        first_ladder=first_ladder,
        trading_now=trading_now,
        chapter_ladders=_chapter_ladders(market, schedule, trading_now),
        doubts=schedule.doubts,
        examples=work_examples(schedule, as_of, first_ladder),
        schedule=schedule,
        delivery_places=[market.inputs.calendars[name].facts.name for name in delivery_calendars],
    )


def _absent(schedule: Schedule, months: list[Month]) -> Iterator[tuple[str, str]]:
    timetable = schedule.timetable
    for month in months:
        for slot in set(timetable.places(month)).difference(timetable.slots(month)):
            yield (
                id_of(schedule.spec.id, slot),
                sentences(filter(None, [timetable.why_absent(slot)])),
            )


def _is_trading(option: OptionContract, as_of: date) -> bool:
    """Where the first trading day is not on file, the next few weeks' options are taken to be."""
    ends = option.last_trade_date
    return (option.first_trade_date or ends - AHEAD) <= as_of <= ends


def _chapter_ladders(
    market: Market, schedule: Schedule, options: list[OptionContract]
) -> dict[str, OptionLadder]:
    spec = schedule.spec
    chapter = Schedule(spec.as_written(), market.inputs.calendars)
    return {
        option.id: ladder
        for option in options
        if spec.on(option.last_trade_date).strikes
        != chapter.spec.on(option.last_trade_date).strikes
        and (
            ladder := market.inputs.pricing.ladder(
                chapter, chapter.option(option.slot), market.as_of
            )
        )
    }
