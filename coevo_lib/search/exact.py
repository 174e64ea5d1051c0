"""Proven optima by hitting sets.

Every admissible set holds a lever of every cut (see ``strongholds``). The cheapest set that meets all the
cuts found so far is a lower bound. If it is admissible it is optimal, and if not it gives a new cut.
"""

import math

import numpy as np

from .._checks import Mask
from .._engine import SMALL
from ._hitting import HittingSets, hitting_sets
from ._prune import first_answer, prune
from ._search import Search, Work
from .anneal import anneal, step_work
from .strongholds import grow, separate_cuts

HARD = 500  # Each time this many simplex steps were needed, the next round gathers more before it solves.
SCOUTING = 2_000_000  # the work of annealing that goes with each such lot
FEW = 40  # With so few levers, most proofs take less time than one lot of annealing.


class _Scout:
    """Anneals on the side, to supply good sets while the bound catches up."""

    def __init__(self, search: Search, rng: np.random.Generator) -> None:
        self.search, self.own = search, search.aside()
        self.annealing = anneal(self.own, math.inf, rng)

    def _spent(self) -> int:
        """On a small network this counts steps, so that the answer does not depend on what is compiled."""
        if self.search.problem.model.n > SMALL:
            return self.search.tester.work.item()
        return self.own.history.iteration * step_work(self.search) * self.search.tester.slowness

    def go_on(self, work: int) -> Work:
        until = self._spent() + work
        while self._spent() < until and not (self.search.proven or self.own.proven):
            next(self.annealing, None)
            self.search.offer(self.own.best, self.own.minimal)
            yield


def _patch(search: Search, program: HittingSets, held: Mask, popular: bool, rng: np.random.Generator) -> Work:
    """Add to a set one lever from each new cut, a much used one or a random one, until the set works."""
    problem = search.problem
    while search.tester.shortfall(held):
        failing = held.copy()
        yield from grow(search, failing, rng)
        program.add(cut := np.flatnonzero(~failing))
        appeal = program.uses[cut] if popular else 1 + rng.random(len(cut))
        held[cut[np.argmax(appeal / problem.cost[cut])]] = True
    yield from prune(search, held, np.argsort(-problem.cost, kind="stable"))


def exact(search: Search, started: bool = False) -> Work:
    """Alternate between finding cuts and solving the program until the bound meets the best set."""
    problem, rng = search.problem, np.random.default_rng(0)
    if not started:
        yield from first_answer(search)
    program, scout = hitting_sets(search), _Scout(search, rng)
    yield from separate_cuts(search, rng, program.add)
    while not search.proven:
        while (held := program.solve()) is None:
            yield
        if not search.tester.shortfall(held):
            search.offer(held)
        search.log(problem.price(held))
        lots = program.effort // HARD
        yield from scout.go_on((lots + 2 if len(problem) > FEW else lots) * SCOUTING)
        for attempt in range(min(4 + lots, 30)):
            if not search.proven:
                yield from _patch(search, program, held.copy(), attempt == 0, rng)
