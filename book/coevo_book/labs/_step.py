"""What a lab is made of: functions to write, and numbers to work out by hand."""

import inspect
import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from coevo_book.views import Demo, Panel

Array: TypeAlias = Any
Case: TypeAlias = dict[str, Any]  # a function's arguments, in order
Slips: TypeAlias = Collection[str]  # keys of a step's `mistakes`
Yours: TypeAlias = Any  # The student's functions as attributes: yours.pull(A, W, ...). See _demo.py.

TOLERANCE = 1e-6  # loose enough for an answer that was found by iterating
DIFFERS = "Your answer differs from the expected one."


class Step:
    """One function for the student to write. docs/labs.md says how to add one."""

    name: str
    solve: Callable[..., Any]  # The book's version. Its last argument, `slips`, makes it go wrong on purpose.
    mistakes: Mapping[str, str] = {}  # what to tell a student whose answers are those of each slip
    may_be_none = False
    borrows: tuple[str, ...] = ()  # other steps that the demo calls
    effort = 300_000  # lines and calls allowed in one case: some ten times what plain loops would need
    patience = math.inf  # lines and calls in a whole check, after which only the last case is tried

    def examples(self) -> Iterable[Case]:
        """Cases, smallest first. Keys that are not the function's arguments are ignored."""
        raise NotImplementedError

    def read(self, value: Any, case: Case) -> Any:
        """What the function returned, in one standard form. Raises Misshapen if it has none."""
        raise NotImplementedError

    def draw(self, title: str, case: Case, answer: Any, other: Any) -> Panel:
        """A picture of one answer, which may point out where it differs from the other."""
        raise NotImplementedError

    def demo(self, yours: Yours) -> Demo:
        """A demo that the student's function drives."""
        raise NotImplementedError

    @cached_property
    def parameters(self) -> list[str]:
        return list(inspect.signature(self.solve).parameters)[:-1]

    @cached_property
    def cases(self) -> list[Case]:
        return [{name: example[name] for name in self.parameters} for example in self.examples()]

    def observe(self, function: Callable[..., Any], case: Case) -> Any:
        """The evidence that a check takes from one case. For a random function, some frequencies."""
        return self.read(function(*case.values()), case)

    def expect(self, case: Case, slips: Slips = ()) -> Any:
        """What `observe` should find, or would find in a function with these slips."""
        return self.read(self.solve(**case, slips=slips), case)

    def same(self, yours: Any, expected: Any) -> bool:
        return np.shape(yours) == np.shape(expected) and np.allclose(yours, expected, 0, TOLERANCE)

    def explains(self, case: Case, yours: Any, slips: Slips) -> bool:
        """Whether a function with these slips could have given this evidence."""
        return self.same(yours, self.expect(case, slips))

    def fault(self, case: Case, yours: Any) -> str:
        """What is wrong with the evidence, or "". A step with many right answers tests their properties."""
        return "" if self.same(yours, self.expect(case)) else DIFFERS

    def vet(self, case: Case, answer: Any) -> str:
        """What is wrong with one answer that a demo is about to show, or ""."""
        return self.fault(case, answer)


@dataclass(frozen=True)
class ByHand:
    """A number to work out on paper, with the wrong numbers that usual mistakes give."""

    name: str
    answer: float
    why: str
    mistakes: Mapping[float, str]
    picture: Panel
