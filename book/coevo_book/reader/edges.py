"""Weighted edges between numbered nodes, as three arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Edges:
    sources: Any
    targets: Any
    weights: Any

    def __len__(self) -> int:
        return len(self.weights)

    def __getitem__(self, chosen: Any) -> "Edges":
        return Edges(self.sources[chosen], self.targets[chosen], self.weights[chosen])

    def __add__(self, other: "Edges") -> "Edges":
        return Edges(*map(np.concatenate, zip(self._columns(), other._columns(), strict=True)))

    def _columns(self) -> tuple[Any, Any, Any]:
        return self.sources, self.targets, self.weights

    def turned(self) -> "Edges":
        """Each edge the other way round."""
        return Edges(self.targets, self.sources, self.weights)

    def upwards(self) -> "Edges":
        """Each edge from its lower end to its higher."""
        ends = self.sources, self.targets
        return Edges(np.minimum(*ends), np.maximum(*ends), self.weights)

    def merged(self, combine: np.ufunc = np.add) -> "Edges":
        """Each pair once and in order, with the weights of its repeats combined."""
        pairs = self.sources.astype(np.int64) << 32 | self.targets
        order = np.argsort(pairs, kind="stable")
        starts = np.flatnonzero(np.diff(pairs[order], prepend=-1))
        first = order[starts]
        with np.errstate(over="ignore"):  # The caller says what an infinite sum means.
            weights = combine.reduceat(self.weights[order], starts)
        return Edges(self.sources[first], self.targets[first], weights)

    def components(self, n: int) -> Any:
        """For each of n nodes, the first node of its component. networkx takes many times as long."""
        first = np.arange(n)
        while (first[self.sources] != first[self.targets]).any():
            links = Edges(first[self.sources], first[self.targets], self.weights).upwards()
            np.minimum.at(first, links.targets, links.sources)  # Each piece joins its lowest neighbour.
            while (first[first] != first).any():
                first = first[first]
        return first

    def is_symmetric(self) -> bool:
        """Whether every edge has a twin of the same weight, the other way round."""
        edges = self[self.weights != 0].merged()
        return all(map(np.array_equal, edges._columns(), edges.turned().merged()._columns()))
