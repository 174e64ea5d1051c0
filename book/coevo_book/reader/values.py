"""What the values in a column suggest that it is, where no header says."""

import math
import re
from itertools import pairwise

from . import answers
from .weights import is_number, value

_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2}|\d\d?:\d\d(:\d\d(\.\d+)?)?|(19|20)\d\d-[01]\d"
    rf"|\d\d?[ -]{_MONTH}[ -]\d+|{_MONTH} \d\d?, \d+)([ T,Z].*|[ap]m)?",
    re.IGNORECASE,
)

# Each limit only separates reading from asking, or a time from a label or a weight. None changes a number.
_TICK = 5  # Sensors record every 20 seconds or so, and labels seldom share a step as large as this.
_STAMP = 1e7  # Unix times and dates like 20240131 are above this, and within a factor of two of each other.
_FEW_LOOPS = 0.01  # Real networks have almost no self-loops, so a larger share speaks against a reading.
_APART, _ALIKE = 0.25, 0.3  # Two columns of nodes share more of their values; a time and a node share fewer.
_SPARSE = 0.2  # A short sorted list of edges may share fewer still, so with no other sign the limit is lower.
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
        self.truth = ticked and (len(words) > 1 or words.isdisjoint("tfny"))  # An F alone is likelier a sex.
        self.ticks = self.whole and math.gcd(*(int(number - self.low) for number in self.numbers)) >= _TICK
        self.stamps = self.numeric and self.low >= _STAMP and self.high < 2 * self.low

    def overlap(self, other: "Values") -> float:
        """The share of values that two columns have in common. Columns of nodes name the same people."""
        return len(self.distinct & other.distinct) / max(len(self.distinct | other.distinct), 1)

    def is_clock(self, other: "Values") -> bool:
        """Whether this column looks like a time, and the other does not."""
        return (self.stamps and not other.stamps) or (self.rising and self.ticks and not other.ticks)

    def loops(self, other: "Values") -> float:
        """The share of rows that would be self-loops if these two columns held the nodes."""
        return sum(a == b for a, b in zip(self.cells, other.cells, strict=True)) / len(self.cells)


def starts_with_time(first: Values, second: Values, third: Values) -> bool | None:
    """Whether three columns are 'time i j' rather than 'i j weight'. None if they could be either."""
    ahead, behind = first.overlap(second), second.overlap(third)
    if not first.numeric:
        return False
    if not second.numeric and not third.numeric and behind > ahead:
        return True
    if second.numeric != third.numeric or not third.whole:
        return False
    # One overlap must double the other to count, unless the first column just counts the rows.
    alike = behind >= _ALIKE and behind > (1 if first.counter else 2) * ahead and len(first.distinct) > 1
    clock = (first.is_clock(second) and ahead < _APART) or (not first.whole and second.whole)
    long = first.rising and first.high > _LONG * max(second.high, third.high)
    if second.loops(third) <= _FEW_LOOPS and ((clock and behind > ahead) or (alike and long)):
        return True
    apart = not (ahead or second.numeric)
    return None if apart or alike or clock or _may_count_rows(first, second, third) else False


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
        first.high > second.high or repeats or first.loops(second) > 0 or (first.rising and ahead < _SPARSE)
    )
    brief = rows < _SHORT or 2 * len(first.distinct) >= rows
    return first.numbers == sorted(first.numbers) and strained and (behind >= min(ahead, 0.5) or brief)


def is_time(column: Values, sources: Values, targets: Values) -> bool | None:
    """Whether a column of numbers is a time. None if it could be either that or a weight."""
    history: dict[tuple[str, str], list[float]] = {}
    for u, v, cell in zip(sources.cells, targets.cells, column.cells, strict=True):
        history.setdefault((u, v), []).append(value(cell, ".") or 0)
    steps = [b - a for times in history.values() for a, b in pairwise(times)]
    advancing = bool(steps) and min(steps) >= 0 and max(steps) > 0
    if column.stamps or (advancing and sum(step > 0 for step in steps) >= _RUN):
        return True
    whole, low, high, different = column.whole, column.low, column.high, len(column.distinct)
    calendar = whole and (_YEARS[0] <= low <= high <= _YEARS[1] or low >= _SERIAL_DATES) and high < 2 * low
    ordered = column.rising and (different >= _IN_ORDER or advancing or (whole and high >= _LARGE))
    seconds = steps and different >= _CHANCE and whole and (column.ticks or high >= 10 * _LARGE)
    return None if calendar or ordered or seconds else False
