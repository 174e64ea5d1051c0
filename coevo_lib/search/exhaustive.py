"""Exhaustive search: test every set that could beat the best one known, smallest first."""

import math
from itertools import combinations, islice

import numpy as np

from .._checks import Mask, Vector
from .._engine import Tester
from ._prune import first_answer
from ._search import SLACK, Search, Work

MOST_SETS = 20_000_000  # A few minutes' work on 100 nodes. Larger networks are allowed fewer.


def _least_costs(search: Search) -> Vector:
    """Entry k is the least that k + 1 levers can cost."""
    return np.append(np.cumsum(np.sort(search.problem.cost)), np.inf)


def rivals(search: Search, most: float, cost: float | None = None) -> float:
    """How many sets could beat the best, or a ``cost``: ∞ if they are more work than ``most`` small ones."""
    record = search.record if cost is None else cost * (1 - SLACK)
    problem, sets = search.problem, 0
    most = max(most / max(problem.model.n / 100, 1) ** 2, most / 5000) / len(problem.models)
    for size in range(1, int((_least_costs(search) < record).sum()) + 1):
        if (sets := sets + math.comb(len(problem), size)) > most:
            return math.inf
    return sets


def _failures(tester: Tester, until: int, sets: Mask) -> int:
    """The number of sets, from the first, that are seen to fail."""
    for row in range(len(sets)):
        if tester.work[0] > until or tester.shortfall(sets[row]) == 0:
            return row
    return len(sets)


def _test_all(search: Search, members: list[tuple[int, ...]]) -> None:
    sets = np.zeros((len(members), len(search.problem)), dtype=bool)
    np.put_along_axis(sets, np.array(members), True, axis=1)
    prices = sets @ search.problem.cost
    while (cheaper := prices < search.record).any():
        sets, prices = sets[cheaper], prices[cheaper]
        failed = search.tester.run(_failures, sets)
        search.log(prices[:failed])
        if failed < len(sets):
            if not search.tester.shortfall(sets[failed]):
                search.offer(sets[failed])
            search.log(prices[failed])
        sets, prices = sets[failed + 1 :], prices[failed + 1 :]


def _count(search: Search, cost: float) -> float:
    """The number of sets that could cost less than this, unless they are too many."""
    if (sets := rivals(search, MOST_SETS, cost)) < math.inf:
        return sets
    m = len(search.problem)
    size = min(int((_least_costs(search) < cost * (1 - SLACK)).sum()), m // 2)
    raise ValueError(
        f"An exhaustive search might have to test more than 1e+{int(math.log10(math.comb(m, size)))} sets "
        f"of these {m:,} choices, which is too many. "
        'Use method="exact", which proves a set optimal without listing them all, or method="auto".'
    )


def exhaustive(search: Search) -> Work:
    """Refuse a hopeless search, and otherwise carry it out."""
    m, least, kept = len(search.problem), _least_costs(search), []

    def check(lever: int) -> None:
        """The first answer will cost at least what it has kept, so there is no need to wait for the rest."""
        kept.append(search.problem.cost[lever])
        _count(search, math.fsum(kept))

    yield from first_answer(search, check)
    search.total = search.history.iteration + _count(search, search.cost)
    for size in range(1, m + 1):
        subsets = combinations(range(m), size)
        while not search.proven and (members := list(islice(subsets, 1 + 100_000 // m))):
            _test_all(search, members)
            yield
        search.bound = max(search.bound, min(search.cost, float(least[size])))
        if search.proven:
            return
