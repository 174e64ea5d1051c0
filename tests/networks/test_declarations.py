"""What a file says about itself is believed: direction, modes, sizes, relations and people."""

import io
import sys

import pytest
from network_files import FILES, brief, network, read, workbook, zipped

import coevo_lib as cl

FRIENDS, CLUB = "M>T,Q,O T>M,W Q>O,M,W O>W,T W>Q,O,T", "M-T(2) T-Q Q-M(4) O"
SAMPLES = {
    "adjlist_colon.txt": "M>T,Q T>M,W Q>O,M O>W,T W>Q,O",
    "adjlist_ragged.txt": "M>T,Q,O T>M Q>O,W O>W W>Q",
    "dyads_bool.csv": "M-T T-Q",
    "dyads_with_wave.csv": "M-T T-Q",
    "gexf_mixed.gexf": "M>T T>Q Q>T",
    "konect_asym.txt": "1>2(3) 2>1,3(2) 3>4(5) 4>1",
    "konect_bip.txt": "left_1-right_1,right_2 left_2-right_1,right_3 left_3-right_2,right_3",
    "matrix_remarks.csv": "M>T(2.5),Q T>M,O(3) Q>T(1.5),O(2) O>M(4),Q",
    "netrepo_pattern.mtx": "1-2,3 2-3 3-4,5 4-5",
    "netrepo_weighted.mtx": "1-2(0.5),3(1.5) 2-3 3-4(2),5(0.5) 4-5",
    "netzschleuder.csv.zip": CLUB,
    "nodes_edges.xlsx": CLUB,
    "pajek_description.net": "M-T T-Q",
    "relations.sif": "M-T O-Q W-T",
    "survey_checkbox.csv": "M>T,Q T>M Q>M,O,W O>T,W W>Q",
    "survey_forms.csv": FRIENDS,
    "survey_grid.csv": "M>T(3),Q T>M(2),O Q>M,O(3) O>T(2),Q(2)",
    "survey_name123.csv": FRIENDS,
}  # The two that need an argument are in test_advice.py.


@pytest.mark.parametrize("name", SAMPLES)
def test_the_sample_files(name):
    assert brief(read(FILES / name)) == brief(read((FILES / name).read_bytes())) == network(SAMPLES[name])


