"""The branch and bound that stands in for HiGHS, against HiGHS."""

import numpy as np
import pytest

from coevo_lib import Model
from coevo_lib.search._highs import Highs
from coevo_lib.search._hitting import HittingSets
from coevo_lib.search._problem import pose
from coevo_lib.search._search import Search


def program(kind, costs):
    search = Search(pose(Model(np.eye(len(costs))), "action", action_cost=costs))
    return search, kind(search)


@pytest.mark.parametrize("seed", range(60))
def test_both_find_the_same_cost_as_cuts_are_added(seed):
    rng = np.random.default_rng(seed)
    m = int(rng.integers(4, 40))
    costs = [np.ones(m), rng.integers(1, 5, m), rng.choice([0.5, 1.25], m), rng.uniform(0.1, 3, m)][seed % 4]
    pairs = [program(kind, costs) for kind in (HittingSets, Highs)]
    cuts, width = [], rng.choice([5, m])  # Narrow cuts fall into separate groups.
    for _ in range(3):
        for first in rng.integers(m, size=m // 2):
            cuts.append(np.unique((first + rng.integers(width, size=rng.integers(1, 7))) % m))
            for _, solver in pairs:
                solver.add(cuts[-1])
        ours, theirs = (solver.solve() for _, solver in pairs)
        assert all(ours[cut].any() for cut in cuts)
        assert costs @ ours == pytest.approx(costs @ theirs, rel=1e-9)
        assert pairs[0][0].bound == pytest.approx(costs @ ours, rel=1e-9)


def test_a_turn_that_ends_leaves_a_true_bound():
    (search, ours), (_, theirs) = (program(kind, np.ones(30)) for kind in (HittingSets, Highs))
    for cut in np.random.default_rng(0).integers(30, size=(80, 4)):
        ours.add(np.unique(cut))
        theirs.add(np.unique(cut))
    search.turn_ends = 0
    assert ours.solve() is None and 1 < search.bound <= theirs.solve().sum()
