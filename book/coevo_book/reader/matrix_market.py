"""Read Matrix Market, through SciPy. A row listens to its columns, and both count from 1."""

import io
import re

import numpy as np

from coevo_lib._optional import need

from .tally import Tally

SIGNATURE = re.compile(r"\s*%+ ?MatrixMarket\b", re.IGNORECASE)  # Network Repository writes a single %.
_BIPARTITE = re.compile(r"%+\s*kind:.*\bbipartite\b")  # as the SuiteSparse collection says it


def read(text: str, tally: Tally) -> None:
    mmread = need("scipy.io", "Reading a Matrix Market file").mmread
    from scipy.sparse import coo_array

    tally.refuse_weight_column("A Matrix Market file")
    banner, *lines = [line.strip() for line in text.split("\n") if line.strip()]
    kind = SIGNATURE.sub("", banner).lower().split()
    remarks = [line for line in lines if line.startswith("%")]
    lines = [line for line in lines if not line.startswith("%")]
    try:
        _check(kind, lines)
        content = "\n".join([f"%%MatrixMarket {' '.join(kind)}", *lines, ""])
        matrix = coo_array(mmread(io.BytesIO(content.encode("ascii"))))
    except (ValueError, OverflowError) as error:
        raise ValueError(
            f"The Matrix Market file cannot be read ({error}). Correct it, or fetch it again."
        ) from None
    tally.report.say("File", f"Matrix Market, {' '.join(kind[1:])!r}")
    rows, columns = matrix.shape
    symmetric = kind[3] not in ("general", "skew-symmetric")
    two_modes = rows != columns or (kind[3] == "general" and any(map(_BIPARTITE.match, remarks)))
    tally.directed = not (two_modes or symmetric)
    if two_modes:
        tally.declare(rows, columns)
        tally.two_modes([k >= rows for k in range(rows + columns)])
    else:
        tally.declare(rows)
    labels, first_column = list(tally.declared), rows if two_modes else 0
    weights = np.sign(matrix.data) if tally.options.weight is None else matrix.data
    for i, j, weight in zip(matrix.row.tolist(), matrix.col.tolist(), weights.tolist(), strict=True):
        if i >= j or not symmetric:  # SciPy fills in the other triangle.
            tally.add(labels[i], labels[first_column + j], weight)
    tally.report.say("Weights", "each entry counts 1" if tally.options.weight is None else "the entries")


def _check(kind: list[str], lines: list[str]) -> None:
    """SciPy sets aside the memory that the sizes call for, and passes over what it does not expect."""
    if len(kind) != 4 or kind[2] not in ("real", "double", "integer", "pattern"):
        raise ValueError("its first line should end like 'matrix coordinate real general'")
    listed = kind[1] == "coordinate"
    sizes = r"[1-9]\d*\s+[1-9]\d*" + (r"\s+\d+" if listed else "")
    if not lines or not re.fullmatch(sizes, lines[0]):
        raise ValueError("it lacks the line of sizes")
    rows, columns, *entries = map(int, lines[0].split())
    if kind[3] != "general" and rows != columns:
        raise ValueError("it is symmetric but not square")
    triangle = rows * (rows + (-1 if kind[3] == "skew-symmetric" else 1)) // 2
    expected = entries[0] if listed else rows * columns if kind[3] == "general" else triangle
    if len(lines) - 1 != expected:
        raise ValueError(f"it declares {expected:,} entries and has {len(lines) - 1:,}")
    number = {"pattern": "", "integer": r"[+-]?\d+"}.get(kind[2], r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
    entry = re.compile(r"\s+".join(filter(None, [r"\d+\s+\d+" if listed else "", number])), re.ASCII)
    if odd := next((line for line in lines[1:] if not entry.fullmatch(line)), None):
        raise ValueError(f"{odd[:40]!r} is not a {kind[2]} entry")
