"""Read a student's code, for the slips that show there better than in its answers."""

import ast
import dis
import inspect
from collections.abc import Collection, Iterator
from numbers import Real
from types import CodeType, FunctionType
from typing import Any

GIVEN = {"pull", "choose", "subsets", "solve_exactly", "move"}  # functions that some notebooks supply
_EXAMPLES = {"A", "W", "x", "y", "a", "b", "c", "held", "rows", "B", "v", "edges", "C", "rng", "Q", "mu"}
_SETTINGS = {
    "n",
    "lam",
    "beta",
    "epsilon",
    "steps",
    "held_x",
    "held_y",
}  # what students set to try a function


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _codes(inner)


def global_names(function: FunctionType) -> set[str]:
    """The names that a function looks up outside itself."""
    instructions = (one for code in _codes(function.__code__) for one in dis.get_instructions(code))
    return {one.argval for one in instructions if one.opname == "LOAD_GLOBAL"}


def with_helpers(name: str, namespace: dict[str, Any], but: Collection[str] = ()) -> dict[str, FunctionType]:
    """A function, and the student's others that it leads to without passing through those in `but`."""
    found: dict[str, FunctionType] = {}
    waiting = [name]
    for one in waiting:
        function = namespace.get(one)
        if one not in found and isinstance(function, FunctionType) and function.__globals__ is namespace:
            found[one] = function
            waiting += sorted(global_names(function).difference(but))
    return found


def definition(function: Any) -> ast.FunctionDef | None:
    """A function's syntax, with the line numbers of its cell, if that can be had."""
    try:
        lines, first = inspect.getsourcelines(function)
        tree = ast.parse("".join(lines)).body[0]
    except (OSError, TypeError, SyntaxError, IndexError):
        return None
    return ast.increment_lineno(tree, first - 1) if isinstance(tree, ast.FunctionDef) else None


def leftover_dots(function: Any) -> int | None:
    """The line of a `return ...` that has been left beside the student's own code."""
    if not (tree := definition(function)):
        return None
    returns = (node for node in ast.walk(tree) if isinstance(node, ast.Return))
    dots = [node.lineno for node in returns if ast.unparse(node) == "return ..."]
    statements = tree.body[1:] if ast.get_docstring(tree) else tree.body
    has_work = any(not ast.unparse(statement).endswith("...") for statement in statements)
    return dots[0] if dots and has_work else None


def borrowed_values(functions: Collection[FunctionType], namespace: dict[str, Any]) -> list[str]:
    """A remark on the variables of examples that some functions use."""
    used = {name for function in functions for name in global_names(function)} & namespace.keys()
    examples = {name for name in used & _EXAMPLES if not isinstance(namespace[name], Real)}  # not a constant
    names = sorted(name for name in examples | (used & _SETTINGS) if not callable(namespace[name]))
    return [
        f"It uses the {name} of another cell, which does not follow the case that is being checked. "
        "Work from the function's own arguments."
        for name in names
    ]


def reordered(function: Any, parameters: list[str]) -> list[str]:
    """A remark on a first line that has the stub's arguments in another order."""
    own = list(inspect.signature(function).parameters) if isinstance(function, FunctionType) else []
    if own == parameters or sorted(own) != sorted(parameters):
        return []
    *others, last = (name for name, found in zip(parameters, own, strict=True) if name != found)
    return [
        f"{', '.join(others)} and {last} are swapped in its first line. Arguments arrive in the stub's "
        f"order: {', '.join(parameters)}."
    ]
