"""The choir of Chapters 8, 10 and 11."""

from collections.abc import Collection

import networkx as nx
import numpy as np

from coevo_book.views import Network
from coevo_lib._checks import Node
from coevo_lib.model import Model

SEATS = {
    "Ana": (-1.9, 0), "Ben": (0, 1.1), "Cai": (-0.6, 0), "Dev": (0, -1.1),
    "Eli": (1, 0), "Fay": (1.4, 1.3), "Gus": (2.2, 0), "Hal": (2.5, -1.1),
}  # fmt: skip
CHOIR = "Eight singers. Ben has four ties; Ana, Cai, Dev and Eli three; Gus two; Fay and Hal one."
TRIO = ("Ana", "Ben", "Hal")


def choir_model() -> Model:
    """The choir of eight, among whom Ana, Ben and Hal are a minimal control set but not a smallest one."""
    ties = "Ana-Ben Ana-Cai Ana-Dev Ben-Cai Cai-Dev Ben-Eli Dev-Eli Ben-Fay Eli-Gus Gus-Hal"
    return Model.from_graph(nx.Graph(tie.split("-") for tie in ties.split()))


def alphabetical_choir(lam: float = 0.5, beta: float = 0.5) -> Model:
    """The same choir at any λ and β, with its members in the order of their names."""
    model = choir_model()
    order = np.argsort(list(map(str, model.nodes)))
    return Model(model.A[np.ix_(order, order)], lam=lam, beta=beta, nodes=[model.nodes[i] for i in order])


def holding(chosen: Collection[Node] = TRIO, title: str = "") -> Network:
    """The choir at time 0, with some of its members under joint control."""
    model = choir_model()
    x = np.where(model.mask(chosen), 1, -1)
    return Network(title, model, x, actions=chosen, opinions=chosen, positions=SEATS, alt=CHOIR)
