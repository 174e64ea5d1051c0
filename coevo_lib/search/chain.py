"""The Markov chain of Algorithm 2, written to be read and meant for small networks."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import combinations

import numpy as np

from .._checks import Matrix, Node, Rng, generator, whole
from ..effectiveness import equilibrium
from ..model import Model
from ._problem import pose, probability

__all__ = ["admissible_sets", "algorithm_2", "transition_matrix", "walk"]

_MOST_CANDIDATES = 12


def algorithm_2(
    candidates: Sequence[Node],
    admissible: Callable[[frozenset[Node]], bool],
    epsilon: float,
    iterations: int,
    rng: Rng = None,
) -> list[frozenset[Node]]:
    """The sets that Algorithm 2 visits, from all candidates on. Its answer is the smallest.

    A step costs at most one test.

    Returns
    -------
    list of frozenset
        The ``iterations + 1`` sets in order, or none if the problem is infeasible.

    References
    ----------
    Raineri, Ye and Zino (2025), Algorithm 2, after Como, Durand and Fagnani (2022).

    Examples
    --------
    >>> visited = algorithm_2("abc", lambda C: "b" in C, epsilon=0.1, iterations=50, rng=1)
    >>> min(visited, key=len)
    frozenset({'b'})
    """
    rng = np.random.default_rng(rng)
    C = frozenset(candidates)
    if not admissible(C):
        return []
    visited = [C]
    for _ in range(iterations):
        pick, coin = rng.random(2)
        r = candidates[int(pick * len(candidates))]
        if r in C:
            if admissible(C - {r}):
                C = C - {r}
        elif coin < epsilon:
            C = C | {r}
        visited.append(C)
    return visited


def _pose(
    model: Model, control: str, action_nodes: Iterable[Node] | None, opinion_nodes: Iterable[Node] | None
) -> tuple[tuple[Node, ...], Callable[[frozenset[Node]], bool]]:
    """The candidates V*, and Algorithm 1 as a test of their subsets."""
    problem = pose(model, control, action_nodes, opinion_nodes)
    x, y = problem.masks(np.ones(len(problem), dtype=bool))
    can_x, can_y = frozenset(model.labels(x)), frozenset(model.labels(y))
    return model.labels(x | y), cache(lambda C: equilibrium(model, C & can_x, C & can_y).success)


def _sets(candidates: Sequence[Node], admissible: Callable[[frozenset[Node]], bool]) -> list[frozenset[Node]]:
    if len(candidates) > _MOST_CANDIDATES:
        raise ValueError(
            f"{len(candidates)} candidate nodes have too many subsets to list; the limit is "
            f"{_MOST_CANDIDATES}. Restrict action_nodes and opinion_nodes (whichever the control holds) "
            "to that many between them, or use minimal_control_set."
        )
    subsets = (frozenset(C) for size in range(len(candidates) + 1) for C in combinations(candidates, size))
    return [C for C in subsets if admissible(C)]


def admissible_sets(
    model: Model,
    control: str = "joint",
    *,
    action_nodes: Iterable[Node] | None = None,
    opinion_nodes: Iterable[Node] | None = None,
) -> list[frozenset[Node]]:
    """Every control set that tips everyone, smallest first: the states of the chain.

    The arguments are those of `minimal_control_set`. It runs Algorithm 1 on every subset of V*.

    Returns
    -------
    list of frozenset
        Sets of node labels; none if the problem is infeasible.

    Raises
    ------
    ValueError
        If V* has more than 12 nodes.

    Examples
    --------
    >>> admissible_sets(Model([[0, 1], [1, 0]]))
    [frozenset({0}), frozenset({1}), frozenset({0, 1})]
    """
    return _sets(*_pose(model, control, action_nodes, opinion_nodes))


def transition_matrix(
    model: Model,
    control: str = "joint",
    *,
    epsilon: float = 0.1,
    action_nodes: Iterable[Node] | None = None,
    opinion_nodes: Iterable[Node] | None = None,
) -> Matrix:
    """The chain's transition probabilities, with rows and columns in the order of `admissible_sets`.

    Its stationary law is proportional to ε^|C|. It runs Algorithm 1 on every subset of V*.

    Returns
    -------
    numpy.ndarray
        Entry (i, j) is the chance of a step from set i to set j.

    Raises
    ------
    ValueError
        If V* has more than 12 nodes, or ``epsilon`` is not in (0, 1].

    References
    ----------
    Raineri, Ye and Zino (2025), Theorem 4, after Como, Durand and Fagnani (2022).

    Examples
    --------
    >>> transition_matrix(Model([[0, 1], [1, 0]]), epsilon=0.2)
    array([[0.9, 0. , 0.1],
           [0. , 0.9, 0.1],
           [0.5, 0.5, 0. ]])
    """
    epsilon = probability(epsilon)
    candidates, admissible = _pose(model, control, action_nodes, opinion_nodes)
    row = {C: i for i, C in enumerate(_sets(candidates, admissible))}
    P = np.zeros((len(row), len(row)))
    for C, i in row.items():
        for r in candidates:
            move = epsilon if r not in C else 1 if C - {r} in row else 0
            P[i, row.get(C ^ {r}, i)] += move / len(candidates)
            P[i, i] += (1 - move) / len(candidates)
    return P


def walk(
    model: Model,
    control: str = "joint",
    *,
    epsilon: float = 0.1,
    iterations: int = 1000,
    action_nodes: Iterable[Node] | None = None,
    opinion_nodes: Iterable[Node] | None = None,
    rng: Rng = None,
) -> list[frozenset[Node]]:
    """The ``iterations + 1`` sets that Algorithm 2 visits on a model; none if the problem is infeasible.

    ``minimal_control_set(method="mcmc")`` takes the same steps from the same ``rng``, far faster, but keeps
    only their sizes. Here Algorithm 1 runs once for each different set that is tested.

    Returns
    -------
    list of frozenset
        Sets of node labels, beginning with V*.

    Raises
    ------
    ValueError
        If ``epsilon`` is not in (0, 1] or ``iterations`` is not a whole number.

    Examples
    --------
    >>> [len(C) for C in walk(Model([[0, 1], [1, 0]]), iterations=3, rng=1)]
    [2, 1, 1, 1]
    """
    candidates, admissible = _pose(model, control, action_nodes, opinion_nodes)
    return algorithm_2(
        candidates, admissible, probability(epsilon), whole("iterations", iterations, 0), generator(rng)
    )
