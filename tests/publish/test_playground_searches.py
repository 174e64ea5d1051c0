import networkx as nx
import pytest

import coevo_lib as cl
from publish.playground import networks, searches


@pytest.mark.parametrize("few_sets", [searches.FEW_SETS, 0], ids=["by listing", "by cuts"])
def test_shared_guesses_and_bounds_give_the_optimum_of_each_problem_alone(few_sets, monkeypatch):
    monkeypatch.setattr(searches, "FEW_SETS", few_sets)
    graph, levels = nx.florentine_families_graph(), [0.2, 0.7, 1.0]
    table = searches.best_sets(networks.problem(graph) | {"levels": levels})
    for control, rows in table.items():
        for lam, row in zip(levels, rows, strict=True):
            for beta, found in zip(levels, row, strict=True):
                model = cl.Model.from_graph(graph, lam=lam, beta=beta)
                alone = cl.minimal_control_set(model, control, "exhaustive")
                assert (found and len(found["nodes"])) == alone.size
                assert found is None or found["optimal"]
