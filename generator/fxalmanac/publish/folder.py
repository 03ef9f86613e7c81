"""Replaces an output folder whole or not at all, and only if all that it holds is ours."""

import ctypes
import os
import re
import shutil
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path

from filelock import FileLock, Timeout

from fxalmanac.errors import AlmanacError

MANIFEST = ".fxalmanac-files"
# File browsers leave these wherever they look.
LITTER = re.compile(r"\.DS_Store|Thumbs\.db|desktop\.ini|\._.*", re.IGNORECASE)
# A host or git reads these, so each passes from one build to the next.
KEPT = {"CNAME", ".nojekyll", ".git", ".gitkeep", ".htaccess"}
# MkDocs and Zensical write these into a project that `generate` made.
KEPT_IN_A_PROJECT = {"site", ".cache"}

# Gives the files that we wrote in a folder, by the record that we left there.
Ownership = Callable[[Path], set[str]]


def files_in(folder: Path) -> list[str]:
    """Apart from litter, and what is kept for others."""
    return sorted(_files(folder))


def _files(folder: Path) -> Iterator[str]:
    for path in _walk(folder):
        if not _is_kept(path, folder) and not LITTER.fullmatch(path.name):
            yield path.relative_to(folder).as_posix()


def _is_kept(path: Path, folder: Path) -> bool:
    if path.name in KEPT_IN_A_PROJECT and path.parent == folder:
        return (folder / "mkdocs.yml").is_file()
    return path.name in KEPT


def _walk(folder: Path) -> Iterator[Path]:
    """Files and links, and each kept folder as one."""
    for parent, folders, files in os.walk(folder):
        paths = [Path(parent, name) for name in folders]
        whole = [path.name for path in paths if _is_kept(path, folder) or path.is_symlink()]
        folders[:] = [name for name in folders if name not in whole]
        yield from (Path(parent, name) for name in (*files, *whole))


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
    out = _checked(out)
    scratch, swapped = out.with_name(f".{out.name}.fxalmanac-work"), False
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        with _locked(out, say):
            _clear_up(out, scratch)
            _require_ours(out, ours)
            try:
                (scratch / "new").mkdir(parents=True)
                yield scratch / "new"
                _require_ours(out, ours)
                _carry_over(out, scratch / "new")
                _swap(scratch, out)
                swapped = True
            finally:
                _clear_up(out, scratch)
    except OSError as error:
        cause = f"{error.filename or out}: {error.strerror or error}."
        if not swapped:
            raise AlmanacError(
                f"{cause} The build failed, and any old site stands in {out}."
            ) from None
        say(f"{cause} The new site is in place, but {scratch} is left over.")


def _checked(out: Path) -> Path:
    with suppress(RuntimeError, OSError):
        out = out.resolve()
    if any(path.is_symlink() for path in (out, *out.parents)):
        raise AlmanacError(f"{out} leads into a loop of links. Give --out a new or empty folder.")
    if out.exists() and not out.is_dir():
        raise AlmanacError(f"{out} is a file. Give --out a new or empty folder.")
    # Path.is_mount fails on Windows before Python 3.12.
    if os.path.ismount(out):
        raise AlmanacError(f"{out} is a mount point. Give --out a folder inside it.")
    if out.exists() and not os.access(out, os.W_OK):
        raise AlmanacError(f"{out} is read-only. Make it writable, or give --out another folder.")
    if Path.cwd().resolve().is_relative_to(out):
        raise AlmanacError(
            f"{out} holds the current folder, so it is left as it is. Give --out another."
        )
    return out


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
    others = (name for name in _files(out) if name not in written)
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
        _remove(scratch)


def _remove(folder: Path) -> None:
    """Nothing can be deleted from a read-only folder, and on Windows no read-only file can be."""
    for parent, folders, files in os.walk(folder):
        for name in [*folders, *files] if sys.platform == "win32" else folders:
            if not (path := Path(parent, name)).is_symlink():
                path.chmod(stat.S_IRWXU)
    shutil.rmtree(folder)


def _carry_over(out: Path, new: Path) -> None:
    """The old folder is left whole, so that a build which is killed here loses nothing."""
    for path in (path for path in _walk(out) if _is_kept(path, out)):
        target = new / path.relative_to(out)
        target.parent.mkdir(parents=True, exist_ok=True)
        if path.is_symlink():
            target.symlink_to(path.readlink())
        elif path.is_dir():
            shutil.copytree(path, target, symlinks=True, copy_function=_link_or_copy)
        else:
            shutil.copy2(path, target)


def _link_or_copy(source: str, target: str) -> None:
    """Years of history in .git would be slow to copy."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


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
