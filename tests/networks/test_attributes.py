"""What a table of people says reaches the model and the search."""

import networkx as nx
import pytest
from network_files import workbook, zipped

import coevo_lib as cl


@pytest.fixture
def office():
    graph = nx.path_graph(["Ana", "Ben", "Cy"])
    for node, lam, cost in zip(graph, [0.2, 0.5, 0.9], [1, 50, 2], strict=True):
        graph.nodes[node].update({"lambda": lam, "beta": 1 - lam, "cost": cost, "team": "sales"})
    return graph


def test_parameters_and_costs_by_attribute(office):
    model = cl.Model.from_graph(office, lam="lambda", beta="beta")
    assert model.lam.tolist() == [0.2, 0.5, 0.9]
    assert model.beta == pytest.approx([0.8, 0.5, 0.1])
    costs = dict(office.nodes(data="cost"))
    office.nodes["Ben"]["cost"] = 0  # The model keeps what it was built from.
    named = cl.minimal_control_set(model, action_cost="cost", opinion_cost="cost", method="exhaustive")
    given = cl.minimal_control_set(model, action_cost=costs, opinion_cost=costs, method="exhaustive")
    assert (named.actions, named.opinions, named.cost) == (given.actions, given.opinions, given.cost)
    assert "Ben" not in named.nodes


def test_a_node_that_cannot_be_held_needs_no_cost(office):
    del office.nodes["Ben"]["cost"]
    model = cl.Model.from_graph(office)
    ends = {"action_nodes": ["Ana", "Cy"], "opinion_nodes": ["Ana", "Cy"]}
    assert cl.minimal_control_set(model, action_cost="cost", method="exhaustive", **ends).feasible
    with pytest.raises(ValueError, match="action_cost has no value for node 'Ben'"):
        cl.minimal_control_set(model, action_cost="cost")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("lamda", "Choose one of 'lambda', 'beta'"),
        ("team", "'sales' at node 'Ana'"),
        ("cost", "50 at node 'Ben'"),
    ],
)
def test_a_wrong_attribute_is_explained(office, name, message):
    with pytest.raises(ValueError, match=message):
        cl.Model.from_graph(office, lam=name)


def test_a_mapping_may_have_spare_keys():
    model = cl.Model.from_graph(nx.path_graph(2), lam={0: 0.1, 1: 0.2, 7: 0.3, "left": "unknown"})
    assert model.lam.tolist() == [0.1, 0.2]


@pytest.mark.parametrize(("nodes", "keys"), [([1, 2], ["1", "2"]), (["1", "2"], [1, 2])])
def test_keys_of_the_wrong_type_are_mended_as_advised(nodes, keys):
    graph, mapping = nx.path_graph(nodes), dict(zip(keys, [0.1, 0.2], strict=True))
    with pytest.raises(ValueError, match="Its keys are") as error:
        cl.Model.from_graph(graph, lam=mapping)
    advice = str(error.value).split("Convert the keys: ")[1].rstrip(".")
    assert cl.Model.from_graph(graph, lam=eval(advice, {"mapping": mapping})).lam.tolist() == [0.1, 0.2]


@pytest.mark.parametrize("nodes, size", [(False, 2), (b"name,cost\nMira,1\nTobin,2\nWren,3", 3)])
def test_a_part_that_lists_people_is_not_taken_for_ties_when_another_table_is_given(nodes, size):
    ties, people = [["Mira", "Tobin"], ["Tobin", "Mira"]], [["name", "age"], ["Mira", 9], ["Quill", 8]]
    parts = {"answers.csv": "Mira,Tobin\nTobin,Mira", "people.csv": "name,age\nMira,9\nQuill,8"}
    for file in workbook(Answers=ties, People=people), zipped(parts):
        graph = cl.read_network(file, nodes=nodes, quiet=True)
        assert len(graph) == size and "Quill" not in graph and graph.has_edge("Mira", "Tobin")
