"""Chapter 11's demos: costs, letting go, goals short of everyone, and plans that survive doubt."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache, partial
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from coevo_book.casts import choir
from coevo_book.casts.village import at_rest, chosen_people, holding, places, renumbered
from coevo_book.parts.campaigns import reach
from coevo_book.parts.searches import strongholds
from coevo_book.views import Demo, Figure, Lines, Panel, Sentence, Series, slider
from coevo_lib._checks import Node, Vector
from coevo_lib.model import Model
from coevo_lib.networks import datasets
from coevo_lib.search import ControlSet, minimal_control_set

from ._costs import cheapest as cheapest, deeds_or_words
from ._release import (
    critical_mass as critical_mass,
    earliest_release as earliest_release,
    letting_go,
    release_times as release_times,
    released as released,
)

__all__ = ["deeds_or_words", "letting_go", "price_of_a_share", "plan_for_doubt"]

PLANNED = (0, 5, 10, 20, 40)  # how many scenarios a plan is chosen on, besides our best guess
FRESH = 200  # how many it is then judged on


def opening() -> Figure:
    """The plan that the treasurer questions."""
    return Figure("The plan that he is shown", choir.holding())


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
    graph = renumbered(datasets.village())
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


def scenarios(graph: nx.Graph, rng: int) -> Iterator[Model]:
    """Models that might be the true one: λ and β from 0.3 to 0.7, and each weight up to 3 times out."""
    random, weights = np.random.default_rng(rng), nx.to_numpy_array(graph)
    while True:
        errors = np.triu(random.uniform(-1, 1, weights.shape))
        ties = weights * 3 ** (errors + errors.T)
        lam, beta = random.uniform(0.3, 0.7, 2)
        yield Model(ties / ties.sum(axis=1, keepdims=True), lam=lam, beta=beta, nodes=list(graph))


@cache
def trial() -> tuple[nx.Graph, dict[int, ControlSet], list[Model]]:
    """The village, the best set for each number of scenarios, and fresh scenarios that none has seen."""
    graph = renumbered(datasets.village())
    seen = [Model.from_graph(graph), *islice(scenarios(graph, rng=1), max(PLANNED))]
    # On the stand-in a proof is out of reach.
    how: dict[str, Any] = (
        {"method": "exact"}
        if graph.graph["is_malawi"]
        else {"method": "anneal", "iterations": 2000, "rng": 1}
    )
    plans = {k: minimal_control_set(seen[: k + 1], progress=False, **how) for k in PLANNED}
    return graph, plans, list(islice(scenarios(graph, rng=2), FRESH))


def padded(graph: nx.Graph, nodes: Collection[Node], size: int) -> list[Node]:
    """A set brought up to ``size`` with the best-connected people that it lacks."""
    return [*nodes, *(v for v in sorted(graph, key=graph.degree, reverse=True) if v not in nodes)][:size]


@cache
def survival() -> tuple[Vector, Vector]:
    """The share of the fresh scenarios that each plan tips, and the same for its padded rival."""
    graph, plans, fresh = trial()

    def share(nodes: Collection[Node]) -> float:
        return sum(reach(model, nodes) == model.n for model in fresh) / len(fresh)

    rivals = (padded(graph, plans[0].nodes, plan.size or 0) for plan in plans.values())
    return np.array([share(plan.nodes) for plan in plans.values()]), np.array([*map(share, rivals)])


def plan_for_doubt() -> Demo:
    """Plans chosen on more and more scenarios, and tried on fresh ones."""
    (graph, plans, fresh), (planned, rival) = trial(), survival()
    at = places(graph)

    def plan_for_doubt(seen: int, roll: int) -> list[Panel]:
        plan, share, model = plans[seen], planned[PLANNED.index(seen)], fresh[roll]
        adopters = reach(model, plan.nodes)
        title = f"A fresh scenario: λ = {model.lam[0]:.2f}, β = {model.beta[0]:.2f}"
        return [
            holding(title, model, graph, plan.nodes, at),
            Lines(
                f"Success in {FRESH} fresh scenarios",
                [
                    Series(PLANNED, 100 * planned, "planned", colour="ink"),
                    Series(PLANNED, 100 * rival, "padded with the popular", colour="green", style="dashed"),
                    Series([seen], [100 * share], colour="new", style="points", sizes=7),
                ],
                xlabel="scenarios planned for",
                ylabel="tipped (%)",
                ylim=(0, 100),
                drags=("seen", ""),
                alt="Success rises with the scenarios planned for, and less for a padded set.",
            ),
            Sentence(
                f"This plan of {plan.size} wins {adopters} of {model.n} here. "
                f"It tips everyone in {share:.1%} of the fresh scenarios.",
                "good" if adopters == model.n else "bad",
            ),
        ]

    seen = slider("scenarios planned for", PLANNED, 0)
    demo = Demo(plan_for_doubt, "A plan meets the unknown", seen=seen, roll=slider("scenario", range(8)))
    return demo.opens_on(chosen_people(graph, at, plans[0]))
