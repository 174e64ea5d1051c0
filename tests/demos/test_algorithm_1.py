"""What chapter 4's demos are meant to show."""

from itertools import product

import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.casts.canteen import canteen_model
from coevo_book.chapters import algorithm_1 as demos
from coevo_book.parts.campaigns import held


def test_the_first_frame_stops_watching_too_soon():
    simulation, algorithm, sentence = demos.quiet_office().panels()
    assert (simulation.series[0].y[-1], algorithm.series[0].y[-1], sentence.tone) == (1, 8, "bad")


def test_the_longest_watch_always_agrees_with_the_algorithm():
    demo, ends = demos.quiet_office(), set()
    for beta in demo.controls["beta"].values:
        simulation, algorithm, sentence = demo.panels(watch=60, beta=beta)
        assert simulation.series[0].y[-1] == algorithm.series[0].y[-1] and sentence.tone == "good"
        ends.add(algorithm.series[0].y[-1])
    assert ends == {1, 8}


@pytest.mark.parametrize("lam", [0.1, 1.0])
@pytest.mark.parametrize("advocates", [(), ("Ana",)])
def test_opinions_close_in_on_their_marks_from_every_start(lam, advocates):
    demo = demos.opinions_settle()
    for start in demo.controls["start"].values:
        bars = demo.panels(lam=lam, start=start, advocates=advocates)[1]
        gaps = abs(np.array(bars.values.items) - bars.reference).max(axis=1)
        assert (gaps <= 2 * (1 - lam) ** np.arange(len(gaps)) + 1e-12).all()


@pytest.mark.parametrize(
    ("control", "lam", "beta"), list(product(["joint", "action", "opinion"], [0.2, 0.8], [0.2, 0.9]))
)
def test_pulls_rise_by_round_and_end_where_the_simulation_does(control, lam, beta):
    network, bars, *_ = demos.round_by_round().panels(control=control, lam=lam, beta=beta)
    model, pulls = canteen_model(lam, beta), np.nan_to_num(bars.values.items)
    assert (np.diff(pulls, axis=0) >= -1e-12).all()
    assert bars.limits[0] <= pulls.min() and pulls.max() <= bars.limits[1]
    for x, pull, joining in zip(network.x.items, pulls, network.highlight.items, strict=True):
        assert joining == model.labels((x < 0) & (pull > model.tolerance))
    run = cl.simulate(model, *held(control, ["Ana", "Dev"]), steps=300)
    assert (run.x[-1] == network.x.items[-1]).all() and np.allclose(run.y[-1], network.y.items[-1])


def test_the_friends_follow_exactly_above_the_tie():
    demo = demos.knife_edge()
    for beta in demo.controls["beta"].values:
        network, _, sentence = demo.panels(beta=beta)
        assert (network.rounds[0].items[0] > 0).sum() == 1
        assert (network.x > 0).all() == (beta > 5 / 9 + 1e-9) == (sentence.tone == "good")
    assert "exactly 0" in demo.panels()[-1].text


@pytest.mark.parametrize("wide", [False, True])
def test_each_round_adds_those_with_as_many_adopting_neighbours_as_their_note_says(wide):
    demo = demos.threshold_cascade()
    for threshold in demo.controls["threshold"].values:
        streets = demo.panels(threshold=threshold, wide=wide)[0]
        rounds = [set(np.flatnonzero(x > 0)) for x in streets.rounds[0].items]
        for before, after in zip(rounds, [*rounds[1:], rounds[-1]], strict=True):
            ready = {
                i for i, need in streets.notes.items() if len(before & set(streets.graph[i])) >= int(need)
            }
            assert after == before | ready


def test_one_person_solves_the_puzzle_in_six_rounds():
    demo = demos.long_fuse()
    assert [i for i in range(1, 9) if demo.panels(chosen=(i,))[-1].tone == "good"] == [6]
    assert len(cl.equilibrium(demos.two_loops(), [6], [6]).rounds) == 6
