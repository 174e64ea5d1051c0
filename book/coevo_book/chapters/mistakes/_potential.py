"""The potential, and an office that climbs it."""

import networkx as nx
import numpy as np

from coevo_book.casts.office import DESKS, office
from coevo_book.parts.labels import counted
from coevo_book.views import (
    Clock,
    Demo,
    Guide,
    Lines,
    Network,
    Panel,
    Sentence,
    Series,
    Steps,
    choice,
    slider,
)
from coevo_lib._checks import Vector
from coevo_lib.dynamics import Trajectory, simulate
from coevo_lib.model import Model


def potential(graph: nx.Graph, lam: float, beta: float, x: Vector, y: Vector) -> Vector:
    """Φ at one state, or at each row of a run, on an undirected graph without loops."""
    S = nx.to_numpy_array(graph)
    i, j = np.nonzero(np.triu(S))
    x, y = np.asarray(x), np.asarray(y)
    ties = lam * (1 - beta) * x[..., i] * x[..., j] - beta * (1 - lam) * (y[..., i] - y[..., j]) ** 2
    return ties @ S[i, j] - lam * beta * (x - y) ** 2 @ S.sum(axis=1)


def shuffled_office(schedule: str, roll: int, steps: int) -> Trajectory:
    """The office with no control and no noise, from four believers in each cup, seated at random."""
    rng = np.random.default_rng(35 + roll)  # The first of these starts shows both behaviours clearly.
    start = rng.permutation([-1, 1] * 4)
    model = Model.from_graph(office())
    return simulate(model, schedule=schedule, steps=steps, x0=start, y0=start, rng=rng)


def left_alone() -> Demo:
    """The potential along a run, when people revise one at a time and all at once."""
    graph, alt = office(), "The office of eight, with mutual ties and nobody held."

    def story(run: Trajectory, phi: Vector, t: int) -> str:
        switches = np.flatnonzero(np.diff(run.x[: t + 1], axis=0).any(axis=1)) + 1
        cups = f"A cup last changed at step {switches[-1]}." if len(switches) else "No cup has changed yet."
        falls = int((np.diff(phi[: t + 1]) < -1e-9).sum())
        score = f"has fallen {counted(falls, 'time')}" if falls else "has never fallen"
        return f"Step {t}. The score {score}. {cups}"

    def left_alone(schedule: str, roll: int) -> list[Panel]:
        run = shuffled_office(schedule, roll, 48 if schedule == "random" else 16)
        phi = potential(graph, 0.5, 0.5, run.x, run.y)
        revisers = [[], *([list(graph)[row.argmax()]] if row.sum() == 1 else [] for row in run.revised)]
        return [
            Network(
                "The office",
                graph,
                Steps(run.x),
                Steps(run.y),
                highlight=Steps(revisers),
                highlight_label="revises" if schedule == "random" else "",
                positions=DESKS,
                alt=alt,
            ),
            Lines(
                "A score for the whole office",
                [Series(run.times, phi, colour="ink", style="steps")],
                xlabel="step",
                ylabel="score Φ",
                ylim=(-12, 4),
                guides=[Guide(x=Steps(run.times))],
                alt="The score at each step. It never falls when people revise one at a time.",
            ),
            Clock("step", plays=True),
            Sentence(Steps(story(run, phi, t) for t in run.times)),
        ]

    schedule = choice("who revises", {"one at a time": "random", "all at once": "synchronous"})
    demo = Demo(left_alone, "The office, left alone", schedule=schedule, roll=slider("roll", range(1, 13)))
    start = shuffled_office("random", 1, 0)
    return demo.opens_on(Network("", graph, start.x[0], positions=DESKS, alt=alt))
