"""What a demo can show, as plain data.

Colours are names that suit both themes: "new" (blue) and "old" (orange) for the two actions, then "green",
"purple", "gold", "ink", "muted" and "faint". All text is shown as it is, never as HTML or TeX.
"""

from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import networkx as nx

from coevo_lib._checks import Node
from coevo_lib.model import Model

Limits: TypeAlias = tuple[float, float] | None


class Steps:
    """A value that changes with time, one item a step: ``Steps(run.x)``.

    A demo that shows one gets a time slider and a play button. A short one keeps its last item.
    """

    def __init__(self, items: Iterable[Any]) -> None:
        self.items = list(items)
        if not self.items:
            raise ValueError("Steps is empty. Give it one item for each time step.")


@dataclass(frozen=True)
class Clock:
    """Names the time slider, the step at which it starts (the last by default) and each step's readout.

    With ``plays``, a change of controls sets the demo running to its end. A cascade, in which no action
    falls, spreads on from the people already on screen; any other run starts again from step 0.
    """

    label: str = "time step"
    start: int = -1
    texts: Sequence[str] = ()
    plays: bool = False


@dataclass(frozen=True)
class Sentence:
    """The outcome in words. ``tone`` is "plain", "good" or "bad". Both fields may be ``Steps``."""

    text: str | Steps
    tone: str | Steps = "plain"


@dataclass(frozen=True)
class _Picture:
    title: str
    _: KW_ONLY
    alt: str = ""
    wide: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.title, str):
            raise ValueError(f'{type(self).__name__} takes its title first. Give "" for none.')


@dataclass(frozen=True)
class Network(_Picture):
    """People and their ties. Shape and cup show action, fill shows opinion; a ring or a pin shows control.

    A person smiles when action and opinion agree.

    Parameters
    ----------
    graph
        A networkx graph, or a Model, whose opinion-only ties are dashed. An arrow u→v: u listens to v.
    x, y
        Actions and opinions in node order, or ``Steps``. ``y`` defaults to ``x``, and ``x`` to all −1.
    actions, opinions, highlight
        The nodes whose action is held, whose opinion is held, and that glow; or ``Steps``.
    positions
        A point for each node, with y upwards; by default ``layout(graph)``, spread out if names need room.
    names
        Whether to print node labels; by default, up to 20 nodes.
    notes, edge_notes
        Short text beside nodes (may be ``Steps``) and on edges ``(u, v)``.
    highlight_label, legend
        What the glow means, and whether to explain the marks.
    clicks
        The name of a ``pick`` control that a click on a node toggles.
    rounds
        How ``x`` and ``y`` came about, as two ``Steps`` that end on them. The demo plays these rounds, and
        keeps its last sentence back until they end.
    commentary
        What to say in each of the ``rounds``; by default, how many have adopted.
    groups
        Collections of nodes, each of which is outlined; or ``Steps``.
    alt, wide
        As in every picture: the text alternative, and whether it takes a row of its own. A wide network of
        over 20 people, or one that is spread out, is also drawn larger.
    """

    graph: nx.Graph | Model
    x: Any = None
    y: Any = None
    _: KW_ONLY
    actions: Iterable[Node] | Steps = ()
    opinions: Iterable[Node] | Steps = ()
    highlight: Iterable[Node] | Steps = ()
    positions: Mapping[Any, Any] | None = None
    names: bool | None = None
    notes: Mapping[Any, str] | Steps | None = None
    edge_notes: Mapping[Any, str] | None = None
    highlight_label: str = ""
    legend: bool = True
    clicks: str = ""
    rounds: tuple[Steps, Steps] | None = None
    commentary: Sequence[str] = ()
    groups: Iterable[Iterable[Node]] | Steps = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.graph, nx.Graph | Model):
            raise ValueError(f"Network cannot draw {type(self.graph).__name__}. Give a graph or a Model.")
        if hasattr(self.x, "revised"):
            raise ValueError("Network takes the parts of a run. Write Steps(run.x), Steps(run.y).")
        if hasattr(self.x, "adopters"):
            raise ValueError("Network takes the parts of an equilibrium. Write end.x, end.y.")
        for nodes in (self.actions, self.opinions, self.highlight):
            if not isinstance(nodes, Iterable | Steps):
                raise ValueError(f"Network takes a collection of nodes, like [0] or [], not {nodes!r}.")


