"""The tester for small networks. Its tests take a microsecond, so it compiles a search's loops as well."""

import math
from collections import defaultdict
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np

from .._checks import Mask
from .deferred import Deferred
from .tester import CALL, STINT, Definition, Problem, Tester

MOST_WEAR = 20_000  # Rebuilding this seldom costs next to nothing.

_matrix = Deferred()  # the module
_loops: defaultdict[Callable[..., int], Deferred] = defaultdict(lambda: Deferred(loads_quickly=True))


def _padded(values: Any) -> Any:
    """Rows padded with zeros and starting on 64-byte boundaries, which speeds up vector instructions."""
    (*rows, n), lanes = np.shape(values), _matrix.code.LANES
    shape = (*rows, -(-n // lanes) * lanes)
    zeros = np.zeros(math.prod(shape) + lanes)
    padded = zeros[-zeros.ctypes.data % 64 // 8 :][: math.prod(shape)].reshape(shape)
    padded[..., :n] = values
    return padded


class DenseTester(Tester):
    """Passes each question to ``matrix``. ``headroom`` is the tolerance over the rounding of one solve.

    A ``patient`` one runs the definition until compiling is worth it. Only its ``work`` shows the difference.
    """

    slowness = 1

    def __init__(
        self, problem: Problem, definition: Definition, headroom: float, patient: bool = False
    ) -> None:
        super().__init__(problem, definition)
        self._headroom, self._patient = headroom, patient
        self._matrices: Any = None
        self._hasten()

    def _hasten(self) -> None:
        """Change over to the matrices, if their code is at hand."""
        if not _matrix.fetch(lambda: import_module(".matrix", __package__), self, now=not self._patient):
            return
        problem, models, n = self.problem, self.problem.models, self.problem.model.n
        lam = np.array([model.lam for model in models])
        beta = np.array([model.beta for model in models]).clip(1e-100)  # 1/β must not overflow.
        hearing, seeing = 2 * beta * (1 - lam), 1 - beta
        start, limit, trial = _padded(np.zeros((3, len(models), 3, n)))
        start[:, _matrix.code.NEED] = np.inf
        x, y = problem.masks(self.held)
        self._matrices = _matrix.code.Matrices(
            hear=_padded([model.W.T for model in models] * hearing[:, None]),
            see=_padded([model.A.T for model in models] * seeing[:, None]),
            P=_padded(np.zeros((len(models), n, n))),
            start=start,
            limit=limit,
            trial=trial,
            lam=lam,
            beta=beta,
            threshold=(hearing + seeing + [[model.tolerance] for model in models]) / 2,
            counts=_padded(problem.counts).astype(np.int64),
            may_refuse=int(problem.counts.sum()) - problem.needed,
            lacking=np.zeros(len(models), dtype=np.int64),
            audience=problem.audience,
            node=problem.node,
            holds_x=problem.holds_x,
            holds_y=problem.holds_y,
            cost=problem.cost,
            held=self.held,
            x=x,
            y=y,
            cuts=np.zeros((len(problem), len(problem)), dtype=bool),
            wear=np.full(1, np.inf),
            most_wear=float(min(self._headroom / 4, MOST_WEAR)),
            work=self.work,
        )

    def spend(self, work: int) -> None:
        if self._matrices is None:
            _matrix.go_without(work)
        super().spend(work)

    def _ask(self, question: str, value: Any) -> Any:
        if self._matrices is None:
            return getattr(super(), question)(value)
        self.spend(CALL)
        return getattr(_matrix.code, question)(self._matrices, value)

    def shortfall(self, held: Mask) -> int:
        if self._matrices is None:  # No answer to this question rests on an earlier one.
            self._hasten()
        return self._ask("shortfall", held)

    def flip(self, lever: int) -> float:
        return self._ask("flip", lever)

    def shortfall_with(self, lever: int) -> int:
        return self._ask("shortfall_with", lever)

    def gain(self, lever: int) -> float:
        return self._ask("gain", lever)

    def can_spare(self, lever: int) -> bool:
        return self._ask("can_spare", lever)

    def run(self, loop: Callable[..., int], *arguments: Any) -> int:
        if self._matrices is None:
            self.shortfall(self.held)
        self.spend(CALL)
        before, deferred = self.work.item(), _loops[loop]
        native = self._matrices, before + STINT, *arguments

        def make() -> Any:
            return import_module(".loops", __package__).compile_loop(loop, native)

        if self._matrices is not None and deferred.fetch(make, self, now=not self._patient):
            return deferred.code(*native)
        count = super().run(loop, *arguments)
        deferred.go_without(self.work.item() - before)
        return count

    def _outcomes(self) -> list[tuple[Mask, int]]:
        if (s := self._matrices) is None:
            return super()._outcomes()
        return list(zip(np.isinf(s.limit[:, _matrix.code.NEED, : len(s.x)]), s.lacking.tolist(), strict=True))
