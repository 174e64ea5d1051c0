"""Pictures for Chapter 9's slides."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import networkx as nx
import numpy as np

import coevo_lib as cl
from coevo_book.chapters import village
from coevo_book.parts.campaigns import KINDS, at_end
from coevo_book.views import Bars, Lines, Network, Series

_COUPLES = [("Ana", "Ben"), ("Cai", "Dev"), ("Eli", "Fay")]
_HOMES = {
    "Ana": (-1.7, 0.1), "Ben": (-1.2, 1), "Cai": (1.2, 1), "Dev": (1.7, 0.1),
    "Eli": (0.55, -1.1), "Fay": (-0.55, -1.1), "Gus": (0, 0.1),
}  # fmt: skip


def _hamlet(title: str, held: Sequence[str], alt: str, **marks: Any) -> Network:
    """Where a campaign ends among three couples, who all know Gus a little."""
    graph = nx.Graph()
    graph.add_edges_from(_COUPLES, weight=4)
    graph.add_edges_from((("Gus", v) for couple in _COUPLES for v in couple), weight=1)
    look: dict[str, Any] = {"positions": _HOMES, "names": False, "legend": False}
    look |= {"edge_notes": dict.fromkeys(_COUPLES, "80%")} | marks
    return at_end(title, graph, held, held, alt=alt, **look)


def attention() -> Network:
    shares = {("Ana", "Ben"): "4", ("Ana", "Gus"): "1"}
    alt = "Ana's two ties have weights 4 and 1, so she gives 80% of her attention to the first."
    notes = {"Ana": "me", "Ben": "80%", "Gus": "20%"}
    return _hamlet("Weights become shares of attention", [], alt, edge_notes=shares, notes=notes)


def couple() -> Network:
    others = [v for v in _HOMES if v not in _COUPLES[0]]
    alt = "Everyone outside one couple is held, and the couple keeps the old action."
    return _hamlet("All the others held, and still no", others, alt, groups=_COUPLES[:1])


def separate() -> Network:
    alt = "Three couples are outlined. Two have a member held and adopt. The third does not."
    return _hamlet("Three strongholds need three people", ["Ana", "Dev"], alt, groups=_COUPLES)


def cohesive() -> Network:
    alt = "A couple give each other 80% of their attention, and do not follow the person they both know."
    notes = {("Ana", "Ben"): "80%", ("Ana", "Gus"): "20%", ("Ben", "Gus"): "20%"}
    return _hamlet("At λ = ½, two thirds is enough", ["Gus"], alt, groups=_COUPLES[:1], edge_notes=notes)


def three_kinds() -> Bars:
    model = cl.Model.from_graph(cl.datasets.village())
    sizes = [cl.minimal_control_set(model, kind, "exact", progress=False).size for kind in KINDS]
    return Bars(
        f"People needed, of {model.n}",
        KINDS,
        [size or 0 for size in sizes],
        texts=[str(size or "infeasible") for size in sizes],
        alt="Joint and action control need about as many people. Opinion control is infeasible.",
    )


def unseen() -> Network:
    alt = "Three couples, of which one is outlined as unrecorded. A plan made for the others leaves it out."
    return _hamlet("A plan misses an unrecorded couple", ["Ana", "Dev"], alt, groups=_COUPLES[2:])


def attack() -> Lines:
    chart = village.who_gets_chosen().panels()[1]
    assert isinstance(chart, Lines)
    won = np.array(chart.series[0].y)
    half, everyone = (won > won[-1] / 2).argmax(), won.argmax()
    ends = [half, everyone]
    return replace(
        chart,
        title="Half the village comes cheaply",
        series=[
            Series(range(everyone + 1), won[: everyone + 1], colour="ink"),
            Series(ends, won[ends], colour="new", style="points", texts=[f"{k} win {won[k]}" for k in ends]),
        ],
        xlim=(0, 1.2 * everyone),
        ylim=(0, 1.2 * won[-1]),
        drags=("", ""),
        alt=f"{half} people win {won[half]}, and it takes {everyone} to win all {won[-1]}.",
    )


def one_in_each() -> Network:
    alt = "One member of each of three couples is held, and everyone adopts."
    return _hamlet("Somebody in every stronghold", ["Ana", "Dev", "Eli"], alt, groups=_COUPLES)
