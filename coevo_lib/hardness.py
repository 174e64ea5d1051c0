"""Why Problem 2 is hard: every vertex-cover problem is a control problem in disguise.

The hardness is due to Como, Durand and Fagnani (2022), for supermodular games with two actions. This
reduction starts from vertex cover, which Karp (1972) proved NP-complete.
"""

from collections.abc import Iterable

import networkx as nx

from ._checks import Node, collection, listing
from .model import Model

__all__ = ["uncovered_edges", "vertex_cover_model"]


def _check(graph: nx.Graph) -> None:
    if not isinstance(graph, nx.Graph) or graph.is_directed():
        raise ValueError("Vertex cover needs an undirected networkx graph. Make one with nx.Graph(graph).")


def vertex_cover_model(graph: nx.Graph) -> Model:
    """A model whose admissible control sets are exactly the vertex covers of ``graph``.

    It has λ = 1 and β = 1/2. A node with d neighbours gives weight 1/(2d − 1) to each and (d − 1)/(2d − 1)
    to itself, so it switches only when all of them have. This holds for action control and for joint
    control. Edge weights are ignored, and the cost is linear in the size of the graph.

    Returns
    -------
    Model
        It has the nodes of ``graph``.

    Raises
    ------
    ValueError
        If the graph is directed or empty, or has a self-loop or an isolated node.

    References
    ----------
    Karp (1972) for vertex cover, and Como, Durand and Fagnani (2022) for the hardness of control.

    Examples
    --------
    >>> from coevo_lib import equilibrium
    >>> model = vertex_cover_model(nx.path_graph("abc"))
    >>> equilibrium(model, actions=["b"]).success, equilibrium(model, actions=["a"]).success
    (True, False)
    """
    _check(graph)
    if loops := list(nx.nodes_with_selfloops(graph)):
        raise ValueError(
            f"Node {listing(loops)} has a self-loop, so it is in every cover. "
            "Remove that node, and add it to the cover that you find."
        )
    if alone := list(nx.isolates(graph)):
        raise ValueError(f"Node {listing(alone)} has no edge, so no cover needs it. Remove that node.")
    listens = nx.DiGraph()
    listens.add_nodes_from(graph)
    for node, neighbours in graph.adjacency():
        listens.add_edges_from(((node, other) for other in neighbours), weight=1)
        listens.add_edge(node, node, weight=len(neighbours) - 1)
    return Model.from_graph(listens, lam=1, beta=0.5)


def uncovered_edges(graph: nx.Graph, nodes: Iterable[Node]) -> tuple[tuple[Node, Node], ...]:
    """The edges with neither end in ``nodes``. There are none exactly when ``nodes`` is a vertex cover.

    It takes one pass over the edges. Raises ValueError for a directed graph or an unknown node.

    Returns
    -------
    tuple of pairs
        In the order of ``graph.edges``.

    Examples
    --------
    >>> uncovered_edges(nx.path_graph("abc"), ["a"])
    (('b', 'c'),)
    """
    _check(graph)
    cover = set(collection(nodes))
    if unknown := cover.difference(graph):
        raise ValueError(f"Unknown node {listing(unknown)}. Use the graph's labels: {listing(graph)}")
    return tuple((u, v) for u, v in graph.edges() if u not in cover and v not in cover)
