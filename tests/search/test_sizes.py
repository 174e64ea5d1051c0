"""Searches on networks of thousands of nodes, and deadlines. The clock here is the work that was counted."""

import networkx as nx
import numpy as np
import pytest

from coevo_lib import Model, _engine, equilibrium, minimal_control_set
from coevo_lib._engine import krylov
from coevo_lib._engine.tester import STINT
from coevo_lib.search import _hitting, _search
from coevo_lib.search._problem import pose
from coevo_lib.search.strongholds import separate_cuts

SECOND = 10**8  # units of work


@pytest.fixture
def searches(monkeypatch):
    """Make counted work the clock, and collect the searches that are begun."""
    _engine.warm_up()
    begun, begin = [], _search.Search.__init__

    def watched(search, *arguments, **options):
        begin(search, *arguments, **options)
        search.tester.work[0] = 0
        search.tester._next_pause = STINT
        begun.append(search)

    monkeypatch.setattr(_search.Search, "__init__", watched)
    monkeypatch.setattr(_search.Search, "seconds", property(lambda search: search.tester.work[0] / SECOND))
    return begun


def lopsided_path(n):
    path = nx.path_graph(n)
    nx.set_edge_attributes(path, {(i, i + 1): 1000 if i % 2 else 1 for i in range(n - 1)}, "weight")
    return Model.from_graph(path, lam=0.001)


SLOW = {
    "lopsided path": lambda: lopsided_path(1000),
    "short lopsided path": lambda: lopsided_path(250),
    "slow to settle": lambda: Model.from_graph(nx.random_regular_graph(4, 1200, seed=0), lam=1e-4),
    "thousands": lambda: Model.from_graph(nx.barabasi_albert_graph(3000, 3, seed=0)),
}


@pytest.mark.parametrize("name", SLOW)
def test_no_method_works_far_past_its_deadline(name, searches, monkeypatch):
    def wait(program):
        program.search.tester.spend(STINT)

    monkeypatch.setattr(_hitting.HittingSets, "solve", wait)  # HiGHS has a real clock, and a test of its own.
    model = SLOW[name]()
    for method in ("auto", "exact", "anneal", "mcmc", "greedy"):
        found = minimal_control_set(model, "joint", method, time_limit=0.2, progress=False)
        assert searches[-1].tester.work[0] < 0.2 * SECOND + 3 * STINT
        assert found.optimal or searches[-1].tester.work[0] > 0.2 * SECOND
        assert equilibrium(model, found.actions, found.opinions)


def test_a_deadline_is_heard_inside_one_slow_test(monkeypatch):
    monkeypatch.setattr(krylov, "FILL", -1)
    search = _search.Search(pose(Model.from_graph(nx.cycle_graph(3000), lam=1e-6), "action"))
    stops = []

    def pause():
        stops.append(search.tester.work.item())
        if len(stops) == 20:
            raise _search.TimeUp

    search.tester.pause = pause
    with pytest.raises(_search.TimeUp):
        search.tester.shortfall(np.arange(3000) < 1000)
    assert np.diff(stops).max() < 2 * STINT


@pytest.fixture(scope="module")
def town():
    return Model.from_graph(nx.relaxed_caveman_graph(150, 8, 0.15, seed=0), lam=0.6)


def test_every_heuristic_runs_above_a_thousand_nodes_and_annealing_spares_nobody(town):
    found = {
        "chain": minimal_control_set(town, "action", "mcmc", iterations=3000, rng=0),
        "gain": minimal_control_set(town, "action", "greedy", goal=0.02),
        "skipping": minimal_control_set(town, "action", "greedy", rule="degree", skip_adopters=True),
        "pruned": minimal_control_set(town, "action", "anneal", iterations=0),
        "traded": minimal_control_set(town, "action", "anneal", iterations=600, rng=0),
    }
    assert len(equilibrium(town, found.pop("gain").actions).adopters) >= 24
    assert all(equilibrium(town, plan.actions) for plan in found.values())
    assert found["traded"].size < found["pruned"].size < found["skipping"].size
    members = set(found["traded"].nodes)
    assert found["traded"].minimal and not any(equilibrium(town, members - {node}) for node in members)


def test_the_cuts_of_the_bound_are_separate_strongholds(town):
    search, cuts = _search.Search(pose(town, "joint")), []
    search.run(separate_cuts(search, np.random.default_rng(0), cuts.append), progress=False)
    levers = np.concatenate(cuts)
    assert search.bound == len(cuts) > 75 and len(set(levers)) == len(levers)
    for cut in cuts:
        others = sorted(set(town.nodes) - set(cut))
        assert not equilibrium(town, others, others)


@pytest.mark.usefixtures("searches")
def test_the_default_gives_a_bound_and_a_minimal_set_on_a_large_network(town):
    found = minimal_control_set(town, time_limit=6, rng=0, progress=False)
    assert found.minimal and 75 < found.lower_bound < found.size
    assert equilibrium(town, found.actions, found.opinions)


def test_the_default_proves_a_large_network_of_separate_households():
    found = minimal_control_set(Model.from_graph(nx.caveman_graph(400, 3)), time_limit=600)
    assert (found.size, found.optimal) == (400, True)


@pytest.mark.parametrize(("n", "size"), [(14, 6), (17, 7)])
def test_the_default_enumerates_where_that_is_quick(n, size, searches):
    found = minimal_control_set(Model.from_graph(nx.complete_graph(n)))
    assert (found.size, found.optimal) == (size, True) and searches[-1].tester.work[0] < SECOND
