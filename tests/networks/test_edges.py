import networkx as nx
import numpy as np

from coevo_book.reader.edges import Edges


def test_components_are_those_of_networkx():
    rng = np.random.default_rng(0)
    for count in range(60):
        ends = rng.integers(40, size=(count, 2), dtype=np.int32)
        graph = nx.empty_graph(40)
        graph.add_edges_from(ends.tolist())
        expected = [min(nx.node_connected_component(graph, node)) for node in graph]
        assert Edges(*ends.T, np.ones(count)).components(40).tolist() == expected


def test_pairs_stay_apart_beyond_32_bits():
    sources, targets = np.array([[2**16, 0, 2**16], [7, 7, 7]], dtype=np.int32)
    edges = Edges(sources, targets, np.array([1.0, 2.0, 4.0])).merged()
    assert (edges.sources.tolist(), edges.weights.tolist()) == ([0, 2**16], [2, 5])
