"""From delimited text to numbered rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice
from typing import TypeAlias

from . import headings
from .options import Options, Report, quote
from .weights import is_number

Row: TypeAlias = tuple[int, list[str]]  # a line number, and the cells on that line

TITLE_ROWS = 30  # how far down a header is looked for: a screenful of titles and notes
# The layout is decided from a head of bounded size, so that memory does not grow with the file:
# 5,000 rows of an edge list, in which a short row counts as 20 cells, or a matrix of 300 nodes.
_HEAD_CELLS, _ROW_COST = 100_000, 20
_SNIFFED = 200  # lines from which the separator is told: most of them lie below any title
_LONGEST_LINE = 5_000_000  # characters: a row of a matrix within the size limit is far shorter
_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces", "  ": "wide gaps"}
_COMMENT = re.compile(r"([#%]+|//)(\s|$)|```|[-=|+: ]*[-=]{3}[-=|+: ]*$")
_WORD = re.compile(r""""((?:[^"\\]|""|\\.)*+)"(?!\S)|'([^']*+)'(?!\S)|(\{.*|\S+)""")
_ATTRIBUTES = re.compile(r"\{(\}|'[^']*': .*\})$")  # networkx.write_edgelist ends each line with a dict


class Table:
    """The rows of a file. Its first rows, ``head``, are tidied and kept to decide the layout from."""

    def __init__(self, rows: Iterator[Row], delimiter: str | None, comments: list[tuple[int, str]]) -> None:
        self.delimiter = delimiter  # None for a workbook
        self.spaced = delimiter in (" ", "  ")
        self.comments = comments
        self.quoted = False  # whether the file starts with a quote, as R's do
        self.head: list[Row] = []
        self.complete = False  # whether the head is the whole file
        cells_left = _HEAD_CELLS
        for line, cells in rows:
            if any(cells := [cell.strip() for cell in cells]):
                self.head.append((line, cells))
                cells_left -= max(len(cells), _ROW_COST)
                if cells_left < 0 and len(self.head) > TITLE_ROWS:
                    break
        else:
            self.complete = True
        if not self.head:
            raise ValueError("The file holds no rows. Give one for each edge, such as 'Ana,Ben'.")
        if delimiter is None:  # A workbook does not store the empty cells that end a row.
            width = max(len(cells) for _, cells in self.head)
            self.head = [(line, cells + [""] * (width - len(cells))) for line, cells in self.head]
        self._rest = rows

    def rows(self, start: int) -> Iterator[Row]:
        return chain(self.head[start:], self._rest)

    @property
    def cells(self) -> list[list[str]]:
        """The head without its line numbers."""
        return [cells for _, cells in self.head]

    @property
    def preamble(self) -> str:
        """The comments above the first row."""
        return "\n".join(text for line, text in self.comments if line < self.head[0][0]).replace("\xa0", " ")

    def commented_names(self) -> list[str]:
        """The cells of a comment such as '# source target time' just above the rows."""
        last = self.preamble.rpartition("\n")[2].lstrip("#%/ \t")
        if not last or not self.delimiter or '"' in last:
            return []
        return [name.strip() for name in next(split([last], self.delimiter))[1]]

    @cached_property
    def last(self) -> dict[str, int]:
        """The last row of the head in which each text appears."""
        return {cell: k for k, (_, cells) in enumerate(self.head) for cell in cells if cell}

    def recurring(self, k: int) -> int:
        """How many of a row's cells turn up again, as labels do and titles and headings do not."""
        return len(
            {cell for _, cells in self.head[k : k + 1] for cell in cells if cell and self.last[cell] > k}
        )

    def drop(self, columns: set[int]) -> None:
        def narrowed(rows: Iterable[Row]) -> Iterator[Row]:
            return ((line, [x for k, x in enumerate(cells) if k not in columns]) for line, cells in rows)

        self.head, self._rest = [row for row in narrowed(self.head) if any(row[1])], narrowed(self._rest)
        vars(self).pop("last", None)

    def header_or_data(self, k: int, cause: str) -> ValueError:
        line, cells = self.head[k]
        return ValueError(
            f"Line {line}, {quote(' | '.join(cells))}, may be a header or an edge: {cause}. "
            "Pass header=True or header=False."
        )

    def skip_titles(self, rows: int, report: Report) -> None:
        for line, cells in self.head[:rows]:
            report.say("Skipped", f"line {line}, a title: {quote(' '.join(filter(None, cells)))}")


def by_column(rows: list[list[str]], width: int) -> list[list[str]]:
    return [[row[k] if k < len(row) else "" for row in rows] for k in range(width)]


def usual(values: Iterable[int]) -> int:
    """The commonest value, or the last to appear among equally common ones."""
    return max(reversed(Counter(values).items()), key=lambda item: item[1], default=(0, 0))[0]


