"""Pictures and demos.

A demo's function returns panels, which are plain data. They are laid out once, as marks, and two small
painters draw the marks: SVG in a browser, and matplotlib in a file or a viewer without widgets.
"""

from functools import partial

from coevo_lib._moved import attribute

from .controls import choice, pick, slider
from .demo import Demo, Figure
from .panels import Bars, Clock, Guide, Heatmap, Lines, Network, Panel, Sentence, Series, Steps
from .placement import layout
from .prose import say, source
from .sandbox import Sandbox

__all__ = [
    "Bars", "Clock", "Demo", "Figure", "Guide", "Heatmap", "Lines", "Network", "Panel", "Sandbox", "Sentence",
    "Series", "Steps", "choice", "layout", "pick", "say", "slider", "source",
]  # fmt: skip

__getattr__ = partial(attribute, __name__)
