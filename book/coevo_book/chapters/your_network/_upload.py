"""The lab's upload button. Jupyter drops its connection at a message of 10 MB, so files travel in pieces."""

import os
import re
from pathlib import Path
from typing import Any, ClassVar

import anywidget
import traitlets
from IPython.display import HTML, display

from coevo_book.reader import content, read_network
from coevo_book.views import _cell

_ABSENT = "The upload button needs a running notebook. Run the cells as far as this one, and upload again."


class _Button(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    report = traitlets.Unicode().tag(sync=True)
    advice = traitlets.Unicode("Until you upload a file, the cells below use the example.").tag(sync=True)
    holding = traitlets.Bool().tag(sync=True)  # whether there is an upload to forget


class Upload:
    """A button that takes a file. ``file`` is the last upload, or ``example`` until there is one.

    The kernel remembers the last upload, so that running every cell again does not go back to the example.
    """

    _last: ClassVar[dict[str, Any] | None] = None

    def __init__(self, example: Path) -> None:
        self.example = example
        self.file: Any = Upload._last or example
        self._pieces = bytearray()

    @property
    def is_example(self) -> bool:
        return self.file is self.example

    def _ipython_display_(self) -> None:
        if os.environ.get("COEVO_STATIC") == "1":
            notice = "In JupyterLab an upload button stands here. This page uses the example."
            return display(HTML(f"<p><em>{notice}</em></p>"))
        button = _Button()
        if Upload._last:
            button.holding, button.advice = True, f"The cells below use your {Upload._last['name']}."
        button.on_msg(self._receive)
        button.add_class(_cell.marker(button))
        instead = {"text/html": f"<p><b>{_ABSENT}</b></p>", "text/plain": _ABSENT}
        _cell.show_either(button, f".{_cell.marker(button)} input", instead, {})

    def _receive(self, button: _Button, piece: dict[str, Any], buffers: list[memoryview]) -> None:
        """Take one piece, and ask for the next. A new file starts afresh, whatever became of the last."""
        if "forget" in piece:
            self.file, Upload._last, button.holding = self.example, None, False
            button.report, button.advice = "", "Run the cells below again, and they use the example."
            return
        if piece["start"] == 0:
            self._pieces.clear()
        self._pieces += b"".join(buffers)
        wanted = len(self._pieces) < piece["size"] <= content.LIMIT
        if not wanted:
            button.report, button.advice = self._accept(piece["name"], piece["size"])
            button.holding = Upload._last is not None
            self._pieces.clear()
        button.send({"upload": piece["upload"], "next": len(self._pieces) if wanted else None})

    def _accept(self, name: str, size: int) -> tuple[str, str]:
        """Keep the file even if it cannot be read yet, since an argument may settle that."""
        if size != len(self._pieces):
            cause = "was cut short. Upload it again"
            if size > content.LIMIT:
                cause = f"is over the limit of {content.LIMIT / 1e6:g} MB. Keep only the rows that you need"
            still = "the example" if self.is_example else "the file from before"
            return f"{name} {cause}.", f"It was not taken, and the cells below still use {still}."
        self.file = Upload._last = {"name": name, "content": bytes(self._pieces)}
        try:
            return read_network(self.file, quiet=True).graph["report"], "Now run the cells below again."
        except ValueError as error:
            if re.search(r"\b[a-z_]+=\S", str(error)):
                return str(error), "The file is kept. Step 3 shows where to write what this asks for."
            return str(error), "Mend the file or choose another, and upload again."
