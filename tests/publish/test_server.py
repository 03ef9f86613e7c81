"""The server of `fxalmanac serve`."""

from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

from tests.support import serving


def ask(address, path, method="GET"):
    with closing(HTTPConnection(urlsplit(address).netloc)) as connection:
        connection.request(method, path)
        response = connection.getresponse()
        return response.status, response.headers["Content-Type"], response.read()


def test_a_missing_page_gets_the_sites_own_404_page(small_site):
    page, html = (small_site / "404.html").read_bytes(), "text/html; charset=utf-8"
    with serving(small_site) as address:
        assert ask(address, "/products/nzd/1999.html") == (404, html, page)
        assert ask(address, "/nowhere/", "HEAD") == (404, html, b"")
        assert ask(address, "/index.html")[0] == 200
        assert ask(address, "/index.html", "POST")[0] == 501


def test_a_folder_without_that_page_still_answers_404(tmp_path):
    with serving(tmp_path) as address:
        assert ask(address, "/index.html")[0] == 404
