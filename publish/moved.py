"""Keep the published addresses of pages that were renamed, and of names that left the library."""

import shutil
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

PAGES = {"11-your-network": "your-network"}  # from a former name in book/ to the present one


def connect(app: Sphinx) -> None:
    app.connect("doctree-read", _add_former_anchors)
    app.connect("build-finished", _copy_pages)


def _copy_pages(app: Sphinx, error: Exception | None) -> None:
    for old, new in PAGES.items():
        if (page := Path(app.outdir, "book", f"{new}.html")).exists():
            shutil.copyfile(page, page.with_stem(old))


def _add_former_anchors(app: Sphinx, doctree: nodes.document) -> None:
    """Give whatever is documented under a new name an anchor for each old name that still leads to it."""
    from coevo_lib._moved import MOVED

    anchors = {anchor: element for element in doctree.findall(nodes.Element) for anchor in element["ids"]}
    for anchor, element in list(anchors.items()):
        kind, dash, name = anchor.rpartition("-")  # A module's anchor is "module-" and its name.
        for old, new in MOVED.items():
            home = f"coevo_book.{new}"
            former = f"{kind}{dash}coevo_lib.{old}{name.removeprefix(home)}"
            if f"{name}.".startswith(f"{home}.") and former not in anchors:
                element["ids"].append(former)
                anchors[former] = element
