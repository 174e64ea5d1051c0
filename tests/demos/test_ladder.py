"""Each puzzle has the par that it shows, and teaches what it says."""

from itertools import combinations

import networkx as nx
import pytest

import coevo_lib as cl
from coevo_book.chapters import algorithm_1, control, hardness, ladder
from coevo_book.parts.campaigns import held
from coevo_book.views._challenge import best_ties


def rules(puzzle):
    return puzzle._network["challenge"]


def winners(puzzle, size=None):
    model, groups = puzzle.model, combinations(puzzle.graph, size or rules(puzzle)["par"])
    return [set(group) for group in groups if cl.equilibrium(model, *held(rules(puzzle)["control"], group))]


def tips(puzzle, ties):
    graph = puzzle.graph
    nx.set_edge_attributes(
        graph := nx.symmetric_difference(graph, nx.compose(nx.empty_graph(graph), nx.Graph(ties))),
        1,
        "weight",
    )
    model = cl.Model.from_graph(cl.networks.add_self_loops(graph))
    return cl.equilibrium(model, puzzle.actions, puzzle.opinions).success


@pytest.mark.parametrize("name", ladder.__all__)
def test_par_is_the_fewest_by_brute_force(name):
    puzzle = getattr(ladder, name)()
    par, moves, graph = rules(puzzle)["par"], rules(puzzle)["moves"], puzzle.graph
    assert rules(puzzle)["proven"] and rules(puzzle)["lesson"] and rules(puzzle)["hints"]
    if moves == "hold":  # More control never hurts, so no smaller set works if none of this size does.
        best = cl.minimal_control_set(puzzle.model, rules(puzzle)["control"], "exact")
        assert best.size == par and (par == 1 or not winners(puzzle, par - 1))
    else:
        options = list(nx.non_edges(graph) if moves == "draw" else graph.edges)
        assert [any(tips(puzzle, ties) for ties in combinations(options, k)) for k in range(par + 1)] == [
            *[False] * par,
            True,
        ]


def test_there_are_at_least_twelve_and_some_are_about_ties():
    moves = [rules(getattr(ladder, name)())["moves"] for name in ladder.__all__]
    assert len(moves) == 14 and set(moves) == {"hold", "draw", "cut"}


def test_the_lessons_are_true():
    assert winners(ladder.first_domino()) == [{"Cai"}]
    assert len(winners(ladder.seven_friends())) == 35
    assert len(couples := winners(ladder.three_couples())) == 8 and not any("Gus" in one for one in couples)
    assert (
        winners(arrows := ladder.follow_the_arrows()) == [{"Gus"}, {"Hal"}]
        and arrows.graph.in_degree["Dev"] == 4
    )
    assert not any("Dev" in pair for pair in winners(ladder.two_sides()))
    assert winners(ladder.tempting_start()) == [{"Cai", "Gus"}]
    rooms = ladder.word_gets_round()
    assert winners(rooms) == [{"Ana"}, {"Ben"}, {"Cai"}]
    assert cl.minimal_control_set(cl.Model.from_graph(rooms.graph, 0.3, 0.7), method="exact").size == 2
    back = ladder.step_back()
    assert set(back.actions) in winners(back, 3) and not any(
        pair < set(back.actions) for pair in winners(back)
    )
    bridge = ladder.a_wider_bridge()
    assert set(cl.equilibrium(bridge.model, bridge.actions, bridge.opinions).adopters) == {
        "Ana",
        "Ben",
        "Cai",
    }
    assert all(i < 3 <= j for ties in best_ties(bridge._network, "draw") for i, j in ties)
    spark = ladder.shelter_the_spark()
    assert cl.equilibrium(spark.model, spark.actions, spark.opinions).adopters == ("Ana",)


def test_the_chapters_networks_are_unchanged():
    cautious = cl.hardness.vertex_cover_model(hardness.cautious_office())
    pairs = [
        (ladder.slow_burn, algorithm_1.two_loops()),
        (ladder.talk_only, control.kite()),
        (ladder.cover_every_tie, cautious),
    ]
    for puzzle, model in pairs:
        for key in ("A", "lam", "beta"):
            assert getattr(puzzle().model, key) == pytest.approx(getattr(model, key))
