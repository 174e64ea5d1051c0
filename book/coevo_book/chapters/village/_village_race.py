"""Searches on the village: Algorithm 2, and the greedy rules that it is raced against."""

from functools import cache

import networkx as nx
import numpy as np

from coevo_book.casts.village import places, the_village
from coevo_book.parts.campaigns import KINDS
from coevo_book.parts.searches import ITERATIONS, ranking_sizes, search_curve
from coevo_book.views import Bars, Demo, Guide, Lines, Network, Panel, Sentence, Series, choice, slider
from coevo_lib._checks import Vector
from coevo_lib.model import Model
from coevo_lib.search import ControlSet, minimal_control_set
from coevo_lib.search.greedy import centrality

WEIGHTINGS = {"weighted": "weight", "unweighted": None}


def run_chain(model: Model, control: str, epsilon: float, steps: int = ITERATIONS) -> ControlSet:
    """Algorithm 2, always from the same random numbers."""
    return minimal_control_set(
        model, control, "mcmc", epsilon=epsilon, iterations=steps, rng=1, progress=False
    )


@cache
def _best_so_far(graph: nx.Graph, weight: str | None, control: str, epsilon: float) -> Vector:
    return run_chain(Model.from_graph(graph, weight=weight), control, epsilon).history.best


@cache
def _greedy_sizes(graph: nx.Graph, weight: str | None, control: str, skip: bool) -> dict[str, int]:
    model = Model.from_graph(graph, weight=weight)
    sizes = ranking_sizes(model, nx.to_numpy_array(graph, weight=weight), control, skip)
    return sizes | {"largest gain": len(minimal_control_set(model, control, "greedy").nodes)}


def _two_rankings(graph: nx.Graph) -> list[Network]:
    model, positions = Model.from_graph(graph), places(graph)
    return [
        Network(
            f"The first ten by {rule}",
            graph,
            highlight=[
                model.nodes[i] for i in np.argsort(-centrality(model, rule.lower()), kind="stable")[:10]
            ],
            positions=positions,
            legend=False,
            alt=f"The map of {graph.graph['name']}, with the ten people of highest {rule} lit.",
        )
        for rule in ("degree", "PageRank")
    ]


def chain_against_greed() -> Demo:
    """Algorithm 2 at three values of ε, against six greedy rules."""
    graph = the_village()
    looks = {0.6: ("purple", "dotted"), 0.1: ("ink", "line"), 0.01: ("green", "dashed")}

    def chain_against_greed(iterations: int, control: str, weight: str | None, skip: bool) -> list[Panel]:
        chains = {epsilon: _best_so_far(graph, weight, control, epsilon) for epsilon in looks}
        rules = _greedy_sizes(graph, weight, control, skip)
        sizes = {f"ε = {epsilon}": int(best[iterations]) for epsilon, best in chains.items()} | rules
        return [
            Lines(
                "The best set so far",
                [
                    Series(*search_curve(chains[e], iterations), f"ε = {e}", colour=colour, style=style)
                    for e, (colour, style) in looks.items()
                ]
                + [
                    Series(
                        [60], [min(rules.values()) - 6], style="points", sizes=0, texts=["best greedy rule"]
                    )
                ],
                xlabel="iteration",
                ylabel="people",
                xlim=(10, ITERATIONS),
                ylim=(0, 90),
                xlog=True,
                guides=[Guide(y=min(rules.values())), Guide(x=iterations)],
                drags=("iterations", ""),
                alt="Three falling search curves, and a level line for the best greedy rule.",
            ),
            Bars(
                "People needed",
                list(sizes),
                list(sizes.values()),
                colours=[colour for colour, _ in looks.values()] + ["muted"] * len(rules),
                texts=[str(size) for size in sizes.values()],
                key={"greedy rules": "muted"},
                axis_label="people",
                limits=(0, 90),
                horizontal=True,
                alt="The size of the control set from each chain and each greedy rule.",
            ),
            Sentence(
                f"After {iterations:,} iterations, ε = 0.1 has found a set of {sizes['ε = 0.1']} and ε = 0.6 "
                f"one of {sizes['ε = 0.6']}. The best greedy rule needs {min(rules.values())}."
            ),
        ]

    return Demo(
        chain_against_greed,
        "The chain against greedy rules",
        iterations=slider("iterations", [100, 300, 1000, 3000, 10_000, 30_000, ITERATIONS], ITERATIONS),
        control=choice("control", KINDS[:2]),
        weight=choice("ties", WEIGHTINGS),
        skip=choice("skip adopters", {"yes": True, "no": False}),
    ).opens_on(*_two_rankings(graph))
