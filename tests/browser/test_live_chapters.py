"""Every chapter runs to its end in the browser's own Python, with its exercises by code answered."""

import pytest
from live_window import PATIENCE, Window, answers, watching
from playwright.sync_api import expect

from publish import student
from publish.inputs import ROOT

CHAPTERS = [path for path in sorted(ROOT.glob("book/*.ipynb")) if not path.name.startswith("lab-")]


@pytest.fixture(scope="module")
def window(browser, host):
    with watching(browser.new_context(**host.options)) as context:
        yield Window(context.new_page(), host.url).visit(student.file_name("index.ipynb"))


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapter_runs_with_its_assertions_holding(window, path):
    window.load(student.file_name(path.name))
    window.write(answers(path))
    window.run_all()
    assert not window.page.get_by_text("Error displaying widget").count()


def test_a_long_search_is_looked_up_and_says_so_and_a_changed_one_runs(window):
    window.visit("09-malawi.ipynb")
    search = "cl.minimal_control_set(cl.Model.from_graph(cl.datasets.village()), method='mcmc', rng=1{})"
    output = window.run(f"import coevo_lib as cl\nprint('timed:', {search.format('')}.history.seconds.any())")
    expect(output).to_contain_text("timed: False", timeout=PATIENCE)
    expect(output).to_contain_text("computed when the book was built")
    changed = search.format(", iterations=3001, progress=True")
    output = window.run(f"print('timed:', {changed}.history.seconds.any())")
    expect(output).to_contain_text("timed: True", timeout=PATIENCE)
    expect(output).to_contain_text("Searching: 100%")
