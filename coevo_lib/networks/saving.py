"""Save a control set for a spreadsheet."""

import csv
import io
import os
import re
import tempfile
from collections.abc import Hashable
from numbers import Integral
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..search import ControlSet

# Text that starts with a letter is safe from a spreadsheet, unless it reads as a truth value or as a date.
_CONVERTED = re.compile(
    r"(true|false|wahr|falsch|vrai|faux|verdadero|vero|falso)\s*$"
    r"|(jan|ene|gen|f[eé][bv]|m[aä][ryig]|mrz|a[pvb]r|ju[nli]|giu|lug|aug|ago|aoû|se[pt]|o[ckut]t|nov|d[eéi][cz])"
    r"[^\W\d]*[\s.,/-]*\d",
    re.IGNORECASE,
)


def save_control_set(result: "ControlSet", path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
    """Write a control set as CSV, one row a node.

    The columns are ``node``, ``action`` and ``opinion``; the last two say ``yes`` where that is controlled.
    A label that a spreadsheet would turn into a number, a date or a formula (``007``, ``1-2``, ``=A1``) is
    written after an apostrophe, and so is one that starts with an apostrophe: removing one leading apostrophe
    always gives the label back. The file is UTF-8 with the mark that Excel needs to recognise it.

    Returns
    -------
    pathlib.Path
        The file that was written.

    Raises
    ------
    ValueError
        If the result is infeasible, the folder is missing, or the file exists and ``overwrite`` is not set.

    Examples
    --------
    >>> import coevo_lib as cl
    >>> best = cl.minimal_control_set(cl.Model([[1]], nodes=["007"]), method="exhaustive")
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     print(save_control_set(best, f"{folder}/set.csv").read_text(encoding="utf-8-sig"), end="")
    "node","action","opinion"
    "'007","yes","yes"
    """
    content, path = to_csv(result), Path(path).expanduser()
    if path.is_dir() or not path.parent.is_dir():
        raise ValueError(
            f"{path} is not a file in an existing folder. Give a path such as 'control-set.csv'."
        )
    if path.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise ValueError(
            f"The file will be CSV, so a spreadsheet could not open {path.name}. End it in .csv."
        )
    if overwrite:  # Write beside the old file and swap, so that a failure leaves it whole.
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            Path(folder, path.name).write_bytes(content)
            Path(folder, path.name).replace(path)
        return path
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        raise ValueError(f"{path} already exists. Choose another name, or pass overwrite=True.") from None
    return path


def to_csv(result: "ControlSet") -> bytes:
    """The content of the file that :func:`save_control_set` writes."""
    if not hasattr(result, "feasible"):
        raise ValueError("Expected the result of minimal_control_set first, and then the path.")
    if not result.feasible:
        raise ValueError("No control set exists for this problem. Try joint control, or allow more nodes.")
    actions, opinions = set(result.actions), set(result.opinions)
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(["node", "action", "opinion"])
    for node in result.nodes:
        writer.writerow(
            [_as_text(node), *("yes" if node in layer else "no" for layer in (actions, opinions))]
        )
    return text.getvalue().encode("utf-8-sig")


def _as_text(node: Hashable) -> str:
    label = str(node)
    if isinstance(node, Integral) and label.isdigit() and len(label) < 12:
        return label  # A spreadsheet shows it unchanged.
    return label if label[:1].isalpha() and not _CONVERTED.match(label) else f"'{label}"
