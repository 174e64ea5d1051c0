"""Greedy rules: add nodes until the goal is met, and never take one back."""

from collections.abc import Callable

import numpy as np

from .._checks import Vector
from .._engine import SMALL, Indices
from .._optional import has
from ..model import Model
from ._search import Search, Work

RULES = ("gain", "degree", "pagerank", "bonacich")
DAMPING = 0.85


def centrality(model: Model, rule: str, spend: Callable[[int], None] = lambda work: None) -> Vector:
    """Score each node by who listens to it, on the average of the two layers. ``spend`` hears of the work."""
    influence = (model.A + model.W).T / 2
    if model.n > SMALL and has("scipy"):
        from scipy.sparse import csr_array

        influence = csr_array(influence)
    own = np.zeros(model.n)  # the part of the diagonal that does not count
    if rule != "pagerank":
        influence = (influence > 0).astype(float)
        own = influence.diagonal()

    def heard(score: Vector) -> Vector:
        """For each node, the scores of its listeners."""
        spend(influence.size)
        return influence @ score - own * score

    score, radius = np.ones(model.n), 1.0
    if rule == "degree":
        return heard(score)
    if rule == "bonacich":
        vector = np.ones(model.n)
        for _ in range(100):  # Power iteration. Adding the identity stops it oscillating.
            previous, vector = vector / vector.max(), (heard(vector) + vector) / vector.max()
        radius = max((vector / previous).max() - 1, 1)
    for _ in range(150):
        score = 1 + DAMPING / radius * heard(score)
    return score


def ranking(search: Search, rule: str) -> Indices:
    """The levers by falling centrality, over all models, per unit cost. Ties go to the earlier node."""
    problem = search.problem
    scores = np.sum([centrality(model, rule, search.tester.spend) for model in problem.models], axis=0)
    worth = scores[problem.node] / problem.cost
    return np.lexsort((problem.node, -np.round(worth / (worth.max() or 1), 12)))


def by_gain(search: Search) -> Work:
    """Always add the lever that brings the goal nearest, in adopters per unit cost."""
    problem, tester = search.problem, search.tester
    held = np.zeros(len(problem), dtype=bool)
    while lacking := tester.shortfall(held):
        levers = np.flatnonzero(~held)
        gains = np.zeros(len(levers))
        useful = problem.holds_y[levers] | tester.holdouts(held)[problem.node[levers]]
        gains[useful] = [lacking - tester.shortfall_with(k) for k in levers[useful].tolist()]
        held[levers[np.argmax(gains / problem.cost[levers])]] = True
        if not tester.shortfall(held):
            search.offer(held)
        search.log(problem.price(held))
        yield


def by_prefix(search: Search, order: Indices) -> Work:
    """Find the shortest admissible prefix of an order. Since φ is monotone, bisection does it."""
    fails, works = 0, len(order)
    while works - fails > 1:
        middle = (fails + works) // 2
        held = np.zeros(len(order), dtype=bool)
        held[order[:middle]] = True
        if search.tester.shortfall(held):
            fails = middle
        else:
            works = middle
            search.offer(held)
        search.log(search.problem.price(held))
        yield


def by_skipping(search: Search, order: Indices, pace: float = 0) -> Work:
    """Go down an order, passing over nodes that have already adopted for as long as others remain.

    Each step adds one lever, and the fraction ``pace`` of those already held.
    """
    problem, held = search.problem, np.zeros(len(order), dtype=bool)
    nodes, holdouts = problem.node[order], search.tester.holdouts(held)
    while holdouts.any():
        unused = ~held[order]
        fresh = unused & holdouts[nodes]
        held[order[fresh if fresh.any() else unused][: 1 + int(pace * np.count_nonzero(held))]] = True
        if not (holdouts := search.tester.holdouts(held)).any():
            search.offer(held)
        search.log(problem.price(held))
        yield


def greedy(search: Search, rule: str, skip_adopters: bool) -> Work:
    """Run one of the rules."""
    if rule == "gain":
        yield from by_gain(search)
    else:
        yield from (by_skipping if skip_adopters else by_prefix)(search, ranking(search, rule))
