"""Find the header of an edge list, below any titles or in a comment."""

from . import headings
from .options import Options
from .table import TITLE_ROWS, Table, usual
from .values import Values, is_date
from .weights import is_number

_BELOW = 50  # rows and columns under a possible header that show whether it stands above numbers
_LABELS = 200  # rows in which a third label like user1 and user2 would have turned up
_TRUTHS = headings.vocabulary("true false yes no")


def find(table: Table, options: Options) -> tuple[int, bool]:
    """The first row below any title, and whether it is a header."""
    rows, last, recurring = table.cells, table.last, table.recurring
    asked = {c.strip().casefold() for c in (options.source, options.target) if isinstance(c, str)}
    if isinstance(options.weight, str) and options.weight != "auto":
        asked.add(options.weight.strip().casefold())

    def heads_numbers(k: int) -> bool:
        """Whether a row is all words, above a column of numbers or dates."""
        below = [cells[::-1] for cells in rows[k + 1 : k + _BELOW]]  # from the right, as R leaves out a name
        kinds = [Values([r[c] for r in below if c < len(r)]) for c in range(min(len(rows[k]), _BELOW))]
        wordy = not any(is_number(x) or is_date(x) or x.lower() in _TRUTHS for x in rows[k])
        return wordy and any(
            column.numeric or column.dates or _TRUTHS & set(map(str.lower, column.distinct))
            for column in kinds
        )

    def is_named(k: int) -> bool:
        """Whether a row holds the usual column names, and is no sentence or edge with such words in it."""
        cells, others = rows[k], [row for row in rows[k + 1 : k + _LABELS] if row != rows[k]]
        width = usual(map(len, others))
        if headings.ends(cells):
            # 'Ties from pupils to pupils' is longer than the rows below, and than 'source target weight'.
            sentence = len(cells) > max(width, 3) and width > 0 and not headings.ends(cells[:2])
            return not (sentence and table.spaced) and not (recurring(k) > 1 and any(map(is_number, cells)))
        for i, j in headings.twins(cells)[:1]:  # If user3 is a node, user1 and user2 are too.
            stems = {cell.rstrip("0123456789") for row in others for cell in row}
            if not stems & {cells[i].rstrip("12"), cells[j]} and not any(map(is_number, cells)):
                return True
        if sum(map(headings.familiar, cells)) > 1 and not recurring(k) and not any(map(is_number, cells)):
            return len(cells) == width
        spelt_out = [cell for cell in cells[2:] if len(cell) > 3]  # 'wt' or 'wgt' could be a label.
        return "weight" in map(headings.meaning, spelt_out) and heads_numbers(k)

    for k, cells in enumerate(rows[:TITLE_ROWS] if options.header is not False else []):
        if (asked and asked <= {cell.casefold() for cell in cells}) or is_named(k):
            return k, True
        if recurring(k) > 1:
            break

    width = usual(map(len, rows))
    filled = usual(sum(map(bool, cells)) for cells in rows)
    top = 0
    while top < min(TITLE_ROWS, len(rows) - 1):
        cells = [cell for cell in rows[top] if cell]
        narrowest = width - heads_numbers(top)  # R's header is one name short.
        misfit = len(cells) < min(2, filled) or not narrowest <= len(rows[top]) <= width
        words = any(not is_number(cell) for cell in cells)
        shared = any(last[cell] > top and not is_number(cell) for cell in cells)
        above_header = heads_numbers(top) and heads_numbers(top + 1) and not recurring(top + 1)
        if not (words and not shared and (misfit or above_header)):
            break
        top += 1
    if options.header is not None:
        return top, options.header
    cells = rows[top]
    if headings.automatic(cells):
        indexed = not cells[0] and all(row[0] for row in rows[top + 1 :])
        fresh = not any(last[cell] > top for cell in [c for c in cells if c][:2])
        lettered = not is_number(cells[-1]) or not any(is_number(row[0]) for row in rows[top + 1 :])
        if len(rows) > top + 1 and (indexed or (fresh and lettered)):
            return top, True
    # A single letter such as t or w could be a label.
    known = any(headings.meaning(cell) in ("weight", "time") for cell in cells[2:] if len(cell) > 1)
    return top, heads_numbers(top) and (known or not recurring(top))


def names(table: Table, top: int, body: list[list[str]]) -> list[str]:
    """The column names. R's write.table gives none to its column of row numbers."""
    given = table.head[top][1]
    if usual(map(len, body)) == len(given) + 1 and any(row[-1] for row in body):
        first, second, third = (Values([row[c] for row in body if len(row) > 2]) for c in range(3))
        numbered = first.numeric and len(first.distinct) == len(body)
        if numbered and (not second.numeric or table.quoted or second.overlap(third) > first.overlap(second)):
            return ["", *given]
    return given


def commented(table: Table, options: Options) -> list[str]:
    """The names in a comment such as '# source target time' just above the rows, if there is one."""
    given = table.commented_names() if options.header is None else []
    fits = len(given) == usual(map(len, table.cells))
    return given if fits and (headings.ends(given) or headings.twins(given)) else []
