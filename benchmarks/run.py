"""Times whole processes side by side, and prints the table of docs/performance.md."""

import csv
import os
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent
BUILT_IN = Path(__file__).parents[1] / "generator" / "fxalmanac" / "data" / "products"
AS_OF = ("--as-of", "2026-12-21")
OTHER_ROOTS = ["ES", "EW", "EW1", "E1A", "NQ", "QN", "LO", "ON", "OG", "SO", "OZN", "OZC", "SR3"]
READ_WITH_CSV = "import csv, sys\nfor row in csv.reader(open(sys.argv[1], newline='')): pass"

Command = Sequence[str | Path]


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run(command: Command, out: Path) -> Run:
    """A command that ends in "<" and a file reads that file as its standard input."""
    shutil.rmtree(out, ignore_errors=True)
    typed: str | Path = os.devnull
    if command[-2] == "<":
        *command, _, typed = command
    start = time.perf_counter()
    with Path(typed).open("rb") as stdin:
        process = subprocess.Popen(
            command, stdin=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"Failed: {' '.join(map(str, command))}")
    # macOS counts bytes, and Linux kilobytes.
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Run(time.perf_counter() - start, megabytes)


def compare(name: str, work: Command, beside: Command, rounds: int, out: Path) -> None:
    """The two take turns, so that a busy spell on the machine slows both of a pair."""
    run(beside, out)
    pairs = [(run(work, out), run(beside, out)) for _ in range(rounds)]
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


def expiries(*arguments: str) -> Iterator[dict[str, str]]:
    """Asked of another process, since a child's peak memory counts its parent's too."""
    command: Command = [BIN / "fxalmanac", "expiries", *arguments, *AS_OF, "--format", "csv"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        yield from csv.DictReader(process.stdout or ())


def write_names(path: Path, count: int) -> None:
    """No two are alike."""
    options = expiries("--from", "2026", "--to", "2034")
    names = dict.fromkeys(option["symbol"] or option["id"] for option in options)
    path.write_text("\n".join(islice(names, count)), "utf-8")


def write_listing(path: Path, rows: int) -> None:
    options = list(expiries("EUR", "--from", "2027", "--to", "2030"))
    with path.open("w", encoding="utf-8") as file:
        file.write("raw_symbol,instrument_class,expiration,underlying,strike_price\n")
        for row, option in zip(range(rows), cycle(options)):
            strike = 800 + 5 * (row // len(options) % 150)
            file.write(
                f"{option['symbol']} C{strike:04},C,{option['expires_at']},"
                f"{option['underlying_symbol']},{strike / 1000}\n"
            )


def write_exchange_listing(path: Path, rows: int) -> None:
    """Other markets' options in five of Databento's columns, and one row of ours to compare."""
    with path.open("w", encoding="utf-8") as file:
        file.write("raw_symbol,instrument_class,expiration,underlying,strike_price\n")
        for row in range(rows):
            option, strike = divmod(row, 400)
            root = OTHER_ROOTS[option % len(OTHER_ROOTS)]
            month = f"{'FGHJKMNQUVXZ'[option // len(OTHER_ROOTS) % 12]}{7 + option // 300}"
            file.write(
                f"{root}{month} C{4000 + 5 * strike},C,2027-03-19T13:30:00.000000000Z,"
                f"{root}{month},{4000 + 5 * strike}.000000000\n"
            )
        file.write("EUUG7 P1120,P,2027-02-05T15:00:00.000000000Z,6EH7,1.12\n")


def write_statement(path: Path, rows: int) -> None:
    """Trades in two years of every product's options, at many strikes, and in shares."""
    options = [each for each in expiries("--from", "2027", "--to", "2028") if each["symbol"]]
    with path.open("w", encoding="utf-8") as file:
        file.write("Trades,Header,Asset Category,Symbol,Quantity,Price\n")
        for row, option in zip(range(rows), cycle(options)):
            if row % 4:
                symbol = f"{option['symbol']} C{800 + 5 * (row % 150):04}"
                file.write(f"Trades,Data,Options On Futures,{symbol},{row % 9},0.0120\n")
            else:
                file.write(f"Trades,Data,Stocks,BP,{row},35.10\n")


def main(scratch: Path) -> None:
    out, project = scratch / "out", scratch / "project"
    almanac = BIN / "fxalmanac"
    generate: Command = [almanac, "generate", *AS_OF, "--out", out]
    run([almanac, "generate", *AS_OF, "--out", project], out)
    write_product_copies(scratch / "products", copies=9)
    write_prices(scratch / "million.csv", 1_000_000)
    write_prices(scratch / "tenth.csv", 100_000)
    write_names(scratch / "names.txt", 10_000)
    write_listing(scratch / "chain.csv", 1_000_000)
    write_listing(scratch / "short-chain.csv", 100_000)
    write_exchange_listing(scratch / "exchange.csv", 300_000)
    write_statement(scratch / "statement.csv", 10_000)
    write_statement(scratch / "short-statement.csv", 1_000)
    quantlib: Command = [sys.executable, Path(__file__).with_name("quantlib_monthlies.py")]
    show: Command = [almanac, "show", *AS_OF]
    strikes: Command = [almanac, "strikes", "NZD-2027-03", *AS_OF, "--prices"]

    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work, beside its yardstick | Work | Yardstick | Time ratio |\n|---|---|---|---|")
    compare(
        "`expiries NZD` for five years, beside the QuantLib script",
        [almanac, "expiries", "NZD", "--from", "2027-01-01", "--to", "2031-12-31"],
        quantlib,
        41,
        out,
    )
    compare("`show 2ZH7`, beside the QuantLib script", [*show, "2ZH7"], quantlib, 41, out)
    compare(
        "`show -` on 10,000 names, beside one",
        [*show, "-", "<", scratch / "names.txt"],
        [*show, "2ZH7"],
        5,
        out,
    )
    compare(
        "`build`, beside bare `mkdocs build`",
        [almanac, "build", *AS_OF, "--out", out],
        [BIN / "mkdocs", "build", "-f", project / "mkdocs.yml", "-d", out],
        9,
        out,
    )
    for name, command in (
        ("`verify`", [almanac, "verify", *AS_OF]),
        ("`--listing`", [*show, "EUUG7", "--listing"]),
    ):
        compare(
            f"{name} on 300,000 rows of other markets, beside the csv module",
            [*command, scratch / "exchange.csv"],
            [sys.executable, "-c", READ_WITH_CSV, scratch / "exchange.csv"],
            5,
            out,
        )
    compare(
        "`agenda` on a statement of 10,000 rows, beside 1,000",
        [almanac, "agenda", *AS_OF, scratch / "statement.csv"],
        [almanac, "agenda", *AS_OF, scratch / "short-statement.csv"],
        5,
        out,
    )
    for name, more in (
        ("230 products", ("--products", scratch / "products")),
        ("50 years", ("--years", "50")),
    ):
        compare(f"`generate` with {name}, beside the default", [*generate, *more], generate, 1, out)
    compare(
        "`strikes` on a million price rows, beside 100,000",
        [*strikes, scratch / "million.csv"],
        [*strikes, scratch / "tenth.csv"],
        1,
        out,
    )
    compare(
        "`verify` on a million rows, beside 100,000",
        [almanac, "verify", *AS_OF, scratch / "chain.csv"],
        [almanac, "verify", *AS_OF, scratch / "short-chain.csv"],
        1,
        out,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
