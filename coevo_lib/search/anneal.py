"""Simulated annealing: cool the chain of Algorithm 2, then look for a cheaper set by swapping members."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._checks import Vector
from .._engine import SMALL, STINT, Indices, Tester
from ._prune import tidy
from ._search import Search, Work
from .mcmc import chain_steps, take_steps
from .trade import trade

# The chance of a release though there is room, so that cheap levers can give way to a dear one.
RESTLESS = 0.05


def _falling(first: float, last: float, steps: int, power: float = 1) -> Callable[[Any], Vector]:
    """A geometric schedule."""
    return lambda t: (first * (last / first) ** (t / steps)) ** power


def swap_steps(
    tester: Tester, until: int, first: int, picks: Indices, coins: Vector, heat: Vector, cost: Vector,
    price: float, record: float, trace: Vector,
) -> int:  # fmt: skip
    """Wander among sets cheaper than ``record``, up to an admissible one. Returns the step that is next.

    A step holds one more lever if there is room, with odds exp(gain / cost / heat), and otherwise releases
    a random one. The odds are highest for the lever whose score is ``best``, and are counted relative to it.
    """
    held, work = tester.held, tester.work
    tester.shortfall(held)
    for t in range(first, len(picks)):
        chosen, best, all_odds, coin = -1, -np.inf, 0.0, coins[t]
        if price < record and (picks[t] + coin > RESTLESS * len(held) or price == 0):
            for k in range(len(held)):
                if held[k] or price + cost[k] >= record:
                    continue
                score = tester.gain(k) / cost[k] / heat[t]
                if score == np.inf:
                    chosen = k
                    break
                all_odds, best = all_odds * np.exp(min(best - score, 0)), max(best, score)
                odds = np.exp(score - best)
                all_odds += odds
                # A weighted draw in one pass: k displaces the choice so far with its share of the odds. The
                # part of [0, 1) in which the coin fell is then stretched back, to serve as the next coin.
                chance = odds / all_odds
                if coin < chance or chance == 1:
                    chosen, coin = k, coin / chance
                else:
                    coin = (coin - chance) / (1 - chance)
        if chosen < 0:
            members = 0
            for k in range(len(held)):
                members += held[k]
            rank = int(coins[t] * members)
            for k in range(len(held)):
                if held[k] and rank == 0:
                    chosen = k
                rank -= int(held[k])
        if chosen >= 0:
            price = tester.flip(chosen)
        trace[t] = price
        if (price < record and tester.shortfall(held) == 0) or work[0] > until:
            return t + 1
    return len(picks)


def step_work(search: Search) -> int:
    """About the work of one swap in compiled code: a short cascade for each lever."""
    return len(search.problem) * search.problem.model.n * len(search.problem.models)


def anneal(search: Search, iterations: float, rng: np.random.Generator) -> Work:
    """Repeat the two phases, for longer each time, so that a run is useful whenever it stops."""
    problem, end = search.problem, search.history.iteration + iterations
    if problem.model.n > SMALL:  # One cooling would take minutes, and a swap tests every lever.
        yield from trade(search, iterations, rng)
        return
    unit = float(np.median(problem.cost))
    heat = problem.audience.mean() * len(problem.models) / unit  # a typical adopter for a typical lever
    length, stint = 5 * len(problem), max(STINT // step_work(search), 1)  # in swaps
    brief = 1 + stint // search.tester.slowness
    while search.history.iteration < end:
        # A pause in cooling prunes the best set. In swapping that is done at once, so pauses change nothing.
        cooling = chain_steps, _falling(0.4, 0.02, 4 * length, 1 / unit), 4 * length, 20 * stint
        swapping = swap_steps, _falling(0.3 * heat, 0.05 * heat, length), length, brief
        for phases in [swapping], [cooling, swapping]:  # One attempt close to the best set, and one afresh.
            if search.best.all() and len(phases) == 1:
                continue
            search.tester.shortfall(search.best)
            for steps, setting, count, batch in phases:
                allowed = min(count, end - search.history.iteration)
                for _ in take_steps(search, steps, setting, allowed, rng, batch, eager=steps is swap_steps):
                    yield from tidy(search)
                    if search.proven:
                        return
                    yield
        length += length // 4
