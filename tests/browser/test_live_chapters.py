"""Every chapter runs to its end in the browser's own Python, with its exercises by code answered."""

import pytest
from live_window import Window, answers, watching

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
