"""Reads a built page as its reader sees it, without the theme's navigation."""

import re
from html import unescape

SCRIPT = re.compile(r"<script.*?</script>", re.DOTALL)
CLOSED_FOLD = re.compile(r"<details(?![^>]* open)[^>]*>.*?</details>", re.DOTALL)


def content(path):
    html = path.read_text(encoding="utf-8").partition("<h1")[2].partition("</article>")[0]
    return SCRIPT.sub("", html)


def plain(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def article(path):
    return plain(f"<h1{content(path)}")


def unfolded(path):
    return plain(CLOSED_FOLD.sub("", f"<h1{content(path)}"))


def table(path, *headings):
    """The cells of the body of the first table whose headings start with these."""
    for html in re.findall(r"<table.*?</table>", content(path), re.DOTALL):
        head, *body = (
            [plain(cell) for cell in re.findall(r"<t[dh][ >].*?</t[dh]>", row, re.DOTALL)]
            for row in re.findall(r"<tr.*?</tr>", html, re.DOTALL)
        )
        if tuple(head[: len(headings)]) == headings:
            return body
    raise AssertionError(f"{path} has no table headed {headings}")
