"""Keep the addresses that the API reference had while the book's own code was part of the library."""

from docutils import nodes
from sphinx.application import Sphinx


def connect(app: Sphinx) -> None:
    app.connect("doctree-read", _add_former_anchors)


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
