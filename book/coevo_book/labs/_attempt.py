"""Call a student's function on one case, and put into words whatever stops it from answering."""

import io
import linecache
import traceback
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout
from copy import deepcopy
from dataclasses import dataclass
from types import FrameType
from typing import Any

import numpy as np

from ._answers import Misshapen, written
from ._guard import Stopped, limited
from ._step import Case, Step

_MUTABLE = (np.ndarray, list, set)
_SIZES = "The sizes do not fit. Take each from the arguments, with len, and not from an example above."
_LIST = "A list does no arithmetic entry by entry. Make it an array with np.array."
_ADVICE = {
    "truth value of an array": "An if takes one truth value, and so do the words and, or and not. "
    "For arrays, use np.where, &, | and ~.",
    "is not defined": "Check the spelling, and run the cells above this one. A name that was made inside "
    "another function, or in another lab, does not exist here.",
    "unhashable type": "A set cannot be a key or a member of a set. A frozenset can.",
    "Singular matrix": "The equations have no single solution. Write out the matrix for two people.",
    "not subscriptable": "Only a list or an array has numbered entries. A set or a single number has none.",
    "out of bounds": f"Entries are numbered from 0. {_SIZES}",
    "could not be broadcast": _SIZES,
    "mismatch in its core dimension": _SIZES,
    "between instances of 'list'": _LIST,
    "can't multiply sequence": _LIST,
    "'float' object is not callable": "A product needs its *, as in beta * (1 - lam).",
    "'builtin_function_or_method'": "A method needs brackets to be called, as in x.copy().",
    "ufunc 'bitwise_": "Put each comparison in brackets, as in (v < 0) & (v > -2).",
    "from dtype('O')": "np.linalg works only in floats. For fractions, call solve_exactly.",
    "'int' has no len": "That is a number already, so it needs no len.",
    "unsupported operand type(s) for ^": "A power is written with **.",
    "maximum recursion depth": "The function calls itself without end.",
    "'NoneType'": "Something is None. A method like .add or .append changes its object and returns None.",
    "unsupported operand type(s) for |": "| joins two sets, as in C | {v}.",
    "unsupported operand type(s) for -: 'set'": "- takes a set from a set, as in C - {v}.",
}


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


def copied(case: Case) -> Case:
    """Arguments that a function may spoil."""
    return {k: deepcopy(v) if isinstance(v, (*_MUTABLE, np.random.Generator)) else v for k, v in case.items()}


def attempt(step: Step, function: Any, case: Case, namespace: dict[str, Any], once: bool = False) -> Attempt:
    """Observe a function on a copy of the case. With `once`, read a single answer."""
    given, printed = copied(case), io.StringIO()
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

    try:
        with redirect_stdout(printed), warnings.catch_warnings(action="ignore"):  # noqa: SIM117
            with limited(step.effort, is_students):
                result = Attempt(
                    step.read(call(*given.values()), case) if once else step.observe(call, given)
                )
    except (_Unwritten, NotImplementedError):
        return Attempt(unwritten=True)
    except Misshapen as error:
        result = Attempt(trouble=f"It returned {written(returned[0])[:200]}. {error}")
    except Stopped as error:
        result = Attempt(
            trouble="It was stopped, having run far longer than this small case needs"
            f"{_place(error, is_students)}\nDoes something change in every turn of the loop, and can the "
            "test that ends it ever come true?",
            endless=True,
        )
    except (Exception, SystemExit) as error:
        if "'ellipsis'" in str(error):
            return Attempt(unwritten=True)
        result = Attempt(trouble=_crash(step, error, is_students))
    else:
        result = _modification(case, given) or result
    result.printed = printed.getvalue()
    return result


def _place(error: BaseException, is_students: Callable[[FrameType], bool]) -> str:
    """The end of a sentence that quotes the student's last line."""
    visited = [(f.f_code, number) for f, number in traceback.walk_tb(error.__traceback__) if is_students(f)]
    if not visited:
        return "."
    code, number = visited[-1]
    line = linecache.getline(code.co_filename, number or 0).strip()
    return f", at line {number} of its cell:\n    {line}"


def _crash(step: Step, error: BaseException, is_students: Callable[[FrameType], bool]) -> str:
    place, message = _place(error, is_students), f"{type(error).__name__}: {error}"
    advice = next((text for sign, text in _ADVICE.items() if sign in message), "")
    if place == "." and isinstance(error, TypeError):
        advice = f"Keep the stub's first line: def {step.name}({', '.join(step.parameters)})."
    return f"It crashed{place}\n{message[:300]}\n{advice}".strip()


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
