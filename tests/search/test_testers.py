"""The fast testers against the readable Algorithm 1, and how they are compiled."""

import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from instances import load_cases, random_model, random_nodes

from coevo_lib import Model, _engine, equilibrium, minimal_control_set
from coevo_lib._engine import sparse
from coevo_lib._engine.dense import DenseTester
from coevo_lib.effectiveness import _adopters
from coevo_lib.search._problem import pose


@pytest.fixture(autouse=True)
def compiled():
    _engine.warm_up()


@pytest.fixture(params=["dense", "sparse", "cramped"])
def build(request, monkeypatch):
    if request.param == "dense":
        return lambda problem: DenseTester(problem, _adopters, headroom=1e6)
    if request.param == "cramped":  # Few frames, and a linear solver at the first delay.
        monkeypatch.setattr(sparse, "MEMORY", 0)
        monkeypatch.setattr(sparse, "PASSES", 20)
    return lambda problem: sparse.SparseTester(problem, _adopters)


def test_the_exact_cases_ties_included(build):
    for case in load_cases("equilibria"):
        model = case["model"]
        held = np.concatenate([model.mask(case["actions"]), model.mask(case["opinions"])])
        holdouts = build(pose(model, "joint", action_cost=1, opinion_cost=1)).holdouts(held)
        assert holdouts.tolist() == [x < 0 for x in case["x"]]


@pytest.mark.parametrize("seed", range(15))
def test_every_neighbouring_set_is_judged_as_algorithm_1_would(build, seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(2, 20)) if seed else 70
    models = [random_model(rng, n) for _ in range(1 + seed % 3)]
    costs = {"action_cost": rng.choice([0, 1], n, p=[0.1, 0.9])} if seed % 2 else {}
    allowed = [random_nodes(rng, models[0], 0.8) for _ in "xy"]
    problem = pose(models, "joint", *allowed, **costs, goal=rng.choice([1, 0.6]))
    fast, plain = build(problem), _engine.Tester(problem, _adopters)
    for _ in range(8):
        held = rng.random(len(problem)) < rng.random() ** 2
        assert (fast.holdouts(held) == plain.holdouts(held)).all()
        assert (lacking := fast.shortfall(held)) == plain.shortfall(held)
        for k in np.flatnonzero(~held if lacking else held)[:12].tolist():
            for question in ("shortfall_with", "gain") if lacking else ("can_spare",):
                assert getattr(fast, question)(k) == getattr(plain, question)(k)
        for k in np.flatnonzero(~held)[:6].tolist():  # A tower of nested sets, and back down it.
            held[k] = True
            assert fast.shortfall(held) == plain.shortfall(held)
        held[np.flatnonzero(held)[-1:]] = False
        assert fast.shortfall(held) == plain.shortfall(held)


@pytest.mark.parametrize(
    ("model", "tied"),
    [
        (Model.from_graph(nx.complete_graph(5), 1 / 5, 5 / 9), [0]),
        (Model.from_graph(nx.complete_graph(5), 1 / 5, 5 / 9, tolerance=1e-12), [0]),
        (Model.from_graph(nx.cycle_graph(30), [1e-5, 1] * 15, [1, 0.5] * 15), []),
    ],
)
def test_a_tie_survives_a_long_run_of_changes(model, tied):
    tester, rng = _engine.choose_tester(pose(model, "joint"), _adopters), np.random.default_rng(1)
    assert isinstance(tester, DenseTester)
    for _ in range(200):
        for held in rng.random((100, model.n)) < 0.4:
            tester.shortfall(held)
        assert model.labels(~tester.holdouts(model.mask(tied))) == tuple(tied)


@pytest.mark.parametrize("lam", [1e-5, 0.01, 0.5, 1])
def test_the_matrix_does_not_drift(lam):
    model = Model.from_graph(nx.karate_club_graph(), lam, 0.5, weight=None)
    tester, rng = _engine.choose_tester(pose(model, "joint"), _adopters), np.random.default_rng(2)
    for _ in range(30):
        for held in rng.random((200, model.n)) < rng.random((200, 1)) ** 3:
            tester.shortfall(held)
        held[rng.integers(model.n)] = True
        assert (tester.holdouts(held) != _adopters(model, held, held)).all()
        M = np.linalg.inv(np.eye(model.n) - (~held * (1 - lam))[:, None] * model.W)
        assert abs(tester._matrices.P[0, :, : model.n].T - (1 - lam) * model.W @ M).max() < 1e-10


@pytest.mark.parametrize("n", [_engine.SMALL, 1000])
def test_the_answers_are_the_same_on_both_sides_of_a_size_threshold(n):
    """One more node, who listens only to itself and is not part of the goal, changes the tester alone."""
    graph = nx.powerlaw_cluster_graph(n, 2, 0.5, seed=0)
    larger = nx.compose(graph, nx.Graph([(n, n)]))
    allowed = {"goal": range(n), "action_nodes": range(n), "opinion_nodes": range(n)}
    searches = [
        {"method": "mcmc", "epsilon": 0.02, "iterations": 3 * n, "rng": 0},
        {"method": "greedy", "rule": "degree", "skip_adopters": True},
    ]
    stepwise = n > _engine.SMALL
    models = [Model.from_graph(graph), Model.from_graph(larger)]
    testers = [_engine.choose_tester(pose(m, "joint", **allowed), _adopters, stepwise) for m in models]
    assert [type(tester) for tester in testers] == [DenseTester, sparse.SparseTester]
    for share in (0.02, 0.1, 0.2, 0.4):
        held = np.random.default_rng(0).random(n) < share
        assert (testers[0].holdouts(held) == testers[1].holdouts(held)[:n]).all()
    for options in searches:
        below, above = (minimal_control_set(model, **allowed, **options) for model in models)
        assert below == above and np.array_equal(below.history.current, above.history.current)
        assert equilibrium(models[0], below.actions, below.opinions)


def test_importing_the_search_loads_no_compiler_or_solver():
    code = "import sys, coevo_lib.search; print({'numba', 'highspy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_compiling_is_announced_once_and_needs_no_writable_folder(tmp_path):
    (tmp_path / "sums.py").write_text(
        "import sys\nsys.stderr.isatty = lambda: True\n"
        "from coevo_lib._engine.compiler import compiled\n"
        "@compiled()\ndef double(x: int) -> int:\n    return 2 * x\n"
        "@compiled()\ndef triple(x: int) -> int:\n    return 3 * x\n"
        "print(double(1) + triple(1))\n"
    )

    def notices(folder):
        settings = dict.fromkeys(["NUMBA_CACHE_DIR", "HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"], str(folder))
        env = os.environ | settings | {"COEVO_STATIC": ""}
        run = subprocess.run([sys.executable, tmp_path / "sums.py"], env=env, capture_output=True, text=True)
        assert run.stdout.strip() == "5", run.stderr
        return run.stderr.count("compiling")

    (tmp_path / "__pycache__").touch()  # No folder can be made inside a file, even by an administrator.
    assert notices(tmp_path / "__pycache__" / "home") == 1
    assert [notices(tmp_path / "cache") for _ in range(2)] == [1, 0]
