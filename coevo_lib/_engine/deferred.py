"""When to compile: only once the work done without compiled code shows that it would repay the wait."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

from .tester import Tester

# In units of work, of which a billion take about two seconds.
LOAD = 50_000_000  # After so much in all, load what an earlier session compiled.
LONG = 1_000_000_000  # After so much in one search, compile,
MANY = 6_000_000_000  # or after so much in many short ones.


class Deferred:
    """Compiled code that is wanted but not yet at hand. ``code`` is None until it is."""

    def __init__(self) -> None:
        self.code: Any = None
        self._lost, self._uncached = 0, False

    def go_without(self, work: int) -> None:
        """Note some work that the code would have saved."""
        self._lost += work

    def fetch(self, make: Callable[[], Any], tester: Tester, now: bool = False) -> Any:
        """Return what ``make`` compiles, or None if it is too soon. The tester's clock stops meanwhile."""
        due = now or tester.work.item() > LONG or self._lost > MANY
        if self.code is None and (due or (self._lost > LOAD and not self._uncached)):
            began = perf_counter()
            try:
                from .compiler import from_cache

                self.code = make() if due else from_cache(make)
                self._uncached = self.code is None
            finally:
                tester.seconds_compiling += perf_counter() - began
        return self.code
