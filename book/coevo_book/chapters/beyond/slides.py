"""Pictures for the slides on proofs, annealing, costs and letting go."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

import coevo_lib as cl
from coevo_book.chapters import beyond, mcmc
from coevo_book.views import Guide, Lines, Network, Series

_FOUR = (0, 5, 25, 33)  # These tip the karate club.
_TRIANGLE = cl.Model((1 - np.eye(3)) / 2, lam=1, nodes=[1, 2, 3])


def _holding(title: str, held: Sequence[int], groups: list[set[int]], alt: str) -> Network:
    x = np.where(_TRIANGLE.mask(held), 1, -1)
    return Network(title, _TRIANGLE, x, actions=held, opinions=held, groups=groups, legend=False, alt=alt)


def hitting() -> Network:
    alt = "In a triangle, the strongholds {1,2} and {1,3} are outlined. Person 1 is in both."
    return _holding("{1} hits two strongholds (λ = 1)", [1], [{1, 2}, {1, 3}], alt)


def grown() -> Network:
    alt = "In a triangle, holding person 1 fails, so the other two are a stronghold."
    return _holding("{1} fails, so list {2,3} (λ = 1)", [1], [{2, 3}], alt)


def bound() -> Network:
    alt = "All three pairs of a triangle are strongholds. It takes two people to hit them."
    return _holding("No one person hits all three", [1, 2], [{1, 2}, {1, 3}, {2, 3}], alt)


def cooling() -> Lines:
    times = np.arange(0, 6001, 50)
    return Lines(
        "One way to cool",
        [Series(times, 0.5 * 0.999**times, colour="new")],
        xlabel="iteration",
        ylabel="chance of adding ε",
        ylim=(0, 0.55),
        alt="The chance of adding falls from 0.5 towards 0, by a factor of 0.999 at each iteration.",
    )


def frozen() -> Lines:
    star, times = mcmc.star(), np.arange(201)
    sets = cl.search.admissible_sets(star)
    series = []
    for label, epsilons in {"ε = 0.5": 0.5 + 0 * times, "ε = 0.5 × 0.9ᵗ": 0.5 * 0.9**times}.items():
        unfinished, shares = np.eye(len(sets))[-1], []
        for epsilon in epsilons:
            shares.append(unfinished.sum())
            unfinished = unfinished @ cl.search.transition_matrix(star, epsilon=epsilon)
            unfinished[0] = 0  # These walkers have found the smallest set.
        series.append(Series(times, shares, label))
    return Lines(
        "No smallest set yet, on the star",
        series,
        xlabel="iteration t",
        ylabel="probability",
        ylim=(0, 1),
        alt="At a fixed ε the probability tends to 0. Under fast cooling it levels off above 0.",
    )


def levers() -> Network:
    model, actions, opinions = mcmc.office(), ["Ben", "Hal"], ["Ben"]
    return Network(
        "Two actions at 1, and an opinion at 2",
        model,
        np.where(model.mask(actions), 1, -1),
        np.where(model.mask(opinions), 1, -1),
        actions=actions,
        opinions=opinions,
        positions=mcmc.SEATS,
        names=False,
        notes={"Ben": "1 + 2", "Hal": "1"},
        alt="A plan that holds one person's action and opinion, for 1 + 2, and another's action, for 1.",
    )


def dearer_words() -> Lines:
    prices = np.arange(1, 11) / 4
    plans = [beyond.cheapest(0.7, False, "joint", price) for price in prices]
    return Lines(
        "The choir's cheapest plan, at β = 0.7",
        [
            Series(prices, [len(plan.actions) for plan in plans], "actions held", style="points", sizes=5),
            Series(prices, [len(plan.opinions) for plan in plans], "opinions held", style="rings", sizes=9),
        ],
        xlabel="price of an opinion p",
        yticks={k: str(k) for k in range(4)},
        xlim=(0.1, 2.6),
        ylim=(-0.2, 3.3),
        alt="As the price rises, the plan holds fewer opinions and more actions.",
    )


def later() -> Lines:
    club = cl.Model.from_graph(nx.karate_club_graph())
    counts = {T: (beyond.released(club, _FOUR, (), T, 30)[0] > 0).sum(axis=1) for T in (12, 11, 9)}
    return Lines(
        "Three releases in the karate club",
        [Series(range(31), count, f"T = {T}") for T, count in counts.items()],
        xlabel="time step",
        ylabel="adopters",
        ylim=(0, 36),
        alt="The curve of adopters after a later release is never below that after an earlier one.",
    )


def convinced() -> Lines:
    club = cl.Model.from_graph(nx.karate_club_graph())
    last = int((cl.simulate(club, _FOUR, _FOUR, steps=30).x > 0).all(axis=1).argmax())
    x, y = beyond.released(club, _FOUR, _FOUR, last, 30)
    return Lines(
        "Joint control ends in the karate club",
        [
            Series(range(31), x.min(axis=1), "lowest action"),
            Series(range(31), y.min(axis=1), "lowest opinion"),
        ],
        xlabel="time step",
        ylim=(-1.1, 1.1),
        guides=[Guide(x=last, label="release")],
        alt="Control ends when the last person adopts. Nobody turns back, and opinions go on rising.",
    )
