"""Read an adjacency matrix, with or without labels."""

import re
from array import array
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from coevo_lib._checks import listing

from . import answers, headings
from .edges import Edges
from .options import Options, Report, count, quote
from .table import TITLE_ROWS, Table
from .tally import Tally, clean
from .weights import BadRow, Weights, is_number, value

_ON_DIAGONAL = ("-", "–", "—", "x", "na", "nan")  # what people write where a node meets itself
_TOTALS = headings.TOTALS | {"all"}  # pandas calls a table's margins All
_CORNER = 50  # rows and columns that are looked at to tell a matrix from other tables
_MOSTLY = 0.75  # of those cells must be entries: more than the half that 'name, name, weight' would give
_WIDEST_LIST = 8  # An edge list of bare numbers has no more columns than this, so a wider square is a matrix.


@dataclass(frozen=True)
class Layout:
    top: int  # the first row below any title
    left: int  # the first column of numbers
    labels: list[str]
    header: bool  # whether the labels are above the columns
    margin: bool  # whether they are beside the rows


def is_entry(cell: str) -> bool:
    return not cell or is_number(cell) or cell.lower() in {"true", "false", *answers.TICKS, *_ON_DIAGONAL}


def _trim(cells: list[str]) -> list[str]:
    return cells[: max((k + 1 for k, cell in enumerate(cells) if cell), default=0)]


def _r_names(label: str) -> set[str]:
    """What R may have made of a row's label to use it as a column name."""
    dotted = re.sub(r"[^\w.]", ".", label)
    return {label, dotted, dotted + ".", "X" + dotted, "V" + label}


def _order(label: str) -> tuple[float, str]:
    return value(label, ".") or 0, label


def _is_sorted(labels: list[str]) -> bool:
    """Whether labels are in the order of a pivot table, which may or may not ignore their case."""
    named = [label for label in labels if label.lower() not in _TOTALS]
    keys: list[Any] = [str, str.lower, _order]
    return any(all(a < b for a, b in pairwise(map(key, named))) for key in keys)


def _drop_remarks(table: Table, top: int, report: Report) -> bool:
    """Remove columns of text from a table whose other columns are named after its rows."""
    names, below = table.head[top][1], table.cells[top + 1 : top + _CORNER]
    beside = {cells[0] for _, cells in table.head[top + 1 :]} - {""}
    square = {k for k, name in enumerate(names) if k and name in beside}
    if len(square) < 2 or 2 * len(square) <= len(beside):
        return False  # In a matrix, most rows have a column.
    worded = {k for cells in below for k, cell in enumerate(cells[: len(names)]) if k and not is_entry(cell)}
    filled = any(cells[k] for cells in below for k in square if k < len(cells))
    if not worded or worded & square or not filled or len(beside) < len(below) - 1:  # One may be of totals.
        return False
    if any(sum(map(bool, cells)) >= len(names) for _, cells in table.head[:top]):
        return False  # That is the header, and this an edge between numbered nodes.
    report.say("Columns", f"not used: {listing(names[k] for k in sorted(worded))}")
    table.drop(worded)
    return True


