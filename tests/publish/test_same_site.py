"""One commit gives one site, whatever the time of day and however busy the machine is."""

import ast
import re
import time
from itertools import chain
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from coevo_book import casts, chapters
from publish import cells, playground, slides, student, wheel
from publish.inputs import ROOT

NOTEBOOKS = sorted(ROOT.glob("book/*.ipynb"))
# What computes things to show: the chapters, the casts, the playground and the slides.
PACKAGES = (chapters, playground, slides)
CLOCKS = {"seconds", "perf_counter", "monotonic", "process_time", "timeit", "now", "today"}


def timed(code):
    """Return the expressions whose value depends on the clock. An assertion shows no value, so it may."""

    def walk(node):
        yield node
        for child in ast.iter_child_nodes(node):
            if not isinstance(child, ast.Assert):
                yield from walk(child)

    def reads_the_clock(node):
        if isinstance(node, ast.Attribute):
            return node.attr in CLOCKS or ast.unparse(node) == "time.time"
        if not (isinstance(node, ast.Call) and ast.unparse(node.func).endswith("minimal_control_set")):
            return isinstance(node, ast.Call) and ast.unparse(node.func) in CLOCKS
        given = dict(zip(["model", "control", "method"], node.args, strict=False))
        given |= {keyword.arg: keyword.value for keyword in node.keywords}
        method = given.get("method", given.get(None, ast.Constant("auto")))  # None stands for **options
        return "time_limit" in given or ast.unparse(method) == "'auto'"

    tree = ast.parse(re.sub(r"(?m)^%+time.*", "perf_counter()", code))
    return [ast.unparse(node) for node in walk(tree) if reads_the_clock(node)]


@pytest.mark.parametrize(
    ("code", "found"),
    [
        ("best = cl.minimal_control_set(model)", 1),
        ("minimal_control_set(model, 'joint', 'auto')", 1),
        ("minimal_control_set(model, method='exact', time_limit=5)", 1),
        ("print(best.history.seconds[-1])", 1),
        ("%time f()", 1),
        ("minimal_control_set(model, 'joint', 'exact')", 0),
        ("assert minimal_control_set(model).optimal", 0),
    ],
)
def test_a_reading_of_the_clock_is_noticed(code, found):
    assert len(timed(code)) == found


def test_nothing_in_the_book_is_computed_against_the_clock():
    modules = [list(Path(*package.__path__).rglob("*.py")) for package in PACKAGES]
    assert NOTEBOOKS and all(len(found) > 1 for found in modules)
    sources = {path: path.read_text(encoding="utf-8") for path in chain([Path(casts.__file__)], *modules)}
    for path in NOTEBOOKS:
        sources[path] = "\n".join(c.source for c in nbformat.read(path, 4).cells if c.cell_type == "code")
    assert {path: timed(code) for path, code in sources.items() if timed(code)} == {}


def test_the_student_notebooks_are_the_same_a_day_later(tmp_path, monkeypatch):
    archives = []
    for day in (1, 2):
        monkeypatch.setattr(time, "time", lambda day=day: 1.8e9 + 86_400 * day)
        wheel.build.cache_clear()
        student.write(NOTEBOOKS, tmp_path)
        archives.append((tmp_path / student.ARCHIVE).read_bytes())
    assert archives[0] == archives[1]


def test_a_page_is_laid_out_the_same_twice():
    notebook = v4.new_notebook(cells=[v4.new_code_cell("1", metadata={"tags": ["check"]})])
    assert cells.page(notebook) == cells.page(notebook)
