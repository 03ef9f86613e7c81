"""A model subscriber, over random histories of listings, closures, holidays, products and sets."""

from collections import defaultdict
from datetime import date, timedelta
from itertools import pairwise, product, starmap
from operator import attrgetter

from hypothesis import given, settings
from hypothesis import strategies as st

from fxalmanac.exports.fields import flatten
from fxalmanac.feeds.events import uid_of
from fxalmanac.feeds.together import endings, spot_limits
from fxalmanac.market import open_market
from fxalmanac.product_files.sets import ProductSet
from fxalmanac.publish import state
from fxalmanac.publish.previous import to_build_on
from fxalmanac.publish.project import assemble
from fxalmanac.publish.subscriptions import digest
from tests.support import overrides, write

START, END = date(2027, 3, 1), date(2027, 12, 31)
PRODUCTS = ["NZD", "ZAR", "RMB", "CHF", "ILS"]
# Each with its last day by the rules.
CONTRACTS = {
    "NZD-2027-03": date(2027, 3, 5),
    "NZD-2027-03-FRI2": date(2027, 3, 12),
    "NZD-2027-03-FUT": date(2027, 3, 15),
    "ZAR-2027-03": date(2027, 3, 5),
    "ZAR-2027-03-FRI2": date(2027, 3, 12),
    "CHF-2027-03": date(2027, 3, 5),
    "ILS-2027-03": date(2027, 3, 4),
    "RMB-2027-03": date(2027, 3, 15),
    "RMB-2027-03-FUT": date(2027, 3, 15),
}
weekdays = st.sampled_from([date(2027, 3, day) for day in (4, 5, 8, 10, 11, 12)])
listings = st.dictionaries(
    st.sampled_from(list(CONTRACTS)),
    weekdays | st.sampled_from(["name", "no", "another time", "another future"]),
    max_size=3,
)
products = st.lists(st.sampled_from(PRODUCTS), min_size=1, unique=True)
steps = st.fixed_dictionaries(
    {
        "days_later": st.integers(0, 4),
        "builds_back": st.sampled_from([0, 0, 0, 1, 2]),
        "mistyped_year": st.sampled_from([None, None, None, 2025, 2029]),
        "products": products,
        "desk": products,
        "calendar": st.dictionaries(weekdays, st.sampled_from(["closed", "holiday"]), max_size=2),
        "keeps_calendar": st.booleans(),
        "reason": st.sampled_from(["Storm", "Blizzard"]),
        "listings": st.lists(listings, max_size=2),
        "keeps_listings": st.sampled_from([0, 1]),
    }
)


def listing_row(name, said):
    ours, day, future = CONTRACTS[name], "", ""
    # A day far from ours is refused as a misread, which is not what is tested here.
    if isinstance(said, date) and abs((said - ours).days) <= 5:
        day = said
    if said == "another time":
        day = f"{ours}T13:00:00Z"
    if said == "another future" and not name.endswith("FUT"):
        future = "2027-09"
    return f"{name},{day},{future},{'no' if said == 'no' else ''}"


def files(folder, step):
    days = [(day, status, step["reason"]) for day, status in step["calendar"].items()]
    header = "contract,last_trade_date,underlying,listed"
    listings = [
        write(folder / f"{number}.csv", header, *starmap(listing_row, listing.items()))
        for number, listing in enumerate(filter(None, step["listings"]))
    ]
    return {"overrides": [overrides(folder, *days)], "listing": listings}


def carried_on(history):
    """Real inputs mostly stay: a day's overrides are reworded, or one listing of two is removed."""
    for before, step in pairwise(history):
        if step["keeps_calendar"]:
            step["calendar"] = before["calendar"]
        step["listings"] = [*before["listings"][: step["keeps_listings"]], *step["listings"][:1]]
    return history


