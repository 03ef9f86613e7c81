"""Reproducible archives of a site, and their checksums."""

import hashlib
import shutil
import zipfile
from collections.abc import Iterable, Sequence
from datetime import date
from pathlib import Path

from fxalmanac.errors import AlmanacError
from fxalmanac.publish.folder import files_in, replacing
from fxalmanac.publish.site import Job, write_site
from fxalmanac.publish.state import STATE_FILE

SITE_ARCHIVE = "fxalmanac-site.zip"
DATA_ARCHIVE = "fxalmanac-calendars-and-data.zip"
CHECKSUMS = "SHA256SUMS"


def release(job: Job, out: Path, extras: Sequence[Path]) -> None:
    names = [SITE_ARCHIVE, DATA_ARCHIVE, CHECKSUMS, *(extra.name for extra in extras)]
    if len(set(names)) < len(names):
        raise AlmanacError("Each --include file needs a name of its own.")
    with replacing(out, _listed_in_checksums, job.say) as folder:
        for extra in extras:
            shutil.copyfile(extra, folder / extra.name)
        site = folder.with_name("site")
        write_site(job, out / SITE_ARCHIVE, site)
        job.say("Packing the archives")
        files = files_in(site)
        data = [n for n in files if n.startswith(("calendars/", "data/")) and n != STATE_FILE]
        _pack(folder / SITE_ARCHIVE, site, files, job.market.as_of)
        _pack(folder / DATA_ARCHIVE, site, data, job.market.as_of)
        lines = [
            f"{hashlib.sha256((folder / name).read_bytes()).hexdigest()}  {name}\n"
            for name in files_in(folder)
        ]
        (folder / CHECKSUMS).write_bytes("".join(lines).encode())


def _listed_in_checksums(folder: Path) -> set[str]:
    """The checksums are a release's own list of files, provided that they are of our archives."""
    checksums = folder / CHECKSUMS
    text = checksums.read_text(encoding="utf-8", errors="replace") if checksums.is_file() else ""
    names = {line.partition("  ")[2] for line in text.splitlines()}
    return names | {CHECKSUMS} if SITE_ARCHIVE in names else set()


def _pack(path: Path, site: Path, names: Iterable[str], as_of: date) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name in names:
            # Nothing of the machine goes in: not its clock, its system or its umask.
            member = zipfile.ZipInfo(name, (as_of.year, as_of.month, as_of.day, 0, 0, 0))
            member.create_system = 3
            member.external_attr = 0o100644 << 16
            archive.writestr(member, (site / name).read_bytes(), zipfile.ZIP_DEFLATED)
