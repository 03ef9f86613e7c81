"""Replaces an output folder whole or not at all, and only if all that it holds is ours."""

import ctypes
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

from filelock import FileLock, Timeout

from fxalmanac.errors import AlmanacError

MANIFEST = ".fxalmanac-files"
# File browsers leave these wherever they look.
LITTER = {".DS_Store", "Thumbs.db"}

# Gives the files that we wrote in a folder, by the record that we left there.
Ownership = Callable[[Path], set[str]]


def files_in(folder: Path) -> list[str]:
    return sorted(_walk(folder))


def _walk(folder: Path) -> Iterator[str]:
    found = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return (path.relative_to(folder).as_posix() for path in found)


def write_manifest(folder: Path) -> None:
    # MkDocs leaves a user's hidden files in place, and they do not become ours.
    names = [name for name in files_in(folder) if not name.startswith(".")]
    (folder / MANIFEST).write_bytes("".join(f"{name}\n" for name in names).encode())


def listed_in_manifest(folder: Path) -> set[str]:
    manifest = folder / MANIFEST
    if not manifest.is_file():
        return set()
    return {MANIFEST, *manifest.read_text(encoding="utf-8", errors="replace").splitlines()}


@contextmanager
def replacing(out: Path, ours: Ownership, say: Callable[[str], None]) -> Iterator[Path]:
    """Gives an empty folder, which takes the place of `out` if the block ends well.

    Its parent is scratch space on the same disk, and is removed afterwards.
    """
    out = out.resolve()
    if out.exists() and not out.is_dir():
        raise AlmanacError(f"{out} is a file. Give --out a new or empty folder.")
    if out.is_mount():
        raise AlmanacError(f"{out} is a mount point. Give --out a folder inside it.")
    if Path.cwd().resolve().is_relative_to(out):
        raise AlmanacError(
            f"{out} holds the current folder, so it is left as it is. Give --out another."
        )
    out.parent.mkdir(parents=True, exist_ok=True)
    scratch = out.with_name(f".{out.name}.fxalmanac-work")
    with _locked(out, say):
        _clear_up(out, scratch)
        _require_ours(out, ours)
        try:
            (scratch / "new").mkdir(parents=True)
            yield scratch / "new"
            _require_ours(out, ours)
            _swap(scratch, out)
        finally:
            _clear_up(out, scratch)


@contextmanager
def _locked(out: Path, say: Callable[[str], None]) -> Iterator[None]:
    lock = FileLock(out.with_name(f".{out.name}.fxalmanac-lock"))
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say(f"Waiting for another build into {out}")
        lock.acquire()
    try:
        yield
    finally:
        # Safe while it is held: filelock gives up a file that is no longer linked, and tries again.
        with suppress(OSError):
            Path(lock.lock_file).unlink()
        lock.release()


def _require_ours(out: Path, ours: Ownership) -> None:
    written = ours(out)
    others = (name for name in _walk(out) if name not in written and Path(name).name not in LITTER)
    # Four are enough to know, and the folder may be somebody's whole home.
    if foreign := sorted(islice(others, 4)):
        more = " and more" if len(foreign) > 3 else ""
        raise AlmanacError(
            f"{out} holds files that fxalmanac did not write ({', '.join(foreign[:3])}{more}), so "
            "it is left as it is. Move them, or give --out a new or empty folder."
        )


def _clear_up(out: Path, scratch: Path) -> None:
    """After this build, or after one that was killed, perhaps between the two renames."""
    if (scratch / "old").exists() and not out.exists():
        (scratch / "old").rename(out)
    if scratch.exists():
        shutil.rmtree(scratch)


def _swap(scratch: Path, out: Path) -> None:
    if out.exists():
        shutil.copymode(out, scratch / "new")
        if _exchange(scratch / "new", out):
            return
        out.rename(scratch / "old")
    (scratch / "new").rename(out)


def _exchange(one: Path, other: Path) -> bool:
    """Linux can swap two folders in one step, so that a server never finds the site missing."""
    if sys.platform != "linux" or not hasattr(libc := ctypes.CDLL(None), "renameat2"):
        return False
    at_cwd, rename_exchange = -100, 2
    return not libc.renameat2(at_cwd, os.fsencode(one), at_cwd, os.fsencode(other), rename_exchange)
