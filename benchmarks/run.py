"""Times whole processes side by side, and prints the table of docs/performance.md."""

import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from fxalmanac.inputs.products import BUILT_IN

BIN = Path(sys.executable).parent
AS_OF = ("--as-of", "2026-12-21")

Command = Sequence[str | Path]


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run(command: Command, out: Path) -> Run:
    shutil.rmtree(out, ignore_errors=True)
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"Failed: {' '.join(map(str, command))}")
    # macOS counts bytes, and Linux kilobytes.
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Run(time.perf_counter() - start, megabytes)


def compare(name: str, work: Command, beside: Command, rounds: int, out: Path) -> None:
    """The two take turns, so that a busy spell on the machine slows both of a pair."""
    pairs = [(run(work, out), run(beside, out)) for _ in range(rounds + 1)][1:]
    ratio = statistics.median(ours.seconds / theirs.seconds for ours, theirs in pairs)
    cells = []
    for runs in zip(*pairs, strict=True):
        seconds = statistics.median(each.seconds for each in runs)
        cells.append(f"{seconds:.2f} s, {max(each.megabytes for each in runs):.0f} MB")
    print(f"| {name} | {' | '.join(cells)} | {ratio:.2f} |", flush=True)


def write_product_copies(folder: Path, copies: int) -> None:
    folder.mkdir()
    for path in BUILT_IN.glob("*.toml"):
        for number in range(copies):
            text = re.sub(r'(?m)^id = "(\w+)"', rf'id = "\g<1>{number}"', path.read_text("utf-8"))
            (folder / f"{path.stem}{number}.toml").write_text(text, "utf-8")


def write_prices(path: Path, rows: int) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write("date,product,month,settle,high,low\n")
        for row in range(rows):
            month, days = divmod(row, 10_000)
            day, price = date(2026, 12, 18) - timedelta(days), 0.55 + row % 99_991 / 1e7
            contract = f"{2027 + month // 4}-{month % 4 * 3 + 3:02}"
            file.write(
                f"{day},NZD,{contract},{price:.7f},{price + 0.002:.7f},{price - 0.002:.7f}\n"
            )


def main(scratch: Path) -> None:
    out, project = scratch / "out", scratch / "project"
    almanac = BIN / "fxalmanac"
    generate: Command = [almanac, "generate", *AS_OF, "--out", out]
    run([almanac, "generate", *AS_OF, "--out", project], out)
    write_product_copies(scratch / "products", copies=9)
    write_prices(scratch / "million.csv", 1_000_000)
    write_prices(scratch / "tenth.csv", 100_000)
    strikes: Command = [almanac, "strikes", "NZD-2027-03", *AS_OF, "--prices"]

    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work, beside its yardstick | Work | Yardstick | Time ratio |\n|---|---|---|---|")
    compare(
        "`expiries NZD` for five years, beside the QuantLib script",
        [almanac, "expiries", "NZD", "--from", "2027-01-01", "--to", "2031-12-31"],
        [sys.executable, Path(__file__).with_name("quantlib_monthlies.py")],
        41,
        out,
    )
    compare(
        "`build`, beside bare `mkdocs build`",
        [almanac, "build", *AS_OF, "--out", out],
        [BIN / "mkdocs", "build", "-f", project / "mkdocs.yml", "-d", out],
        9,
        out,
    )
    for name, more in (
        ("110 products", ("--products", scratch / "products")),
        ("50 years", ("--years", "50")),
    ):
        compare(f"`generate` with {name}, beside the default", [*generate, *more], generate, 3, out)
    compare(
        "`strikes` on a million price rows, beside 100,000",
        [*strikes, scratch / "million.csv"],
        [*strikes, scratch / "tenth.csv"],
        1,
        out,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
