"""Decide which columns of an edge list hold the two nodes and the weight."""

import re
from typing import Any

from . import answers, headings
from .options import SHOWN, Options
from .table import by_column
from .values import Values, is_time, starts_with_time


class Columns:
    """The columns of an edge list. ``names`` are empty where there is no header."""

    def __init__(self, names: list[str], rows: list[list[str]], options: Options) -> None:
        self.names, self.options = names, options
        self.named = any(names) and not headings.automatic(names)
        self.values = list(map(Values, by_column(rows, len(names))))
        self.meaning = [headings.meaning(name) if self.named else None for name in names]
        for k, column in enumerate(self.values):
            if column.dates:
                self.meaning[k] = "time"
            elif names[k].lower() in ("start", "end") and not re.search(r"\d", "".join(column.distinct)):
                self.meaning[k] = None  # the ends of an edge, not of a meeting
            elif self.named and names[k] == "0":
                self.meaning[k] = "amount"  # what pandas calls the counts of groupby().size()
        # Under a header, a column with no name is the row number that pandas and R write.
        self.present = [k for k, c in enumerate(self.values) if c.distinct and (names[k] or not any(names))]

    def show(self, k: int) -> str:
        """A column as the user would pass it."""
        return repr(self.names[k] or k)

    def find(self, role: str, column: Any) -> int:
        found = [k for k in range(len(self.names)) if k == column]
        if isinstance(column, str):
            found = [k for k, name in enumerate(self.names) if name == column] or [
                k for k, name in enumerate(self.names) if name.casefold() == column.strip().casefold()
            ]
        if len(found) != 1:
            raise ValueError(
                f"{role}={column!r} matches {'several columns' if found else 'no column'}. "
                f"Give a name or a position from 0. {self._listing()}"
            )
        return found[0]

    def _listing(self) -> str:
        shown = [
            f"{self.show(k)} ({(self.values[k].cells or [''])[0][:20]}, ...)" for k in self.present[:SHOWN]
        ]
        return f"The columns are {', '.join(shown)}."

    def _unclear(self, cause: str, *pairs: tuple[int, int], also: str = "") -> ValueError:
        choices = " or ".join(f"source={self.show(i)}, target={self.show(j)}" for i, j in pairs[:SHOWN])
        return ValueError(
            f"It is unclear which columns hold the nodes: {cause}. "
            f"Pass {choices or 'source= and target='}. {also}{self._listing()}"
        )

    def nodes(self) -> tuple[int, int]:
        """The source and target columns."""
        options = self.options
        if (options.source is None) != (options.target is None):
            raise ValueError("Only one of source= and target= is given. Give both, or neither.")
        if options.names_columns:
            i, j = self.find("source", options.source), self.find("target", options.target)
            if i == j:
                raise ValueError("source= and target= are the same column. Name two different ones.")
            return i, j
        for find in (headings.ends, headings.twins) if self.named else ():
            pairs = [
                (i, j) for i, j in find(self.names) if not (self.values[i].dates and self.values[j].dates)
            ]
            if len(pairs) > 1:
                raise self._unclear("several are named like them", *pairs)
            if pairs:
                return pairs[0]
        taken = None if options.weight in ("auto", None) else self.find("weight", options.weight or 0)
        free = [
            k
            for k in self.present
            if k != taken
            and self.meaning[k] not in ("time", "weight", "amount")
            and self.names[k].lower() not in ("label", "type")
        ]
        free = free[:2] + [k for k in free[2:] if not (self.is_tie(k) and self.values[k].truth)]
        if len(free) < 2:
            colons = any(":" in cell for cell in self.values[0].cells)
            also = (
                'If a line is a person, a colon and those they name, pass form="adjacency". '
                if colons
                else ""
            )
            raise self._unclear("fewer than two could (or the cells need another delimiter=)", also=also)
        return self._nodes_by_content(free)

    def _nodes_by_content(self, free: list[int]) -> tuple[int, int]:
        """The nodes among the columns that no heading rules out."""
        first, second = self.values[free[0]], self.values[free[1]]
        ahead = first.overlap(second)
        if len(free) == 2:
            unlike = (
                first.is_clock(second) or first.stamps != second.stamps or first.numeric != second.numeric
            )
            if unlike and not ahead and len(first.cells) > 2:
                raise self._unclear("one of the two may be a time or a weight", (free[0], free[1]))
            return free[0], free[1]
        third = self.values[free[2]]
        behind = second.overlap(third)
        early, late = (free[0], free[1]), (free[1], free[2])
        if timed := starts_with_time(first, second, third):
            return late
        if timed is None:
            listed = (
                not self.named
                and len(first.distinct) == len(first.cells)
                and third.distinct <= first.distinct
            )
            also = 'If each row is a node and then those it names, pass form="adjacency". ' if listed else ""
            raise self._unclear(
                f"column {self.show(free[0])} may be a time or a row number", late, early, also=also
            )
        if not third.numeric and first.overlap(third) and not (ahead or behind) and len(free) == 3:
            raise self._unclear(f"column {self.show(free[1])} may name a relation", (free[0], free[2]))
        for k in free[2:]:
            other = self.values[k]
            rival = max(first.overlap(other), second.overlap(other))
            if (not other.numeric and rival) or (second.stamps and not first.stamps):
                named = ", ".join(self.show(c) for c in free[1:] if not self.values[c].numeric)
                also = (
                    "That reads one column only: if the first names all the others, pass "
                    f"source={self.show(free[0])}, target=[{named}]. "
                )
                raise self._unclear(
                    f"column {self.show(k)} may hold them too (a label with spaces may need quotes)",
                    early,
                    (free[0], k),
                    also="" if other.numeric else also,
                )
        return early

    def weight(self, i: int, j: int) -> int | None:
        """The weight column, given the node columns."""
        if self.options.weight is None:
            return None
        if self.options.weight != "auto":
            k = self.find("weight", self.options.weight)
            if k in (i, j):
                raise ValueError(
                    f"weight={self.show(k)} is a column of nodes. Leave weight= out, or name another. "
                    f"{self._listing()}"
                )
            return k
        rest = [k for k in self.present if k not in (i, j)]
        scale = {str(answer).casefold() for answer in self.options.scale}
        graded = [k for k in rest if scale.intersection(map(str.casefold, self.values[k].distinct))]
        # A log counts its rows, unless it rates them on a scale that reaches "no tie".
        rated = [
            k for k in rest if self.is_tie(k) and (self.values[k].low <= 0 or "time" not in self.meaning)
        ]
        named = self.named_weights(graded or rest) or graded or rated
        if len(named) == 1:
            return named[0]
        doubtful = named or self._unexplained(rest, i, j)
        if len(doubtful) == 1 and not self.named:
            values = self.values[doubtful[0]]
            if is_time(values, self.values[i], self.values[j]) is False if values.numeric else len(rest) == 1:
                return doubtful[0]
        if not doubtful:
            return None
        signed = ", drop_negative=True" if any(self.values[k].low < 0 for k in doubtful) else ""
        choices = " or ".join(f"weight={self.show(k)}{signed}" for k in doubtful[:SHOWN])
        cause = f"Column {' or '.join(map(self.show, doubtful[:SHOWN]))} may rate the ties, or deny some"
        if not named:
            cause += ", or may be a time or a code"
            choices += ", or weight=None if every row is a tie"
        if signed:
            cause += ". Negative ties cannot be modelled"
        raise ValueError(f"{cause}. Pass {choices}. {self._listing()}")

    def named_weights(self, columns: list[int]) -> list[int]:
        """Those that are called a weight, or else an amount."""
        for test in (
            lambda k: self.names[k].lower() == "weight",
            lambda k: self.meaning[k] == "weight",
            lambda k: self.meaning[k] == "amount" and self.values[k].numeric,
        ):
            if found := list(filter(test, columns)):
                return found
        return []

    def is_tie(self, k: int) -> bool:
        """Whether a column is called 'friends' or the like, and answers with yes, no or a number."""
        values = self.values[k]
        rates = values.numeric and not values.counter and not headings.familiar(self.names[k])
        return headings.is_tie(self.names[k]) and (values.truth or rates)

    def may_deny(self, k: int) -> bool:
        """Whether a column has a no in it, under a heading that leaves open what the question was."""
        values = self.values[k]
        denies = values.truth and ("" in values.cells or not all(map(answers.sign, values.distinct)))
        return denies and not headings.is_aside(self.names[k])

    def _records_ties(self, k: int, i: int, j: int) -> bool:
        """Whether the rows tell more than column k does, and do not just pair each source with everybody."""
        others = [self.values[c] for c in self.present if c not in (i, j, k)]
        told = any(values.dates or values.stamps or not self.named for values in others)
        sources, targets = self.values[i], self.values[j]
        pairs = {frozenset(pair) for pair in zip(sources.cells, targets.cells, strict=True)}
        everybody = sources.distinct | targets.distinct
        return told and any({u, v} not in pairs for u in sources.distinct for v in everybody - {u})

    def _unexplained(self, rest: list[int], i: int, j: int) -> list[int]:
        """The columns with no known name that may be weights. In a log, only those that may deny a tie."""

        def may_weigh(k: int) -> bool:
            values, name = self.values[k], self.names[k]
            if self.meaning[k] not in (None, "amount") or k < min(i, j) or answers.is_hostile(name):
                return False
            if values.truth and not values.numeric:
                return self.may_deny(k) and not self._records_ties(k, i, j)
            if values.truth and "time" in self.meaning:
                return self.may_deny(k)
            if not values.numeric or is_time(values, self.values[i], self.values[j]):
                return False
            # Layers may count from 0, and the strength of a radio signal is always negative.
            denies = values.low <= 0 <= values.high and not headings.is_relation(name)
            return denies or not (self.named and "time" in self.meaning)

        return [k for k in rest if may_weigh(k)]
