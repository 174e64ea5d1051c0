"""Every control of every demo, in the built site and in a live kernel."""

from functools import cache

import nbformat
import pytest
from book_demos import FACTORIES, by_name
from built import CHAPTERS
from playwright.sync_api import expect
from reader import skip_predictions
from screen import assert_shows, exercise

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)


@cache
def demos_in(chapter):
    """The library's demos that a chapter shows, in order."""
    cells = [cell.source for cell in nbformat.read(chapter, as_version=4).cells if cell.cell_type == "code"]
    calls = {f".{key.split('.')[1]}()": factory for key, factory in FACTORIES.items()}
    return [factory() for code in cells for call, factory in calls.items() if code.endswith(call)]


def test_every_demo_is_in_a_chapter():
    assert {demo.name for chapter in CHAPTERS for demo in demos_in(chapter)} == set(by_name())


@each_chapter
def test_controls_work_from_a_file_with_no_kernel(chapter, site, page):
    page.goto((site / "book" / f"{chapter.stem}.html").as_uri())
    skip_predictions(page)
    assert demos_in(chapter)
    for demo in demos_in(chapter):
        exercise(page.locator(f"#demo-{demo.name}[data-ready]"), demo, revealed=bool(demo._setup))


@each_chapter
def test_controls_work_in_a_kernel(chapter, site, lab, page):
    lab.run(page, site / "student" / chapter.name)  # nbval runs the one with solutions
    assert demos_in(chapter)
    for demo in demos_in(chapter):
        root = page.locator(".coevo-live").filter(has=page.get_by_text(demo.title, exact=True))
        if demo._setup:
            root.get_by_role("button", name="I have guessed").click()
        exercise(root, demo, live=True, revealed=bool(demo._setup))
    expect(page.locator(".jp-RenderedMarkdown mjx-merror")).to_have_count(0)


@each_chapter
def test_a_demo_fits_a_laptops_screen(chapter, site, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto((site / "book" / f"{chapter.stem}.html").as_uri())
    skip_predictions(page)
    heights = page.locator(".view .coevo[data-kind=demo], .view .coevo-main").evaluate_all(
        "(all) => all.map((demo) => [demo.closest('.coevo').id, demo.offsetHeight])"
    )
    assert (
        heights and [(name, height) for name, height in heights if not 0 < height <= 680] == []
    )  # A browser takes the rest.


def test_every_embed_fills_a_projector_without_scrolling(site_url, page):
    page.set_viewport_size({"width": 1280, "height": 720})
    for name, demo in by_name().items():
        page.goto(f"{site_url}/embed/{name}.html")
        assert_shows(page.locator("[data-ready]"), demo)
        assert page.locator("main").evaluate("main => main.scrollHeight <= main.clientHeight"), name
        assert page.locator(".coevo-pictures").bounding_box()["height"] > 300, name
