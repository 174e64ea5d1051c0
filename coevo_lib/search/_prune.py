"""Release levers one at a time, keeping those that cannot be spared. Three methods are built on this."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from .._checks import DENSE_LIMIT, Mask
from .._engine import Indices
from ._search import Search, Work
from .greedy import by_prefix, by_skipping, ranking

Watcher: TypeAlias = Callable[[int], None]  # hears of each lever that pruning has to keep


def release(search: Search, held: Mask, levers: Indices, mend: Callable[[int], Work]) -> Work:
    """Release some levers of an admissible set, in order and in place.

    Whenever that makes the set fail, ``mend(lever)`` must make it admissible again. The levers are first
    tried all at once, and then by halves. That has the same outcome as trying each, with fewer tests, and
    each set tested is a recent one with a few levers more, which is what a large network needs.
    """
    held[levers] = False
    yield
    if not search.tester.shortfall(held):
        if not search.minimal:
            search.offer(held)
    elif len(levers) == 1:
        yield from mend(int(levers[0]))
    else:
        first, second = levers[: len(levers) // 2], levers[len(levers) // 2 :]
        held[second] = True
        yield from release(search, held, first, mend)
        yield from release(search, held, second, mend)


def prune(search: Search, held: Mask, order: Indices, on_keeping: Watcher | None = None) -> Work:
    """Release, in place and in the given order, every lever that a set can spare, and offer what is left."""

    def keep(lever: int) -> Work:
        held[lever] = True
        if on_keeping:
            on_keeping(lever)
        yield

    yield from release(search, held, order[held[order]], keep)
    search.offer(held, minimal=True)


def tidy(search: Search) -> Work:
    """See that the best set has no lever to spare. The dearest and the least heard are released first."""
    if not search.minimal:
        problem = search.problem
        worth = problem.audience[problem.node] / problem.cost
        yield from prune(search, search.best.copy(), np.argsort(worth, kind="stable"))


def first_answer(search: Search, on_keeping: Watcher | None = None) -> Work:
    """Get a fair set in one pass, for other methods to start from: release the least central first."""
    if not search.minimal:
        order = ranking(search, "pagerank")
        if search.problem.model.n > DENSE_LIMIT:  # Pruning may outlast the time, so get rough answers first.
            yield from by_prefix(search, order)
            yield from by_skipping(search, order, pace=0.05)
        yield from prune(search, search.best.copy(), order[::-1], on_keeping)
