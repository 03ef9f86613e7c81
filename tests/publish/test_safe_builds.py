import errno
import shutil
import subprocess
from pathlib import Path

import pytest

from fxalmanac.publish import folder
from tests.support import AS_OF, BIN, SMALL, contents, ok, process, refusal, write


def start(out, *options):
    command = [BIN / "fxalmanac", "build", "--out", out, *SMALL, *options]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)


def wait_for(build, words):
    assert any(words in line for line in build.stderr)


def test_the_same_bytes_in_any_zone_locale_and_folder(small_site, tmp_path):
    elsewhere = {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "LANGUAGE": "hi", "PYTHONUTF8": "0"}
    elsewhere |= {"PYTHONCOERCECLOCALE": "0", "PYTHONHASHSEED": "7"}
    process(
        BIN / "fxalmanac",
        "build",
        *SMALL,
        "--as-of",
        AS_OF,
        "--out",
        "a b",
        cwd=tmp_path,
        env=elsewhere,
    )
    assert contents(tmp_path / "a b") == contents(small_site)
    assert [path.name for path in tmp_path.iterdir()] == ["a b"]


@pytest.mark.parametrize("command", ["build", "generate", "release"])
def test_a_folder_with_other_files_is_left_alone(tmp_path, command):
    out = tmp_path / "out"
    write(out / "index.html", "mine")
    write(out / "SHA256SUMS", "0  index.html")
    before = contents(tmp_path)
    assert "index.html" in refusal(command, "--out", out)
    assert "is a file" in refusal(command, "--out", out / "index.html")
    assert contents(tmp_path) == before


def test_a_file_added_to_our_own_folder_is_not_lost(tmp_path):
    ok("generate", "--out", tmp_path / "out", *SMALL)
    note = write(tmp_path / "out/docs/data/notes.txt", "mine")
    assert "docs/data/notes.txt" in refusal("generate", "--out", tmp_path / "out", *SMALL)
    assert note.exists()


def test_a_killed_build_leaves_the_last_site_and_the_next_recovers(small_site, tmp_path):
    out = shutil.copytree(small_site, tmp_path / "site")
    before = contents(out)
    with start(out, "--as-of", "2027-03-01") as build:
        wait_for(build, "Running MkDocs")
        build.kill()
    assert contents(out) == before
    ok("build", "--out", out, *SMALL)
    assert contents(out) == before
    assert list(tmp_path.iterdir()) == [out]


def test_mkdocs_does_not_outlast_a_killed_build(tmp_path):
    with start(tmp_path / "site") as build:
        wait_for(build, "Running MkDocs")
        while not list(tmp_path.glob(".site*/new/*")):
            assert build.poll() is None
        build.kill()
        assert "Traceback" not in build.stderr.read()  # This waits for every process.
    assert not list(tmp_path.glob(".site*/new/search"))


def test_a_build_fails_cleanly_if_mkdocs_is_killed(tmp_path, monkeypatch):
    def killed(*arguments, popen=subprocess.Popen, **options):
        mkdocs = popen(*arguments, **options)
        mkdocs.kill()
        return mkdocs

    monkeypatch.setattr(subprocess, "Popen", killed)
    assert "its process ended early" in refusal("build", "--out", tmp_path / "site", *SMALL)
    assert not list(tmp_path.iterdir())


def test_a_script_with_no_main_guard_can_build(tmp_path):
    call = f"main(['build', '--out', 'site', *{list(map(str, SMALL))}])"
    script = write(tmp_path / "script.py", "from fxalmanac.cli.main import main", call)
    process(BIN / "python", script, cwd=tmp_path)
    assert (tmp_path / "site/index.html").exists()


def test_a_failed_build_leaves_the_last_site(small_site, tmp_path, monkeypatch):
    out = shutil.copytree(small_site, tmp_path / "site")
    before = contents(out)
    monkeypatch.setattr("fxalmanac.assets.WRITTEN_PAGES", tmp_path / "absent")
    assert "MkDocs failed" in refusal("build", "--out", out, *SMALL)
    assert contents(out) == before


def test_two_builds_into_one_folder_take_turns(tmp_path):
    out = tmp_path / "site"
    with start(out, "--as-of", "2030-01-01") as first:
        wait_for(first, "Computing")
        with start(out, "--as-of", "2040-01-01") as second:
            assert (first.wait(), second.wait()) == (0, 0)
    assert {path.name for path in out.glob("products/*/2*.html")} == {"2040.html", "2041.html"}
    assert folder.listed_in_manifest(out) == set(contents(out))


def test_without_an_atomic_swap_a_break_between_the_renames_is_undone(tmp_path, monkeypatch):
    def publish(text):
        with folder.replacing(tmp_path / "out", lambda _: {"page"}, print) as new:
            write(new / "page", text)

    def rename(source, target, rename=Path.rename):
        if source.name == "new":
            raise KeyboardInterrupt
        return rename(source, target)

    monkeypatch.setattr(folder, "_exchange", lambda *_: False)
    publish("first")
    publish("second")
    monkeypatch.setattr(Path, "rename", rename)
    with pytest.raises(KeyboardInterrupt):
        publish("third")
    assert contents(tmp_path) == {"out/page": b"second\n"}


def test_a_hosts_own_files_are_kept_even_if_the_build_is_killed(tmp_path):
    out = tmp_path / "site"
    for name in ("CNAME", ".nojekyll", ".git/objects/ab/c", "calendars/.htaccess", "a/.gitkeep"):
        write(out / name, name)
    kept = contents(out)
    for litter in ("desktop.ini", "._index.html"):
        write(out / litter, "")
    with start(out) as build:
        wait_for(build, "Running MkDocs")
        build.kill()
    for _ in range(2):
        assert kept.items() <= contents(out).items()
        assert "damaged" not in ok("generate", "NZD", "--years", "1", "--out", out).stderr
    assert kept.items() <= contents(out).items()


def test_a_full_disk_names_the_path_and_leaves_the_site(small_site, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    out = shutil.copytree(small_site, tmp_path / "site")
    monkeypatch.setattr(Path, "write_bytes", full)
    monkeypatch.setattr(Path, "is_mount", None)  # As good as Windows has it on Python 3.11.
    message = refusal("build", "--out", out, *SMALL)
    assert f"{out}: No space left on device. The build failed, and any old site stands" in message
    assert contents(out) == contents(small_site)


def test_a_read_only_folder_is_named_and_nothing_is_left_over(tmp_path, monkeypatch):
    out = tmp_path / "site"
    out.mkdir(0o555)
    # The root user may write anywhere, and the tests may run as root.
    monkeypatch.setattr("os.access", lambda path, _: Path(path).stat().st_mode & 0o200)
    assert f"{out} is read-only" in refusal("build", "--out", out, *SMALL)
    assert list(tmp_path.iterdir()) == [out]


def test_a_read_only_folder_of_the_old_site_is_cleared_away(tmp_path, monkeypatch):
    def remove_as_a_user(path, rmtree=shutil.rmtree):
        assert all(each.stat().st_mode & 0o200 for each in path.rglob("*") if each.is_dir())
        rmtree(path)

    monkeypatch.setattr(shutil, "rmtree", remove_as_a_user)
    write(tmp_path / "out/data/page", "old").parent.chmod(0o555)
    with folder.replacing(tmp_path / "out", lambda _: {"data/page"}, pytest.fail) as new:
        write(new / "page", "new")
    assert contents(tmp_path) == {"out/page": b"new\n"}
