"""From the tally to the graph: add up repeats, settle the labels and the direction, and finish the report."""

import re
from collections import Counter
from decimal import Decimal
from typing import Any
from unicodedata import normalize

import networkx as nx
import numpy as np

from coevo_lib._checks import listing

from . import answers
from .edges import Edges
from .options import count, either
from .tally import Tally

# Labels of over 30 digits stay text: no program counts so high, and int() slows down.
_INTEGER = re.compile(r"0|-?[1-9]\d{0,29}", re.ASCII)
_FLOAT = re.compile(r"(0|-?[1-9]\d{0,29})(\.\d{1,30})?([eE]\+\d\d)?", re.ASCII)  # from pandas, R or NumPy


def build(tally: Tally) -> nx.Graph:
    """Build the graph, and finish the report."""
    _check_relation(tally)
    say = tally.report.say
    if tally.bad:
        say("Skipped", f"{count(tally.bad_count, 'bad row')} ({'; '.join(tally.bad)})")
    if not tally.labels:
        raise ValueError("The file holds no edges. Give one row for each, such as 'Ana,Ben'.")
    nodes, position = _nodes(tally)
    rows = Edges(
        position[np.asarray(tally.sources)], position[np.asarray(tally.targets)], np.array(tally.weights)
    )
    directed = bool(tally.directed if tally.options.directed is None else tally.options.directed)
    edges = _merge(rows, tally, directed)
    _describe_shape(tally, edges, nodes, directed)

    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_nodes_from((nodes[position[i]], data) for i, data in tally.attributes.items())
    label = np.array(nodes, dtype=object)
    whole = (edges.weights % 1 == 0).all() and edges.weights.max(initial=0) < 2**53
    weights = edges.weights.astype(np.int64 if whole else float).tolist()
    graph.add_weighted_edges_from(zip(label[edges.sources], label[edges.targets], weights, strict=True))
    return graph


def _merge(rows: Edges, tally: Tally, directed: bool) -> Edges:
    """One edge for each pair, and a report of what became of the rows."""
    edges = ordered = rows[rows.weights > 0].merged()
    used = int(np.count_nonzero(rows.weights))
    if not directed and tally.mirrored:
        edges = ordered.upwards().merged(np.maximum)
        used -= len(ordered) - len(edges)
    elif not directed:
        edges = rows[rows.weights > 0].upwards().merged()
    elif tally.two_way:
        back = rows[np.asarray(tally.two_way)].turned()
        back = back[(back.sources != back.targets) & (back.weights > 0)]
        edges, used = (ordered + back.merged()).merged(), used + len(back)
    if not np.isfinite(edges.weights).all():
        raise ValueError("The weights add up to more than a float can hold. Scale them down.")
    say = tally.report.say
    say("Rows", f"{len(rows):,} read")
    say("Rows", f"{count(used - len(edges), 'repeat')} merged by adding weights")
    say("Rows", f"{count(int(np.count_nonzero(edges.sources == edges.targets)), 'self-loop')} kept")
    negative = tally.negative if tally.options.drop_negative else 0
    if zeros := np.count_nonzero(rows.weights == 0) - negative:
        say("Rows", f"{zeros:,} of weight 0 made no edge")
    if negative:
        say("Rows", f"{count(negative, 'negative tie')} dropped")
    _describe_direction(tally, directed, both_orders=len(ordered) - len(edges))
    return edges


def _check_relation(tally: Tally) -> None:
    asked, kinds = tally.options.relation, tally.relations
    if asked is not None and not any(kinds.values()):
        remedy = f"Pass {either('relation', kinds)}." if kinds else "Leave relation= out."
        raise ValueError(f"The file has no relation {asked!r}. {remedy}")
    if asked is not None:
        tally.report.say("Rows", f"only the relation {asked!r}")
    elif len(kinds) > 1:
        tally.report.say("Note", f"The relations {listing(kinds)} are merged. relation= chooses one.")


