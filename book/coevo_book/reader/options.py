"""What the user said about a file, and what the reader says back."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any, TypeAlias

Column: TypeAlias = str | int

FORMS = ("edges", "matrix", "survey", "adjacency", "sif")
SHOWN = 12  # the most columns, choices or names that one message lists
_WIDTH = 78  # A report fits a terminal, and the book's page.


def _is_columns(given: Any) -> bool:
    several = isinstance(given, list | tuple | range) and len(given) > 0
    return given is None or all(isinstance(x, str | Integral) for x in (given if several else [given]))


@dataclass(frozen=True)
class Options:
    """The arguments of read_network, which documents them. ``scale`` is ``weight`` if that is a mapping."""

    directed: bool | None = None
    source: Column | Sequence[Column] | None = None
    target: Column | Sequence[Column] | None = None
    weight: Column | None = "auto"
    scale: Mapping[Any, float] = field(default_factory=dict)
    relation: str | int | None = None
    rename: Mapping[Any, Any] | None = None
    header: bool | None = None
    form: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    skip_lines: int = 0
    skip_bad_rows: bool = False
    drop_negative: bool = False
    text_labels: bool = False

    def __post_init__(self) -> None:
        flag, mark, columns = bool | None, self.delimiter, "a column's name or its position from 0, or a list"
        one = isinstance(self.weight, str | Integral | None) and not isinstance(self.weight, bool)
        for name, valid, allowed in [
            ("directed", isinstance(self.directed, flag), "True or False"),
            ("header", isinstance(self.header, flag), "True or False"),
            ("source", _is_columns(self.source), columns),
            ("target", _is_columns(self.target), columns),
            ("weight", one, "a column's name, its position from 0, or None"),
            ("scale", all(isinstance(x, Real) for x in self.scale.values()), "a number for each answer"),
            ("relation", isinstance(self.relation, str | Integral | None), "the name of one relation"),
            ("rename", isinstance(self.rename, Mapping | None), "a dict from wrong names to right ones"),
            ("form", self.form in (None, *FORMS), f"one of {', '.join(map(repr, FORMS))}"),
            ("decimal", self.decimal in (None, ".", ","), '"." or ","'),
            ("delimiter", mark is None or (isinstance(mark, str) and len(mark) == 1), "one character"),
            ("skip_lines", isinstance(self.skip_lines, int) and self.skip_lines >= 0, "a number of lines"),
        ]:
            if not valid:
                raise ValueError(
                    f"{name.replace('scale', 'weight')} is {getattr(self, name)!r}. Give {allowed}."
                )

    @property
    def names_columns(self) -> bool:
        return self.source is not None or self.target is not None


class Report:
    """Everything that was found or assumed, one line a topic."""

    def __init__(self) -> None:
        self.topics: defaultdict[str, list[str]] = defaultdict(list)

    def say(self, topic: str, text: str) -> None:
        self.topics[topic].append(text)

    def __str__(self) -> str:
        order = ("File", "Skipped", "Columns", "Weights", "Rows", "Direction", "People", "Labels")
        parts = [(topic, self.topics[topic]) for topic in order if self.topics[topic]]
        parts += [("Note", note.split("\n")) for note in self.topics["Note"]]
        lines = []
        for topic, (first, *others) in parts:
            lines.append(f"  {topic + ':':<11}{first}")
            for text in others:
                if len(lines[-1]) + len(text) < _WIDTH and topic != "Note":
                    lines[-1] += f"; {text}"
                else:
                    lines.append(" " * 13 + text)
        return "\n".join(lines)


def count(n: int, noun: str) -> str:
    """'1 edge', '2,000 edges'."""
    return f"{n:,} {noun}{'' if n == 1 else 's'}"


def quote(text: str) -> str:
    """A piece of the file, short enough for a line of a message. Headings may differ only at the end."""
    return repr(text if len(text) <= 60 else f"{text[:37]}...{text[-20:]}")


def either(argument: str, values: Iterable[Any]) -> str:
    """Choices that can be pasted into the call: "sheet='May' or sheet='June'"."""
    return " or ".join(f"{argument}={value!r}" for value in list(values)[:SHOWN])
