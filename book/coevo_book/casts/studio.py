"""The studio of Chapters 1 and 2: eight people in two rooms."""

from collections.abc import Sequence
from typing import Any

import networkx as nx

from coevo_book.views import Network
from coevo_book.views.numbers import typeset
from coevo_lib.dynamics import Trajectory, simulate
from coevo_lib.model import Model

DESKS = {
    "Ana": (-0.7, 0), "Ben": (-1.7, 1.4), "Cai": (-2.7, 0), "Dev": (-1.7, -1.4),
    "Eli": (0.7, 0), "Fay": (1.7, 1.4), "Gus": (2.7, 0), "Hal": (1.7, -1.4),
}  # fmt: skip
MONDAY = ([-1, -1, -1, -1, 1, 1, 1, -1], [0.25, -0.5, -1, -0.25, 0.5, 1, 0.75, 0.5])
HOPES = [0.5, 0.8, 0.2, 0.6, 0.3, 0.9, 0.4, 0.7]


def _graph(links: str) -> nx.Graph:
    graph = nx.empty_graph(DESKS)
    graph.add_edges_from(link.split("-") for link in links.split())
    return nx.freeze(graph)


WATCHES = _graph(
    "Ana-Ben Ana-Cai Ana-Dev Ben-Cai Ben-Dev Cai-Dev Ana-Eli Eli-Fay Eli-Gus Eli-Hal Fay-Gus Fay-Hal Gus-Hal"
)
TALKS = _graph("Ana-Fay Ana-Hal Ben-Cai Ben-Fay Cai-Dev Dev-Hal Eli-Gus Eli-Hal Fay-Gus")


def studio_model(lam: float | Sequence[float] = 0.5, beta: float | Sequence[float] = 0.5) -> Model:
    """The studio, whose people watch the desks nearby and talk with friends in either room."""
    return Model.from_graph(WATCHES, lam, beta, opinion_graph=TALKS)


def in_turn(model: Model, x: Sequence[float], y: Sequence[float], days: int) -> Trajectory:
    """A run in which everyone revises once a day, in order. Row t is the end of day t."""
    return simulate(model, x0=x, y0=y, schedule="round-robin", steps=days * model.n, every=model.n)


def signed(value: float) -> str:
    """A number to three places at most, with its sign."""
    return typeset(round(value, 3), "+g") if round(value, 3) else "0"


def studio(title: str, x: Any, y: Any = None, **marks: Any) -> Network:
    """The studio in one state, or in ``Steps``. ``marks`` are further fields of the panel."""
    return Network(title, studio_model(), x, y, positions=DESKS, **marks)


def twins(*people: str) -> dict[str, str]:
    """Each person's two nodes in ``two_studios``, with the name that they share."""
    return {f"{name} {k}": name for name in people for k in (0, 1)}


def two_studios(title: str, x: Any, y: Any = None, **marks: Any) -> Network:
    """Two copies in one picture. A state lists the lower copy, "Ana 0" to "Hal 0", and then the upper."""
    watches, talks = (
        nx.union_all(nx.relabel_nodes(layer, {name: f"{name} {k}" for name in DESKS}) for k in (0, 1))
        for layer in (WATCHES, TALKS)
    )
    places = {f"{name} {k}": (1.35 * u, 0.6 * v + 3.1 * k) for k in (0, 1) for name, (u, v) in DESKS.items()}
    both = Model.from_graph(watches, opinion_graph=talks)
    return Network(title, both, x, y, positions=places, names=False, **marks)
