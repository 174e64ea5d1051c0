"""Turn what a user passes into clean arrays, or explain what is wrong with it."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from numbers import Integral, Real
from typing import Any, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike, NDArray

Node: TypeAlias = Hashable
Vector: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Matrix: TypeAlias = Any  # a NumPy array, or a SciPy CSR array above DENSE_LIMIT nodes
PerNode: TypeAlias = ArrayLike | Mapping[Any, float]
Rng: TypeAlias = int | np.random.Generator | None

DENSE_LIMIT = 1000
TOLERANCE = 1e-9
_SPELT = {"λ=": "lam=", "β=": "beta=", " → ": " -> "}


def printable(text: str) -> str:
    """Text that standard output can show. Where it lacks a character, as a Windows pipe may, spell it out."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    for symbol, spelling in _SPELT.items():
        if symbol.encode(encoding, "ignore").decode(encoding) != symbol:
            text = text.replace(symbol, spelling)
    return text.encode(encoding, "backslashreplace").decode(encoding)


def quoted(value: Any) -> str:
    """Name a label or a value, for a message."""
    return printable(repr(value.item() if isinstance(value, np.generic) else value))


def listing(items: Iterable[Any], most: int = 5) -> str:
    """Name the first few items, for a message."""
    head = [quoted(i) for i in islice(items, most + 1)]
    return ", ".join(head[:most]) + (", ..." if len(head) > most else "")


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """Make an array read-only."""
    array.setflags(write=False)
    return array


def whole(name: str, value: Any, least: int, most: float = np.inf) -> int:
    """Read a count. A float like 1e5 will do."""
    if not isinstance(value, Real) or not (float(value).is_integer() and least <= float(value) <= most):
        span = f"of at least {least}" if most == np.inf else f"from {least} to {most}"
        raise ValueError(f"{name} is {listing([value])}. Choose a whole number {span}.")
    return int(value)  # type: ignore[call-overload]


def tolerance(value: Any) -> float:
    """Read the width of a tie."""
    if not isinstance(value, Real) or not 0 <= float(value) < 1:
        raise ValueError(f"tolerance is {listing([value])}. Choose a small number, 0 or more, like 1e-9.")
    return float(value)


def generator(rng: Rng) -> np.random.Generator:
    """Read a source of randomness."""
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(
            f"rng is {rng!r}. Give a whole number from 0 up, a NumPy generator, or None."
        ) from None


def collection(nodes: Any) -> list[Node]:
    """List some nodes, refusing what would be misread: a lone label, or Booleans that mark nodes."""
    if hasattr(nodes, "actions") and hasattr(nodes, "opinions"):
        raise ValueError(
            "Expected a collection of nodes. Of a control set, pass best.actions, best.opinions, "
            "or best.nodes where one list is wanted."
        )
    if isinstance(nodes, str | bytes) or not np.iterable(nodes):
        raise ValueError(
            f"Expected a collection of nodes, not {quoted(nodes)}. "
            + ("Write [] for none." if nodes is None else f"For one node write [{quoted(nodes)}].")
        )
    items = nodes.tolist() if isinstance(nodes, np.ndarray) else list(nodes)
    if items and all(isinstance(item, bool | np.bool_) for item in items):
        raise ValueError(
            "Expected node labels, not a Boolean array. "
            "If it is in the order of model.nodes, convert it with model.labels(array)."
        )
    return items


def unit(name: str, value: ArrayLike) -> Vector:
    """Read λ or β as an array of any shape."""
    try:
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number or an array of numbers.") from None
    if (bad := array[~((array > 0) & (array <= 1))]).size:
        raise ValueError(f"{name} is {bad[0]:.15g}. Choose a value above 0 and at most 1.")
    return array


