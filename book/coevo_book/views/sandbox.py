"""The sandbox: a network that the reader handles. It is computed in the browser, by assets/sandbox/."""

import copy
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import networkx as nx

from coevo_lib._checks import Node, PerNode
from coevo_lib.effectiveness import equilibrium
from coevo_lib.model import Model
from coevo_lib.networks import add_self_loops

from . import _cell, _challenge, _stored, web
from .demo import Figure
from .panels import Network, Sentence
from .scene import scene


class Sandbox:
    """A network to play with. Leave it as the last line of a cell to see it.

    The reader wins people over, edits people and ties, asks why someone is stuck and runs Algorithm 2. In a
    notebook, the attributes below follow those edits. The graph that was passed in is never changed.

    Parameters
    ----------
    graph
        Any networkx graph of up to 600 people and 20,000 ties; by default, an empty one. An edge u→v means
        that u listens to v, and parallel edges add up. Someone with no tie listens to themselves.
    lam, beta
        As in ``Model``, with λ at least 0.01.
    opinion_graph
        A layer of their own for the opinions.
    actions, opinions
        Who is held at first.
    positions
        A point for each node, with y upwards; ``views.layout(graph)`` by default.
    title
        Shown above the sandbox. The graph's attribute ``note``, such as a data set's credit, is shown below.

    Attributes
    ----------
    graph, opinion_graph
        The network as it stands, as a new graph; ``opinion_graph`` is None while there is one layer. People
        keep their labels and attributes, and those added or renamed in the browser have text labels.
    actions, opinions
        The control sets.
    model
        The ``Model`` that the browser is computing with.

    Raises
    ------
    ValueError
        If the network is too large, two labels read the same, or ``Model.from_graph`` would refuse it.

    References
    ----------
    Raineri, R., Ye, M. and Zino, L. (2025). Controlling a Social Network of Individuals with Coevolving
    Actions and Opinions. arXiv:2504.06913. Its Algorithms 1 and 2 are what the sandbox runs.

    Examples
    --------
    >>> sandbox = Sandbox(nx.path_graph("abc"), actions=["b"], opinions=["b"])
    >>> sandbox.actions, sandbox.model
    (('b',), Model(3 nodes, λ=0.5, β=0.5))
    """

    def __init__(
        self,
        graph: nx.Graph | None = None,
        lam: PerNode = 0.5,
        beta: PerNode = 0.5,
        *,
        opinion_graph: nx.Graph | None = None,
        actions: Iterable[Node] = (),
        opinions: Iterable[Node] = (),
        positions: Mapping[Any, Any] | None = None,
        title: str = "",
    ) -> None:
        graph = nx.Graph() if graph is None else graph
        self._network = _stored.write(graph, opinion_graph, lam, beta, actions, opinions, positions)
        self._network["title"] = str(title)
        self._given = {"watches": graph.copy(), "talks": (opinion_graph or graph).copy()}
        self._placed = positions is not None
        self._live: Any = None

    @classmethod
    def load(cls, path: str | os.PathLike[str], /) -> "Sandbox":
        """Open a page that a sandbox's "Save" buttons or ``export`` wrote.

        Returns
        -------
        Sandbox
            With the people, ties, positions, λ, β, control sets and challenge that were saved. Labels are
            integers if all of them read as such, and otherwise text. Other attributes are not in the file.

        Raises
        ------
        ValueError
            If the file holds no sandbox, or one in a later version of the format.
        """
        saved = web.saved_sandbox(Path(path))
        try:
            sandbox = cls(**_stored.arguments(saved))
            sandbox._network |= {key: saved[key] for key in ("x", "y", "challenge")}
        except (LookupError, TypeError) as error:
            raise ValueError(f"The sandbox in {Path(path).name} is damaged. Save it again.") from error
        return sandbox

    @property
    def graph(self) -> nx.Graph:
        return _stored.read(self._network, "watches", self._given["watches"], self._labels())

    @property
    def opinion_graph(self) -> nx.Graph | None:
        if self._network["talks"] is None:
            return None
        return _stored.read(self._network, "talks", self._given["talks"], self._labels())

    @property
    def actions(self) -> tuple[Node, ...]:
        return self._held(1)

    @property
    def opinions(self) -> tuple[Node, ...]:
        return self._held(2)

    @property
    def model(self) -> Model:
        talks = self.opinion_graph
        lam, beta = self._network["lam"], self._network["beta"]
        return Model.from_graph(
            add_self_loops(self.graph), lam, beta, opinion_graph=talks and add_self_loops(talks)
        )

    def challenge(
        self,
        task: str = "Tip everyone.",
        moves: str = "hold",
        *,
        control: str = "joint",
        par: int | None = None,
        hints: Sequence[str] = (),
        lesson: str = "",
    ) -> "Sandbox":
        """A copy that is a puzzle: the network is fixed, and it holds no answer.

        Parameters
        ----------
        task, hints, lesson
            What to do, what the Hint button says first, and what to say once it is solved.
        moves
            ``"hold"``: win over as few people as possible, by ``control``, starting from nobody.
            ``"draw"`` or ``"cut"``: tip everyone from those held now, by drawing or cutting the fewest ties.
        par
            The score to reach. By default it is the proven minimum, which can take long on a large network.

        Returns
        -------
        Sandbox
            The puzzle. This sandbox is left as it is.

        Raises
        ------
        ValueError
            If the challenge has no solution, is solved already, or has too many ways to try for a par.

        Examples
        --------
        >>> Sandbox(nx.complete_graph(7), title="Seven friends").challenge()
        Sandbox('Seven friends', 7 people, par 3)
        """
        puzzle = copy.copy(self)
        puzzle._live = None
        rules = _challenge.rules(self._network, self.model, moves, control, par)
        words = {"task": str(task), "hints": [*map(str, [hints] if isinstance(hints, str) else hints)]}
        rules |= words | {"lesson": str(lesson)}
        puzzle._network = self._network | {"held": rules["held"], "challenge": rules}
        return puzzle

    def export(self, path: str | os.PathLike[str], /) -> Path:
        """Write the sandbox as it stands to one HTML file, which works offline and with no Python.

        Returns
        -------
        pathlib.Path
            The file that was written. ``Sandbox.load`` reads it back.
        """
        return web.write(path, self._fragment, self._title)

    @property
    def _title(self) -> str:
        return str(self._network["title"] or "Sandbox")

    def _hear(self, change: Any) -> None:
        self._network = json.loads(change.new)

    def _labels(self) -> list[tuple[Node, Node | None]]:
        return _stored.labels(self._network, self._given["watches"])

    def _held(self, bit: int) -> tuple[Node, ...]:
        pairs = zip(self._labels(), self._network["held"], strict=True)
        return tuple(label for (label, _), how in pairs if how & bit)

    def _fragment(self) -> str:
        network = {key: value for key, value in self._network.items() if key != "ids"}
        return web.sandbox(web.slug(self._title), json.dumps(network, separators=(",", ":")))

    def _still(self) -> Figure:
        """The map before anyone reacts, for print and for viewers without widgets."""
        network, graph = self._network, self.graph
        title, task = self._title, (network["challenge"] or {}).get("task")
        if not graph:
            return Figure(title, Network("", nx.empty_graph(["You"]), legend=False, alt="An empty sandbox."))
        x, y = ([1 if how & bit else -1 for how in network["held"]] for bit in (1, 2))
        ties = graph.edges(data="weight")
        weighted = len(ties) <= 30 and any(weight != 1 for u, v, weight in ties if u != v)
        places = {node: (network["x"][i], -network["y"][i]) for i, node in enumerate(graph)}
        arranged = self._placed or self._live  # If not, the picture makes room for names.
        picture = Network(
            "",
            graph if network["talks"] is None else self.model,
            x,
            y,
            actions=self.actions,
            opinions=self.opinions,
            positions=places if arranged else None,
            names=len(graph) <= (20 if arranged else 40),
            edge_notes={(u, v): f"{weight:.3g}" for u, v, weight in ties if weighted and u != v},
            wide=True,
            alt=f"A map of {len(graph)} people and {len(ties)} ties.",
        )
        par = (network["challenge"] or {}).get("par")
        words = f"{task} Par {par}." if par else ""
        if any(network["held"]) and not network["challenge"]:
            end = equilibrium(self.model, self.actions, self.opinions)
            words = f"This is the start. In the end, {len(end.adopters)} of {len(graph)} adopt."
        return Figure(title, picture, *([Sentence(words)] if words else []))

    def _ipython_display_(self) -> None:
        _cell.show(self)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        still = self._still()
        shown = scene(still.panels())
        bundle = {"text/plain": repr(self)} | still._png(shown)
        if os.environ.get("COEVO_STATIC") == "1":
            bundle["text/html"] = self._fragment()
        else:
            from .live import SandboxView

            if self._live is None:
                self._live = SandboxView(network=json.dumps(self._network))
                self._live.observe(self._hear, "network")
                self._live.add_class(_cell.marker(self._live))
            bundle = _cell.reference(self._live) | bundle
        about = {
            "name": still.name,
            "title": still.title,
            "kind": "sandbox",
            "alt": shown["pictures"][0]["alt"],
        }
        return bundle, {"coevo": about}

    def __repr__(self) -> str:
        title, par = self._network["title"], (self._network["challenge"] or {}).get("par")
        parts = [title and repr(title), f"{len(self._network['names'])} people", par and f"par {par}"]
        return f"Sandbox({', '.join(filter(None, parts))})"
