"""The steps of `generate` and `build`."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from pathlib import Path

from fxalmanac.edition import last_day
from fxalmanac.errors import AlmanacError
from fxalmanac.market import Market
from fxalmanac.publish import state
from fxalmanac.publish.calendar_files import being_written, written
from fxalmanac.publish.folder import files_in, listed_in_manifest, replacing, write_manifest
from fxalmanac.publish.lineage import to_build_on
from fxalmanac.publish.project import Project, assemble, write_files


@dataclass(frozen=True)
class Job:
    """What to build, checked before anything is written."""

    market: Market
    years: int
    site_url: str | None
    previous: Path | None
    say: Callable[[str], None]
    afresh: bool = False

    def __post_init__(self) -> None:
        last_day(self.market.as_of, self.years)
        if self.previous and not self.previous.exists():
            raise AlmanacError(f"--previous {self.previous} does not exist.")


def generate(job: Job, out: Path) -> None:
    with replacing(out, listed_in_manifest, job.say) as folder:
        project = _assemble(job, out)
        project.write(folder)
        write_files(folder / "docs", written(project.calendars).items())
        write_manifest(folder)


def build(job: Job, out: Path) -> None:
    with replacing(out, listed_in_manifest, job.say) as folder:
        write_site(job, out, folder)
        write_manifest(folder)


def _assemble(job: Job, last_build: Path) -> Project:
    market = job.market
    previous = _previous(job, last_build)
    job.say(f"Computing {len(market.schedules)} products as of {market.as_of}")
    project = assemble(market, previous, job.years, job.site_url)
    edition = project.edition
    job.say(
        f"Writing {len(edition.options):,} options and {len(edition.futures):,} futures, "
        f"{edition.first} to {edition.last}; {project.new_changes:,} changed since the last build"
    )
    return project


def _previous(job: Job, last_build: Path) -> state.State:
    market, in_place = job.market, state.blank()
    if job.afresh:
        return in_place
    if last_build.is_file() or files_in(last_build):
        in_place = state.read_state(last_build, (lambda _: None) if job.previous else market.warn)
    if job.previous is None:
        return in_place
    given = state.read_state(job.previous, market.warn)
    return to_build_on(given, in_place, market.as_of, market.warn)


def write_site(job: Job, last_build: Path, folder: Path) -> None:
    source = folder.with_name("project")
    project = _assemble(job, last_build)
    with being_written(project.calendars) as calendars:
        project.write(source)
        job.say("Running MkDocs")
        _run_mkdocs(source / "mkdocs.yml", folder, job.market.as_of)
        write_files(folder, calendars().items())


def _run_mkdocs(settings: Path, folder: Path, as_of: date) -> None:
    from mkdocs.commands.build import build
    from mkdocs.config import load_config
    from mkdocs.exceptions import MkDocsException

    # Strict mode's own handler would otherwise keep the cause of a failure from the user.
    log, handler = logging.getLogger("mkdocs"), logging.StreamHandler()
    log.addHandler(handler)
    try:
        with _dated(as_of):
            config = load_config(str(settings), site_dir=str(folder), strict=True)
            config.plugins.on_startup(command="build", dirty=False)
            build(config)
            config.plugins.on_shutdown()
    except MkDocsException as error:
        raise AlmanacError(f"MkDocs failed, so the last site stands: {error.message}") from None
    finally:
        log.removeHandler(handler)


@contextmanager
def _dated(as_of: date) -> Iterator[None]:
    """MkDocs takes the sitemap's date from this variable in place of the clock."""
    name = "SOURCE_DATE_EPOCH"
    before = os.environ.get(name)
    os.environ[name] = str(int(datetime.combine(as_of, time(), UTC).timestamp()))
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before
