"""The way in to the notebooks: the buttons on the pages, from a disk, in print, and on a tablet."""

import re
from importlib.resources import files

import nbformat
from bs4 import BeautifulSoup
from lab_work import NOTEBOOKS
from live_window import NO_PYTHON, PATIENCE, Window, answers, watching
from playwright.sync_api import expect

from publish import student
from publish.inputs import ROOT

AXE = files("axe_playwright_python").joinpath("axe.min.js").read_text(encoding="utf-8")


def test_every_notebooks_page_and_every_exercise_by_code_has_its_button(host, site):
    for path in ROOT.glob("book/*.ipynb"):
        page = BeautifulSoup((site / "book" / f"{path.stem}.html").read_bytes(), "html.parser")
        address = f"../live/lab/index.html?path={student.file_name(path.name)}"
        text = "".join(cell.source for cell in nbformat.read(path, 4).cells)
        exercises = re.findall(r"\*\*Exercise ([\d.]+) \([^)]*code", text)
        assert [link["href"] for link in page.select("h1 + .run-live a")] == [address]
        assert [link["href"] for link in page.select(".box-exercise > .run-live:last-child a")] == [
            f"{address}#exercise={number}" for number in exercises
        ]


def test_from_a_disk_the_button_says_what_to_do_and_in_print_it_is_absent(host, site, page):
    page.goto((site / "book/lab-1-model.html").as_uri())
    button = page.get_by_role("link", name="Run this lab in your browser")
    button.click()
    expect(page.locator(".run-live").get_by_role("status")).to_contain_text("python tasks.py read")
    assert len(page.context.pages) == 1
    page.emulate_media(media="print")
    expect(page.locator(".run-live")).to_be_hidden()
    page.goto((site / "live/lab/index.html").as_uri())
    expect(page.get_by_role("status")).to_contain_text("python tasks.py read")


def test_an_exercises_button_opens_on_it_and_the_next_finds_the_same_window(browser, host):
    with watching(browser.new_context(**host.options)) as context:
        context.add_init_script(NO_PYTHON)
        context.add_init_script("window.requestIdleCallback = () => 1")  # a computer that is never idle
        page = context.new_page()
        page.goto(f"{host.url}book/01-model.html")
        first, second = page.locator(".box-exercise .run-live a").all()[:2]
        with page.expect_popup() as popup:
            first.press("Enter")
        window = Window(popup.value, host.url).wait("01-model.ipynb", python=False)
        expect(window.page.locator(".jp-Notebook strong", has_text="Exercise 1.4")).to_be_in_viewport()
        window.page.evaluate("window.sameWindow = true")
        second.press("Enter")
        expect(window.notices).to_contain_text("Exercise 1.5")
        assert window.page.evaluate("window.sameWindow")

        window.page.goto(f"{host.url}live/lab/index.html?path=nowhere.ipynb")
        expect(window.notices).to_contain_text("There is no nowhere.ipynb")


def test_a_lab_is_done_by_touch_on_a_tablet_in_the_dark(browser, host):
    tablet = {"viewport": {"width": 768, "height": 1024}, "has_touch": True, "is_mobile": True}
    with watching(browser.new_context(**host.options | tablet, color_scheme="dark")) as context:
        window = Window(context.new_page(), host.url).visit(NOTEBOOKS[1].name)
        page = window.page
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
        for button in window.bar.get_by_role("button").all():
            expect(button).to_be_in_viewport(ratio=1)
            assert button.bounding_box()["height"] >= 40
        page.evaluate(AXE)
        assert page.evaluate("async () => (await axe.run('#live-bar')).violations.map(({ id }) => id)") == []

        window.write(answers(NOTEBOOKS[1]))
        first_check = next(k for k, c in enumerate(window.cells()) if c["source"].startswith("lab.check("))
        for _ in range(first_check + 1):
            window.bar.get_by_role("button", name="Run cell").tap()
        expect(page.locator(".coevo-report").first).to_contain_text("✓")
        window.bar.get_by_role("button", name="Run all").tap()
        expect(page.locator(".coevo-report").last).to_contain_text("All 7 steps pass", timeout=PATIENCE)
        widths = "(all) => all.map((output) => output.scrollWidth - output.clientWidth)"
        assert max(page.locator(".jp-OutputArea-output").evaluate_all(widths)) <= 1
