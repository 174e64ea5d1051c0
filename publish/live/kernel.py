"""Runs in the browser, as the module `coevo_live`, whenever a kernel starts."""

import asyncio
import json
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython

# What one cell may send to the page. An endless loop that prints would freeze it, Restart button and all.
MESSAGES = 4_000
CHARACTERS = 1_000_000
PICTURE = 10  # a display is as much work for the page as this many writes
CUT = "\n[This cell's output is too long, so the rest is left out. If the cell never ends, press Stop.]\n"
NO_PACKAGES = (
    "In a browser, Python has NumPy, networkx and the book's library, and cannot install more.\n"
    "To draw, use Lines, Bars or Heatmap from coevo_book.views. For SciPy, matplotlib or another package,\n"
    "press Download, and open the notebook on a computer in the students' pack, from the book's website."
)
NOT_RUN = (
    "If a cell above defines this name, run the cells from the top.\n"
    "Python forgets its variables when it is restarted, and when the page is reloaded or closed."
)


class Allowance:
    """Counts the output of the request that the kernel is answering."""

    def __init__(self, kernel: Any) -> None:
        self.kernel, self.request = kernel, None
        self.messages, self.characters, self.spent = 0, 0, False

    def limit(self, send: Callable[..., None], cost: Callable[..., tuple[int, int]]) -> Callable[..., None]:
        """Return `send`, made to fall silent when the allowance is spent, and to say so once."""

        def limited(sender: Any, *arguments: Any, **options: Any) -> None:
            request = getattr(self.kernel, "_parent_header", None)
            if request is not self.request:
                self.request, self.messages, self.characters, self.spent = request, 0, 0, False
            if self.spent:
                return
            messages, characters = cost(*arguments, **options)
            self.messages += messages
            self.characters += characters
            self.spent = self.messages > MESSAGES or self.characters > CHARACTERS
            if self.spent:
                import_module("pyodide_kernel").stderr_stream.publish_stream_callback("stderr", CUT)
            else:
                send(sender, *arguments, **options)

        return limited


def as_json(publish: Callable[..., None]) -> Callable[..., None]:
    """Send a widget's messages as JSON, as a native kernel does. Pyodide's own conversion drops each None."""
    parse = import_module("js").JSON.parse

    def published(comm: Any, msg_type: str, data: Any = None, **options: Any) -> None:
        with suppress(TypeError, ValueError):  # what JSON cannot hold is left to Pyodide
            data = parse(json.dumps(data or {}, allow_nan=False))
        publish(comm, msg_type, data, **options)

    return published


def with_advice(show: Callable[..., None]) -> Callable[..., None]:
    """Return `show`, made to end a traceback with what to do, where the browser may be the cause."""

    def advised(kind: type, error: BaseException, lines: list[str]) -> None:
        if kind.__name__ == "PiplitePyPIDisabled":  # from %pip, with pages of the installer's own code
            lines = [NO_PACKAGES]
        elif kind is ModuleNotFoundError or (kind is OSError and str(error) == "Not available"):  # from !pip
            lines = [*lines, "", NO_PACKAGES]
        elif kind is NameError:
            lines = [*lines, "", NOT_RUN]
        show(kind, error, lines)

    return advised


def load_library() -> None:
    import_module("coevo_book.views")
    results = json.loads(Path(__file__).with_name("searches.json").read_bytes())
    import_module("coevo_book.precomputed").look_up(results)


def start() -> None:
    shell: Any = get_ipython()
    shell.Completer.use_jedi = False
    shell._showtraceback = with_advice(shell._showtraceback)
    display, allowance = import_module("pyodide_kernel.display"), Allowance(shell.kernel)
    stream, publisher = display.LiteStream, display.LiteDisplayPublisher
    stream.write = allowance.limit(stream.write, lambda text: (1, len(text)))
    publisher.publish = allowance.limit(publisher.publish, lambda *_, **__: (PICTURE, 0))
    publisher.clear_output = allowance.limit(publisher.clear_output, lambda *_, **__: (1, 0))
    comm = import_module("pyodide_kernel.comm").Comm
    comm.publish_msg = as_json(comm.publish_msg)
    # Every notebook needs the library, so it loads while the student reads the first paragraph.
    asyncio.get_event_loop().call_soon(load_library)
