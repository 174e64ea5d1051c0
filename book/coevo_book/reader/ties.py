"""The columns of an edge list, and the attributes of an edge, that say whether it is a tie at all."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import islice, zip_longest
from typing import Any

from . import answers, headings
from .columns import Columns
from .options import Options

Gate = Callable[[Any], int]  # from a cell to 1 for a tie, 0 for none, or -1 for an enemy

_ITEM = re.compile(r"'([^']*)': (?:np\.\w+\()?'?([^,)}']*)")  # in the dict that networkx writes
_DIFFERENT = 1000  # values of an attribute that are looked at: one with more is a measurement or a remark


def gates(columns: Columns, spare: list[int], weight: int | None) -> dict[int, Gate]:
    """How to read each such column among the spare ones. They hold even with weight=None."""
    found: dict[int, Gate] = {}
    rival = weight is not None and columns.is_tie(weight)  # Then the other such columns are other layers.
    unweighted = columns.options.weight is None
    for k in spare:
        name, values = columns.names[k], columns.values[k]
        about_ties = (
            headings.is_tie(name) or headings.is_relation(name) or columns.meaning[k] in ("weight", "amount")
        )
        if all(cell.startswith("{") for cell in values.distinct):
            if gate := _of_dicts(values.distinct, columns.options):
                found[k] = gate
        elif answers.is_hostile(name) and values.truth:
            found[k] = lambda cell: -_ticked(cell) or 1
        elif values.distinct == {"+", "-"} or (headings.is_tie(name) and values.low < 0):
            found[k] = lambda cell: -1 if cell.strip() == "-" else answers.sign(cell)
        elif columns.is_tie(k) and (values.truth or unweighted):
            if not rival:
                found[k] = _ticked
        elif values.numeric:
            signed = not columns.named and values.low < 0  # No time is negative.
            rates = weight is None and columns.is_tie(k)
            if rates or (unweighted and (signed or columns.named_weights(spare) == [k])):
                found[k] = answers.sign
        elif not rival and about_ties and any(answers.phrase_sign(x) < 1 for x in values.distinct - {"-"}):
            found[k] = answers.phrase_sign
        elif not rival and not values.truth and (about_ties or _describes_tie(columns, k)):
            found[k] = answers.plain_sign  # Even if the first rows deny nothing: the enemies may come last.
        elif any(map(answers.is_outright, values.distinct)):
            found[k] = lambda cell: answers.sign(cell) if answers.is_outright(cell.strip()) else 1
    return found


def _describes_tie(columns: Columns, k: int) -> bool:
    """'How often', or a heading that says nothing above an answer such as 'friend'."""
    name, cells = columns.names[k] * columns.named, columns.values[k].distinct
    signed = not name and len(columns.present) == 3 and "positive" in map(str.casefold, cells)
    return (
        headings.describes_tie(name)
        or signed
        or (headings.is_vague(name) and any(map(answers.affirms, cells)))
    )


def _ticked(cell: str) -> int:
    """Under a heading such as 'friends', a blank is a no."""
    return answers.sign(cell) if cell.strip().casefold() not in answers.MISSING | {""} else 0


def attributes(cell: str) -> dict[str, str]:
    """The dict with which networkx.write_edgelist ends a line."""
    return dict(_ITEM.findall(cell))


def _of_dicts(cells: set[str], options: Options) -> Gate | None:
    gate = of_attributes(list(map(attributes, cells)), "weight" if options.weight else None, options)
    return (lambda cell: gate(attributes(cell))) if gate else None


def of_attributes(edges: Sequence[Mapping[str, Any]], weight: Any, options: Options) -> Gate | None:
    """Judge the attributes of edges as columns are judged. The gate takes one edge's attributes."""
    seen: dict[str, dict[str, None]] = {}
    for data in edges:
        for name, value in data.items():
            if isinstance(value, str | int | float):
                seen.setdefault(name, {})[str(value)] = None
    names, rows = list(seen), zip_longest(*seen.values(), fillvalue="")
    columns = Columns(names, list(map(list, islice(rows, _DIFFERENT))), options)
    spare = [k for k in columns.present if names[k] != weight]
    found = gates(columns, spare, names.index(weight) if weight in names else None)

    def judge(data: Mapping[str, Any]) -> int:
        return min((gate(str(data[names[k]])) for k, gate in found.items() if names[k] in data), default=1)

    return judge if found else None
