"""Gathers every file of the site into an MkDocs project that needs no hook or plugin of ours."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import yaml

from fxalmanac import assets
from fxalmanac.edition import Edition, compute, last_day
from fxalmanac.errors import Warn
from fxalmanac.feeds import ics
from fxalmanac.feeds.changes import Change, atom_feed
from fxalmanac.market import Market
from fxalmanac.product_files.sets import ProductSet
from fxalmanac.publish import state
from fxalmanac.publish.corrections import corrections
from fxalmanac.publish.leaps import first_day_remembered, leapt_from
from fxalmanac.publish.lifted_overrides import overrides_of
from fxalmanac.publish.remembered_listing import to_remember, with_memory
from fxalmanac.publish.subscriptions import CalendarFile, Subscriptions
from fxalmanac.site.data_files import data_files
from fxalmanac.site.finder_data import FINDER_DATA, finder_data
from fxalmanac.site.pages import Pages

A_QUARTER = timedelta(days=91)


@dataclass(frozen=True)
class Project:
    """All that joins the written pages. Files are keyed by their path in the site."""

    edition: Edition
    pages: Pages
    calendars: Mapping[str, CalendarFile]
    remembered: state.State
    site_url: str | None
    changes: list[Change]
    new_changes: int

    @property
    def settings(self) -> dict[str, Any]:
        extra = {"as_of": str(self.edition.as_of), "terms": self.edition.terms}
        address = {"site_url": self.site_url} if self.site_url else {}
        return {**address, "extra": extra, "nav": self.pages.navigation()}

    @cached_property
    def _downloads(self) -> dict[str, Callable[[], bytes]]:
        edition, changes = self.edition, self.changes
        return {
            **{path: partial(ics.calendar, *file) for path, file in self.calendars.items()},
            **data_files(edition),
            FINDER_DATA: partial(finder_data, edition),
            "changes.xml": partial(atom_feed, changes, edition.as_of, self.site_url),
            state.STATE_FILE: partial(state.encode, self.remembered),
        }

    def download_files(self) -> Iterator[tuple[str, bytes]]:
        """All that MkDocs would only copy, and so need not wait for."""
        return ((path, content()) for path, content in self._downloads.items())

    def write(self, folder: Path) -> None:
        """The downloads are left empty: MkDocs only checks that they exist."""
        settings = yaml.safe_load(assets.MKDOCS_SETTINGS.read_bytes())
        del settings["hooks"], settings["watch"]
        settings |= {"docs_dir": "docs", **self.settings}
        settings["theme"]["custom_dir"] = "theme"
        text = yaml.safe_dump(settings, encoding="utf-8", sort_keys=False)
        write_files(folder, [("mkdocs.yml", text)])
        write_files(folder / "theme", _files_in(assets.THEME))
        write_files(folder / "docs", _files_in(assets.WRITTEN_PAGES))
        write_files(folder / "docs", self.pages)
        write_files(folder / "docs", ((path, b"") for path in self._downloads))


def write_files(folder: Path, files: Iterable[tuple[str, bytes]]) -> None:
    for name, content in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def assemble(
    market: Market,
    previous: state.State,
    years: int,
    site_url: str | None,
    own_sets: Sequence[ProductSet] = (),
) -> Project:
    as_of, last = market.as_of, last_day(market.as_of, years)
    if last - as_of < A_QUARTER:
        market.warn(
            f"This site ends on {last}, less than a quarter ahead, since --years counts the as-of "
            f"year. Give --years {years + 1}."
        )
    leap = leapt_from(previous, as_of, market.warn)
    since = first_day_remembered(previous, as_of)
    market = with_memory(market, previous.confirmed)
    in_reach = {name for name, old in previous.expiries.items() if old.day <= last or old.beyond}
    edition = compute(market, years, in_reach, own_sets)
    _warn_of_lost_calendars(edition, previous, market.warn)
    subscriptions = Subscriptions(edition, previous.events, site_url)
    expiries, new_changes = corrections(edition, previous, market)
    changes = [*previous.changes, *new_changes]
    remembered = state.State(
        schema_version=state.SCHEMA_VERSION,
        as_of=as_of,
        leapt_from=leap,
        products=list(market.schedules),
        sets=[each.name for each in edition.sets],
        events={uid: each for uid, each in subscriptions.events.items() if each.day >= since},
        expiries={name: each for name, each in expiries.items() if each.day >= since},
        changes=_changes_since(since, changes),
        overridden_days=overrides_of(market),
        confirmed=to_remember(market, since, previous),
    )
    shown = _changes_since(edition.first, changes)
    pages = Pages(edition, subscriptions.feeds, shown, site_url)
    return Project(
        edition, pages, subscriptions.files, remembered, site_url, shown, len(new_changes)
    )


def _warn_of_lost_calendars(edition: Edition, previous: state.State, warn: Warn) -> None:
    kept = {entry.spec.id for entry in edition.entries} | {each.name for each in edition.sets}
    if dropped := [name for name in (*previous.products, *previous.sets) if name not in kept]:
        warn(
            f"This build leaves out {', '.join(dropped)}, so subscribers will lose their "
            "calendars. Their history is kept for when they return."
        )


def _changes_since(first: date, changes: Iterable[Change]) -> list[Change]:
    return [change for change in changes if max(change.day, change.noticed) >= first]


def _files_in(folder: Path) -> Iterator[tuple[str, bytes]]:
    for path in sorted(folder.rglob("[!.]*")):
        if path.is_file():
            yield path.relative_to(folder).as_posix(), path.read_bytes()
