"""The star of four, on which the whole chain of Algorithm 2 can be drawn."""

import networkx as nx

from coevo_lib.model import Model

SEATS = {1: (0, 0), 2: (0, 1), 3: (-0.87, -0.5), 4: (0.87, -0.5)}


def star() -> Model:
    """Person 1 at the hub, and 2, 3 and 4 around her."""
    return Model.from_graph(nx.star_graph([1, 2, 3, 4]))
