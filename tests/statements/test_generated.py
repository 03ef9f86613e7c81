"""Each planted contract is found, each typo is named, and nothing else is."""

import pytest

from tests.statements.agendas import in_python, in_the_finder
from tests.statements.generated import statement

SEEDS = range(200)


@pytest.fixture(scope="module")
def statements(tmp_path_factory):
    folder = tmp_path_factory.mktemp("statements")
    return [statement(seed, folder) for seed in SEEDS]


def test_python_finds_just_what_was_planted(statements):
    for path, contracts, typos, rows in statements:
        read = in_python(path)
        named = {words for _, words in read.warnings}
        assert (read.contracts, named, read.rows) == (contracts, typos, rows), path


def test_the_finder_agrees_with_python(site, statements):
    paths = [each.path for each in statements]
    for path, read in zip(paths, in_the_finder(site, paths), strict=True):
        assert read == in_python(path), path
