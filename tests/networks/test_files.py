"""Where a file comes from, how large it may be, the graph formats, and published files."""

import gzip
import io
import tracemalloc
import zipfile

import networkx as nx
import pytest

from coevo_book.reader import content
from coevo_lib import datasets, networks, read_network

CSV = b"from,to\na,b\n"


def read(text, **options):
    return read_network(text.encode(), quiet=True, **options)


def weights(graph):
    return {(u, v): w for u, v, w in graph.edges(data="weight")}


def test_paths_bytes_open_files_and_uploads(tmp_path):
    path = tmp_path / "misnamed.gml"
    path.write_bytes(CSV)
    upload = {"name": "mine.csv", "content": memoryview(CSV)}
    with path.open(encoding="utf-8") as text:
        for file in path, str(path), CSV, gzip.compress(CSV), io.BytesIO(CSV), text, upload, (upload,):
            assert list(read_network(file).edges) == [("a", "b")]
    assert read_network((upload,)).graph["report"].startswith("Read mine.csv")
    before_8 = {"mine.csv": {"metadata": {}, "content": CSV}}
    assert read_network(before_8).graph["report"].startswith("Read mine.csv: 2 nodes")
    with pytest.raises(FileNotFoundError, match="no file"):
        read_network(tmp_path / "absent.csv")
    for file, message in (
        (tmp_path, "folder"),
        ((), "one uploaded file"),
        (gzip.compress(CSV)[:-9], "cut short"),
    ):
        with pytest.raises(ValueError, match=message):
            read_network(file)


