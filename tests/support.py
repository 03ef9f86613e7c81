"""Helpers that tests of several parts share."""

import csv
import json
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from html.parser import HTMLParser
from pathlib import Path
from threading import Thread

import openpyxl
from click.testing import CliRunner
from ical.calendar_stream import IcsCalendarStream

from fxalmanac.cli.main import main
from fxalmanac.publish.server import open_server

ROOT = Path(__file__).parents[1]
RELEASED = ROOT / "tests" / "released"
STATEMENTS = ROOT / "tests" / "statements" / "cases"
BIN = Path(sys.executable).parent
AS_OF = "2026-12-21"
FIVE = ["NZD", "ZAR", "CZK", "HUF", "RMB"]
MAJORS = ["EUR", "JPY", "GBP", "CAD", "AUD", "CHF"]
MORE = ["MXN", "BRL", "PLN", "ILS", "KRW"]
CROSSES = ["EURGBP", "EURJPY", "EURCHF", "CZKEUR", "HUFEUR", "PLNEUR", "RMBEUR"]
PRODUCTS = FIVE + MAJORS + MORE + CROSSES
# For a test that needs a build, and not every page of one.
SMALL = ("NZD", "RMB", "--years", "2")
HOSTILE = "=1+1 <script>x()</script> **b** [a](b) | {{ 7*7 }} C:\\News; a, b & {: .c } `d`"


def cli(*arguments, typed=None):
    """Run a command in this process. A crash is raised, so it cannot pass for a refusal."""
    arguments = [str(argument) for argument in arguments]
    if "--as-of" not in arguments:
        arguments += ["--as-of", AS_OF]
    return CliRunner().invoke(main, arguments, typed, catch_exceptions=False)


def ok(*arguments):
    result = cli(*arguments)
    assert result.exit_code == 0, result.stderr
    return result


def answer(*arguments):
    return json.loads(ok(*arguments, "--format", "json").stdout)


def refusal(*arguments):
    result = cli(*arguments)
    assert (result.exit_code, result.stdout) == (1, "")
    return result.stderr


def process(*command, env=None, **options):
    env = os.environ | (env or {})
    done = subprocess.run(command, env=env, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def write(path, *lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def workbook(path, **sheets):
    """Each sheet is a list of rows, and each row a list of cells."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def overrides(folder, *rows):
    """Each row is a date, a status and a reason, and perhaps a calendar."""
    path = folder / "overrides.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("date", "status", "reason", "calendar"), *rows])
    return path


def product_file(folder, base="nzd", **replacements):
    """A file that states all its own terms, with the first value of some keys replaced."""
    text = (RELEASED / "second/products" / f"{base}.toml").read_text(encoding="utf-8")
    for key, value in replacements.items():
        text = re.sub(rf"(?m)^{key} = .*", lambda _, k=key, v=value: f"{k} = {v}", text, count=1)
    return write(folder / f"{base}.toml", text)


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def events(path):
    """By UID, as the `ical` package reads them."""
    calendar = IcsCalendarStream.calendar_from_ics(path.read_text(encoding="utf-8"))
    found = {event.uid: event for event in calendar.events}
    assert len(found) == len(calendar.events)
    return found


@contextmanager
def serving(folder):
    with open_server(folder, 0) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join("".join(self.words).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        # A script's data is not the page's text.
        if self.cdata_elem != "script":
            self.words.append(data)

    def values(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]
