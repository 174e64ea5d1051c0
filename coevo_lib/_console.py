"""Tell someone who is waiting what is going on, and keep it out of logs and pipes."""

import os
import sys
from time import monotonic
from typing import TextIO

PATIENCE = 2.0  # seconds before a progress bar appears unasked
REFRESH = 0.25  # seconds between two drawings of it, and more as time passes, so that a notebook gets few


def _in_notebook() -> bool:
    return "IPython" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")


def _stream() -> TextIO:
    return sys.stdout if _in_notebook() else sys.stderr  # Jupyter paints standard error as a failure.


def watched() -> bool:
    """Whether a person is looking: at a terminal or a notebook, and not while the book is being built."""
    at_terminal = hasattr(sys.stderr, "isatty") and sys.stderr.isatty()
    return os.environ.get("COEVO_STATIC") != "1" and (at_terminal or _in_notebook())


def notify(text: str) -> None:
    """Print a line, if a person is looking."""
    if watched():
        print(text, file=_stream(), flush=True)


class Bar:
    """A line that is rewritten in place. Unless it was asked for, it comes late and is wiped at the end."""

    def __init__(self, asked_for: bool) -> None:
        self._asked_for, self._width = asked_for, 0
        self._began = monotonic()
        self._due = self._began + (0 if asked_for else PATIENCE)

    def show(self, text: str, done: float | None, last: bool = False) -> None:
        """Draw the share that is done, if it is known, and some text."""
        if last and not self._asked_for:
            if self._width:
                print(f"\r{'':{self._width}}\r", end="", file=_stream(), flush=True)
        elif last or monotonic() >= self._due:
            gauge = "" if done is None else f" {done:4.0%} [{'#' * int(20 * done):20}]"
            line = f"Searching:{gauge} {text}".ljust(self._width)
            print(f"\r{line}", end="\n" if last else "", file=_stream(), flush=True)
            self._width, self._due = len(line), monotonic() + max(REFRESH, (monotonic() - self._began) / 50)
