"""Every method, on every tester, against brute force in exact fractions."""

import math
from fractions import Fraction
from functools import cache
from importlib import import_module
from itertools import compress, product

import networkx as nx
import numpy as np
import pytest
from rational import RationalModel

from coevo_lib import Model, _engine, equilibrium, minimal_control_set
from coevo_lib._optional import has
from coevo_lib.search import _search, anneal

PROVING = [{"method": "exhaustive"}, {"method": "exact"}, {"method": "auto", "time_limit": 600}]
ANNEALING = [{"method": "anneal", "iterations": 60, "rng": 1}, {"method": "anneal", "iterations": 0}]
DEFINED = [
    {"method": "mcmc", "epsilon": 0.6, "iterations": 100, "rng": 1},
    {"method": "greedy"},
    {"method": "greedy", "rule": "degree"},
    {"method": "greedy", "rule": "pagerank", "skip_adopters": True},
]
SEEDS = range(45)


def subsets(nodes):
    return [frozenset(compress(nodes, row)) for row in product([0, 1], repeat=len(nodes))]


class Instance:
    """A seeded problem with its exact minimum. Every third has extreme parameters, every fourth costs."""

    def __init__(self, seed):
        rng, self.priced = np.random.default_rng(seed), seed % 4 == 3
        n = int(rng.integers(3, 5) if self.priced else rng.integers(5, 8))
        self.worlds = [RationalModel(rng, n, seed % 3 == 2) for _ in range(rng.choice([1, 1, 2, 3]))]
        named = rng.permutation(n)[:2].tolist()
        goal = [1, 1, Fraction(1, 2), Fraction(4, 5), named][seed % 5]
        self.counts, self.needed = (set(named), 2) if goal is named else (set(range(n)), math.ceil(goal * n))
        can_x, can_y = (np.flatnonzero(rng.random(n) < rng.choice([0.3, 0.7, 1])).tolist() for _ in "xy")
        self.options = {
            "model": [world.model for world in self.worlds],
            "goal": goal if goal is named else float(goal),
            "action_nodes": can_x,
            "opinion_nodes": can_y,
        }
        if self.priced:
            self.prices = rng.choice([0, 1, 1, 2.5, 4], (2, n))
            self.options |= {"action_cost": self.prices[0], "opinion_cost": self.prices[1]}
            plans = list(product(subsets(can_x), subsets(can_y)))
        else:
            plans = [(C & set(can_x), C & set(can_y)) for C in subsets(sorted({*can_x, *can_y}))]
        self.works = {plan: self._works(*plan) for plan in plans}
        self.minimum = min((self.price(*plan) for plan in plans if self.works[plan]), default=None)

    def _works(self, x, y):
        return all(len(world.adopters(x, y) & self.counts) >= self.needed for world in self.worlds)

    def price(self, x, y):
        return self.prices[0, list(x)].sum() + self.prices[1, list(y)].sum() if self.priced else len(x | y)

    def check(self, options):
        found = minimal_control_set(**self.options, **options)
        assert found.feasible == (self.minimum is not None)
        if not found.feasible:
            return found
        x, y = frozenset(found.actions), frozenset(found.opinions)
        assert self.works[x, y] and found.cost == self.price(x, y)
        assert found.lower_bound <= self.minimum and found.optimal == (found.lower_bound == found.cost)
        assert found.optimal or options not in PROVING
        assert found.minimal or options in DEFINED
        if found.minimal:
            lesser = [(u, v) for u, v in self.works if u <= x and v <= y and self.price(u, v) < found.cost]
            assert not any(self.works[plan] for plan in lesser)
        return found


instance = cache(Instance)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_method_and_tester_against_exact_brute_force(seed, monkeypatch):
    _engine.warm_up()
    chosen = [instance(seed).check(options) for options in PROVING + ANNEALING + DEFINED]
    others = [import_module("coevo_lib._engine.sparse").SparseTester, _engine.Tester] if has("numba") else []
    for kind in others:
        monkeypatch.setattr(_search, "choose_tester", lambda problem, rule, _, kind=kind: kind(problem, rule))
        forced = [instance(seed).check(options) for options in PROVING + ANNEALING + DEFINED]
        assert forced[-len(DEFINED) :] == chosen[-len(DEFINED) :]
    monkeypatch.setattr(anneal, "SMALL", 0)  # Trade, as on a large network.
    for options in ANNEALING:
        instance(seed).check(options)


def test_the_instances_have_ties_and_every_kind_of_answer():
    problems = [instance(seed) for seed in SEEDS]
    assert sum(any(world.ties for world in problem.worlds) for problem in problems) >= 10
    assert {None, 1, 2, 3} <= {problem.minimum for problem in problems}


@pytest.mark.parametrize("lam", [1e-17, 1e-9])
@pytest.mark.parametrize("options", PROVING + ANNEALING + DEFINED)
def test_a_lambda_that_equilibrium_refuses_is_refused(lam, options):
    for n in (4, 1001):
        with pytest.raises(ValueError, match="lam is 1e-.*at least 1e-06"):
            minimal_control_set(Model.from_graph(nx.path_graph(n), lam), "action", **options)


def test_the_least_lambda_gives_a_true_proof_and_held_opinions_may_have_any():
    found = minimal_control_set(Model.from_graph(nx.path_graph(4), 1e-6), "action")
    assert (found.size, found.optimal) == (2, True)
    free = minimal_control_set(Model.from_graph(nx.path_graph(4), 1e-17), opinion_cost=0)
    assert (free.cost, free.optimal) == (0, True)


@pytest.mark.parametrize(("n", "lam", "beta"), [(11, 1, 0.2), (5, 1 / 5, 5 / 9)])
def test_without_a_tolerance_the_search_agrees_with_equilibrium_and_warns(n, lam, beta):
    model = Model.from_graph(nx.complete_graph(n), lam, beta, tolerance=0)
    fewest = min(len(C) for C in subsets(range(n)) if equilibrium(model, C, C))
    for options in PROVING + ANNEALING + DEFINED:
        if n > 5 and options["method"] == "exact":  # It takes seconds here, with a cut for every 5 of the 11.
            continue
        with pytest.warns(RuntimeWarning, match="rounding decides ties") as caught:
            found = minimal_control_set(model, **options)
        assert equilibrium(model, found.actions, found.opinions) and caught[0].filename == __file__
        assert found.lower_bound <= fewest and (found.size == fewest or options not in PROVING)


@pytest.mark.parametrize("kind", [float, np.float32, np.float16, np.array, Fraction])
def test_a_share_is_not_rounded_up_by_accident(kind):
    hermits = Model(np.eye(30))
    sizes = [minimal_control_set(hermits, "joint", "greedy", goal=kind(k / 30)).size for k in range(31)]
    assert sizes == [*range(31)]


@pytest.mark.parametrize(
    ("goal", "size"),
    [(1.0000000000000002, 10), (np.float32(1.0000001), 10), (0.3 - 0.1 - 0.2, 0), (1e-15, 1), (0.1000001, 2)],
)
def test_a_share_is_read_to_its_own_precision(goal, size):
    assert minimal_control_set(Model(np.eye(10)), "joint", "greedy", goal=goal).size == size


def test_models_may_list_their_nodes_in_different_orders():
    star, turned = nx.star_graph("hab"), nx.Graph([("b", "a"), ("a", "h")])
    first, second = Model.from_graph(star, 1), Model.from_graph(turned, 1, {"b": 0.5, "a": 0.5, "h": 1})
    assert minimal_control_set(first).nodes == ("h",)
    assert minimal_control_set([first, second]).nodes == ("h", "a")
