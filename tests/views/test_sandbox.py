import json

import networkx as nx
import numpy as np
import pytest
from sandboxes import stored_in, ties_of

import coevo_lib as cl

PATH = nx.path_graph(4)


@pytest.mark.parametrize(
    "graph",
    [
        nx.Graph(),
        nx.empty_graph(1),
        nx.karate_club_graph(),
        nx.grid_2d_graph(2, 3),
        nx.DiGraph([("a", "b"), ("b", "b"), ("c", "a")]),
    ],
)
def test_any_graph_comes_back_as_it_went_in(graph):
    sandbox = cl.Sandbox(graph)
    assert (type(sandbox.graph), ties_of(sandbox.graph)) == (type(graph), ties_of(graph))
    assert list(sandbox.graph.nodes(data=True)) == list(graph.nodes(data=True))
    assert sandbox.opinion_graph is None and "image/png" in sandbox._repr_mimebundle_()[0]


def test_parallel_edges_add_up_and_one_directed_layer_directs_both():
    watches, talks = nx.MultiGraph([(0, 1), (0, 1), (1, 2)]), nx.cycle_graph(3, nx.DiGraph)
    sandbox = cl.Sandbox(watches, {0: 0.1, 1: 0.2, 2: 0.3}, opinion_graph=talks, actions=[2], opinions=[0])
    wanted = cl.Model.from_graph(watches, [0.1, 0.2, 0.3], opinion_graph=talks)
    assert all(np.allclose(getattr(sandbox.model, key), getattr(wanted, key)) for key in ("A", "W", "lam"))
    assert (sandbox.actions, sandbox.opinions, sandbox.graph.is_directed()) == ((2,), (0,), True)


def test_a_list_opened_in_the_browser_replaces_the_graph(monkeypatch):
    monkeypatch.delenv("COEVO_STATIC", raising=False)
    sandbox = cl.Sandbox(nx.karate_club_graph())
    sandbox._repr_mimebundle_()
    other = cl.Sandbox(nx.path_graph("xy"), actions=["y"])._network
    sandbox._live.network = json.dumps({key: value for key, value in other.items() if key != "ids"})
    assert (list(sandbox.graph.edges), sandbox.graph.graph, sandbox.actions) == ([("x", "y")], {}, ("y",))


def test_a_challenge_leaves_out_the_setters_answer(tmp_path):
    solved = cl.Sandbox(PATH, actions=[1], opinions=[1])
    stored = stored_in(solved.challenge("Go").export(tmp_path / "go.html"))
    assert stored["held"] == stored["challenge"]["held"] == [0] * 4 and solved.actions == (1,)
    assert (stored["challenge"]["par"], stored["challenge"]["proven"]) == (1, True)
    assert not solved.challenge(par=2)._network["challenge"]["proven"]


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: cl.Sandbox(np.eye(2)), "networkx graphs"),
        (lambda: cl.Sandbox(nx.path_graph(601)), "600 people, not 601"),
        (lambda: cl.Sandbox(nx.complete_graph(201)), "20,000 ties"),
        (lambda: cl.Sandbox(nx.Graph([(1, "1")])), "reads like another"),
        (lambda: cl.Sandbox(nx.Graph([(0, 1, {"weight": -1})])), "weight"),
        (lambda: cl.Sandbox(PATH, lam=0.001), "at least 0.01"),
        (lambda: cl.Sandbox(PATH, beta=2), "beta"),
        (lambda: cl.Sandbox(PATH, actions=[9]), "Unknown node 9"),
        (lambda: cl.Sandbox(PATH, opinion_graph=nx.path_graph(3)), "different nodes"),
        (lambda: cl.Sandbox(PATH, positions={0: (0, 0)}), "no point for node 1"),
        (lambda: cl.Sandbox(PATH).export("chapter.ipynb"), ".html"),
        (lambda: cl.Sandbox(PATH).challenge(moves="fly"), '"draw" or "cut"'),
        (lambda: cl.Sandbox(PATH).challenge(par=0), "above 0"),
        (lambda: cl.Sandbox(PATH).challenge(control="opinion"), "every opinion fails"),
        (lambda: cl.Sandbox(PATH).challenge(moves="cut"), "first hold some people"),
        (lambda: cl.Sandbox(PATH, opinions=[0]).challenge(moves="cut"), "No set of ties"),
    ],
)
def test_bad_input_is_explained(attempt, words):
    with pytest.raises(ValueError, match=words):
        attempt()


def test_the_still_says_how_it_ends_unless_it_is_a_puzzle():
    sandbox = cl.Sandbox(nx.star_graph(4), actions=[0], opinions=[0])
    assert "5 of 5 adopt" in sandbox._still().panels()[-1].text
    assert "adopt" not in sandbox.challenge()._still().panels()[-1].text


@pytest.mark.parametrize(
    "sandbox",
    [
        cl.Sandbox(),
        cl.Sandbox(PATH, [0.2, 0.4, 0.6, 1], opinion_graph=nx.DiGraph([(0, 1), (2, 3)]), opinions=[2]),
        cl.Sandbox(nx.path_graph(["007", '<"Zoë" &amp;>']), title="A 'pair'").challenge(par=1),
    ],
)
def test_a_saved_page_loads_as_the_same_sandbox(sandbox, tmp_path):
    loaded = cl.Sandbox.load(sandbox.export(tmp_path / "saved.html"))
    assert loaded._network == sandbox._network and list(loaded.graph) == list(sandbox.graph)
