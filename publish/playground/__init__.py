"""The Sphinx extension that puts the playground, a sandbox with networks to choose from, on its page."""

import json
import shutil
from collections.abc import Callable
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from .. import book, jobs
from ..cache import Entry

PAGE = "book/playground"
PLACE = "<!-- playground -->"
_FOLD_SIDEBAR = """addEventListener("DOMContentLoaded", () => {
  if (innerWidth >= 992) document.querySelector(".bd-sidebar-primary").classList.add("pst-sidebar-hidden");
});"""  # On a narrower screen the theme has folded it already.


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("env-get-outdated", _start_searches, priority=300)
    app.connect("build-finished", _insert, priority=900)  # last, which leaves the searches the most time
    app.connect("html-page-context", _add_style)
    return {"parallel_read_safe": False, "parallel_write_safe": False}


def best_sets(name: str, graph: Any, folder: Path) -> Any:
    """Return a network's best sets. They are cached in `folder` until its weights or the search change."""
    from . import networks

    entry = Entry(folder, name, networks.problem(graph))
    news = f"Searching for the playground's best sets: {name}"
    return jobs.results(Path(__file__).with_name("searches.py"), "best_sets", [entry], news)[name]


@cache
def _searching(app: Sphinx) -> dict[str, Callable[[], Any]]:
    from . import networks

    folder = Path(app.srcdir, "_build", "playground")
    largest_first = sorted(networks.graphs().items(), key=lambda named: -len(named[1]))
    return {name: jobs.submit(best_sets, name, graph, folder) for name, graph in largest_first}


def _start_searches(app: Sphinx, *_: Any) -> list[str]:
    if PAGE in app.env.found_docs:
        _searching(app)
    return []


def _insert(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html" and PAGE in app.env.found_docs:
        from . import networks

        presets = networks.presets({name: book.result(wait) for name, wait in _searching(app).items()})
        playground = (
            '<div class="coevo mathjax_ignore tex2jax_ignore" id="playground-app" data-sandbox="" '
            f'data-presets="{escape(json.dumps(presets, separators=(",", ":")))}">'
            "<noscript>The playground needs JavaScript.</noscript></div>"
        )
        page = Path(app.outdir, f"{PAGE}.html")
        page.write_text(page.read_text(encoding="utf-8").replace(PLACE, playground), encoding="utf-8")


def _add_style(app: Sphinx, pagename: str, *_: Any) -> None:
    if pagename == PAGE:
        shutil.copyfile(Path(__file__).with_name("page.css"), Path(app.outdir, "_static", "playground.css"))
        app.add_css_file("playground.css")
        app.add_js_file(None, body=_FOLD_SIDEBAR)
