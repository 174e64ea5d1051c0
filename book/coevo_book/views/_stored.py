"""Between networkx and the sandbox's stored network, which docs/sandbox.md describes."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from coevo_lib._checks import Node, PerNode, attribute, listing, parameter
from coevo_lib.model import Model
from coevo_lib.networks import add_self_loops

from .placement import gaps, layout

Stored: TypeAlias = dict[str, Any]

VERSION = 1
# What a browser keeps up with. It settles opinions by revising them, which takes up to 30/λ sweeps.
LIMITS = {"people": 600, "ties": 20_000, "lam": 0.01}


def _ties(graph: nx.Graph, nodes: list[Node], directed: bool) -> list[list[Any]]:
    """Each tie once, as two positions and a weight."""
    weights = nx.to_numpy_array(graph, nodelist=nodes)
    ties = np.argwhere(weights if directed else np.triu(weights)).tolist()
    if len(ties) > LIMITS["ties"]:
        raise ValueError(
            f"A sandbox holds {LIMITS['ties']:,} ties in a layer, not {len(ties):,}. Keep the strongest ones."
        )
    return [[i, j, int(w) if (w := float(weights[i, j])).is_integer() and w < 2**53 else w] for i, j in ties]


def _points(nodes: list[Node], positions: Mapping[Any, Any]) -> Any:
    """Positions with y downwards, scaled so that all but the most crowded people stand 1 or more apart."""
    if missing := [node for node in nodes if np.shape(positions.get(node, ())) != (2,)]:
        raise ValueError(f"positions has no point for node {listing(missing)}. Give (x, y) for every node.")
    points = np.array([positions[node] for node in nodes], dtype=float) * [1, -1]
    if not np.isfinite(points).all():
        raise ValueError("positions holds a number that is not finite. Give (x, y) for every node.")
    nearest = gaps(points)
    nearest = nearest[(nearest > 0) & np.isfinite(nearest)]
    unit = np.quantile(nearest, 0.1) if len(nearest) else 1
    return ((points - points.mean(axis=0)) / unit).round(3) + 0.0


def write(
    graph: nx.Graph,
    talks: nx.Graph | None,
    lam: PerNode,
    beta: PerNode,
    actions: Iterable[Node],
    opinions: Iterable[Node],
    positions: Mapping[Any, Any] | None,
) -> Stored:
    """Check a network, and put it in the stored form."""
    if not isinstance(graph, nx.Graph) or not isinstance(talks, nx.Graph | None):
        raise ValueError(
            "Sandbox takes networkx graphs, not a Model, a matrix or a file. Get one with "
            "read_network(path), or with nx.from_numpy_array(A, create_using=nx.DiGraph)."
        )
    nodes, names = list(graph), [str(node) for node in graph]
    if len(nodes) > LIMITS["people"]:
        raise ValueError(
            f"A sandbox holds {LIMITS['people']} people, not {len(nodes):,}. "
            "Open a part of each layer, such as the people nearest to one node: "
            f"graph.subgraph(list(nx.bfs_tree(graph, node))[:{LIMITS['people']}])."
        )
    if unfit := [name for name, count in Counter(names).items() if count > 1 or not name.strip()]:
        raise ValueError(f"The label {listing(unfit)} is blank or reads like another. Relabel those nodes.")
    directed = graph.is_directed() or (talks is not None and talks.is_directed())
    held, points = [], np.empty((0, 2))
    if nodes:
        model = Model.from_graph(add_self_loops(graph), opinion_graph=talks and add_self_loops(talks))
        held = (model.mask(actions) + 2 * model.mask(opinions)).tolist()
        if positions is None:
            stretch = 1.8 if 20 < len(nodes) <= 32 else 1  # A class has names to fit, and the map is wide.
            positions = {node: (stretch * x, y) for node, (x, y) in layout(model).items()}
        points = _points(nodes, positions)
    lam, beta = attribute("lam", lam, graph.nodes), attribute("beta", beta, graph.nodes)
    weights = {"lam": parameter("lam", lam, nodes or [0]), "beta": parameter("beta", beta, nodes or [0])}
    if weights["lam"].min() < LIMITS["lam"]:
        raise ValueError(f"A sandbox needs lam of at least {LIMITS['lam']}. Below that, use equilibrium.")
    return {
        "version": VERSION,
        "note": str(graph.graph.get("note", "")),
        "names": names,
        "ids": list(range(len(nodes))),
        "x": points[:, 0].tolist(),
        "y": points[:, 1].tolist(),
        "held": held,
        **{key: values.tolist() if np.ptp(values) else float(values[0]) for key, values in weights.items()},
        "directed": directed,
        "watches": _ties(graph, nodes, directed),
        "talks": None if talks is None else _ties(talks, nodes, directed),
        "challenge": None,
    }


def arguments(saved: Stored) -> dict[str, Any]:
    """What to give ``Sandbox`` to make a saved network again, which it then checks like any other."""
    nodes = saved["names"]
    if all(re.fullmatch("0|-?[1-9][0-9]*", name) for name in nodes):
        nodes = [int(name) for name in nodes]

    def layer(ties: list[list[Any]]) -> nx.Graph:
        graph = nx.empty_graph(nodes, nx.DiGraph if saved["directed"] else nx.Graph)
        graph.add_weighted_edges_from((nodes[i], nodes[j], weight) for i, j, weight in ties)
        graph.graph["note"] = saved["note"]
        return graph

    return {
        "graph": layer(saved["watches"]),
        "opinion_graph": None if saved["talks"] is None else layer(saved["talks"]),
        "actions": [node for i, node in enumerate(nodes) if saved["held"][i] & 1],
        "opinions": [node for i, node in enumerate(nodes) if saved["held"][i] & 2],
        "positions": {node: (saved["x"][i], -saved["y"][i]) for i, node in enumerate(nodes)},
        **{key: saved[key] for key in ("lam", "beta", "title")},
    }


def labels(network: Stored, given: nx.Graph) -> list[tuple[Node, Node | None]]:
    """Each person's label now, and their label in the graph that was given, if they come from it."""
    nodes, names = list(given), network["names"]
    origins = [None if i is None else nodes[i] for i in network.get("ids", [None] * len(names))]
    return [
        (origin if origin is not None and str(origin) == name else name, origin)
        for name, origin in zip(names, origins, strict=True)
    ]


def read(network: Stored, layer: str, given: nx.Graph, people: list[tuple[Node, Node | None]]) -> nx.Graph:
    """One layer as a graph, with the attributes that its people and ties had in ``given``."""
    graph = nx.DiGraph() if network["directed"] else nx.Graph()
    if "ids" in network:
        graph.graph.update(given.graph)
    graph.add_nodes_from((label, given.nodes.get(origin, {})) for label, origin in people)
    for i, j, weight in network[layer]:
        (u, was_u), (v, was_v) = people[i], people[j]
        kept = {} if given.is_multigraph() else given.get_edge_data(was_u, was_v, {})
        graph.add_edges_from([(u, v, kept | {"weight": weight})])
    return graph
