"""What a demo's function plots, displays or prints besides returning its panels."""

import base64
import inspect
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

import numpy as np
from IPython.utils.capture import capture_output

Output = dict[str, Any]  # as a notebook stores it


@contextmanager
def caught(function: Callable[..., Any], printing: bool = True) -> Iterator[list[Output]]:
    """Keep the function's output out of the cell, where it would never be redrawn. List it at the end."""
    outputs: list[Output] = []
    try:
        with capture_output(stdout=printing, stderr=False) as captured, _own_figures(function) as figures:
            yield outputs
    except Exception:
        captured.show()  # It may explain the error.
        raise
    if captured.stdout:
        outputs.append({"output_type": "stream", "name": "stdout", "text": captured.stdout})
    for data in [*(shown.data for shown in captured.outputs), *({"image/png": png} for png in figures)]:
        data = {kind: base64.b64encode(v).decode() if isinstance(v, bytes) else v for kind, v in data.items()}
        outputs.append({"output_type": "display_data", "data": data, "metadata": {}})


def _within_reach(function: Callable[..., Any]) -> list[Any]:
    """The figures made beforehand that a function names, itself or by an Axes or a line."""
    if "matplotlib.pyplot" not in sys.modules or not inspect.isfunction(function):
        return []
    named: list[Any] = [function.__globals__.get(name) for name in function.__code__.co_names]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # a variable that has no value yet
            named.append(cell.cell_contents)
    artists = []
    for value in named:
        several = isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.dtype == object)
        artists += list(islice(getattr(value, "flat", value), 1)) if several else [value]
    kind = sys.modules["matplotlib.artist"].Artist
    return list(dict.fromkeys(a.figure.figure for a in artists if isinstance(a, kind) and a.figure))


@contextmanager
def _own_figures(function: Callable[..., Any]) -> Iterator[list[bytes]]:
    """Give the block a pyplot with no figure open. Those that it draws on are closed and become PNGs."""

    def open_figures() -> dict[int, Any]:
        helpers = sys.modules.get("matplotlib._pylab_helpers")  # loaded by pyplot, which may never be
        return helpers.Gcf.figs if helpers else {}

    pngs: list[bytes] = []
    earlier, others = _within_reach(function), dict(open_figures())
    for figure in earlier:
        figure.stale = False  # Drawing on it will set this again.
    open_figures().clear()
    try:
        yield pngs
    finally:
        new = [manager.canvas.figure for manager in open_figures().values()]
        for figure in new:
            sys.modules["matplotlib.pyplot"].close(figure)
        open_figures().update(others)
        for figure in [*(figure for figure in earlier if figure.stale), *new]:
            figure.savefig(buffer := io.BytesIO(), format="png", bbox_inches="tight")
            pngs.append(buffer.getvalue())
            sys.modules["matplotlib.pyplot"].close(figure)