SNAP = "# {} graph (each unordered pair of nodes is saved once): a.txt\n# Nodes: 3 Edges: 3\n"
MARKET = "%%MatrixMarket matrix "
PAJEK = '*Vertices 3\n1 "Mira"\n2 "Tobin"\n3 "Quill"\n'
GRAPHML = (
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="{}">{}</graph></graphml>'
)
GEXF = '<gexf xmlns="http://{}"><graph><nodes>{}</nodes><edges>{}</edges></graph></gexf>'
ABC = '<node id="a"/><node id="b"/><node id="c"/>'
DECLARED = {
    "SNAP, copied from a page": ("# Directed\xa0graph\n1 2\n2 3", "1>2 2>3"),
    "a log under SNAP's sizes": ("# Nodes: 3 Edges: 2\n1700000000 1 2 A\n1700000020 2 3 A", "1-2 2-3"),
    "SNAP, directed": (SNAP.format("Directed") + "# FromNodeId\tToNodeId\n0\t1\n1\t0\n1\t7", "0>1 1>0,7"),
    "SNAP, undirected": (SNAP.format("Undirected") + "0\t1\n1\t7\n7\t0", "0-1,7 1-7"),
    "a comment that says directed": ("# directed network\na,b,2\nb,a,1", "a>b(2) b>a"),
    "a comment about something else": ("# directed by Ana\na,b\nb,a", "a-b(2)"),
    "KONECT, someone with no tie": ("% sym unweighted\n% 2 4 4\n1 2 \n2 3 ", "1-2 2-3 4"),
    "KONECT, no sizes": ("%asym unweighted\n1 2\n2 1", "1>2 2>1"),
    "KONECT, repeats and times": ("% asym positive\n1 2 1 5\n1 2 1 9\n2 3 1 12", "1>2(2) 2>3"),
    "KONECT, a square of numbers": ("% asym posweighted\n1 2 1\n2 3 1\n3 1 2", "1>2 2>3 3>1(2)"),
    "KONECT, ties that end": ("% sym dynamic\n1 2 +1 5\n2 3 +1 6\n2 1 -1 7", "1 2-3"),
    "KONECT, two modes with no sizes": (
        "% bip posweighted\n1 1 2\n2 1 1",
        "left_1-right_1(2) left_2-right_1",
    ),
    "Matrix Market, general": (
        MARKET + "coordinate integer general\n% a\n4 4 2\n1 2 3\n3 1 1",
        "1>2(3) 3>1 4",
    ),
    "Matrix Market, a loop": (MARKET + "coordinate real symmetric\n2 2 2\n1 1 2\n2 1 1e0", "1-1(2) 1-2"),
    "Matrix Market, dense": (MARKET + "array real general\n2 2\n0\n2\n1\n0", "1>2 2>1(2)"),
    "Matrix Market, two modes": (MARKET + "coordinate pattern general\n1 2 1\n1 2", "left_1-right_2 right_1"),
    "Matrix Market, two modes of one size": (
        MARKET + "coordinate pattern general\n% kind: bipartite graph\n1 1 1\n1 1",
        "left_1-right_1",
    ),
    "a graph zipped with its description": (
        zipped({"club.net": PAJEK + "*Edges\n1 2", "club.txt": "The file club.net holds a club."}),
        "M-T Q",
    ),
    "Matrix Market, as downloaded": (
        zipped({"readme.html": "<html>", "a.mtx": MARKET + "coordinate pattern symmetric\n2 2 1\n2 1"}),
        "1-2",
    ),
    "Pajek, one relation": (PAJEK + '*Arcs :1 "likes"\n1 2\n*Edges :1\n2 3', "M>T T>Q Q>T"),
    "Pajek, two modes": ("*Vertices 3 1\n*Matrix\n2 1", "1-2(2) 1-3"),
    "Pajek, times": (PAJEK + "*Edges\n1 2 [1-3]\n2 3 2 [4]", "M-T T-Q(2)"),
    "SIF, by its name": ({"name": "a.sif", "content": b"a likes b c\nb helps c\nd"}, "a-b,c b-c d"),
    "SIF, with tabs": ("Al Lee\tpp\tb\nb\tpd\tc", "Al_Lee-b b-c"),
    "GraphML, mixed": (
        GRAPHML.format(
            "undirected", ABC + '<edge source="b" target="a" directed="true"/><edge source="b" target="c"/>'
        ),
        "b>a,c c>b",
    ),
    "GraphML, arcs in name only": (
        GRAPHML.format("directed", '<edge source="b" target="a" directed="false"/>'),
        "a-b",
    ),
    "GEXF, mutual": (
        GEXF.format("www.gexf.net/1.2draft", ABC, '<edge source="a" target="b" type="mutual" weight="2"/>'),
        "a-b(2) c",
    ),
    "GEXF 1.3": (GEXF.format("gexf.net/1.3", ABC, '<edge source="b" target="a" type="directed"/>'), "b>a c"),
    "remarks before a matrix": ("Ties\nwho,class,a,b\na,4x,0,2\nb,4y,2,0", "a-b(2)"),
    "yes and no": ("from,to,Knows?\na,b,Yes\nb,c,no\na,c,", "a-b c"),
    "yes and no with no header": ("a,b,TRUE\nb,c,FALSE", "a-b c"),
    "yes and no under unusual names": ("giver,taker,friends\na,b,yes\nb,c,no", "a-b c"),
    "ticks": ("from,to,tie\na,b,x\nb,c,", "a-b c"),
    "a tie and a weight": ("from,to,is_friend,weight\na,b,1,3\nb,c,0,2", "a-b(3) c"),
    "a rating in a log": ("day,from,to,rating\n1,a,b,2\n1,b,c,0", "a-b(2) c"),
    "kinds of tie": ("from,to,relationship\na,b,friend\nb,c,none\na,c,no tie\nc,d,kin", "a-b c-d"),
    "no tie in any column": ("a,b,friends\nb,c,not friends\nb,a,friends", "a-b(2) c"),
    "how often": ("from,to,frequency\na,b,weekly\nb,c,Never", "a-b c"),
    "a no about something else": ("from,to,same_class\na,b,TRUE\nb,c,FALSE", "a-b b-c"),
    "a no beside a weight": ("from,to,weight,checked\na,b,2,TRUE\nb,c,1,FALSE", "a-b(2) b-c"),
    "the sandbox's list": (
        'Source,Target,Type,Weight,Talks\n"\u200b007","b",Directed,2,0\n"c","c",Directed,0,0',
        "007>b(2) c",
    ),
}


@pytest.mark.parametrize("content, expected", DECLARED.values(), ids=DECLARED)
def test_a_declaration_is_believed(content, expected):
    assert brief(read(content)) == network(expected)


def test_relations_are_read_one_at_a_time():
    text = "from,to,relation\na,b,friend\nb,c,colleague\na,c,friend"
    assert brief(read(text, relation="Friend")) == "a-b a-c"
    assert "'friend', 'colleague' are merged" in read(text).graph["report"]
    assert brief(read(FILES / "relations.sif", relation="pd")) == "M O Q T-W"
    assert brief(read(FILES / "pajek_multi.net", relation=1)) == "M>T T>Q"
    assert brief(read(PAJEK + '*Arcs :1 "a"\n*Arcs :2 "b"\n*Arcs\n1: 1 2\n2: 2 3', relation="b")) == "M T>Q"
    assert brief(read("from,to,friends,trust\na,b,1,0\nb,c,0,1", weight="trust")) == "a b-c"


def test_modes_partitions_and_sizes():
    for content in FILES / "konect_bip.txt", "*Vertices 6 3\n*Edges\n1 4":
        graph = read(content)
        assert [side for _, side in graph.nodes(data="bipartite")] == [0, 0, 0, 1, 1, 1]
        assert "two modes, of 3 and 3" in graph.graph["report"]
    project = read(PAJEK + "*Edges\n1 2\n*Vector cost\n*Vertices 3\n1.5\n2\n3")
    assert dict(project.nodes(data="cost")) == {"Mira": 1.5, "Tobin": 2, "Quill": 3}
    for text in SNAP.format("Directed") + "0\t1\n1\t2", "% sym unweighted\n% 3 3 3\n1 2\n2 3":
        assert "declares 3 nodes and 3 edges, but the file has 3 and 2" in read(text).graph["report"]
        assert "declares" not in read(text + "\n2\t1").graph["report"]


