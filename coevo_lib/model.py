"""The game: who listens to whom, what each node wants, and its best response."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Real

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from . import _checks, _layers
from ._checks import TOLERANCE, Mask, Matrix, Node, PerNode, Vector, listing

__all__ = ["Model", "best_response", "delta", "utility"]


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Model:
    """A population on a two-layer network, with its parameters. To change one, build another model.

    Parameters
    ----------
    A, W
        Row-stochastic matrices, dense or sparse. Row i says whose actions node i watches (``A``) and
        whose opinions it hears (``W``, which defaults to ``A``). They are kept as NumPy arrays up to
        1,000 nodes (5,000 without SciPy or Numba) and as SciPy CSR arrays above that.
    lam, beta
        The weight of actions λ and the weight of opinions β, in (0, 1]: one number, a sequence in the
        order of ``nodes``, or a mapping from node to number, which may have spare keys.
    nodes
        The labels of the rows; 0, 1, 2, ... by default. Every array follows this order.
    tolerance
        A δ this close to 0 is a tie, at which a node keeps its action.

    Raises
    ------
    ValueError
        If a weight is negative or NaN, a row does not sum to 1, a node listens to nobody, or a parameter is
        out of range.

    References
    ----------
    The model is that of Zino, Ye and Cao (2020) and Dehghani Aghbolagh and others (2023), in the form given
    by Raineri, Ye and Zino (2025).

    Examples
    --------
    >>> Model([[0, 1], [1, 0]], lam=0.5, beta=[0.5, 0.8])
    Model(2 nodes, λ=0.5, β=0.5 to 0.8)
    """

    A: Matrix
    W: Matrix
    lam: Vector
    beta: Vector
    nodes: Sequence[Node]
    tolerance: float

    def __init__(
        self,
        A: Matrix,
        W: Matrix | None = None,
        lam: PerNode = 0.5,
        beta: PerNode = 0.5,
        *,
        nodes: Iterable[Node] | None = None,
        tolerance: float = TOLERANCE,
    ) -> None:
        watch = _layers.square("A", A)
        hear = watch if W is None or W is A else _layers.square("W", W)
        n = watch.shape[0]
        if hear.shape != watch.shape:
            raise ValueError(f"A has {n} nodes and W has {hear.shape[0]}. Give both layers the same nodes.")
        labels = _checks.labels(nodes, n)
        A = _layers.stochastic("A", watch, labels)
        vars(self).update(
            A=A,
            W=A if hear is watch else _layers.stochastic("W", hear, labels),
            lam=_checks.parameter("lam", lam, labels),
            beta=_checks.parameter("beta", beta, labels),
            nodes=labels,
            tolerance=_checks.tolerance(tolerance),
        )

    @classmethod
    def from_graph(
        cls,
        graph: nx.Graph,
        lam: PerNode = 0.5,
        beta: PerNode = 0.5,
        *,
        opinion_graph: nx.Graph | None = None,
        weight: str | None = "weight",
        tolerance: float = TOLERANCE,
    ) -> "Model":
        """Build a model from a networkx graph, dividing each node's weights by their sum.

        An edge u→v means that u listens to v; an undirected edge counts both ways. ``opinion_graph`` gives
        the opinions a layer of their own. ``weight`` names the edge attribute, and None ignores weights.
        Parallel edges add up. ``lam`` and ``beta`` may also name a node attribute of ``graph``, as may the
        costs of a later search. Above 1,000 nodes the cost is linear in the size of the graph.

        Returns
        -------
        Model
            Its ``nodes`` are those of ``graph``, in the same order.

        Raises
        ------
        ValueError
            If the layers have different nodes, a node listens to nobody or lacks a named attribute, or only
            some edges have a weight.

        Examples
        --------
        >>> Model.from_graph(nx.path_graph("abc")).A[1]
        array([0.5, 0. , 0.5])
        """
        if not isinstance(graph, nx.Graph) or not isinstance(opinion_graph, nx.Graph | None):
            raise ValueError(
                "from_graph takes networkx graphs. Use Model(A, W) for matrices, "
                "and coevo_lib.read_network(path) to get a graph from a file."
            )
        nodes = list(graph)
        if not nodes:
            raise ValueError("The graph has no nodes. Give a graph with at least one.")
        if opinion_graph is not None and (odd := set(graph) ^ set(opinion_graph)):
            raise ValueError(
                f"The two layers have different nodes: only one has {listing(sorted(odd, key=str))}. "
                "Give them the same nodes: graph, opinion_graph = "
                f"coevo_lib.networks.align_layers(graph, opinion_graph{_layers.weight_argument(weight)})."
            )
        A = _layers.layer("the graph", graph, nodes, weight)
        W = None if opinion_graph is None else _layers.layer("opinion_graph", opinion_graph, nodes, weight)
        people = {node: dict(data) for node, data in graph.nodes(data=True) if data}
        lam, beta = _checks.attribute("lam", lam, people), _checks.attribute("beta", beta, people)
        model = cls(A, W, lam, beta, nodes=nodes, tolerance=tolerance)
        model._people.update(people)
        return model

    @cached_property
    def _people(self) -> dict[Node, dict[str, object]]:
        """The node attributes of the graph that the model was built from."""
        return {}

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.nodes)

    @cached_property
    def _positions(self) -> dict[Node, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    def index(self, node: Node) -> int:
        """The position of a node in every array. Raises ValueError for an unknown label."""
        if isinstance(self.nodes, range) and isinstance(node, int | np.integer) and 0 <= node < self.n:
            return int(node)
        try:
            return self._positions[node]
        except (KeyError, TypeError):
            raise ValueError(
                f"Unknown node {listing([node])}. Use the labels in model.nodes: {listing(self.nodes)}"
            ) from None

    def _indices(self, nodes: Iterable[Node]) -> NDArray[np.intp]:
        if isinstance(nodes, dict):
            raise ValueError(
                "Expected node labels, not a dict: control holds each node at +1. "
                "List those to hold: [node for node, value in mapping.items() if value > 0]."
            )
        items = _checks.collection(nodes)
        if len(items) == self.n > 3 and all(isinstance(i, Real) and i in (-1, 0, 1) for i in items):
            raise ValueError(
                "Expected node labels, like [0, 2], not a value for every node. "
                "Convert the values with model.labels(np.array(values) > 0)."
            )
        if isinstance(self.nodes, range) and set(map(type, items)) == {int}:  # A million at a time.
            indices = np.array(items)
            if indices.min() >= 0 and indices.max() < self.n:
                return indices
        return np.array([self.index(node) for node in items], dtype=np.intp)

    def _labels_at(self, indices: NDArray[np.intp]) -> tuple[Node, ...]:
        positions = indices.tolist()
        return tuple(positions if isinstance(self.nodes, range) else map(self.nodes.__getitem__, positions))

    def mask(self, nodes: Iterable[Node]) -> Mask:
        """A Boolean array that is True at the given nodes. Raises ValueError for an unknown label."""
        marked = np.zeros(self.n, dtype=bool)
        marked[self._indices(nodes)] = True
        return marked

    def labels(self, mask: Mask) -> tuple[Node, ...]:
        """The nodes at which a Boolean array is True."""
        mask = np.asarray(mask)
        if mask.dtype != bool or mask.shape != (self.n,):
            raise ValueError(
                f"Expected a Boolean array with one entry for each of {self.n} nodes, like x > 0."
            )
        return self._labels_at(np.flatnonzero(mask))

    def __repr__(self) -> str:
        def span(v: Vector) -> str:
            return f"{v.min():.3g}" if v.min() == v.max() else f"{v.min():.3g} to {v.max():.3g}"

        return _checks.printable(f"Model({self.n} nodes, λ={span(self.lam)}, β={span(self.beta)})")


def _require(model: object) -> None:
    """Refuse a graph or a matrix in place of a model."""
    if not isinstance(model, Model):
        raise ValueError(
            f"Expected a Model, not a {type(model).__name__}. "
            "Use Model.from_graph(graph) for a graph, Model(A) for a matrix, or sandbox.model."
        )


def _state(
    model: Model, x: PerNode, y: PerNode, names: tuple[str, str] = ("x", "y")
) -> tuple[Vector, Vector]:
    """Read a state: an action ±1 and an opinion in [−1, 1] for each node."""
    _require(model)
    x, y = _checks.per_node(names[0], x, model.nodes), _checks.per_node(names[1], y, model.nodes)
    if not (abs(x) == 1).all():
        raise ValueError(f"{names[0]} holds {listing(x[abs(x) != 1][:1])}. Every action must be -1 or +1.")
    if not (inside := abs(y) <= 1 + 1e-6).all():
        raise ValueError(
            f"{names[1]} holds {listing(y[~inside][:1])}. Every opinion must lie between -1 and +1."
        )
    return x, y


def utility(model: Model, node: Node, action: float, opinion: float, x: PerNode, y: PerNode) -> float:
    """What ``node`` gets for choosing ``action`` and ``opinion`` when the population is at ``x``, ``y``.

    With a self-loop, the node compares its choice with its own previous state in ``x`` and ``y``.
    It costs a product with each layer. Raises ValueError for an unknown node, an action that is not ±1, or
    an opinion outside [−1, 1].

    Returns
    -------
    float
        The reward for acting like others, less the costs of disagreeing with them and with oneself.

    References
    ----------
    Raineri, Ye and Zino (2025).

    Examples
    --------
    >>> utility(Model([[0, 1], [1, 0]]), 0, action=1, opinion=1, x=[-1, 1], y=[-1, 1])
    0.5
    """
    if action not in (-1, 1) or not -1 <= opinion <= 1:
        raise ValueError(
            f"Choose an action of -1 or +1 and an opinion between them, not {listing([action, opinion])}."
        )
    x, y = _state(model, x, y)
    i = model.index(node)
    lam, beta = model.lam[i], model.beta[i]
    agreement = (model.A @ ((1 - x) * (1 - action) + (1 + x) * (1 + action)))[i] / 2
    disagreement = (model.W @ (opinion - y) ** 2)[i]
    dissonance = (action - opinion) ** 2
    return float(lam * (1 - beta) * agreement - beta * (1 - lam) * disagreement - lam * beta * dissonance)


def _pull(lam: Vector, beta: Vector, heard: Vector, seen: Vector) -> Vector:
    """δ, from the mean opinion heard, Wy, and the mean action seen, Ax."""
    return 2 * beta * (1 - lam) * heard + (1 - beta) * seen


def delta(model: Model, x: PerNode, y: PerNode) -> Vector:
    """The pull δ towards action +1 on every node. Choosing +1 rather than −1 gains 2λδ.

    δ = 2β(1 − λ)Wy + (1 − β)Ax, which costs a product with each layer. ``x`` and ``y`` are each one number,
    a sequence or a mapping. Raises ValueError for an action that is not ±1 or an opinion outside [−1, 1].

    Returns
    -------
    numpy.ndarray
        One δ for each node, in the order of ``model.nodes``.

    References
    ----------
    Raineri, Ye and Zino (2025).

    Examples
    --------
    >>> delta(Model([[0, 1], [1, 0]]), x=[-1, 1], y=[-1, 0])
    array([ 0.5, -1. ])
    """
    x, y = _state(model, x, y)
    return _pull(model.lam, model.beta, model.W @ y, model.A @ x)


def best_response(model: Model, x: PerNode, y: PerNode) -> tuple[Vector, Vector]:
    """The action and opinion that maximise each node's utility. At a tie a node keeps its action.

    The arguments, the cost and the errors are those of :func:`delta`.

    Returns
    -------
    actions, opinions : numpy.ndarray
        What each node would choose if it alone revised, in the order of ``model.nodes``.

    References
    ----------
    Raineri, Ye and Zino (2025).

    Examples
    --------
    >>> best_response(Model([[0, 1], [1, 0]]), x=[-1, 1], y=[-1, 0])
    (array([ 1., -1.]), array([ 0.5, -1. ]))
    """
    x, y = _state(model, x, y)
    pull = delta(model, x, y)
    action = np.where(abs(pull) <= model.tolerance, x, np.sign(pull))
    opinion = (1 - model.lam) * (model.W @ y) + model.lam * action
    return action, opinion
