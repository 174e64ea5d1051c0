"""How quickly the sandbox answers a click, and how smoothly a large cascade moves.

Both run in headless Chromium at 1366×768, from an exported file. A click is timed in the page, from the event
until the changed map has been laid out, for every person of the village in turn. For the cascade, a ring of
500 people with a few long ties is replayed, and the times between the screen's frames are compared with those
of the same page at rest.
"""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
import numpy as np

import coevo_lib as cl
from coevo_book.casts import village
from publish import chromium

_CLICKS = """async () => {
  const laps = [];
  for (const person of document.querySelectorAll("[data-node]")) {
    const start = performance.now();
    person.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    person.getBoundingClientRect();
    laps.push(performance.now() - start);
    await new Promise((done) => setTimeout(done, 150));
  }
  return laps;
}"""
_FRAMES = """async (replay) => {
  const times = [];
  if (replay) document.querySelector(".coevo-clock button").click();
  while (replay ? document.querySelector("[data-playing], [data-moving]") : times.length < 60) {
    times.push(await new Promise(requestAnimationFrame));
  }
  return times;
}"""


def rows() -> Iterator[tuple[str, str, str, bool | None]]:
    """Work, target, measurement and verdict."""
    if not chromium.find():
        yield "The sandbox", "", f"skipped: {chromium.MISSING}", None
        return
    people, crowd = cl.datasets.village(), nx.watts_strogatz_graph(500, 4, 0.1, seed=1)
    held = cl.minimal_control_set(cl.Model.from_graph(crowd), method="mcmc", iterations=5000, rng=1).nodes
    with TemporaryDirectory() as folder, chromium.launch() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})

        def show(sandbox: cl.Sandbox, name: str) -> None:
            page.goto(sandbox.export(Path(folder, name)).as_uri())
            page.wait_for_selector("[data-ready]")
            page.wait_for_timeout(500)

        show(cl.Sandbox(people, positions=village.places(people)), "village.html")
        laps = page.evaluate(_CLICKS)
        measured = f"median {np.median(laps):.1f} ms, slowest {max(laps):.1f} ms, of {len(laps)} clicks"
        yield f"A click on {people.graph['name']}", "under 16 ms", measured, max(laps) < 16

        show(cl.Sandbox(crowd, actions=held, opinions=held), "crowd.html")
        rest = np.median(np.diff(page.evaluate(_FRAMES, False)))
        gaps = np.diff(page.evaluate(_FRAMES, True))
        slow = np.quantile(gaps, 0.95)
        measured = (
            f"{1000 / gaps.mean():.0f} frames a second, against {1000 / rest:.0f} at rest; "
            f"19 frames in 20 within {slow / rest:.1f}× the resting gap"
        )
        yield (
            "A cascade through 500 people",
            "19 frames in 20 within 2× the resting gap",
            measured,
            slow / rest < 2.05,
        )
