"""Chapter 7's demos: increasing returns, and what they do to a greedy search."""

from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np

from coevo_book.casts.puzzles import CORRIDOR, corridor
from coevo_book.parts.campaigns import reach
from coevo_book.parts.puzzle import puzzle
from coevo_book.parts.searches import ranking_sizes
from coevo_book.views import (
    Bars,
    Clock,
    Demo,
    Figure,
    Lines,
    Network,
    Panel,
    Sentence,
    Series,
    Steps,
    choice,
    slider,
)
from coevo_lib._checks import Node
from coevo_lib.effectiveness import equilibrium
from coevo_lib.model import Model
from coevo_lib.search import minimal_control_set

__all__ = ["greedy_trap_puzzle", "greedy_in_paris", "leaflets_and_cups", "quiet_founders", "two_colleagues"]

_LAM, _BETA = "weight of actions λ", "weight of opinions β"


def greedy(model: Model) -> list[Node]:
    """Keep adding whoever raises the reach most, until everyone adopts."""
    chosen: list[Node] = []
    while reach(model, chosen) < model.n:
        others = [v for v in model.nodes if v not in chosen]
        best = max(others, key=lambda v: reach(model, [*chosen, v]))
        chosen.append(best)
    return chosen


def firm(teams: int) -> nx.Graph:
    """Two founders, linked to the leader of every team. Each leader has one assistant."""
    graph = nx.empty_graph(["F1", "F2"])
    for i in range(1, teams + 1):
        graph.add_edges_from((f"L{i}", other) for other in ("F1", "F2", f"A{i}"))
    return graph


def opening() -> Figure:
    """The chapter's question."""
    alt = "Nine colleagues along a corridor, all on paper cups. Eli is in the middle."
    return Figure("The corridor", Network("", corridor(), positions=CORRIDOR, alt=alt))


def greedy_trap_puzzle() -> Demo:
    """Nine people, among whom the best first choice is a mistake."""
    return puzzle(
        "popular-colleague",
        "Puzzle: the popular colleague",
        Model.from_graph(corridor()),
        positions=CORRIDOR,
        alt="A chain Ana, Ben, Cai, Eli, Gus, Hal, Ivy. Eli also forms a triangle with Dev and Fay.",
    )


def _gains(title: str, totals: np.ndarray, colour: str, top: float) -> Bars:
    """What each choice adds to a running total."""
    gains = np.diff(totals)
    texts = [f"{round(gain, 1):g}" for gain in gains]
    return Bars(
        title,
        range(1, len(totals)),
        gains,
        colours=colour,
        texts=texts,
        axis_label="people gained",
        labels_title="first choice, second, ...",
        limits=(0, top),
        alt=f"The gains, in order: {', '.join(texts)}.",
    )


def leaflets_and_cups() -> Demo:
    """Gains that fade, beside gains that wait for a tipping point."""

    def leaflets_and_cups(chance: float, lam: float) -> list[Panel]:
        model = Model.from_graph(nx.complete_graph(10), lam, 0.8)
        adopters = np.array([reach(model, list(range(c))) for c in range(8)])
        informed = 10 * (1 - (1 - chance) ** np.arange(8))
        gains = np.diff(adopters)
        return [
            _gains("Leaflets: what each volunteer adds", informed, "green", 11.5),
            _gains("Cups: what each person held adds", adopters, "new", 11.5),
            Sentence(
                f"With leaflets, the first volunteer adds most. With cups, person {gains.argmax() + 1} "
                f"adds {gains.max()}" + (", and each one before adds only 1." if gains.argmax() else ".")
            ),
        ]

    def ten(title: str, graph: nx.Graph, alt: str) -> Network:
        return Network(title, graph, positions=nx.circular_layout(graph), names=False, legend=False, alt=alt)

    return Demo(
        leaflets_and_cups,
        "Leaflets and cups",
        chance=slider("chance of handing you a leaflet", np.arange(1, 10) / 10, 0.4),
        lam=slider(_LAM, np.arange(1, 11) / 10, 0.5),
    ).opens_on(
        ten("Leaflets: people met by chance", nx.empty_graph(10), "Ten people with no ties."),
        ten("Cups: the committee", nx.complete_graph(10), "Ten people who all know each other."),
    )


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
            xlabel=_LAM,
            ylabel=_BETA,
            xlim=(0, 1),
            ylim=(0, 1),
            drags=("lam", "beta"),
            alt="The pairs (λ, β) at which the two colleagues break submodularity are shaded.",
        )
        gains = f"Person 2 adds {second - none} alone, and {both - first} once person 1 is held."
        broken = both - first > second - none
        verdict = "The gain has grown, so φ is not submodular." if broken else "No counterexample here."
        return [outcomes, region, Sentence(f"{gains} {verdict}", "good" if broken else "plain")]

    pair = Network(
        "Each gives weight 2/3 to themselves",
        nx.path_graph([1, 2]),
        [1, -1],
        actions=[1],
        opinions=[1],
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
        lam=slider(_LAM, {str(Fraction(k, 6)): k / 6 for k in range(1, 7)}, 0.5),
        beta=slider(_BETA, np.arange(1, 11) / 10, 0.6),
    ).opens_on(pair)


