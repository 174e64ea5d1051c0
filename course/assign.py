"""From a class list and a secret to a folder of papers, answers and a marking scheme."""

import hashlib
import hmac
import json
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from . import notebook, pages, tables
from .class_list import Student, file_stem, words
from .papers import PAPERS
from .questions import Computation, Draw, Question

SHORTEST_SECRET = 12


@dataclass(frozen=True)
class Entry(Student):
    """A student who has been given a paper. `code` is printed on it, and says nothing about its numbers."""

    stem: str
    code: str


def register(folder: Path) -> tuple[str, list[Entry]]:
    """The paper that was assigned in a folder, and to whom."""
    path = folder / "teacher" / "class.json"
    if not path.is_file():
        raise ValueError(f"{folder} holds no papers. Give the folder that `python tasks.py assign` wrote.")
    record = json.loads(path.read_bytes())
    return record["paper"], [Entry(**entry) for entry in record["students"]]


def _digits(number: str) -> str:
    """An ID without the leading zeros and the separators that a spreadsheet drops or adds."""
    return re.sub(r"^0+(?=\d)|[ .,]", "", number) if re.fullmatch(r"[\d .,]+", number) else number.casefold()


def _newcomers(entries: list[Entry], students: Sequence[Student]) -> list[Student]:
    """The students who have no paper yet. The others keep theirs, and their entries take any correction."""
    tests: list[Callable[[Entry, Student], object]] = [
        lambda old, new: old.key == new.key or (old.id and old.id.casefold() == new.id.casefold()),
        lambda old, new: words(old.name) == words(new.name) and _digits(old.id) in ("", _digits(new.id)),
    ]
    unmatched, left = dict(enumerate(entries)), list(students)
    for same in tests:
        for student in list(left):
            if (k := next((k for k, entry in unmatched.items() if same(entry, student)), None)) is not None:
                entries[k] = replace(entries[k], name=student.name, id=entries[k].id or student.id)
                del unmatched[k]
                left.remove(student)
    if left and unmatched:
        print(
            f"New in the list: {', '.join(student.name for student in left)}. "
            f"No longer in it, but with a paper: {', '.join(entry.name for entry in unmatched.values())}. "
            "Anyone who is in both now has two papers: send them only one."
        )
    return left


def assign(key: str, students: Sequence[Student], secret: str, folder: Path) -> list[Entry]:
    """Write the papers, and return the new entries. Papers that the folder already has are left alone."""
    secret = unicodedata.normalize("NFC", secret.strip())
    if len(secret) < SHORTEST_SECRET:
        raise ValueError(
            f"Use a secret of at least {SHORTEST_SECRET} characters, such as five unrelated words."
        )
    # A student can test a guess against their own paper, so make each guess slow.
    master = hashlib.pbkdf2_hmac("sha256", secret.encode(), f"Tipping the Network {key}".encode(), 200_000)

    def derive(*labels: str) -> bytes:
        return hmac.digest(master, json.dumps(labels).encode(), "sha256")

    def code(student: Student) -> str:
        return f"{key}-{derive('code', student.key).hex()[:12]}"

    entries = register(folder)[1] if (folder / "teacher" / "class.json").exists() else []
    if any(entry.code != code(entry) for entry in entries):
        raise ValueError(
            f"{folder} was made for another paper or with another secret. To add a student, give the same "
            "paper and secret as before. To set new papers for everyone, choose a new folder."
        )
    newcomers = _newcomers(entries, students)
    paper, known, old = PAPERS[key], {entry.key for entry in entries}, len(entries)
    shared: list[Question] = [Draw(derive("cases", make.__name__)).until(make) for make in paper.code]
    shared += paper.proofs
    for part in ("students", "teacher/answers"):
        (folder / part).mkdir(parents=True, exist_ok=True)

    answers = [["student", "name", "id", "variable", "answer"]]
    for student in [*entries, *newcomers]:
        own: list[Computation] = [
            Draw(derive("numbers", student.key, make.__name__)).until(make) for make in paper.computations
        ]
        questions = [*own, *shared]
        if isinstance(student, Entry):
            entry = student
        else:
            stem = file_stem(key, student, [entry.stem for entry in entries])
            entries.append(entry := Entry(**asdict(student), stem=stem, code=code(student)))
        who = entry.name if entry.id in ("", entry.name) else f"{entry.name} ({entry.id})"
        for part, solved in ("students", False), ("teacher/answers", True):
            path = folder / part / f"{entry.stem}.ipynb"
            if entry.key not in known or not path.exists():
                path.write_bytes(notebook.write(key, paper, questions, who, entry.code, solved))
        values = [value for question in own for value in question.values]
        answers += [[entry.stem, entry.name, entry.id, v.name, notebook.literal(v.expected)] for v in values]
    tables.write(folder / "teacher" / "answers.csv", [[*row[:4], _number(row[4])] for row in answers])
    pages.scheme(folder / "teacher", paper, questions)
    record = {"paper": key, "students": [asdict(entry) for entry in entries]}
    (folder / "teacher" / "class.json").write_bytes(json.dumps(record, indent=1).encode())
    return entries[old:]


def _number(text: str) -> str | float:
    """Keep a negative answer from being guarded as if it were a formula."""
    return float(text) if text.startswith("-") else text
