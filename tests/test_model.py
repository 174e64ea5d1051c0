import dataclasses
import os
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from instances import random_model
from scipy import sparse

from coevo_lib import Model, best_response, delta, utility

PAIR = [[0, 1], [1, 0]]


def random_state(rng, model):
    return rng.choice([-1.0, 1.0], model.n), rng.uniform(-1, 1, model.n)


@pytest.mark.parametrize("seed", range(20))
def test_the_best_response_maximises_the_utility(seed):
    rng = np.random.default_rng(seed)
    model = random_model(rng)
    x, y = random_state(rng, model)
    for i, (action, opinion) in enumerate(zip(*best_response(model, x, y), strict=True)):
        nearby = np.clip([opinion - 1e-3, opinion + 1e-3], -1, 1)
        rivals = [utility(model, i, a, o, x, y) for a in (-1, 1) for o in [*np.linspace(-1, 1, 11), *nearby]]
        assert utility(model, i, action, opinion, x, y) >= max(rivals) - 1e-12


@pytest.mark.parametrize("seed", range(20))
def test_switching_gains_two_lambda_delta(seed):
    rng = np.random.default_rng(seed)
    model = random_model(rng)
    x, y = random_state(rng, model)
    heard = (1 - model.lam) * (model.W @ y)
    for i, lam in enumerate(model.lam):
        up, down = (utility(model, i, a, np.clip(heard[i] + lam * a, -1, 1), x, y) for a in (1, -1))
        assert up - down == pytest.approx(2 * lam * delta(model, x, y)[i], abs=1e-12)


def test_the_best_response_is_monotone():
    rng = np.random.default_rng(0)
    for _ in range(100):
        model = random_model(rng)
        states = np.sort([random_state(rng, model), random_state(rng, model)], axis=0)
        low, high = (np.array(best_response(model, *state)) for state in states)
        assert (low <= high + 1e-12).all()


@pytest.mark.parametrize("own", [-1, 1])
def test_a_tie_keeps_the_action_despite_rounding(own):
    model = Model([[0, 0.1, 0.2, 0.3, 0.4]] * 5, lam=1)
    x = [own, 1, -1, -1, 1]
    assert best_response(model, x, 0)[0][0] == own


def test_an_edge_points_from_the_listener():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("a", "b", 3), ("a", "c", 1), ("b", "b", 2), ("c", "a", 5)])
    model = Model.from_graph(graph, lam={"c": 0.3, "b": 0.2, "a": 0.1})
    assert model.nodes == ("a", "b", "c")
    assert model.A.tolist() == [[0, 0.75, 0.25], [0, 1, 0], [1, 0, 0]]
    assert model.lam.tolist() == [0.1, 0.2, 0.3]
    assert Model.from_graph(graph, weight=None).A[0].tolist() == [0, 0.5, 0.5]


def test_layers_are_matched_by_label():
    model = Model.from_graph(nx.path_graph("abc"), opinion_graph=nx.path_graph("cab"))
    assert model.W.tolist() == [[0, 0.5, 0.5], [1, 0, 0], [1, 0, 0]]


def test_parallel_edges_add_up_and_a_loop_counts_once():
    model = Model.from_graph(nx.MultiGraph([(0, 1), (0, 1), (0, 2), (0, 0)]))
    assert model.A[0].tolist() == [0.25, 0.5, 0.25]


def test_rounded_rows_are_made_exact():
    assert Model(np.full((3, 3), 0.3333333)).A[0] == pytest.approx([1 / 3] * 3, abs=1e-16)


@pytest.mark.parametrize("n", [3, 1001])
def test_a_model_is_a_frozen_copy_that_can_be_pickled(n):
    given = sparse.eye_array(n, format="csr")
    model = Model(given)
    given.data[:] = 7
    assert sparse.issparse(model.A) == (n > 1000)
    assert model.A.sum() == pickle.loads(pickle.dumps(model)).A.sum() == n
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.lam = 1
    with pytest.raises(ValueError, match="read-only"):
        model.lam[0] = 1
    with pytest.raises(ValueError, match="read-only"):
        model.A[0, 0] = 2


def test_labels_of_any_kind():
    model = Model(np.eye(3), nodes=[(0, 1), "007", 0])
    assert model.labels(model.mask([0, (0, 1), 0])) == ((0, 1), 0)
    assert model.mask(node for node in ["007"]).tolist() == [False, True, False]
    assert Model(np.eye(3)).mask(np.array([2, 0])).tolist() == [True, False, True]
    assert repr(Model(PAIR, nodes=np.array([5, 6])).nodes) == "(5, 6)"


def edges(*weights, kind=nx.Graph):
    return kind([(0, 1, {} if w is None else {"weight": w}) for w in weights] + [(1, 2, {"weight": 1})])


