"""Who is in the class, and what to call each student's files."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from . import tables

_HEADINGS = {
    "name": "name names fullname student students studentname naam nome nombrecompleto",
    "first": "first firstname firstnames givenname givennames forename vorname prenom voornaam nombre",
    "last": "last lastname surname familyname nachname nom nomdefamille achternaam cognome apellidos",
    "id": "id idnumber studentid studentnumber studentno sisuserid matrikelnummer matricola studentnummer",
    "login": "username userid login email emailaddress mail",
}
_ROLES = {heading: role for role, headings in _HEADINGS.items() for heading in headings.split()}
_NO_ID = re.compile(r"#\S+[!?]|#?n/a|nan|null|none|[-–—?]+", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """`key` decides the paper. It is the ID, or else the name and its count among equal names."""

    name: str
    id: str
    key: str


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words of a text, without case or accents."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", plain.casefold()))


def _columns(row: tables.Row) -> dict[str, int]:
    roles = [
        (_ROLES.get("".join(words(cell))), k) for k, cell in enumerate(row) if not re.search("[,;|]", cell)
    ]
    return {role: k for role, k in reversed(roles) if role}


def _id(text: str, line: int) -> str:
    """An ID without what a spreadsheet does to numbers, or "" for what it writes in place of one."""
    if short := re.fullmatch(r"(\d)(?:[.,](\d+))?E\+(\d+)", text, re.IGNORECASE):
        if len(digits := short[1] + (short[2] or "")) != int(short[3]) + 1:
            raise ValueError(
                f"Row {line} has the ID {text}, which was rounded. Its other digits are not in this file: "
                "use the original list, without saving it as CSV from a spreadsheet."
            )
        return digits
    return "" if _NO_ID.fullmatch(text) else re.sub(r"^(\d+)[.,]00?$", r"\1", text)


def read(path: Path, encoding: str | None = None) -> list[Student]:
    """Read a class list. Raises ValueError if it has no heading or no students, or gives one ID twice."""
    table = tables.read(path, lambda row: len(_columns(row)), encoding)
    columns, students = _columns(table[0][1] if table else []), []
    seen: Counter[str] = Counter()
    for line, row in table[1:]:
        if row == table[0][1]:
            continue
        entry = dict.fromkeys(_HEADINGS, "") | {role: row[k] for role, k in columns.items()}
        # Beside only one of first and last name, "Name" is the other.
        whole = "name" in columns and ("first" in columns) == ("last" in columns)
        name = (
            entry["name"] if whole else f"{entry['first'] or entry['name']} {entry['last'] or entry['name']}"
        )
        if line == table[-1][0] and " ".join(words(name)) in tables.SUMMARIES:
            print(f"Row {line} ({name.strip()}) is not taken for a student.")
            continue
        name, number = name.strip(), _id(entry["id"], line) or _id(entry["login"], line)
        if not words(name + number):
            continue
        key = f"id {number.casefold()}" if number else f"name {name.casefold()}"
        seen[key] += 1
        if seen[key] > 1:
            if number:
                raise ValueError(
                    f"Row {line} of {path.name} repeats the ID {number}. "
                    "Give each student one row, and an ID of their own."
                )
            print(f"Row {line} repeats the name {name}, and gets a paper of its own. An ID column is safer.")
        if not number and columns.keys() & {"id", "login"}:
            print(f"Row {line} ({name}) has no ID. If it is not a student, ignore its paper.")
        students.append(Student(name or number, number, f"{key} {seen[key]}"))
    if not students:
        raise ValueError(
            f"Found no students in {path.name}. Above them, put a row of headings with Name (or First name "
            "and Last name) and, if you have one, ID or Email."
        )
    return students


def file_stem(paper: str, student: Student, taken: Collection[str]) -> str:
    """A name that is safe on Windows too: the paper comes first, so it is never CON, and case is ignored."""

    def safe(text: str, size: int) -> str:
        kept = "".join(c if unicodedata.category(c)[0] in "LNM" else " " for c in text)
        return "-".join(kept.split()).encode()[:size].decode(errors="ignore")

    number = "" if student.id == student.name else student.id
    stem = base = "_".join(filter(None, [paper, safe(student.name, 48), safe(number, 32)]))
    used, copy = set(map(words, taken)), 1
    while words(stem) in used:
        copy += 1
        stem = f"{base}_{copy}"
    return stem