class Subscriber:
    """An app that takes a higher SEQUENCE, and never deletes an event that has left the feed."""

    def __init__(self):
        self.calendars = defaultdict(dict)

    def refresh(self, project):
        for path, file in project.calendars.items():
            for revision in file.revisions:
                held = self.calendars[path].setdefault(revision.event.uid, revision)
                if revision.sequence > held.sequence:
                    self.calendars[path][revision.event.uid] = revision
                else:
                    assert (revision.sequence, digest(revision.event), revision.reminders) == (
                        held.sequence,
                        digest(held.event),
                        held.reminders,
                    )

    def sees(self, name):
        events = (revision.event for revision in self.calendars[f"calendars/{name}.ics"].values())
        return [e for e in events if e.status != "CANCELLED" and START <= e.day <= END]


def check_consistency(edition, closed_days):
    futures = {future.id for future in edition.futures}
    for contract in edition.contracts:
        assert contract.last_trade_date.weekday() < 5
        assert contract.last_trade_date not in closed_days or contract.time_zone == "Asia/Shanghai"
    for option in edition.options:
        assert option.expires_at <= option.underlying.expires_at or option.provisional
        assert option.underlying.id in futures or option.underlying.last_trade_date > edition.last


def check_view(subscriber, edition):
    for entry in edition.entries:
        options = {uid_of(o.id): o.expires_at for o in entry.options if o.last_trade_date >= START}
        assert {event.uid: event.start for event in subscriber.sees(entry.spec.slug)} == options
    options = endings(edition.options)
    calendars = {
        "": options,
        "-monthly": [option for option in options if not option.is_weekly],
        "-futures": [*endings(edition.futures), *spot_limits(edition.futures)],
    }
    for product_set, folder, suffix in product(edition.sets, ["", "reminders/"], calendars):
        name, seen = folder + product_set.name + suffix, defaultdict(list)
        for event in subscriber.sees(name):
            for member in event.members:
                seen[member].append(event.start)
        for member, contract, start in calendars[suffix]:
            if (
                contract.product in product_set.products
                and contract.last_trade_date >= edition.as_of
            ):
                assert seen[member] == [start], (name, member)


def build(folder, step, day, given_state, last_state):
    market = open_market(warn=quiet, only=step["products"], as_of=day, **files(folder, step))
    desk = tuple(each for each in market.schedules if each in step["desk"])
    sets = [ProductSet("desk", "Desk", desk)] if desk else []
    project = assemble(market, to_build_on(given_state, last_state, day, quiet), 1, None, sets)
    return market, project, state.decode(state.encode(project.remembered), "")


def quiet(_):
    pass


@settings(max_examples=6)
@given(st.lists(steps, min_size=2, max_size=4).map(carried_on))
def test_a_subscriber_sees_what_the_inputs_give(tmp_path_factory, history):
    folder, day = tmp_path_factory.mktemp("history"), START
    subscriber, states, listed_days = Subscriber(), [state.blank()], []
    for step in history:
        day += timedelta(step["days_later"])
        given_state = states[max(len(states) - 1 - step["builds_back"], 0)]
        last_state = states[-1]
        if year := step["mistyped_year"]:
            no_files = step | {"listings": []}
            *_, last_state = build(folder, no_files, day.replace(year), given_state, last_state)
            assert last_state.changes[: len(given_state.changes)] == given_state.changes
            given_state = last_state
        market, project, new_state = build(folder, step, day, given_state, last_state)
        states.append(new_state)
        subscriber.refresh(project)

        edition = project.edition
        closed = {day for day, status in step["calendar"].items() if status == "closed"}
        check_consistency(edition, closed)
        check_view(subscriber, edition)
        standing = {f"{day} as {status}" for day, status in step["calendar"].items()}
        for change in project.changes[len(given_state.changes) :]:
            assert not [each for each in standing if f"override of {each}" in change.reason]
        # Once a listed day has come, the site may remember more than today's files say.
        if day < min(listed_days, default=date.max):
            assert [flatten(option) for option in edition.options] == sorted(
                map(flatten, market.options(edition.first, edition.last)),
                key=attrgetter("expires_at"),
            )
        listed_days += [listed.day or last_day for last_day, listed in new_state.confirmed.values()]
