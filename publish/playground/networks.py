"""The playground's own networks, each with the best sets found for it."""

from typing import Any

import networkx as nx

import coevo_lib as cl
from coevo_book.casts import office, village

LEVELS = [k / 10 for k in range(1, 11)]
# A search is cut short by counting its work, never by the clock, so a busy machine builds the same page.
WORK = 400_000_000


def graphs() -> dict[str, nx.Graph]:
    """What the sandbox offers under "network". Released links call each by its name."""
    people = cl.datasets.village()
    staff, florence, club = office.office(), nx.florentine_families_graph(), nx.karate_club_graph()
    staff.graph["note"] = "The invented office of the front page."
    florence.graph["note"] = (
        "Marriages between families of Renaissance Florence (Breiger and Pattison, 1986), from networkx."
    )
    club.graph["note"] = (
        "A university karate club (Zachary, 1977), from networkx. Weights count shared activities."
    )
    last = "Malawi village" if people.graph["is_malawi"] else "Les Misérables"
    return {"office": staff, "Florence": florence, "karate club": club, last: people}


def presets(best: dict[str, Any]) -> list[dict[str, Any]]:
    """Each network in the sandbox's form, with its table from ``best``."""
    offered = graphs()
    places = [office.DESKS, None, None, village.places(list(offered.values())[-1])]
    return [
        {"name": name, "net": cl.Sandbox(graph, positions=positions)._network, "best": best[name]}
        for (name, graph), positions in zip(offered.items(), places, strict=True)
    ]


def problem(graph: nx.Graph) -> dict[str, Any]:
    """All that `searches.best_sets` needs to know, in JSON."""
    return {"weights": cl.Model.from_graph(graph).A.tolist(), "levels": LEVELS, "work": WORK}
