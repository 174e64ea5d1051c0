"""Chapter 5's demos: tipping points on the complete graph, and the star for contrast."""

from bisect import bisect_left
from dataclasses import replace
from functools import cache

import networkx as nx
import numpy as np

from coevo_book.parts import campaigns
from coevo_book.parts.campaigns import cascade
from coevo_book.views import (
    Bars,
    Demo,
    Figure,
    Guide,
    Heatmap,
    Lines,
    Network,
    Panel,
    Sentence,
    Series,
    choice,
    slider,
)
from coevo_lib.complete import critical_fraction, critical_size
from coevo_lib.effectiveness import Equilibrium, equilibrium
from coevo_lib.model import Model

__all__ = [
    "formula_against_algorithm",
    "hearing_and_seeing",
    "hub_or_leaves",
    "tipping_maps",
    "tipping_point",
]

_LAM, _BETA = "weight of actions λ", "weight of opinions β"
_TENTHS = np.arange(1, 11) / 10
_FEW = (0.2, 0.5, 0.8)
_LOOK = {"joint": ("ink", "line"), "action": ("green", "dashed"), "opinion": ("purple", "dotted")}
_SHARES = {0: "0", 0.25: "25%", 0.5: "50%", 0.75: "75%", 1: "100%"}


def hold(model: Model, nodes: range, control: str) -> Equilibrium:
    """Run Algorithm 1 with some nodes under joint, action or opinion control."""
    return equilibrium(model, *campaigns.held(control, nodes))


@cache
def searched_size(n: int, lam: float, beta: float, control: str) -> int | None:
    """The fewest nodes that tip Kₙ, found by Algorithm 1 and bisection with no use of Proposition 5.1."""
    model = Model((1 - np.eye(n)) / (n - 1), lam=lam, beta=beta)
    size = bisect_left(range(n + 1), True, key=lambda c: hold(model, range(c), control).success)
    return size if size <= n else None


def _ring(nodes: range) -> dict[int, tuple[float, float]]:
    angles = 2 * np.pi * np.arange(len(nodes)) / len(nodes)
    return {node: (np.sin(angle), np.cos(angle)) for node, angle in zip(nodes, angles, strict=True)}


def _scene(
    title: str, graph: nx.Graph, held: range, control: str = "joint", model: Model | None = None
) -> Network:
    """A complete graph or a star, some of it held: at the cold start or, given a model, round by round."""
    actions, opinions = campaigns.held(control, held)
    n, complete = len(graph), nx.density(graph) == 1
    cold = [[1 if i in people else -1 for i in graph] for people in (actions, opinions)]
    rounds = cascade(model, actions, opinions) if model else None
    x, y = [steps.items[-1] for steps in rounds] if rounds else cold
    shape = f"{n} people who all know each other" if complete else f"A star of {n} people"
    return Network(
        title,
        graph,
        x,
        y,
        actions=actions,
        opinions=opinions,
        positions=_ring(range(n)) if complete else {0: (0.0, 0.0)} | _ring(range(1, n)),
        names=False,
        rounds=rounds,
        alt=f"{shape}, with {len(held)} under {control} control." if held else f"{shape}, all on paper cups.",
    )


def opening() -> Figure:
    """The chapter's question."""
    return Figure("The committee", _scene("", nx.complete_graph(10), range(0)))


def _needs(lam: float, beta: float) -> str:
    joint, action, opinion = (critical_fraction(lam, beta, control) for control in _LOOK)
    last = "and opinion control never works" if np.isnan(opinion) else f"and opinion control {opinion:.0%}"
    return f"Joint control needs {joint:.0%} of a large crowd, action control {action:.0%}, {last}."


def tipping_point() -> Demo:
    """Ten people who all know each other: nobody follows, and then everybody does."""
    committee = nx.complete_graph(10)

    @cache
    def adopters(lam: float, beta: float, control: str) -> list[int]:
        model = Model.from_graph(committee, lam, beta)
        return [len(hold(model, range(c), control).adopters) for c in range(11)]

    def tipping_point(held: int, control: str, lam: float, beta: float) -> list[Panel]:
        model, counts = Model.from_graph(committee, lam, beta), adopters(lam, beta, control)
        cliff = Bars(
            "Adopters for every size of control set",
            range(11),
            counts,
            colours=["new" if c == held else "muted" for c in range(11)],
            texts=[str(count) for count in counts],
            axis_label="adopters in the end",
            limits=(0, 11),
            labels_title="people held",
            alt=f"Adopters when 0 to 10 people are held: {', '.join(map(str, counts))}.",
        )
        tipped = counts[held] == 10
        outcome = "everyone adopts" if tipped else "nobody changes action by choice"
        point = f"The tipping point is {counts.index(10)}." if 10 in counts else "Not even ten would do."
        return [
            _scene("The committee", committee, range(held), control, model),
            cliff,
            Sentence(f"With {held} under {control} control, {outcome}. {point}", "good" if tipped else "bad"),
        ]

    return Demo(
        tipping_point,
        "Tipping the committee",
        held=slider("people held", range(11), 3),
        control=choice("control", list(_LOOK)),
        lam=slider(_LAM, _FEW, 0.5),
        beta=slider(_BETA, _FEW, 0.5),
    ).opens_on(_scene("", committee, range(1)))


