"""Algorithm 1 with no n×n array: once, in rounds, for `equilibrium`, and again and again for a search.

The compiled loop in ``cascade`` does the work. It hands back control now and then, so that Ctrl-C and the
clock are heard. When λ is small, news dies away too slowly for it, and ``krylov`` settles the opinions.
"""

import time
import warnings
from collections.abc import Callable
from itertools import pairwise
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from .._checks import Mask, Matrix, Node, Vector
from ..model import Model
from .cascade import LACKING, NEVER, ROUNDS, Frame, Listeners, Network, advance
from .krylov import Solver
from .tester import CALL, STINT, Definition, Indices, Problem, Tester

PASSES = 100  # passes over the network without a new adopter, after which a linear solver is quicker
PATIENCE = 30  # seconds of computing before a warning says that the work is slow
WIDEST = 0.1  # a margin that decides most nodes, and keeps news within a few steps of its source
MEMORY = 400_000_000  # bytes for a tester's frames
NOBODY = np.empty(0, dtype=np.uint32)

_columns: WeakKeyDictionary[Model, tuple[Listeners, Listeners]] = WeakKeyDictionary()


def _listeners(matrix: Matrix) -> Listeners:
    columns = sparse.csc_array(matrix)
    return Listeners(columns.indptr.astype(np.uint64), columns.indices.astype(np.uint32), columns.data)


def _network(model: Model, counts: Mask, held_y: Mask, tolerance: float) -> Network:
    if model not in _columns:
        A = _listeners(model.A)
        _columns[model] = A, A if model.W is model.A else _listeners(model.W)
    A, W = _columns[model]
    if deaf := model.lam.min() == 1:  # Opinions reach nobody.
        W = W._replace(start=np.zeros_like(W.start))
    finest = min(max(model.tolerance / 1000, 1e-16), 1e-12)
    return Network(
        A=A,
        W=W,
        lam=model.lam.copy(),
        hearing=2 * model.beta * (1 - model.lam),
        seeing=1 - model.beta,
        counts=counts,
        everyone=np.arange(model.n, dtype=np.uint32),
        tolerance=tolerance,
        widest=finest if deaf or held_y.all() else WIDEST,
        finest=finest,
    )


def _cold_start(n: int, needed: int) -> Frame:
    return Frame(
        heard=np.full(n, -1.0),
        news=np.zeros(n),
        seen=np.full(n, -1.0),
        tally=np.array([0, needed], dtype=np.int64),
        joined=np.full(n, NEVER, dtype=np.int32),
        free=np.ones(n, dtype=bool),
    )


def _nodes(mask: Mask) -> Any:
    return np.flatnonzero(mask).astype(np.uint32)


def _hold(
    net: Network, frame: Frame, actions: Any, opinions: Any, in_rounds: bool, spend: Callable[[int], None]
) -> None:
    """Hold more actions and opinions, and run the cascade to its end."""
    one_pass = len(net.lam) + len(net.W.node)
    margin, solver, fruitless = net.widest, None, 0
    budget = min(PASSES * one_pass, max(STINT, 4 * one_pass))
    while True:
        before = frame.tally[ROUNDS]
        finished, work, margin = advance(net, frame, actions, opinions, in_rounds, margin, budget)
        spend(CALL + work)
        if finished:
            return
        actions = opinions = NOBODY
        fruitless = fruitless + work if frame.tally[ROUNDS] == before else 0
        if fruitless > PASSES * one_pass / (1 if solver is None else 5):
            solver = solver or Solver(net, frame, spend)
            solver.take_in_news()
            margin, fruitless = net.finest, 0


