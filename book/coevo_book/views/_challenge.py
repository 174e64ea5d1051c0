"""The rules of a sandbox's challenge, and the proof of its par."""

import math
from collections.abc import Iterator
from itertools import combinations, permutations
from numbers import Integral
from typing import Any

import numpy as np

from coevo_lib.effectiveness import equilibrium
from coevo_lib.model import Model

from ._stored import Stored

MOST_TRIES = 100_000  # sets of ties, which take about half a minute on a small network


def best_ties(network: Stored, moves: str) -> Iterator[tuple[tuple[int, int], ...]]:
    """Every smallest set of ties to draw or to cut so that everyone tips, found by trying them all."""
    n, directed = len(network["names"]), network["directed"]
    weights = np.zeros((n, n))
    actions, opinions = ([i for i, how in enumerate(network["held"]) if how & bit] for bit in (1, 2))

    def tie(matrix: Any, i: int, j: int, weight: float) -> None:
        matrix[i, j] = weight
        if not directed:
            matrix[j, i] = weight

    def tips(pairs: tuple[tuple[int, int], ...]) -> bool:
        matrix = weights.copy()
        for pair in pairs:
            tie(matrix, *pair, moves == "draw")
        matrix += np.diag(~matrix.any(axis=1))  # Someone with no tie listens to themselves.
        model = Model(matrix / matrix.sum(axis=1, keepdims=True), lam=network["lam"], beta=network["beta"])
        return equilibrium(model, set(actions), set(opinions)).success

    for given in network["watches"]:
        tie(weights, *given)
    pairs = permutations(range(n), 2) if directed else combinations(range(n), 2)
    absent = [pair for pair in pairs if not weights[pair]]
    options, tries = absent if moves == "draw" else [(i, j) for i, j, _ in network["watches"]], 0
    for size in range(len(options) + 1):
        if (tries := tries + math.comb(len(options), size)) > MOST_TRIES:
            raise ValueError(f"Par is at least {size}, with too many ways to try. Give one with par=.")
        if found := list(filter(tips, combinations(options, size))):
            yield from found
            return


def rules(network: Stored, model: Model, moves: str, control: str, par: int | None) -> dict[str, Any]:
    """What a challenge stores besides its words."""
    if moves not in ("hold", "draw", "cut"):
        raise ValueError(f'moves is {moves!r}. Choose "hold", "draw" or "cut".')
    if control not in ("joint", "action", "opinion"):
        raise ValueError(f'control is {control!r}. Choose "joint", "action" or "opinion".')
    if par is not None and not (isinstance(par, Integral) and par > 0):
        raise ValueError(f"par is {par!r}. Give a whole number above 0, or None for the proven minimum.")
    common = {"moves": moves, "control": control, "proven": par is None}
    if moves == "hold":
        from coevo_lib.search import minimal_control_set

        if control == "opinion" and not equilibrium(model, opinions=model.nodes):
            raise ValueError(
                "Even holding every opinion fails. Raise beta, lower lam, or use control='joint'."
            )
        if par is None:
            best = minimal_control_set(model, control, "exact")
            par, common["proven"] = len(best.nodes), best.optimal  # Ctrl-C may have ended the proof.
        return common | {"par": int(par), "held": [0] * model.n}
    if network["talks"] is not None:
        raise ValueError("A challenge about ties has one layer. Leave out opinion_graph.")
    actions, opinions = (model.labels(np.array(network["held"]) & bit > 0) for bit in (1, 2))
    if not any(network["held"]) or equilibrium(model, actions, opinions):
        raise ValueError(
            "For a challenge about ties, first hold some people who do not tip everyone yet. "
            "Give them to Sandbox as actions= and opinions=."
        )
    if not (par := par or len(next(best_ties(network, moves), ()))):
        raise ValueError(f"No set of ties to {moves} tips everyone. Hold more people.")
    return common | {"par": int(par), "held": network["held"], "ties": network["watches"]}