def _nodes(tally: Tally) -> tuple[list[Any], Any]:
    """The graph's nodes, and the position among them of each label."""
    labels, say = tally.labels, tally.report.say
    numbers = None
    if not tally.options.text_labels:
        if all(map(_INTEGER.fullmatch, labels)):
            numbers = list(map(int, labels))
        elif all(_FLOAT.fullmatch(x) and Decimal(x) == int(Decimal(x)) for x in labels):
            numbers = [int(Decimal(x)) for x in labels]
            example = next(x for x in labels if not _INTEGER.fullmatch(x))
            say("Note", f"{example!r} was read as an integer. text_labels=True keeps labels as written.")
    if numbers is not None:
        rank = {number: i for i, number in enumerate(sorted(set(numbers)))}
        say("Labels", f"integers: {listing(rank)}")
        return list(rank), np.array([rank[number] for number in numbers], dtype=np.int32)
    say("Labels", f"text: {listing(label[:40] for label in labels)}")
    odd = [label for label in labels if not _INTEGER.fullmatch(label)]
    if 0 < 2 * len(odd) < len(labels):
        say("Note", f"Most labels are integers, but all are kept as text because of {listing(odd)}.")
    keys = [" ".join(normalize("NFKC", label).casefold().split()).lstrip("0").rstrip(".") for label in labels]
    uses = Counter(keys)
    if alike := sorted((key, x) for key, x in zip(keys, labels, strict=True) if uses[key] > 1):
        say(
            "Note",
            f"These labels look alike but are different nodes: {listing((x for _, x in alike), 6)}.",
        )
    rename = {str(old): str(new) for old, new in (tally.options.rename or {}).items() if old != new}
    if stuck := sorted(rename.keys() & rename.values() & set(labels)):
        advice = "Give every spelling of a person the same new name."
        say("Note", f"A label is renamed only once, so this leaves {listing(stuck)}.\n{advice}")
    if missing := [label for label in labels if label.lower() in answers.MISSING]:
        say("Note", f"{listing(missing)} is a node. If it marks a missing answer, use graph.remove_node.")
    return labels, np.arange(len(labels), dtype=np.int32)


def _describe_direction(tally: Tally, directed: bool, both_orders: int) -> None:
    text = "directed (the source listens to the target)" if directed else "undirected"
    if tally.options.directed is not None:
        text += ", as asked"
    elif tally.directed is not None:
        text += ", as the file has it"
    else:
        text += " is assumed (directed=True changes that)"
    tally.report.say("Direction", text)
    if directed and tally.two_way:
        tally.report.say("Direction", f"{count(len(tally.two_way), 'undirected edge')} made two-way")
    if not directed and both_orders:
        outcome = "counted once" if tally.mirrored else "added up"
        tally.report.say("Direction", f"{count(both_orders, 'pair')} listed in both orders and {outcome}")


def _describe_shape(tally: Tally, edges: Edges, nodes: list[Any], directed: bool) -> None:
    """Point out what a model would trip on, each with its way forward."""
    listens, heard = (np.bincount(ends, minlength=len(nodes)) > 0 for ends in (edges.sources, edges.targets))
    for marked, what, remedy in [
        (~listens & ~heard, "Isolated", "drop_isolated(graph) or add_self_loops(graph)"),
        (~listens & heard & directed, "Listening to nobody", "add_self_loops(graph)"),
    ]:
        if marked.any():
            names = listing(nodes[i] for i in np.flatnonzero(marked))
            tally.report.say(
                "Note", f"{what}: {count(int(marked.sum()), 'node')} ({names}).\nUse networks.{remedy}."
            )
    _, sizes = np.unique(edges.components(len(nodes)), return_counts=True)
    if len(sizes) > 1:
        tally.report.say(
            "Note",
            f"There are {len(sizes):,} components, the largest of size {sizes.max():,}.\n"
            "networks.largest_component(graph) keeps it.",
        )
