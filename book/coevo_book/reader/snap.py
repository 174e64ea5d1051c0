"""What SNAP's comments say about an edge list: '# Directed graph', '# Nodes: 7 Edges: 9'."""

import re

from .options import Options
from .table import Table
from .tally import Tally

_DIRECTION = re.compile(r"(?im)^[#%]+\s*(un)?directed( \w+)?? (graph|network)\b|^[#%]+\s*(un)?directed$")
_SIZE = re.compile(r"(?im)^#\s*Nodes:\s*(\d{1,18})[,\s]+Edges:\s*(\d{1,18})")


def declared(table: Table, options: Options) -> bool:
    """SNAP's rows are two nodes and perhaps a sign or a time. A wider table may be a log or a matrix."""
    width = len(table.head[0][1])
    said = (width <= 3 and _SIZE.search(table.preamble)) or (width == 2 and _DIRECTION.search(table.preamble))
    return options.form in (None, "edges") and bool(said)


def direction(table: Table) -> bool | None:
    """Whether a comment above any table says that it is directed."""
    found = _DIRECTION.search(table.preamble)
    return None if not found else not (found[1] or found[4])


def compare(table: Table, tally: Tally) -> None:
    if size := _SIZE.search(table.preamble):  # The nodes are not numbered in turn, so none can be added.
        tally.compare(nodes=int(size[1]), rows=int(size[2]))
