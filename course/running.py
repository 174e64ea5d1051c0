"""Run one submission and its hidden tests through nbgrader, whatever the student's code does."""

import ast
import builtins
import logging
import os
import shutil
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from IPython.core.inputtransformer2 import TransformerManager
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbgrader.preprocessors import Execute
from nbgrader.utils import determine_grade

from .notebook import Cell

_CHECKS = Path(__file__).with_name("marking_checks.py")
_MOST_KERNELS = 20
_INHERITED = ("PATH", "PYTHON", "SYSTEMROOT", "HOME", "USERPROFILE", "TEMP", "TMP", "LANG", "COEVO", "NUMBA")
_QUIET = logging.Logger("marking", logging.CRITICAL)
# Feedback is chosen from these words. An error's own message could carry a hidden test, so it is never shown.
_COMMENTS = {
    "": "Right.",
    "NoAnswer": "No answer.",
    "NotImplementedError": "No answer.",
    "NoResult": "It gave nothing back. A function must return its answer, not print it.",
    "WrongShape": "Not the number, or the length of list, that was asked for.",
    "WrongValue": "Not the right value.",
    "CellTimeoutError": "It ran out of time.",
    "DeadKernelError": "It crashed Python.",
}


class _Kernels(AsyncKernelManager):
    """Start this Python, whatever kernels the computer or the submission may name."""

    @property
    def kernel_spec(self) -> KernelSpec:
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        return KernelSpec(argv=command, language="python")

    async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
        # No tokens or secrets from the teacher's environment, and no IPython profile.
        settings = {name: value for name, value in os.environ.items() if name.upper().startswith(_INHERITED)}
        settings |= {"IPYTHONDIR": options["cwd"], "MPLBACKEND": "agg", "COEVO_OFFLINE": "1"}
        settings |= {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        settings |= {"PIP_NO_INDEX": "1", "PIP_DRY_RUN": "1"}  # A leftover `%pip install` changes nothing.
        with open(os.devnull, "wb") as nowhere:
            await super().start_kernel(**options | {"env": settings, "stdout": nowhere, "stderr": nowhere})


class _Run(Execute):
    current = -1

    def preprocess_cell(self, cell: Any, resources: Any, index: int) -> Any:
        self.current = index
        return super().preprocess_cell(cell, resources, index)

    def output(self, outs: Any, msg: Any, display_id: Any, cell_index: int) -> Any:
        """Keep only errors: nbgrader would give no marks for a right answer that came with a warning."""
        return super().output(outs, msg, display_id, cell_index) if msg["msg_type"] == "error" else None


def _statements(source: str) -> list[str]:
    with suppress(SyntaxError, ValueError, RecursionError):
        python = TransformerManager().transform_cell(source)  # Magics become calls.
        return [ast.unparse(statement) for statement in ast.parse(python).body]
    return [source]


def _error(cell: Any) -> str:
    names = [output.ename for output in cell.outputs]
    return "CellTimeoutError" if "CellTimeoutError" in names else names[0] if names else ""


def _comment(error: str) -> str:
    known = isinstance(getattr(builtins, error, None), type)
    return _COMMENTS.get(error) or f"It raised {error if known else 'an error'}."


def _code(question: str, source: str) -> Any:
    return nbformat.v4.new_code_cell(source, metadata={"question": question})


def _trouble(cell: Any, error: str) -> str:
    which = f"A cell under question {n}" if (n := cell.metadata.question) else "One of your cells"
    return f"{which} did not finish. {_comment(error)}"


def _attempt(cells: list[Any], seconds: int) -> tuple[int, str] | None:
    """Run the cells in a new kernel. Return the place and the cause if it died, or ignored an interrupt."""
    for retries_left in (2, 1, 0):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            shutil.copy(_CHECKS, folder)
            start = nbformat.v4.new_code_cell('__import__("marking_checks").prepare()')
            run = _Run(kernel_manager_class=_Kernels, shutdown_kernel="immediate", log=_QUIET)
            run.timeout_func = lambda cell, start=start: 120 if cell.id == start.id else seconds
            run.extra_arguments = ["--HistoryManager.enabled=False"]
            notebook = nbformat.v4.new_notebook()
            notebook.cells = [start, *cells]
            try:
                run.preprocess(notebook, {"metadata": {"path": folder}})
            except (DeadKernelError, CellTimeoutError, RuntimeError) as error:
                if run.current > 0:
                    stuck = isinstance(error, CellTimeoutError)
                    return run.current - 1, "CellTimeoutError" if stuck else "DeadKernelError"
                if retries_left:  # Two kernels that start together can choose the same port.
                    continue
                raise
            if start.outputs:
                raise RuntimeError(f"the kernel could not load the tests: {start.outputs[0].evalue}")
            break
    return None


def grade(program: Sequence[tuple[str, str]], tests: Sequence[Cell], seconds: int) -> dict[str, Any]:
    """The marks and a comment for each test, and what went wrong in the student's own cells.

    A cell that loops is interrupted. One that kills the kernel is split into statements, and the
    submission is run again without the statement at fault.
    """
    cells = [_code(*piece) for piece in program] + list(map(nbformat.from_dict, tests))
    outcomes, errors = {}, []
    for _ in range(_MOST_KERNELS):
        if not (failure := _attempt(cells, seconds)):
            break
        place, error = failure
        cell = cells.pop(place)
        if "nbgrader" in cell.metadata:
            outcomes[cell.id] = (0.0, error)
        elif len(statements := _statements(cell.source)) > 1:
            cells[place:place] = [_code(cell.metadata.question, statement) for statement in statements]
        else:
            errors.append((cell, error))
    else:
        raise RuntimeError(f"it stopped {_MOST_KERNELS} kernels")
    for cell in cells:
        if "nbgrader" in cell.metadata:
            outcomes[cell.id] = (determine_grade(cell)[0], _error(cell))
        elif _error(cell) not in ("", "NotImplementedError"):
            errors.append((cell, _error(cell)))
    return {
        "marks": {part: (mark, _comment(error)) for part, (mark, error) in outcomes.items()},
        "trouble": list(dict.fromkeys(_trouble(*pair) for pair in errors)),
        "errors": [error for _, error in (*errors, *outcomes.values())],
    }
