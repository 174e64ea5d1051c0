"""The hidden tests. This file is copied beside each submission, and runs in the student's kernel."""

import os
import sys
from contextlib import suppress
from typing import Any

import numpy as np
from IPython import get_ipython

MEMORY = 2 * 10**9  # bytes


class NoAnswer(Exception):
    pass


class NoResult(Exception):
    pass


class WrongShape(Exception):
    pass


class WrongValue(Exception):
    pass


def prepare() -> None:
    """Keep a loop from filling the computer with output or data, and ignore `exit()`."""
    shell = get_ipython()
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115  (for the kernel's life)
    shell.ast_node_interactivity = "none"
    shell.display_pub.publish = shell.ask_exit = lambda *arguments, **options: None
    shell.InteractiveTB.set_mode("Minimal")
    if sys.platform == "linux":  # Elsewhere there is no such limit, or it is not enforced.
        import resource

        with suppress(ValueError):  # A lower limit is already in force.
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))


def compare(answer: Any, expected: Any) -> None:
    """Accept any container or type of number. Whole numbers must be exact, others good to four figures."""
    if answer is None:
        raise NoAnswer
    try:
        got = np.asarray(
            sorted(answer) if isinstance(answer, set | frozenset) else answer, dtype=float
        ).squeeze()
    except (TypeError, ValueError):
        raise WrongShape from None
    wanted = np.asarray(expected)
    if got.shape != wanted.squeeze().shape:
        raise WrongShape
    if not np.allclose(got, wanted, rtol=1e-9 if wanted.dtype.kind == "i" else 1e-3, atol=6e-5):
        raise WrongValue


def value(name: str, expected: Any) -> None:
    compare(get_ipython().user_ns.get(name), expected)


def function(name: str, calls: list[Any]) -> None:
    theirs = get_ipython().user_ns.get(name)
    if theirs is None:
        raise NoAnswer
    for arguments, expected in calls:
        if (result := theirs(*(np.array(a) if isinstance(a, list) else a for a in arguments))) is None:
            raise NoResult
        compare(result, expected)
