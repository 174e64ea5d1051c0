"""What chapter 10's demos are meant to show, and the results that the chapter proves."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.chapters import beyond, plans


@pytest.mark.parametrize("grow", [True, False])
@pytest.mark.parametrize("lam", [0.1, 0.3, 0.5, 1.0])
def test_every_cut_is_true_and_the_last_candidate_is_optimal(lam, grow):
    network, _, _, sentence = beyond.cut_by_cut().panels(lam=lam, grow=grow)
    tried, cuts = network.actions.items, network.highlight.items[:-1]
    admissible = cl.search.admissible_sets(beyond.alphabetical_choir(lam))
    assert all(C & cut for C in admissible for cut in cuts)
    for k, H in enumerate(tried):
        assert all(H & cut for cut in cuts[:k])
    assert not any(H & cut for H, cut in zip(tried[:-1], cuts, strict=True))
    assert tried[-1] in admissible
    assert len(tried[-1]) == len(admissible[0])
    assert sentence.tone.items == ["plain"] * len(cuts) + ["good"]


def test_the_table_marks_the_members_of_each_cut():
    network, table, *_ = beyond.cut_by_cut().panels()
    missed, hit = (
        {(table.xticks[x], -y) for x, y in zip(one.x.items[-1], one.y.items[-1], strict=True)}
        for one in table.series[2:]
    )
    assert missed | hit == {(v, row) for row, cut in enumerate(network.highlight.items) for v in cut}
    assert {v for v, _ in hit} == network.actions.items[-1]


def test_the_race_shows_every_run_and_annealing_beats_the_extremes():
    race = beyond.cooling_race()
    for iterations in (1000, 20_000):
        dots = race.panels(iterations=iterations)[1]
        assert all(np.isclose((one.sizes**2).sum(), 90) for one in dots.series)
        assert all(dots.ylim[0] <= one.y.min() <= one.y.max() <= dots.ylim[1] for one in dots.series)
    cold, *_, hot, annealed = (np.average(one.y, weights=one.sizes**2) for one in dots.series)
    assert annealed < min(cold, hot)


@pytest.mark.parametrize("by_ties", [False, True])
@pytest.mark.parametrize("beta", [0.5, 0.9])
def test_the_best_mix_tips_and_its_cost_is_concave(beta, by_ties):
    for price in (0.25, 2.5):
        network, lines, _ = plans.deeds_or_words().panels(price=price, beta=beta, by_ties=by_ties)
        assert cl.equilibrium(beyond.alphabetical_choir(beta=beta), network.actions, network.opinions).success
    mixed, *pure = (np.array(one.y) for one in lines.series[:-1])
    assert len(pure) == (1 if beta == 0.5 else 2)
    assert all((mixed <= costs).all() for costs in pure)
    assert (np.diff(mixed) >= 0).all()
    assert (np.diff(mixed, 2) <= 1e-9).all()


@pytest.mark.parametrize(("control", "first"), [("joint", 4), ("action", 12)])
def test_release_has_one_threshold(control, first):
    demo = plans.letting_go()
    frames = [demo.panels(release=t, control=control) for t in range(19)]
    assert [frame[-1].tone for frame in frames] == ["bad"] * first + ["good"] * (19 - first)
    for early, late in pairwise(frame[1].series[1].y for frame in frames):
        assert (early <= late).all()


def test_a_set_that_fails_has_no_safe_release():
    with pytest.raises(ValueError, match="Hold a set that tips"):
        plans.earliest_release(cl.Model.from_graph(nx.complete_graph(6)), [0], [0])


@pytest.mark.parametrize("control", ["joint", "opinion"])
def test_release_is_safe_once_the_last_person_adopts(control):
    rng, tipped = np.random.default_rng(1), 0
    for _ in range(60):
        A, W = rng.dirichlet(np.full(6, 0.3), size=(2, 6))
        model = cl.Model(A, W, lam=rng.uniform(0.05, 0.6), beta=rng.uniform(0.4, 1))
        run = cl.simulate(model, [0, 1] if control == "joint" else [], [0, 1], schedule="random", rng=rng)
        if (done := np.flatnonzero((run.x > 0).all(axis=1))).size:
            tipped += 1
            assert (cl.simulate(model, x0=run.x[done[0]], y0=run.y[done[0]]).x > 0).all()
    assert tipped >= 10


def test_release_at_the_last_adoption_needs_equal_parameters():
    model = cl.Model([[0, 1], [1, 0]], [[0, 1], [0, 1]], lam=1 / 4, beta=[1, 1 / 3])
    x, _ = plans.released(model, [0], [0], release=1, steps=20)
    assert (x[1] == 1).all()
    assert (x[3:] == -1).all()
    assert plans.earliest_release(model, [0], [0]) == 3  # The second opinion is negative until then.
