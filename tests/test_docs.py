"""The examples in the README and the manual."""

import doctest
import re
import shlex

import pytest

from tests.support import ROOT, cli, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSE = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, opening):
    return re.findall(rf"(?ms)^```{opening}\n(.*?)^```", page.read_text(encoding="utf-8"))


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pages_with("pycon")
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest(
        "".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    result = doctest.DocTestRunner(optionflags=LOOSE).run(test)
    assert result.attempted
    assert not result.failed


@pages_with("console")
def test_terminal_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in blocks(page, r'\w+ title="([^"]+)"'):
        write(tmp_path / name, text)
    for example in "".join(blocks(page, "console")).split("$ fxalmanac ")[1:]:
        command, _, expected = example.partition("\n")
        output = cli(*shlex.split(command)).output
        assert doctest.OutputChecker().check_output(expected, output, LOOSE), output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]*)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
