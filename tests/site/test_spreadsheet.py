"""The rows that a page carries for its spreadsheet."""

import json
import re

from tests.support import rows


def carried(path):
    source = path.read_text(encoding="utf-8")
    return json.loads(re.search(r'id="sheet-rows".*?>(.*?)</script>', source, re.DOTALL)[1])


def test_a_row_has_the_doubts_of_each_day_in_it(site):
    futures = {
        row["symbol"]: row for row in rows(site / "data/futures.csv") if "-2027-" in row["id"]
    }
    doubts = 0
    for product in ("brl", "krw", "zar"):
        for *_, symbol, _, _, note in carried(site / f"products/{product}/2027.html"):
            future = futures.get(symbol)
            if future and future["provisional"] == "true":
                doubts += 1
                assert "Provisional." in note
            assert not future or future["delivery_notes"] in note
    assert doubts > 10
