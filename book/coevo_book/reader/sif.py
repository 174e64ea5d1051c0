"""Read Cytoscape's SIF: a node, a relation, and then any number of nodes."""

from . import answers
from .headings import vocabulary
from .options import Options
from .table import words
from .tally import Tally
from .weights import BadRow

_CODES = vocabulary("pp pd pr rc cr gl pm mp")  # Cytoscape's own relations, such as protein to protein


def _cells(text: str) -> list[list[str]]:
    """With a tab anywhere in the file, only tabs separate."""
    tabs = "\t" in text
    rows = [line.split("\t") if tabs else words(line) for line in text.split("\n")]
    return [[] if row[:1] == ["#"] else [cell.strip() for cell in row if cell.strip()] for row in rows]


def declared(name: str, start: str, options: Options) -> bool:
    if options.form or options.names_columns:
        return options.form == "sif"
    rows = [row for row in _cells(start.rpartition("\n")[0] or start) if len(row) > 1]
    triples = bool(rows) and all(len(row) > 2 for row in rows)
    relations = {row[1] for row in rows}
    coded = relations <= _CODES and relations.isdisjoint(row[0] for row in rows)
    return triples and (coded or name.lower().removesuffix(".gz").endswith(".sif"))


def read(text: str, tally: Tally) -> None:
    def read_row(cells: list[str]) -> None:
        if len(cells) == 2:
            raise BadRow("no target")
        tally.node(cells[0])
        for target in cells[2:]:
            sign = answers.sign(cells[1]) if tally.options.relation is None else 1
            tally.add(cells[0], target, sign * tally.wants(cells[1]))

    tally.refuse_weight_column("A SIF file")
    tally.report.say("File", "SIF")
    tally.report.say("Weights", "each edge counts 1")
    tally.each(list(enumerate(_cells(text), 1))[tally.options.skip_lines :], read_row)
