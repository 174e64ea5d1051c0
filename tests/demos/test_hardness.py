"""What chapter 6's demos are meant to show."""

from itertools import combinations

import pytest

from coevo_book.chapters import hardness as demos


def test_the_puzzle_has_one_best_answer_without_the_busiest_person():
    demo, graph = demos.cautious_office_puzzle(), demos.cautious_office()
    solved = [C for C in combinations(graph, 4) if demo.panels(chosen=C)[-1].tone == "good"]
    assert solved == [("Ana", "Cai", "Fay", "Gus")]
    assert max(graph, key=graph.degree) == "Eli"
    assert "fewer would do" in demo.panels(chosen=(*solved[0], "Eli"))[-1].text


@pytest.mark.parametrize("d", [2, 5, 7])
def test_only_the_right_stubbornness_gives_unanimity(d):
    demo = demos.just_stubborn_enough()
    for own in range(8):
        _, bars, verdict = demo.panels(d=d, own=own)
        assert bars.values == pytest.approx([(2 * r - d - own) / (2 * (d + own)) for r in range(d + 1)])
        assert (verdict.tone == "good") == (own in (d - 2, d - 1))
        assert (verdict.tone == "bad") == (own >= d)


@pytest.mark.parametrize("control", ["action", "joint"])
def test_those_left_behind_are_the_ends_of_uncovered_edges(control):
    demo, graph = demos.cover_and_cascade(), demos.six_nodes()
    for C in (C for k in range(7) for C in combinations(graph, k)):
        cover, cascade, _, verdict = demo.panels(chosen=C, control=control)
        bare = [edge for edge in graph.edges if not set(edge) & set(C)]
        stuck = {node for node, x in zip(graph, cascade.x.items[-1], strict=True) if x < 0}
        assert stuck == {node for edge in bare for node in edge}
        assert len(cover.series[1].x) == 3 * len(bare)  # two ends and a gap
        assert (verdict.tone == "good") == (not bare)


@pytest.mark.parametrize(
    ("n", "speed", "time"),
    [
        (10, 1e18, "a second or less"),
        (40, 1e9, "18 minutes"),
        (56, 1e9, "2.3 years"),
        (84, 1e9, "610 million years"),
        (100, 1e6, "40,000 trillion years"),
    ],
)
def test_the_time_to_try_every_set(n, speed, time):
    growth, _, verdict = demos.search_explosion().panels(n=n, speed=speed)
    assert verdict.text.endswith(f"takes {time}.")
    assert growth.ylim[0] < growth.series[-1].y[0] < growth.ylim[1]
