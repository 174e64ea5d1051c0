"""What chapter 7's demos are meant to show."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.chapters import greed as demos


def test_the_greedy_choice_is_in_no_best_answer_to_the_puzzle():
    demo, graph = demos.greedy_trap_puzzle(), demos.corridor()
    assert [C for C in combinations(graph, 2) if demo.panels(chosen=C)[-1].tone == "good"] == [("Cai", "Gus")]
    order = demos.greedy(cl.Model.from_graph(graph))
    assert order[0] == "Eli" and "fewer would do" in demo.panels(chosen=tuple(order))[-1].text


@pytest.mark.parametrize("lam", [0.2, 0.5, 1])
def test_the_printed_greedy_rule_is_the_librarys(lam):
    model = cl.Model.from_graph(nx.karate_club_graph(), lam)
    assert set(demos.greedy(model)) == set(cl.minimal_control_set(model, method="greedy").nodes)


@pytest.mark.parametrize(("chance", "lam"), list(product((0.1, 0.9), (0.1, 1))))
def test_leaflet_gains_fall_and_cup_gains_peak_at_the_tipping_point(chance, lam):
    leaflets, cups, _ = demos.leaflets_and_cups().panels(chance=chance, lam=lam)
    assert (np.diff(leaflets.values) < 0).all()
    assert cups.values.argmax() + 1 == cl.complete.critical_size(10, lam, 0.8)
    assert cups.values.sum() == 10


@pytest.mark.parametrize("case", ["action", "opinion", "joint", "paper"])
def test_the_shaded_region_is_where_algorithm_1_finds_a_counterexample(case):
    demo = demos.two_colleagues()
    for lam, beta in product(demo.controls["lam"].values, demo.controls["beta"].values):
        low, high = demos.pair_region(np.array(lam), case)
        outcomes, _, verdict = demo.panels(case=case, lam=lam, beta=beta)
        inside = low + 1e-9 < beta <= high + 1e-9
        assert (outcomes.values == [0, 0, 0, 1]) == (verdict.tone == "good") == inside


@pytest.mark.parametrize("teams", [4, 16])
def test_greed_needs_most_leaders_where_two_founders_do(teams):
    greedy, best, _, _ = demos.quiet_founders().panels(teams=teams)
    wins = [[int((x > 0).sum()) for x in picture.x.items] for picture in (greedy, best)]
    assert wins[0] == [*range(0, teams + 1, 2), 2 * teams + 2]
    assert wins[1][:3] == [0, 1, 2 * teams + 2]


@pytest.mark.parametrize("rule", ["degree", "Bonacich"])
def test_a_weighted_ranking_is_the_shortest_prefix_of_networkxs_that_tips(rule):
    graph = nx.les_miserables_graph()
    alpha = 0.85 / max(nx.adjacency_spectrum(graph).real)
    katz = nx.katz_centrality_numpy(graph, alpha, weight="weight")
    score = dict(graph.degree(weight="weight")) if rule == "degree" else katz
    order = sorted(graph, key=lambda v: -round(score[v], 9))
    contest = demos.greedy_in_paris().panels(lam=0.2, skip=False)[0]
    size = contest.values[contest.labels.index(f"weighted {rule}")]
    model = cl.Model.from_graph(graph, 0.2)
    assert demos.reach(model, order[: size - 1]) < demos.reach(model, order[:size]) == 77


@pytest.mark.parametrize(("lam", "optimum", "greedy"), [(0.2, 4, 4), (1, 10, 15)])
def test_no_rule_beats_the_optimum_in_the_novel(lam, optimum, greedy):
    for skip in (True, False):
        contest, gains, _ = demos.greedy_in_paris().panels(lam=lam, skip=skip)
        assert contest.values[:2] == [optimum, greedy] and min(contest.values) == optimum
        assert max(contest.values) < contest.limits[1] and gains.values.sum() == 77


@pytest.mark.parametrize("lam", [0.2, 0.8])
def test_the_novel_is_taken_in_the_order_of_the_rule_that_the_chapter_prints(lam):
    model, order, _ = demos._novel(lam)
    assert order == demos.greedy(model)
