"""Text that a notebook computes."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from typing import Any

from IPython.display import Markdown


def say(text: str) -> Markdown:
    """Show Markdown as a cell's output, so that a sentence or a table can quote computed numbers.

    The text is markup: put a label from a file into a ``Sentence`` instead, which shows it as it is.

    Returns
    -------
    IPython.display.Markdown
        To leave as the last line of a cell.
    """
    return Markdown(inspect.cleandoc(text))


def source(*functions: Callable[..., Any]) -> Markdown:
    """Show the library's own code for some functions, with each docstring cut to its first line.

    Returns
    -------
    IPython.display.Markdown
        One listing, to leave as the last line of a cell.
    """
    listings = []
    for function in functions:
        code = textwrap.dedent(inspect.getsource(getattr(function, "py_func", function)))
        lines, definition = code.splitlines(), ast.parse(code).body[0]
        if isinstance(definition, ast.FunctionDef | ast.ClassDef) and (doc := ast.get_docstring(definition)):
            first = definition.body[0]
            lines[first.lineno - 1 : first.end_lineno] = [f'    """{doc.splitlines()[0]}"""']
        listings.append("\n".join(lines))
    return Markdown("```python\n" + "\n\n\n".join(listings) + "\n```")
