"""Limits, interruption, progress, display and bad input."""

import dataclasses
import signal
import subprocess
import sys
import threading
from types import SimpleNamespace

import highspy
import networkx as nx
import numpy as np
import pytest

from coevo_lib import Model, _console, _engine, equilibrium, minimal_control_set
from coevo_lib.search import _highs, _history, _search
from coevo_lib.search._problem import pose

KARATE = Model.from_graph(nx.karate_club_graph())
HARD = Model.from_graph(nx.random_regular_graph(8, 150, seed=1), lam=1)


def tips(model, found):
    return equilibrium(model, found.actions, found.opinions).success


@pytest.mark.parametrize("method", ["auto", "mcmc", "anneal", "exact", "greedy"])
@pytest.mark.parametrize("seconds", [1e-9, 0.3])
def test_a_time_limit_ends_the_search_with_a_working_set(method, seconds):
    found = minimal_control_set(HARD, "action", method, time_limit=seconds)
    assert tips(HARD, found) and not found.optimal and not found.interrupted
    assert 1 <= found.lower_bound < found.size


@pytest.mark.parametrize("method", ["auto", "mcmc", "anneal", "exact", "greedy", "exhaustive"])
def test_ctrl_c_keeps_the_best_set(method, monkeypatch):
    model = KARATE if method == "exhaustive" else HARD
    offer, improved = _search.Search.offer, []

    def press(search, held, minimal=False):
        offer(search, held, minimal)
        if search.cost < model.n:
            improved.append(search.cost)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(_search.Search, "offer", press)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        found = minimal_control_set(model, "action", method, time_limit=600)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert found.interrupted and "interrupted" in repr(found)
    assert [found.size] == improved and tips(model, found) and not found.optimal


def test_ctrl_c_stops_highs_in_the_middle_of_a_hard_program(monkeypatch):
    search = _search.Search(pose(HARD, "action"), None)
    program = _highs.Highs(search)
    for cut in np.random.default_rng(0).random((1000, HARD.n)) < 0.05:
        if cut.any():
            program.add(np.flatnonzero(cut))

    threads = set(threading.enumerate())

    def press():
        raise KeyboardInterrupt

    monkeypatch.setattr(search, "show", press)
    with pytest.raises(KeyboardInterrupt):
        program.solve()
    for thread in set(threading.enumerate()) - threads:
        thread.join()
    assert program.highs.getModelStatus() == highspy.HighsModelStatus.kInterrupt


def test_highs_is_left_behind_if_it_overruns_the_deadline(monkeypatch):
    done = threading.Event()
    monkeypatch.setattr(_highs.Highs, "_run", lambda program: done.wait())
    search = _search.Search(pose(KARATE, "joint"), time_limit=1e-9)
    try:
        with pytest.raises(_search.TimeUp):
            _highs.Highs(search).solve()
    finally:
        done.set()


def test_highs_works_beside_the_copy_inside_scipy():
    ours = "import coevo_lib as cl, networkx as nx; m = cl.Model.from_graph(nx.karate_club_graph())\n"
    ours += "assert cl.minimal_control_set(m, method='exact').size == 4\n"
    theirs = "from scipy.optimize import milp; assert milp([1], integrality=[1], bounds=(0.5, 3)).fun == 1\n"
    for code in ours + theirs + ours, theirs + ours + theirs:
        subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    "options",
    [{"method": "exact"}, *({"method": m, "iterations": 30_000, "rng": 5} for m in ("mcmc", "anneal"))],
)
def test_a_slow_machine_gives_the_same_search(options, monkeypatch):
    first = minimal_control_set(KARATE, **options)
    clock = iter(range(0, 10**12, 1000))
    monkeypatch.setattr(_search, "perf_counter", lambda: next(clock))
    second = minimal_control_set(KARATE, **options)
    assert first == second and np.array_equal(first.history.current, second.history.current)


def test_a_long_history_is_thinned_but_keeps_every_improvement(monkeypatch):
    options = {"method": "mcmc", "epsilon": 0.4, "iterations": 50_001, "rng": 0}
    full = minimal_control_set(KARATE, **options).history
    monkeypatch.setattr(_history, "ROWS", 1000)
    thin = minimal_control_set(KARATE, **options).history
    assert len(full) == 50_002 and 500 < len(thin) < 1100 and thin.iteration[-1] == 50_001
    assert (thin.current == full.current[thin.iteration]).all()
    assert set(np.flatnonzero(np.diff(full.best)) + 1) <= set(thin.iteration)


@pytest.mark.parametrize(
    ("progress", "where", "delay", "shown"),
    [
        (True, "build", 999, "err"),
        (True, "pipe", 999, "err"),
        (None, "terminal", 999, None),
        (None, "terminal", 0, "err"),
        (None, "notebook", 0, "out"),
        (None, "pipe", 0, None),
        (None, "build", 0, None),
        (False, "terminal", 0, None),
    ],
)
def test_the_progress_bar(progress, where, delay, shown, monkeypatch, capsys):
    _engine.warm_up()
    monkeypatch.setenv("COEVO_STATIC", "1" if where == "build" else "")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: where in ("terminal", "build"))
    shell = SimpleNamespace(kernel=None) if where == "notebook" else None
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr(_console, "PATIENCE", delay)
    minimal_control_set(KARATE, method="mcmc", iterations=300_000, rng=0, progress=progress)
    out, err = capsys.readouterr()
    written = {name: text for name, text in {"out": out, "err": err}.items() if text}
    assert list(written) == ([shown] if shown else []) and all("Searching" in t for t in written.values())
    if shown and not progress:
        assert not written[shown].split("\r")[-2].strip()  # It is wiped.
    if progress:
        assert "100%" in err and "best " in err


