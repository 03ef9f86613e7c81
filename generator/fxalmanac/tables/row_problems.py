"""What is wrong with a file's rows, as one line for each cause."""

import re

from fxalmanac.errors import AlmanacError
from fxalmanac.text import counted

MOST_CAUSES = 20
FIRST_PLACES = 4
PARTICULARS = re.compile(r""" Did you mean.*|'[^']*'|"[^"]*"|[\d.]+""")


class Tally:
    """The rows that share one cause: how many, and the first few."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.count = 0
        self.lines: list[int] = []

    def add(self, line: int) -> None:
        self.count += 1
        if len(self.lines) < FIRST_PLACES and line not in self.lines:
            self.lines.append(line)

    def message(self, file: str) -> str:
        first, *more = self.lines
        if not more:
            return f"{file}, line {first}: {self.text}"
        places = ", ".join(map(str, more))
        if self.count > len(self.lines):
            places += ", ..."
        others = f"{self.count:,} rows like this; also on line {places}"
        return f"{file}, line {first}: {self.text} [{others}]"


class RowProblems:
    """A file's problems. Those that differ only in figures and quoted cells are grouped."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._tallies: dict[str, Tally] = {}
        self._left_out = 0

    def add(self, line: int, cause: object) -> None:
        text = str(cause)
        key = PARTICULARS.sub("", text)
        if key not in self._tallies:
            if len(self._tallies) == MOST_CAUSES:
                self._left_out += 1
                return
            self._tallies[key] = Tally(text)
        self._tallies[key].add(line)

    @property
    def count(self) -> int:
        return sum(tally.count for tally in self._tallies.values()) + self._left_out

    def messages(self) -> list[str]:
        messages = [tally.message(self._file) for tally in self._tallies.values()]
        if self._left_out:
            messages.append(
                f"{self._file}: {counted(self._left_out, 'more row')} with other problems"
            )
        return messages

    def raise_any(self) -> None:
        if self._tallies:
            raise AlmanacError(*self.messages())
