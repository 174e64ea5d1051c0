"""What was handed in: which files are notebooks, whose they are, and what was written in them."""

import json
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from .assign import Entry
from .class_list import words
from .notebook import UNWRITTEN, Cell
from .tables import marked_encoding

LARGEST = 100 * 10**6  # bytes
_CODE = re.compile(r"\b(?:set-\d|exam)-[0-9a-f]{12}\b")
# A placeholder left in place must not wipe out an answer that was given in a cell above it.
_PLACEHOLDER = re.compile(r"^[a-z_]+_\d = None$|\Adef .*:\n    raise NotImplementedError\s*\Z", re.MULTILINE)


@dataclass(frozen=True)
class Submission:
    """`cells` is empty if nothing could be read. `notes` are for the teacher alone."""

    file: str
    student: Entry | None
    cells: list[Cell]
    whole: bool
    notes: list[str]


def _hidden(name: str) -> bool:
    return any(
        part.startswith(".") or part in ("__MACOSX", "Thumbs.db") for part in PurePosixPath(name).parts
    )


def _files(folder: Path) -> Iterator[tuple[str, bytes]]:
    """Every file, whatever it is called, and the notebooks in any zip. What cannot be read is empty."""
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        if _hidden(name) or not path.is_file():
            continue
        found = False
        with suppress(OSError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
            if zipfile.is_zipfile(path):
                with zipfile.ZipFile(path) as archive:
                    for member in archive.infolist():
                        if ".ipynb" in member.filename.lower() and not _hidden(member.filename):
                            yield (
                                f"{name}/{member.filename}",
                                archive.read(member) if member.file_size <= LARGEST else b"",
                            )
                            found = True
            elif path.stat().st_size <= LARGEST:
                yield name, path.read_bytes()
                found = True
        if not found:
            yield name, b""


def _text(value: Any) -> str:
    joined = "".join(map(str, value)) if isinstance(value, list) else value if isinstance(value, str) else ""
    return joined.encode(errors="replace").decode()


def _cell(raw: dict[str, Any]) -> Cell:
    """Keep what marking needs. Pasted pictures, such as a photograph of a proof, move into the text."""
    name, source = raw.get("id"), _text(raw.get("source"))
    with suppress(KeyError, TypeError):
        name = raw["metadata"]["nbgrader"]["grade_id"]
    with suppress(KeyError, AttributeError):
        for file, pictures in raw["attachments"].items():
            for kind, data in pictures.items():
                source = source.replace(
                    f"attachment:{file}", f"data:{kind};base64,{''.join(_text(data).split())}"
                )
    return {"id": str(name), "cell_type": str(raw["cell_type"]), "source": source}


def parse(text: str) -> tuple[list[Cell], bool]:
    """A notebook's cells, and whether it was whole. From a damaged file, every cell that is still intact."""
    decoder = json.JSONDecoder(strict=False)
    with suppress(ValueError, KeyError, TypeError, RecursionError):
        return [_cell(raw) for raw in decoder.decode(text)["cells"]], True
    cells = []
    for start in re.finditer(r'\{\s*"(?:attachments|cell_type)"', text):
        with suppress(ValueError, KeyError, RecursionError):
            cells.append(_cell(decoder.raw_decode(text, start.start())[0]))
    return cells, False


def _fit(entry: Entry, part: str) -> int:
    """How much of a file's or folder's name points to a student. A short ID or one name could be chance."""
    phrase = f" {' '.join(words(part))} "
    name, number, stem = words(entry.name), " ".join(words(entry.id)), " ".join(words(entry.stem))
    clues = [
        (stem, f" {stem} " in phrase),
        (number, len(number) >= 4 and f" {number} " in phrase),
        (name, len(name) >= 2 and all(f" {word} " in phrase for word in name)),
    ]
    return sum(len(clue) for clue, found in clues if found)


def _sender(parts: Sequence[str], owner: Entry | None, entries: Sequence[Entry]) -> Entry | None:
    """The paper's owner, unless the path names somebody else. A folder outranks the files in it."""
    for part in parts:
        if owner and _fit(owner, part):
            break
        fits = [_fit(entry, part) for entry in entries]
        if max(fits) and fits.count(max(fits)) == 1:
            return entries[fits.index(max(fits))]
    return owner


def collect(folder: Path, paper: str, entries: Sequence[Entry]) -> Iterator[Submission]:
    """Give each file to the student whom its path names, or else to the one whose paper code it bears."""
    by_code, files = {entry.code: entry for entry in entries}, []
    owners: dict[tuple[str, ...], set[Entry]] = defaultdict(set)
    for file, data in _files(folder):
        text = data.decode(marked_encoding(data) or "utf-8", errors="replace")
        code, path = _CODE.search(text), PurePosixPath(file).parts
        files.append((file, path, code[0] if code else "", *parse(text)))
        if code and code[0] in by_code:
            for depth in range(1, len(path)):
                owners[path[:depth]].add(by_code[code[0]])
    for file, path, stamp, cells, whole in files:
        owner = by_code.get(stamp)
        # A folder with several people's papers is nobody's, though "2031" in its name may be someone's ID.
        student = _sender([p for k, p in enumerate(path, 1) if len(owners[path[:k]]) < 3], owner, entries)
        notes = []
        if stamp and not stamp.startswith(paper):
            cells = []
            notes.append(f"{file} is {stamp.rpartition('-')[0]}, not {paper}")
        elif not cells:
            notes.append(f"{file} is not a readable notebook")
        elif not whole:
            notes.append(f"{file} is damaged, and its {len(cells)} intact cells were marked")
        if student and cells and stamp and owner != student:
            whose = f"the paper of {owner.stem}" if owner else "a paper from another class"
            notes.append(f"{file} is {whose}, and was marked against the sender's own numbers")
        yield Submission(file, student, cells, whole and bool(cells), notes)


def _identified(cells: Sequence[Cell], key: Sequence[Cell]) -> list[tuple[str | None, Cell]]:
    """Pair each cell with its name in the paper, if any. Some editors drop the names but keep the text."""
    fixed = {cell["source"].strip(): cell["id"] for cell in key if not cell["metadata"]["editable"]}
    names = {cell["id"] for cell in key}
    return [
        (cell["id"] if cell["id"] in names else fixed.get(cell["source"].strip()), cell) for cell in cells
    ]


def program(cells: Sequence[Cell], key: Sequence[Cell]) -> list[tuple[str, str]]:
    """The code to run: the paper's own data, then the student's cells, with any edit to the data undone.

    Each piece comes with the number of the question that it is under, or "".
    """
    given = {cell["id"]: cell["source"] for cell in key if cell["id"].endswith("-given")}
    tests = {cell["source"] for cell in key if "part" in cell["metadata"]}
    sources, question = [("", "\n".join(given.values()))], ""
    for name, cell in _identified(cells, key):
        question = re.sub(r"\D", "", name) if name else question
        source = _PLACEHOLDER.sub("", cell["source"])
        if cell["cell_type"] == "code" and source.strip() and source not in tests:
            sources.append((question, source))
        if name in given and cell["source"] != given[name]:
            sources.append((question, given[name]))
    return sources


def written(cells: Sequence[Cell], key: Sequence[Cell]) -> dict[str, str]:
    """The Markdown of each attempted proof: its own cell, and whatever was added under its question."""
    original = {cell["id"]: cell for cell in key}
    proofs: dict[str, list[str]] = {
        name: []
        for name, cell in original.items()
        if "part" in cell["metadata"] and cell["cell_type"] != "code"
    }
    question, elsewhere = "", []
    for name, cell in _identified(cells, key):
        question = name.split("-")[0] if name else question
        text = cell["source"].replace(UNWRITTEN, "")
        if name and not original[name]["metadata"]["editable"]:
            text = text.replace(original[name]["source"].strip(), "") if name != "title" else ""
        if text := text.strip():
            is_code = cell["cell_type"] == "code"
            if question in proofs:
                proofs[question].append(f"````\n{text}\n````" if is_code else text)
            elif not is_code:
                elsewhere.append(text)
    strays = (
        ["*Nothing is under this question. Elsewhere the notebook says:*", *elsewhere] if elsewhere else []
    )
    # A proof may also be under its neighbour, if its own cell has gone.
    present = {name for name, _ in _identified(cells, key)}
    others = [text for texts in proofs.values() for text in texts]
    for name, texts in proofs.items():
        if not texts:
            lost = others if not {name, f"{name}-text"} & present else []
            proofs[name] = [*strays, *lost]
    return {name: "\n\n".join(texts) for name, texts in proofs.items() if texts}
