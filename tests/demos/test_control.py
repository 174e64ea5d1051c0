"""What chapter 3's demos are meant to show."""

from itertools import combinations, product

import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.chapters import control as demos


def frames(demo):
    for values in product(*(control.values for control in demo.controls.values())):
        settings = dict(zip(demo.controls, values, strict=True))
        yield settings, demo.panels(**settings)


def test_each_kind_of_control_is_followed_to_its_limit():
    for at, (network, lines, _) in frames(demos.three_kinds_of_control()):
        end = cl.equilibrium(demos.canteen_model(beta=at["beta"]), *demos.held(at["control"], ["Ana", "Dev"]))
        assert (network.x.items[-1] == end.x).all()
        curves = {series.label: series.y for series in lines.series}
        assert curves[at["control"]][-1] == len(end.adopters)
        assert (curves["joint"] >= curves[at["control"]]).all()


@pytest.mark.parametrize(("beta", "ends"), [(0.1, [8, 4, 0]), (0.9, [8, 2, 8])])
def test_neither_single_kind_of_control_is_always_the_stronger(beta, ends):
    lines = demos.three_kinds_of_control().panels(beta=beta)[1]
    assert [series.y[-1] for series in lines.series] == ends


def test_the_figure_shows_an_advocate_who_has_not_adopted_and_an_adopter_who_disagrees():
    start, end, _ = demos.mixed_control().panels()
    eli, hal = map(demos.canteen_model().index, ["Eli", "Hal"])
    assert (end.x[eli], end.y[eli]) == (-1, 1)
    assert (start.x[hal], start.y[hal]) == (1, -1)


def test_the_schedules_take_different_paths_up_to_one_limit():
    for at, (network, lines, *_) in frames(demos.schedule_race()):
        end = cl.equilibrium(demos.canteen_model(at["lam"]), ["Ben"], ["Ben"])
        curves = np.array([series.y for series in lines.series])
        assert (network.x.items[-1] == end.x).all()
        assert np.allclose(curves[:, -1], end.y.mean(), atol=0.005)
        assert (np.diff(curves) >= -1e-12).all()
        assert len(np.unique(curves, axis=0)) == 4


def test_a_head_start_stays_above_the_cold_start_and_its_sentence_holds_in_the_long_run():
    model, cycles = demos.canteen_model(), 0
    for at, (network, lines, _, sentence) in frames(demos.head_start()):
        floor, count = (series.y for series in lines.series)
        assert (count >= floor).all()
        each = 1 if at["schedule"] == "synchronous" else model.n
        start = {"x0": network.x.items[0], "y0": network.y.items[0]}
        run = cl.simulate(
            model, at["team"], at["team"], schedule=at["schedule"], steps=100 * each, every=each, **start
        )
        assert (run.x[-2:] == network.x.items[-2:]).all()
        cycling = (run.x[-1] != run.x[-2]).any()
        assert cycling == ("switching" in sentence.text)
        cycles += cycling
    assert cycles


def test_one_pair_solves_the_puzzle_and_it_leaves_out_the_hub():
    demo = demos.words_alone()
    solved = [C for C in combinations(range(1, 9), 2) if demo.panels(chosen=C)[-1].tone == "good"]
    assert solved == [(2, 8)]


def test_the_canteen_is_drawn_at_the_cold_start():
    shown = demos.canteen("", ["Ana", "Hal"], ["Ana", "Eli"])
    run = cl.simulate(demos.canteen_model(), ["Ana", "Hal"], ["Ana", "Eli"], steps=0)
    assert (shown.x == run.x[0]).all() and (shown.y == run.y[0]).all()


def test_a_round_of_turns_gains_at_least_one_synchronous_step():
    model, ben = demos.canteen_model(0.2), ["Ben"]
    together = cl.simulate(model, ben, ben, steps=30)
    in_turn = cl.simulate(model, ben, ben, schedule="shuffled", steps=30 * model.n, every=model.n, rng=1)
    assert (together.x <= in_turn.x).all() and (together.y <= in_turn.y + 1e-12).all()
    assert (together.x < in_turn.x).any()
