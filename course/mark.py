"""From a folder of submissions to marks, feedback, and the proofs that are left for the teacher."""

import json
import os
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from . import grader, pages, submissions, tables
from .assign import Entry, register
from .notebook import Cell
from .papers import PAPERS
from .proof_marks import ProofMarks
from .submissions import Submission

SECONDS = 30
_WORTH_A_LOOK = {  # Errors that may not happen on the student's own computer.
    "CellTimeoutError": "some code ran out of time",
    "MemoryError": "some code ran out of memory",
    "ModuleNotFoundError": "some code needs a package that is not installed here",
    "FileNotFoundError": "some code needs a file that is not here",
}


@dataclass
class Script:
    """One student's work. A part without an entry in `marks` is still for the teacher to mark."""

    entry: Entry
    files: list[str] = field(default_factory=list)
    marks: dict[str, tuple[float, str]] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)  # the teacher's comments that came without a mark
    proofs: dict[str, str] = field(default_factory=dict)
    summary: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    status: str = "missing"


def _key(teacher: Path, entry: Entry) -> list[Cell]:
    """The cells of a student's solved paper, which Jupyter may have saved again since."""
    cells = json.loads((teacher / "answers" / f"{entry.stem}.ipynb").read_bytes())["cells"]
    ours = [cell for cell in cells if "nbgrader" in cell["metadata"]]
    return [cell | {"source": "".join(cell["source"])} for cell in ours]


def _result(teacher: Path, submission: Submission, seconds: int) -> dict[str, Any]:
    """Grade a notebook, unless the same code has met the same tests. More time is a new chance."""
    assert submission.student
    key = _key(teacher, submission.student)
    program = submissions.program(submission.cells, key)
    tests = [cell for cell in key if "part" in cell["metadata"] and cell["cell_type"] == "code"]
    checks = Path(__file__).with_name("marking_checks.py").read_text(encoding="utf-8")
    saved = teacher / "results" / sha256(json.dumps([program, tests, checks]).encode()).hexdigest()[:32]
    with suppress(OSError, ValueError):
        result = json.loads(saved.read_bytes())
        if seconds <= result["seconds"] or "CellTimeoutError" not in result["errors"]:
            return result
    from .running import grade  # Importing nbgrader takes seconds.

    try:
        result = grade(program, tests, seconds) | {"seconds": seconds}
    except Exception as error:  # No submission may stop the rest.
        return {
            "marks": {},
            "trouble": [],
            "errors": [],
            "failure": f"{submission.file} could not be run: {error}",
        }
    saved.write_text(json.dumps(result), encoding="utf-8")
    return result


def _script(
    entry: Entry, key: list[Cell], files: Sequence[tuple[Submission, dict[str, Any] | None]]
) -> Script:
    """Of several notebooks, the best counts for the code, and the teacher sees the proofs of all."""
    script = Script(
        entry, [file.file for file, _ in files], notes=[n for file, _ in files for n in file.notes]
    )
    read = [(file, result) for file, result in files if result is not None]
    if not read:
        script.status = "unreadable" if files else "missing"
        script.summary.append(
            "Your file could not be read as this paper." if files else "Nothing was received."
        )
        return script
    best, result = max(read, key=lambda pair: sum(mark for mark, _ in pair[1]["marks"].values()))
    script.status, script.marks = "marked", dict(result["marks"])
    script.summary += result["trouble"]
    script.notes += [result["failure"] for _, result in read if "failure" in result]
    script.notes += [note for error, note in _WORTH_A_LOOK.items() if error in result["errors"]]
    if len(read) > 1:
        script.notes.append(f"{len(read)} notebooks, of which {best.file} scored best")
    attempts = [submissions.written(file.cells, key) for file, _ in read]
    for cell in key:
        if "part" in cell["metadata"] and cell["cell_type"] != "code":
            if texts := dict.fromkeys(attempt[cell["id"]] for attempt in attempts if cell["id"] in attempt):
                script.proofs[cell["id"]] = "\n\n---\n\n".join(texts)
            else:
                script.marks[cell["id"]] = (0, "No answer.")
    if not all(file.whole for file, _ in files):  # What seems blank may be in a scan, or in the damaged part.
        script.marks = {part: mark for part, mark in script.marks.items() if mark[1] != "No answer."}
    return script


def _add_verdicts(script: Script, sheet: ProofMarks) -> None:
    for part in sheet.points:
        verdict = sheet.verdicts.get((script.entry.stem, part))
        if verdict and verdict.mark is not None:
            script.marks[part] = (verdict.mark, verdict.comment)
        elif verdict:
            script.remarks[part] = verdict.comment
        if part in script.proofs:
            version = "v" + sha256(script.proofs[part].encode()).hexdigest()[:8]
            if verdict and verdict.mark is not None and verdict.version not in ("", version):
                script.notes.append(
                    f"{part} has changed since it was marked, and has a new row in proofs.csv"
                )
            sheet.offer(script.entry.stem, part, version)


