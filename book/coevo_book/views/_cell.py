"""How a view fills a notebook's cell: with its widget, and under that a still that stands in for it.

A notebook saves only a widget's id, which means nothing once its kernel has gone, and Jupyter then shows an
error in preference to any picture in the same output. So the still is an output of its own, which its style
hides for just as long as the widget works.
"""

import os
from html import escape
from typing import Any

from IPython import get_ipython
from IPython.display import display

WIDGET = "application/vnd.jupyter.widget-view+json"
_NOTICE = (
    "<p><b>This is a still picture.</b> To bring it to life, run the notebook's cells as far as this one, in "
    "Jupyter. If you just have, run <code>%pip install --upgrade anywidget ipywidgets</code> (on Colab, "
    "only <code>anywidget</code>), restart the kernel and reload the page.</p>"
)
_UNPAINTED = "<p><b>To see this picture, run the notebook's cells as far as this one.</b></p>"
# JupyterLab's export can turn styles and images into text. It then also drops `hidden`, and this shows.
_SANITISED = (
    "<div hidden><b>This picture was spoilt by the export. "
    "Export the notebook again, and untick “Sanitize HTML output”.</b></div>"
)


def marker(widget: Any) -> str:
    """The class by which a still's style knows its widget."""
    return f"coevo-{widget.model_id}"


def reference(widget: Any) -> dict[str, Any]:
    """The part of an output that shows a widget. ipywidgets 7 has no method that returns it."""
    return {WIDGET: {"model_id": widget.model_id, "version_major": 2, "version_minor": 0}}


def image(bundle: dict[str, str], alt: str) -> str:
    """A bundle's PNG as HTML, or words in its place if there is none."""
    if not (png := bundle.get("image/png")):
        return f"<p><i>{escape(alt)}</i></p>"
    return f'<img src="data:image/png;base64,{png}" alt="{escape(alt)}" style="max-width: min(100%, 56em)">'


def show(view: Any) -> None:
    """Display a Demo or a Sandbox."""
    if os.environ.get("COEVO_STATIC") == "1":
        raise NotImplementedError  # IPython then shows what _repr_mimebundle_ returns.
    try:
        bundle, metadata = view._repr_mimebundle_()
    except Exception:  # If this were raised, IPython would try again and report it twice.
        return get_ipython().showtraceback()
    about, widget = metadata["coevo"], view._live
    still = image(bundle, about["alt"])
    if about["kind"] == "sandbox":  # It computes in the browser, and holds the reader's edits.
        working = f".{marker(widget)} .coevo"
    else:
        working = f".{marker(widget)}:not(.jupyter-widgets-disconnected) .coevo"
        still = view._kept_back(still)
    if "image/png" not in bundle:
        notice = _UNPAINTED
    else:
        notice = _NOTICE if about["kind"] == "sandbox" or view._moves() else ""
    bundle["text/html"] = f"<p><b>{escape(about['title'])}</b></p>{still}{notice}"
    del bundle[WIDGET]
    show_either(widget, working, bundle, metadata)


def show_either(widget: Any, working: str, bundle: dict[str, Any], metadata: dict[str, Any]) -> None:
    """Display a widget while the selector ``working`` finds something, and otherwise the bundle's HTML."""
    mine = f"{marker(widget)}-still"
    style = (
        f":root:has({working}) :is(.{mine}, .jp-OutputArea-child:has(> * > .{mine})),"
        f":root:not(:has({working})) :is(.{marker(widget)},"
        f" .jp-OutputArea-child:has(+ .jp-OutputArea-child > * > .{mine})) {{ display: none !important }}"
    )
    html = (
        f'<div class="coevo-still {mine} mathjax_ignore tex2jax_ignore">{_SANITISED}<style>{style}</style>'
        f"{bundle['text/html']}</div>"
    )
    display(reference(widget) | {"text/plain": ""}, raw=True, metadata=_for_the_host(widget))
    display(bundle | {"text/html": html}, raw=True, metadata=metadata)


def _for_the_host(widget: Any) -> dict[str, Any]:
    """The metadata with which anywidget tells Colab how to load it. Elsewhere it is empty."""
    view = next(w for w in (widget, *getattr(widget, "children", ())) if hasattr(w, "_esm"))
    return view._repr_mimebundle_()[1] if hasattr(view, "_repr_mimebundle_") else {}  # as in old versions