TIES, ROLL = "source,target\n1,2\n2,3", [["id", "name", "lambda"], [3, "Quill", 0.7], [1, "Mira", 0.2]]
ROLL += [[2, "Tobin", 0.5], [4, "Odell", 1]]
CSV = "\n".join(",".join(map(str, row)) for row in ROLL)
EDGE_ROWS = [row.split(",") for row in TIES.splitlines()]
PEOPLE = {
    "a second file": (TIES, CSV.encode()),
    "decimal commas and a title": (TIES, ("Class 4\n" + CSV.replace(",", ";").replace(".", ",")).encode()),
    "a row of totals": (TIES, f"{CSV}\nTotal,,2.4".encode()),
    "a second workbook": (TIES, workbook(Sheet1=ROLL)),
    "a sheet": (workbook(People=ROLL, Sheet2=EDGE_ROWS), None),
    "a sheet by name": (workbook(Class=ROLL, Sheet2=EDGE_ROWS), "class"),
    "in a zip": (zipped({"x/nodes.csv": CSV, "x/edges.csv": TIES, "__MACOSX/x/._edges.csv": "?"}), None),
    "in a zip, by name": (zipped({"x/a.csv": CSV, "x/b.csv": TIES}), "a.csv"),
    "a zipped workbook": (zipped({"a.xlsx": workbook(Nodes=ROLL, Edges=EDGE_ROWS)}), None),
    "ties by name": ("from,to\nMira,tobin\ntobin,Quill", CSV.encode()),
    "with pandas' row numbers": (
        TIES,
        "\n".join(f"{k or ''},{x}" for k, x in enumerate(CSV.split())).encode(),
    ),
    "for a graph format": ("*Vertices 3\n*Edges\n1 2\n2 3", CSV.encode()),
}


@pytest.mark.parametrize("content, nodes", PEOPLE.values(), ids=PEOPLE)
def test_a_table_of_people_brings_names_isolates_and_parameters(content, nodes):
    graph = read(content, nodes=nodes)
    assert brief(graph) == "M-T O Q-T"
    model = cl.Model.from_graph(cl.networks.add_self_loops(graph), lam="lambda")
    assert dict(zip(model.nodes, model.lam, strict=True)) == {name: lam for _, name, lam in ROLL[1:]}


def test_tables_of_people_with_less_in_them():
    assert (
        brief(read("a,b\nb,c", nodes=b"d\na\nb\nc"))
        == brief(read("a,b\nb,c", nodes=b"Name\na\nd"))
        == "a-b b-c d"
    )
    assert "Not in the table of people: 2 nodes ('b', 'c')" in read("a,b\nb,c", nodes=b"a\nd").graph["report"]
    assert read(TIES, nodes=b"1\t5B\tM\n2\t5A\tF").nodes[2] == {"column 1": "5A", "column 2": "F"}
    twins = read(TIES, nodes=b"id,name,room,cost\n1,Sam,007,n/a\n2,Sam,12,-1\n3,Al,,2")
    assert twins.nodes[1] == {"name": "Sam", "room": "007"} and twins.nodes[2]["cost"] == -1
    book = read(FILES / "nodes_edges.xlsx")
    assert book.nodes["Odell"] == {"Id": 4, "lambda": 0.4, "cost": 3}
    assert brief(read(FILES / "nodes_edges.xlsx", nodes=False)) == "1-2(2) 1-3(4) 2-3"


@pytest.mark.parametrize("rows", [[], [["Colours"], ["red"]], [["id"], [1], [1]]])
def test_a_sheet_of_people_that_nobody_asked_for_never_stops_the_ties(rows):
    book = workbook(Edges=[["from", "to"], [1, 2]], Nodes=rows)
    graph = read(book)
    assert brief(graph) == "1-2" and "'Nodes' is not used as a table of people" in graph.graph["report"]
    with pytest.raises(ValueError):
        read(book, nodes="Nodes")


def test_a_sheet_of_ties_may_be_called_people():
    assert brief(read(workbook(People=[["from", "to"], [1, 2]], Notes=[["made in", "May"]]))) == "1-2"
    with pytest.raises(ValueError, match="nodes=False"):  # Nothing says which of these holds the ties.
        read(workbook(Roster=[[1, 2], [2, 3]], Notes=[["a", "b"], ["b", "c"]]))


def test_a_report_prints_on_a_stream_that_lacks_its_letters(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(sys, "stderr", stream)
    cl.read_network("Głąb,Zoë\nZoë,李".encode())
    stream.seek(0)
    assert r"'G\u0142\u0105b', 'Zoë', '\u674e'" in stream.read()
    assert all(read(FILES / name).graph["report"].isascii() for name in SAMPLES)
