"""Improve a set on a large network by trading one member at a time for another who will do as well.

A trade saves nothing at once. But trades favour those whom many hear, and as the set drifts some of its other
members become spare. A pass offers every member for trade, and drops those that nobody needs to replace.
"""

from itertools import count
from typing import Any

import numpy as np

from .._checks import Mask
from ._prune import first_answer, prune, release
from ._search import Search, Work

# These were chosen on synthetic networks of cliques and of circles of friends, where they matter little.
TRIES = 4  # candidates for each member's place
NEAR = 0.7  # the share of them drawn from its neighbours
PASSES = 3  # passes from one pruning, which costs most of a pass, to the next


class _Market:
    """An admissible set, and the trades that it makes."""

    def __init__(self, search: Search, end: float, rng: np.random.Generator) -> None:
        problem = search.problem
        self.search, self.end, self.rng, self.held = search, end, rng, search.best.copy()
        self.worth = problem.audience[problem.node] / problem.cost
        ties: Any = sum(model.A + model.W for model in problem.models)
        ends, self.neighbour = (ties + ties.T).nonzero()  # row by row
        self.first = np.searchsorted(ends, np.arange(problem.model.n + 1))

    def _candidates(self, lever: int, holdouts: Mask) -> list[int]:
        """Draw a few levers that cost no more, among those who hold out without it."""
        problem, node = self.search.problem, self.search.problem.node[lever]
        levers = np.flatnonzero(holdouts[problem.node] & ~self.held & (problem.cost <= problem.cost[lever]))
        levers = levers[levers != lever]
        neighbours = np.zeros_like(holdouts)
        neighbours[self.neighbour[self.first[node] : self.first[node + 1]]] = True
        near = neighbours[problem.node[levers]].astype(np.intp)
        odds = (self.worth[levers] / self.worth[levers].max(initial=0)) ** 2 + 1e-300
        odds *= np.array([1 - NEAR, NEAR])[near] / np.bincount(near, odds)[near]
        waits = self.rng.exponential(size=len(levers)) / odds
        first = np.argpartition(waits, TRIES)[:TRIES] if len(waits) > TRIES else np.arange(len(waits))
        return levers[first[np.argsort(waits[first])]].tolist()

    def replace(self, lever: int) -> Work:
        """Mend a set that fails without a lever: by another, by several cheap ones, or else by itself."""
        search, held, cost = self.search, self.held, self.search.problem.cost
        tried: list[int] = []
        if search.history.iteration < self.end:
            for candidate in self._candidates(lever, search.tester.holdouts(held)):
                if cost[tried].sum() + cost[candidate] > cost[lever]:
                    held[tried], tried = False, []
                tried.append(candidate)
                held[candidate] = True
                if not search.tester.shortfall(held):
                    break
            else:
                held[tried], held[lever] = False, True
            search.log(search.problem.price(held))
        else:
            held[lever] = True
        yield


def trade(search: Search, iterations: float, rng: np.random.Generator) -> Work:
    """Make passes until so many members have been offered for trade."""
    yield from first_answer(search)
    end = search.history.iteration + iterations
    market = _Market(search, end, rng)
    for passes in count(1):
        yield from release(search, market.held, rng.permutation(np.flatnonzero(market.held)), market.replace)
        done = search.history.iteration >= end or search.proven
        if (done or passes % PASSES == 0) and search.problem.price(market.held) < search.record:
            yield from prune(search, market.held, np.argsort(market.worth, kind="stable"))
        if done:
            return
