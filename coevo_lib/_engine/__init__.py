"""Algorithm 1, made fast. Nothing here is needed to follow the mathematics.

The rest of the library uses only the names in this file. `algorithm_1` and `settle` answer for one control
set on a large network, and `choose_tester` for the many sets of a search. Numba is loaded only when it
is worth the wait, and without it a search runs the definition.

There is one rule for ties, the definition's: a node adopts when δ > ``model.tolerance``. Fast code rounds
differently from the definition, so `choose_tester` uses it only where rounding is far below the tolerance.
"""

import warnings
from importlib import import_module
from typing import Any

import numpy as np

from .._checks import DENSE_LIMIT, Mask, Node, Vector, quoted
from .._optional import has, installed, need
from ..model import Model
from .dense import DenseTester
from .tester import CALL, STINT, Definition, Indices, Problem, Tester

__all__ = [
    "CALL", "SMALL", "STINT", "Indices", "Problem", "Tester", "algorithm_1", "choose_tester", "guard",
    "settle", "warm_up",
]  # fmt: skip

LEAST_LAM = 1e-6  # Here rounding reaches a fifth of the default tolerance.
SMALL = 250  # Up to this many nodes an n×n matrix fits in a processor's cache, and beats following edges.


def guard(model: Model, held_y: Mask) -> float:
    """Refuse a λ so small that rounding could break a tie, and return about how far rounding can move a δ.

    Settling the opinions magnifies rounding by up to 1/λ, for the least λ among those that are free.
    """
    if (tiny := np.flatnonzero((model.lam < LEAST_LAM) & ~held_y)).size:
        raise ValueError(
            f"lam is {model.lam[tiny[0]]:g} at node {quoted(model.nodes[tiny[0]])}, so small that "
            f"rounding could decide the outcome. Choose at least {LEAST_LAM:g}, or follow the dynamics "
            "with simulate."
        )
    return float(np.finfo(float).eps / model.lam[~held_y].min(initial=1))


def _sparse() -> Any:
    need("numba", "Algorithm 1 on so large a network")
    return import_module(f"{__name__}.sparse")


def algorithm_1(
    model: Model, held_x: Mask, held_y: Mask
) -> tuple[Vector, Vector, tuple[tuple[Node, ...], ...]]:
    """The final actions and opinions, and the labels that join in each round, with no n×n array."""
    return _sparse().in_rounds(model, held_x, held_y, model.tolerance)


def settle(model: Model, x: Vector, held_y: Mask) -> Vector:
    """The settled opinions: a run in which no δ is ever large enough."""
    return _sparse().in_rounds(model, x > 0, held_y, np.inf)[1]


def choose_tester(problem: Problem, definition: Definition, stepwise: bool = False) -> Tester:
    """The quickest tester that can be trusted to agree with ``definition``.

    ``stepwise`` says that most sets will differ from the one before by a single lever.
    """
    models, n = problem.models, problem.model.n
    headroom = min(model.tolerance / guard(model, problem.always_y) for model in models)
    if headroom < 1:
        warnings.warn(
            "The tolerance is so small that rounding decides ties. The search follows equilibrium, false "
            "successes included, and its proofs are no better. Use the default tolerance of 1e-9.",
            RuntimeWarning,
            stacklevel=5,
        )
    if headroom < 40 and (headroom < 1 or n <= DENSE_LIMIT):  # Above that, the definition is sparse too.
        return Tester(problem, definition)
    if n <= SMALL and installed("numba"):
        return DenseTester(problem, definition, headroom, patient=True)
    if not has("numba", "scipy"):
        return Tester(problem, definition)
    # Single steps suit the matrix up to a larger size, unless a small λ would have it rebuilt at each.
    if stepwise and n <= DENSE_LIMIT and min(model.lam.min() for model in models) >= 0.05:
        return DenseTester(problem, definition, headroom)
    return _sparse().SparseTester(problem, definition)


def warm_up() -> None:
    """Compile, or load, all that searches on small networks use, so that none of them starts without it."""
    from ..effectiveness import _adopters
    from ..search import _problem, _search, anneal, exhaustive

    if has("numba"):
        search = _search.Search(_problem.pose(Model((1 - np.eye(6)) / 5), "joint"))
        search.tester = DenseTester(search.problem, _adopters, headroom=1e6)
        search.run(anneal.anneal(search, 150, np.random.default_rng(0)), progress=False)
        search.run(exhaustive.exhaustive(search), progress=False)