def in_rounds(
    model: Model, held_x: Mask, held_y: Mask, tolerance: float
) -> tuple[Vector, Vector, tuple[tuple[Node, ...], ...]]:
    """The final actions and opinions, and the labels that join in each round."""
    n, lam, warn_at, slow = model.n, model.lam, time.process_time() + PATIENCE, False
    net, frame = _network(model, np.ones(n, dtype=bool), held_y, tolerance), _cold_start(n, n)

    def watch(work: int) -> None:
        nonlocal slow
        if not slow and time.process_time() > warn_at:
            slow = True
            warnings.warn(
                f"Algorithm 1 is still at work, in round {frame.tally[ROUNDS] + 1:,}. Opinions settle in "
                f"every round, which is quicker with a larger lam (the least here is {lam.min():g}). "
                "Interrupt to stop.",
                RuntimeWarning,
                stacklevel=6,
            )

    _hold(net, frame, _nodes(held_x), _nodes(held_y), True, watch)
    x = np.where(frame.joined == NEVER, -1.0, 1.0)
    y = np.where(held_y | (x.min() > 0), 1.0, (1 - lam) * (frame.heard + frame.news) + lam * x)
    followers = np.flatnonzero(frame.joined > 0)
    joined = frame.joined[followers].astype(np.min_scalar_type(frame.tally[ROUNDS]))  # Short keys sort fast.
    labels = model._labels_at(followers[np.argsort(joined, kind="stable")])
    ends = np.bincount(joined).cumsum().tolist()
    return x, y.clip(-1, 1), tuple(labels[start:end] for start, end in pairwise(ends))


class SparseTester(Tester):
    """Keeps the cascades of a few nested sets, and goes on from the largest that lies within a new one.

    More control only adds to a cascade, so a set costs little more than what it adds to that one.
    """

    slowness = 1

    def __init__(self, problem: Problem, definition: Definition) -> None:
        super().__init__(problem, definition)
        n, always = problem.model.n, (_nodes(problem.always_x), _nodes(problem.always_y))
        self._nets = [_network(m, problem.counts, problem.always_y, m.tolerance) for m in problem.models]
        self._node = problem.node.astype(np.uint32)
        # One frame a model at each level. Level 0 holds no lever, and each other adds some to the one below.
        self._levels, self._top = [[_cold_start(n, problem.needed) for _ in self._nets]], 0
        self._added_at = np.zeros(len(problem), dtype=np.int8)  # 0 for a lever that is at no level
        self._bytes = sum(array.nbytes for frame in self._levels[0] for array in frame)
        self._highest = min(max(MEMORY // self._bytes, 3), 60)
        for net, frame in zip(self._nets, self._levels[0], strict=True):
            _hold(net, frame, *always, False, self.spend)

    def expect(self, levers: Indices) -> None:
        held = self.held.copy()
        held[levers] = False
        self._test(held)

    def _test(self, held: Mask) -> int:
        self.spend(CALL + self._bytes // 16)
        added_at = self._added_at
        if (released := added_at[(added_at > 0) & ~held]).size:
            self._top = int(released.min()) - 1
            added_at *= added_at <= self._top
        if (new := np.flatnonzero(held & (added_at == 0))).size:
            self._climb()
            added_at[new] = self._top
            nodes = self._node[new]
            actions, opinions = nodes[self.problem.holds_x[new]], nodes[self.problem.holds_y[new]]
            for net, frame in zip(self._nets, self._levels[self._top], strict=True):
                if frame.tally[LACKING] > 0:
                    _hold(net, frame, actions, opinions, False, self.spend)
        return sum(max(frame.tally.item(LACKING), 0) for frame in self._levels[self._top])

    def _climb(self) -> None:
        """Copy the top level onto a new one. If there is no room, first forget the one below it."""
        levels, top = self._levels, self._top
        if top == self._highest:
            levels[top - 1], levels[top] = levels[top], levels[top - 1]
            self._added_at[self._added_at == top] = top - 1
            top -= 1
        if len(levels) == top + 1:
            levels.append([Frame(*map(np.empty_like, frame)) for frame in levels[0]])
        for source, target in zip(levels[top], levels[top + 1], strict=True):
            for field in Frame._fields:
                getattr(target, field)[:] = getattr(source, field)
        self._top = top + 1

    def _outcomes(self) -> list[tuple[Mask, int]]:
        return [(frame.joined != NEVER, frame.tally.item(LACKING)) for frame in self._levels[self._top]]
