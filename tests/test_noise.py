"""Noisy runs, against the rule itself, the exact transition matrix and the Gibbs law."""

from itertools import product

import networkx as nx
import numpy as np
import pytest
from instances import random_model, random_nodes
from scipy import sparse, stats

from coevo_lib import Model, best_response, delta, simulate, utility

SCHEDULES = ["synchronous", "round-robin", "shuffled", "random", [0, {1, 2}, [], np.array([3, 0])]]
RARE = 1e-4  # A right answer fails one of the statistical checks below on this share of seeds.


def states_of(model, held=()):
    """Every vector of actions that has +1 at the held nodes."""
    return np.array(list(product(*([1] if node in held else [-1, 1] for node in model.nodes))))


def chances(model, x, noise, held=()):
    """The chance that each node takes +1, at λ = 1, from the utilities and not from δ."""
    worth = np.array([[utility(model, node, s, s, x, x) for s in (-1, 1)] for node in model.nodes])
    odds = np.exp(worth / noise)
    return np.where(model.mask(held), 1, odds[:, 1] / odds.sum(axis=1))


def transition_matrix(model, noise, held=(), schedule="random"):
    """One step at λ = 1, where opinions do not affect actions."""
    states = states_of(model, held)
    P = np.zeros((len(states), len(states)))
    for row, x in zip(P, states, strict=True):
        up = chances(model, x, noise, held)
        takes, stays = np.where(states > 0, up, 1 - up), states == x
        if schedule == "synchronous":
            row += takes.prod(axis=1)
        else:
            row += sum(takes[:, i] * np.delete(stays, i, 1).all(axis=1) for i in range(model.n)) / model.n
    return P


def stationary(P):
    return np.linalg.solve((np.eye(len(P)) - P + 1).T, np.ones(len(P)))


def gibbs(graph, beta, noise, states):
    """The chance of each state, on a regular graph."""
    agreement = sum(states[:, i] * states[:, j] for i, j in graph.edges)
    weights = np.exp((1 - beta) * agreement / (graph.degree[0] * noise))
    return weights / weights.sum()


def visits(run, states):
    """The position in ``states`` of each row of a run."""
    return (run.x @ states.T).argmax(axis=1)


def fits(path, law, P):
    """Whether the shares of a run's time pass a chi-squared test against a law.

    Successive states are not independent, so the covariance is that of the central limit theorem for the
    chain P, which comes from its fundamental matrix Z.
    """
    pi = stationary(P)
    Z = np.linalg.inv(np.eye(len(P)) - P + pi)
    covariance = pi[:, None] * Z + Z.T * pi - np.diag(pi) - np.outer(pi, pi)
    error = (np.bincount(path, minlength=len(P)) / len(path) - law)[1:]
    statistic = len(path) * error @ np.linalg.solve(covariance[1:, 1:], error)
    return statistic < stats.chi2.isf(RARE, len(error))


REGULAR = {
    "ring": (nx.cycle_graph(4), ()),
    "complete, one held": (nx.complete_graph(4), (0,)),
    "ring, two held": (nx.cycle_graph(5), (0, 1)),
}


@pytest.mark.parametrize(("graph", "held"), [*REGULAR.values(), (nx.circular_ladder_graph(3), (2,))])
@pytest.mark.parametrize("noise", [0.2, 1])
def test_the_gibbs_law_balances_the_exact_matrix(graph, held, noise):
    model = Model.from_graph(graph, lam=1, beta=0.3)
    P, law = transition_matrix(model, noise, held), gibbs(graph, 0.3, noise, states_of(model, held))
    traffic = law[:, None] * P
    assert traffic == pytest.approx(traffic.T, rel=1e-9, abs=0)
    assert stationary(P) == pytest.approx(law)


@pytest.mark.parametrize(("graph", "held"), REGULAR.values(), ids=REGULAR)
def test_a_long_run_has_the_gibbs_law_and_not_that_of_another_noise(graph, held):
    model, noise = Model.from_graph(graph, lam=1, beta=0.3), 0.8
    states, P = states_of(model, held), transition_matrix(model, noise, held)
    run = simulate(model, held, held, schedule="random", steps=30_000, noise=noise, rng=0)
    path = visits(run, states)
    assert fits(path, gibbs(graph, 0.3, noise, states), P)
    for wrong in (0.8 * noise, 1.25 * noise):
        assert not fits(path, gibbs(graph, 0.3, wrong, states), transition_matrix(model, wrong, held))


@pytest.mark.parametrize("schedule", ["random", "synchronous"])
def test_a_directed_weighted_run_follows_the_exact_matrix(schedule):
    A = [[0.2, 0.8, 0, 0], [0, 0, 0.7, 0.3], [0.5, 0, 0, 0.5], [1, 0, 0, 0]]
    model = Model(A, lam=1, beta=[0.2, 0.5, 0.4, 0.7])
    states = states_of(model, [3])
    P, wrong = (transition_matrix(model, noise, [3], schedule) for noise in (0.8, 1.0))
    path = visits(simulate(model, [3], schedule=schedule, steps=20_000, noise=0.8, rng=0), states)
    assert fits(path, stationary(P), P) and not fits(path, stationary(wrong), wrong)

    moves = np.zeros_like(P)
    np.add.at(moves, (path[:-1], path[1:]), 1)
    expected, possible = moves.sum(axis=1, keepdims=True) * P, P > 0
    assert not moves[~possible].any()
    assert stats.chisquare(moves[possible], expected[possible], ddof=len(P) - 1).pvalue > RARE


