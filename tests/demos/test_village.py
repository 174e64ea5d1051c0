"""What chapter 9's demos are meant to show, on Malawi and on its stand-in."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.casts.village import the_village
from coevo_book.chapters import mcmc, village as demos


def test_the_searched_set_tips_where_the_best_connected_do_not(village):
    demo = demos.who_gets_chosen()
    size = demo.values["people"]
    assert demo.panels()[-1].tone == "bad"
    assert demo.panels(whom="Algorithm 2's set")[-1].tone == "good"
    assert demo.panels(whom="Algorithm 2's set", people=size - 1)[-1].tone == "bad"
    assert (demo.panels(people=0)[0].x == -1).all()
    for curve in demo.panels()[1].series[:3]:
        assert curve.y == sorted(curve.y) and curve.y[-1] == len(village)


def test_strongholds_are_disjoint_and_hold_out(village):
    model = cl.Model.from_graph(village)
    groups = demos.strongholds(model)
    assert len(groups) == (24 if village.graph["is_malawi"] else 5)
    assert len(set().union(*groups)) == sum(map(len, groups))
    for group in groups:
        others = set(village) - set(group)
        assert set(cl.equilibrium(model, others, others).adopters) == others


def test_strongholds_never_outnumber_the_optimum():
    rng = np.random.default_rng(0)
    for _ in range(15):
        weights = rng.random((7, 7)) ** 6
        model = cl.Model(weights / weights.sum(axis=1, keepdims=True))
        assert 1 <= len(demos.strongholds(model)) <= cl.minimal_control_set(model, method="exhaustive").size


def test_holdouts_who_need_a_free_opinion_beside_them_are_no_stronghold():
    weights = np.array([[0, 2, 1, 0], [0, 0, 0, 2], [3, 3, 0, 0], [1, 3, 2, 0]])
    model = cl.Model(weights / weights.sum(axis=1, keepdims=True))
    assert set(cl.equilibrium(model, [0], [0]).adopters) == {0, 2}
    assert cl.equilibrium(model, [0, 2], [0, 2]).success
    (group,) = demos.strongholds(model)
    others = set(model.nodes) - set(group)
    assert not cl.equilibrium(model, others, others).success


def test_the_portrait_credits_the_malawi_data(village):
    texts = [getattr(panel, "text", "") for panel in demos.portrait(village).panels()]
    assert any("SocioPatterns" in text for text in texts) == village.graph["is_malawi"]


def test_strongholds_are_outlined_on_the_village_s_own_map(village):
    groups = demos.strongholds(cl.Model.from_graph(village))
    chosen = {group[0] for group in groups}
    (network,) = demos.stronghold_map(groups, chosen, village).panels()
    assert network.groups == groups and set(network.actions) == chosen
    assert network.positions == demos.places(village)


@pytest.mark.parametrize("groups", [[(1, 2), (3, 4, 5)], [(1,), (5,)], [(1, 5)]])
def test_with_no_graph_the_strongholds_stand_alone(groups):
    (network,) = demos.stronghold_map(groups, {1, 5, 9}).panels()
    assert set(network.graph) == set().union(*groups) and network.actions == [1, 5]


def test_pictures_number_the_villagers_afresh(village):
    shown = demos.renumbered(village)
    assert (cl.Model.from_graph(shown).A == cl.Model.from_graph(village).A).all()
    if village.graph["is_malawi"]:
        places = demos.places(shown)
        assert sorted(places, key=places.get) == list(range(1, 85)) != list(shown)
    else:
        assert list(shown) == list(village)
    for demo in (demos.opening(), demos.who_gets_chosen(), mcmc.village_search()):
        assert demo.panels()[0].positions == demos.places(shown)


def test_the_opening_owns_up_to_the_stand_in(village):
    assert ("stands in" in demos.opening().panels()[-1].text) != village.graph["is_malawi"]


@pytest.mark.parametrize("skip", [True, False])
def test_the_weighted_rules_are_the_library_s_when_ties_are_equal(village, skip):
    race = demos.chain_against_greed()
    even, weighted = (race.panels(weight=weight, skip=skip)[1] for weight in (None, "weight"))
    even, weighted = (dict(zip(bars.labels, bars.values, strict=True)) for bars in (even, weighted))
    assert (even["weighted degree"], even["weighted Bonacich"]) == (even["degree"], even["Bonacich"])
    if skip and village.graph["is_malawi"]:
        assert [weighted[rule] for rule in ("Bonacich", "weighted Bonacich", "weighted degree")] == [
            32,
            24,
            24,
        ]


def test_under_the_majority_rule_strongholds_are_the_groups_with_a_cohesive_core():
    rng = np.random.default_rng(0)
    groups = [list(S) for k in range(1, 7) for S in combinations(range(6), k)]
    for _ in range(5):
        model = cl.Model(rng.dirichlet(np.ones(6), size=6), lam=1)
        cohesive = [set(S) for S in groups if (model.A[np.ix_(S, S)].sum(axis=1) >= 1 / 2).all()]
        for S in map(set, groups):
            others = set(range(6)) - S
            assert cl.equilibrium(model, others, others).success != any(core <= S for core in cohesive)


def test_the_strong_ties_fall_into_clusters(village):
    everything, strong = (panel.graph for panel in demos.portrait(village).panels()[:2])
    assert all(everything.has_edge(*edge) for edge in strong.edges)
    assert nx.is_connected(everything) and not nx.is_connected(strong)


@pytest.mark.parametrize("iterations", [100, 100_000])
def test_the_bars_are_the_library_s_answers(village, iterations):
    curves, bars, _ = demos.chain_against_greed().panels(iterations=iterations, control="action", weight=None)
    sizes, model = dict(zip(bars.labels, bars.values, strict=True)), cl.Model.from_graph(village, weight=None)
    chain = cl.minimal_control_set(model, "action", "mcmc", epsilon=0.6, iterations=iterations, rng=1)
    greedy = cl.minimal_control_set(model, "action", "greedy", rule="bonacich", skip_adopters=True)
    assert sizes["ε = 0.6"] == curves.series[0].y[-1] == chain.size
    assert sizes["Bonacich"] == greedy.size >= curves.guides[0].y == min(bars.values[3:])


def test_opinion_control_is_hatched_exactly_where_the_theory_says(village):
    demo = demos.village_sensitivity()
    heat, network, _ = demo.panels(control="opinion", lam=0.1, beta=0.9)
    lam, beta = np.meshgrid(heat.x, heat.y)
    assert (np.isnan(heat.values) == (2 * beta * (1 - lam) <= 1 - beta)).all()
    (held,) = network.opinions.items
    assert len(held) == heat.values[-1, 0] == (19 if village.graph["is_malawi"] else 2)
    assert cl.equilibrium(cl.Model.from_graph(network.graph, 0.1, 0.9), opinions=held).success
    assert demo.panels(control="opinion", lam=0.9, beta=0.1)[-1].tone == "bad"


def test_the_map_keeps_people_apart_and_strong_ties_short(village):
    places = demos.places(village)
    assert places == demos.places(village.copy())
    points = np.array([places[node] for node in village])
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    assert distance[np.triu_indices(len(points), 1)].min() > 0.99
    assert 1.5 < np.divide(*np.ptp(points, axis=0)) < 1.85
    attention = cl.Model.from_graph(village).A
    assert distance[attention >= 0.2].mean() < 0.6 * distance[(attention > 0) & (attention < 0.2)].mean()


def test_the_village_is_one_graph_for_as_long_as_the_data_are_the_same(village):
    graph = the_village()
    assert graph is the_village() and nx.is_frozen(graph)
    assert graph.graph["is_malawi"] == village.graph["is_malawi"] and len(graph) == len(village)
