"""A campaign: whom it holds, whom it wins, and its pictures."""

from collections.abc import Collection
from itertools import accumulate
from typing import Any, TypeVar

import networkx as nx

from coevo_book.views import Network, Steps
from coevo_lib._checks import Node
from coevo_lib.effectiveness import equilibrium, settled_opinions
from coevo_lib.model import Model

KINDS = ("joint", "action", "opinion")
People = TypeVar("People", bound=Collection[Any])


def held(control: str, people: People) -> tuple[People | tuple[()], People | tuple[()]]:
    """The control sets Cˣ and Cʸ when some people are under one kind of control."""
    return () if control == "opinion" else people, () if control == "action" else people


def reach(model: Model, nodes: Collection[Node]) -> int:
    """How many adopt when these nodes are under joint control."""
    return len(equilibrium(model, nodes, nodes).adopters)


def cascade(model: Model, actions: Collection[Node], opinions: Collection[Node]) -> tuple[Steps, Steps]:
    """The actions and the settled opinions before the first round of Algorithm 1, and after each round.

    The last step is the equilibrium. Pass the result to a ``Network`` as ``rounds``.
    """
    end = equilibrium(model, actions, opinions)
    xs = [2.0 * model.mask(adopters) - 1 for adopters in accumulate(end.rounds, initial=tuple(actions))]
    return Steps(xs), Steps([*(settled_opinions(model, x, opinions) for x in xs[:-1]), end.y])


def at_start(
    title: str, network: nx.Graph | Model, actions: Collection[Any], opinions: Collection[Any], **marks: Any
) -> Network:
    """The cold start: what is held is +1, and all else −1. ``marks`` are further fields of the panel."""
    x, y = ([1 if node in people else -1 for node in network.nodes] for people in (actions, opinions))
    return Network(title, network, x, y, actions=actions, opinions=opinions, **marks)


def at_end(
    title: str, network: nx.Graph | Model, actions: Collection[Any], opinions: Collection[Any], **marks: Any
) -> Network:
    """The equilibrium. A graph stands for its model at λ = β = 1/2."""
    model = network if isinstance(network, Model) else Model.from_graph(network)
    end = equilibrium(model, actions, opinions)
    return Network(title, network, end.x, end.y, actions=actions, opinions=opinions, **marks)


def unfolding(
    title: str,
    model: Model,
    actions: Collection[Any],
    opinions: Collection[Any],
    graph: nx.Graph | None = None,
    **marks: Any,
) -> Network:
    """The equilibrium, reached round by round. It is drawn on the ties of ``graph``, if there is one."""
    xs, ys = cascade(model, actions, opinions)
    ties, x, y = graph or model, xs.items[-1], ys.items[-1]
    return Network(title, ties, x, y, actions=actions, opinions=opinions, rounds=(xs, ys), **marks)
