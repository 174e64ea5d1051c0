"""The demos that a student's functions drive, and what the labs' prose says of them."""

import json
import re
from functools import cache
from itertools import product

import pytest
from lab_work import NOTEBOOKS, opened, rewritten, steps, write

from coevo_book.views.scene import scene, still
from coevo_lib import datasets


@cache
def demo(number, name):
    return opened(number)["lab"].demo(name)


def verdict(shown, **values):
    return still(scene(shown.panels(**values)))["sentences"][-1]["text"]


@pytest.mark.parametrize(("number", "name"), [(n, name) for n in NOTEBOOKS for name in steps(n, "demo")])
def test_every_frame_is_drawn_and_described(number, name):
    shown, frames = demo(number, name), set()
    for values in product(*(map(c.value, range(c.size)) for c in shown.controls.values())):
        panels = shown.panels(**dict(zip(shown.controls, values, strict=True)))
        pictures = [panel for panel in panels if hasattr(panel, "alt")]
        assert pictures and all(picture.alt for picture in pictures)
        frames.add(json.dumps(scene(panels), allow_nan=False))
    assert 1 < len(frames) <= 32


@pytest.mark.parametrize(
    ("number", "name", "values", "words"),
    [
        (1, "best_response", {"lam": 0.5}, "action 1 and the opinion 0.875"),
        (1, "best_response", {"lam": 0.7}, "action −1"),
        (1, "run", {"beta": 0.4}, "0 bring one"),
        (1, "run", {"beta": 0.5}, "8 bring one"),
        (2, "step", {"kind": "joint"}, "x = [−1, −1, −1, 1, 1]"),
        (2, "step", {"kind": "action"}, "x = [−1, −1, −1, 1, −1]"),
        (2, "controlled_run", {"chosen": (2,)}, "5 of 5"),
        *((2, "first_fall", {"start": "cold", "roll": roll}, "No action") for roll in range(8)),
        (2, "first_fall", {"start": "random", "roll": 0}, "Something falls"),
        (2, "backfire", {"contrarian": None}, "finds nothing"),
        *((2, "backfire", {"contrarian": who}, "as well loses") for who in range(5)),
        (3, "complete", {"n": 7}, "0.9999"),
        (4, "greedy", {"lam": 0.5}, "Greed holds 3, and the fewest that will do is 2"),
        (5, "transition_matrix", {"epsilon": 0.01}, "300 steps"),
        (5, "law", {"epsilon": 0.01, "steps": 30}, "is 0.97"),
        (6, "stronghold", {"who": 0}, "{6, 7, 8}"),
        (6, "stronghold", {"who": 6}, "{2, 3, 4, 5}"),
    ],
)
def test_the_demo_bears_out_the_prose(number, name, values, words):
    assert words in verdict(demo(number, name), **values)


def test_floats_break_some_ties_and_a_tolerance_mends_them():
    def broken(shown):
        return [lam for lam in shown.controls["lam"].values if "false cascade" in verdict(shown, lam=lam)]

    assert broken(demo(3, "exact_algorithm_1"))
    work = rewritten(
        3, "algorithm_1", "joiners(A, W, x, y, lam, beta)", "(x < 0) & (pull(A, W, x, y, lam, beta) > 1e-9)"
    )
    assert not broken(work["lab"].demo("exact_algorithm_1"))


def test_the_bounds_enclose_the_villages_proven_optimum():
    text = verdict(demo(6, "anneal"), steps=3000)
    upper, lower = map(int, re.search(r"with (\d+) of .* at least (\d+)", text).groups())
    assert lower <= (24 if datasets.village().graph["is_malawi"] else 9) <= upper <= lower + 3
    assert ("a proof" in text) == (lower == upper)


def test_it_is_the_students_function_that_runs():
    work = rewritten(1, "choose", "x):", "x):\n    calls.append(delta[0])")
    work["calls"] = []
    work["lab"].demo("choose").panels(delta=0.01)
    assert work["calls"][-1] == 0.01


@pytest.mark.parametrize("body", ["return -x", "return 1 / 0", "while True: pass", "return ...", "pass"])
@pytest.mark.parametrize("name", ["best_response", "choose"])
def test_a_demo_says_when_its_function_or_a_helper_is_broken_and_recovers(name, body):
    work = opened(1)
    shown, good = work["lab"].demo("best_response"), work[name]
    write(work, f"def {name}(_, x, *rest):\n    {body}")
    (sentence,) = shown.panels()
    assert sentence.tone == "bad" and "best_response has gone wrong" in sentence.text
    work[name] = good
    assert "0.875" in verdict(shown)


def test_a_demo_waits_for_its_step_and_owns_up_to_a_stand_in():
    lab = rewritten(1, "choose", "return x")["lab"]
    assert lab.demo("choose").status == "not yet"
    assert "stands in for: choose" in lab.demo("run").panels()[0].text
