"""Read a KONECT file: '% asym posweighted', perhaps '% rows left right', then 'i j weight time'."""

import re
from collections import Counter

from . import answers
from .options import Options, count
from .table import Table
from .tally import Tally
from .weights import BadRow, Weights

_HEADER = re.compile(r"%\s*(sym|asym|bip)[ \t]+(\w+)[ \t]*(?:\n%\s*(\d+)[ \t]+(\d+)[ \t]+(\d+))?", re.ASCII)


def declared(table: Table, options: Options) -> bool:
    return options.form in (None, "edges") and bool(_HEADER.match(table.preamble))


def read(table: Table, tally: Tally) -> None:
    options, header = tally.options, _HEADER.match(table.preamble)
    assert header
    shape, kind, *sizes = header.groups()
    ends, column = (options.source, options.target), 2 if options.weight in ("auto", None) else options.weight
    if ends not in ((None, None), (0, 1), (1, 0)) or column not in (2, 3):
        raise ValueError(
            "The columns of a KONECT file are source, target, weight and time. "
            "Leave out source=, target= and weight=."
        )
    tally.report.say("File", f"KONECT, '{shape} {kind}'")
    tally.directed = shape == "asym"
    sides = ("left ", "right ") if shape == "bip" else ("", "")
    if sizes[0]:
        tally.declare(*map(int, sizes[1 : 2 + (shape == "bip")]))
    weights = Weights(options, [], mark=".")
    balance: Counter[tuple[str, ...]] = Counter()

    def read_row(cells: list[str]) -> None:
        if len(cells) < 2:
            raise BadRow("no target")
        pair = [sides[0] + cells[0], sides[1] + cells[1]][:: -1 if options.source else 1]
        text = "".join(cells[int(column) : int(column) + 1]) or "1"
        if kind == "dynamic":  # Each row adds its tie (+1) or takes it away (-1).
            balance[tuple(pair if tally.directed else sorted(pair))] += answers.sign(text)
        else:
            tally.add(pair[0], pair[1], answers.sign(text) if options.weight is None else weights[text])

    rows = tally.each(table.rows(0), read_row)
    for (u, v), left in balance.items():
        tally.add(u, v, float(left > 0))
    if shape == "bip":
        tally.two_modes([label.startswith(sides[1]) for label in tally.labels])
    if sizes[0]:
        nodes = int(sizes[1]) + int(sizes[2]) if shape == "bip" else int(sizes[1])
        tally.compare(nodes=nodes, rows=int(sizes[0]), found=rows)
    said = "each row counts 1" if options.weight is None else f"column {column} if there is one, else 1"
    tally.report.say("Weights", f"the ties left after {count(rows, 'change')}" if balance else said)
