from itertools import combinations, islice

import networkx as nx
import numpy as np
import pytest
from instances import random_model

import coevo_lib as cl
from coevo_book.chapters import plans, village


@pytest.mark.parametrize("seed", range(12))
def test_the_true_curve_lies_between_the_bound_and_the_sets_found(seed):
    model = random_model(seed, 7)
    most = [max(plans.reach(model, C) for C in combinations(model.nodes, size)) for size in range(8)]
    fewest, found = np.searchsorted(most, np.arange(8)), plans.best_found(model)
    assert (plans.fewest_possible(model, village.strongholds(model)) <= fewest).all()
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
