"""The notebooks in the browser's own Python, beside the same ones in JupyterLab on a native kernel.

It needs the built site, which it serves on loopback without compression, so no time includes a network's.
The first check is timed in a new browser profile, from the click on Lab 1's button until Run All has shown a
check's report; natively, from opening the notebook in a JupyterLab that is already running. A chapter's
Run All starts on a new kernel that is ready. Sliders are timed as in latency.py: the first of each demo.
"""

import sys
import time
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from publish import chromium, student
from publish.inputs import ROOT

from .latency import _sweep

SITE = ROOT / "_build" / "html"
LAB = "lab-1-model.ipynb"
Row = tuple[str, str, str, bool | None]
_HAS_KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
_START_ALL = "() => { jupyterapp.commands.execute('notebook:run-all-cells') }"


def _first_check(page: Any) -> None:
    page.wait_for_function(_HAS_KERNEL)
    page.evaluate(_START_ALL)
    page.locator(".coevo-report").first.wait_for(state="attached")


def _run_all(window: Any) -> float:
    began = time.perf_counter()
    window.run_all()
    return time.perf_counter() - began


def _sliders(page: Any) -> list[float]:
    """The median milliseconds from key to picture of each demo on the page that has a slider."""
    times = []
    for demo in page.locator(".coevo-live").all():
        demo.scroll_into_view_if_needed()
        if (guessed := demo.get_by_role("button", name="I have guessed")).count():
            guessed.click()
            page.wait_for_timeout(1000)
        handles = demo.locator(".widget-slider [role=slider]")
        if handles.count() and (laps := _sweep(demo, handles.first, 3)):
            times.append(median(laps))
    return times


def _latency(times: list[float]) -> str:
    return f"median {median(times):.0f} ms, slowest {max(times):.0f} ms, of {len(times)} demos"


def rows() -> Iterator[Row]:
    """Work, target, measurement and verdict."""
    if not chromium.find() or not any(SITE.glob("live/book-*")):
        yield "In the browser", "", "skipped: it needs Chromium and the built site", None
        return
    sys.path.append(str(ROOT / "tests"))
    helpers, jupyterlab = import_module("live_window"), import_module("browser.conftest").jupyterlab
    with (
        TemporaryDirectory() as scratch,
        helpers.hosting(SITE) as host,
        jupyterlab(Path(scratch)) as lab,
        chromium.launch() as browser,
    ):
        context = browser.new_context(**host.options)
        context.set_default_timeout(helpers.PATIENCE)
        page = context.new_page()
        page.goto(f"{host.url}book/{Path(LAB).stem}.html")
        host.sent.clear()
        began = time.perf_counter()
        with page.expect_popup() as popup:
            page.locator(".run-live a").first.click()
        _first_check(popup.value)
        seconds = time.perf_counter() - began
        sizes = [size for path, size in host.sent if path.startswith(helpers.PATH)]
        popup.value.goto("about:blank")

        began = time.perf_counter()
        lab.open(page, SITE / "student" / LAB)
        _first_check(page)
        measured = f"{seconds:.1f} s; native {time.perf_counter() - began:.1f} s"
        yield "First lab check after the click", "aim: under 15 s", measured, seconds < 15
        yield "A first visit, uncompressed", "", f"{sum(sizes) / 1e6:.1f} MB in {len(sizes)} files", None

        live, native = helpers.Window(popup.value, host.url), helpers.Window(page, lab.url)
        sliders, native_sliders = [], []
        for path in sorted(ROOT.glob("book/[0-9]*.ipynb")):
            name = student.file_name(path.name)
            seconds = _run_all(live.visit(name))
            sliders += _sliders(live.page)
            live.saved()
            lab.open(page, SITE / "student" / name, reload=False)
            measured = f"{seconds:.1f} s; native {_run_all(native):.1f} s"
            native_sliders += _sliders(page)
            yield f"Run All, {path.stem}", "aim: under 60 s", measured, seconds < 60
        measured = f"{_latency(sliders)}; native {_latency(native_sliders)}"
        yield "Slider to picture, in the browser", "aim: under 200 ms", measured, max(sliders) < 200
