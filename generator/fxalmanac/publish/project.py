"""Gathers every file of the site into an MkDocs project that needs no hook or plugin of ours."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from fxalmanac import assets
from fxalmanac.edition import Edition, compute, last_day
from fxalmanac.market import Market
from fxalmanac.outputs.atom import atom_feed
from fxalmanac.outputs.data_files import data_files
from fxalmanac.outputs.pages import Pages
from fxalmanac.publish import state
from fxalmanac.publish.corrections import corrections
from fxalmanac.publish.subscriptions import Subscriptions


@dataclass(frozen=True)
class Project:
    """`generated` holds the files that join the written pages, by their path in the site."""

    edition: Edition
    generated: Mapping[str, bytes]
    settings: Mapping[str, Any]
    new_changes: int

    def write(self, folder: Path) -> None:
        settings = yaml.safe_load(assets.MKDOCS_SETTINGS.read_bytes())
        del settings["hooks"], settings["watch"]
        settings |= {"docs_dir": "docs", **self.settings}
        settings["theme"]["custom_dir"] = "theme"
        files = {"mkdocs.yml": yaml.safe_dump(settings, encoding="utf-8", sort_keys=False)}
        files |= {f"theme/{name}": content for name, content in _files_in(assets.THEME)}
        files |= {f"docs/{name}": content for name, content in _files_in(assets.WRITTEN_PAGES)}
        files |= {f"docs/{name}": content for name, content in self.generated.items()}
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)


def assemble(market: Market, previous: state.State, years: int, site_url: str | None) -> Project:
    last = last_day(market.as_of, years)
    edition = compute(market, years, {k for k, v in previous.expiries.items() if v.day <= last})
    subscriptions = Subscriptions(edition, previous.events, market.warn)
    expiries, changes = corrections(edition, previous, market.why_missing)
    remembered = state.State(
        schema_version=state.SCHEMA_VERSION,
        events=subscriptions.events,
        expiries=expiries,
        changes=changes,
    )
    pages = Pages(edition, subscriptions.feeds, changes, site_url)
    generated = {
        **dict(pages),
        **dict(data_files(edition)),
        **{f"calendars/{written.feed.file}": written.content for written in subscriptions.feeds},
        "changes.xml": atom_feed(changes, edition.as_of, site_url),
        state.STATE_FILE: state.encode(remembered),
    }
    settings: dict[str, Any] = {"site_url": site_url} if site_url else {}
    settings["extra"] = {"as_of": str(edition.as_of), "terms": edition.terms}
    settings["nav"] = pages.navigation()
    known = previous.last_change_number
    return Project(edition, generated, settings, sum(change.number > known for change in changes))


def _files_in(folder: Path) -> Iterator[tuple[str, bytes]]:
    for path in sorted(folder.rglob("[!.]*")):
        if path.is_file():
            yield path.relative_to(folder).as_posix(), path.read_bytes()