def from_text(data: bytes, options: Options, report: Report) -> Table:
    def lines(comments: list[tuple[int, str]]) -> Iterator[str]:
        for number, line in enumerate(io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"), 1):
            if number <= options.skip_lines or (number == 1 and re.match(r'"?sep=.\W*$', line)):
                line = "\n"
            elif line[0] in "#%/-=|+`" and (_COMMENT.match(line[:_SNIFFED]) or _is_remark(line, number)):
                comments.append((number, line.strip()))
                line = "\n"
            elif len(line) > _LONGEST_LINE:
                raise ValueError(f"Line {number} is over 5 million characters long. Give one edge a line.")
            yield line

    sample = [line.strip("\n ")[:_HEAD_CELLS] for line in islice(filter(str.strip, lines([])), _SNIFFED)]
    stated = re.match(rb'"?sep=([ -~\t])', data)
    delimiter = options.delimiter or (stated[1].decode() if stated else _delimiter(sample))
    report.say("File", f"separated by {_SEPARATORS.get(delimiter, repr(delimiter))}")
    comments: list[tuple[int, str]] = []
    table = Table(split(lines(comments), delimiter), delimiter, comments)
    table.quoted = data.startswith(b'"')
    return table


def _is_remark(line: str, number: int) -> bool:
    """A first line like '#who names whom' or '%sym', as against '#source,target' or '#tag1 #tag2'."""
    if number > 1 or line[0] not in "#%" or re.search(r"[\t;,|]|\s[#%]", line):
        return False
    cells = line[1:].split()
    prose = len(cells) > 2 and not any(map(is_number, cells))  # Two words may be an edge.
    return (prose or line[0] == "%" or line.rstrip().endswith(".py")) and not headings.ends(cells)


def split(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if delimiter in (" ", "  "):
        for number, line in enumerate(lines, 1):
            yield number, words(line) if delimiter == " " else re.split(r"\s\s+", line.strip())
        return
    # The csv module refuses a space after a closing quote, and strictness is what finds an unclosed one.
    padding = re.compile(rf'" +(?={re.escape(delimiter)}|$)')
    lines = (padding.sub('"', line) if '" ' in line else line for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(
            f"Line {number} cannot be split into cells ({error}). Close every quote, write a quote inside "
            'a quoted label twice (""), or name the separator with delimiter=.'
        ) from None


def words(line: str) -> list[str]:
    """Split at spaces and tabs, except inside quotes."""
    if '"' not in line and "'" not in line:
        return line.split()
    cells = []
    for double, single, bare in _WORD.findall(line):
        if bare.startswith("{") and not _ATTRIBUTES.match(bare.strip()):
            cells += bare.split()
        else:
            cells.append(re.sub(r'["\\]"', '"', double) or single or bare.strip())
    return cells


def _heads_survey(cells: list[str]) -> bool:
    plain = [cell for cell in cells if not re.search(r"[\t;,|]", cell)]
    return any(map(headings.is_respondent, plain)) and any(map(headings.is_nomination, cells))


def _delimiter(lines: list[str]) -> str:
    if lines and all(_ATTRIBUTES.match(line[line.find(" {") + 1 :]) for line in lines):
        return " "
    for line in lines[:TITLE_ROWS]:  # A header that is understood settles it.
        for mark in "\t;,|":
            cells = [cell.strip('" ') for cell in line.split(mark)[:TITLE_ROWS]]
            if len(cells) > 1 and (headings.ends(cells) or headings.tool(cells) or _heads_survey(cells)):
                return mark
    bare = [re.sub(r'"[^"]*"', "text", line) for line in lines]
    lower = bare[len(bare) // 3 :]  # Titles seldom fill a third of the sample.
    share = {mark: sum(mark in line for line in lower) / max(len(lower), 1) for mark in "\t;,|"}
    if all(re.fullmatch(r"[^\s,]+\s+[^\s,]+(\s+(\d+,\d+|[^\s,]+))+", x) for x in lower if "," in x):
        share[","] = 0  # These are decimal commas.
    if max(share["\t"], share[";"]) >= 0.5 and not any(re.search(r",\S|; ", line) for line in lower):
        share[","] = 0  # These are in names, as in 'Lee, Ana;Wu, Bo'.
    elif len({line.count(",") for line in bare}) == 1 and ";" not in bare[0] and re.search(r",\S", bare[0]):
        share[";"] = 0  # Under a header with none, these are in a form's lists of names.
    spaced = [line.split() for line in lower]
    even = len(set(map(len, spaced))) == 1 and len(spaced[0]) > 1 and " " in "".join(lower)
    if even and all(is_number(word) for row in spaced for word in row):
        return " "  # Numbers, between a mixture of spaces and tabs.
    for least in 0.9, 0.5:  # in every line but a few bad ones, or failing that in most
        for mark in share:
            if share[mark] >= least:
                return mark
    gaps = [re.split(r"\s\s+", line.strip()) for line in lower]
    if len(set(map(len, gaps))) == 1 and len(gaps[0]) > 1:
        cells = [cell for row in gaps for cell in row]
        if any(re.search(r"[^\W\d] \S", cell) for cell in cells) and not is_number(gaps[-1][1]):
            return "  "  # Aligned columns, with spaces inside the labels.
    likeliest = max(share, key=lambda mark: share[mark])
    return " " if sum(len(row) > 1 for row in spaced) >= share[likeliest] * len(spaced) else likeliest
