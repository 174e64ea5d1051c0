"""A verdict, as a notebook shows it."""

from dataclasses import dataclass, field
from html import escape
from typing import Literal

from IPython.display import display

from coevo_book.views import Figure

from ._step import Case

_SIGNS = {"passed": ("✓", "#2e9b62"), "failed": ("✗", "#d9622b"), "not yet": ("○", "#8a8f98")}
_CODE = "margin:0.3em 0;padding:0;border:0;background:none;white-space:pre-wrap;overflow-wrap:anywhere"


@dataclass(repr=False)
class Report:
    """A headline and remarks; for a failure, also the case, drawn and listed. All text is plain."""

    status: Literal["passed", "failed", "not yet"]
    headline: str
    remarks: list[str] = field(default_factory=list)
    figure: Figure | None = None
    listing: str = ""
    case: Case | None = None

    def __bool__(self) -> bool:
        return self.status == "passed"

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self._heading(), *self.remarks, self.listing]))

    def _heading(self) -> str:
        return f"{_SIGNS[self.status][0]} {self.headline}"

    def _show(self, text: str, html: str) -> None:
        style = f"border-left:4px solid {_SIGNS[self.status][1]};padding:0.2em 0.8em;max-width:52em"
        box = f'<div class="coevo-report mathjax_ignore tex2jax_ignore" style="{style}">{html}</div>'
        display({"text/plain": text, "text/html": box}, raw=True)

    def _ipython_display_(self) -> None:
        lines = "\n".join(self.remarks).splitlines()
        body = "".join(
            _code(line) if line.startswith(" ") else f"<div>{escape(line)}</div>" for line in lines
        )
        self._show("\n".join([self._heading(), *lines]), f"<b>{escape(self._heading())}</b>{body}")
        if self.figure:
            display(self.figure)
        if self.listing:
            self._show(self.listing, _code(self.listing))


def _code(text: str) -> str:
    return f'<pre style="{_CODE}">{escape(text)}</pre>'
