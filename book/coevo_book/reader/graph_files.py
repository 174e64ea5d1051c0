"""Read GraphML, GEXF and GML, through networkx."""

import io
import re
import warnings
from xml.etree import ElementTree

import networkx as nx

from coevo_lib._checks import listing

from . import ties
from .options import count, either
from .tally import Tally
from .weights import BadRow, Weights

SIGNATURE = re.compile(
    r"\s*(?=<)(?s:.*?)<(graphml|gexf)[\s>]"
    r"|(?:\s*+(?:#|Creator\b|Version\b|(?i:comment)\b).*+)*+\s*+graph\s*\["
)
# Where each format gives the direction: the graph's attribute, an edge's, and an edge's word for an arc
_DIRECTIONS = {
    "GraphML": ("edgedefault", "directed", "true"),
    "GEXF": ("defaultedgetype", "type", "directed"),
}


def read(text: str, tally: Tally) -> None:
    found = SIGNATURE.match(text)
    name = {"graphml": "GraphML", "gexf": "GEXF"}.get(found[1] if found else "", "GML")
    tally.report.say("File", name)
    _copy(*_parse(text, name), name, tally)


def _unmix(text: str, name: str) -> tuple[str, list[bool]]:
    """networkx refuses arcs and edges together. Make all arcs, numbered, and list those that really are."""
    default, own, arc = _DIRECTIONS[name]
    if not re.search(rf"<edge\s[^>]*\b{own}\s*=", text):
        return text, []
    root = ElementTree.fromstring(text)
    arcs: list[bool] = []
    for graph in root.findall(".//{*}graph")[:1]:
        for edge in graph.findall(".//{*}edge"):
            edge.set("id", str(len(arcs)))
            arcs.append(edge.attrib.pop(own, arc if graph.get(default) == "directed" else "") == arc)
        graph.set(default, "directed")
    return ElementTree.tostring(root, encoding="unicode"), arcs


def _parse(text: str, name: str) -> tuple[nx.Graph, list[bool]]:
    if "<!ENTITY" in text:  # An entity can expand to any size.
        raise ValueError(f"The {name} file defines XML entities. Export it again without them.")
    try:
        if name == "GML":  # networkx refuses repeated edges unless the file announces them.
            text = re.sub(r"\bmultigraph[ \t]+0\b", "", text, count=1)
            text = re.sub(r"(?m)^[^#\n]*?\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
            return nx.parse_gml(text, None), []
        text = re.sub(r"^\s*<\?xml[^>]*>", "", text)
        # networkx knows GEXF 1.3 only from 3.6 on. Its nodes, edges and attributes are those of 1.2.
        text = re.sub(
            r"""(xmlns=["'])https?://(www\.)?gexf\.net/1\.[23]\w*""", r"\1http://www.gexf.net/1.2draft", text
        )
        # It passes over the kind of an edge, but keeps its label.
        text = re.sub(r"(<edge\b(?![^<>]*\slabel\s*=)[^<>]*?\s)kind(?=\s*=)", r"\1label", text)
        plain, arcs = _unmix(text, name)
        stream = io.BytesIO(plain.encode())
        with warnings.catch_warnings(action="ignore"):  # They are about ports and types, which are not used.
            graph = nx.read_gexf(stream) if name == "GEXF" else nx.read_graphml(stream, force_multigraph=True)
    except Exception as error:  # A malformed file can raise nearly anything inside networkx.
        raise ValueError(
            f"The {name} file cannot be read ({type(error).__name__}: {error}). "
            "Correct it, or export the edges as CSV."
        ) from None
    listed = len(re.findall(r"<edge\s", re.sub(r"(?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>", "", text)))
    if graph.number_of_edges() < listed:
        raise ValueError(
            f"The {name} file lists {count(listed, 'edge')} but gives {graph.number_of_edges()}. "
            "Give one graph a file, with a different id for each edge."
        )
    return graph, arcs


def _copy(graph: nx.Graph, arcs: list[bool], name: str, tally: Tally) -> None:
    say, ids = tally.report.say, list(graph)
    labels = None
    if name != "GraphML" or all(re.fullmatch(r"n?\d+", node) for node in ids):
        for key in "name", "label":
            if not labels and (labels := tally.distinct(ids, (x for _, x in graph.nodes(data=key)))):
                say("Labels", f"from the attribute {key!r}")
    labels = labels or {node: str(node) for node in ids}
    for node, data in graph.nodes(data=True):
        plain = {key: x for key, x in data.items() if isinstance(x, str | int | float) and key != "label"}
        if "label" in data and data["label"] not in (None, labels[node]):
            plain["label"] = data["label"]
        tally.attributes[tally.node(labels[node])] = plain

    edges = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
    numeric = sorted({key for *_, data in edges for key, x in data.items() if isinstance(x, int | float)})
    present = {key for *_, data in edges for key in data}
    weight = tally.options.weight
    if weight == "auto":
        weight = next((k for w in ("weight", "value") for k in sorted(present) if k.lower() == w), None)
    elif weight is not None and weight not in present:
        raise ValueError(
            f"No edge has the attribute {weight!r}; those with numbers are {numeric}. "
            f"Pass {either('weight', [*numeric, None])}."
        )
    default = graph.graph.get("edge_default", {}).get(weight, 1)
    weights = Weights(tally.options, [], mark=".")
    gate = ties.of_attributes([data for *_, data in edges], weight, tally.options)
    tally.directed = any(arcs) if arcs else graph.is_directed()
    for u, v, *number, data in edges:
        directed = arcs[int(data["id"] if name == "GEXF" else number[0])] if arcs else graph.is_directed()
        sign = gate(data) if gate else 1
        try:
            strength = weights[str(data.get(weight, default))]
            tally.add(labels[u], labels[v], strength if sign > 0 else sign, directed)
        except BadRow as problem:
            tally.reject(problem, [labels[u], labels[v]])
    say("Weights", "each edge counts 1" if weight is None else f"the attribute {weight!r}")
    if weight is not None and (lacking := sum(weight not in data for *_, data in edges)):
        say("Weights", f"{default} for the {count(lacking, 'edge')} without it")
    if others := [key for key in numeric if key not in (weight, "id")]:
        say("Weights", f"weight= could name {listing(others)}")
