"""Decide where each node of a network is drawn."""

from typing import Any

import networkx as nx
import numpy as np

from coevo_lib._checks import Node
from coevo_lib._optional import has
from coevo_lib.model import Model

from ._memory import remembered

MOST_NODES = 2000


def ties(graph: nx.Graph | Model) -> tuple[list[Node], Any, Any]:
    """The nodes and the two layers' weights, as dense arrays."""
    nodes = list(graph.nodes)
    if not 0 < len(nodes) <= MOST_NODES:
        raise ValueError(
            f"A picture holds 1 to {MOST_NODES:,} nodes, not {len(nodes):,}. Draw a subgraph instead."
        )
    if isinstance(graph, Model):
        A, W = (m if isinstance(m, np.ndarray) else m.toarray() for m in (graph.A, graph.W))
        return nodes, A, W
    A = nx.to_numpy_array(graph, nodelist=nodes)
    return nodes, A, A


def distances(points: Any) -> Any:
    """How far each point is from each."""
    across, up = (values[:, None] - values for values in points.T)
    return np.sqrt(across**2 + up**2)


def gaps(points: Any) -> Any:
    """How far each point is from its nearest neighbour."""
    return (distances(points) + np.diag(np.full(len(points), np.inf))).min(axis=1)


def layout(graph: nx.Graph | Model) -> dict[Node, tuple[float, float]]:
    """Positions that keep neighbours close and nodes apart. The same network always gets the same ones.

    Where SciPy is absent another method finds them, so they may differ from those on a computer.

    Returns
    -------
    dict
        A point (x, y) for each node, with y upwards, to give as ``positions``.
    """
    nodes, A, W = ties(graph)
    linked = A + W > 0
    points = _arrange((linked | linked.T) & ~np.eye(len(nodes), dtype=bool))
    return dict(zip(nodes, map(tuple, points.tolist()), strict=True))


@remembered
def _arrange(linked: Any) -> Any:
    n = len(linked)
    if n <= 2 or linked.sum() == n * (n - 1):
        angle = np.pi * (1 if n <= 2 else 0.5) - 2 * np.pi * np.arange(n) / n
        return np.column_stack([np.cos(angle), np.sin(angle)]).round(12)
    points = _sketch(nx.from_numpy_array(linked, edge_attr=None))
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # The long side lies flat.
    if 20 < n <= 500:
        points /= np.ptp(points, axis=0) * [1, 1.15]
        for _ in range(80):  # Push apart the nodes that would overlap.
            apart = points[:, None] - points
            distance = distances(points) + np.eye(n) + 1e-9
            points += (apart * (np.maximum(0.68 / np.sqrt(n) - distance, 0) / distance)[..., None]).sum(
                axis=1
            ) / 4
    return points


def _sketch(graph: nx.Graph) -> Any:
    """A first layout of a graph on 0, 1, 2, ... networkx's need SciPy, but for its springs on few nodes."""
    if len(graph) <= 300 and nx.is_connected(graph):
        found = nx.kamada_kawai_layout(graph) if has("scipy") else _least_stress(graph)
    elif len(graph) < 500 or has("scipy"):
        found = nx.spring_layout(graph, seed=0)
    else:
        found = _least_stress(graph)
    return np.array([found[i] for i in graph])


def _least_stress(graph: nx.Graph) -> Any:
    """Points whose distances match those in the graph: Kamada and Kawai's aim, reached by majorisation."""
    n = len(graph)
    hops = np.full((n, n), np.nan)
    for i, lengths in nx.all_pairs_shortest_path_length(graph):
        hops[i, list(lengths)] = list(lengths.values())
    hops = np.nan_to_num(hops, nan=np.nanmax(hops) + 1)  # Components lie side by side.
    weight = (hops > 0) / np.maximum(hops, 1) ** 2
    inverse = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / n)

    def stress(points: Any) -> float:
        return round((weight * (distances(points) - hops) ** 2).sum(), 2)

    def relax(points: Any) -> Any:
        before = points
        for _ in range(300 if n <= 300 else 60):
            push = weight * hops / np.maximum(distances(points), 1e-9)
            better = inverse @ (push.sum(axis=1)[:, None] * points - push @ points)
            points, before = better + 0.9 * (points - before), points  # Without momentum, a path stays bent.
        return points

    circle = np.array([*nx.circular_layout(graph).values()], dtype=float)
    others = np.random.default_rng(0).normal(size=(4 if n <= 100 else 0, n, 2))  # A circle can stay tangled.
    return nx.rescale_layout(min(map(relax, [circle, *others]), key=stress))


@remembered
def spread(points: Any, sizes: Any, across: float) -> tuple[Any, float]:
    """Stretch a layout over a frame, and move boxes of these sizes apart. Also returns the frame's height."""
    n, sizes = len(points), np.minimum(sizes, across / 2)
    # Half of the way to equal steps in each direction, which opens up the clumps and keeps the order.
    start = (points - points.min(axis=0)) / (np.ptp(points, axis=0) + 1e-9) + points.argsort(0).argsort(0) / n
    needed = (sizes[:, None] + sizes) / 2 * (1 - np.eye(n))[..., None]
    height = max(2 * sizes.prod(axis=1).sum() / across, 0.4 * across)
    while True:
        frame = np.array([across, height])
        points = sizes / 2 + start / start.max(axis=0) * (frame - sizes)
        for _ in range(200):
            apart = points[:, None] - points
            overlap = np.maximum(needed - abs(apart), 0)
            if overlap.min(axis=2).max() < 1:
                return points, height
            easier = overlap * (overlap == overlap.min(axis=2, keepdims=True))
            points = np.clip(
                points + 0.6 * (easier * np.sign(apart)).sum(axis=1), sizes / 2, frame - sizes / 2
            )
        height *= 1.1
