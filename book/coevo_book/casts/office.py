"""The office of the front page."""

import networkx as nx

DESKS = {
    "Ana": (0, 1.1),
    "Ben": (-1.1, 0),
    "Cai": (0, -1.1),
    "Dev": (1.1, 0),
    "Eli": (2.1, 1.1),
    "Fay": (3.1, 0),
    "Gus": (4.2, -1.1),
    "Hal": (4.6, 0.6),
}


def office() -> nx.Graph:
    """Eight invented colleagues: a team of four, and a looser chain that Dev joins to it."""
    graph = nx.complete_graph(["Ana", "Ben", "Cai", "Dev"])
    nx.add_path(graph, ["Dev", "Eli", "Fay", "Gus", "Hal"])
    graph.add_edge("Dev", "Fay")
    return graph
