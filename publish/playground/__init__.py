"""The Sphinx extension that puts the playground, a sandbox with networks to choose from, on its page."""

import json
import shutil
import sys
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from ..inputs import ROOT, digests

PAGE = "book/playground"
PLACE = "<!-- playground -->"
_FOLD_SIDEBAR = """addEventListener("DOMContentLoaded", () => {
  if (innerWidth >= 992) document.querySelector(".bd-sidebar-primary").classList.add("pst-sidebar-hidden");
});"""  # On a narrower screen the theme has folded it already.


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("source-read", _insert)
    app.connect("html-page-context", _add_style)
    return {"parallel_read_safe": False, "parallel_write_safe": False}


def _best_sets(name: str, graph: Any) -> Any:
    """Return a network's best sets, searching again only if something they rest on has changed."""
    from . import networks

    sources = digests(
        "coevo_lib", "book/coevo_book/chapters/front", "publish/playground/networks.py", "requirements.txt"
    )
    key, cache = json.dumps(sources) + "\n", ROOT / "_build" / "playground" / f"{name}.json"
    if not (cache.exists() and (stored := cache.read_text(encoding="utf-8")).startswith(key)):
        print(f"Searching for the playground's best sets: {name}", file=sys.stderr, flush=True)
        stored = key + json.dumps(networks.best_sets(graph))
        cache.parent.mkdir(parents=True, exist_ok=True)
        cache.with_suffix(".part").write_text(stored, encoding="utf-8")
        cache.with_suffix(".part").replace(cache)
    return json.loads(stored.removeprefix(key))


def _insert(app: Sphinx, docname: str, source: list[str]) -> None:
    if docname == PAGE:
        from . import networks

        presets = networks.presets({name: _best_sets(name, g) for name, g in networks.graphs().items()})
        source[0] = source[0].replace(
            PLACE,
            '<div class="coevo mathjax_ignore tex2jax_ignore" id="playground-app" data-sandbox="" '
            f'data-presets="{escape(json.dumps(presets, separators=(",", ":")))}">'
            "<noscript>The playground needs JavaScript.</noscript></div>",
        )


def _add_style(app: Sphinx, pagename: str, *_: Any) -> None:
    if pagename == PAGE:
        shutil.copyfile(Path(__file__).with_name("page.css"), Path(app.outdir, "_static", "playground.css"))
        app.add_css_file("playground.css")
        app.add_js_file(None, body=_FOLD_SIDEBAR)
