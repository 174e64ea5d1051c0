"""A row that says "no tie", or an enemy, never becomes a tie, whatever the form of the file."""

import networkx as nx
import pytest
from network_files import brief, network, read

HOSTILE = [
    "from,to,sign\na,b,1\nb,c,-1",
    "from,to,sign\na,b,+\nb,c,-",
    "from,to,sign,weight\na,b,1,1\nb,c,-1,5",
    "from,to,weight\na,b,1\nb,c,−2",
    "from,to,type\na,b,positive\nb,c,negative",
    "from,to,note\na,b,friend\nb,c,Enemy",
    "from,to,enemies\na,b,no\nb,c,yes",
    "day,from,to,trust\n1,a,b,1\n2,b,c,-10",
    "a b 1\nb c -1",
    "a,b,1,1700000000\nb,c,-10,1700000500",
    ",a,b,c\na,0,1,0\nb,1,0,-1\nc,0,-1,0",
    "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\tSign\na\tb\t1\nb\tc\t-1",
    "% sym signed\na b 1\nb c -1",
    '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2 1\n2 3 -1',
    {"name": "a.sif", "content": b"a likes b\nb dislikes c"},
    'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ] '
    "edge [ source 1 target 2 sign 1 ] edge [ source 2 target 3 sign -1 ] ]",
    "from,to,feeling\na,b,positive\nb,c,negative",
    "from,to,relation\na,b,friend\nb,c,know but dislike",
    "from,to,role\na,b,ally\nb,c,rival",
    "a,b,positive\nb,c,negative",
    '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2 1 l "friend"\n2 3 1 l "enemy"',
    '<gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes>'
    '<edges><edge source="a" target="b" kind="friend"/>'
    '<edge kind="enemy" source="b" target="c"/></edges></graph></gexf>',
]


@pytest.mark.parametrize("content", HOSTILE, ids=range(len(HOSTILE)))
@pytest.mark.parametrize("weight", ["auto", None])
def test_an_enemy_never_becomes_a_tie(content, weight):
    with pytest.raises(ValueError, match="Negative ties cannot be modelled. Pass drop_negative=True"):
        read(content, weight=weight)
    graph = read(content, weight=weight, drop_negative=True)
    assert brief(graph) == "a-b c" and "negative tie" in graph.graph["report"]


def saved(form, name, first, second):
    """The path a, b, c with one attribute on its edges, as networkx or a spreadsheet saves it."""
    if form == "csv":
        return f"from,to,{name}\na,b,{first}\nb,c,{second}"
    graph = nx.Graph([("a", "b", {name: first}), ("b", "c", {name: second})])
    return "\n".join(getattr(nx, f"generate_{form}")(graph))


@pytest.mark.parametrize("form", ["csv", "graphml", "gexf", "gml", "edgelist"])
class TestEveryFormJudgesAnEdgeAlike:
    @pytest.mark.parametrize("said", [("sign", 1, -1), ("relation", "friend", "enemy"), ("rating", 1, -2)])
    def test_an_enemy(self, form, said):
        with pytest.raises(ValueError, match="Negative ties"):
            read(saved(form, *said))
        assert brief(read(saved(form, *said), drop_negative=True)) == "a-b c"

    @pytest.mark.parametrize(
        "said",
        [
            ("tie", 1, 0),
            ("friends", "yes", "no"),
            ("status", "friend", "none"),
            ("status", "present", "absent"),
            ("contact", "weekly", "never"),
            ("answer", "often", "never"),
        ],
    )
    def test_no_tie(self, form, said):
        assert brief(read(saved(form, *said))) == "a-b c"

    @pytest.mark.parametrize(
        "said",
        [
            ("relation", "mutual", "not mutual"),
            ("relation", "kin", "friend but not close"),
            ("link", "https://example.org/a", "https://example.org/no-news"),
            ("mask", "cloth", "none"),
            ("touch", "handshake", "no contact"),
            ("smokes", "daily", "never"),
            ("status", "positive", "negative"),
            ("description", "friend from school", "not sure when"),
        ],
    )
    def test_a_word_about_something_else(self, form, said):
        assert brief(read(saved(form, *said))) == "a-b b-c"


@pytest.mark.parametrize("heading", ["type", "status"])
def test_enemies_below_the_rows_that_decide_the_layout(heading):
    graph = read(f"from,to,{heading}\n" + "a,b,friend\n" * 6000 + "b,c,enemy", drop_negative=True)
    assert brief(graph) == "a-b(6000) c"