def _report(script: Script, folder: Path, paper: str, parts: dict[str, dict[str, Any]]) -> list[object]:
    """Write a student's feedback, and return their row of marks.csv. The total waits for the last mark."""
    entry, rows = script.entry, []
    for name, part in parts.items():
        mark, comment = script.marks.get(name, (None, "Not marked yet." if script.status == "marked" else ""))
        comment = f"{comment} {script.remarks.get(name, '')}".strip()
        shown = "–" if mark is None else f"{mark:g}"
        rows.append((f"{name[1:]}. {part['part']}", f"{shown} of {part['nbgrader']['points']}", comment))
    total, most = (
        sum(mark for mark, _ in script.marks.values()),
        sum(p["nbgrader"]["points"] for p in parts.values()),
    )
    done = len(script.marks) == len(parts)
    status = "marked" if done else "to finish" if script.status == "marked" else script.status
    headline = [f"{total:g} of {most} marks{'' if done else ' so far'}."] if script.marks else []
    pages.feedback(
        folder / "feedback" / f"{entry.stem}.html", PAPERS[paper], entry.name, headline + script.summary, rows
    )
    marks = [f"{script.marks[name][0]:g}" if name in script.marks else "" for name in parts]
    totals = [f"{total:g}" if script.marks else "", f"{total:g}" if done else "", most]
    return [
        entry.stem,
        entry.name,
        entry.id,
        status,
        *marks,
        *totals,
        "; ".join(script.notes),
        "; ".join(script.files),
    ]


def mark(
    folder: Path, handed_in: Path, seconds: int = SECONDS, jobs: int | None = None
) -> list[list[object]]:
    """Mark everything in `handed_in` against the papers in `folder`, and return the rows of marks.csv."""
    paper, entries = register(folder)
    teacher = folder / "teacher"
    if not handed_in.is_dir():
        raise ValueError(f"{handed_in} is not a folder. Put the submissions, or a zip of them, in one.")
    if teacher.resolve().is_relative_to(handed_in.resolve()):
        raise ValueError(f"{handed_in} contains the answers. Give a folder that holds only submissions.")
    parts = {cell["id"]: cell["metadata"] for cell in _key(teacher, entries[0]) if "part" in cell["metadata"]}
    points = {name: part["nbgrader"]["points"] for name, part in parts.items()}
    stems = {entry.stem for entry in entries}
    ProofMarks(teacher / "proofs.csv", stems, points)  # Report a slip now, not after the long wait.
    grader.provide()
    for path in teacher / "results", folder / "feedback":
        path.mkdir(exist_ok=True)

    files = list(submissions.collect(handed_in, paper, entries))
    pool = ThreadPoolExecutor(jobs or min(os.cpu_count() or 1, 8))
    work: dict[Entry | None, list[tuple[Submission, dict[str, Any] | None]]] = defaultdict(list)
    try:
        results = pool.map(
            lambda file: _result(teacher, file, seconds) if file.student and file.cells else None, files
        )
        for k, (file, result) in enumerate(zip(files, results, strict=True), 1):
            work[file.student].append((file, result))
            print(f"\rRead {k} of {len(files)} files", end="\n" if k == len(files) else "", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)

    scripts = [_script(entry, _key(teacher, entry), work[entry]) for entry in entries]
    sheet = ProofMarks(teacher / "proofs.csv", stems, points)  # The teacher may have typed in it meanwhile.
    for script in scripts:
        _add_verdicts(script, sheet)
    sheet.save()
    for other in teacher.glob("proofs*"):
        if other.suffix in (".xlsx", ".xls", ".ods", ".numbers"):
            print(f"{other.name} is not read. If your marks are in it, save it as proofs.csv (CSV UTF-8).")
    written = {name: [(s.entry.stem, s.proofs[name]) for s in scripts if name in s.proofs] for name in parts}
    pages.proofs(teacher, PAPERS[paper], written)
    rows: list[list[object]] = [
        ["student", "name", "id", "status", *parts, "so far", "total", "out of", "notes", "files"]
    ]
    rows += [_report(script, folder, paper, parts) for script in scripts]
    for file, _ in work[None]:
        note = "; ".join([*file.notes, f"to say whose {file.file} is, rename it as that student's paper"])
        rows.append(["", "", "", "unclaimed", *[""] * (len(parts) + 3), note, file.file])
    tables.write(teacher / "marks.csv", rows)
    return rows
