"""The questions that a search may ask about a set, answered in the plainest way."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._checks import Mask, Vector
from ..model import Model

Indices: TypeAlias = NDArray[np.int64]
Definition: TypeAlias = Callable[[Model, Mask, Mask], Mask]  # from Cˣ and Cʸ to the final adopters

# Work is counted in visits to an edge, a nanosecond or two each, or whatever takes about as long.
CALL = 5_000  # the work of asking a question from Python
STINT = 4_000_000  # the work between two looks at the clock
MEMORY = 20_000_000  # bytes in which the plain tester remembers its answers


@dataclass(frozen=True, eq=False)
class Problem:
    """Problem 2 as a list of levers: lever k holds the action of ``node[k]``, its opinion or both.

    Without costs there is one lever for each node of V*. With costs, actions and opinions have levers of
    their own, except those that cost nothing: control never hurts, so they are always held. A set of levers
    is admissible if, in every model, at least ``needed`` of the nodes marked in ``counts`` adopt.
    """

    models: tuple[Model, ...]
    counts: Mask
    needed: int
    node: Indices
    holds_x: Mask
    holds_y: Mask
    cost: Vector
    always_x: Mask
    always_y: Mask

    def __len__(self) -> int:
        return len(self.node)

    @property
    def model(self) -> Model:
        """The first model, whose nodes all the others share."""
        return self.models[0]

    @cached_property
    def audience(self) -> Indices:
        """For each node, one more than the number who listen to it in any model."""
        listens: Any = sum(model.A + model.W for model in self.models)
        return 1 + np.asarray((listens > 0).sum(axis=0), dtype=np.int64)

    @cached_property
    def _unpriced(self) -> bool:
        return bool((self.cost == 1).all())

    def masks(self, held: Mask) -> tuple[Mask, Mask]:
        """The control sets Cˣ and Cʸ that a choice of levers gives."""
        x, y = self.always_x.copy(), self.always_y.copy()
        x[self.node[held & self.holds_x]] = True
        y[self.node[held & self.holds_y]] = True
        return x, y

    def price(self, held: Mask) -> float:
        """The cost of a choice of levers."""
        return float(np.count_nonzero(held)) if self._unpriced else math.fsum(self.cost[held].tolist())


class Tester:
    """Tests sets of levers by running the definition. Its subclasses give the same answers sooner.

    It has a set in hand, ``held``. After every `STINT` of ``work`` it calls ``pause``, which may raise an
    exception to end the search; the tester is of no use after that.
    """

    pause: Callable[[], None] | None = None
    slowness = 25  # about how many times as long as compiled code it takes

    def __init__(self, problem: Problem, definition: Definition) -> None:
        self.problem, self._definition = problem, definition
        self.held = np.ones(len(problem), dtype=bool)
        self.work = np.zeros(1, dtype=np.int64)  # An array, so that compiled code can add to it.
        self.seconds_compiling = 0.0
        self._next_pause = STINT
        self._known: dict[bytes, list[tuple[Mask, int]]] = {}

    def spend(self, work: int) -> None:
        """Count some work, and pause if it is time."""
        self.work[0] = total = self.work.item() + work
        if total >= self._next_pause and self.pause:
            self._next_pause = total + STINT
            self.pause()

    def shortfall(self, held: Mask) -> int:
        """Take a set in hand. Return how many adopters it lacks, over all models: 0 if it is admissible."""
        self.held[:] = held
        return self._test(held)

    def holdouts(self, held: Mask) -> Mask:
        """Take a set in hand. Mark the nodes that never adopt in some model where it misses the goal."""
        self.shortfall(held)
        return self._holdouts()

    def flip(self, lever: int) -> float:
        """Hold a lever that is released, or release one that is held. Return the cost of the set in hand."""
        self.held[lever] ^= True
        self.spend(CALL + len(self.held))
        return self.problem.price(self.held)

    def shortfall_with(self, lever: int) -> int:
        """The shortfall with one more lever. The set in hand must have failed, and not changed since."""
        return self._test_flipped(lever)

    def gain(self, lever: int) -> float:
        """Likewise, the audience of those whom the lever wins over: infinite if it meets the goal."""
        self._test(self.held)
        before = [~adopted for adopted, _ in self._outcomes()]
        short = [lacking > 0 for _, lacking in self._outcomes()]
        if not self._test_flipped(lever):
            return math.inf
        won = 0
        for waited, was_short, (adopted, lacking) in zip(before, short, self._outcomes(), strict=True):
            if was_short:
                won += self.problem.audience[waited & (adopted | (lacking <= 0))].sum()
        return float(won)

    def can_spare(self, lever: int) -> bool:
        """Whether the set in hand, which must be admissible, would stay so without a lever."""
        return self._test_flipped(lever) == 0

    def expect(self, levers: Indices) -> None:
        """A hint that only these levers will be released in the next few questions."""

    def run(self, loop: Callable[..., int], *arguments: Any) -> int:
        """Call ``loop(tester, until, *arguments)``, compiled if that helps, and return its count.

        The loop must return once ``work[0]`` passes ``until``. It may use ``held``, ``work``, `shortfall`
        and the methods from `flip` to `expect`, and otherwise only what Numba compiles. It makes no array.
        """
        with np.errstate(over="ignore"):  # as in compiled code
            return loop(self, self.work.item() + 5 * STINT, *arguments)

    def _test_flipped(self, lever: int) -> int:
        held = self.held.copy()
        held[lever] ^= True
        return self._test(held)

    def _test(self, held: Mask) -> int:
        problem, key = self.problem, held.tobytes()
        self.spend(CALL)
        if key not in self._known:  # A chain asks about the same few sets again and again.
            if len(self._known) * (len(key) + len(problem.models) * (problem.model.n + 300)) > MEMORY:
                self._known.clear()
            self._known[key] = [self._outcome(model, held) for model in problem.models]
        self._ends = self._known[key]
        return sum(max(lacking, 0) for _, lacking in self._ends)

    def _outcome(self, model: Model, held: Mask) -> tuple[Mask, int]:
        self.spend(10 * CALL + min(model.n**3 // 20, STINT))
        adopted = self._definition(model, *self.problem.masks(held))
        return adopted, self.problem.needed - int(np.count_nonzero(adopted & self.problem.counts))

    def _outcomes(self) -> list[tuple[Mask, int]]:
        """For each model, the adopters in the last test and how many more the goal needs."""
        return self._ends

    def _holdouts(self) -> Mask:
        holdouts = np.zeros(self.problem.model.n, dtype=bool)
        for adopted, lacking in self._outcomes():
            if lacking > 0:
                holdouts |= ~adopted
        return holdouts
