"""When to compile: only once the work done without compiled code shows that it would repay the wait."""

import os
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import Any

from .._optional import has
from .tester import Tester

# In units of work, of which a billion take about two seconds.
LOAD = 50_000_000  # After so much in all, load what an earlier run compiled.
LONG = 1_000_000_000  # After so much in one search, compile,
MANY = 6_000_000_000  # or after so much in many short ones.


def _never_compiled() -> bool:
    """Whether Numba's cache is plainly empty, which is quicker to see than Numba is to import."""
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or Path(__file__).parent)
    return os.access(folder, os.W_OK) and not any(folder.glob("*/matrix.*.nbi"))


class Deferred:
    """Compiled code that is wanted but not yet at hand. ``code`` is None until it is."""

    def __init__(self, loads_quickly: bool = False) -> None:
        self.code: Any = None
        self._loads_quickly = loads_quickly
        self._lost, self._uncached, self._absent = 0, False, False

    def go_without(self, work: int) -> None:
        """Note some work that the code would have saved."""
        self._lost += work

    def fetch(self, make: Callable[[], Any], tester: Tester, now: bool = False) -> Any:
        """Return what ``make`` compiles, or None if it is too soon. The tester's clock stops meanwhile."""
        due = now or tester.work.item() > LONG or self._lost > MANY
        worth_a_look = (self._loads_quickly or self._lost > LOAD) and not self._uncached
        if self.code is None and not self._absent and (due or worth_a_look):
            began = perf_counter()
            if due or not _never_compiled():
                self._absent = not has("numba")
                if not self._absent:
                    from .compiler import from_cache

                    self.code = make() if due else from_cache(make)
            self._uncached = self.code is None
            tester.seconds_compiling += perf_counter() - began
        return self.code