def _firm_positions(teams: int) -> dict[str, tuple[float, float]]:
    """Founders in the middle, with the teams fanned out above and below them."""
    places = {"F1": (-0.4, 0.0), "F2": (0.4, 0.0)}
    upper = (teams + 1) // 2
    for i in range(teams):
        k, count, side = (i, upper, 1) if i < upper else (i - upper, teams - upper, -1)
        angle = np.radians(165 - 150 * (k + 0.5) / count)
        for name, radius in ((f"L{i + 1}", 1.0), (f"A{i + 1}", 1.35)):
            places[name] = (1.6 * radius * np.cos(angle), 0.8 * side * radius * np.sin(angle))
    return places


def quiet_founders() -> Demo:
    """A firm in which greed needs ever more people, while two are always enough."""

    def quiet_founders(teams: int) -> list[Panel]:
        model = Model.from_graph(firm(teams), lam=1, beta=0.5)
        greedy_order = greedy(model)
        steps = range(len(greedy_order) + 1)

        def picture(title: str, order: list[Node], alt: str) -> Network:
            sets = [order[:t] for t in steps]
            return Network(
                title,
                model,
                Steps(equilibrium(model, C, C).x for C in sets),
                actions=Steps(sets),
                opinions=Steps(sets),
                positions=_firm_positions(teams),
                names=False,
                alt=alt,
            )

        founders: list[Node] = ["F1", "F2"]
        texts = [
            f"With a budget of {t}, greed wins {reach(model, greedy_order[:t])} of {model.n} people and the "
            f"founders win {reach(model, founders[:t])}. To win everyone, greed needs {len(greedy_order)}."
            for t in steps
        ]
        return [
            picture(
                "Greed holds team leaders", greedy_order, "Each leader wins one assistant, until most have."
            ),
            picture(
                "The best plan holds the founders", founders, "One founder wins nobody; two win everyone."
            ),
            Clock("budget", start=2, plays=True),
            Sentence(Steps(texts)),
        ]

    staff = Network(
        "Founders glow; assistants are outermost",
        Model.from_graph(firm(10)),
        positions=_firm_positions(10),
        names=False,
        highlight=["F1", "F2"],
        legend=False,
        alt="Two founders in the middle, tied to ten leaders. Each leader has one assistant.",
    )
    return Demo(quiet_founders, "Greed in the firm", teams=slider("teams", range(4, 17, 2), 10)).opens_on(
        staff
    )


@cache
def _novel(lam: float) -> tuple[Model, list[Node], int | None]:
    model = Model.from_graph(nx.les_miserables_graph(), lam, 0.5)
    return model, greedy(model), minimal_control_set(model, method="exact", progress=False).size


def greedy_in_paris() -> Demo:
    """Greedy rules against the proven optimum on the characters of Les Misérables."""

    def greedy_in_paris(lam: float, skip: bool) -> list[Panel]:
        model, order, best = _novel(lam)
        ranked = ranking_sizes(model, nx.to_numpy_array(nx.les_miserables_graph()), "joint", skip)
        sizes = {"optimum": best, "greedy rule": len(order)}
        sizes |= {rule: ranked[rule] for rule in ("degree", "PageRank")} | ranked
        contest = Bars(
            "People held to tip all 77",
            list(sizes),
            list(sizes.values()),
            colours=["green", "new", *["muted"] * 5],
            texts=[str(size) for size in sizes.values()],
            axis_label="size of the control set",
            limits=(0, 20 if skip else 77),
            horizontal=True,
            alt=", ".join(f"{name} {size}" for name, size in sizes.items()) + ".",
        )
        totals = np.array([reach(model, order[:t]) for t in range(len(order) + 1)])
        verdict = f"The greedy rule holds {len(order)} people. The proven optimum is {best}."
        return [
            contest,
            _gains("What each greedy choice adds", totals, "new", 1.2 * np.diff(totals).max()),
            Sentence(verdict, "good" if len(order) == best else "bad"),
        ]

    return Demo(
        greedy_in_paris,
        "Greed against the optimum in Les Misérables",
        lam=slider(_LAM, np.arange(1, 6) / 5, 0.8),
        skip=choice("rankings", {"skip adopters": True, "take everyone in order": False}),
    ).opens_on(
        Network(
            "",
            nx.les_miserables_graph(),
            legend=False,
            alt="The 77 characters, tied when they appear together.",
        )
    )
