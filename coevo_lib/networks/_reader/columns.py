"""Decide which columns of an edge list hold the two nodes and the weight."""

import math
import re
from itertools import pairwise
from typing import Any

from . import answers, headings
from .options import SHOWN, Options
from .weights import is_number, value

_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2}|\d\d?:\d\d(:\d\d(\.\d+)?)?|(19|20)\d\d-[01]\d"
    rf"|\d\d?[ -]{_MONTH}[ -]\d+|{_MONTH} \d\d?, \d+)([ T,Z].*|[ap]m)?",
    re.IGNORECASE,
)

# Where no header says what a column is, its values must. Each limit below only separates reading from asking,
# or a time from a label or a weight; none changes the numbers that are read.
_TICK = 5  # Sensors record every 20 seconds or so, and labels seldom share a step as large as this.
_STAMP = 1e7  # Unix times and dates like 20240131 are above this, and within a factor of two of each other.
_FEW_LOOPS = (
    0.01  # Real networks have almost no self-loops, so more than this share speaks against a reading.
)
_APART, _ALIKE = 0.25, 0.3  # Two columns of nodes share more of their values; a time and a node share fewer.
_CHANCE = 8  # So many values do not all differ, or all fall on a step, by chance.
_IN_ORDER = 5  # So many different weights come sorted by chance less than once in a hundred files.
_RUN = 12  # A pair's weight does not rise so many times without once falling, but its time does.
_SHORT = 30  # In fewer rows, how much two columns share says little.
_LONG = 3  # A clock that runs to this multiple of the largest label is no label.
_YEARS, _SERIAL_DATES = (1900, 2100), 10_000  # Spreadsheets count days from 1900.
_LARGE = 100  # Counts and ratings are mostly below this, and seconds soon pass ten times it.


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


class Values:
    """The first cells of one column."""

    def __init__(self, cells: list[str]) -> None:
        self.cells = cells
        self.distinct = set(cells) - {""}
        filled = [cell for cell in cells if cell]
        found = [value(cell, "," if "," in cell else ".") for cell in filled if is_number(cell)]
        self.numbers = [number for number in found if number is not None and math.isfinite(number)]
        self.numeric = 2 * len(found) >= len(filled) > 0  # A few bad cells must not change what a column is.
        self.dates = 2 * sum(map(is_date, filled)) > len(filled)
        self.whole = all(number.is_integer() for number in self.numbers)
        self.low, self.high = min(self.numbers, default=0), max(self.numbers, default=0)
        self.rising = self.low < self.high and self.numbers == sorted(self.numbers)
        self.counter = self.low in (0, 1) and self.numbers == [self.low + k for k in range(len(cells))]
        words = {cell.casefold() for cell in self.distinct} - answers.MISSING
        ticked = bool(words) and words <= answers.YES | answers.NO | answers.TICKS | {"0", "1", "0.0", "1.0"}
        self.truth = ticked and (
            len(words) > 1 or words.isdisjoint("tfny")
        )  # An F alone is more likely a sex.
        self.ticks = self.whole and math.gcd(*(int(number - self.low) for number in self.numbers)) >= _TICK
        self.stamps = self.numeric and self.low >= _STAMP and self.high < 2 * self.low

    def overlap(self, other: "Values") -> float:
        """The share of values that two columns have in common. Columns of nodes name the same people."""
        return len(self.distinct & other.distinct) / max(len(self.distinct | other.distinct), 1)

    def loops(self, other: "Values") -> float:
        """The share of rows that would be self-loops if these two columns held the nodes."""
        return sum(a == b for a, b in zip(self.cells, other.cells, strict=True)) / len(self.cells)


