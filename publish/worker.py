"""What runs inside the build's other processes. Each notes the files that it uses, for the cache."""

import gc
import json
import os
import runpy
import sys
from pathlib import Path
from typing import Any

_opened: set[str] = set()
_searches: dict[str, Any] = {}


def _note(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and not isinstance(arguments[0], int):
        _opened.add(os.path.abspath(os.fsdecode(arguments[0])))


def used() -> list[str]:
    """List the modules that this process has loaded, and the files that it has opened or looked for."""
    # Reading the namespace, since asking a lazy module for an attribute could load more.
    namespaces = [getattr(module, "__dict__", {}) for module in list(sys.modules.values())]
    return sorted(_opened | {names["__file__"] for names in namespaces if names.get("__file__")})


def report() -> str:
    """Return, as JSON, what a kernel has used and the results of its long searches."""
    return json.dumps({"used": used(), "searches": _searches})


def _forget(package: str) -> None:
    """Unload a package, so that the next call is charged only with the parts of it that it uses."""
    if package in sys.modules:
        (folder,) = sys.modules[package].__path__
        _opened.difference_update([file for file in _opened if Path(file).is_relative_to(folder)])
        for name in [name for name in sys.modules if name.partition(".")[0] == package]:
            del sys.modules[name]


def hurry() -> None:
    """Spare this process what is slow to import and of no use to a build, and collect garbage less often."""
    for name in ("debugpy", "jedi", "rfc3987_syntax"):  # a debugger, a completer and a checker of addresses
        sys.modules.setdefault(name, None)  # type: ignore[arg-type]
    gc.set_threshold(50_000)


def kernel() -> None:
    """Be a Jupyter kernel."""
    sys.addaudithook(_note)
    hurry()
    from ipykernel.kernelapp import launch_new_instance

    from coevo_book import precomputed

    precomputed.record(_searches)
    launch_new_instance()


def call() -> None:
    """Call a script's function on each argument in a JSON file, and put the results in that file."""
    sys.addaudithook(_note)
    script, function, exchange = sys.argv[1:]
    results = []
    for argument in json.loads(Path(exchange).read_text(encoding="utf-8")):
        _forget("coevo_book")
        value = runpy.run_path(script)[function](argument)
        results.append({"value": value, "used": used()})
    Path(exchange).write_text(json.dumps(results), encoding="utf-8")
