"""Run the book's notebooks and remember their outputs.

A notebook runs again when its code changes, when a file that it loaded or read changes, when the pinned
packages change, or when the village data that it asked for comes or goes. Editing prose runs nothing.
"""

import json
import re
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from . import jobs
from .cache import Entry
from .inputs import village_available

CELL_SECONDS = 900
_PROBE = "import publish.worker; __import__('builtins').print(publish.worker.report())"
_COMPILE = "from coevo_lib import _engine; _engine.warm_up()"


class NotebookError(jobs.JobError):
    """A cell of a notebook failed."""


@dataclass(frozen=True)
class View:
    """A demo, a sandbox or a figure, as an executed notebook shows it."""

    name: str
    title: str
    kind: str  # "demo", "sandbox" or "figure"
    alt: str
    html: str  # one div that holds every frame
    png: str  # the first frame, in base 64
    setup: str = ""  # like html, for a picture of the set-up that gives nothing away

    @property
    def interactive(self) -> bool:
        """Whether the reader can handle it, so that it earns a page of its own."""
        return self.kind in ("demo", "sandbox")


def executed(path: Path) -> NotebookNode:
    """Return the notebook at `path` with its outputs, running it only if the cached ones are stale."""
    notebook = nbformat.read(path, as_version=4)
    stored = _entry(path, notebook).load() or _run(path, notebook)
    for cell, outputs in zip(_code(notebook), stored["outputs"], strict=True):
        cell.outputs = [nbformat.from_dict(output) for output in outputs]
    return notebook


def searches(path: Path) -> dict[str, Any]:
    """Return the results of a notebook's long searches, in the form of `coevo_book.precomputed`."""
    notebook = nbformat.read(path, as_version=4)
    return (_entry(path, notebook).load() or _run(path, notebook))["searches"]


def view(output: NotebookNode) -> View | None:
    """Return the demo or figure that a cell's output shows, if it shows one."""
    about = output.get("metadata", {}).get("coevo")
    if not about:
        return None
    data = output["data"]
    return View(**about, html=data["text/html"], png=data["image/png"])


def views(notebook: NotebookNode) -> Iterator[View]:
    """Yield the demos and figures of an executed notebook in order."""
    for cell in _code(notebook):
        yield from filter(None, map(view, cell.outputs))


def start(paths: Iterable[Path], report: Callable[[str], None] = jobs.report) -> Callable[[], None]:
    """Queue the notebooks whose outputs are stale, and return a function that waits for them all.

    That function raises a NotebookError, which names every one that failed.
    """
    read = {path: nbformat.read(path, as_version=4) for path in paths}
    stale = [path for path, notebook in read.items() if _entry(path, notebook).load() is None]
    finished = count(1)

    def attempt(path: Path) -> str | None:
        began, failure = time.monotonic(), None
        try:
            _run(path, read[path])
        except NotebookError as error:
            failure = str(error)
        outcome = "FAILED" if failure else f"({time.monotonic() - began:.0f} s)"
        report(f"  [{next(finished)}/{len(stale)}] {path.name} {outcome}")
        return failure

    if stale:
        report(f"Running {len(stale)} notebook(s) and every frame of their demos, {jobs.WORKERS} at a time")
        village_available()  # Any download comes first, since a kernel makes none.
    if len(stale) > jobs.WORKERS:
        # The engine compiles once, beside the first chapters, which do not search. A kernel that finds
        # nothing compiled does the work itself, so there is no result to wait for.
        jobs.submit(jobs.run, _COMPILE)
    attempts = [jobs.submit(attempt, path) for path in stale]

    def wait() -> None:
        if failures := [failure for outcome in attempts if (failure := outcome())]:
            raise NotebookError("\n\n".join(failures))

    return wait


def _code(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def _entry(path: Path, notebook: NotebookNode) -> Entry:
    cells = [(cell.source, "raises-exception" in cell.metadata.get("tags", [])) for cell in _code(notebook)]
    return Entry(path.resolve().parents[1] / "_build" / "executed", path.stem, cells)


def _run(path: Path, notebook: NotebookNode) -> dict[str, Any]:
    """Run a notebook, and keep and return the outputs of each code cell and the results of its searches."""
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    village_available()
    cells = _code(notebook)
    probe = nbformat.v4.new_code_cell(_PROBE)
    # With no folders to search, "python3" is this interpreter, whatever kernels the user has installed.
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    launch = jobs.command("from publish import worker; worker.kernel()")
    manager.kernel_spec.argv = [*launch, "-f", "{connection_file}"]  # type: ignore[union-attr]
    client = NotebookClient(
        nbformat.v4.new_notebook(cells=[*cells, probe]),
        km=manager,
        timeout=CELL_SECONDS,
        startup_timeout=180,
        store_widget_state=False,
        shutdown_kernel="immediate",  # it has nothing to save
        extra_arguments=["--log-level=ERROR", "--HistoryManager.enabled=False"],
    )
    try:
        client.execute(cwd=str(path.parent), env=jobs.environment(), cleanup_kc=True)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        raise NotebookError(f"{path.name}: " + re.sub(r"\x1b\[[\d;]*m", "", str(error))) from None
    report = json.loads("".join(output.text for output in probe.outputs if output.get("name") == "stdout"))
    result = {"outputs": [cell.outputs for cell in cells], "searches": report["searches"]}
    _entry(path, notebook).save(result, report["used"])
    return result