def per_node(name: str, value: PerNode, nodes: Sequence[Node]) -> Vector:
    """Spread a number, a sequence or a mapping over the nodes. A mapping may have spare keys."""
    given: Any = value
    if hasattr(given, "keys"):
        if missing := [node for node in nodes if node not in given]:
            raise ValueError(
                f"{name} has no value for node {listing(missing)}. {_rekey(missing, nodes, given)}"
            )
        given = [given[node] for node in nodes]
    try:
        array = np.array(given, dtype=float)
    except OverflowError:
        raise ValueError(f"{name} holds a number too large for a float. Divide by a power of ten.") from None
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number, a sequence of numbers or a mapping to numbers.") from None
    if array.ndim == 0:
        return np.full(len(nodes), array)
    if array.shape != (len(nodes),):
        raise ValueError(
            f"{name} has shape {array.shape}. Give one number, or one for each of {len(nodes)} nodes."
        )
    return array


def _rekey(missing: list[Node], nodes: Sequence[Node], mapping: Any) -> str:
    """The remedy for nodes that a mapping lacks. It may have them as text where they are numbers."""
    keys = {str(key).strip(): key for key in mapping.keys()}  # noqa: SIM118 (a pandas Series iterates values)
    for node in missing:
        key = keys.get(str(node))
        if isinstance(key, str) and isinstance(node, Integral):
            plain = all(text.removeprefix("-").isdecimal() for text in keys)
            convert = "int(k)" if plain else 'int(k) if str(k).strip(" -").isdecimal() else k'
            return (
                f"Its keys are text, like {quoted(key)}, but the nodes are integers. "
                f"Convert the keys: {{{convert}: v for k, v in mapping.items()}}."
            )
        if isinstance(key, Integral) and isinstance(node, str):
            return (
                f"Its keys are integers, like {key}, but the nodes are text. "
                "Convert the keys: {str(k): v for k, v in mapping.items()}."
            )
    known = set(nodes)
    spare = [key for key in keys.values() if key not in known]
    return "Give one for every node." + (f" These keys match no node: {listing(spare)}." if spare else "")


def _is_number(value: Any) -> bool:
    with suppress(TypeError, ValueError):
        float(value)
        return True
    return False


def attribute(name: str, value: PerNode, people: Mapping[Node, Mapping[str, Any]]) -> PerNode:
    """Look up the name of a node attribute, given each node's attributes. Other values pass through."""
    if not isinstance(value, str):
        return value
    found = {node: data[value] for node, data in people.items() if data.get(value) is not None}
    if not found:
        if _is_number(value):
            return float(value)
        known = {key: 0 for data in people.values() for key, entry in data.items() if _is_number(entry)}
        raise ValueError(
            f"{name} must be a number or the name of a node attribute, and no node has {quoted(value)}. "
            + (
                f"Choose one of {listing(known, 12)}."
                if known
                else "Read a table of people with read_network(file, nodes=...), then use Model.from_graph."
            )
        )
    for node, entry in found.items():
        if not _is_number(entry):
            raise ValueError(
                f"{name} is the attribute {quoted(value)}, which is {quoted(entry)} "
                f"at node {quoted(node)}. Make it a number."
            )
    return {node: float(entry) for node, entry in found.items()}


def parameter(name: str, value: PerNode, nodes: Sequence[Node]) -> Vector:
    """Read λ or β."""
    if isinstance(value, nx.Graph):
        raise ValueError(f"{name} is a graph. Give a second layer by name, with opinion_graph=.")
    if isinstance(value, Real):
        unit(name, float(value))
    array = per_node(name, value, nodes)
    bad = np.flatnonzero(~((array > 0) & (array <= 1)))
    if bad.size:
        raise ValueError(
            f"{name} is {array[bad[0]]:.15g} at node {quoted(nodes[bad[0]])}. "
            "Choose a value above 0 and at most 1."
        )
    return frozen(array)


def labels(nodes: Any, n: int) -> Sequence[Node]:
    """Read the labels of the rows."""
    if nodes is None:
        return range(n)
    with suppress(TypeError):
        given = tuple(nodes.tolist() if isinstance(nodes, np.ndarray) else nodes)
        if len(set(given)) == len(given) == n:
            return given
    raise ValueError(
        f"nodes must hold {n} different labels, such as names or numbers: one for each row of A."
    )
