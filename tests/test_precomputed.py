"""A result from the build stands in for a search only if the search would have been the same."""

import json

import networkx as nx
import numpy as np
import pytest

import coevo_lib as cl
from coevo_book import precomputed

GRAPH = nx.relabel_nodes(nx.karate_club_graph(), lambda k: f"member {k}")
CLUB = cl.Model.from_graph(GRAPH)
CHAIN = {"model": CLUB, "method": "mcmc", "iterations": 3000, "rng": 1}
SEARCHES = [
    CHAIN,
    CHAIN | {"method": "anneal", "iterations": 200, "action_cost": 0.75},
    {"model": CLUB, "method": "exact", "goal": 0.5},
    {"model": CLUB, "method": "greedy", "control": "opinion"},  # infeasible
]


@pytest.fixture
def stored(monkeypatch):
    """Record the searches, then look them up from JSON. Gives their results, and the searches that run."""
    solve, ran = cl.search._solve, []
    monkeypatch.setattr(cl.search, "_solve", solve)
    precomputed.record(results := {})
    computed = [cl.minimal_control_set(**options) for options in SEARCHES]
    cl.search._solve = lambda *asked: ran.append(asked) or solve(*asked)
    precomputed.look_up(json.loads(json.dumps(results)))
    return computed, ran


def test_a_stored_result_is_the_computed_one_and_is_announced_once(stored, monkeypatch):
    (computed, ran), notes = stored, []
    monkeypatch.setattr(precomputed, "notify", notes.append)
    for options, expected in zip(SEARCHES, computed, strict=True):
        found = cl.minimal_control_set(**options, progress=False)
        assert found == expected and repr(found) == repr(expected)
        for column in ("iteration", "current", "best", "lower_bound"):
            assert np.array_equal(getattr(found.history, column), getattr(expected.history, column))
    assert not ran and notes == [precomputed.NOTE]


def test_other_labels_and_last_bits_make_no_difference(stored):
    computed, ran = stored
    found = cl.minimal_control_set(**CHAIN | {"model": cl.Model(CLUB.A, lam=np.nextafter(0.5, 0))})
    assert not ran and [f"member {k}" for k in found.nodes] == list(computed[0].nodes)


def test_any_change_to_the_search_runs_it(stored):
    changes = [
        {"rng": 2}, {"rng": None}, {"rng": np.random.default_rng(1)}, {"iterations": 3001}, {"epsilon": 0.2},
        {"control": "action"}, {"goal": 0.9}, {"goal": list(GRAPH)[1:]}, {"time_limit": 100},
        {"action_nodes": list(GRAPH)[1:]}, {"action_cost": 1}, {"method": "anneal"}, {"model": [CLUB, CLUB]},
        {"model": cl.Model(CLUB.A, lam=0.5000001)}, {"model": cl.Model(CLUB.A, beta=0.6)},
        {"model": cl.Model(CLUB.A, np.eye(34))}, {"model": cl.Model(CLUB.A, tolerance=1e-8)},
    ]  # fmt: skip
    for count, change in enumerate(changes, 1):
        cl.minimal_control_set(**CHAIN | change)
        assert len(stored[1]) == count, change