@pytest.mark.parametrize("schedule", ["synchronous", "round-robin"])
def test_the_odds_are_exp_of_2_lambda_delta_over_eta_on_a_sparse_network(schedule):
    """Thousands of followers watch node 0 and hear node 1, and so all feel the same pull."""
    n = 8000
    A, W = (sparse.csr_array((np.ones(n), (np.arange(n), np.full(n, j))), shape=(n, n)) for j in (0, 1))
    model = Model(A, W, lam=0.3, beta=0.6)
    assert sparse.issparse(model.A)
    steps = 1 if schedule == "synchronous" else n
    run = simulate(model, [0], [1], schedule=schedule, steps=steps, every=n, noise=0.7, rng=0)
    adopters, pull = int((run.x[-1, 2:] > 0).sum()), 2 * 0.6 * 0.7 + 0.4
    for gain, right in [(2 * 0.3 * pull, True), (0.3 * pull, False), (2 * pull, False)]:
        assert (stats.binomtest(adopters, n - 2, 1 / (1 + np.exp(-gain / 0.7))).pvalue > RARE) == right


@pytest.mark.parametrize("schedule", SCHEDULES)
def test_held_stay_held_and_opinions_follow_the_action_taken(schedule):
    rng, mistakes = np.random.default_rng(0), 0
    for _ in range(10):
        model = random_model(rng, 4)
        actions, opinions = random_nodes(rng, model), random_nodes(rng, model)
        run = simulate(model, actions, opinions, schedule=schedule, steps=20, noise=2, rng=rng)
        assert (abs(run.x) == 1).all() and (run.x[:, model.mask(actions)] == 1).all()
        for t, revised in enumerate(run.revised):
            best = (1 - model.lam) * (model.W @ run.y[t]) + model.lam * run.x[t + 1]
            y = np.where(model.mask(opinions), 1, np.where(revised, best, run.y[t]))
            assert run.y[t + 1] == pytest.approx(y) and (run.x[t + 1] == run.x[t])[~revised].all()
            erred = run.x[t + 1] != best_response(model, run.x[t], run.y[t])[0]
            mistakes += (erred & revised & ~model.mask(actions)).sum()
    assert mistakes > 10


@pytest.mark.parametrize("schedule", SCHEDULES)
def test_sparse_and_dense_storage_give_the_same_run(schedule, monkeypatch):
    def run():
        model = Model.from_graph(nx.karate_club_graph())
        return model, simulate(model, [0], [33], schedule=schedule, steps=100, noise=0.5, rng=3)

    _, dense = run()
    monkeypatch.setattr("coevo_lib._layers.DENSE_LIMIT", 0)
    model, thin = run()
    assert sparse.issparse(model.A) and (thin.x == dense.x).all() and thin.y == pytest.approx(dense.y)


def test_without_noise_only_the_schedule_draws_random_numbers():
    model, used, twin = Model.from_graph(nx.path_graph(5)), *map(np.random.default_rng, (1, 1))
    simulate(model, [0], [0], noise=0, rng=used)
    run = simulate(model, [0], [0], schedule="random", steps=512, noise=0, rng=used)
    assert run.revised.argmax(axis=1).tolist() == twin.integers(5, size=512).tolist()
    assert used.random() == twin.random()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("noise", [1e-12, 1e-300, 5e-324])
@pytest.mark.parametrize("schedule", ["synchronous", "round-robin"])
def test_a_tiny_noise_is_the_best_response_away_from_ties(noise, schedule):
    rng = np.random.default_rng(0)
    model = Model.from_graph(nx.karate_club_graph(), lam=0.37, beta=0.61)
    start = {"x0": rng.choice([-1, 1], 34), "y0": rng.uniform(-1, 1, 34), "schedule": schedule}
    noisy, exact = simulate(model, noise=noise, rng=0, **start), simulate(model, **start)
    assert (noisy.x == exact.x).all() and (noisy.y == exact.y).all()


@pytest.mark.parametrize("noise", [0.5, 1e-300])
def test_a_tie_is_a_fair_coin_within_the_tolerance(noise):
    model, x0 = Model([[0, 0.5 + 1e-12, 0.5 - 1e-12], [1, 0, 0], [1, 0, 0]], lam=1), [-1, -1, 1]
    assert 0 < abs(delta(model, x0, x0)[0]) < model.tolerance
    x = simulate(model, x0=x0, schedule=[0], steps=1000, noise=noise, rng=0).x[1:, 0]
    assert stats.binomtest(int((x > 0).sum()), 1000).pvalue > RARE


def test_a_run_goes_on_after_everyone_adopts_and_is_repeatable():
    def run(**options):
        model = Model.from_graph(nx.complete_graph(4))
        return simulate(model, [0], [0], schedule="random", noise=0.5, **{"steps": 600, "rng": 1} | options).x

    everyone = (run() > 0).all(axis=1)
    assert everyone.any() and not everyone[everyone.argmax() :].all()
    assert (run(steps=300) == run()[:301]).all() and (run(every=50) == run()[::50]).all()
    assert (run(rng=2) != run()).any()


@pytest.mark.parametrize("noise", [-0.1, np.nan, np.inf, "0.1", None, True, [0.1, 0.2], np.ones(2), 1j])
def test_a_bad_noise_is_explained(noise):
    with pytest.raises(ValueError, match="noise is .*Choose one finite number"):
        simulate(Model([[0, 1], [1, 0]]), noise=noise)


def test_a_noisy_run_that_is_too_long_is_not_sent_to_the_equilibrium():
    with pytest.raises(ValueError, match="take fewer steps.$"):
        simulate(Model([[0, 1], [1, 0]]), steps=10**9, noise=0.1)