def test_a_hopeless_exhaustive_search_is_refused():
    with pytest.raises(ValueError, match=r'e\+\d+ sets.*method="exact"'):
        minimal_control_set(HARD, method="exhaustive")


def test_it_is_refused_without_waiting_for_a_first_answer(monkeypatch):
    model, tests = Model.from_graph(nx.barabasi_albert_graph(10_000, 3, seed=0)), []
    shortfall = _engine.Tester.shortfall
    monkeypatch.setattr(_engine.Tester, "shortfall", lambda *asked: tests.append(1) or shortfall(*asked))
    with pytest.raises(ValueError, match="too many"):
        minimal_control_set(model, method="exhaustive")
    assert 0 < len(tests) < 200  # A first answer takes thousands.
    assert minimal_control_set(Model.from_graph(nx.star_graph(10_000)), method="exhaustive").nodes == (0,)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", ["auto", "mcmc", "anneal", "exact", "greedy", "exhaustive"])
@pytest.mark.parametrize("plain", [False, True])
def test_costs_at_either_end_of_the_floats(method, plain, monkeypatch):
    if plain:
        monkeypatch.setitem(sys.modules, "numba", None)
        monkeypatch.setitem(sys.modules, "highspy", None)
    model = Model.from_graph(nx.cycle_graph(6), lam=1)  # Every other node is needed.
    options = {"iterations": 300, "rng": 0} if method in ("mcmc", "anneal") else {}
    for cheap, dear in [(1e-300, 2e-300), (1e305, 2e305), (1e-300, 1e305), (1e-300, 1), (1, 1e305)]:
        found = minimal_control_set(model, "action", method, action_cost=[dear, cheap] * 3, **options)
        assert tips(model, found) and found.lower_bound <= 3 * cheap * (1 + 1e-9) and repr(found)
        assert method == "mcmc" or found.nodes == (1, 3, 5)
    for cost, advice in [(5e-324, "Multiply"), (sys.float_info.max, "Divide"), (10**400, "Divide")]:
        with pytest.raises(ValueError, match=advice):
            minimal_control_set(model, "action", method, action_cost=cost)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"control": "both"}, "Unknown control 'both'.*'joint'"),
        ({"method": "best"}, "Unknown method 'best'.*'auto'"),
        ({"epsilon": 0.1}, 'does not use epsilon.*method="mcmc"'),
        ({"method": "exact", "iterations": 5}, "does not use iterations"),
        ({"method": "greedy", "rng": 0}, "does not use rng"),
        ({"rule": "degree"}, "does not use rule"),
        ({"method": "greedy", "rule": "fame"}, "Unknown rule"),
        ({"method": "greedy", "skip_adopters": True}, "does not use skip_adopters"),
        ({"control": "action", "opinion_nodes": [0]}, "Remove opinion_nodes"),
        ({"control": "opinion", "action_cost": 2}, "Remove action_cost"),
        ({"action_nodes": [99]}, "Unknown node 99"),
        ({"action_cost": {0: 1}}, "no value for node 1"),
        ({"opinion_cost": [1, 2]}, "shape"),
        *(({"action_cost": bad}, "finite and not negative") for bad in (-1, np.nan, np.inf)),
        *(({"method": "mcmc", "epsilon": bad}, "epsilon is") for bad in (0, 1.5, np.nan, "0.1")),
        *(({"method": "mcmc", "iterations": bad}, "iterations is") for bad in (-1, 2.5, "9")),
        *(({"time_limit": bad}, "time_limit") for bad in (0, np.nan, np.inf, "1")),
        ({"rng": "one"}, "rng is"),
        *(({"goal": bad}, "goal is.*from 0 to 1") for bad in (-0.1, 5, np.nan, True, None, "Ana")),
        ({"goal": [99]}, "Unknown node 99"),
        ({"model": []}, "list of models is empty"),
        ({"model": [KARATE, HARD]}, "Models 0 and 1.*different nodes"),
        ({"model": [KARATE, nx.path_graph(3)]}, "Model.from_graph"),
    ],
)
def test_bad_input_names_the_cause(options, message):
    with pytest.raises(ValueError, match=message):
        minimal_control_set(**{"model": KARATE} | options)


def test_a_graph_is_not_a_model():
    with pytest.raises(ValueError, match="Model.from_graph"):
        minimal_control_set(nx.path_graph(3))


def test_only_nodes_that_can_be_held_need_a_price():
    model = Model.from_graph(nx.path_graph("abc"), lam=1)
    found = minimal_control_set(model, "action", action_nodes=["a", "b"], action_cost={"a": 1, "b": 2.5})
    assert (found.nodes, found.cost, found.optimal) == (("b",), 2.5, True)


def test_the_result_is_frozen_and_its_labels_stay_text():
    found = minimal_control_set(Model(np.eye(2), nodes=["<script>", "$x$"]))
    assert repr(found) == "ControlSet(2 nodes, proven optimal; actions and opinions of '<script>', '$x$')"
    assert "<code>&lt;script&gt;</code>, <code>$x$</code>" in found._repr_html_()
    assert "infeasible" in minimal_control_set(KARATE, "opinion")._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.size = 1
    with pytest.raises(ValueError, match="read-only"):
        found.history.best[0] = 0
