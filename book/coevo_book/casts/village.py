"""The village of Chapters 8, 9 and 11, or its stand-in, and its pictures."""

from collections.abc import Collection, Mapping
from typing import Any

import networkx as nx

from coevo_book.parts.campaigns import unfolding
from coevo_book.views import Network, Steps
from coevo_lib._checks import Node
from coevo_lib.model import Model
from coevo_lib.networks import datasets
from coevo_lib.search import ControlSet

from ._huddles import places as places

_villages: dict[tuple[Any, ...], nx.Graph] = {}


def the_village() -> nx.Graph:
    """The village, renumbered. The same data give the same frozen graph, so a cache can use it as a key."""
    graph = datasets.village()
    ties = tuple(graph.edges(data="weight"))
    if ties not in _villages:
        _villages[ties] = nx.freeze(renumbered(graph))
    return _villages[ties]


def renumbered(graph: nx.Graph) -> nx.Graph:
    """The Malawi village with its people numbered from left to right on the map, in place of the data's IDs.

    The nodes keep their order, so a search takes the same steps. Any other network is returned as it is.
    """
    if not graph.graph.get("is_malawi"):
        return graph
    across = sorted(graph, key=places(graph).__getitem__)
    return nx.relabel_nodes(graph, {node: k for k, node in enumerate(across, 1)})


def holding(title: str, model: Model, graph: nx.Graph, nodes: Collection[Node], at: dict) -> Network:
    """The cascade from joint control of some of the village."""
    alt = f"The network of {graph.graph['name']}, with the control set and those who follow it."
    return unfolding(title, model, nodes, nodes, graph, positions=at, alt=alt)


def at_rest(graph: nx.Graph, title: str = "") -> Network:
    """The map before any campaign."""
    alt = f"The {len(graph)} people of {graph.graph['name']} in small huddles, all on the old action."
    return Network(title, graph, positions=places(graph), legend=False, alt=alt)


def chosen_people(graph: nx.Graph, positions: Mapping[Node, Any], *found: ControlSet) -> Network:
    """The control sets of one search or more, at time 0. Only opinion control is ever infeasible here."""
    actions = [one.actions for one in found]
    opinions = [one.opinions if one.feasible else tuple(graph) for one in found]
    x, y = (Steps([1 if v in held else -1 for v in graph] for held in sets) for sets in (actions, opinions))
    return Network(
        "Who must be persuaded" if found[0].feasible else "Even every opinion is not enough",
        graph,
        x,
        y,
        actions=Steps(actions),
        opinions=Steps(opinions),
        positions=positions,
        alt=f"The network of {graph.graph['name']}, with the people under control marked.",
    )
