"""The buttons from a page to its notebook: one under the title, and one in each exercise by code."""

import re

from docutils import nodes

_EXERCISE = re.compile(r"Exercise (\d+\.\d+) \(by code\)")
_ABSENT = (
    "This copy of the book was built without its Python for the browser, so its notebooks do not run here. "
    'Use <a href="../student-notebooks.zip">the students’ pack</a>, or build the book again while online.'
)


def add(doctree: nodes.document, notebook: str, available: bool) -> None:
    """Add the buttons for the student notebook of this name, or else say why there are none."""
    title = doctree.next_node(nodes.title)
    if not available:
        _insert(title, _ABSENT)
        return
    kind = "lab" if notebook.startswith("lab-") else "notebook"
    _insert(title, _button(notebook, "", f"Run this {kind} in your browser", "Nothing to install."))
    for paragraph in list(doctree.findall(nodes.paragraph)):
        if exercise := _EXERCISE.match(paragraph.astext()):
            siblings = paragraph.parent[paragraph.parent.index(paragraph) :]
            end = next(node for node in siblings if node.astext().lstrip().startswith("</div>"))  # of its box
            button = _button(
                notebook, f"#exercise={exercise[1]}", f"Do Exercise {exercise[1]} in your browser"
            )
            _insert(end.previous_sibling(), button)


def _button(notebook: str, place: str, label: str, aside: str = "") -> str:
    """A notebook's buttons share a tab, so that a second click finds the same Python still running."""
    address = f"../live/lab/index.html?path={notebook}{place}"
    return f'<a href="{address}" target="{notebook}">{label}</a> <span>{aside}</span>'


def _insert(after: nodes.Element, html: str) -> None:
    paragraph = nodes.raw("", f'<p class="run-live no-print">{html}</p>', format="html")
    after.parent.insert(after.parent.index(after) + 1, paragraph)