def test_the_size_limit_counts_decompressed_bytes(tmp_path, monkeypatch):
    monkeypatch.setattr(content, "LIMIT", 100_000)
    monkeypatch.setattr(content, "WHOLE_LIMIT", 1000)
    large = b"a,b\n" * 25_001
    (path := tmp_path / "large.csv").write_bytes(large)
    with zipfile.ZipFile(book := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", large)
    members = gzip.compress(large[:-4]) + gzip.compress(large[-4:])
    for file in path, large, io.BytesIO(large), members, book.getvalue(), b"graph [" + b" " * 1000 + b"]":
        with pytest.raises(ValueError, match="over the limit"):
            read_network(file)
    assert read_network(large[:-4]).size("weight") == 25_000


def test_a_huge_gzip_file_is_refused_without_being_held(monkeypatch):
    monkeypatch.setattr(content, "LIMIT", 30_000_000)
    huge = gzip.compress(b"a,b\n" * 250_000) * 2000
    tracemalloc.start()
    with pytest.raises(ValueError, match="Once decompressed"):
        read_network(huge)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10_000_000


def graphml(body, keys="", prologue=""):
    start = f'{prologue}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{keys}'
    return f'{start}<graph edgedefault="undirected">{body}</graph></graphml>'


def test_graphml_from_igraph_with_a_declared_encoding_and_a_default_weight():
    keys = '<key id="n" for="node" attr.name="name" attr.type="string"/>'
    keys += '<key id="w" for="edge" attr.name="Weight" attr.type="double"><default>2</default></key>'
    body = '<node id="n0"><data key="n">Głąb</data></node><node id="n1"><data key="n">b</data></node>'
    body += '<edge source="n0" target="n1"><data key="w">0.5</data></edge><edge source="n1" target="n0"/>'
    text = graphml(body, keys, '<?xml version="1.0" encoding="windows-1250"?>')
    assert weights(read_network(text.encode("cp1250"))) == {("Głąb", "b"): 2.5}


def test_gexf_from_gephi_which_leaves_out_weights_of_1():
    graph = read(
        '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="directed"><nodes>'
        '<node id="0" label="a"/><node id="1" label="b"/><node id="2" label="c"/></nodes><edges>'
        '<edge id="0" source="0" target="1" weight="3.0"/><edge id="1" source="1" target="0"/>'
        "</edges></graph></gexf>"
    )
    assert weights(graph) == {("a", "b"): 3, ("b", "a"): 1} and "c" in graph
    assert "1 for the 1 edge without it" in graph.graph["report"]


def test_gml_with_repeated_edges_and_equal_labels():
    graph = read(
        'Creator "me"\ngraph\n[ node [ id 1 label "Zoë" group 4 ] node [ id 2 label "Zoë" ]\n'
        "edge [ source 1 target 2 value 2 ] edge [ source 2 target 1 value 3 ] ]"
    )
    assert weights(graph) == {(1, 2): 5} and graph.nodes[1] == {"group": 4, "label": "Zoë"}
    assert "missing or repeated" in graph.graph["report"]


@pytest.mark.parametrize(
    "body, expected",
    [
        ("*Arcs\n1 2 2\n*Edges\n2 3", {(1, 2): 2, (2, 3): 1, (3, 2): 1}),
        ('1 "a b"\n2 "c"\n3 "d"\n*Arcs\n*Edges\n% note\n1 2 c Blue\n1 2 2', {("a b", "c"): 3}),
        ("*Edgeslist\n1 2 3", {(1, 2): 1, (1, 3): 1}),
        ("*Matrix\n0 0.5 0\n0 0 0\n1 0 0", {(1, 2): 0.5, (3, 1): 1}),
    ],
)
def test_pajek(body, expected):
    graph = read(f"*Network mine\n*Vertices 3\n{body}\n")
    assert weights(graph) == expected and len(graph) == 3


@pytest.mark.parametrize(
    "text, message",
    [
        ("*Vertices 2\n*Edges\n1 3", "line 3: there is no vertex 3"),
        ("*Vertices 2\n*Edges\n1 2 many", "line 3: the weight 'many'"),
        ("*Vertices 99999999999\n*Edges", "limit"),
        ("*Vertices 2\n*Edges\n1 2\n*Partition p", "Line 4"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "GML file cannot be read.*undefined target"),
        ("graph [ node [ id 1 ] edge [ source 1 target 1 weight -2 ] ]", "negative"),
        (graphml("\n<node>"), "line 2"),
        (graphml("", prologue='<!DOCTYPE g [<!ENTITY a "b">]>'), "entities"),
        (graphml('<node id="a"/></graph><graph><edge source="a" target="b"/>'), "one graph a file"),
    ],
)
def test_a_bad_graph_file_is_explained(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    "name, options, nodes, edges, total",
    [
        ("tnet_malawi_pilot.csv.gz", {}, 86, 347, 102_293),
        ("hospital_lyon_contacts.dat.gz", {}, 75, 1139, 32_424),
        ("workplace_InVS15_tij.dat.gz", {}, 217, 4274, 78_249),
        ("HighSchool2013_friendship_network.csv.gz", {"directed": True}, 134, 668, 668),
        ("HighSchool2013_friendship_network.csv.gz", {}, 134, 406, 668),
        ("sp_school_day1.gexf.gz", {}, 236, 5899, 5899),
        ("ego-facebook.txt.gz", {}, 4039, 88_234, 88_234),
        ("dolphins.gml", {}, 62, 159, 159),
        ("football.gml", {}, 115, 613, 613),
    ],
)
def test_published_files(data_folder, name, options, nodes, edges, total):
    graph = read_network(data_folder / name, **options)
    assert (len(graph), graph.number_of_edges(), graph.size("weight")) == (nodes, edges, total)


def test_published_files_agree_with_other_readers(data_folder):
    jazz = read_network(data_folder / "jazz.net", text_labels=True)
    assert (len(jazz), jazz.number_of_edges()) == (198, 2742)
    assert jazz.adj == nx.Graph(nx.read_pajek(data_folder / "jazz.net")).adj

    school = data_folder / "sp_school_day1.gexf.gz"
    assert read_network(school, weight="count").size("weight") == nx.read_gexf(school).size("count")
    with pytest.raises(ValueError, match="'count', 'duration'"):
        read_network(school, weight="length")

    village = networks.largest_component(read_network(data_folder / "tnet_malawi_pilot.csv.gz"))
    assert list(village.edges(data=True)) == list(datasets.malawi().edges(data=True))
    assert list(village) == list(datasets.malawi())
