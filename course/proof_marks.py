"""proofs.csv, the one file that the teacher writes in. Marking adds rows to it, and never changes one."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from . import tables

_HEADING = ["student", "question", "out of", "mark", "comment", "version"]


@dataclass(frozen=True)
class Verdict:
    """`version` is a digest of the proof as it stood when its row was added."""

    mark: float | None
    comment: str
    version: str


def _is_heading(row: tables.Row) -> int:
    return set(_HEADING) <= {name.lower() for name in row}


def _number(text: str) -> float:
    try:
        return float(text.replace(",", ".").replace("．", "."))
    except ValueError:
        return math.nan


class ProofMarks:
    def __init__(self, path: Path, students: Collection[str], points: dict[str, int]) -> None:
        """Read the file, if there is one. Raises ValueError for an entry that cannot be counted."""
        self.path, self.points = path, points
        table = tables.read(path, _is_heading) if path.exists() else [(1, _HEADING)]
        if not table:
            raise ValueError(
                f"{path} has lost its headings. Restore them: {', '.join(_HEADING)}. "
                "Or delete the file, and any marks in it, to get a blank one."
            )
        self.heading = [name.lower() for name in table[0][1]]
        self.rows: list[list[object]] = [list(row) for _, row in table]
        self.verdicts: dict[tuple[str, str], Verdict] = {}
        self.versions: set[tuple[str, str, str]] = set()
        self.added = not path.exists()
        for line, row in table[1:]:
            entry, where = dict(zip(self.heading, row, strict=True)), f"Row {line} of {path.name}"
            student, part = entry["student"], "q" + entry["question"].lower().removeprefix("q")
            if part == "q" and student.lower().rstrip(":") in ("", *tables.SUMMARIES):
                continue
            if student not in students:
                raise ValueError(
                    f"{where} is for {student!r}. Copy a name like {min(students)} from the column `student` "
                    "of marks.csv, and save the file as CSV UTF-8."
                )
            if part not in points:
                raise ValueError(f"{where} is for {entry['question']!r}. Choose one of {', '.join(points)}.")
            if entry["out of"] and _number(entry["out of"]) != points[part]:
                raise ValueError(
                    f"{where} has {entry['out of']!r} under `out of`, but {part} is out of {points[part]}. "
                    "Correct that, and put the student's mark under `mark`."
                )
            mark = _number(entry["mark"]) if entry["mark"] else None
            if mark is not None and not 0 <= mark <= points[part]:
                raise ValueError(
                    f"{where} has the mark {entry['mark']!r}. Give a number from 0 to {points[part]}."
                )
            earlier = self.verdicts.get((student, part))
            if mark is not None or earlier is None:  # The last mark counts.
                self.verdicts[student, part] = Verdict(mark, entry["comment"], entry["version"])
            self.versions.add((student, part, entry["version"]))

    def offer(self, student: str, part: str, version: str) -> None:
        """Make sure that this version of a proof has a row."""
        if (student, part, version) not in self.versions:
            entry = {"student": student, "question": part, "out of": self.points[part], "version": version}
            self.rows.append([entry.get(name, "") for name in self.heading])
            self.added = True

    def save(self) -> None:
        if self.added:
            tables.write(self.path, self.rows)
