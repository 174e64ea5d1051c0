"""Who may import whom."""

import ast
import json
import re
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
BOOK = ROOT / "book"
CHAPTERS = BOOK / "coevo_book" / "chapters"
NOTEBOOKS = sorted(BOOK.glob("*.ipynb"))


def imports(source, package=""):
    """The full name of all that some code imports when it runs."""
    names, nodes = set(), [ast.parse(source)]
    while nodes:
        node = nodes.pop()
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING"):
            nodes += node.orelse
        else:
            nodes += ast.iter_child_nodes(node)
    return names


def imported_by(folder):
    """Map each Python file under a folder to its imports."""
    top = BOOK if folder.is_relative_to(BOOK) else ROOT
    return {
        path: imports(path.read_text(encoding="utf-8"), ".".join(path.relative_to(top).parent.parts))
        for path in folder.rglob("*.py")
    }


def chapters(names):
    """The chapters' folders that some names lie in, by their present paths or their released ones."""
    found = (re.match(r"(?:coevo_book\.chapters|coevo_lib\.demos)\.(\w+)", name) for name in names)
    return {match[1] for match in found if match}


def test_imports_are_found_wherever_they_would_run():
    source = "import a.b\ndef f():\n    from ..greed import c\nif TYPE_CHECKING:\n    import d"
    found = imports(source, "coevo_book.chapters.model")
    assert found == {"a.b", "coevo_book.chapters.greed.c"} and chapters(found) == {"greed"}


def test_no_chapter_imports_another():
    for path, names in imported_by(CHAPTERS).items():
        assert chapters(names) <= {path.relative_to(CHAPTERS).parts[0]}, path


@pytest.mark.parametrize("folder", ["casts", "parts", "labs", "views", "reader", ROOT / "publish/playground"])
def test_what_is_shared_imports_no_chapter(folder):
    found = imported_by(CHAPTERS.parent / folder)
    assert found and [path for path, names in found.items() if chapters(names)] == []


def test_the_library_reaches_the_book_only_through_its_table():
    for path, names in imported_by(ROOT / "coevo_lib").items():
        assert not any(name.startswith("coevo_book") for name in names), path


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_takes_its_code_and_its_pictures_from_one_folder(path):
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    names = imports(re.sub(r"(?m)^%.*", "", code))
    pictures = {cell["metadata"]["picture"].split(".")[0] for cell in cells if "picture" in cell["metadata"]}
    assert len(chapters(names) | pictures) <= 1