def find(table: Table, options: Options, report: Report) -> Layout | None:
    """The layout of the matrix, or None if the table is not one."""
    forced = options.form == "matrix"
    if options.form == "edges" or (options.names_columns and not forced):
        return None
    rows = table.cells
    for top in range(min(TITLE_ROWS, len(rows))):
        if _drop_remarks(table, top, report):
            return find(table, options, report)
        edge = min(next(k for k, cell in enumerate(cells) if cell) for cells in rows[top:])  # empty columns
        first, below = _trim(rows[top][edge:]), [cells[edge:] for cells in rows[top + 1 : top + _CORNER]]
        if headings.ends(first[:_CORNER]) and not forced and not (below and below[0][0] in first):
            return None
        entries = [is_entry(cell) for cells in below for cell in cells[1:_CORNER]]
        if len(first) < 2 or not entries or sum(entries) < _MOSTLY * len(entries):
            continue
        beside, height = [cells[0] for cells in below], len(rows) - top - 1
        has_corner = not first[0] or max(len(_trim(cells)) for cells in below) <= len(first)
        labels = first[has_corner:]
        if len(labels) > 1 == len(set(labels)) and not first[0] and not is_number(labels[0]):
            continue  # pandas writes the name of a pivot table's values above every column.
        numbers = all(map(is_entry, first)) and bool(first[0]) and has_corner
        if len(labels) > 1 and not numbers and options.header is not False:
            if len(labels) == height and all(a in _r_names(b) for a, b in zip(labels, beside, strict=False)):
                return Layout(top, edge + 1, [cells[edge] for cells in rows[top + 1 :]], True, True)
            shared = len(set(labels).intersection(beside))
            worded = (
                (forced or not first[0]) and not any(map(is_number, beside)) and not headings.twins(first)
            )
            crossed = (
                (shared or all(map(is_number, labels + beside))) and _is_sorted(labels) and _is_sorted(beside)
            )
            corner = not is_entry(first[0]) if first[0] else not headings.automatic(first)
            crossed = crossed and corner and all(entries) and first[0] not in beside
            if shared > max(1, len(beside) / 2) or (worded and len(labels) > 2) or crossed:
                return Layout(top, edge + 1, labels, True, True)
        if all(map(is_number, beside[beside[0].lower() in _ON_DIAGONAL :])):
            numbered = headings.automatic(first) and (len(first) == height or not table.complete)
            header = bool(options.header) or numbered or not all(map(is_entry, first))
            block = [_trim(cells[edge:]) for cells in rows[top + header :]]
            if _is_square(block, len(first), table.complete, forced, header):
                labels = first if header else [str(k) for k in range(len(first))]
                return Layout(top, edge, labels, header, False)
        if len(first) == height + 2 > 3 and all(map(is_entry, first[1:])):
            block = [cells[edge + 1 :] for cells in rows[top:]]
            if _is_square(block, height + 1, True, forced, height > 2 or not is_number(first[0])):
                return Layout(top, edge + 1, [cells[edge] for cells in rows[top:]], False, True)
        if sum(map(is_number, first)) > 1:
            break  # This is no title.
    if forced:
        raise ValueError(
            "The table is not a square matrix. Give the same labels to its rows and its columns."
        )
    return None


def _is_square(block: list[list[str]], n: int, complete: bool, forced: bool, labelled: bool) -> bool:
    """Whether a block of numbers is a matrix, rather than an edge list with as many rows as columns."""
    if not complete or n > _WIDEST_LIST:
        return n > _WIDEST_LIST and (len(block) == n or (not complete and len(block) < n))
    if len(block) != n or any(len(cells) != n for cells in block):
        return False
    matrix = np.array([[value(cell.replace(",", "."), ".") or 0 for cell in cells] for cells in block])
    # Signs of a matrix: an empty diagonal, or rows that sum to 1 when rounded to two places. Then zeros and
    # ones, or symmetry, in a square too large for chance. Up to three columns, an edge list is as likely.
    telling: Any = not matrix.diagonal().any() or np.allclose(matrix.sum(axis=1), 1, atol=0.02)
    telling = telling or (n > 2 and (np.isin(matrix, (0, 1)).all() or (n > 3 and (matrix == matrix.T).all())))
    if forced or (telling and (n > 3 or labelled)):
        return True
    if telling or (n > 3 and not labelled):
        raise ValueError(
            f'These {n} rows of {n} numbers may be a matrix or edges. Pass form="matrix" or form="edges".'
        )
    return False


