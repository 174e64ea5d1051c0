"""Two colleagues: the smallest counterexample to submodularity."""

from fractions import Fraction

import networkx as nx
import numpy as np

from coevo_book.parts.campaigns import at_start
from coevo_book.parts.labels import BETA_LABEL, LAM_LABEL, TENTHS
from coevo_book.views import Bars, Demo, Lines, Panel, Sentence, Series, choice, slider
from coevo_lib.effectiveness import equilibrium
from coevo_lib.model import Model


def pair_outcomes(lam: float, beta: float, case: str) -> list[int]:
    """φ on ∅, {1}, {2} and {1, 2}, for two people who each give weight 2/3 to themselves.

    ``case`` is "action", "opinion", "joint", or "paper" for actions while both opinions are held.
    """
    model = Model([[2 / 3, 1 / 3], [1 / 3, 2 / 3]], lam=lam, beta=beta, nodes=[1, 2])
    outcomes = []
    for C in ([], [1], [2], [1, 2]):
        sets = {"action": (C, []), "opinion": ([], C), "joint": (C, C), "paper": (C, [1, 2])}[case]
        outcomes.append(int(equilibrium(model, *sets).success))
    return outcomes


def pair_region(lam: np.ndarray, case: str) -> tuple[np.ndarray, np.ndarray]:
    """For each λ, the range low < β ≤ high in which one of the pair fails and both together succeed."""

    def level(heard: np.ndarray | float, resistance: float) -> np.ndarray:
        """The β above which 2β(1 − λ)·heard beats (1 − β)·resistance."""
        return resistance / (resistance + 2 * (1 - lam) * np.maximum(heard, 0))

    follows = level((1 - 2 * lam) / (1 + 2 * lam), 1 / 3)
    if case == "opinion":
        return level(1, 1), np.maximum(level(1 / (1 + 2 * lam), 1), follows)
    return 0 * lam, {"action": 1 + 0 * lam, "joint": follows, "paper": level(1, 1 / 3)}[case]


def two_colleagues() -> Demo:
    """The smallest counterexample to submodularity, and the parameters at which it is one."""
    lams, sets = np.linspace(0, 1, 61), ["nobody", "1 alone", "2 alone", "both"]

    def two_colleagues(case: str, lam: float, beta: float) -> list[Panel]:
        none, first, second, both = phi = pair_outcomes(lam, beta, case)
        low, high = pair_region(lams, case)
        x, y = np.r_[lams, lams[::-1], 0], np.r_[low, high[::-1], low[0]]
        outcomes = Bars(
            "Actions held, on top of both opinions" if case == "paper" else "Does the pair tip?",
            sets,
            phi,
            texts=["tips" if value else "fails" for value in phi],
            axis_label="φ",
            labels_title="who is held",
            limits=(0, 1.15),
            alt=f"φ is {none} for nobody, {first} for 1 alone, {second} for 2 alone and {both} for both.",
        )
        region = Lines(
            "Where it is a counterexample",
            [
                Series(x, y, "one fails, two succeed", colour="purple", style="shape"),
                Series(x, y, colour="purple", width=1.5),
                Series([lam], [beta], "your λ and β", colour="ink", style="points", sizes=6),
            ],
            xlabel=LAM_LABEL,
            ylabel=BETA_LABEL,
            xlim=(0, 1),
            ylim=(0, 1),
            drags=("lam", "beta"),
            alt="The pairs (λ, β) at which the two colleagues break submodularity are shaded.",
        )
        gains = f"Person 2 adds {second - none} alone, and {both - first} once person 1 is held."
        broken = both - first > second - none
        verdict = "The gain has grown, so φ is not submodular." if broken else "No counterexample here."
        return [outcomes, region, Sentence(f"{gains} {verdict}", "good" if broken else "plain")]

    pair = at_start(
        "Each gives weight 2/3 to themselves",
        nx.path_graph([1, 2]),
        [1],
        [1],
        positions={1: (0, 0), 2: (1, 0)},
        edge_notes={(1, 2): "1/3"},
        alt="Two people who give each other weight 1/3. Person 1 is under joint control.",
    )
    return Demo(
        two_colleagues,
        "Two colleagues",
        case=choice(
            "control", {"joint": "joint", "action": "action", "opinion": "opinion", "paper's": "paper"}
        ),
        lam=slider(LAM_LABEL, {str(Fraction(k, 6)): k / 6 for k in range(1, 7)}, 0.5),
        beta=slider(BETA_LABEL, TENTHS, 0.6),
    ).opens_on(pair)
