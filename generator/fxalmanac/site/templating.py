"""The Jinja environment. Whatever a template prints stays text, in Markdown and HTML alike."""

import json
import re
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from html import escape

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from fxalmanac import dates
from fxalmanac.assets import TEMPLATES
from fxalmanac.exports import formats
from fxalmanac.product_files.spec import DOLLAR
from fxalmanac.wording import course, money, notes, rule_words, strike_words, terms, words

# What either language could take for markup: these anywhere, and a list marker at the start.
MARKUP = re.compile(r"""[&<>"\\`*_\[\]{}|#~^]|^ ?[-+=:!?]|^ ?\d(?=\d*\. )""")


@lru_cache(maxsize=8192)
def as_text(text: str) -> Markup:
    """Character references mean the same to Markdown as to HTML, which backslashes do not."""
    one_line = re.sub(r"\s+", " ", text)
    return Markup(MARKUP.sub(lambda found: f"{found[0][:-1]}&#{ord(found[0][-1])};", one_line))


def _finalize(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    return as_text(f"{value:f}" if isinstance(value, Decimal) else str(value))


def _front_matter(text: str) -> Markup:
    """A YAML string. The theme prints titles as they are, so it is escaped for HTML as well."""
    return Markup(json.dumps(escape(text), ensure_ascii=False))


def _one_line(block: str) -> str:
    """Markdown wants a table row on one line. This lets a template write it over several."""
    return " ".join(line.strip() for line in str(block).splitlines()) + "\n"


def _years_to(first: int, last: int) -> str:
    return f"{first}-{last}" if last > first else str(first)


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        finalize=_finalize,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    jinja.globals |= {
        "course": course,
        "words": words,
        "rule_words": rule_words,
        "strike_words": strike_words,
        "date": date,
        "DOLLAR": DOLLAR,
    }
    jinja.filters |= {
        "sentence": notes.sentence,
        "sentences": notes.sentences,
        "term": notes.term,
        "period": notes.period,
        "since": terms.since,
        "joined": words.joined,
        "front_matter": _front_matter,
        "mid_sentence": lambda text: text[0].lower() + text[1:],
        "one_line": _one_line,
        "years_to": _years_to,
        "day": dates.spell,
        "table_day": dates.spell_iso,
        "clock": dates.spell_time,
        "instant": formats.instant,
        "month": lambda text: dates.Month.parse(text).name,
        "money": money.money,
        "currency_name": money.currency_name,
        "thousands": "{:,}".format,
        "json": lambda value: formats.to_json(value, indent=0).decode(),
    }
    return jinja
