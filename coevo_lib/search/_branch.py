"""The cheapest hitting set by branch and bound, for a Python without HiGHS.

Put any price p ≥ 0 on each cut, and let a lever's *margin* be its cost less the prices of its cuts. A set
that hits every cut costs at least the sum of the prices plus the sum of the negative margins (a Lagrangian
bound). Good prices make that bound high, and a branch ends once it reaches the best cost known.
"""

import math
from collections.abc import Iterator

import numpy as np

from .._checks import Mask, Matrix, Vector

ADJUSTMENTS = 30  # of the prices in each branch, which starts from those of its parent
COMPARED = 300  # Up to so many levers are compared in pairs.


def _priced(cuts: Matrix, cost: Vector, prices: Vector, limit: float) -> tuple[float, Vector]:
    """Raise the prices of cuts that no bargain hits, and lower the rest. Return the best bound and prices."""
    best, best_prices, pace = -math.inf, prices, 1.0
    for _ in range(ADJUSTMENTS):
        margin = cost - prices @ cuts
        bound = prices.sum() + margin[margin < 0].sum()
        if bound > best:
            best, best_prices = bound, prices
        else:
            pace *= 0.8
        unmet = 1 - cuts @ (margin < 0)
        unmet[(prices == 0) & (unmet < 0)] = 0
        if best >= limit or not unmet.any():
            break
        prices = np.maximum(prices + pace * (1.05 * limit - bound) / (unmet @ unmet) * unmet, 0)
    return best, best_prices


def _group(cuts: Matrix) -> Mask:
    """Mark the cuts that are linked to the first by shared levers."""
    linked = np.arange(len(cuts)) == 0
    while ((wider := cuts @ (linked @ cuts) > 0) != linked).any():
        linked = wider
    return linked


def _outdone(cuts: Matrix, cost: Vector) -> Mask:
    """Mark each lever for which another hits all of its cuts at no more cost. Of twins, the first stays."""
    as_good = (cuts.T @ cuts == cuts.sum(axis=0)) & (cost[:, None] <= cost)  # row i can replace column j
    return (as_good & ~np.tril(as_good.T)).any(axis=0)


class Branching:
    """Looks for a hitting set cheaper than ``held``, by at least ``step``. Row k of ``cuts`` marks cut k."""

    def __init__(self, cuts: Mask, cost: Vector, held: Mask, step: float, prices: Vector) -> None:
        self.cuts, self.cost, self.held, self.step = cuts, cost, held, step
        self.prices, self.bound = prices, 0.0  # for the whole problem

    def explore(self, floor: float) -> Iterator[int]:
        """Improve ``held`` until it is the cheapest, or costs no more than ``floor``. Yields work done."""
        nothing = np.zeros(len(self.cost), dtype=bool)
        branches = [(nothing, ~nothing, self.prices)]  # what is held, what may still be, and the prices
        while branches and self.cost[self.held].sum() > floor:
            held, free, prices = branches.pop()
            limit = self.cost[self.held].sum() - self.step - self.cost[held].sum()
            unhit = np.flatnonzero(~self.cuts[:, held].any(axis=1))
            levers = np.flatnonzero(free & self.cuts[unhit].any(axis=0))
            cuts, cost = self.cuts[unhit][:, levers].astype(float), self.cost[levers]
            if limit <= 0 or not cuts.any(axis=1).all():
                continue
            if not unhit.size:
                self.held = held
                continue
            if not (group := _group(cuts)).all():  # Separate problems: settle the smaller side now.
                side = group if group.sum() <= len(group) / 2 else ~group
                own = cuts[side].sum(axis=0) > 0
                part = Branching(cuts[side] > 0, cost, own, self.step, prices[unhit[side]])
                yield from part.explore(floor=cost[own].min())
                held = held.copy()
                held[levers[part.held]] = True
                branches.append((held, free, prices))
                continue
            prices = prices.copy()
            bound, prices[unhit] = _priced(cuts, cost, prices[unhit], limit)
            if free.all():  # Nothing has been guessed yet.
                self.prices, self.bound = prices, bound + self.cost[held].sum()
            margin = cost - prices[unhit] @ cuts
            useful = bound + np.maximum(margin, 0) < limit  # Holding a lever raises the bound by its margin.
            if len(levers) <= COMPARED:
                useful[useful] = ~_outdone(cuts[:, useful], cost[useful])
            free = nothing.copy()
            free[levers[useful]] = True
            # Some lever of the smallest cut is held: the first, or else the second, and so on.
            choices = np.flatnonzero(cuts[np.argmin(cuts @ useful)] * useful)
            options = []
            for lever in levers[choices[np.argsort(margin[choices], kind="stable")]]:
                more, free = held.copy(), free.copy()
                more[lever], free[lever] = True, False
                options.append((more, free, prices))
            branches += reversed(options)
            yield ADJUSTMENTS * cuts.size
