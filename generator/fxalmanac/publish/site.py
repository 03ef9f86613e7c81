"""The steps of `generate` and `build`."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from fxalmanac.edition import last_day
from fxalmanac.errors import AlmanacError
from fxalmanac.market import Market
from fxalmanac.product_files.sets import ProductSet
from fxalmanac.publish import state
from fxalmanac.publish.folder import files_in, listed_in_manifest, replacing, write_manifest
from fxalmanac.publish.mkdocs_process import mkdocs_loading
from fxalmanac.publish.previous import to_build_on
from fxalmanac.publish.project import Project, assemble, write_files
from fxalmanac.wording.words import counts


@dataclass(frozen=True)
class Job:
    """What to build, checked before anything is written."""

    market: Market
    years: int
    site_url: str | None
    previous: Path | None
    say: Callable[[str], None]
    afresh: bool = False
    own_sets: Sequence[ProductSet] = ()

    def __post_init__(self) -> None:
        last_day(self.market.as_of, self.years)
        if self.previous and not self.previous.exists():
            raise AlmanacError(f"--previous {self.previous} does not exist.")


def generate(job: Job, out: Path) -> None:
    with replacing(out, listed_in_manifest, job.say) as folder:
        project = _assemble(job, out)
        project.write(folder)
        write_files(folder / "docs", project.download_files())
        write_manifest(folder)


def build(job: Job, out: Path) -> None:
    with replacing(out, listed_in_manifest, job.say) as folder:
        write_site(job, out, folder)
        write_manifest(folder)


def _assemble(job: Job, last_build: Path) -> Project:
    market = job.market
    previous = _previous(job, last_build)
    job.say(f"Computing {counts(product=len(market.schedules))} as of {market.as_of}")
    project = assemble(market, previous, job.years, job.site_url, job.own_sets)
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
    has_last_build = last_build.is_file() or bool(files_in(last_build))
    if job.previous is None:
        return state.read_state(last_build, market.warn) if has_last_build else in_place
    # A good copy is the way out of a damaged state.
    with suppress(state.DamagedStateError):
        in_place = state.read_state(last_build, lambda _: None)
    given = state.read_state(job.previous, market.warn, in_place if in_place.events else None)
    return to_build_on(given, in_place, market.as_of, market.warn)


def write_site(job: Job, last_build: Path, folder: Path) -> None:
    source = folder.with_name("project")
    with mkdocs_loading(source / "mkdocs.yml", folder, job.market.as_of) as mkdocs:
        project = _assemble(job, last_build)
        project.write(source)
        job.say("Running MkDocs")
        mkdocs.start()
        downloads = list(project.download_files())
        mkdocs.wait()
    write_files(folder, downloads)
