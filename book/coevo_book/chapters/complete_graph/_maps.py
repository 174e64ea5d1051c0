"""The tipping point over all λ and β, by formula and by Algorithm 1."""

from bisect import bisect_left
from functools import cache

import numpy as np

from coevo_book.parts.campaigns import held
from coevo_book.parts.labels import BETA_LABEL, LAM_LABEL, LOOKS, TENTHS
from coevo_book.views import Demo, Guide, Heatmap, Lines, Panel, Sentence, Series, choice, slider
from coevo_lib.complete import critical_fraction, critical_size
from coevo_lib.effectiveness import Equilibrium, equilibrium
from coevo_lib.model import Model


def hold(model: Model, nodes: range, control: str) -> Equilibrium:
    """Run Algorithm 1 with some nodes under joint, action or opinion control."""
    return equilibrium(model, *held(control, nodes))


@cache
def searched_size(n: int, lam: float, beta: float, control: str) -> int | None:
    """The fewest nodes that tip Kₙ, found by Algorithm 1 and bisection with no use of Proposition 5.1."""
    model = Model((1 - np.eye(n)) / (n - 1), lam=lam, beta=beta)
    size = bisect_left(range(n + 1), True, key=lambda c: hold(model, range(c), control).success)
    return size if size <= n else None


def needs(lam: float, beta: float) -> str:
    """A sentence with the critical fraction of each kind of control."""
    joint, action, opinion = (critical_fraction(lam, beta, control) for control in LOOKS)
    last = "and opinion control never works" if np.isnan(opinion) else f"and opinion control {opinion:.0%}"
    return f"Joint control needs {joint:.0%} of a large crowd, action control {action:.0%}, {last}."


def tipping_maps() -> Demo:
    """The critical fraction over all (λ, β), for opinion control and for joint control."""
    centres = (np.arange(40) + 0.5) / 40
    shares = {c: 100 * critical_fraction(centres, centres[:, None], c) for c in ("opinion", "joint")}
    lam_edge, lam_half = np.linspace(0, 1, 41), np.linspace(0, 0.999, 81)
    frontier = Series(lam_edge, 1 / (3 - 2 * lam_edge), "β = 1/(3 − 2λ)", colour="ink")
    half = (1 + lam_half) / (1 + lam_half + 2 * (1 - lam_half) ** 2)
    level = Series(lam_half, half, "50%", colour="gold", style="dashed")

    def tipping_maps(lam: float, beta: float) -> list[Panel]:
        def chart(control: str, alt: str, *curves: Series) -> Heatmap:
            return Heatmap(
                f"{control.capitalize()} control",
                centres,
                centres,
                shares[control],
                xlabel=LAM_LABEL,
                ylabel=BETA_LABEL,
                label="critical fraction (%)",
                limits=(0, 100),
                missing="infeasible" if curves else "",
                marker=(lam, beta),
                series=curves,
                drags=("lam", "beta"),
                alt=alt,
            )

        return [
            chart("opinion", "Cheap at small λ and large β; infeasible at the lower right.", frontier, level),
            chart("joint", "Never above 50%, and cheapest at small λ and large β."),
            Sentence(needs(lam, beta)),
        ]

    crowds = Lines(
        "Three crowds",
        [Series([0.2, 0.8, 0.2], [0.4, 0.8, 0.8], colour="ink", style="points", sizes=7)],
        xlabel=LAM_LABEL,
        ylabel=BETA_LABEL,
        xlim=(0, 1),
        ylim=(0, 1),
        alt="Three points: λ = 0.2 with β = 0.4, λ = β = 0.8, and λ = 0.2 with β = 0.8.",
    )
    return Demo(
        tipping_maps,
        "Two maps of the critical fraction",
        lam=slider(LAM_LABEL, TENTHS[:-1], 0.2),
        beta=slider(BETA_LABEL, TENTHS[:-1], 0.8),
    ).opens_on(crowds)


def formula_against_algorithm() -> Demo:
    """Algorithm 1's own map of a finite group, and its approach to the large-crowd curve."""
    grid, smooth = TENTHS[:-1].tolist(), np.linspace(0.01, 1, 199)

    def formula_against_algorithm(n: int, control: str) -> list[Panel]:
        found = [[searched_size(n, lam, beta, control) for lam in grid] for beta in grid]
        formula = [[critical_size(n, lam, beta, control) for lam in grid] for beta in grid]
        agree = int((np.array(found, dtype=object) == np.array(formula, dtype=object)).sum())
        shares = 100 * np.array(found, dtype=float) / n
        table = Heatmap(
            f"Algorithm 1: fewest of {n} to hold",
            grid,
            grid,
            shares,
            xlabel=LAM_LABEL,
            ylabel=BETA_LABEL,
            label="share held (%)",
            limits=(0, 100),
            missing="infeasible",
            texts=[[str(size or "") for size in row] for row in found],
            alt=f"The smallest control set among {n} people, for 81 pairs of λ and β.",
        )
        colour, style = LOOKS[control]
        limit = 100 * critical_fraction(smooth, 0.8, control)
        row = Lines(
            "Along the row β = 0.8",
            [
                Series(smooth, limit, "large crowd", colour=colour, style=style),
                Series(grid, shares[grid.index(0.8)], f"Algorithm 1, n = {n}", colour="new", style="points"),
            ],
            xlabel=LAM_LABEL,
            ylabel="share held (%)",
            xlim=(0, 1),
            ylim=(0, 100),
            height=280,
            alt="Points from Algorithm 1 lie beside the curve of the critical fraction.",
        )
        verdict = f"Proposition 5.1 and Algorithm 1 agree in {agree} of the {shares.size} cells."
        return [table, row, Sentence(verdict, "good" if agree == shares.size else "bad")]

    large = Lines(
        "A large crowd, opinion control, β = 0.8",
        [Series(smooth, 100 * critical_fraction(smooth, 0.8, "opinion"), colour="purple")],
        guides=[Guide(x=0.8)],
        xlabel=LAM_LABEL,
        ylabel="share held (%)",
        xlim=(0, 1),
        ylim=(0, 100),
        alt="The critical fraction rises with λ, from nothing to everyone.",
    )
    return Demo(
        formula_against_algorithm,
        "The formula against Algorithm 1",
        n=slider("people n", (4, 6, 10, 20, 50), 10),
        control=choice("control", list(LOOKS), "opinion"),
    ).opens_on(large)
