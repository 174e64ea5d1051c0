"""What chapter 5's demos are meant to show."""

from itertools import product

import numpy as np
import pytest

from coevo_book.chapters import complete_graph as demos
from coevo_book.views.scene import scene
from coevo_lib.complete import critical_fraction, critical_size

KINDS = ("joint", "action", "opinion")
CORNERS = list(product((0.2, 0.8), repeat=2))


@pytest.mark.parametrize("control", KINDS)
def test_nobody_follows_until_everybody_does(control):
    demo = demos.tipping_point()
    for lam, beta in CORNERS:
        point = critical_size(10, lam, beta, control) or 11
        expected = [10 if c >= point else 0 if control == "opinion" else c for c in range(11)]
        for held in (0, 10):
            committee, cliff, verdict = demo.panels(held=held, control=control, lam=lam, beta=beta)
            assert cliff.values == expected
            assert (committee.x > 0).sum() == expected[held]
            assert (committee.rounds[0].items[0] > 0).sum() == (0 if control == "opinion" else held)
            assert (verdict.tone == "good") == (held >= point)


@pytest.mark.parametrize(("lam", "beta"), [(0.1, 0.1), (0.1, 1), (1, 0.1), (0.3, 0.5)])
def test_each_pull_crosses_zero_at_its_marked_point(lam, beta):
    senses, pull, _ = demos.hearing_and_seeing().panels(lam=lam, beta=beta)
    assert (senses.series[0].y >= senses.series[1].y - 1e-12).all()
    *curves, marks = pull.series
    for curve, crossing in zip(curves, marks.x, strict=True):
        clear = ~np.isclose(curve.x, crossing)
        assert ((curve.y > 1e-9) == (curve.x > crossing))[clear].all()


def test_nobody_is_pulled_when_both_weights_are_one():
    _, pull, verdict = demos.hearing_and_seeing().panels(lam=1, beta=1)
    assert not any(curve.y.any() for curve in pull.series[:3])
    assert "Joint control needs 100%" in verdict.text and "never" in verdict.text


def test_the_curves_on_the_map_are_its_frontier_and_its_halfway_line():
    opinion, joint, _ = demos.tipping_maps().panels()
    frontier, half = opinion.series
    assert (np.isnan(opinion.values) == (opinion.y[:, None] <= 1 / (3 - 2 * opinion.x) + 1e-12)).all()
    assert np.allclose(2 * frontier.y * (1 - frontier.x), 1 - frontier.y)
    assert np.allclose(critical_fraction(half.x[1:], half.y[1:], "opinion"), 0.5)
    assert joint.values.max() <= 50


def test_both_maps_drag_the_sliders_that_place_their_marker():
    for chart in demos.tipping_maps().panels(lam=0.3, beta=0.7)[:2]:
        assert dict(zip(chart.drags, chart.marker, strict=True)) == {"lam": 0.3, "beta": 0.7}


@pytest.mark.parametrize(("n", "control"), list(product((4, 50), KINDS)))
def test_algorithm_1_agrees_with_the_formula(n, control):
    table, _, verdict = demos.formula_against_algorithm().panels(n=n, control=control)
    expected = [[str(critical_size(n, lam, beta, control) or "") for lam in table.x] for beta in table.y]
    assert table.texts == expected and verdict.tone == "good"


@pytest.mark.parametrize("control", KINDS)
def test_the_hub_wins_whenever_anything_can(control):
    demo = demos.hub_or_leaves()
    for lam, beta in CORNERS:
        feasible = control != "opinion" or 2 * beta * (1 - lam) > 1 - beta
        hub, leaves, _ = demo.panels(leaves=9, control=control, lam=lam, beta=beta)
        assert (hub.x > 0).all() == (leaves.x > 0).all() == feasible
        assert (demo.panels(leaves=1, control=control, lam=lam, beta=beta)[1].x > 0).sum() <= 1


def test_each_round_counts_both_stars():
    assert scene(demos.hub_or_leaves().panels(leaves=5))["sentences"][-1]["text"]["steps"] == [
        "Round 0: 1 of 10 have adopted with the hub, and 5 with the leaves.",
        "Round 1: 10 of 10 have adopted with the hub, and 6 with the leaves.",
        "Holding the hub, 10 of 10 adopt. Holding 5 of the leaves, 10 of 10 adopt.",
    ]
