import itertools
import tracemalloc
from itertools import count

import networkx as nx
import numpy as np
import pytest
from instances import load_cases, random_model, random_nodes

from coevo_lib import Model, best_response, dynamics, equilibrium, simulate

SCHEDULES = ["synchronous", "round-robin", "shuffled", "random"]
PATH = Model.from_graph(nx.path_graph("abc"))


def limit(model, actions, opinions, schedule):
    """Run on until everyone has revised with next to no effect, checking that nothing ever falls."""
    x, y, rng = -1, -1, np.random.default_rng(0)
    for _ in range(200):
        run = simulate(model, actions, opinions, schedule=schedule, steps=4 * model.n, x0=x, y0=y, rng=rng)
        assert (np.diff(run.x, axis=0) >= 0).all() and (np.diff(run.y, axis=0) >= -1e-14).all()
        x, y = run.x[-1], run.y[-1]
        if run.revised.any(axis=0).all() and (x == run.x[0]).all() and abs(y - run.y[0]).max() < 1e-9:
            return x, y
    raise AssertionError("no limit")


@pytest.mark.parametrize("schedule", SCHEDULES)
def test_every_exact_case(schedule):
    for case in load_cases("equilibria"):
        x, y = limit(case["model"], case["actions"], case["opinions"], schedule)
        assert x.tolist() == case["x"] and y == pytest.approx(case["y"], abs=1e-7)


@pytest.mark.parametrize("seed", range(25))
def test_every_schedule_rises_to_the_limit_of_algorithm_1(seed):
    rng = np.random.default_rng(seed)
    model = random_model(rng)
    actions, opinions = random_nodes(rng, model), random_nodes(rng, model)
    result = equilibrium(model, actions, opinions)
    own = [random_nodes(rng, model), *reversed(model.nodes)]
    for schedule in [*SCHEDULES, own]:
        x, y = limit(model, actions, opinions, schedule)
        assert (x == result.x).all() and y == pytest.approx(result.y, abs=1e-7)


@pytest.mark.parametrize("schedule", [*SCHEDULES, [0, {1, 2}, [], np.array([3, 0])]])
def test_those_who_revise_play_a_best_response_and_the_rest_stay(schedule):
    rng = np.random.default_rng(0)
    for _ in range(10):
        model = random_model(rng, 4)
        x0, y0 = rng.choice([-1, 1], 4), rng.uniform(-1, 1, 4)
        run = simulate(model, schedule=schedule, steps=9, x0=x0, y0=y0, rng=rng)
        assert (run.x[0] == x0).all() and (run.y[0] == y0).all()
        for t, revised in enumerate(run.revised):
            x, y = best_response(model, run.x[t], run.y[t])
            assert (run.x[t + 1] == np.where(revised, x, run.x[t])).all()
            assert run.y[t + 1] == pytest.approx(np.where(revised, y, run.y[t]))


def test_control_holds_from_time_0_and_leaves_the_start_untouched():
    x0 = np.full(3, -1.0)
    run = simulate(PATH, ["a"], ["c"], x0=x0, y0={"a": 0, "b": 0, "c": -1})
    assert (run.x[:, 0] == 1).all() and (run.y[:, 2] == 1).all() and (x0 == -1).all()
    assert run.x.shape == run.y.shape == (51, 3) and run.revised.shape == (50, 3)


def test_a_directed_triangle_cycles_with_period_6():
    model = Model.from_graph(nx.cycle_graph(3, nx.DiGraph), lam=1)
    x = simulate(model, schedule="round-robin", x0=[1, -1, 1], steps=30).x
    assert next(p for p in count(1) if (x[p:] == x[:-p]).all()) == 6


def order(schedule, steps, model=PATH, rng=1):
    return [model.labels(row) for row in simulate(model, schedule=schedule, steps=steps, rng=rng).revised]


def test_who_revises_when():
    assert order("synchronous", 2) == [("a", "b", "c")] * 2
    assert order("round-robin", 4) == [("a",), ("b",), ("c",), ("a",)]
    assert order(["c", {"a", "b"}], 3) == order(iter(["c", ("a", "b")]), 3) == [("c",), ("a", "b"), ("c",)]
    assert order(("abc"[t * t % 3] for t in count()), 3) == [("a",), ("b",), ("b",)]
    grid = Model.from_graph(nx.grid_2d_graph(2, 2))
    assert order([(0, 1), [(0, 0), (1, 1)]], 2, grid) == [((0, 1),), ((0, 0), (1, 1))]


def test_random_schedules():
    passes = np.reshape(order("shuffled", 300), (100, 3))
    assert {"".join(p) for p in passes} == {"abc", "acb", "bac", "bca", "cab", "cba"}
    drawn = order("random", 3000)
    assert all(900 < drawn.count((node,)) < 1100 for node in "abc")
    assert drawn[:50] == order("random", 50) != order("random", 50, rng=2)


@pytest.mark.parametrize(("steps", "times"), [(0, [0]), (8, [0, 4, 8]), (9, [0, 4, 8, 9])])
def test_keeping_only_some_steps(steps, times):
    full, thin = (simulate(PATH, ["a"], schedule="random", steps=steps, rng=1, every=k) for k in (1, 4))
    assert thin.times.tolist() == times
    assert (thin.x == full.x[times]).all() and (thin.y == full.y[times]).all()
    assert thin.revised.tolist() == [full.revised[t : t + 4].any(axis=0).tolist() for t in times[:-1]]
    assert repr(thin).startswith(f"Trajectory({steps} steps, 3 nodes")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"schedule": "async"}, "Unknown schedule 'async'. Choose 'synchronous'"),
        ({"schedule": {"a", "b"}}, "give a list"),
        ({"schedule": None}, "Unknown schedule"),
        ({"schedule": []}, "schedule is empty"),
        ({"schedule": ["a", "z"], "steps": 1}, "Unknown node 'z'"),
        ({"schedule": [["a", 5]]}, "Unknown node 5"),
        ({"steps": -1}, "steps is -1. Choose a whole number of at least 0"),
        ({"steps": 2.5}, "whole number"),
        ({"steps": np.inf}, "whole number"),
        ({"every": 0}, "every is 0"),
        ({"steps": 10**9}, "59.0 GB.*every=30 or more.*equilibrium"),
        ({"x0": 0}, "x0 holds 0.0"),
        ({"y0": [0, 0]}, "y0 has shape"),
        ({"rng": "one"}, "rng is 'one'"),
        ({"opinions": ["z"]}, "Unknown node 'z'"),
    ],
)
def test_bad_input_is_explained(options, message):
    with pytest.raises(ValueError, match=message):
        simulate(PATH, **options)


def test_an_endless_schedule_takes_bounded_memory(monkeypatch):
    monkeypatch.setattr(dynamics, "_REMEMBERED", 0)
    pair = Model([[0, 1], [1, 0]])

    def peak(steps):
        tracemalloc.start()
        try:
            simulate(pair, schedule=itertools.repeat([0, 1]), steps=steps, every=steps)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    # Remembering every group would take 300,000 bytes more in every run. Python's own tables may grow in one.
    assert min(peak(3000) for _ in range(3)) < peak(300) + 100_000
    assert simulate(pair, schedule=iter([0] * 199 + [1]), steps=400).revised[:, 1].sum() == 2
    with pytest.raises(ValueError, match="too long to remember.*pass a list"):
        simulate(pair, schedule=iter([0] * 201), steps=400)
