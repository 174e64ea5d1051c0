"""Goals short of everyone."""

from collections.abc import Collection, Sequence
from functools import cache, partial

import networkx as nx
import numpy as np

from coevo_book.casts.village import at_rest, holding, places, the_village
from coevo_book.parts.campaigns import reach
from coevo_book.parts.searches import strongholds
from coevo_book.views import Demo, Lines, Panel, Sentence, Series, slider
from coevo_lib._checks import Node, Vector
from coevo_lib.model import Model
from coevo_lib.search import minimal_control_set


def best_found(model: Model) -> list[tuple[Node, ...]]:
    """For k = 0, 1, ..., n, the smallest set found that wins at least k people."""
    found: list[tuple[Node, ...]] = [()]
    while len(found) <= model.n:
        search = partial(minimal_control_set, model, goal=len(found) / model.n, progress=False)
        nodes = min(
            search(method="greedy").nodes, search(method="anneal", iterations=1500, rng=1).nodes, key=len
        )
        found += [nodes] * (reach(model, nodes) + 1 - len(found))
    return [min(found[k:], key=len) for k in range(model.n + 1)]  # A set that wins more wins k as well.


def fewest_possible(model: Model, groups: Sequence[Collection[Node]]) -> Vector:
    """For k = 0, 1, ..., n, a size below which no set wins k people, from separate strongholds."""
    holdouts = sorted(model.n - reach(model, set(model.nodes) - set(group)) for group in groups)
    most = [model.n - sum(holdouts[: len(groups) - size]) for size in range(len(groups) + 1)]
    return np.maximum(np.searchsorted(most, np.arange(model.n + 1)), np.arange(model.n + 1) > 0)


@cache
def curves() -> tuple[nx.Graph, list[tuple[Node, ...]], Vector]:
    """The village, its best sets found for every goal, and the bound under them."""
    graph = the_village()
    model = Model.from_graph(graph)
    return graph, best_found(model), fewest_possible(model, strongholds(model))


def price_of_a_share() -> Demo:
    """The fewest recruits for every goal, between a search and a proof."""
    graph, found, bound = curves()
    model, at, goals = Model.from_graph(graph), places(graph), np.arange(len(found))
    sizes = [len(nodes) for nodes in found]

    def price_of_a_share(goal: int) -> list[Panel]:
        size, least = sizes[goal], bound[goal]
        gap = "and no smaller set does" if size == least else f"and any set that does has at least {least}"
        return [
            holding("The best set found", model, graph, found[goal], at),
            Lines(
                "What each goal costs",
                [
                    Series(goals, sizes, "enough", colour="ink", style="line"),
                    Series(goals, bound, "proven necessary", colour="green", style="dashed"),
                    Series([goal], [size], colour="new", style="points", sizes=7),
                ],
                xlabel="goal: people who adopt",
                ylabel="people won over",
                xlim=(0, model.n),
                ylim=(0, sizes[-1] + 1),
                drags=("goal", ""),
                alt="The recruits needed rise with the goal, most steeply at the end. The bound lies below.",
            ),
            Sentence(f"A set of {size} wins at least {goal} of the {model.n}, {gap}."),
        ]

    goal = slider("goal: people who adopt", range(1, model.n + 1), (model.n + 1) // 2)
    return Demo(price_of_a_share, "The price of a share", goal=goal).opens_on(at_rest(graph))
