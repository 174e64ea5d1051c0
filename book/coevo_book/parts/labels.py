"""Words, ticks and line styles that are the same in every chapter."""

from collections.abc import Iterable

import numpy as np

from coevo_lib._checks import Node

LAM_LABEL, BETA_LABEL = "weight of actions λ", "weight of opinions β"
TENTHS = np.arange(1, 11) / 10
SIGNS = {-1: "−1", 0: "0", 1: "+1"}
LOOKS = {"joint": ("ink", "line"), "action": ("green", "dashed"), "opinion": ("purple", "dotted")}


def listed(people: Iterable[Node]) -> str:
    """Some names as they stand in a sentence: "Ana, Ben and Cai"."""
    *others, last = [*map(str, people)] or ["nobody"]
    return f"{', '.join(others)} and {last}" if others else last


def counted(count: int, noun: str) -> str:
    """A number with its noun, as in "1 time" and "2 times"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
