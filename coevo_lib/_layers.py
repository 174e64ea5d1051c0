"""Turn a matrix or a graph into a layer whose rows sum to 1, or explain what is wrong with it."""

from collections.abc import Sequence
from itertools import compress
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from ._checks import DENSE_LIMIT, Matrix, Node, Vector, frozen, listing, quoted
from ._optional import has, need

MOST_DENSE = 5000  # nodes, whose matrix takes 200 MB


def _sparse(n: int) -> Any:
    """SciPy's sparse arrays, or None if a layer of n nodes is better kept as a NumPy array."""
    if n <= DENSE_LIMIT or (n <= MOST_DENSE and not has("scipy", "numba")):
        return None
    return need("scipy.sparse", f"A network of more than {MOST_DENSE:,} nodes")


def square(name: str, matrix: Any) -> Matrix:
    """Copy a dense or sparse square matrix, into the form that suits its size."""
    if isinstance(matrix, nx.Graph):
        raise ValueError(
            f"{name} is a graph, not a matrix. Use Model.from_graph(graph), "
            "or Model.from_graph(graph, opinion_graph=opinion_graph) for two layers."
        )
    if name == "W" and isinstance(matrix, Real):
        raise ValueError(f"W is the number {matrix}, not a matrix. Give lam= and beta= by name.")
    try:
        if np.iscomplexobj(matrix):
            raise TypeError
        given = matrix if hasattr(matrix, "tocsr") else np.asarray(matrix, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a matrix of real numbers, with rows of equal length.") from None
    if given.ndim != 2 or given.shape[0] != given.shape[1] or given.shape[0] == 0:
        raise ValueError(f"{name} has shape {given.shape}. Give a square matrix with one row for each node.")
    if not (sparse := _sparse(given.shape[0])):
        return np.array(given if isinstance(given, np.ndarray) else given.toarray(), dtype=float, order="C")
    result = sparse.csr_array(given, dtype=float, copy=True)
    result.sum_duplicates()
    result.eliminate_zeros()
    return result


def _bad_weight(name: str, u: Node, v: Node, weight: float) -> ValueError:
    return ValueError(
        f"In {name}, the weight from node {quoted(u)} to node {quoted(v)} is {weight:g}. "
        "Weights must be finite, not negative and not NaN: correct it or remove the edge."
    )


def weight_argument(weight: str | None) -> str:
    """What a repair must be told, so that the self-loops it adds are weighted like the other edges."""
    return "" if weight == "weight" else f", weight={quoted(weight)}"


def row_sums(name: str, matrix: Matrix, nodes: Sequence[Node], repair: str) -> Vector:
    """Sum each row, refusing impossible weights and nodes that listen to nobody, whom `repair` mends."""
    if isinstance(matrix, np.ndarray):
        weights, counts = matrix[matrix != 0], np.count_nonzero(matrix, axis=1)
    else:
        weights, counts = matrix.data, np.diff(matrix.indptr)
    if (bad := np.flatnonzero((~np.isfinite(weights) | (weights < 0))[weights != 0])).size:
        i, j = (int(positions[bad[0]]) for positions in matrix.nonzero())
        raise _bad_weight(name, nodes[i], nodes[j], matrix[i, j])
    sums = np.zeros(len(counts))  # Leaving out the zeros makes both forms round alike.
    sums[counts > 0] = np.add.reduceat(weights, (counts.cumsum() - counts)[counts > 0])
    if not sums.all():
        raise ValueError(
            f"In {name}, node {listing(compress(nodes, sums == 0))} listens to nobody. "
            f"Remove it, or give it a self-loop so that it listens to itself: {repair}."
        )
    return sums


def _divide_rows(matrix: Matrix, sums: Vector) -> None:
    if isinstance(matrix, np.ndarray):
        matrix /= sums[:, None]
    else:
        matrix.data /= np.repeat(sums, np.diff(matrix.indptr))


def stochastic(name: str, matrix: Matrix, nodes: Sequence[Node]) -> Matrix:
    """Check that rows sum to 1, and make the matrix read-only."""
    sums = row_sums(name, matrix, nodes, "put 1 on the diagonal in its row")
    bad = np.flatnonzero(abs(sums - 1) > 1e-6)
    if bad.size:
        advice = "Divide"
        if np.allclose(matrix.sum(axis=0), 1):
            advice = (
                f"If each column says whom one node listens to, pass np.transpose({name}). If not, divide"
            )
        raise ValueError(
            f"In {name}, the row of node {quoted(nodes[bad[0]])} sums to {sums[bad[0]]:.8g}, not 1. "
            f"{advice} each row by its sum: {name} = {name} / np.sum({name}, axis=1).reshape(-1, 1)."
        )
    _divide_rows(matrix, sums)  # Rounded input must not break a tie.
    frozen(matrix if isinstance(matrix, np.ndarray) else matrix.data)
    return matrix


def layer(name: str, graph: nx.Graph, nodes: Sequence[Node], weight: str | None) -> Matrix:
    """Turn a graph into a matrix whose rows sum to 1."""
    variable = name.removeprefix("the ")
    repair = f"{variable} = coevo_lib.networks.add_self_loops({variable}{weight_argument(weight)})"
    if weight is not None:
        lacking = [(u, v) for u, v, w in graph.edges(data=weight) if w is None]
        if lacking and (weight != "weight" or len(lacking) < graph.number_of_edges()):
            raise ValueError(
                f"In {name}, edge {listing(lacking, 3)} has no attribute {quoted(weight)}. "
                "Give every edge one, or tell Model.from_graph another attribute with weight=, "
                "or to ignore weights with weight=None."
            )
    convert = nx.to_scipy_sparse_array if _sparse(len(nodes)) else nx.to_numpy_array
    try:
        matrix = convert(graph, nodelist=nodes, weight=weight, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(
            f"In {name}, the edge attribute {quoted(weight)} is not always a number. "
            "Fix it, or tell Model.from_graph to ignore weights with weight=None."
        ) from None
    if weight is not None and graph.is_multigraph():  # Adding parallel edges would hide a negative one.
        for u, v, w in graph.edges(data=weight, default=1):
            if float(w) < 0:
                raise _bad_weight(name, u, v, float(w))
    _divide_rows(matrix, row_sums(name, matrix, nodes, repair))
    return matrix
