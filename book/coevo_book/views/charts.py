"""Lay out lines, bars and heat maps as marks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

import numpy as np

from . import marks
from .axes import Axes, Scale, number
from .marks import WIDTH, Mark, each, every
from .panels import Bars, Heatmap, Lines, Series

_DASHES = {"line": (), "steps": (), "dashed": (7, 5), "dotted": (1, 5)}
_STYLES = (*_DASHES, "area", "shape", "points", "rings")
# Curves differ in dashes as well as in colour.
_CYCLE = [("new", "line"), ("old", "dashed"), ("green", "dotted"), ("purple", "line"), ("ink", "dashed")]
# Forty even samples of the colour map viridis, by van der Walt and Smith (CC0).
_VIRIDIS = """
    440154 460a5d 481467 481c6e 482576 472d7b 453581 433d84 404588 3d4d8a 3a538b 375b8d 34618d 31688e
    2e6e8e 2b748e 297b8e 26818e 24878e 228d8d 20938c 1f998a 1fa088 21a585 25ac82 2db27d 35b779 40bd72
    4cc26c 5ac864 67cc5c 77d153 89d548 98d83e aadc32 bade28 cde11d dde318 efe51c fde725
"""
_RAMP = [f"#{colour}" for colour in _VIRIDIS.split()]


def _styled(series: Sequence[Series]) -> list[Series]:
    result = []
    for i, one in enumerate(series):
        colour, style = _CYCLE[i % len(_CYCLE)]
        if one.style and one.style not in _STYLES:
            raise ValueError(f"Unknown style {one.style!r}. Choose from {', '.join(_STYLES)}.")
        result.append(
            replace(one, colour=one.colour or colour, style=one.style or ("line" if one.colour else style))
        )
    return result


def _pieces(u: Any, v: Any) -> Iterator[Any]:
    """A curve split at its gaps. A long one keeps only the extremes of each narrow strip."""
    points = np.column_stack([u, v])
    known = np.isfinite(points).all(axis=1)
    for piece in [points] if known.all() else np.split(points, np.flatnonzero(~known)):
        piece = piece[np.isfinite(piece).all(axis=1)]
        if len(piece) > 3 * WIDTH and (np.diff(piece[:, 0]) >= 0).all():
            strips = np.split(piece, np.flatnonzero(np.diff(piece[:, 0].round())) + 1)
            piece = np.vstack(
                [s[np.unique([0, s[:, 1].argmin(), s[:, 1].argmax(), len(s) - 1])] for s in strips]
            )
        if len(piece):
            yield piece


def _series(axes: Axes, series: Series, x: Any, y: Any, sizes: Any, texts: Sequence[str]) -> list[Mark]:
    u, v = np.atleast_1d(axes.x(x)), np.atleast_1d(axes.y(y))
    if len(u) != len(v):
        raise ValueError(f"A Series has {len(u)} x values and {len(v)} y values. Give as many of each.")
    if series.style in ("points", "rings"):
        left, top, width, height = axes.clip
        seen = (u >= left) & (u <= left + width) & (v >= top) & (v <= top + height)
        u, v, r = u[seen], v[seen], np.broadcast_to(sizes, seen.shape)[seen]
        paint = (series.colour, "") if series.style == "points" else ("", series.colour)
        strings = [string for string, shown in zip(texts, seen, strict=False) if shown]
        above, k = v - np.where(r > 0, r + 9, 0), len(strings)
        return [
            marks.dots(u, v, r, *paint, width=series.width, opacity=series.opacity),
            marks.text(u[:k], above[:k], strings, size=13, halo=True),
        ]
    if series.style == "steps":
        u, v = np.repeat(u, 2)[1:], np.repeat(v, 2, axis=0)[:-1]
    pieces = [piece for column in (v.T if v.ndim == 2 else [v]) for piece in _pieces(u, column)]
    if series.style == "area":
        zero = axes.y.start if axes.y.log else axes.y(0)
        pieces = [np.vstack([[p[0, 0], zero], p, [p[-1, 0], zero]]) for p in pieces]
    return [_ink(series, [piece.ravel() for piece in pieces], axes.clip)]


def _ink(series: Series, lines: Any, clip: Sequence[float] = ()) -> Mark:
    if series.style in _DASHES:
        dash = _DASHES[series.style]
        return marks.path(lines, series.colour, series.width, dash=dash, opacity=series.opacity, clip=clip)
    return marks.path(lines, fill=series.colour, opacity=series.opacity * 0.25, clip=clip)


def _sample(series: Series, x: float, y: float) -> Mark:
    if series.style in ("points", "rings"):
        paint = (series.colour, "") if series.style == "points" else ("", series.colour)
        return marks.dots(x, y, 5, *paint, opacity=series.opacity)
    if series.style in _DASHES:
        return _ink(replace(series, opacity=1, width=2.5), [[x - 11, y, x + 11, y]])
    return _ink(series, [marks.box(x - 9, y - 6, x + 9, y + 6)])


def _swatch(colour: str, x: float, y: float) -> Mark:
    return marks.path([marks.box(x - 7, y - 7, x + 7, y + 7)], fill=colour)


def _finish(axes: Axes, series: Sequence[Series], key: marks.Key = ()) -> tuple[list[Mark], float]:
    """Add curves and a legend to a chart."""
    series = _styled(series)
    curves = [each(partial(_series, axes, s), s.x, s.y, s.sizes, s.texts) for s in series]
    entries: marks.Key = [*key, *((s.label, partial(_sample, s)) for s in series if s.label)]
    legend, bottom = marks.legend(entries, axes.bottom)
    return axes.marks + marks.flat(curves) + legend, bottom


def lines(panel: Lines) -> tuple[list[Mark], float]:
    """The marks and the height of a line chart."""
    x = Scale((v for s in panel.series for v in every(s.x)), panel.xlim, panel.xlog, panel.xticks)
    y = Scale((v for s in panel.series for v in every(s.y)), panel.ylim, panel.ylog, panel.yticks)
    inset = 8 if panel.axes else 22
    axes = Axes(panel.title, x, y, panel.xlabel, panel.ylabel, panel.height, drawn=panel.axes, inset=inset)
    drawn, height = _finish(axes, panel.series)
    return drawn + marks.flat([axes.guide(guide) for guide in panel.guides]) + axes.handle(
        panel.drags
    ), height


def bars(panel: Bars) -> tuple[list[Mark], float]:
    """The marks and the height of a bar chart."""
    n, flat = len(panel.labels), panel.horizontal
    slots = np.arange(n)[:: -1 if flat else 1]
    along = Scale([], (-0.5, n - 0.5), ticks=dict(zip(slots, map(str, panel.labels), strict=True)))
    data = [0, *every(panel.values), *([] if panel.reference is None else [panel.reference])]
    across = Scale([*data, *(np.asarray(d, dtype=float) * 1.15 for d in data if panel.texts)], panel.limits)
    if flat:
        axes = Axes(
            panel.title,
            across,
            along,
            panel.axis_label,
            panel.labels_title,
            38 + max(min(28 * n, 224), 18 * n),
            grid="x",
        )
    else:
        axes = Axes(panel.title, along, across, panel.labels_title, panel.axis_label, 250)
    near, far = along(slots - 0.38), along(slots + 0.38)

    def oriented(line: Sequence[float]) -> Any:
        return np.reshape(line, (-1, 2))[:, :: -1 if flat else 1].ravel()

    def draw(values: Any, colours: Any, texts: Sequence[str]) -> list[Mark]:
        values = np.asarray(values, dtype=float)
        if values.shape != (n,):
            raise ValueError(f"Bars has {n} labels and {values.size} values. Give one value for each label.")
        zero, *ends = across(np.clip([0, *np.nan_to_num(values)], across.low, across.high))
        colours = np.broadcast_to(colours, n).tolist()
        boxes = [oriented(marks.box(a, zero, b, end)) for a, b, end in zip(near, far, ends, strict=True)]
        drawn = [
            marks.path([b for b, c in zip(boxes, colours, strict=True) if c == colour], fill=colour)
            for colour in dict.fromkeys(colours)
        ]
        drawn.append(marks.path([oriented([along.start, zero, along.end, zero])], "muted"))
        if len(texts) and flat:
            drawn.append(
                marks.text(np.maximum(ends, zero) + 5, along(slots), texts, "start", size=13, halo=True)
            )
        elif len(texts):
            drawn.append(marks.text(along(slots), np.minimum(ends, zero) - 9, texts, size=13, halo=True))
        return drawn

    axes.marks += marks.flat(
        [each(draw, panel.values, panel.colours, panel.texts), *map(axes.guide, panel.guides)]
    )
    key = [(label, partial(_swatch, colour)) for label, colour in (panel.key or {}).items()]
    if panel.reference is not None:
        ticks = zip(along(slots - 0.47), along(slots + 0.47), across(panel.reference), strict=True)
        axes.marks.append(
            marks.path([oriented([a, v, b, v]) for a, b, v in ticks if np.isfinite(v)], "ink", 2.5)
        )
        if panel.reference_label:
            key.append((panel.reference_label, partial(_sample, Series([], [], colour="ink", style="line"))))
    return _finish(axes, [], key)


def _cell_edges(centres: Any) -> Any:
    c = np.asarray(centres, dtype=float)
    if len(c) == 1:
        return c + [-0.5, 0.5]
    return np.r_[1.5 * c[0] - c[1] / 2, (c[1:] + c[:-1]) / 2, 1.5 * c[-1] - c[-2] / 2]


def _hatch(x: float, y: float) -> Mark:
    return marks.path([marks.box(x - 7, y - 7, x + 7, y + 7), [x - 7, y + 7, x + 7, y - 7]], "edge")


def heatmap(panel: Heatmap) -> tuple[list[Mark], float]:
    """The marks and the height of a heat map."""
    values = np.asarray(panel.values, dtype=float)
    xs, ys = _cell_edges(panel.x), _cell_edges(panel.y)
    if values.shape != (len(ys) - 1, len(xs) - 1):
        raise ValueError(
            f"Heatmap values have shape {values.shape}. Give a row for each y, a column for each x."
        )
    x, y = (
        Scale([], (e[0], e[-1]), ticks={c: number(c) for c in centres} if len(e) <= 11 else None)
        for e, centres in ((xs, panel.x), (ys, panel.y))
    )
    axes = Axes(panel.title, x, y, panel.xlabel, panel.ylabel, 255, grid="", inset=0)
    shade = Scale([list(panel.key)] if panel.key else [values], panel.limits)

    def level(value: Any) -> Any:
        return (
            np.where(np.isfinite(value), np.clip(shade(value), 0, 1) * (len(_RAMP) - 1), -1)
            .round()
            .astype(int)
        )

    u, v, levels = x(xs), y(ys), level(values)
    cells: dict[int, list[list[float]]] = {}
    for row in range(len(v) - 1):
        column = 0
        for k, run in groupby(levels[row].tolist()):
            start, column = column, column + len(list(run))
            cells.setdefault(k, []).append(marks.box(u[start], v[row], u[column], v[row + 1]))
    left, top, width, height = axes.clip
    if cells.pop(-1, None):
        stripes = [[s, top + height, s + height, top] for s in np.arange(left - height, left + width, 9)]
        axes.marks.append(marks.path(stripes, "edge", clip=axes.clip))
    axes.marks += [
        marks.path(np.array(boxes), _RAMP[k], 1, fill=_RAMP[k]) for k, boxes in sorted(cells.items())
    ]
    for row, strings in enumerate(panel.texts):
        for column, string in enumerate(strings):
            k = levels[row, column]
            colour = "ink" if k < 0 else "#ffffff" if k < len(_RAMP) * 0.55 else "#000000"
            spot = x(panel.x[column]), y(panel.y[row])
            axes.marks.append(marks.text(*spot, [string], colour=colour, size=13, halo=bool(k < 0)))
    key: list[tuple[str, Callable[[float, float], Mark]]] = [
        (name, partial(_swatch, _RAMP[level(value)])) for value, name in (panel.key or {}).items()
    ]
    if panel.missing:
        key.append((panel.missing, _hatch))
    if not panel.key:
        _colour_bar(axes, shade, panel.label)
    drawn, bottom = _finish(axes, panel.series, key)
    if panel.marker:
        spot = x(panel.marker[0]), y(panel.marker[1])
        drawn += [marks.dots(*spot, 7, stroke="#000000", width=5), marks.dots(*spot, 7, stroke="#ffffff")]
    return drawn + axes.handle(panel.drags), bottom


def _colour_bar(axes: Axes, shade: Scale, label: str) -> None:
    top, shade.start, shade.end = axes.bottom + 4, axes.x.start + 20, axes.x.end - 20
    stops = np.linspace(shade.start, shade.end, len(_RAMP) + 1)
    for colour, a, b in zip(_RAMP, stops, stops[1:], strict=False):
        axes.marks.append(marks.path([marks.box(a, top, b, top + 10)], colour, 0.6, fill=colour))
    axes.marks += [
        marks.text(shade(list(shade.ticks)), top + 21, shade.ticks.values(), colour="muted", size=13),
        marks.text((shade.start + shade.end) / 2, top + 39, [label], size=13),
    ]
    axes.bottom = top + (50 if label else 32)
