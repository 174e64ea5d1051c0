"""What a painter must put on the screen, checked pixel by pixel against what the marks mean."""

import io

import networkx as nx
import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from coevo_book.views import Bars, Lines, Network, Series
from coevo_book.views.marks import PALETTE

X, Y = [-1, 1, -1, 1, 1, -1], [-1, 1, 0.5, -0.5, 1, 1]
PEOPLE = Network(
    "", nx.empty_graph(6), X, Y, actions=[4], opinions=[5], groups=[[1]], names=False, legend=False,
    positions={i: (i % 3, -(i // 3) / 2) for i in range(6)},
)  # fmt: skip
BARS = Bars("", "ab", [1, 3], colours=["green", "purple"])
DOTS = Lines(
    "",
    [
        Series([0], [1], colour="old", style="points", sizes=9),
        Series([1], [0], colour="new", style="rings", sizes=9),
    ],
)


def reader(png, picture, left=0, top=0, across=None):
    """The function that names the colour at a point of a picture, whose corner is at (left, top)."""
    pixels = np.asarray(Image.open(io.BytesIO(png)).convert("RGB")) / 255
    scale = pixels.shape[1] / (across or picture["width"])

    def colour(x, y):
        seen = pixels[int(scale * (top + y)), int(scale * (left + x))]
        return min(PALETTE, key=lambda name: np.linalg.norm(seen - to_rgb(PALETTE[name][0])))

    return colour


def assert_people(picture, colour):
    mark = next(mark for mark in picture["marks"] if "names" in mark)
    for i, (action, opinion) in enumerate(zip(X, Y, strict=True)):

        def at(u, v, i=i):  # in radii from the middle of the head, with v downwards
            return colour(mark["x"][i] + u * mark["r"], mark["y"][i] + v * mark["r"])

        around, tone = "wash" if i == 1 else "paper", "new" if action > 0 else "old"
        assert at(-0.85, -0.85) == ("old" if action < 0 else around), f"only a square has corners: {i}"
        assert at(-0.71, -0.71) == "new" or action < 0, f"a circle's outline: {i}"
        assert at(0, 1.3) == tone and at(0.34, -0.2) == "ink", f"shoulders and an eye: {i}"
        assert at(1.25, 1) == ("new" if action > 0 else "paper"), f"a mug or a paper cup: {i}"
        for level in (-0.62, 0, 0.62):
            assert at(-0.5 * (level != 0), -level) == ("keen" if level < opinion else "paper"), (
                f"the fill: {i}"
            )
        assert (at(-1.62, 0.14) == "ink") == (i == 4), f"the ring: {i}"
        assert (at(0, -1.25) == "ink") == (i == 5), f"the pin: {i}"
        assert at(-2.06, 0) == ("purple" if i == 1 else "paper"), f"the outline of a group: {i}"


def assert_bars(picture, colour):
    heights = {}
    for name in ("green", "purple"):
        (box,) = next(mark["lines"] for mark in picture["marks"] if mark.get("fill") == name)
        heights[name] = sum(colour(np.mean(box[:8:2]), y / 2) == name for y in range(2 * picture["height"]))
    assert abs(heights["purple"] / heights["green"] - 3) < 0.05


def assert_dots(picture, colour):
    point, ring = ((mark["x"][0], mark["y"][0]) for mark in picture["marks"] if mark["kind"] == "dots")
    assert point[0] < ring[0] and point[1] < ring[1]
    assert (colour(*point), colour(ring[0], ring[1] - 4), colour(ring[0], ring[1] - 9)) == (
        "old",
        "paper",
        "new",
    )


CASES = {"people": (PEOPLE, assert_people), "bars": (BARS, assert_bars), "dots": (DOTS, assert_dots)}
