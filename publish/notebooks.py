"""Run the book's notebooks and remember their outputs.

A notebook runs again when its code changes, when a library file that it loaded changes, when the pinned
packages change, or when the village data that it uses comes or goes. Editing prose runs nothing.
"""

import hashlib
import json
import os
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from .inputs import PACKAGES, ROOT, digests, village_available

WORKERS = 2
CELL_SECONDS = 900
_LOADED = """
for _name, _module in __import__("sys").modules.copy().items():
    if _name.startswith(("coevo_lib", "coevo_book")):
        print(_module.__file__)
"""


class NotebookError(Exception):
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
    record = _cached(path, notebook) or _run(path, notebook)
    for cell, outputs in zip(_code(notebook), record["outputs"], strict=True):
        cell.outputs = [nbformat.from_dict(output) for output in outputs]
    return notebook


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


def execute(paths: Iterable[Path], report: Callable[[str], None] = print) -> None:
    """Bring the cached outputs of these notebooks up to date, and name every one that fails."""
    stale = [path for path in paths if not _cached(path, nbformat.read(path, as_version=4))]
    if not stale:
        return

    def attempt(path: Path) -> tuple[str, str | None]:
        start = time.monotonic()
        try:
            executed(path)
        except NotebookError as error:
            return f"{path.name} FAILED", str(error)
        return f"{path.name} ({time.monotonic() - start:.0f} s)", None

    report(f"Running {len(stale)} notebook(s) and every frame of their demos, {WORKERS} at a time")
    failures = []
    with ThreadPool(WORKERS) as pool:
        # The later chapters are the slower ones: starting with them keeps both workers busy to the end.
        for done, (line, failure) in enumerate(pool.imap_unordered(attempt, stale[::-1]), 1):
            report(f"  [{done}/{len(stale)}] {line}")
            if failure:
                failures.append(failure)
    if failures:
        raise NotebookError("\n\n".join(failures))


def _code(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def _code_digest(notebook: NotebookNode) -> str:
    cells = [(cell.source, "raises-exception" in cell.metadata.get("tags", [])) for cell in _code(notebook)]
    return hashlib.sha256(json.dumps([sys.version, cells]).encode()).hexdigest()


@cache
def _library() -> dict[str, str]:
    """The library as it stood when this build began, so that an edit during a run makes the run stale."""
    return digests(*PACKAGES, "requirements.txt")


def _cache_file(path: Path, village: bool) -> Path:
    name = f"{path.stem}.json" if village else f"{path.stem}.no-village.json"
    return path.resolve().parents[1] / "_build" / "executed" / name


def _cached(path: Path, notebook: NotebookNode) -> dict[str, Any] | None:
    for village in (True, False):
        try:
            record: dict[str, Any] = json.loads(_cache_file(path, village).read_text(encoding="utf-8"))
        except (OSError, ValueError):
            continue
        if (
            record["code"] == _code_digest(notebook)
            and record["files"].items() <= _library().items()
            and (not record["uses_village"] or village == village_available())
        ):
            return record
    return None


def _run(path: Path, notebook: NotebookNode) -> dict[str, Any]:
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    library, village = _library(), village_available()
    cells = _code(notebook)
    probe = nbformat.v4.new_code_cell(_LOADED)
    # With no folders to search, "python3" is this interpreter, whatever kernels the user has installed.
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        nbformat.v4.new_notebook(cells=[*cells, probe]),
        km=manager,
        timeout=CELL_SECONDS,
        startup_timeout=180,
        store_widget_state=False,
        extra_arguments=["--log-level=ERROR"],
    )
    # The kernels never download, so all chapters see the same village; each has one core to itself.
    settings = {
        "COEVO_STATIC": "1",
        "COEVO_OFFLINE": "1",
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": "0",  # a set of names comes out in the same order in every build
    }
    try:
        client.execute(cwd=str(path.parent), env=os.environ | settings, cleanup_kc=True)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        raise NotebookError(f"{path.name}: " + re.sub(r"\x1b\[[\d;]*m", "", str(error))) from None

    loaded = {Path(line).resolve() for output in probe.outputs for line in output.text.splitlines()}
    files = {name: library[name] for name in library if ROOT / name in loaded or name == "requirements.txt"}
    demos = [
        (ROOT / name).read_text(encoding="utf-8") for name in files if re.search(r"/chapters/.*\.py$", name)
    ]
    record = {
        "code": _code_digest(notebook),
        "files": files,
        "uses_village": any(
            re.search("village|malawi|COEVO_DATA", text) for text in [*(c.source for c in cells), *demos]
        ),
        "outputs": [cell.outputs for cell in cells],
    }
    target = _cache_file(path, village)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(json.dumps(record), encoding="utf-8")
    return record
