"""What chapter 8's demos are meant to show."""

import re
from itertools import pairwise

import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.chapters import mcmc


def test_the_puzzle_opens_on_a_minimal_set_that_is_not_smallest():
    demo = mcmc.nobody_to_spare()
    start = set(demo.values["chosen"])
    assert "fewer would do" in demo.panels()[-1].text
    assert all(demo.panels(chosen=start - {r})[-1].tone == "bad" for r in start)
    assert demo.panels(chosen=("Ana", "Eli"))[-1].tone == "good"


@pytest.mark.parametrize("epsilon", [0, 0.3, 1])
def test_the_walk_is_narrated_truly(epsilon):
    _, network, _, sentence = mcmc.lattice_walk().panels(epsilon=epsilon)
    admissible = cl.search.admissible_sets(mcmc.star())
    steps = zip(
        pairwise(network.actions.items), network.highlight.items[1:], sentence.text.items[1:], strict=True
    )
    for (before, after), (drawn,), text in steps:
        assert before ^ after <= {drawn}
        assert f"person {drawn}," in text and ("stay" in text) == (before == after)
        assert ("would fail" in text) == (drawn in before and before - {drawn} not in admissible)


def test_without_additions_the_walk_is_trapped():
    demo = mcmc.lattice_walk()
    assert demo.panels(epsilon=0)[-1].text.items[-1].endswith("Best so far: {2,4}.")
    assert demo.panels(epsilon=0.05)[-1].text.items[-1].endswith("Best so far: {1}.")


@pytest.mark.parametrize("epsilon", [0.01, 1.0])
def test_visits_approach_the_stationary_law(epsilon):
    demo = mcmc.visit_counts()
    short, long = (demo.panels(epsilon=epsilon, iterations=steps)[0] for steps in (30, 100_000))
    P = cl.search.transition_matrix(mcmc.star(), epsilon=epsilon)
    assert long.reference @ P == pytest.approx(long.reference)
    assert abs(long.values - long.reference).max() < 0.02 < abs(short.values - short.reference).max()


@pytest.mark.parametrize("epsilon", [0.01, 0.1, 1.0])
def test_the_spectral_gap_bounds_the_distance_on_both_sides(epsilon):
    sets = cl.search.admissible_sets(mcmc.star())
    law = epsilon ** np.array([len(C) for C in sets])
    gap = 1 / mcmc.mixing().panels(epsilon=epsilon)[1].guides[0].x
    steps = round(10 / gap)
    worst = np.max([mcmc.forgetting(epsilon, C, steps)[1] for C in sets], axis=0)
    lower = (1 - gap) ** np.arange(steps + 1) / 2
    assert (lower <= worst).all() and (worst <= lower / np.sqrt(law.min() / law.sum())).all()


def test_the_crowd_spreads_from_its_start_to_the_stationary_law():
    lattice, _, clock, _ = mcmc.mixing().panels(epsilon=0.1)
    areas = np.square(lattice.series[1].sizes.items)
    shares = areas / areas[0].sum()
    sets = cl.search.admissible_sets(mcmc.star())
    assert clock.texts[0] == "1"
    assert shares[0] == pytest.approx(cl.search.transition_matrix(mcmc.star())[sets.index({2, 3})])
    assert shares[-1] == pytest.approx([0.1 ** len(C) / 0.1641 for C in sets])


def test_the_expected_wait_agrees_with_simulation():
    model, rng = mcmc.star(), np.random.default_rng(0)
    admissible = set(cl.search.admissible_sets(model)).__contains__
    waits = [cl.search.algorithm_2(model.nodes, admissible, 0.5, 250, rng).index({1}) for _ in range(400)]
    share, wait = mcmc.share_and_wait(model, 0.5)
    assert share == pytest.approx(8 / 41)
    assert wait == pytest.approx(np.mean(waits), rel=0.15)


def test_the_wait_is_least_at_a_middling_epsilon():
    shares, waits = (panel.series[0].y for panel in mcmc.trade_off().panels())
    assert (np.diff(shares) < 0).all()
    assert 0 < waits.argmin() < len(waits) - 1


@pytest.mark.parametrize("control", ["joint", "action"])
def test_the_village_search_shows_one_run_and_only_sets_that_work(village, control):
    network, curves, clock, sentence = mcmc.village_search().panels(control=control)
    model, sizes = cl.Model.from_graph(network.graph), [len(held) for held in network.actions.items]
    history = cl.minimal_control_set(model, control, "mcmc", rng=1).history
    assert sizes == [history.best[int(text.replace(",", ""))] for text in clock.texts]
    expected = {"joint": 24, "action": 25}[control] if village.graph["is_malawi"] else 9
    assert sizes[-1] == curves.series[1].y[-1] == expected
    assert re.search(rf"holds {expected} of {len(village)} ", sentence.text.items[-1])
    for actions, opinions in zip(network.actions.items, network.opinions.items, strict=True):
        assert cl.equilibrium(model, actions, opinions).success


def test_the_village_search_reports_opinion_control_infeasible(village):
    _, curves, _, sentence = mcmc.village_search().panels(control="opinion")
    assert sentence.text.startswith("Infeasible") and not curves.series
