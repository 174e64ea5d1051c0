"""Small changes to a student's code, each of which undoes one slip.

A slip is named only if the changed code has been run and is right, so these can afford to guess.
"""

import ast
import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from itertools import combinations
from types import CodeType, FunctionType
from typing import Any, TypeAlias

from ._source import definition

Change: TypeAlias = tuple[dict[str, Any], str]  # new fields for a node of the syntax, and the advice

_MINUS_ONE = "Someone who has not adopted has the action −1, not 0."
_IDENTITY = "A plain 1 acts on every entry of a matrix. The identity matrix I is np.eye(n)."


@dataclass
class Repair:
    """A function with one expression changed, and what to say if that mends it."""

    function: FunctionType
    tree: ast.FunctionDef
    remark: str
    is_distinctive: bool  # too unlike other slips to be mistaken for them, when they come together

    @contextmanager
    def applied(self) -> Iterator[None]:
        before = self.function.__code__
        module = compile(ast.fix_missing_locations(ast.Module([self.tree], [])), before.co_filename, "exec")
        codes = (code for code in module.co_consts if isinstance(code, CodeType))
        self.function.__code__ = next(code for code in codes if code.co_name == self.tree.name)
        try:
            yield
        finally:
            self.function.__code__ = before


def repairs(function: FunctionType, wild: bool) -> Iterator[Repair]:
    """The repairs that a function's text suggests, or, with `wild`, every swap whatever the text."""
    tree = definition(function)
    if not tree or tree.decorator_list or function.__closure__ or hasattr(function, "__wrapped__"):
        return
    nodes: list[Any] = list(ast.walk(tree))
    for find in (_any_arguments, _pairs) if wild else (_numbers, _named_arguments):
        for k, node in enumerate(nodes):
            for fields, advice in find(node, function.__globals__):
                changed = deepcopy(tree)
                vars(list(ast.walk(changed))[k]).update(fields)
                remark = f"A usual mistake, at line {node.lineno} of its cell:\n    {ast.unparse(node)}"
                yield Repair(function, changed, f"{remark}\n{advice}", advice is _IDENTITY)


def _expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def _identity(matrix: ast.expr) -> ast.expr:
    return _expression(f"__import__('numpy').eye(len({ast.unparse(matrix)}), dtype=int)")


def _numbers(node: ast.AST, _: dict[str, Any]) -> Iterator[Change]:
    """Undo 1 for I, and 0 for −1."""
    match node:
        case ast.BinOp(ast.Constant(1), ast.Sub(), matrix):
            yield {"left": _identity(matrix)}, _IDENTITY
        case ast.BinOp(matrix, ast.Sub(), ast.Constant(1)):
            yield {"right": _identity(matrix)}, _IDENTITY
        case ast.Compare(ast.Name() | ast.Subscript(), [ast.Eq() | ast.NotEq()], [ast.Constant(0)]):
            yield {"comparators": [_expression("-1")]}, _MINUS_ONE
        case ast.Call(ast.Attribute(attr="where"), [test, ast.Constant(1) as one, ast.Constant(0)]):
            yield {"args": [test, one, _expression("-1")]}, _MINUS_ONE
        case ast.IfExp(_, ast.Constant(1), ast.Constant(0)):
            yield {"orelse": _expression("-1")}, _MINUS_ONE


def _named_arguments(node: ast.AST, namespace: dict[str, Any]) -> Iterator[Change]:
    """Move each argument that bears a parameter's name to that parameter's place."""
    if not isinstance(node, ast.Call) or not isinstance(
        called := namespace.get(ast.unparse(node.func)), FunctionType
    ):
        return
    wanted = list(inspect.signature(called).parameters)
    given = {ast.unparse(argument): argument for argument in node.args}
    if not len(given) == len(node.args) == len(wanted):
        return
    others = (argument for text, argument in given.items() if text not in wanted)
    ordered = [given[name] if name in given else next(others) for name in wanted]
    if ordered != node.args:
        yield {"args": ordered}, f"Some arguments are swapped. It takes {', '.join(wanted)}, in that order."


def _any_arguments(node: ast.AST, _: dict[str, Any]) -> Iterator[Change]:
    """Swap two arguments of a call."""
    if not isinstance(node, ast.Call) or ast.unparse(node.func) == "print":
        return
    for (i, first), (j, second) in combinations(enumerate(node.args), 2):
        swapped = list(node.args)
        swapped[i], swapped[j] = second, first
        yield {"args": swapped}, f"The arguments {ast.unparse(first)} and {ast.unparse(second)} are swapped."


def _pairs(node: ast.AST, _: dict[str, Any]) -> Iterator[Change]:
    """Turn a pair round."""
    match node:
        case ast.Tuple([first, second]) if ast.Slice not in (type(first), type(second)):
            yield {"elts": [second, first]}, "These two are the wrong way round."
