from itertools import combinations, islice, pairwise

import networkx as nx
import numpy as np
import pytest
from instances import random_model

import coevo_lib as cl
from coevo_book.casts.choir import alphabetical_choir
from coevo_book.chapters import plans
from coevo_book.parts.searches import strongholds


@pytest.mark.parametrize("seed", range(12))
def test_the_true_curve_lies_between_the_bound_and_the_sets_found(seed):
    model = random_model(seed, 7)
    most = [max(plans.reach(model, C) for C in combinations(model.nodes, size)) for size in range(8)]
    fewest, found = np.searchsorted(most, np.arange(8)), plans.best_found(model)
    assert (plans.fewest_possible(model, strongholds(model)) <= fewest).all()
    assert all(plans.reach(model, nodes) >= k for k, nodes in enumerate(found))
    assert [len(nodes) for nodes in found] == fewest.tolist()


def test_scenarios_stay_in_their_ranges_and_keep_the_ties():
    club = nx.karate_club_graph()
    guess = cl.Model.from_graph(club).A
    for model in islice(plans.scenarios(club, rng=0), 20):
        assert 0.3 <= model.lam[0] <= 0.7 and 0.3 <= model.beta[0] <= 0.7
        assert ((model.A > 0) == (guess > 0)).all()
        assert 1 < (model.A[guess > 0] / guess[guess > 0]).max() <= 9


def test_a_plan_passes_its_own_scenarios_and_is_judged_on_others():
    graph, chosen, fresh = plans.trial()
    seen = list(islice(plans.scenarios(graph, rng=1), 40))
    assert all(plans.reach(model, chosen[40].nodes) == model.n for model in seen)
    assert not {model.lam[0] for model in seen} & {model.lam[0] for model in fresh}
    assert len(set(plans.padded(graph, chosen[0].nodes, chosen[40].size))) == chosen[40].size


@pytest.mark.parametrize("by_ties", [False, True])
@pytest.mark.parametrize("beta", [0.5, 0.9])
def test_the_best_mix_tips_and_its_cost_is_concave(beta, by_ties):
    for price in (0.25, 2.5):
        network, lines, _ = plans.deeds_or_words().panels(price=price, beta=beta, by_ties=by_ties)
        assert cl.equilibrium(alphabetical_choir(beta=beta), network.actions, network.opinions).success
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
