"""The sparse path, held to exact answers and to the readable Algorithm 1."""

import tracemalloc

import networkx as nx
import numpy as np
import pytest
from instances import load_cases, normalised, random_model, random_nodes
from scipy import sparse

from coevo_lib import Model, _layers, equilibrium, simulate
from coevo_lib._engine import krylov, sparse as engine
from coevo_lib.complete import critical_size
from coevo_lib.effectiveness import settled_opinions


def stored(limit, *args):
    """A model that is dense up to `limit` nodes and sparse above."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_layers, "DENSE_LIMIT", limit)
        return Model(*args)


def as_sparse(model):
    return stored(0, model.A, None if model.W is model.A else model.W, model.lam, model.beta)


def assert_same(model, actions, opinions, within=1e-11):
    readable, fast = equilibrium(model, actions, opinions), equilibrium(as_sparse(model), actions, opinions)
    assert (fast.rounds, fast.adopters, fast.success) == (
        readable.rounds,
        readable.adopters,
        readable.success,
    )
    assert abs(fast.y - readable.y).max() < within
    return fast


def ring(n):
    return sparse.diags_array([0.7, 0.7, 0.3, 0.3], offsets=[-1, n - 1, 1, 1 - n], shape=(n, n))


@pytest.fixture(params=["compiled", "factorised", "iterated"])
def _either_solver(request, monkeypatch):
    if request.param != "compiled":
        monkeypatch.setattr(engine, "PASSES", 5)
    if request.param == "iterated":
        monkeypatch.setattr(krylov, "FILL", -1)


@pytest.mark.usefixtures("_either_solver")
def test_every_exact_case():
    for case in load_cases("equilibria"):
        result = assert_same(case["model"], case["actions"], case["opinions"])
        y = settled_opinions(as_sparse(case["model"]), case["x"], case["opinions"])
        assert result.x.tolist() == case["x"]
        assert result.y == pytest.approx(case["y"], abs=1e-11) and y == pytest.approx(case["y"], abs=1e-11)


def test_every_exact_case_side_by_side_in_one_network():
    cases = load_cases("equilibria") * 3
    models = [case["model"] for case in cases]
    model = Model(
        sparse.block_diag([m.A for m in models]),
        sparse.block_diag([m.W for m in models]),
        np.concatenate([m.lam for m in models]),
        np.concatenate([m.beta for m in models]),
    )
    actions, opinions = (
        np.flatnonzero(np.concatenate([case["model"].mask(case[key]) for case in cases]))
        for key in ("actions", "opinions")
    )
    x, y = (np.concatenate([case[key] for case in cases]) for key in "xy")
    result, run = (
        equilibrium(model, actions, opinions),
        simulate(model, actions, opinions, steps=400, every=400),
    )
    assert sparse.issparse(model.W)
    assert (result.x == x).all() and abs(result.y - y).max() < 1e-11
    assert (run.x[-1] == x).all() and abs(run.y[-1] - y).max() < 1e-11


@pytest.mark.usefixtures("_either_solver")
def test_random_models():
    rng = np.random.default_rng(0)
    for n in [None] * 200 + [80] * 40 + [400] * 10:
        model, share = random_model(rng, n), rng.uniform(0.1, 0.4)
        assert_same(model, random_nodes(rng, model, share), random_nodes(rng, model, share))


def test_the_rounds_are_the_same_in_a_small_corner_of_a_large_network():
    """Where few nodes are busy, the compiled loop keeps queues instead of looking at everyone."""
    rng = np.random.default_rng(2)
    problems = [(case["model"], case["actions"], case["opinions"]) for case in load_cases("equilibria")]
    for model in (random_model(rng, 30) for _ in range(60)):
        problems.append((model, random_nodes(rng, model), random_nodes(rng, model)))
    hermits = 4000
    for model, actions, opinions in problems:
        layers = [sparse.block_diag([layer, sparse.eye_array(hermits)]) for layer in (model.A, model.W)]
        large = Model(*layers, *(np.pad(p, (0, hermits), "edge") for p in (model.lam, model.beta)))
        readable, fast = equilibrium(model, actions, opinions), equilibrium(large, actions, opinions)
        assert fast.rounds == readable.rounds
        assert abs(fast.y[: model.n] - readable.y).max() < 1e-11


def test_long_thin_cascades():
    rng = np.random.default_rng(1)
    longest = 0
    for seed in range(12):
        graph = nx.watts_strogatz_graph(700, rng.choice([2, 4]), 0.01, seed=seed)
        A = normalised(nx.to_numpy_array(graph) * rng.choice([1, 1, 2], (700, 700)) + np.eye(700) / 100)
        model = Model(A, lam=rng.uniform(0.1, 0.7, rng.choice([None, 700])), beta=rng.uniform(0.2, 0.9))
        chosen = random_nodes(rng, model, 0.02)
        longest = max(longest, len(assert_same(model, (*chosen, 0, 1, 2), chosen).rounds))
    assert longest > 5


@pytest.mark.parametrize("lam", [1e-2, 1e-4, 1e-6])
@pytest.mark.parametrize(
    "graph",
    [
        nx.random_regular_graph(6, 400, seed=1),
        nx.cycle_graph(800),
        nx.cycle_graph(800, nx.DiGraph),
        nx.grid_2d_graph(25, 25),
        nx.lollipop_graph(30, 400),
        nx.star_graph(400),
    ],
    ids=["random", "ring", "one-way ring", "grid", "lollipop", "star"],
)
def test_a_small_lambda(graph, lam):
    model = Model(normalised(nx.to_numpy_array(graph)), lam=lam, beta=0.6)
    chosen = random_nodes(2, model, 0.35)
    for actions, opinions in [(chosen, ()), ([3], [3]), ((), [3, 200])]:
        assert_same(model, actions, opinions, within=1e-9)


def test_a_slow_run_says_so(monkeypatch):
    monkeypatch.setattr(engine, "PATIENCE", -1)
    with pytest.warns(RuntimeWarning, match="still at work, in round 1.*larger lam") as caught:
        equilibrium(Model(ring(2000), lam=1e-4), [0])
    assert [warning.filename for warning in caught] == [__file__]


def test_opinions_that_cannot_be_settled_are_refused(monkeypatch):
    monkeypatch.setattr(krylov, "FILL", -1)
    monkeypatch.setattr(krylov, "ATTEMPTS", 1)
    with pytest.raises(ValueError, match="too slowly.*larger lam"):
        equilibrium(Model(ring(2000), lam=1e-4), [0])


def test_a_hub_that_is_exactly_torn_stays():
    n = 100_001
    leaves = np.arange(1, n)
    W = sparse.csr_array((np.full(n - 1, 1 / (n - 1)), (0 * leaves, leaves)), (n, n))
    model = Model(W + sparse.diags_array(np.r_[0, np.ones(n - 1)]), lam=0.1)
    assert equilibrium(model, leaves[: n // 2]).rounds == ()
    assert equilibrium(model, leaves[: n // 2 + 1]).rounds == ((0,),)


def test_a_large_complete_graph_tips_where_the_closed_form_says():
    n = 1001
    model, size = Model((1 - np.eye(n)) / (n - 1)), critical_size(n, 0.5, 0.5)
    assert [equilibrium(model, range(c), range(c)).success for c in (size - 1, size)] == [False, True]


@pytest.mark.parametrize("schedule", ["synchronous", "shuffled", "random", [0, [1, 2], []]])
def test_simulation_is_the_same_on_sparse_matrices(schedule):
    model = random_model(3, 12)
    one, other = (simulate(m, [0, 4], [1, 5], schedule=schedule, rng=1) for m in (model, as_sparse(model)))
    assert (one.x == other.x).all() and one.y == pytest.approx(other.y)


def test_a_long_ring_keeps_its_labels_and_needs_little_memory():
    n = 50_000
    model = Model(ring(n), nodes=[f"n{i}" for i in range(n)])
    equilibrium(model)  # Keep the compiler out of the count.
    tracemalloc.start()
    try:
        result = equilibrium(model, ["n0"], ["n0"])
        run = simulate(model, ["n0"], ["n0"], schedule="round-robin", steps=300, every=100)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert result.rounds == tuple((node,) for node in model.nodes[1:])
    assert (run.x > 0).sum(axis=1).tolist() == [1, 100, 200, 300]
    assert peak < 500 * n
    with pytest.raises(ValueError, match="GB.*every="):
        simulate(model, schedule="round-robin", steps=n)
