"""The address at which a site is published."""

import re
from contextlib import suppress
from urllib.parse import urlsplit


def site_address(text: str) -> str:
    """Of the site's folder, whether that or its home page is given."""
    with suppress(ValueError):
        parts = urlsplit(text)
        is_whole = parts.hostname and parts.port != 0
        if is_whole and re.fullmatch(r"https?://[\w.:\[\]-]+(/[\w.~%+/-]*)?", text):
            folder = re.sub(r"/index\.html?/?$", "", parts.path).rstrip("/")
            return f"{parts.scheme}://{parts.netloc}{folder}/"
    raise ValueError(f"{text!r} is not an address such as https://example.org/fx/.")