def test_a_log_counts_its_rows_though_it_rates_them():
    log = "day,from,to,closeness\n" + "1,a,b,3\n2,a,b,2\n" * 3000
    assert brief(read(log + "3,b,c,0")) == "a-b(6000) c"


def test_a_short_list_of_numbered_people_keeps_its_column_of_kinds():
    rows = "Name,Friend,weight,type\n6,3,1,friend\n3,1,1,friend\n1,6,1,enemy"
    assert brief(read(rows, drop_negative=True)) == "1-3 3-6"


def test_the_word_friend_in_a_first_edge_is_no_question():
    rows = "d,b,home,phone,friend\nd,c,home,phone,kin\nd,a,work,phone,kin\n"
    rows += "c,f,work,email,friend\na,f,home,phone,kin"
    assert brief(read(rows)) == "a-d a-f b-d c-d c-f"


def test_a_survey_may_say_beside_each_name_what_the_person_is():
    survey = "Your name,Person 1,Relationship 1,Person 2,Relationship 2\nMira,Tobin,Friend,Quill,Stranger\n"
    survey += "Tobin,Mira,Friend,,\nQuill,Tobin,Friend,Mira,Enemy"
    with pytest.raises(ValueError, match="line 4: the tie is negative"):
        read(survey)
    assert brief(read(survey, drop_negative=True)) == network("M>T T>M Q>T")
    grouped = "\n".join(",".join(row.split(",")[k] for k in (0, 1, 3, 2, 4)) for row in survey.split("\n"))
    assert brief(read(grouped, drop_negative=True)) == network("M>T T>M Q>T")
    survey = "Your name,Whom do you ask?,How often do you {}?\n"
    survey += "Mira,Tobin,Daily\nTobin,Quill,Never\nQuill,Mira,Daily"
    assert brief(read(survey.format("talk"))) == network("M>T Q>M")
    assert brief(read(survey.format("cycle"))) == network("M>T T>Q Q>M")


@pytest.mark.parametrize(
    "entries", ["coordinate real skew-symmetric\n2 2 1\n2 1 3", "array real skew-symmetric\n2 2\n3"]
)
def test_half_of_a_skew_symmetric_matrix_is_negative(entries):
    assert brief(read(f"%%MatrixMarket matrix {entries}", drop_negative=True)) == "2>1(3)"


def test_a_list_of_enemies_has_no_ties():
    pajek = '*Vertices 2\n*Arcs :1 "dislikes"\n1 2'
    assert (
        brief(read(pajek, drop_negative=True)) == "1 2" and brief(read(pajek, relation="dislikes")) == "1>2"
    )
    assert brief(read("Student,Enemy\na,b\nb,c", header=True, drop_negative=True)) == "a b c"


@pytest.mark.parametrize("column", ["weight", "count", "tie", "friends", "rating"])
def test_no_tie_stays_none_when_weights_are_ignored(column):
    assert brief(read(f"from,to,{column}\na,b,3\nb,c,0", weight=None)) == "a-b c"


@pytest.mark.parametrize(
    "content, expected",
    [
        ("from,to,mutual\na,b,yes\nb,c,no", "a-b b-c"),
        ("from,to,same class,indoors\na,b,TRUE,no\nb,c,FALSE,yes", "a-b b-c"),
        ("date,from,to,urgent\n2025-03-04,a,b,yes\n2025-03-05,b,c,no", "a-b b-c"),
        ("time,from,to,layer,rssi\n1,a,b,0,-80\n2,b,c,2,-64", "a-b b-c"),
        ("a,b,2,yes\nb,c,1,no", "a-b(2) b-c"),
        ("a,b,yes\nb,c,no", "a-b c"),
        ("Your name,Classmate,Are you friends?\na,b,yes\nb,c,no\nc,a,no", "a-b c"),
    ],
)
def test_a_no_denies_a_tie_only_if_it_is_about_the_tie(content, expected):
    assert brief(read(content)) == network(expected)


def test_a_no_is_asked_about_where_each_source_is_paired_with_everybody():
    with pytest.raises(ValueError, match="weight='advice'"):
        read("date,from,to,advice\n2025-03-04,a,b,yes\n2025-03-04,a,c,no")
