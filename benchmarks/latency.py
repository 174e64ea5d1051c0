"""The time from a control to its picture, for every demo of the book that has a slider.

In headless Chromium, with stills, each demo's first slider is moved by keyboard, up to six positions from its
bottom and back. The clock runs in the page, from the key press until the changed picture has been laid out;
the wait for the screen's next refresh is left out. Each demo gets the median of its moves, and the row gives
the median and the slowest of the demos. Without a kernel the demos are exported files; with one they run in
JupyterLab on loopback, in a notebook for each chapter.
"""

import sys
from collections.abc import Iterator
from importlib import import_module
from itertools import groupby
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from publish import chromium

_STOPWATCH = """(root) => {
  let pressed;
  root.laps = [];
  root.addEventListener("keydown", () => (pressed = performance.now()), true);
  new MutationObserver(() => {
    root.querySelector(".coevo-pictures").getBoundingClientRect();
    if (pressed) root.laps.push(performance.now() - pressed);
    pressed = null;
  }).observe(root.querySelector(".coevo-pictures"), { subtree: true, attributes: true, childList: true });
}"""

_KERNEL_IS_IDLE = "window.jupyterapp?.shell.currentWidget.sessionContext.session.kernel.status !== 'busy'"


def _sweep(root: Any, handle: Any, size: int) -> list[float]:
    root.evaluate(_STOPWATCH)
    steps = min(size - 1, 6)
    for key in ["Home", *["ArrowRight"] * steps, *["ArrowLeft"] * steps]:
        handle.press(key)
        root.page.wait_for_timeout(300)
        root.page.wait_for_function(_KERNEL_IS_IDLE)
    return root.evaluate("(root) => root.laps")


def _row(work: str, target: int, times: dict[str, float]) -> tuple[str, str, str, bool]:
    slowest = max(times, key=times.__getitem__)
    within = sum(time < target for time in times.values())
    measured = (
        f"median {median(times.values()):.1f} ms, slowest {times[slowest]:.1f} ms ({slowest}); "
        f"{within} of {len(times)} demos within"
    )
    return work, f"aim: under {target} ms", measured, within == len(times)


def rows() -> Iterator[tuple[str, str, str, bool | None]]:
    """Work, target, measurement and verdict."""
    if not chromium.find():
        yield "Control to picture", "", f"skipped: {chromium.MISSING}", None
        return
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    factories = import_module("book_demos").FACTORIES
    jupyterlab = import_module("browser.conftest").jupyterlab
    demos = {key: factory() for key, factory in factories.items()}
    sizes = {
        key: [c.size for name, c in demo.controls.items() if c.kind == "slider" and name != "roll"]
        for key, demo in demos.items()
    }
    keys = [key for key in demos if sizes[key]]
    with TemporaryDirectory() as scratch, chromium.launch() as browser:
        page, times = browser.new_page(reduced_motion="reduce"), {}
        for key in keys:
            page.goto(demos[key].export(Path(scratch, f"{key}.html")).as_uri())
            root = page.locator("[data-ready]")
            times[demos[key].name] = median(_sweep(root, root.get_by_role("slider").first, sizes[key][0]))
        yield _row("Control to picture, no kernel", 16, times)
        with jupyterlab(Path(scratch)) as lab:
            for module, group in groupby(keys, lambda key: key.split(".")[0]):
                chapter = list(group)
                lab.run(page, [f"from coevo_book.chapters import {module}\n{key}()" for key in chapter])
                for i, key in enumerate(chapter):
                    root = page.locator(".coevo-live").nth(i)
                    if demos[key]._setup:
                        root.get_by_role("button", name="I have guessed").click()
                    handle = root.locator(".widget-slider [role=slider]").first
                    handle.wait_for()  # and so the set-up has gone
                    times[demos[key].name] = median(_sweep(root, handle, sizes[key][0]))
        yield _row("Control to picture, live kernel", 50, times)
