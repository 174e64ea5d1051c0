"""Pictures for the slides on goals and doubt."""

from itertools import islice

import networkx as nx

import coevo_lib as cl
from coevo_book.chapters import front, plans
from coevo_book.views import Lines, Network, Series


def _office(title: str, held: list[str], alt: str) -> Network:
    end = cl.equilibrium(cl.Model.from_graph(front.office()), held, held)
    return Network(
        title.format(len(end.adopters)), front.office(), end.x, end.y, actions=held, opinions=held,
        positions=front.DESKS, legend=False, alt=alt,
    )  # fmt: skip


def half() -> Network:
    return _office("Fay alone meets the goal k = {}", ["Fay"], "Fay wins her own side of the office.")


def growing() -> Network:
    return _office(
        "Add Ana, and {} adopt", ["Fay", "Ana"], "All who followed Fay still do, and more besides."
    )


def missed() -> Network:
    couples = nx.Graph([(1, 2), (3, 4), (5, 6)])
    end = cl.equilibrium(cl.Model.from_graph(couples), [1], [1])
    return Network(
        "One recruit misses two couples", couples, end.x, end.y, actions=[1], opinions=[1], names=False,
        groups=list(couples.edges), positions={v: ((v - 1) // 2 * 1.5, v % 2) for v in couples}, legend=False,
        alt="Three separate couples. One recruit wins her partner, and the other four hold out.",
    )  # fmt: skip


def doubts() -> Lines:
    drawn = list(islice(plans.scenarios(front.office(), rng=1), 40))
    return Lines(
        "Forty scenarios",
        [
            Series(
                [m.lam[0] for m in drawn], [m.beta[0] for m in drawn], "scenario", style="rings", width=1.5
            ),
            Series([0.5], [0.5], "best guess", colour="ink", style="points", sizes=7),
        ],
        xlabel="weight of actions λ",
        ylabel="weight of opinions β",
        xlim=(0.2, 0.8),
        ylim=(0.2, 0.8),
        alt="Forty pairs of λ and β, scattered round the best guess of one half for each.",
    )
