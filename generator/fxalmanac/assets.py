"""Where the templates, the written pages and the MkDocs settings are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries them inside the package. An editable install finds them in the checkout.
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]

TEMPLATES = ROOT / "templates"
WRITTEN_PAGES = ROOT / "site_src" / "pages"
THEME = ROOT / "site_src" / "theme"
MKDOCS_SETTINGS = ROOT / "mkdocs.yml"
