"""Algorithm 2, with the slips that students make in it. The last two labs share them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._cases import Group
from ._step import Array, Slips

MISTAKES = {
    "untested": "r is dropped although the rest then fail. Test the set without r, not C itself.",
    "reversed": "r is added with the chance 1 − ε. Add when coin < epsilon.",
    "coin to drop": "dropping waits for the coin too. A drop that is allowed always happens.",
    "always": "an outsider is always added. That should take coin < epsilon.",
    "never": "an outsider is never added.",
}


def move(C: Any, r: int, coin: float, epsilon: float, tips: Any, slips: Slips = ()) -> Any:
    C, heads = set(C), coin < epsilon
    if r in C:
        drops = ("untested" in slips or tips(C - {r})) and (heads or "coin to drop" not in slips)
        return C - {r} if drops else C
    adds = "always" in slips or ("never" not in slips and heads != ("reversed" in slips))
    return C | {r} if adds else C


def visit(n: int, tips: Any, epsilons: Iterable[float], rng: np.random.Generator) -> list[set[int]]:
    visited = [set(range(n))]
    for epsilon in epsilons:
        visited.append(move(visited[-1], int(rng.integers(n)), rng.random(), epsilon, tips))
    return visited


def chances(C: Group, n: int, tips: Any, epsilon: float, slips: Slips = ()) -> dict[Group, float]:
    """Where one move leads, with the probabilities."""
    drawn = sorted(C) if "members" in slips else range(n - 1 if "not the last" in slips else n)
    found: dict[Group, float] = defaultdict(float)
    for r in drawn:
        for coin, chance in (-1, epsilon), (2, 1 - epsilon):
            found[frozenset(move(C, r, coin, epsilon, tips, slips))] += chance / len(drawn)
    return found


def margin(counts: Array, law: Array) -> Array:
    """How far frequencies may stray from their law: five standard deviations, and a few rare events."""
    total = np.maximum(counts.sum(axis=-1, keepdims=True), 1)
    return (5 * np.sqrt(abs(law * (1 - law)) / total) + 3 / total) * (law > 0) + 1e-9


def shares(counts: Array) -> Array:
    """Each row as frequencies."""
    return counts / np.maximum(counts.sum(axis=-1, keepdims=True), 1e-9)


def fits(counts: Array, law: Array) -> bool:
    """Whether each row of counts could have been drawn from that row of the law."""
    unseen = counts.sum(axis=-1, keepdims=True) == 0
    return bool((unseen | (abs(shares(counts) - law) <= margin(counts, law))).all())