@dataclass(frozen=True)
class Series:
    """A curve or some points in ``Lines``. NaN leaves a gap, and a 2-D ``y`` is one curve a column.

    ``style`` is "line", "dashed", "dotted", "steps", "area" (down to zero), "shape" (a filled polygon),
    "points" or "rings". Points take ``sizes`` (radii, in a panel 400 wide) and ``texts`` above them.
    ``x``, ``y``, ``sizes`` and ``texts`` may be ``Steps``.
    """

    x: Any
    y: Any
    label: str = ""
    _: KW_ONLY
    colour: str = ""
    style: str = ""
    width: float = 2.5
    opacity: float = 1.0
    sizes: Any = 4.5
    texts: Sequence[str] | Steps = ()


@dataclass(frozen=True)
class Guide:
    """A vertical line at ``x`` or a horizontal one at ``y``. With ``x=Steps(times)`` it is a time cursor."""

    x: float | Steps | None = None
    y: float | Steps | None = None
    label: str = ""
    colour: str = "muted"


@dataclass(frozen=True)
class Lines(_Picture):
    """Curves and points on two axes; with ``axes=False``, a free drawing.

    Fix ``xlim`` and ``ylim`` so that the axes stay still while a slider moves. ``xticks`` and ``yticks`` map
    positions to their labels. ``drags`` names the sliders that follow the pointer across and up the chart;
    give "" for an axis that moves none.
    """

    series: Sequence[Series]
    _: KW_ONLY
    xlabel: str = ""
    ylabel: str = ""
    xlim: Limits = None
    ylim: Limits = None
    xticks: Mapping[Any, str] | None = None
    yticks: Mapping[Any, str] | None = None
    xlog: bool = False
    ylog: bool = False
    guides: Sequence[Guide] = ()
    axes: bool = True
    height: int = 250
    drags: tuple[str, str] = ("", "")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.series, Iterable) or (
            isinstance(self.series, Sized) and not all(isinstance(one, Series) for one in self.series)
        ):
            raise ValueError('Lines takes a list of Series. Write Lines("Title", [Series(x, y)]).')


@dataclass(frozen=True)
class Bars(_Picture):
    """One bar for each label; ``horizontal`` suits long labels.

    ``values``, ``colours`` (one, or one a bar) and ``texts`` (printed at the bars' ends) may be ``Steps``.
    ``reference`` draws a tick to compare each bar with. ``key`` maps legend entries to colours.
    ``axis_label`` names the values and ``labels_title`` the labels.
    """

    labels: Sequence[Any]
    values: Any
    _: KW_ONLY
    colours: str | Sequence[str] | Steps = "new"
    texts: Sequence[str] | Steps = ()
    axis_label: str = ""
    labels_title: str = ""
    limits: Limits = None
    reference: Any = None
    reference_label: str = ""
    key: Mapping[str, str] | None = None
    guides: Sequence[Guide] = ()
    horizontal: bool = False


@dataclass(frozen=True)
class Heatmap(_Picture):
    """``values[row, column]`` at the point ``(x[column], y[row])``, both increasing.

    NaN cells are hatched, and ``missing`` says why. ``key`` maps values to names when they are categories.
    ``marker`` rings a point. ``series`` are drawn on top. ``texts`` prints a string in each cell.
    ``drags`` is as in ``Lines``.
    """

    x: Any
    y: Any
    values: Any
    _: KW_ONLY
    xlabel: str = ""
    ylabel: str = ""
    label: str = ""
    limits: Limits = None
    missing: str = ""
    key: Mapping[Any, str] | None = None
    marker: tuple[float, float] | None = None
    series: Sequence[Series] = ()
    texts: Sequence[Sequence[str]] = ()
    drags: tuple[str, str] = ("", "")


Panel: TypeAlias = Network | Lines | Bars | Heatmap | Sentence | Clock
