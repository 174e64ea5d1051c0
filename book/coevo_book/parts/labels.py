"""Words, ticks and line styles that are the same in every chapter."""

from collections.abc import Iterable

from coevo_lib._checks import Node


def listed(people: Iterable[Node]) -> str:
    """Some names as they stand in a sentence: "Ana, Ben and Cai"."""
    *others, last = [*map(str, people)] or ["nobody"]
    return f"{', '.join(others)} and {last}" if others else last
