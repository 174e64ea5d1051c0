"""Turn a function's panels into a scene: the JSON that both painters draw."""

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from . import charts, marks, network
from .numbers import typeset
from .panels import Bars, Clock, Heatmap, Lines, Network, Panel, Sentence

Scene: TypeAlias = dict[str, Any]

_LAYOUTS: dict[type, Callable[[Any], tuple[list[marks.Mark], float]]] = {
    Network: network.network,
    Lines: charts.lines,
    Bars: charts.bars,
    Heatmap: charts.heatmap,
}


def _describe(panel: Network | Lines | Bars | Heatmap) -> str:
    """A text alternative, for a picture whose author gave none."""
    if isinstance(panel, Network):
        return f"A network of {len(panel.graph.nodes)} people."
    if isinstance(panel, Bars):
        values = marks.every(panel.values)[-1]
        pairs = [
            f"{label}: {typeset(value, '.3g')}" for label, value in zip(panel.labels, values, strict=True)
        ]
        return f"A bar chart. {'; '.join(pairs[:20])}."
    kind = "A heat map" if isinstance(panel, Heatmap) else "A chart"
    names = ", ".join(series.label for series in panel.series if series.label)
    return f"{kind} of {panel.ylabel or 'values'} against {panel.xlabel or 'position'}. {names}".strip()


def _picture(panel: Network | Lines | Bars | Heatmap) -> dict[str, Any]:
    drawn, height = _LAYOUTS[type(panel)](panel)
    alt = ". ".join(filter(None, (panel.title, panel.alt or _describe(panel))))
    width = network.width(panel) if isinstance(panel, Network) else marks.WIDTH
    return {"width": width, "height": round(height), "wide": panel.wide, "alt": alt, "marks": drawn}


def _rounds(panel: Panel) -> list[str]:
    """What to say in each of a network's rounds."""
    if not isinstance(panel, Network) or not panel.rounds:
        return []
    states = enumerate(panel.rounds[0].items)
    counts = [f"Round {k}: {sum(a > 0 for a in x)} of {len(x)} have adopted." for k, x in states]
    return [*panel.commentary[: len(counts)], *counts[len(panel.commentary) :]]


def scene(panels: Panel | str | Iterable[Panel | str]) -> Scene:
    """Lay out panels. A bare string is a sentence."""
    pictures, sentences, clock = [], [], None
    rounds: list[str] = []
    for panel in panels if isinstance(panels, Iterable) and not isinstance(panels, str | dict) else [panels]:
        panel = Sentence(panel) if isinstance(panel, str) else panel
        if isinstance(panel, Network | Lines | Bars | Heatmap):
            pictures.append(_picture(panel))
            rounds = max(rounds, _rounds(panel), key=len)
        elif isinstance(panel, Sentence):
            sentences.append({"text": marks.each(str, panel.text), "tone": marks.each(str, panel.tone)})
        elif isinstance(panel, Clock):
            clock = panel
        else:
            raise ValueError(
                f"A demo cannot show {type(panel).__name__}. Return a list of panels from coevo_book.views: "
                "Network, Lines, Bars, Heatmap or Sentence. In place of a matplotlib plot, return "
                '[Lines("Title", [Series(x, y)])]; in place of print, return the text.'
            )
    if rounds and sentences and isinstance(sentences[-1]["text"], str):
        sentences[-1] = {
            "text": {"steps": [*rounds[:-1], sentences[-1]["text"]]},
            "tone": {"steps": [*["plain"] * (len(rounds) - 1), marks.at(sentences[-1]["tone"], -1)]},
        }
    clock = clock or (Clock("round", plays=True) if rounds else Clock())
    length = max(marks.duration(pictures), marks.duration(sentences))
    timing = {"label": clock.label, "length": length, "start": clock.start, "texts": list(clock.texts)}
    return {"pictures": pictures, "sentences": sentences, "clock": timing | {"plays": clock.plays}}


def still(moving: Scene, time: int | None = None) -> Scene:
    """A scene at one time, by default its clock's start. Negative times count from the end."""
    length = moving["clock"]["length"]
    time = moving["clock"]["start"] if time is None else time
    time = max(0, min(time + length if time < 0 else time, length - 1))
    return marks.at(moving, time) | {"time": time}
