import json
from itertools import product

import pytest
from book_demos import FACTORIES, by_name, moves

from coevo_book.views import Bars, Heatmap, Lines, Network
from coevo_book.views.scene import scene, still

each_demo = pytest.mark.parametrize("factory", FACTORIES.values(), ids=FACTORIES)


@each_demo
def test_every_corner_gives_a_described_picture_and_a_sentence(factory):
    demo = factory()
    for corner in product(*((c.value(0), c.value(c.size - 1)) for c in demo.controls.values())):
        panels = demo.panels(**dict(zip(demo.controls, corner, strict=True)))
        assert all(p.alt for p in panels if isinstance(p, Network | Lines | Bars | Heatmap))
        moving = scene(panels)
        json.dumps(moving, allow_nan=False)
        for time in (0, -1):
            shown = still(moving, time)
            assert shown["pictures"] and shown["sentences"]
            assert all(s["text"] and "nan" not in s["text"].split() for s in shown["sentences"])


@each_demo
def test_every_control_changes_the_first_frame(factory):
    demo = factory()
    first = still(scene(demo.panels()))["pictures"]
    for name, control in demo.controls.items():
        others = (still(scene(demo.panels(**{name: control.value(k)})))["pictures"] for k in moves(control))
        assert any(other != first for other in others), name


@each_demo
def test_the_function_is_pure(factory):
    assert scene(factory().panels()) == scene(factory().panels())


def test_names_are_unique_and_there_are_enough_puzzles():
    assert len(by_name()) == len(FACTORIES)
    assert sum(any(c.kind == "pick" for c in d.controls.values()) for d in by_name().values()) >= 5
