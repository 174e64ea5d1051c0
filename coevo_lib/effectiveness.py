"""Problem 1: does a control set tip everyone? Algorithm 1 answers without simulating."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from . import _engine
from ._checks import Mask, Node, PerNode, Vector, frozen, listing, printable
from .model import Model, _require, _state, delta

__all__ = ["Equilibrium", "equilibrium", "settled_opinions"]


@dataclass(frozen=True, eq=False, repr=False)
class Equilibrium:
    """Where the controlled dynamics ends.

    Attributes
    ----------
    x
        The final actions, in the order of ``model.nodes``.
    y
        The final opinions, in the same order.
    success
        Whether everyone ends at action +1, that is, whether φ = 1. It is also the result's truth value.
    rounds
        The nodes that join in each round of Algorithm 1. Those under action control are in no round.
    adopters
        The nodes that end at action +1, controlled ones included.
    """

    x: Vector
    y: Vector
    success: bool
    rounds: tuple[tuple[Node, ...], ...]
    adopters: tuple[Node, ...]

    def __bool__(self) -> bool:
        return self.success

    def __repr__(self) -> str:
        head = f"Equilibrium(success={self.success}, {len(self.adopters):,} of {len(self.x):,} nodes adopt"
        if not self.rounds:
            return f"{head}, no rounds)"
        shown = [f"[{listing(joined)}]" for joined in self.rounds[:5]]
        if len(self.rounds) > 5:
            shown.append(f"... {len(self.rounds):,} in all")
        return printable(f"{head}, rounds: {' → '.join(shown)})")


def _algorithm_1(model: Model, held_x: Mask, held_y: Mask) -> tuple[Vector, Vector, list[Mask]]:
    """Let opinions settle, add everyone who then prefers +1, and repeat until nobody does."""
    listening = np.where(held_y, 0.0, 1 - model.lam)  # the diagonal of D(I − Λ)
    M = np.linalg.inv(np.eye(model.n) - listening[:, None] * model.W)
    adopted = held_x
    rounds: list[Mask] = []
    while True:
        x = np.where(adopted, 1.0, -1.0)
        y = M @ np.where(held_y, 1.0, model.lam * x)
        joining = ~adopted & (delta(model, x, y) > model.tolerance)
        if not joining.any():
            return x, y, rounds
        adopted = adopted | joining
        rounds.append(joining)


def _adopters(model: Model, held_x: Mask, held_y: Mask) -> Mask:
    """Who adopts in the end: the definition to which every search is held."""
    algorithm = _algorithm_1 if isinstance(model.W, np.ndarray) else _engine.algorithm_1
    return algorithm(model, held_x, held_y)[0] > 0


def _held_opinions(model: Model, opinions: Iterable[Node]) -> Mask:
    """Mark Cʸ, and refuse a λ so small that rounding could break a tie."""
    held_y = model.mask(opinions)
    _engine.guard(model, held_y)
    return held_y


def settled_opinions(model: Model, x: PerNode, opinions: Iterable[Node] = ()) -> Vector:
    """The opinions ŷ that the network settles at while the actions stay at ``x``.

    This is the Friedkin–Johnsen solve in each round of Algorithm 1. The nodes in ``opinions`` hold +1.
    It costs as much as a round of :func:`equilibrium`, and raises the same errors.

    Returns
    -------
    numpy.ndarray
        One opinion for each node, in the order of ``model.nodes``.

    References
    ----------
    Friedkin and Johnsen (1990).

    Examples
    --------
    >>> settled_opinions(Model([[0, 1], [1, 0]]), x=[1, -1]).round(3)
    array([ 0.333, -0.333])
    """
    x, held_y = _state(model, x, 0)[0], _held_opinions(model, opinions)
    if isinstance(model.W, np.ndarray):
        listening = np.where(held_y, 0.0, 1 - model.lam)
        anchors = np.where(held_y, 1.0, model.lam * x)
        y = np.linalg.solve(np.eye(model.n) - listening[:, None] * model.W, anchors)
        return np.where(held_y, 1.0, y.clip(-1, 1))
    return _engine.settle(model, x, held_y)


def equilibrium(model: Model, actions: Iterable[Node] = (), opinions: Iterable[Node] = ()) -> Equilibrium:
    """Find where the controlled dynamics ends, by Algorithm 1.

    The result is the limit of :func:`simulate` from the all −1 start, under every schedule in which
    everyone keeps revising (Theorem 4.1). A node whose δ is within ``model.tolerance`` of 0 does not switch.

    Parameters
    ----------
    model
        The population.
    actions, opinions
        The control sets Cˣ and Cʸ: the nodes whose action, or opinion, is held at +1.

    Returns
    -------
    Equilibrium
        The final state, who joins in each round, and whether everyone adopts.

    Raises
    ------
    ValueError
        For an unknown node, or a free opinion with λ below 10⁻⁶, where rounding could decide the outcome.

    Notes
    -----
    Up to 1,000 nodes it takes one matrix inverse and O(n²) a round. Above that, compiled code follows only
    what changes, in memory proportional to the edges, and gives the same rounds and opinions within about
    10⁻¹² (more if λ is tiny). The first such call compiles for a few seconds. A small λ slows it down: a
    long run says so in a warning, and opinions that cannot be settled raise ValueError.

    References
    ----------
    Raineri, Ye and Zino (2025), Algorithm 1, with the corrections on the page of differences.

    Examples
    --------
    >>> import networkx as nx
    >>> model = Model.from_graph(nx.path_graph("abcd"))
    >>> equilibrium(model, actions=["b"], opinions=["b"])
    Equilibrium(success=True, 4 of 4 nodes adopt, rounds: ['a', 'c'] → ['d'])
    >>> equilibrium(model, opinions=["b"]).success
    False
    """
    _require(model)
    held_x, held_y = model.mask(actions), _held_opinions(model, opinions)
    if isinstance(model.W, np.ndarray):
        x, y, joining = _algorithm_1(model, held_x, held_y)
        rounds = tuple(map(model.labels, joining))
    else:
        x, y, rounds = _engine.algorithm_1(model, held_x, held_y)
    success = bool((x > 0).all())
    y = np.where(held_y | success, 1.0, y.clip(-1, 1))  # Remove rounding where the answer is known.
    return Equilibrium(frozen(x), frozen(y), success, rounds, model.labels(x > 0))
