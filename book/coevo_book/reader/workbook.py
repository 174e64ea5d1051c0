"""From an xlsx workbook to numbered rows of cells."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeAlias

from . import headings
from .table import TITLE_ROWS, Row, Table

Sheet: TypeAlias = Any  # openpyxl's

_MOST_CELLS = 50_000_000  # Empty cells take no space in the file, but time to pass over.
_ROW_COST = 25  # cells: so counted, two million empty rows reach the limit, twice what Excel can hold
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"')


@contextmanager
def _reading(what: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl has no error type of its own.
        raise ValueError(f"{what} is damaged ({error}). Save it again, or save it as CSV.") from None


def sheets(data: bytes) -> dict[str, Sheet]:
    import openpyxl  # Slow to import, and most files do not need it.

    with _reading("The workbook"), warnings.catch_warnings(action="ignore"):  # They are about styles.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return {sheet.title: sheet for sheet in book.worksheets}


def likeliest(sheets: dict[str, Sheet]) -> list[str]:
    """The sheets with source and target columns, or else all that hold a table."""
    tops = {name: [cells for _, cells in islice(_cells(sheets[name], 0), TITLE_ROWS)] for name in sheets}
    tables = [name for name, top in tops.items() if any(sum(map(bool, cells)) > 1 for cells in top)]
    return [name for name in tables if any(map(headings.ends, tops[name]))] or tables or list(sheets)[:1]


def table(sheet: Sheet, skip: int) -> Table:
    return Table(_unmerged(sheet, skip), None, [])


def _unmerged(sheet: Sheet, skip: int) -> Iterator[Row]:
    """Repeat a cell that is merged down its column, as pandas merges the first label of grouped rows."""
    from openpyxl.utils import column_index_from_string

    ends: dict[int, dict[int, int]] = {}  # first row -> column -> last row
    # A read-only sheet does not list its merged cells.
    with _reading(f"The sheet {sheet.title!r}"), sheet._get_source() as source:
        block = b""
        while more := source.read(1 << 20):
            block = block[-100:] + more  # A tag may straddle two blocks.
            for letters, first, last in _MERGED.findall(block):
                column = column_index_from_string(letters.decode()) - 1
                ends.setdefault(int(first), {})[column] = int(last)
    above: dict[int, tuple[int, str]] = {}
    for number, cells in _cells(sheet, skip):
        above = {k: (last, text) for k, (last, text) in above.items() if number <= last}
        above |= {k: (last, cells[k]) for k, last in ends.get(number, {}).items() if k < len(cells)}
        yield (
            number,
            [above[k][1] if k in above else cell for k, cell in enumerate(cells)] if above else cells,
        )


def _cells(sheet: Sheet, skip: int) -> Iterator[Row]:
    sheet.reset_dimensions()  # The size that a sheet declares is often wrong.
    room = _MOST_CELLS
    with _reading(f"The sheet {sheet.title!r}"):
        for number, row in enumerate(sheet.iter_rows(), 1):
            if (room := room - max(len(row), _ROW_COST)) < 0:
                raise OverflowError(f"it spans over {_MOST_CELLS:,} cells")
            if number > skip and any(cells := [_text(cell) for cell in row]):
                yield number, cells


def _text(cell: Any) -> str:
    content = cell.value
    if isinstance(content, float) and content.is_integer():
        content = int(content)
    if type(content) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(content).zfill(len(cell.number_format))  # The sheet shows 7 as 007.
    return "" if content is None else str(content)
