"""One-line ways from a network as it was recorded to one that a model accepts. Each returns a copy."""

from collections.abc import Collection, Hashable
from typing import Literal

import networkx as nx

from .._checks import listing


def add_self_loops(graph: nx.Graph, *, weight: str = "weight") -> nx.Graph:
    """Let every node that listens to nobody, isolated or not, listen to itself.

    Nobody can then persuade such a node, so every control set must include it. Other nodes are unchanged.
    The loops get a ``weight`` of 1 if the graph's edges have that attribute, and none otherwise.

    Returns
    -------
    networkx.Graph
        A copy of ``graph``, with the loops.

    Examples
    --------
    >>> list(add_self_loops(nx.DiGraph([("Ana", "Ben")])).edges)
    [('Ana', 'Ben'), ('Ben', 'Ben')]
    """
    result = graph.copy()
    weighted = any(weight in data for *_, data in graph.edges(data=True))
    deaf = [node for node in graph if not any(w for *_, w in graph.edges([node], data=weight, default=1))]
    result.add_edges_from((node, node, {weight: 1} if weighted else {}) for node in deaf)
    return result


def drop_isolated(graph: nx.Graph) -> nx.Graph:
    """Remove the nodes that have no edge to or from another node.

    Returns
    -------
    networkx.Graph
        A copy of ``graph``, with the other nodes in their old order.

    Examples
    --------
    >>> list(drop_isolated(nx.Graph({"Ana": ["Ben"], "Cy": []})))
    ['Ana', 'Ben']
    """
    return _keep(graph, {node for u, v in graph.edges() if u != v for node in (u, v)})


def largest_component(graph: nx.Graph, *, strong: bool = False) -> nx.Graph:
    """Keep the largest connected part, with its nodes in their old order.

    Direction is ignored unless ``strong`` is set. Then every node that is kept can reach every other
    along the arrows, so (if there are two or more) each listens to somebody.

    Returns
    -------
    networkx.Graph
        A copy of that part.

    Examples
    --------
    >>> list(largest_component(nx.Graph([(1, 2), (3, 4), (4, 5)])))
    [3, 4, 5]
    """
    if not graph.is_directed():
        parts = nx.connected_components(graph)
    else:
        parts = nx.strongly_connected_components(graph) if strong else nx.weakly_connected_components(graph)
    return _keep(graph, max(parts, key=len, default=set()))


def align_layers(
    graph: nx.Graph,
    opinion_graph: nx.Graph,
    *,
    keep: Literal["all", "common"] = "all",
    weight: str = "weight",
) -> tuple[nx.Graph, nx.Graph]:
    """Give two layers the same nodes: all that either has, or only those they have in common.

    A node that then listens to nobody in a layer gets a self-loop there, as in :func:`add_self_loops`.

    Returns
    -------
    graph, opinion_graph : networkx.Graph
        Copies, ready for :meth:`Model.from_graph`.

    Raises
    ------
    ValueError
        If the layers share no node, or one has the number 7 where the other has the text ``"7"``.

    Examples
    --------
    >>> watch, hear = align_layers(nx.Graph([(1, 2), (2, 3)]), nx.Graph([(1, 2)]))
    >>> list(hear.edges)
    [(1, 2), (3, 3)]
    """
    if keep not in ("all", "common"):
        raise ValueError(f'keep is {keep!r}. Choose "all" or "common".')
    only_first = {str(node) for node in graph if node not in opinion_graph}
    if twins := [node for node in opinion_graph if node not in graph and str(node) in only_first]:
        raise ValueError(
            f"Node {listing(twins)} is a number in one layer and text in the other. "
            "Read both files with text_labels=True."
        )
    common = set(graph) & set(opinion_graph)
    if not common:
        raise ValueError(
            f"The layers share no node: one has {listing(graph, 3)}, the other {listing(opinion_graph, 3)}. "
            "Use the same labels in both."
        )
    first, second = (_keep(g, common if keep == "common" else g) for g in (graph, opinion_graph))
    first.add_nodes_from(second)
    second.add_nodes_from(first)
    return add_self_loops(first, weight=weight), add_self_loops(second, weight=weight)


def _keep(graph: nx.Graph, nodes: Collection[Hashable]) -> nx.Graph:
    """Unlike graph.subgraph, this keeps the order of the nodes, on which a seeded search depends."""
    result = graph.copy()
    result.remove_nodes_from([node for node in graph if node not in nodes])
    return result
