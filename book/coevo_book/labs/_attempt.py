"""Call a student's function on one case, under a limit, and keep what it answers and prints."""

import builtins
import io
import traceback
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from copy import deepcopy
from dataclasses import dataclass
from types import FrameType
from typing import Any

import numpy as np

from ._answers import Misshapen, written
from ._guard import Limit, Stopped
from ._source import leftover_dots
from ._step import Case, Step
from ._trouble import explained

_MUTABLE = (np.ndarray, list, set)
_SHOWN = 1000  # characters of what a function prints


class _Unwritten(Exception):
    """The function returned the stub's dots."""


@dataclass
class Attempt:
    """An answer, or the trouble that came in its place."""

    answer: Any = None
    trouble: str = ""
    unwritten: bool = False
    endless: bool = False
    modified: tuple[Any, Any] | None = None  # an argument after the call and before it
    printed: str = ""
    spent: int = 0  # lines and calls


class _Beginning(io.StringIO):
    """A stream that keeps only as much as is shown."""

    def write(self, text: str) -> int:
        super().write(text[: _SHOWN - self.tell()])
        return len(text)


@contextmanager
def _captured() -> Iterator[io.StringIO]:
    """Keep the beginning of what is printed. After that, print does not even spell out its arguments."""
    stream, plain_print = _Beginning(), print

    def brief_print(*values: Any, **options: Any) -> None:
        if stream.tell() < _SHOWN or options.get("file") not in (None, stream):
            plain_print(*values, **options)

    builtins.print = brief_print
    try:
        with redirect_stdout(stream), redirect_stderr(stream), warnings.catch_warnings(action="ignore"):
            yield stream
    finally:
        builtins.print = plain_print


def copied(case: Case) -> Case:
    """Arguments that a function may spoil."""
    return {k: deepcopy(v) if isinstance(v, (*_MUTABLE, np.random.Generator)) else v for k, v in case.items()}


def attempt(
    step: Step,
    case: Case,
    namespace: dict[str, Any],
    trusted: Collection[str] = (),
    once: bool = False,
    effort: int | None = None,
) -> Attempt:
    """Observe the student's function on a copy of the case. With `once`, read a single answer."""
    function: Any = namespace.get(step.name)
    given = copied(case)
    returned: list[Any] = []
    home = getattr(function, "__globals__", namespace)

    def is_students(frame: FrameType) -> bool:
        return frame.f_globals is namespace or frame.f_globals is home

    def call(*arguments: Any) -> Any:
        returned[:] = [value := function(*arguments)]
        if value is ...:
            raise _Unwritten
        if value is None and not step.may_be_none:
            raise Misshapen(
                "It reached no return statement. Is one missing, or under a test that never held?"
            )
        return value

    limit = Limit(effort or step.effort, is_students)
    try:
        with _captured() as printed, limit:
            result = Attempt(step.read(call(*given.values()), case) if once else step.observe(call, given))
    except _Unwritten:
        if not (line := leftover_dots(function)):
            return Attempt(unwritten=True)
        result = Attempt(
            trouble=f"It reached the stub's return ..., at line {line} of its cell, so your own code gave no "
            "answer. Put the answer in place of the dots, or delete that line if you have another return."
        )
    except Misshapen as error:
        result = Attempt(trouble=f"It returned {written(returned[0])[:200]}. {error}")
    except (Exception, SystemExit, Stopped) as error:
        if isinstance(error, NotImplementedError) or "'ellipsis'" in str(error):
            return Attempt(unwritten=True)
        trouble = explained(step, error, is_students, trusted)
        result = Attempt(trouble=trouble, endless=isinstance(error, Stopped | MemoryError))
        traceback.clear_frames(error.__traceback__)  # They may hold a great deal.
    else:
        result = _modification(case, given) or result
    result.printed, result.spent = printed.getvalue(), limit.spent
    return result


def _modification(case: Case, given: Case) -> Attempt | None:
    for name, before in case.items():
        after = given[name]
        if isinstance(before, _MUTABLE) and not (
            np.array_equal(before, after) if isinstance(before, np.ndarray) else before == after
        ):
            return Attempt(
                trouble=f"It modified its argument {name}, from {written(before)} to {written(after)}. "
                f"Whoever called it still needs the old value. Begin with {name} = {name}.copy(), or build "
                "a new value.",
                modified=(after, before),
            )
    return None
