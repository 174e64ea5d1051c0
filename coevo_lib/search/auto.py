"""The default method: share the time between proving and improving, and enumerate where that is quick."""

import math
from itertools import chain

import numpy as np

from .._checks import DENSE_LIMIT
from ._prune import first_answer
from ._search import Search, Work
from .anneal import anneal
from .exact import exact
from .exhaustive import MOST_SETS, exhaustive, rivals

SECONDS = 10
SHARES = 0.15, 0.3, 0.25, 1  # of the time, for proving and improving by turns
AT_ONCE = 50_000  # So few sets are enumerated sooner than HiGHS is loaded.
A_SECOND = 100_000  # sets that even a slow machine enumerates in a second, in compiled code


def _turn(search: Search, method: Work, seconds: float) -> Work:
    """Let a method work for a time."""
    search.turn_ends = min(search.seconds + seconds, search.time_limit)
    for _ in method:
        if search.proven or search.seconds > search.turn_ends:
            return
        yield


def auto(search: Search, rng: np.random.Generator) -> Work:
    """Try for a proof first, since an easy problem then ends at once and always in the same way."""
    starting, limit, slowness = first_answer(search), search.time_limit, search.tester.slowness
    a_second = A_SECOND / slowness
    proving, improving = exact(search, started=True), chain(starting, anneal(search, math.inf, rng))
    yield from _turn(search, starting, 0.5 * limit)
    for number, (method, share) in enumerate(zip([proving, improving] * 2, SHARES, strict=True)):
        if search.proven:
            return
        sets = rivals(search, min(a_second * (limit - search.seconds), MOST_SETS))
        if sets < (math.inf if number else AT_ONCE / slowness):
            yield from exhaustive(search)
        # On a large network a proof is hopeless unless the first turn came close.
        elif number != 2 or search.problem.model.n <= DENSE_LIMIT or search.bound > 0.95 * search.cost:
            yield from _turn(search, method, min(share * limit, sets / a_second))
