"""One statement's agenda from Python and from the finder's scripts, in the same form."""

import re
from datetime import date
from functools import cache
from typing import NamedTuple

from fxalmanac.errors import AlmanacError
from fxalmanac.market import open_market
from fxalmanac.reading.verdicts import Reader
from fxalmanac.statements.positions import Positions
from fxalmanac.tables.files import read_input
from tests.finder.node import in_node

DAY = "2026-12-24"
IN_THE_FINDER = """async ({ files, positions, contracts }, path) => {
    const bytes = require("node:fs").readFileSync(path);
    const { sheets, refusal } = await files.open(new File([bytes], "file"));
    if (refusal) return null;
    const { named, rows, remarks, longEnded } = await positions.of(sheets, contracts.today());
    return [
        [...[...named.values()].map(({ contract }) => contract.id), ...longEnded],
        [rows.ours, rows.other, rows.unread],
        [...remarks.values()].map(({ lines, words }) => [lines[0] ?? null, words]),
    ];
}"""


class Read(NamedTuple):
    """`rows` are ours, other markets' and not understood. `warnings` are lines and their gist."""

    contracts: set
    rows: tuple
    warnings: list


def gist(warning):
    """The words that could not be read or else the first word, since the two spell days apart."""
    quoted = re.match(r"could not read ['\"“](.*?)['\"”]\. ", warning)
    return quoted[1] if quoted else warning.split()[0]


@cache
def _market_and_reader(day):
    said = []
    market = open_market(warn=said.append, as_of=date.fromisoformat(day))
    market.inputs.warn = said.append  # Each file's warnings, even if another file had the same.
    return market, Reader(market.directory, market.as_of), said


def in_python(path, day=DAY):
    """None if the file is refused."""
    market, reader, said = _market_and_reader(day)
    said.clear()
    try:
        positions = Positions(market, reader, read_input(path))
    except AlmanacError:
        return None
    parts = [re.fullmatch(r".*?(?:, line (\d+))?: (.*)", warning).groups() for warning in said]
    return Read(
        {contract.id for _, contract in positions.named},
        tuple(positions.rows[sort] for sort in ("ours", "other", "not understood")),
        [(line and int(line), gist(words)) for line, words in parts],
    )


def in_the_finder(site, paths, day=DAY):
    answers = in_node(site, IN_THE_FINDER, list(map(str, paths)), now=f"{day}T12:00:00Z")
    return [
        each
        and Read(set(each[0]), tuple(each[1]), [(line, gist(words)) for line, words in each[2]])
        for each in answers
    ]
