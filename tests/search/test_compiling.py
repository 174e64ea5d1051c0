"""Compiling waits until it is worth it, and makes no difference to an answer."""

import os
import subprocess
import sys
from collections import defaultdict

import networkx as nx
import numpy as np
import pytest

from coevo_lib import Model, _engine, minimal_control_set
from coevo_lib._engine import deferred, dense

FIRST_SEARCHES = """
import sys, networkx as nx, coevo_lib as cl
model = cl.Model.from_graph(nx.karate_club_graph())
sizes = [cl.minimal_control_set(model, **more).size for more in ({}, {"goal": 0.5}, {"method": "exact"})]
print(sizes, "numba" in sys.modules, "coevo_lib._engine.matrix" in sys.modules)
"""


def test_the_readmes_example_compiles_nothing_but_uses_what_is_compiled(tmp_path):
    def run(**settings):
        command = [sys.executable, "-c", FIRST_SEARCHES]
        done = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True)
        return done.stdout.strip() + done.stderr

    assert run(NUMBA_CACHE_DIR=str(tmp_path)) == "[4, 2, 4] False False"
    (tmp_path / "stale").mkdir()
    (tmp_path / "stale" / "matrix.flip.nbi").touch()
    assert run(NUMBA_CACHE_DIR=str(tmp_path)) == "[4, 2, 4] True False"
    _engine.warm_up()
    assert run() == "[4, 2, 4] True True"


@pytest.mark.parametrize(
    "options",
    [
        {"method": "exact", "control": "action"},
        {"method": "auto", "time_limit": 600, "rng": 0, "goal": 0.2},
        {"method": "anneal", "iterations": 900, "rng": 0},
        {"method": "mcmc", "iterations": 4000, "rng": 0},
        {"method": "greedy"},
    ],
    ids=lambda options: options["method"],
)
def test_the_search_is_the_same_whenever_the_compiled_code_arrives(options, monkeypatch):
    model = Model.from_graph(nx.relaxed_caveman_graph(14, 3, 0.1, seed=1))
    _engine.warm_up()
    expected = minimal_control_set(model, **options)
    monkeypatch.setattr(deferred, "LOAD", np.inf)
    monkeypatch.setattr(deferred, "MANY", np.inf)
    for work, compiles in (np.inf, False), (3_000_000, True):
        monkeypatch.setattr(deferred, "LONG", work)
        monkeypatch.setattr(dense, "_matrix", deferred.Deferred())
        monkeypatch.setattr(dense, "_loops", defaultdict(deferred.Deferred))
        found = minimal_control_set(model, **options)
        assert found == expected and np.array_equal(found.history.current, expected.history.current)
        assert (dense._matrix.code is not None) == compiles


def test_many_short_searches_add_up_to_a_reason_to_compile(monkeypatch):
    monkeypatch.setattr(deferred, "LOAD", np.inf)
    monkeypatch.setattr(deferred, "MANY", 3_000_000)
    monkeypatch.setattr(dense, "_matrix", deferred.Deferred())
    model, compiled = Model.from_graph(nx.cycle_graph(6)), []
    for _ in range(20):
        minimal_control_set(model, method="greedy")
        compiled.append(dense._matrix.code is not None)
    assert not compiled[0] and compiled[-1]
