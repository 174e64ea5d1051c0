"""For the survey lab: leave people out, and put codes in place of the others' names."""

import hmac
from collections import Counter
from collections.abc import Collection

import networkx as nx

from coevo_lib._checks import Node, listing


def without(graph: nx.Graph, people: Collection[Node]) -> nx.Graph:
    """A view of the graph without these people, every one of whom must be in it."""
    if unknown := [person for person in people if person not in graph]:
        raise ValueError(f"Nobody is called {listing(unknown)}. Write each like these: {listing(graph)}.")
    return nx.restricted_view(graph, people, [])


def with_codes(graph: nx.Graph, views: nx.Graph, secret: str) -> tuple[nx.Graph, nx.Graph, dict[str, Node]]:
    """Both layers with codes for names, and the name behind each code.

    People and ties are put in the order of the codes, since the order of a file gives its people away.
    A code depends only on the name and the secret. It has three digits, or more if two would be equal.
    """
    digests = {name: hmac.digest(str(secret).encode(), str(name).encode(), "sha256") for name in graph}
    long = {name: f"P{int.from_bytes(digest) % 10**12:012}" for name, digest in digests.items()}
    uses = Counter(code[:k] for code in long.values() for k in range(4, 13))
    codes = {name: next((c[:k] for k in range(4, 13) if uses[c[:k]] == 1), c) for name, c in long.items()}

    def coded(layer: nx.Graph) -> nx.Graph:
        renamed, result = nx.relabel_nodes(layer, codes), type(layer)()
        result.add_nodes_from(sorted(renamed.nodes(data=True)))
        ties = [
            (*(pair if layer.is_directed() else sorted(pair)), renamed.edges[pair]) for pair in renamed.edges
        ]
        result.add_edges_from(sorted(ties))
        return result

    return coded(graph), coded(views), {code: name for name, code in codes.items()}
