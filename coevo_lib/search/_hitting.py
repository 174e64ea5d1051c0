"""The hitting-set problem: hold at least one lever from every cut, at least cost."""

import math

import numpy as np

from .._checks import Mask, Vector
from .._engine import CALL, Indices
from .._optional import has
from ._branch import Branching
from ._search import Search

ROUNDING = 1e-5  # how far a solver's bound may be off, where the best set costs at most a million


class HittingSets:
    """The cuts found so far. This class solves for them by branch and bound, and `Highs` does it sooner."""

    def __init__(self, search: Search) -> None:
        self.search, self.uses = search, np.zeros(len(search.problem))  # How many cuts each lever is in.
        self.known: set[bytes] = set()
        self.effort = 0  # The steps of the last solve: a clock that is the same on every run.
        self._cuts: list[Indices] = []
        self._prices = np.zeros(0)

    def add(self, cut: Indices) -> None:
        """Require one of these levers."""
        if cut.tobytes() not in self.known:
            self.known.add(cut.tobytes())
            self.uses[cut] += 1
            self._require(cut)

    def solve(self) -> Mask | None:
        """Raise the search's bound, and return the cheapest hitting set unless the turn ends first."""
        search = self.search
        cost = np.minimum(search.problem.cost, 2 * search.cost)  # Anything dearer is just as useless.
        whole = search.cost < 1e6 and bool((cost == cost.round()).all())
        unit = 1.0 if whole else search.cost / 1e6
        held, bound = self._cheapest(cost / unit, unit, whole)
        if held is not None:
            bound = search.problem.price(held) / unit
        if math.isfinite(bound):
            bound -= ROUNDING
            search.bound = max(search.bound, math.ceil(bound) if whole else bound * unit)
        search.tester.spend(0)
        if held is None:
            search.pause()
        return held

    def _require(self, cut: Indices) -> None:
        self._cuts.append(cut)

    def _cheapest(self, cost: Vector, unit: float, whole: bool) -> tuple[Mask | None, float]:
        """The cheapest hitting set, or None and a lower bound. ``cost`` is in multiples of ``unit``."""
        search, cuts = self.search, np.zeros((len(self._cuts), len(cost)), dtype=bool)
        for row, cut in zip(cuts, self._cuts, strict=True):
            row[cut] = True
        prices = np.pad(self._prices / unit, (0, len(cuts) - len(self._prices)))
        tree = Branching(cuts, cost, search.best.copy(), 1 - ROUNDING if whole else ROUNDING / 100, prices)
        self.effort = 0
        for work in tree.explore(floor=search.bound / unit):
            self.effort, self._prices = self.effort + 10, tree.prices * unit
            if search.seconds > search.turn_ends:
                return None, tree.bound
            search.tester.spend(50 * CALL + work // 4)
        return tree.held, 0.0


def hitting_sets(search: Search) -> HittingSets:
    """The quickest solver that this Python has, with no cuts yet."""
    if not has("highspy"):
        return HittingSets(search)
    from ._highs import Highs

    return Highs(search)
