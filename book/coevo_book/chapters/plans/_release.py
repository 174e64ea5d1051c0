"""What happens when control ends."""

from bisect import bisect_left
from collections.abc import Collection

import networkx as nx
import numpy as np

from coevo_book.views import (
    Clock,
    Demo,
    Figure,
    Guide,
    Lines,
    Network,
    Panel,
    Sentence,
    Series,
    Steps,
    choice,
    layout,
    slider,
)
from coevo_lib._checks import Node, Vector
from coevo_lib.dynamics import simulate
from coevo_lib.model import Model
from coevo_lib.search import minimal_control_set


def released(
    model: Model, actions: Collection[Node], opinions: Collection[Node], release: int, steps: int
) -> tuple[Vector, Vector]:
    """The actions and opinions of a synchronous run in which all control ends at time ``release``."""
    held = simulate(model, actions, opinions, steps=release)
    free = simulate(model, x0=held.x[-1], y0=held.y[-1], steps=steps - release)
    return np.vstack([held.x[:-1], free.x]), np.vstack([held.y[:-1], free.y])


def earliest_release(
    model: Model, actions: Collection[Node], opinions: Collection[Node], steps: int = 60
) -> int:
    """The first time of release that leaves everyone adopting, with no negative opinion, ``steps`` later."""

    def safe(release: int) -> bool:
        x, y = released(model, actions, opinions, release, release + steps)
        return bool((x[-1] > 0).all() and (y[-1] >= 0).all())

    if (release := bisect_left(range(steps), True, key=safe)) == steps:
        raise ValueError(f"No release in {steps} steps is safe. Hold a set that tips, or take more steps.")
    return release


def letting_go() -> Demo:
    """Four members of the karate club are held for a while, and then released."""
    graph, four, steps = nx.karate_club_graph(), (0, 5, 25, 33), 30
    model, times = Model.from_graph(graph), np.arange(steps + 1)
    positions = {member: (x, 0.65 * y) for member, (x, y) in layout(graph).items()}  # flat enough for a slide

    def letting_go(release: int, control: str) -> list[Panel]:
        opinions = four if control == "joint" else ()
        x, y = released(model, four, opinions, release, steps)
        count, kept = (x > 0).sum(axis=1), (simulate(model, four, opinions, steps=steps).x > 0).sum(axis=1)
        return [
            Network(
                "The karate club",
                graph,
                Steps(x),
                Steps(y),
                actions=Steps(four if t <= release else () for t in times),
                opinions=Steps(opinions if t <= release else () for t in times),
                positions=positions,
                alt="The 34 members of the karate club, of whom four are held until the release.",
            ),
            Lines(
                "How many have adopted",
                [
                    Series(times, kept, "held for ever", colour="muted", style="dashed"),
                    Series(times, count, "released", colour="new", style="line", width=3),
                    Series(Steps(times[:, None]), Steps(count[:, None]), colour="ink", style="points"),
                ],
                xlabel="time step",
                ylabel="people",
                xlim=(0, steps),
                ylim=(0, 36),
                guides=[Guide(x=release, label="release")],
                drags=("release", ""),
                alt="Adopters over time. After an early release the count falls or stalls short of 34.",
            ),
            Clock("time step", start=release, plays=True),
            Sentence(
                f"Released at step {release}, with {count[release]} of {model.n} on the new action. "
                f"At step {steps} there are {count[-1]}.",
                "good" if count[-1] == model.n else "bad",
            ),
        ]

    before = simulate(model, four, steps=9)
    alt = "The karate club after nine steps. Four actions are held, and over half the members have adopted."
    set_up = Network("Step 9", graph, before.x[-1], before.y[-1], actions=four, positions=positions, alt=alt)
    return Demo(
        letting_go,
        "Letting go",
        release=slider("release at step", range(19), 9),
        control=choice("control", ["joint", "action"], "action"),
    ).opens_on(set_up)


def release_times(control: str, runs: int = 30) -> np.ndarray:
    """A row for each short search on the karate club.

    The columns are the earliest release, the adopters then and one step before, and the time when all adopt.
    """
    model, rows = Model.from_graph(nx.karate_club_graph()), []
    for rng in range(runs):
        found = minimal_control_set(model, control, "mcmc", epsilon=0.03, iterations=300, rng=rng)
        release = earliest_release(model, found.actions, found.opinions)
        count = (simulate(model, found.actions, found.opinions, steps=100).x > 0).sum(axis=1)
        rows.append((release, count[release], count[release - 1], count.argmax()))
    return np.array(rows)


def critical_mass(joint: np.ndarray, action: np.ndarray) -> Figure:
    """The results of `release_times` for the two kinds of control."""
    return Figure(
        "Is there one critical mass?",
        Lines(
            "The earliest safe release of each campaign",
            [
                Series(joint[:, 0], joint[:, 1], "joint", colour="ink", style="points"),
                Series(action[:, 0], action[:, 1], "action", colour="green", style="rings", sizes=6),
            ],
            xlabel="time step",
            ylabel="adopters at that step",
            ylim=(0, 36),
            guides=[Guide(y=17, label="half the club")],
            alt="Joint control can end sooner than action control. The number of adopters then varies.",
        ),
    )
