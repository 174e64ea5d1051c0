"""What a control set must achieve, and in which models."""

import math
from collections.abc import Iterable
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from .._checks import Mask, listing
from ..model import Model, _require


def scenarios(given: Any) -> tuple[Model, ...]:
    """Read one model or several, and put all their nodes in the order of the first."""
    several = isinstance(given, Iterable) and not isinstance(given, nx.Graph | np.ndarray | str | dict)
    models = tuple(given) if several else (given,)
    if not models:
        raise ValueError("The list of models is empty. Give at least one.")
    for number, model in enumerate(models):
        _require(model)
        if number and (odd := set(model.nodes) ^ set(models[0].nodes)):
            raise ValueError(
                f"Models 0 and {number} of the list have different nodes: only one has "
                f"{listing(sorted(odd, key=str))}. Give every model the same nodes."
            )
    return models[0], *(_in_order(model, models[0]) for model in models[1:])


def _in_order(model: Model, first: Model) -> Model:
    if tuple(model.nodes) == tuple(first.nodes):
        return model
    at = [model.index(node) for node in first.nodes]
    A, W = model.A[at][:, at], model.W[at][:, at]
    return Model(A, W, model.lam[at], model.beta[at], nodes=first.nodes, tolerance=model.tolerance)


def quota(model: Model, goal: Any) -> tuple[Mask, int]:
    """Read a goal as the nodes that count, and how many of them must adopt."""
    if isinstance(goal, np.ndarray) and goal.ndim == 0:
        goal = goal[()]
    if isinstance(goal, Real) and not isinstance(goal, bool):
        share = float(goal)
        rounding = max(float(np.spacing(type(goal)(1))) if isinstance(goal, np.floating) else 0, 1e-12)
        if -rounding <= share <= 1 + rounding:
            people = min(max(share, 0), 1) * model.n
            meant = math.isclose(
                people, round(people), rel_tol=rounding
            )  # 0.28 × 25 is 7, however it rounds.
            return np.ones(model.n, dtype=bool), round(people) if meant else math.ceil(people)
    if isinstance(goal, str) or not isinstance(goal, Iterable):
        raise ValueError(
            f"goal is {listing([goal])}. Give the share that must adopt, from 0 to 1 (for k people, "
            "k / model.n), or a list of the nodes that must."
        )
    counts = model.mask(goal)
    return counts, int(counts.sum())
