"""The data in which the site's finder looks up names, so that its script works out no date."""

import re
from collections import defaultdict
from datetime import date

from fxalmanac.calendars.facts import EXCHANGE
from fxalmanac.contracts.contract import OptionContract
from fxalmanac.contracts.ids import id_of
from fxalmanac.dates import Month
from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.exports.formats import to_json
from fxalmanac.product_files.names import pairs
from fxalmanac.product_files.spec import Spec
from fxalmanac.site import finder_patterns
from fxalmanac.site.finder_contracts import Course, Place, Sort, contract_rows
from fxalmanac.site.finder_reading import statement_patterns
from fxalmanac.site.month_page import months_with_a_page
from fxalmanac.symbols import named
from fxalmanac.wording import course
from fxalmanac.wording.notes import SENTENCES, sentence

FINDER_DATA = "assets/finder-data.js"
STRIKE_CAUSES = (
    *("zero-strike", "off-grid", "scale-unknown", "no-strike-fits", "several-strikes-fit"),
    *("otc-suggestion", "out-of-reach", "misplaced-point"),
    *("on-strike", "between-strikes", "beyond-strikes", "grid-only"),
)


def finder_example(edition: Edition) -> OptionContract | None:
    """The option that the empty search box suggests: the first with a symbol after today."""
    for option in edition.options:
        if option.symbol and option.last_trade_date > edition.as_of:
            return option
    return None


def finder_data(edition: Edition) -> bytes:
    """Return the data as a script, because a page opened from disk may not fetch JSON."""
    data = {
        "asOf": edition.as_of,
        "first": edition.first,
        "last": edition.last,
        "text": finder_patterns.text_patterns(),
        "names": finder_patterns.name_patterns(edition.roots, edition.as_of.year),
        "strikes": _strikes(),
        "sentences": _sentences(),
        "statements": statement_patterns(),
        "calendar": finder_patterns.calendar_patterns(edition.as_of),
        "holidays": _holidays(edition),
        "products": [_product(entry.spec, edition.as_of.year) for entry in edition.entries],
        "monthPages": list(map(str, months_with_a_page(edition))),
        "absent": _absent(edition),
        **_contracts(edition),
    }
    return b"window.almanacFinderData = " + to_json(data, indent=0)


def _contracts(edition: Edition) -> dict[str, object]:
    """Each contract is the number of its row in each table, and each row those of its `values`.

    A value that is a list is of the numbers of earlier values.
    """
    tables: dict[type[Place | Course | Sort], dict[tuple[object, ...], int]] = {
        Place: {},
        Course: {},
        Sort: {},
    }
    contracts = [
        rows.setdefault(row, len(rows))
        for parts in contract_rows(edition)
        for rows, row in zip(tables.values(), parts, strict=True)
    ]
    # With their types, since False and 0 are equal as keys.
    values: dict[tuple[type, object], int] = {}

    def number(value: object) -> int:
        packed = tuple(map(number, value)) if isinstance(value, tuple) else value
        return values.setdefault((type(value), packed), len(values))

    packed = [
        {
            "fields": list(map(_camel_case, kind._fields)),
            "rows": [list(map(number, row)) for row in rows],
        }
        for kind, rows in tables.items()
    ]
    return {"contracts": contracts, "tables": packed, "values": [value for _, value in values]}


def _camel_case(name: str) -> str:
    return re.sub("_(.)", lambda found: found[1].upper(), name)


def _product(spec: Spec, year: int) -> dict[str, object]:
    return {
        "id": spec.id,
        "slug": spec.slug,
        "name": spec.name,
        "currency": spec.currency,
        "pricedIn": spec.priced_in,
        "pairs": sorted(pairs(spec)),
        "futureMonths": [n for n in range(1, 13) if spec.futures.underlies(Month(year, n))],
        "lowest": float(spec.quotes.lowest),
        "highest": float(spec.quotes.highest),
        "scale": spec.symbols.strike_scale,
        "streamerScale": spec.symbols.streamer_scale,
        "otcPair": spec.otc_pair,
        "priceCurrency": course.price_currency(spec),
    }


def _absent(edition: Edition) -> dict[str, dict[str, str]]:
    """Each reason why there is no such contract, then the products by the tail of their ids."""
    products: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for entry in edition.entries:
        for name, reason in sorted({**entry.absent, **_absent_futures(entry, edition)}.items()):
            products[reason][name.removeprefix(entry.spec.id)].append(entry.spec.id)
    return {
        reason: {tail: " ".join(ids) for tail, ids in by_tail.items()}
        for reason, by_tail in products.items()
    }


def _absent_futures(entry: ProductEdition, edition: Edition) -> dict[str, str]:
    return {
        id_of(entry.spec.id, month): sentence(reason)
        for month in Month.of(edition.first).through(Month.of(edition.last))
        if (reason := entry.schedule.timetable.why_absent(month))
    }


def _holidays(edition: Edition) -> dict[date, str]:
    days = edition.calendars[EXCHANGE].special_weekdays(edition.first, edition.last)
    return {day: special.reason for day, special in days if special.status != "open"}


def _strikes() -> dict[str, object]:
    return {
        "fewestScaledDigits": named.FEWEST_SCALED_DIGITS,
        "mostPlaces": named.MOST_PLACES,
    }


def _sentences() -> dict[str, str]:
    return {
        **{cause: SENTENCES[cause] for cause in STRIKE_CAUSES},
        "ended": course.ENDED,
        "option-of-month": course.OPTION_OF_MONTH,
        "turned-over": course.TURNED_OVER,
    }
