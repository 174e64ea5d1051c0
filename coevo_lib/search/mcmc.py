"""Algorithm 2, made fast. It takes the same steps as ``chain.algorithm_2`` from the same random numbers."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._checks import Vector
from .._engine import Indices, Tester
from ._search import Search, Work

BATCH = 20_000  # steps whose random numbers are drawn together
AHEAD = 32  # steps of which the tester is told in advance


def chain_steps(
    tester: Tester, until: int, first: int, picks: Indices, coins: Vector, epsilon: Vector, cost: Vector,
    price: float, record: float, trace: Vector,
) -> int:  # fmt: skip
    """Algorithm 2 from step ``first``, up to a set cheaper than ``record``. Returns the step that is next."""
    held, work = tester.held, tester.work
    for t in range(first, len(picks)):
        if t % AHEAD == 0:
            tester.expect(picks[t : t + AHEAD])
        k = picks[t]
        if tester.can_spare(k) if held[k] else coins[t] < epsilon[t] ** cost[k]:
            price = tester.flip(k)
        trace[t] = price
        work[0] += len(held) // 8 + 20
        if price < record or work[0] > until:
            return t + 1
    return len(picks)


def take_steps(
    search: Search, steps: Callable[..., int], setting: Callable[[Any], Vector], count: float,
    rng: np.random.Generator, batch: int = BATCH, eager: bool = False,
) -> Work:  # fmt: skip
    """Go on from the set in hand by ``steps``, like `chain_steps`, under a setting that varies with time.

    It yields after each batch and, if ``eager``, each improvement: the same steps whatever the tester.
    """
    tester, cost, done = search.tester, search.problem.cost, 0
    while done < count:
        size = int(min(batch, BATCH, count - done))
        draws, trace, t = rng.random((size, 2)), np.empty(size), 0
        plan = (draws[:, 0] * len(cost)).astype(np.int64), draws[:, 1].copy(), setting(done + np.arange(size))
        while t < size:
            price = search.problem.price(tester.held)
            first, t = t, tester.run(steps, t, *plan, cost, price, search.record, trace)
            search.log(trace[first : t - 1])
            if improved := trace[t - 1] < search.record and not tester.shortfall(tester.held):
                search.offer(tester.held)
            search.log(trace[t - 1])
            if t == size or (improved and eager):
                held = tester.held.copy()
                yield
                tester.shortfall(held)  # Another method may have had the tester meanwhile.
        done += size


def mcmc(search: Search, epsilon: float, iterations: float, rng: np.random.Generator) -> Work:
    """Walk from V* for the given number of steps, even after a proof, so that the history is the chain's."""
    search.tester.shortfall(search.best)
    yield from take_steps(search, chain_steps, lambda t: np.full(len(t), epsilon), iterations, rng)