def read(table: Table, layout: Layout, tally: Tally) -> None:
    say, left = tally.report.say, layout.left
    if tally.options.weight not in ("auto", None):
        raise ValueError("The table is a matrix, so it has no weight column. Leave weight= out.")
    table.skip_titles(layout.top, tally.report)
    labels = [clean(label) for label in layout.labels]
    total = labels.pop() if labels[-1].lower() in _TOTALS else None  # as in a pivot table
    if total:
        say("Skipped", f"the column {total!r}")
    position, n = {label: k for k, label in enumerate(labels)}, len(labels)
    if len(position) < n or "" in position:
        odd = next(label for k, label in enumerate(labels) if not label or position[label] != k)
        cause = f"uses the label {quote(odd)} twice" if odd else "has a column with no label"
        raise ValueError(f"The matrix on line {table.head[layout.top][0]} {cause}. Give each node its own.")
    for label in labels:
        tally.node(label)
    start = layout.top + layout.header
    sample = [cell for _, cells in table.head[start:] for cell in cells[left:]]
    weights = Weights(tally.options, sample, semicolons=table.delimiter == ";")
    seen: dict[int, int] = {}  # the line of each node's row
    written: set[bool] = set()  # the sides of the diagonal on which some cell is filled, if only with 0
    gaps: set[bool] = set()  # whether rows have blank cells

    def read_row(cells: list[str]) -> None:
        cells = [cell.strip() for cell in cells]
        label = clean("".join(cells[left - 1 : left])) if layout.margin else ""
        if label.lower() in _TOTALS and label not in position:
            return say("Skipped", f"line {tally.line}, a row of totals")
        if label and label not in position:
            if any(cells[left:]):
                position[label] = len(labels)
                labels.append(label)
            elif layout.top and tally.line == table.head[start][0]:
                return say("Skipped", f"line {tally.line}, the name of the rows")
        i = position.get(label, -1) if layout.margin else len(seen)
        if not 0 <= i < len(labels) or i in seen:
            raise BadRow("a second row for this node" if i in seen else "no column has this row's label")
        seen[i] = tally.line
        tally.node(labels[i])
        entries = cells[left : left + n] if total else cells[left:]
        if any(entries[n:]) or (len(entries) < n and table.delimiter and len(entries) not in (i, i + 1)):
            raise BadRow(f"{count(len(entries), 'cell')} for {n} nodes")
        row = [(j, x) for j, x in enumerate(entries) if x and (j != i or x.lower() not in _ON_DIAGONAL)]
        gaps.add(len(row) < n)
        written.update(j > i if i < n else _order(labels[j]) > _order(label) for j, _ in row if j != i)
        for j, weight in [(j, weights[x]) for j, x in row]:
            if weight:
                tally.add(
                    labels[i], labels[j], min(weight, 0) or 1 if tally.options.weight is None else weight
                )

    tally.each(table.rows(start), read_row)
    tally.check_rows()
    if not len(seen) == len(labels) == n:
        _check_cross_table({labels[i]: line for i, line in seen.items()}, labels[:n], tally)
    say("File", f"a {len(seen)} by {n} adjacency matrix, in which a row listens to its columns")
    say("Weights", "each filled cell counts 1" if tally.options.weight is None else "the cells")
    _settle_direction(tally, half=any(gaps) and len(written) == 1)


def _check_cross_table(rows: dict[str, int], columns: list[str], tally: Tally) -> None:
    """A pivot table has no row for someone who names nobody. A damaged matrix can look much the same."""
    gaps = {"row": set(columns) - set(rows), "column": set(rows) - set(columns)}
    fact = "The matrix has " + " and ".join(f"no {k} for {listing(sorted(v))}" for k, v in gaps.items() if v)
    differing = sum(a != b for a, b in zip(rows, columns, strict=False))
    damaged = differing <= (len(rows) == len(columns))  # cut short, or one label misspelt
    pivot = _is_sorted(list(rows)) and _is_sorted(columns) and not set(rows).isdisjoint(columns)
    if tally.options.form != "matrix" and (damaged or not pivot):
        fact += f" (line {listing(sorted(rows[x] for x in gaps['column']))})" if gaps["column"] else ""
        raise ValueError(
            f"{fact}. Correct a misspelt label, or remove a column that is not a node. "
            'If all are different nodes, pass form="matrix" to count what is missing as 0.'
        )
    tally.report.say("Note", f"{fact}.\nWhat is missing counts as 0.")


def _settle_direction(tally: Tally, half: bool) -> None:
    u, v, w = (np.array(column) for column in (tally.sources, tally.targets, tally.weights))
    if Edges(u, v, w).is_symmetric():
        tally.report.say("Direction", "the matrix is symmetric")
        kept = u <= v
        for column, values in (tally.sources, u), (tally.targets, v), (tally.weights, w):
            column[:] = array(column.typecode, values[kept].tolist())
        tally.directed, tally.two_way = False, array("i", range(len(tally.weights)))
    elif half:
        tally.report.say("Direction", "one triangle is blank")
    else:
        tally.report.say("Direction", "the matrix is not symmetric (directed=False adds its two halves)")
        tally.directed = True