def hearing_and_seeing() -> Demo:
    """What a free person hears and sees as the held share grows, and the pull that the two add up to."""
    gamma = np.linspace(0, 1, 51)
    seen = 2 * gamma - 1

    def hearing_and_seeing(lam: float, beta: float) -> list[Panel]:
        p, q = 2 * beta * (1 - lam), 1 - beta
        heard = (gamma - lam * (1 - gamma)) / (gamma + lam * (1 - gamma))
        pulls = {"joint": p * heard + q * seen, "action": (p + q) * seen, "opinion": p * heard - q}
        crossings = [critical_fraction(lam, beta, control) for control in _LOOK]
        senses = Lines(
            "Joint control: a free person's view",
            [
                Series(gamma, heard, "hears m", colour="gold", width=3.5),
                Series(gamma, seen, "sees 2γ − 1", colour="muted", style="dashed"),
            ],
            xlabel="share held γ",
            ylabel="average opinion or action",
            xlim=(0, 1),
            ylim=(-1, 1),
            xticks=_SHARES,
            guides=[Guide(y=0)],
            alt=f"What is heard turns positive at a share of {lam / (1 + lam):.0%}; what is seen, at 50%.",
        )
        pull = Lines(
            "The pull: above zero, everyone tips",
            [
                *(Series(gamma, pulls[c], c, colour=ink, style=style) for c, (ink, style) in _LOOK.items()),
                Series(crossings, [0, 0, 0], "tipping point", colour="new", style="points", sizes=5.5),
            ],
            xlabel="share held γ",
            ylabel="pull δ",
            xlim=(0, 1),
            ylim=(-1.2, 1.2),
            xticks=_SHARES,
            guides=[Guide(y=0)],
            alt="The pull against the share held, with one curve for each kind of control.",
        )
        return [senses, pull, Sentence(_needs(lam, beta))]

    return Demo(
        hearing_and_seeing,
        "Hearing and seeing",
        lam=slider(_LAM, _TENTHS, 0.3),
        beta=slider(_BETA, _TENTHS, 0.5),
    ).opens_on(_scene("Cups held, opinions free", nx.complete_graph(12), range(3), "action"))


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
                xlabel=_LAM,
                ylabel=_BETA,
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
            Sentence(_needs(lam, beta)),
        ]

    crowds = Lines(
        "Three crowds",
        [Series([0.2, 0.8, 0.2], [0.4, 0.8, 0.8], colour="ink", style="points", sizes=7)],
        xlabel=_LAM,
        ylabel=_BETA,
        xlim=(0, 1),
        ylim=(0, 1),
        alt="Three points: λ = 0.2 with β = 0.4, λ = β = 0.8, and λ = 0.2 with β = 0.8.",
    )
    return Demo(
        tipping_maps,
        "Two maps of the critical fraction",
        lam=slider(_LAM, _TENTHS[:-1], 0.2),
        beta=slider(_BETA, _TENTHS[:-1], 0.8),
    ).opens_on(crowds)


def formula_against_algorithm() -> Demo:
    """Algorithm 1's own map of a finite group, and its approach to the large-crowd curve."""
    grid, smooth = _TENTHS[:-1].tolist(), np.linspace(0.01, 1, 199)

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
            xlabel=_LAM,
            ylabel=_BETA,
            label="share held (%)",
            limits=(0, 100),
            missing="infeasible",
            texts=[[str(size or "") for size in row] for row in found],
            alt=f"The smallest control set among {n} people, for 81 pairs of λ and β.",
        )
        colour, style = _LOOK[control]
        limit = 100 * critical_fraction(smooth, 0.8, control)
        row = Lines(
            "Along the row β = 0.8",
            [
                Series(smooth, limit, "large crowd", colour=colour, style=style),
                Series(grid, shares[grid.index(0.8)], f"Algorithm 1, n = {n}", colour="new", style="points"),
            ],
            xlabel=_LAM,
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
        xlabel=_LAM,
        ylabel="share held (%)",
        xlim=(0, 1),
        ylim=(0, 100),
        alt="The critical fraction rises with λ, from nothing to everyone.",
    )
    return Demo(
        formula_against_algorithm,
        "The formula against Algorithm 1",
        n=slider("people n", (4, 6, 10, 20, 50), 10),
        control=choice("control", list(_LOOK), "opinion"),
    ).opens_on(large)


def hub_or_leaves() -> Demo:
    """On a star, one well-placed person does the work of several others."""
    star = nx.star_graph(9)

    def hub_or_leaves(leaves: int, control: str, lam: float, beta: float) -> list[Panel]:
        model = Model.from_graph(star, lam, beta)
        sets = {"Hold the hub": range(1), f"Hold {leaves} of the leaves": range(1, leaves + 1)}
        ends = [hold(model, held, control) for held in sets.values()]
        hub, rim = (len(end.adopters) for end in ends)
        said = []
        for k in range(max(len(end.rounds) for end in ends)):
            left, right = (len(end.adopters) - sum(map(len, end.rounds[k:])) for end in ends)
            said.append(f"Round {k}: {left} of 10 have adopted with the hub, and {right} with the leaves.")
        stars = (_scene(title, star, held, control, model) for title, held in sets.items())
        return [
            *(replace(picture, commentary=said) for picture in stars),
            Sentence(
                f"Holding the hub, {hub} of 10 adopt. Holding {leaves} of the leaves, {rim} of 10 adopt."
            ),
        ]

    return Demo(
        hub_or_leaves,
        "The hub or the leaves",
        leaves=slider("leaves held", range(1, 10), 4),
        control=choice("control", list(_LOOK)),
        lam=slider(_LAM, _FEW, 0.5),
        beta=slider(_BETA, _FEW, 0.5),
    ).opens_on(_scene("Hold the hub", star, range(1)), _scene("Hold 4 of the leaves", star, range(1, 5)))
