"""Finds a contract whose code stands in one place, and its month or last day in another."""

import re
from collections.abc import Iterator
from datetime import date

from fxalmanac.dates import Month
from fxalmanac.reading.dates import HAS_A_DATE, StatedMonth, month_in
from fxalmanac.reading.fields import Fields, RowKind, pieces_in, tokens_in
from fxalmanac.reading.found import Found, LookUp, ends_on_any
from fxalmanac.reading.names_in_text import ONE_LETTER, Unread
from fxalmanac.reading.roots import MAY_BE_A_TICKER, WELL_FORMED, KnownRoots
from fxalmanac.symbols.candidates import Candidate
from fxalmanac.symbols.forms import NameKind, Reading
from fxalmanac.text import normalized

NO_MONTH = "Its row gives no month or last day that we can read."
NOT_SURE = "Its row does not say enough to tell which contract it is."


def has_another_symbol(row: Fields) -> bool:
    """A row that has no name of ours, and a symbol, has said which market it is of."""
    symbols = (piece for piece in row.pieces if not month_in(piece))
    return any(re.fullmatch(WELL_FORMED, piece.lstrip("./@")) for piece in symbols)


class CodeFinder:
    def __init__(self, roots: KnownRoots, look_up: LookUp) -> None:
        self._roots, self._look_up = roots, look_up

    def find(self, row: Fields, kind: RowKind, near: date) -> list[Found] | Unread | None:
        """None if the row has no code of ours."""
        codes = self.codes_in(row)
        if not codes:
            return None
        sure = [code for code in codes if self._is_sure(code, row)]
        # An expiry that is borne out is enough to make sure of a currency in a symbol's place.
        currencies = self._symbols(row) & self._roots.currencies
        for code in codes:
            if (code in sure or code in currencies) and (
                found := self._by_last_day(code, row, kind)
            ):
                return found
        return self._by_month(sure, row, kind, near) or self._unread([*sure, *codes], row, kind)

    def codes_in(self, row: Fields) -> list[str]:
        """A loose word such as a currency counts only where it could be nothing but the name."""
        pieces = [piece.lstrip("./@") for piece in row.pieces]
        roots = self._roots.all
        codes = [piece for piece in pieces if piece in roots and not self._is_loose(piece)]
        if row.symbols:
            # Beside a symbol, a description's 3M is a company or a term.
            own = {token for cell in row.symbols for token in tokens_in(cell)}
            codes = [code for code in codes if code in own or self._is_distinctive(code)]
        if row.suggests_another_asset:
            return [code for code in dict.fromkeys(codes) if code in self._roots.globex_codes]
        if not has_another_symbol(row):
            codes += [code for code in self._leading_words(row) if code in roots]
        if not row.symbols and not codes:
            codes += [code for code in self._stand_ins(row) if code in roots]
        return list(dict.fromkeys(codes))

    def _stand_ins(self, row: Fields) -> list[str]:
        """What may name a row that has no symbol: its underlying or, failing all, its currency."""
        has_no_name = row.expiry_cells and not row.descriptions and not has_another_symbol(row)
        cells = row.cells("underlying") or (row.cells("currency") if has_no_name else [])
        return [normalized(cell).lstrip("./@") for cell in cells]

    def _is_distinctive(self, code: str) -> bool:
        return len(code) > 2 or code in self._roots.globex_codes

    def _is_loose(self, code: str) -> bool:
        is_word = code.isalpha() and code in self._roots.left_out
        return (
            is_word or code in self._roots.currencies or bool(re.fullmatch(MAY_BE_A_TICKER, code))
        )

    def _leading_words(self, row: Fields) -> Iterator[str]:
        """With no headings, a currency after the month is more likely that of the price."""
        if row.has_headings:
            for cell in row.symbols[:1] or row.naming_cells:
                yield from (word.lstrip("./@") for word in pieces_in(cell)[:1])
            return
        has_had_a_month = False
        for piece in row.pieces:
            has_had_a_month = has_had_a_month or month_in(piece) is not None
            if not (has_had_a_month and piece in self._roots.currencies):
                yield piece.lstrip("./@")

    def _symbols(self, row: Fields) -> set[str]:
        """The codes that a symbol's cell holds alone, or with nothing but a month."""
        cells = (pieces_in(cell) for cell in row.symbols[:1] or row.descriptions)
        return {first for first, *rest in filter(None, cells) if all(map(month_in, rest))}

    def _is_sure(self, code: str, row: Fields) -> bool:
        if code in self._roots.left_out:
            return False
        if len(code) == 1:
            return row.is_at_our_exchange
        if code in self._roots.currencies and code not in self._roots.codes:
            return row.is_of_futures and code in self._symbols(row)
        return row.is_of_futures or not self._is_loose(code)

    def _by_last_day(self, code: str, row: Fields, kind: RowKind) -> list[Found]:
        """In an option's row, a future's code stands for any option on that future."""
        if not row.last_days:
            return []
        name = f"{code} {row.expiry_cells[0]}"
        found = list(
            filter(None, (self._ending_on(name, code, day, kind) for day in row.last_days))
        )
        products = self._roots.futures.get(code, []) if kind == "option" else []
        return found or [
            option
            for product in products
            for option in self._look_up.options_ending(name, product, row.last_days)
        ]

    def _ending_on(self, name: str, code: str, day: date, kind: RowKind) -> Found | None:
        """A contract may end in the month before its own, and a holiday may move a weekly."""

        def fits(each: Candidate) -> bool:
            is_of_kind = kind in (None, "option" if each.is_option else "future")
            return is_of_kind and ends_on_any(each, [day])

        for offset in (0, 1, -1):
            found = self._look_up(name, self._reading(code, Month.of(day).plus(offset)), day)
            if ending := list(filter(fits, found.candidates)):
                return found._replace(candidates=ending)
        return None

    def _reading(self, code: str, month: Month) -> Reading:
        kind: NameKind = "contract" if code in self._roots.codes else "currency-future"
        return Reading(kind, code, str(month.year), month.number)

    def _by_month(self, codes: list[str], row: Fields, kind: RowKind, near: date) -> list[Found]:
        # J1 is a clearing code, and not April 2031.
        loose = [month for month in row.loose_months if month.text not in self._roots.all]
        months = [row.month] if row.month else loose
        if not months and row.last_days:
            day = row.last_days[0]
            months = [StatedMonth(row.expiry_cells[0], day.month, str(day.year))]
        found = []
        for month in months:
            names = [
                self._look_up(f"{code} {month.text}", self._reading(code, month.near(near)), near)
                for code in codes
            ]
            fitting = [
                name
                for name in names
                if any(c.is_option == (kind == "option") for c in name.candidates)
            ]
            found += (fitting or [name for name in names if name.candidates])[:1]
        if len(codes) > 1:
            # A row that gives the code of an option's future gives that future's month too.
            options = [each for name in found for each in name.candidates if each.is_option]
            later = {
                each.underlying_month for each in options if each.underlying_month != each.month
            }
            found = [
                name for name in found if not any(each.month in later for each in name.candidates)
            ]
        return found or [
            name
            for day, cell in row.loose_days.items()
            for code in codes[:1]
            if (name := self._ending_on(f"{code} {cell}", code, day, kind))
        ]

    def _unread(self, codes: list[str], row: Fields, kind: RowKind) -> Unread | None:
        cells = (*row.naming_cells, *row.unheaded)
        dates = row.expiry_cells or [
            each for each in cells if re.search(HAS_A_DATE, normalized(each))
        ]
        for code in codes:
            if self._looks_like_a_contract(code, row, kind, has_date=bool(dates)):
                cell = next((cell for cell in row.naming_cells if code in normalized(cell)), code)
                words = cell if not dates or dates[-1] == cell else f"{cell} {dates[-1]}"
                return Unread(words, self._reason(code, has_date=bool(dates)))
        return None

    def _looks_like_a_contract(self, code: str, row: Fields, kind: RowKind, has_date: bool) -> bool:
        """A currency or a ticker does only with some sign of a contract."""
        if not self._is_loose(code):
            has_slash = any(piece.startswith(("/", "./")) for piece in row.pieces)
            is_named = (row.has_headings or code in row.unheaded) and self._is_distinctive(code)
            return has_date or kind is not None or has_slash or is_named
        has_sign = row.is_of_futures or row.is_at_our_exchange
        if code in self._roots.currencies:
            has_sign = has_sign or kind is not None or bool(row.expiry_cells)
            has_date = has_date or row.has_option_terms
        return has_sign and (has_date or (len(code) > 1 and code in self._symbols(row)))

    def _reason(self, code: str, has_date: bool) -> str:
        if code in self._roots.left_out:
            return f"It {self._roots.left_out[code]}"
        if len(code) == 1:
            return ONE_LETTER
        return NOT_SURE if has_date and code in self._roots.currencies else NO_MONTH
