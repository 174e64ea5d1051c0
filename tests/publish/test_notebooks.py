import json
import sys
from importlib.util import find_spec
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbformat import v4

from publish import cache, inputs, jobs, notebooks, playground, slides

UNIQUE = "import uuid; print(uuid.uuid4())"


@pytest.fixture
def write(tmp_path, monkeypatch):
    sources = dict(cache.sources())
    monkeypatch.setattr(cache, "sources", lambda: sources)
    monkeypatch.setattr(cache, "village_available", lambda: True)
    (tmp_path / "book").mkdir()

    def write(code, prose="# Title", name="chapter"):
        path = tmp_path / "book" / f"{name}.ipynb"
        nbformat.write(v4.new_notebook(cells=[v4.new_markdown_cell(prose), v4.new_code_cell(code)]), path)
        return path

    return write


def edit(module, beside=None):
    """Pretend that a module has changed, or a file in its folder."""
    path = Path(find_spec(module).origin).resolve()
    name = inputs.label(path.parent / beside if beside else path)
    assert name in cache.sources()
    cache.sources()[name] += " edited"


def printed(path):
    return notebooks.executed(path).cells[1].outputs[0].text


def test_a_notebook_runs_again_only_when_what_it_depends_on_changes(write, monkeypatch):
    code = f"import coevo_lib; village = None; {UNIQUE}"
    first = printed(write(code))
    edit("coevo_lib.hardness")  # which it never loaded
    monkeypatch.setattr(cache, "village_available", lambda: False)
    path = write(code, prose="# Reworded")
    assert printed(path) == first and notebooks.executed(path).cells[0].source == "# Reworded"

    edit("coevo_lib")
    second = printed(path)
    assert len({first, second, printed(write(code + " "))}) == 3


def test_outputs_with_and_without_the_village_are_kept_apart(write, monkeypatch):
    path = write(f"from coevo_lib import datasets; datasets.village(); {UNIQUE}")
    with_data = printed(path)
    monkeypatch.setattr(cache, "village_available", lambda: False)
    assert printed(path) != with_data
    monkeypatch.setattr(cache, "village_available", lambda: True)
    assert printed(path) == with_data


def test_the_kernel_is_this_python_whatever_the_user_has_installed(write, tmp_path, monkeypatch):
    (kernel := tmp_path / "kernels" / "python3").mkdir(parents=True)
    spec = {"argv": ["some-other-python"], "display_name": "Other", "language": "python"}
    (kernel / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    path = write("import os, sys; print(sys.prefix, os.environ['COEVO_STATIC'], end='')")
    assert printed(path) == f"{sys.prefix} 1"


def test_a_failure_names_its_notebook_and_the_others_are_kept(write):
    bad, good = write("1 / 0", name="bad"), write(UNIQUE, name="good")
    with pytest.raises(notebooks.NotebookError, match=r"(?s)bad\.ipynb.*ZeroDivisionError"):
        notebooks.start([bad, good])()
    lines = []
    notebooks.start([good], lines.append)()
    assert lines == []


def test_the_reader_and_the_scripts_matter_only_to_a_notebook_that_used_them(write):
    drawing = "import coevo_lib as cl, networkx as nx; cl.views.Network('A path', nx.path_graph(3))"
    draws = write(f"{drawing}; {UNIQUE}", name="draws")
    reads = write(
        f"import coevo_lib as cl; cl.read_network; cl.views.web.stylesheet(); {UNIQUE}", name="reads"
    )
    drawn, read = printed(draws), printed(reads)
    for change in [("coevo_book.reader.reading",), ("coevo_book.views", "assets/demo.css")]:
        edit(*change)
        assert printed(draws) == drawn and printed(reads) != read
        read = printed(reads)


@pytest.fixture
def computed(write, monkeypatch):
    """The number of results that each new process was asked for."""
    counts, run = [], jobs.run

    def counting(code, *arguments):
        counts.append(len(json.loads(Path(arguments[-1]).read_text(encoding="utf-8"))))
        run(code, *arguments)

    monkeypatch.setattr(jobs, "run", counting)
    return counts


def test_the_playground_searches_again_only_for_other_weights_or_another_search(computed, tmp_path):
    first = playground.best_sets("net", nx.path_graph(3), tmp_path)
    for module in ("coevo_book.labs", "coevo_book.reader", "coevo_book.views", "coevo_lib.hardness"):
        edit(module)
    assert playground.best_sets("net", nx.path_graph(3), tmp_path) == first and computed == [1]
    edit("publish.playground.searches")
    playground.best_sets("net", nx.path_graph(3), tmp_path)
    assert playground.best_sets("net", nx.path_graph(4), tmp_path) != first and computed == [1, 1, 1]


def test_only_the_chapter_whose_code_changed_has_its_pictures_drawn_again(computed, tmp_path):
    chapters = [inputs.ROOT / "book" / f"{stem}.ipynb" for stem in ("03-control", "06-hardness")]
    first = slides.drawn(chapters, tmp_path)
    edit("coevo_book.labs")
    assert slides.drawn(chapters, tmp_path) == first and computed == [2]
    edit("coevo_book.chapters.control.slides")
    assert slides.drawn(chapters, tmp_path) == first and computed == [2, 1]