def _may_count_rows(first: Values, second: Values, third: Values) -> bool:
    """Whether 'i j weight' in whole numbers fits as well when read as 'row i j' or 'time i j'."""
    rows, ahead, behind = len(first.cells), first.overlap(second), second.overlap(third)
    if rows == 1:
        return first.high > max(second.high, third.high)
    if first.cells[1:] == second.cells[:-1] and not behind:
        return False  # a path
    if first.counter:
        return True
    if second.loops(third) > first.loops(second) + _FEW_LOOPS:
        return False
    if len(first.distinct) == rows and (first.rising or rows > _CHANCE):
        return True
    # A sorted edge list rises too, but it lists no pair twice and its targets reach as high as its sources.
    repeats = len(set(zip(first.cells, second.cells, strict=True))) < rows
    strained = (
        first.high > second.high or repeats or first.loops(second) > 0 or (first.rising and ahead < _APART)
    )
    brief = rows < _SHORT or 2 * len(first.distinct) >= rows
    return first.numbers == sorted(first.numbers) and strained and (behind >= min(ahead, 0.5) or brief)


class Columns:
    """The columns of an edge list. ``names`` are empty where there is no header."""

    def __init__(self, names: list[str], rows: list[list[str]], options: Options) -> None:
        self.names, self.options = names, options
        self.named = any(names) and not headings.automatic(names)
        self.values = [Values([row[k] if k < len(row) else "" for row in rows]) for k in range(len(names))]
        self.meaning = [headings.meaning(name) if self.named else None for name in names]
        for k, column in enumerate(self.values):
            if column.dates:
                self.meaning[k] = "time"
            elif names[k].lower() in ("start", "end") and not any(
                re.search(r"\d", x) for x in column.distinct
            ):
                self.meaning[k] = None  # the ends of an edge, not of a meeting
            elif self.named and names[k] == "0":
                self.meaning[k] = "amount"  # what pandas calls the counts of groupby().size()
        # Under a header, a column with no name is the row number that pandas and R write.
        self.present = [k for k, c in enumerate(self.values) if c.distinct and (names[k] or not any(names))]

    def show(self, k: int) -> str:
        """A column as the user would pass it."""
        return repr(self.names[k] or k)

    def find(self, role: str, column: Any) -> int:
        found = [k for k in range(len(self.names)) if k == column]
        if isinstance(column, str):
            found = [k for k, name in enumerate(self.names) if name == column] or [
                k for k, name in enumerate(self.names) if name.casefold() == column.strip().casefold()
            ]
        if len(found) != 1:
            raise ValueError(
                f"{role}={column!r} matches {'several columns' if found else 'no column'}. "
                f"Give a name or a position from 0. {self._listing()}"
            )
        return found[0]

    def _listing(self) -> str:
        shown = [
            f"{self.show(k)} ({(self.values[k].cells or [''])[0][:20]}, ...)" for k in self.present[:SHOWN]
        ]
        return f"The columns are {', '.join(shown)}."

    def _unclear(self, cause: str, *pairs: tuple[int, int], also: str = "") -> ValueError:
        choices = " or ".join(f"source={self.show(i)}, target={self.show(j)}" for i, j in pairs[:SHOWN])
        return ValueError(
            f"It is unclear which columns hold the nodes: {cause}. "
            f"Pass {choices or 'source= and target='}. {also}{self._listing()}"
        )

    def nodes(self) -> tuple[int, int]:
        """The source and target columns."""
        options = self.options
        if (options.source is None) != (options.target is None):
            raise ValueError("Only one of source= and target= is given. Give both, or neither.")
        if options.names_columns:
            i, j = self.find("source", options.source), self.find("target", options.target)
            if i == j:
                raise ValueError("source= and target= are the same column. Name two different ones.")
            return i, j
        for find in (headings.ends, headings.twins) if self.named else ():
            pairs = [
                (i, j) for i, j in find(self.names) if not (self.values[i].dates and self.values[j].dates)
            ]
            if len(pairs) > 1:
                raise self._unclear("several are named like them", *pairs)
            if pairs:
                return pairs[0]
        taken = None if options.weight in ("auto", None) else self.find("weight", options.weight or 0)
        free = [
            k
            for k in self.present
            if k != taken
            and self.meaning[k] not in ("time", "weight", "amount")
            and self.names[k].lower() not in ("label", "type")
        ]
        free = free[:2] + [k for k in free[2:] if not (self.is_tie(k) and self.values[k].truth)]
        if len(free) < 2:
            colons = any(":" in cell for cell in self.values[0].cells)
            also = 'If a line is a person, a colon and those they name, pass form="adjacency". ' * colons
            raise self._unclear("fewer than two could (or the cells need another delimiter=)", also=also)
        return self._nodes_by_content(free)

    def _nodes_by_content(self, free: list[int]) -> tuple[int, int]:
        """Tell 'i j weight' from 'time i j'."""
        first, second = self.values[free[0]], self.values[free[1]]
        ahead = first.overlap(second)
        clock = (first.stamps and not second.stamps) or (first.rising and first.ticks and not second.ticks)
        if len(free) == 2:
            unlike = clock or first.stamps != second.stamps or first.numeric != second.numeric
            if unlike and not ahead and len(first.cells) > 2:
                raise self._unclear("one of the two may be a time or a weight", (free[0], free[1]))
            return free[0], free[1]
        third = self.values[free[2]]
        behind = second.overlap(third)
        early, late = (free[0], free[1]), (free[1], free[2])
        if first.numeric and not second.numeric and not third.numeric and behind > ahead:
            return late
        doubt = first.numeric and not (ahead or second.numeric or third.numeric)
        if first.numeric and second.numeric == third.numeric and third.whole:
            alike = (
                behind >= _ALIKE and behind > (1 if first.counter else 2) * ahead and len(first.distinct) > 1
            )
            clock = (clock and ahead < _APART) or (not first.whole and second.whole)
            long = first.rising and first.high > _LONG * max(second.high, third.high)
            if second.loops(third) <= _FEW_LOOPS and ((clock and behind > ahead) or (alike and long)):
                return late
            doubt = doubt or alike or clock or _may_count_rows(first, second, third)
        if doubt:
            listed = (
                not self.named
                and len(first.distinct) == len(first.cells)
                and third.distinct <= first.distinct
            )
            also = 'If each row is a node and then those it names, pass form="adjacency". ' * listed
            raise self._unclear(
                f"column {self.show(free[0])} may be a time or a row number", late, early, also=also
            )
        if not third.numeric and first.overlap(third) and not (ahead or behind) and len(free) == 3:
            raise self._unclear(f"column {self.show(free[1])} may name a relation", (free[0], free[2]))
        for k in free[2:]:
            other = self.values[k]
            rival = max(first.overlap(other), second.overlap(other))
            if (not other.numeric and rival) or (second.stamps and not first.stamps):
                named = ", ".join(self.show(c) for c in free[1:] if not self.values[c].numeric)
                raise self._unclear(
                    f"column {self.show(k)} may hold them too (a label with spaces may need quotes)",
                    early,
                    (free[0], k),
                    also=f"That reads one column only: if the first names all the others, pass "
                    f"source={self.show(free[0])}, target=[{named}]. " * (not other.numeric),
                )
        return early

    def weight(self, i: int, j: int) -> int | None:
        """The weight column, given the node columns."""
        if self.options.weight is None:
            return None
        if self.options.weight != "auto":
            k = self.find("weight", self.options.weight)
            if k in (i, j):
                raise ValueError(
                    f"weight={self.show(k)} is a column of nodes. Leave weight= out, or name another. "
                    f"{self._listing()}"
                )
            return k
        rest = [k for k in self.present if k not in (i, j)]
        scale = {str(answer).casefold() for answer in self.options.scale}
        graded = [k for k in rest if scale.intersection(map(str.casefold, self.values[k].distinct))]
        named = self.named_weights(graded or rest) or graded or [k for k in rest if self.is_tie(k)]
        if len(named) == 1:
            return named[0]
        doubtful = named or self._unexplained(rest, i, j)
        if len(doubtful) == 1 and not self.named:
            values = self.values[doubtful[0]]
            if self._is_time(values, i, j) is False if values.numeric else len(rest) == 1:
                return doubtful[0]
        if not doubtful:
            return None
        signed = ", drop_negative=True" * any(self.values[k].low < 0 for k in doubtful)
        choices = " or ".join(f"weight={self.show(k)}{signed}" for k in doubtful[:SHOWN])
        cause = f"Column {' or '.join(map(self.show, doubtful[:SHOWN]))} may rate the ties, or deny some"
        if not named:
            cause += ", or may be a time or a code"
            choices += ", or weight=None if every row is a tie"
        cause += ". Negative ties cannot be modelled" * bool(signed)
        raise ValueError(f"{cause}. Pass {choices}. {self._listing()}")

    def named_weights(self, columns: list[int]) -> list[int]:
        """Those that are called a weight, or else an amount."""
        for test in (
            lambda k: self.names[k].lower() == "weight",
            lambda k: self.meaning[k] == "weight",
            lambda k: self.meaning[k] == "amount" and self.values[k].numeric,
        ):
            if found := list(filter(test, columns)):
                return found
        return []

    def is_tie(self, k: int) -> bool:
        """Whether a column is called 'friends' or the like, and answers with yes, no or a number."""
        values = self.values[k]
        rates = values.numeric and not values.counter and not headings.familiar(self.names[k])
        return headings.is_tie(self.names[k]) and (values.truth or rates)

    def may_deny(self, k: int) -> bool:
        """Whether a column has a no in it, under a heading that leaves open what the question was."""
        values = self.values[k]
        denies = values.truth and ("" in values.cells or not all(map(answers.sign, values.distinct)))
        return denies and not headings.is_aside(self.names[k])

    def _records_ties(self, k: int, i: int, j: int) -> bool:
        """Whether the rows have more to tell than column k, and do not just pair each source with everybody."""
        others = [self.values[c] for c in self.present if c not in (i, j, k)]
        told = any(values.dates or values.stamps or not self.named for values in others)
        sources, targets = self.values[i], self.values[j]
        pairs = {frozenset(pair) for pair in zip(sources.cells, targets.cells, strict=True)}
        everybody = sources.distinct | targets.distinct
        return told and any({u, v} not in pairs for u in sources.distinct for v in everybody - {u})

    def _unexplained(self, rest: list[int], i: int, j: int) -> list[int]:
        """The columns with no known name that may be weights. In a log, only those that may deny a tie."""
        found = []
        for k in rest:
            values, name = self.values[k], self.names[k]
            if self.meaning[k] not in (None, "amount") or k < min(i, j) or answers.is_hostile(name):
                continue
            if values.truth and (not values.numeric or "time" in self.meaning):
                found += [k] * (self.may_deny(k) and not (self._records_ties(k, i, j) and not values.numeric))
            elif values.numeric and self._is_time(values, i, j) is not True:
                found += [k] * (values.low <= 0 or not (self.named and "time" in self.meaning))
        return found

    def _is_time(self, column: Values, i: int, j: int) -> bool | None:
        """Whether a column of numbers is a time. None if it could be either that or a weight."""
        history: dict[tuple[str, str], list[float]] = {}
        for u, v, cell in zip(self.values[i].cells, self.values[j].cells, column.cells, strict=True):
            history.setdefault((u, v), []).append(value(cell, ".") or 0)
        steps = [b - a for times in history.values() for a, b in pairwise(times)]
        advancing = bool(steps) and min(steps) >= 0 and max(steps) > 0
        if column.stamps or (advancing and sum(step > 0 for step in steps) >= _RUN):
            return True
        many = len(column.distinct) >= _CHANCE
        calendar = column.whole and (
            _YEARS[0] <= column.low <= column.high <= _YEARS[1] or column.low >= _SERIAL_DATES
        )
        if (
            (calendar and column.high < 2 * column.low)
            or (
                column.rising
                and (
                    len(column.distinct) >= _IN_ORDER or advancing or (column.whole and column.high >= _LARGE)
                )
            )
            or (steps and many and column.whole and (column.ticks or column.high >= 10 * _LARGE))
        ):
            return None
        return False
