"""A map with a huddle for each group of people with strong ties."""

from functools import lru_cache
from itertools import combinations, count
from typing import Any

import networkx as nx
import numpy as np

from coevo_lib._checks import Node
from coevo_lib.model import Model

_FRAME = np.array([1.6, 1.0])
_LANE = 1.7  # the least distance between people of different groups; in one group it is 1
_RESOLUTION = 2  # Above 1, modularity prefers small groups, whose own ties can still be told apart.


def places(graph: nx.Graph) -> dict[Node, tuple[float, float]]:
    """Positions, at least 1 apart, that gather people by their strong ties and fill a frame of 16 by 10."""
    attention = Model.from_graph(graph).A
    bond = (attention + attention.T).round(9)
    return dict(zip(graph, _points(tuple(map(tuple, bond.tolist()))), strict=True))


@lru_cache(maxsize=4)  # Every picture of a chapter asks for the same map.
def _points(bonds: tuple[tuple[float, ...], ...]) -> list[tuple[float, float]]:
    bond = np.array(bonds)
    found = nx.community.greedy_modularity_communities(nx.from_numpy_array(bond), "weight", _RESOLUTION)
    groups = sorted(map(sorted, found))
    huddles = [_huddle(len(group)) for group in groups]
    between = np.array([[bond[np.ix_(g, h)].sum() for h in groups] for g in groups])
    radii = np.array([np.linalg.norm(huddle, axis=1).max() + _LANE / 2 for huddle in huddles])
    points = np.empty((len(bond), 2))
    for group, huddle, centre in zip(groups, huddles, _pack(radii, between), strict=True):
        points[group] = centre + huddle
    for group in groups:
        _seat(points, group, bond**2)
    return [(x, y) for x, y in points.round(3).tolist()]


def _huddle(size: int) -> Any:
    """Spots around the origin, at least 1 apart: a ring for a few people, a sunflower's spiral for more."""
    k = np.arange(size)
    if size <= 7:
        spots = 1j * np.exp(2j * np.pi * (k / size + (size % 2 == 0) / (2 * size)))
    else:
        spots = np.sqrt(k + 0.5) * np.exp(1j * k * np.pi * (3 - np.sqrt(5)))
    spots = (spots - spots.mean()) / min((abs(u - v) for u, v in combinations(spots, 2)), default=1)
    return np.column_stack([spots.real, spots.imag])


def _seat(points: Any, movable: Any, bond: Any) -> None:
    """Swap points, two at a time, for as long as that shortens the ties."""

    def length() -> float:
        return float((bond * np.linalg.norm(points[:, None] - points, axis=2)).sum())

    shortest, before = length(), np.inf
    while shortest < before:
        before = shortest
        for i, j in combinations(movable, 2):
            points[[i, j]] = points[[j, i]]
            if (now := length()) < shortest - 1e-9:
                shortest = now
            else:
                points[[i, j]] = points[[j, i]]


def _pack(radii: Any, bond: Any) -> Any:
    """Centres for discs that do not overlap, in a tight frame, with bonded discs near each other."""
    k = np.arange(len(radii))
    start = np.column_stack([(k + 0.5) / len(k), (k + 0.5) * (np.sqrt(5) - 1) / 2 % 1]) - 0.5
    start *= _FRAME  # an even scatter
    _seat(start, k, bond)
    needed = (radii[:, None] + radii) * (k[:, None] != k)
    for growth in count():
        height = np.sqrt(np.pi * (radii**2).sum() / _FRAME.prod()) * 1.02**growth
        centres, walls = start * height, np.maximum(_FRAME * height / 2 - radii[:, None], 0)
        for _ in range(200):
            apart = centres[:, None] - centres
            distance = np.linalg.norm(apart, axis=2) + 1e-9
            overlap = np.maximum(needed - distance, 0)
            centres = np.clip(
                centres + (apart * (overlap / distance / 2)[..., None]).sum(axis=1), -walls, walls
            )
        if overlap.max() < 0.05:
            break
    return centres