ERRORS = [
    (lambda: Model([[0, 2], [1, 0]]), "row of node 0 sums to 2, not 1. Divide each row"),
    (lambda: Model(PAIR, [[0, 1], [0.5, 0]]), "In W, the row of node 1 sums to 0.5"),
    (lambda: Model([[2, -1], [1, 0]], nodes="ab"), "from node 'a' to node 'b' is -1.*remove the edge"),
    (lambda: Model([[0, 1], [np.nan, 1]]), "is nan.*not NaN"),
    (lambda: Model(sparse.csr_matrix([[0, 1], [np.inf, 1]])), "is inf.*finite"),
    (lambda: Model(np.array([[0, 1j], [1, 0]])), "real numbers"),
    (lambda: Model([[0, 1], [0, 0]]), "node 1 listens to nobody.*self-loop"),
    (lambda: Model([[0, 1, 0], [1, 0, 0]]), r"shape \(2, 3\). Give a square matrix"),
    (lambda: Model([[0, 1], [1]]), "rows of equal length"),
    (lambda: Model([]), "Give a square matrix"),
    (lambda: Model(nx.path_graph(3)), "Use Model.from_graph"),
    (lambda: Model(PAIR, 0.5, 0.5), "lam=.*by name"),
    (lambda: Model(PAIR, np.eye(3)), "A has 2 nodes and W has 3"),
    (lambda: Model(PAIR, nodes="aa"), "2 different labels"),
    (lambda: Model(PAIR, nodes=[[0], [1]]), "2 different labels"),
    (lambda: Model(PAIR, nodes=2), "2 different labels"),
    (lambda: Model(PAIR, lam=0), "lam is 0. Choose a value above 0 and at most 1"),
    (lambda: Model(PAIR, lam=1 + 1e-9), "lam is 1.000000001"),
    (lambda: Model(PAIR, beta=[0.5, 1.5]), "beta is 1.5 at node 1"),
    (lambda: Model(PAIR, beta=np.nan), "beta is nan"),
    (lambda: Model(PAIR, lam="high"), "lam must be a number"),
    (lambda: Model(PAIR, lam=[0.5] * 3), "one for each of 2 nodes"),
    (lambda: Model(PAIR, lam={0: 0.5}), "no value for node 1"),
    (lambda: Model(PAIR, lam={"0": 0.5, "1": 0.5}), "keys are text, like '0', but the nodes are integers"),
    (lambda: Model(PAIR, tolerance=-1), "tolerance is -1"),
    (lambda: Model(PAIR, tolerance=None), "tolerance is None"),
    (lambda: Model.from_graph(np.eye(2)), r"Use Model\(A, W\)"),
    (lambda: Model.from_graph(nx.Graph()), "no nodes"),
    (lambda: Model.from_graph(nx.path_graph(2), nx.path_graph(2)), "opinion_graph="),
    (lambda: Model.from_graph(nx.DiGraph([("a", "b")])), "node 'b' listens to nobody.*add_self_loops"),
    (lambda: Model.from_graph(nx.empty_graph(2)), "node 0, 1 listens to nobody"),
    (lambda: Model.from_graph(edges(0)), "node 0 listens to nobody"),
    (lambda: Model.from_graph(edges(-1)), "is -1"),
    (lambda: Model.from_graph(edges(3, -1, kind=nx.MultiGraph)), "is -1"),
    (lambda: Model.from_graph(edges(np.nan)), "is nan"),
    (lambda: Model.from_graph(edges("often")), "not always a number"),
    (lambda: Model.from_graph(edges(None)), r"edge \(0, 1\) has no attribute 'weight'.*weight=None"),
    (lambda: Model.from_graph(edges(1), weight="count"), "no attribute 'count'"),
    (lambda: Model.from_graph(edges(1), opinion_graph=nx.path_graph(4)), "only one has 3.*align_layers"),
    (lambda: Model(PAIR).mask([2]), "Unknown node 2. Use the labels in model.nodes: 0, 1"),
    (lambda: Model(PAIR).mask([-1]), "Unknown node -1"),
    (lambda: Model(PAIR).mask(np.array([-1])), "Unknown node -1"),
    (lambda: Model(PAIR).mask(["0"]), "Unknown node '0'"),
    (lambda: Model(PAIR).mask([[0]]), r"Unknown node \[0\]"),
    (lambda: Model(PAIR).mask(0), r"For one node write \[0\]"),
    (lambda: Model(PAIR).mask(None), r"Write \[\] for none"),
    (lambda: Model(PAIR, nodes="ab").mask("ab"), r"write \['ab'\]"),
    (lambda: Model(PAIR).mask([True, False]), "not a Boolean array"),
    (lambda: Model(PAIR).mask(np.array([True, False])), "not a Boolean array"),
    (lambda: Model(PAIR).labels([1, -1]), "Boolean array"),
    (lambda: Model(PAIR).labels([True]), "Boolean array"),
    (lambda: delta(Model(PAIR), [0, 1], 0), "x holds 0.0. Every action must be -1 or"),
    (lambda: delta(Model(PAIR), 1, [0, np.nan]), "y holds nan"),
    (lambda: best_response(Model(PAIR), 1, 2), "y holds 2.0"),
    (lambda: utility(Model(PAIR), 0, 0, 0, 1, 1), "action of -1 or"),
    (lambda: utility(Model(PAIR), 0, 1, 1.5, 1, 1), "action of -1 or"),
]


@pytest.mark.parametrize(("call", "message"), ERRORS, ids=[message[:30] for _, message in ERRORS])
def test_bad_input_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_mathematics_loads_no_compiler_plots_or_widgets():
    code = """
import sys, coevo_lib as cl
model = cl.Model([[0, 1], [1, 0]])
cl.equilibrium(model, [0]), cl.simulate(model, [0]), cl.complete.tips(5, 2, 0.5, 0.5), cl.hardness
print(*sys.modules)
"""
    env = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[1])}
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True, env=env)
    loaded = set(run.stdout.split())
    assert "coevo_lib.hardness" in loaded
    assert not loaded & {"numba", "matplotlib", "ipywidgets", "anywidget", "IPython", "coevo_book.views"}
