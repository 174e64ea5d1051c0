"""Pictures of answers, right or wrong, made of the book's panels."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from typing import Any

import networkx as nx
import numpy as np

from coevo_book.views import Bars, Lines, Network, Panel, Series
from coevo_book.views.numbers import typeset
from coevo_lib.model import Model

from ._answers import written
from ._cases import Town, kite
from ._step import TOLERANCE, Array, Case

DIFFERENT = "the two answers differ"


def number(value: Any) -> str:
    """A number as the book prints it."""
    if isinstance(value, Fraction) and value.denominator > 9999:
        return f"≈{number(round(float(value), 3))}"
    return typeset(written(round(value, 4) if isinstance(value, float) else value))


def _ring(n: int) -> dict[int, tuple[float, float]]:
    turns = np.pi * (1 if n == 2 else 0.5 + 1 / n) - 2 * np.pi * np.arange(n) / n
    return {i: (1.3 * np.cos(turn), np.sin(turn)) for i, turn in enumerate(turns)}


def _differing(answer: Array, other: Array) -> list[int]:
    """The people, one a column, about whom two answers differ."""
    gaps = abs(np.atleast_2d(answer).astype(float) - np.atleast_2d(other).astype(float))
    return np.flatnonzero((gaps > TOLERANCE).any(axis=0)).tolist()


def people(title: str, case: Case, x: Array, y: Array, notes: Iterable[str], glow: list[int]) -> Network:
    """A case's network and control sets, in a state that may be out of range, with a note on each person."""
    n, texts = len(x), dict(enumerate(notes))
    layers = [np.array(case[name], dtype=float) for name in "AW" if name in case]
    return Network(
        title,
        Model(layers[0], layers[-1]) if layers else nx.empty_graph(n),
        np.where(np.asarray(x) > 0, 1, -1),
        np.clip(np.array(y, dtype=float), -1, 1),
        actions=np.flatnonzero(case.get("held_x", [])).tolist(),
        opinions=np.flatnonzero(case.get("held_y", [])).tolist(),
        positions=_ring(n),
        notes=texts,
        highlight=glow,
        highlight_label=DIFFERENT if glow else "",
        alt=" ".join([f"{n} people.", *(f"Person {i}: {text}." for i, text in texts.items() if text)]),
    )


def values(title: str, case: Case, x: Array, y: Array, symbol: str, answer: Array, other: Array) -> Network:
    """One value for each person."""
    return people(title, case, x, y, (symbol + number(v) for v in answer), _differing(answer, other))


def state(title: str, case: Case, answer: Array, other: Array) -> Network:
    """Actions and opinions."""
    notes = (f"x={number(x)}, y={number(y)}" for x, y in answer.T)
    return people(title, case, answer[0], answer[1], notes, _differing(answer, other))


def history(title: str, case: Case, answer: Array, other: Array) -> Network:
    """A run, at the first time at which it parts from the other, or else at its end."""
    times = range(answer.shape[1])
    t = next((t for t in times if _differing(answer[:, t], other[:, t])), times[-1])
    return state(f"{title}, at time {t}", case, answer[:, t], other[:, t])


def chosen(title: str, town: Town, C: Collection[int], **marks: Any) -> Network:
    """Where a town ends with some people held."""
    x = [1 if i in town.outcome(frozenset(C)) else -1 for i in range(town.n)]
    held, places = sorted(C), town.positions or _ring(town.n)
    alt = f"With {written(set(C))} held, {x.count(1)} of {town.n} people adopt."
    return Network(title, town.graph, x, actions=held, opinions=held, positions=places, alt=alt, **marks)


def five(title: str, x: Any, y: Any, masks: list[Array], **marks: Any) -> Network:
    """The kite, with masks for the actions and the opinions that are held."""
    graph, places = kite()
    actions, opinions = (np.flatnonzero(mask).tolist() for mask in masks)
    alt = "Five people: a triangle 0, 1, 2, with a tail 3, 4."
    return Network(title, graph, x, y, actions=actions, opinions=opinions, positions=places, alt=alt, **marks)


def bars(title: str, labels: Iterable[Any], heights: Array, other: Array = (), **more: Any) -> Bars:
    """Bars with their values written on, and room for the other answer's."""
    both = [0.0, *map(float, heights), *map(float, other)]
    room = 0.15 * (max(both) - min(both)) or 1
    more.setdefault("limits", (min(both) - room if min(both) < 0 else 0, max(both) + room))
    texts = [number(round(float(height), 3)) for height in heights]
    names = [label if isinstance(label, str) else written(label) for label in labels]
    alt = "Bars. " + "; ".join(f"{name}: {text}" for name, text in zip(names, texts, strict=True))
    return Bars(title, names, heights, texts=texts, alt=alt, **more)


def matrix(
    title: str, labels: Sequence[Any], answer: Array, other: Array, within: float = TOLERANCE
) -> Lines:
    """A square table of numbers, row 0 on top, with a gold spot under each that differs from the other's."""
    n, names = len(labels), [written(label).replace(" ", "") for label in labels]
    rows, columns = np.divmod(np.arange(n * n), n)
    texts = [number(round(v, 3) if isinstance(v, float) else v) for v in answer.ravel().tolist()]
    wrong = abs(answer - other).ravel() > within
    spots = Series(columns[wrong], -rows[wrong], colour="gold", style="points", sizes=17, opacity=0.6)
    return Lines(
        title,
        [spots, Series(columns, -rows, colour="ink", style="points", sizes=0, texts=texts)],
        xlabel="column",
        ylabel="row",
        xlim=(-0.5, n - 0.5),
        ylim=(0.5 - n, 0.5),
        xticks=dict(enumerate(names)),
        yticks={-i: name for i, name in enumerate(names)},
        alt=f"A matrix with the rows {written(answer)}.",
    )


def argument(after: Any, before: Any) -> list[Panel]:
    """An argument as a function left it, beside how it should have stayed."""
    titles = "Yours: the argument afterwards", "Expected: the argument untouched"
    if isinstance(before, set):
        names = sorted(before | after, key=str)
        heights = [[int(name in C) for name in names] for C in (after, before)]
        axis = "1 if in the set"
    elif isinstance(before, np.ndarray) and before.shape == after.shape:
        heights, axis = [np.nan_to_num(v.astype(float), posinf=0, neginf=0) for v in (after, before)], "value"
        names = list(range(len(before)))
        if before.ndim == 2:
            return [matrix(title, names, heights[k], heights[1 - k]) for k, title in enumerate(titles)]
    else:
        return []
    return [
        bars(title, names, heights[k], heights[1 - k], labels_title="person", axis_label=axis)
        for k, title in enumerate(titles)
    ]
