"""The build's one queue of work. Each job has a process and a core to itself, and starts in its turn."""

import atexit
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import Any, TypeVar

from .cache import Entry
from .inputs import ROOT

T = TypeVar("T")
_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
WORKERS = min(_CORES, 8)  # more would cost memory, and only wait for the longest job


class JobError(Exception):
    """Code that the build ran has failed. The message holds its traceback."""


@cache
def _pool() -> ThreadPool:
    pool = ThreadPool(WORKERS)
    atexit.register(pool.terminate)
    return pool


def submit(job: Callable[..., T], *arguments: Any) -> Callable[[], T]:
    """Queue a job, and return a function that waits for its result."""
    result = _pool().apply_async(job, arguments)

    def wait() -> T:
        while not result.ready():
            result.wait(0.5)  # on Windows, an endless wait would not hear Ctrl-C
        return result.get()

    return wait


def report(line: str) -> None:
    """Show progress, even when Sphinx is quiet."""
    print(f"{line}\n", end="", file=sys.stderr, flush=True)


def environment() -> dict[str, str]:
    """Return the settings of a job's process."""
    return os.environ | {
        "COEVO_STATIC": "1",
        "COEVO_OFFLINE": "1",  # so that all see the same village
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "PYTHONHASHSEED": "0",  # a set of names comes out in the same order in every build
        "PYTHONPATH": os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])),
    }


def command(code: str) -> list[str]:
    """Return the command that runs some code in this Python."""
    return [sys.executable, "-c", code]


def run(code: str, *arguments: str) -> None:
    """Run code in a process that ends with this one at the latest. Raises JobError if it fails."""
    with subprocess.Popen(
        [*command(code), *arguments], cwd=ROOT, env=environment(), stderr=subprocess.PIPE
    ) as process:
        atexit.register(process.kill)
        _, said = process.communicate()
    if process.returncode:
        raise JobError(said.decode(errors="replace") or f"A process ended with code {process.returncode}.")


def results(script: Path, function: str, entries: list[Entry], news: str) -> dict[str, Any]:
    """Map each entry's name to what a script's function returns for its key.

    Those that are out of date are computed together in one process, after `news` has been reported.
    """
    found = {entry.name: entry.load() for entry in entries}
    if stale := [entry for entry in entries if found[entry.name] is None]:
        report(news)
        with tempfile.TemporaryDirectory() as folder:
            exchange = Path(folder, "exchange.json")
            exchange.write_text(json.dumps([entry.key for entry in stale]), encoding="utf-8")
            run("from publish import worker; worker.call()", str(script), function, str(exchange))
            for entry, result in zip(stale, json.loads(exchange.read_text(encoding="utf-8")), strict=True):
                entry.save(result["value"], result["used"])
                found[entry.name] = result["value"]
    return found
