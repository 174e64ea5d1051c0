"""The searches behind the playground's best sets. The build runs this file in a process of its own."""

import math
from itertools import chain, product
from typing import Any

import numpy as np

from coevo_lib import ControlSet, Model
from coevo_lib._engine import warm_up
from coevo_lib.search._problem import pose
from coevo_lib.search._prune import tidy
from coevo_lib.search._search import Search
from coevo_lib.search.exact import exact
from coevo_lib.search.exhaustive import exhaustive, rivals

CONTROLS = ("joint", "action", "opinion")
FEW_SETS = 500_000  # Up to here, testing every smaller set is the quickest proof.


def best_sets(problem: dict[str, Any]) -> dict[str, Any]:
    """The table ``[control][λ][β]``, with None where no set tips the network."""
    warm_up()  # Only the compiled engine counts work alike on every machine.
    weights, levels = np.array(problem["weights"]), problem["levels"]
    found: dict[tuple[str, int, int], ControlSet] = {}
    for (i, lam), (j, beta) in product(enumerate(levels), repeat=2):
        model = Model(weights, lam=lam, beta=beta)
        for control in CONTROLS:
            near = [("joint", i, j), (control, i, j - 1), (control, i - 1, j)]
            guesses = [found[place] for place in near if place in found and found[place].feasible]
            # A set that works when held in one layer works when held in both, so that bound carries over.
            bound = 0 if control == "joint" else found["joint", i, j].lower_bound
            found[control, i, j] = _best(model, control, guesses, bound, problem["work"])
    steps = range(len(levels))
    return {control: [[_stored(found[control, i, j]) for j in steps] for i in steps] for control in CONTROLS}


def _best(model: Model, control: str, guesses: list[ControlSet], bound: float, work: int) -> ControlSet:
    """Try the answers to similar problems, and search afresh only if that leaves too much to prove."""
    search = Search(pose(model, control))
    if not search.feasible:
        return search.result("exact")
    search.bound = max(search.bound, bound)
    for guess in guesses:
        if not search.tester.shortfall(held := model.mask(guess.nodes)):
            search.offer(held)
    search.run(tidy(search), progress=False)
    if search.proven:
        return search.result("exact")
    if rivals(search, FEW_SETS) < math.inf:
        search.run(exhaustive(search), progress=False)
        return search.result("exhaustive")
    afresh = Search(search.problem)  # so that a guess can never lead it to a worse set
    afresh.bound = search.bound
    afresh.run(chain(afresh.within(work, exact(afresh)), tidy(afresh)), progress=False)
    afresh.offer(search.best, minimal=True)
    return afresh.result("exact")


def _stored(found: ControlSet) -> dict[str, Any] | None:
    return {"nodes": found.nodes, "optimal": found.optimal} if found.feasible else None
