"""The canteen of Chapters 3 and 4: eight people along a table."""

from collections.abc import Sequence
from typing import Any

import networkx as nx

from coevo_book.parts.campaigns import at_start
from coevo_book.views import Network
from coevo_lib.model import Model

PEOPLE = ("Ana", "Ben", "Cai", "Dev", "Eli", "Fay", "Gus", "Hal")
DESKS = {name: (i / 2, 1.3 * (i % 2)) for i, name in enumerate(PEOPLE)}


def canteen_model(lam: float = 0.5, beta: float = 0.5) -> Model:
    """The canteen: eight people along a table, who watch and talk with those up to two seats away."""
    return Model.from_graph(nx.power(nx.path_graph(PEOPLE), 2), lam, beta)


def canteen(title: str, actions: Sequence[str] = (), opinions: Sequence[str] = (), **marks: Any) -> Network:
    """The canteen at the cold start. ``marks`` are further fields of the panel."""
    return at_start(title, canteen_model(), actions, opinions, positions=DESKS, **marks)
