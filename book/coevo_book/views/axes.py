"""Scales, ticks and the frame that every chart shares."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import marks
from .marks import WIDTH, Mark
from .numbers import typeset
from .panels import Guide, Limits

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float) -> str:
    """A number as a tick label."""
    return typeset(round(value, 10) + 0.0, ",.7g")


def _round_numbers(low: float, high: float, whole: bool) -> Any:
    """The multiples of 1, 2 or 5 times a power of ten that cut a range into at most six parts."""
    least = (high - low) / 6
    power = 10 ** (math.log10(least) // 1)
    step = next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least)
    if whole and math.floor(high) > math.ceil(low):
        step = max(step, 1)
    found = low // step * step + step * np.arange(9)
    slack = (high - low) * 1e-6
    return found[(found >= low - slack) & (found <= high + slack)]


class Scale:
    """One axis: it maps data to picture units, between ``start`` and ``end``."""

    def __init__(
        self, data: Iterable[Any], limits: Limits, log: bool = False, ticks: Mapping[Any, str] | None = None
    ) -> None:
        self.log, self.start, self.end = log, 0.0, 1.0
        values = self._straight(np.concatenate([np.empty(0), *map(np.ravel, limits or data)]))
        values = values[np.isfinite(values)]
        low, high = (values.min(), values.max()) if values.size else (0, 1)
        self.low, self.high = (low, high) if high - low > 1e-12 else (low - 1, high + 1)
        whole = log or (self.high - self.low > 2 and bool((values == values.round()).all()))
        self.ticks = self._nice_ticks(whole) if ticks is None else dict(ticks)

    def _straight(self, values: Any) -> Any:
        values = np.asarray(values, dtype=float)
        return np.log10(np.where(values > 0, values, np.nan)) if self.log else values

    def _nice_ticks(self, whole: bool) -> dict[float, str]:
        found = _round_numbers(self.low, self.high, whole)
        if not self.log:
            return {value: number(value) for value in found}
        if abs(found).max() <= 5:
            return {10**power: number(float(f"{10**power:.2g}")) for power in found}
        return {10**power: "10" + f"{power + 0.0:g}".translate(_RAISED) for power in found}

    def __call__(self, values: Any) -> Any:
        share = (self._straight(values) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)


class Axes:
    """Two scales placed under a title. ``marks`` holds the title, grid and labels, down to ``bottom``."""

    def __init__(
        self, title: str, x: Scale, y: Scale, xlabel: str, ylabel: str, height: float, *, drawn: bool = True,
        grid: str = "y", inset: float = 6,
    ) -> None:  # fmt: skip
        self.x, self.y = x, y
        self.marks, top = marks.heading(title)
        widest = max((marks.text_width(label, 13) for label in y.ticks.values()), default=0)
        left = max(widest, 26) + (36 if ylabel else 10) if drawn else 14
        right, base = WIDTH - 14, top + height - (26 if drawn else 0)
        self.clip = (left, top, right - left, base - top)
        x.start, x.end, y.start, y.end = left + inset, right - inset, base - inset, top + inset
        self.bottom = top + height
        if not drawn:
            return
        xs, ys = x(list(x.ticks)), y(list(y.ticks))
        names = list(x.ticks.values())
        room = abs(np.diff(xs)).min() if len(xs) > 1 else WIDTH
        skip = 1 + int((max((marks.text_width(name, 13) for name in names), default=0) + 2) / max(room, 0.01))
        rules = {"y": [[left, v, right, v] for v in ys], "x": [[v, top, v, base] for v in xs], "": []}[grid]
        self.marks += [
            marks.path(rules, "faint"),
            marks.path([[left, top, left, base, right, base], *([v, base, v, base + 4] for v in xs)], "edge"),
            marks.text(xs[::skip], base + 15, names[::skip], colour="muted", size=13),
            marks.text(left - 6, ys, y.ticks.values(), "end", "muted", size=13),
            marks.text(10, (top + base) / 2, [ylabel], turned=True),
            marks.text((left + right) / 2, base + 35, [xlabel]),
        ]
        self.bottom += 22 if xlabel else 0

    def handle(self, drags: tuple[str, str]) -> list[Mark]:
        """An unseen box over the chart, which turns the pointer's place into the values of these sliders."""
        if isinstance(drags, str) or len(drags) != 2:
            raise ValueError(f'drags is {drags!r}. Name a slider for each axis, like ("lam", "").')
        left, top, width, height = self.clip
        axes = [
            {"name": name, "along": along, "log": scale.log}
            | {key: float(getattr(scale, key)) for key in ("start", "end", "low", "high")}
            for name, along, scale in zip(drags, "xy", (self.x, self.y), strict=True)
            if name
        ]
        return (
            [marks.path([marks.box(left, top, left + width, top + height)]) | {"drags": axes}] if axes else []
        )

    def guide(self, guide: Guide) -> Any:
        """A guide's marks."""
        left, top, width, height = self.clip

        def draw(x: float | None, y: float | None) -> list[Mark]:
            if x is not None:
                u = float(self.x(x))
                line, side = [u, top, u, top + height], -1 if u > left + width / 2 else 1
                spot = (u + 5 * side, top + 9, "end" if side < 0 else "start")
            else:
                v = float(self.y(y))
                line, spot = (
                    [left, v, left + width, v],
                    (left + width - 3, v + (-10 if v > top + 20 else 11), "end"),
                )
            if not (left <= line[0] <= left + width and top <= line[1] <= top + height):
                return []
            return [
                marks.path([line], guide.colour, 1.5, dash=(4, 4)),
                marks.text(spot[0], spot[1], [guide.label], spot[2], guide.colour, size=13, halo=True),
            ]

        return marks.each(draw, guide.x, guide.y)
