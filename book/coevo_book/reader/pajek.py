"""Read Pajek. networkx takes *Edges after *Arcs for arcs, merges equal labels and drops bad weights."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from . import answers
from .options import count, either
from .table import Row, words
from .tally import Tally
from .weights import BadRow, Weights, is_number

SIGNATURE = re.compile(r"(?i)(?:\s*+(?:%|\*(?!vertices)[a-z]).*+)*+\s*+\*vertices\s+\d")
_LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_LISTS = ("*partition", "*vector", "*permutation")  # A project file gives these one value a vertex.


@dataclass
class Section:
    line: int
    kind: str
    rest: str  # of the line that starts it
    rows: list[Row] = field(default_factory=list)


def read(text: str, tally: Tally) -> None:
    tally.refuse_weight_column("A Pajek file")
    tally.report.say("File", "Pajek")
    sections = _sections(text)
    vertices, *others = sections[next(k for k, part in enumerate(sections) if part.kind == "*vertices") :]
    size, first_mode = map(int, [*re.findall(r"\d{1,18}", vertices.rest), 0, 0][:2])
    labels = _labels(vertices, size, tally)
    if 0 < first_mode < size:
        tally.two_modes([k >= first_mode for k in range(len(tally.labels))])
    titles: dict[str, str] = {}  # A relation is named once, and may go by its number after that.
    for section in others:
        if found := re.match(r":\s*(\d+)\s*(.*)", section.rest):
            titles[found[1]] = found[2].strip('" ') or titles.get(found[1]) or found[1]
    while others:
        section = others.pop(0)
        if section.kind in _LINKS:
            _links(section, labels, first_mode % max(size, 1), titles, tally)
        elif section.kind in _LISTS and others and len(others[0].rows) == size:
            for label, (_, cells) in zip(labels.values(), others.pop(0).rows, strict=True):
                entry = Weights(tally.options, [], mark=".").attribute(cells[0])
                tally.attributes.setdefault(tally.node(label), {})[section.rest.strip('"')] = entry
        else:
            raise ValueError(
                f"Line {section.line} starts {section.kind!r}. Keep one network's vertices and edges only."
            )
    if tally.options.relation is None and len(tally.relations) > 1:
        hostile = "".join(
            f" The model has no place for {x!r}." for x in tally.relations if answers.is_hostile(x)
        )
        raise ValueError(
            f"The Pajek file has {len(tally.relations)} relations, which must be kept apart. "
            f"Read one at a time, with {either('relation', tally.relations)}.{hostile}"
        )
    tally.report.say("Weights", "each edge counts 1" if tally.options.weight is None else "as given, else 1")


def _sections(text: str) -> list[Section]:
    sections: list[Section] = []
    for line, content in enumerate(text.split("\n"), 1):
        if found := re.match(r"\s*(\*[a-zA-Z]*)(.*)", content):
            if found[1].lower() != "*description":
                sections.append(Section(line, found[1].lower(), found[2].strip()))
        elif sections and (cells := words(content)) and not cells[0].startswith("%"):
            sections[-1].rows.append((line, cells))
    return sections


def _labels(vertices: Section, size: int, tally: Tally) -> dict[str, str]:
    """The label of each vertex, by its number."""
    tally.check_declared(size)
    names = {str(k): str(k) for k in range(1, size + 1)}

    def read_row(cells: list[str]) -> None:
        if cells[0] not in names:
            raise BadRow(f"there is no vertex {cells[0]}")
        names[cells[0]] = cells[min(1, len(cells) - 1)]

    tally.each(vertices.rows, read_row)
    labels = tally.distinct(list(names), names.values()) or {k: k for k in names}
    for label in labels.values():
        tally.node(label)
    return labels


def _links(
    section: Section, labels: dict[str, str], first_mode: int, titles: dict[str, str], tally: Tally
) -> None:
    weights = Weights(tally.options, [])
    numbered = re.match(r":\s*(\d+)", section.rest)
    directed = section.kind.startswith("*arcs") or (section.kind == "*matrix" and not first_mode)
    matrix_rows = iter(range(1, len(section.rows) + 1))

    def read_row(cells: list[str]) -> None:
        relation = numbered[1] if numbered else "unnumbered"
        if cells[0].endswith(":") and cells[1:]:  # A line may give its own relation: '2: 1 3'.
            relation, cells = cells[0][:-1], cells[1:]
        if section.kind == "*matrix":  # With two modes, the rows are the first and the columns the second.
            if len(cells) != len(labels) - first_mode:
                raise BadRow(f"{count(len(cells), 'cell')} for {len(labels) - first_mode} nodes")
            row = str(next(matrix_rows))
            links = [(row, str(j), x) for j, x in enumerate(cells, first_mode + 1) if weights[x]]
        elif section.kind.endswith("list"):
            links = [(cells[0], v, "1") for v in cells[1:]]
        elif len(cells) < 2:
            raise BadRow("no target")
        else:  # Drawing options such as 'c Blue', or times such as '[1-3]', may stand where the weight would.
            styled = re.match(r"[a-z]{1,2} \S|\[", " ".join(cells[2:4]))
            links = [(cells[0], cells[1], cells[2] if cells[2:] and not styled else "1")]
        if unknown := [end for link in links for end in link[:2] if end not in labels]:
            raise BadRow(f"there is no vertex {unknown[0]}")
        if tally.wants(title := titles.get(relation, relation), relation):
            said = [label for option, label in pairwise(cells[2:]) if option == "l"]
            if tally.options.relation is None and len(titles) == 1:  # With more, read() asks.
                said.append(title)
            sign = min(map(answers.plain_sign, said), default=1)
            for u, v, x in links:
                unit = answers.sign(x) if is_number(x) else 1
                weight = unit if tally.options.weight is None else weights[x]
                tally.add(labels[u], labels[v], weight if sign > 0 else sign, directed)

    tally.each(section.rows, read_row)
