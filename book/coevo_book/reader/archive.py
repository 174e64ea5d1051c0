"""A zip file or a workbook: which of its parts holds the ties, and which the people."""

import io
import re
import zipfile
from typing import Any, TypeAlias

from . import content, people, workbook
from .options import Options, Report, count, either

Part: TypeAlias = tuple[str, bytes | workbook.Sheet]  # a name, and the content

# What archives pack beside the data: folders, a Mac's hidden files, descriptions, Netzschleuder's properties.
_PAPERS = re.compile(r"/$|(^|/)(\.|__MACOSX|readme|licen[cs]e|gprops|meta\.)|\.(html?|md|pdf|png|bib)$", re.I)
_FORMATS = re.compile(r"\.(gml|graphml|gexf|net|paj|mtx)$", re.IGNORECASE)
_EDGES = re.compile(r"edge|link|\bties\b|\barcs\b|(^|/)out\.", re.IGNORECASE)


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def is_workbook(data: bytes) -> bool:
    return "xl/workbook.xml" in _open(data).namelist()


def _open(data: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise ValueError("The workbook or zip file is damaged or cut short. Save it again.") from None
    size = sum(part.file_size for part in archive.infolist())  # zipfile reads no more than this
    content.check_size(size, content.LIMIT, "Once decompressed, the file")
    return archive


def unpack(data: bytes, nodes: Any, options: Options, report: Report) -> tuple[Part, Part | None, bool]:
    """The part with the ties, any with the people, and whether only that one's name told them apart."""
    if is_workbook(data):
        return _from_workbook(data, nodes, options, report)
    archive = _open(data)
    names = [name for name in archive.namelist() if not _PAPERS.search(name)]
    if not names or {"mimetype", "[Content_Types].xml"} & set(names):  # as in .ods and .docx
        raise ValueError("The file is a zip archive with no table that can be read. Save it as xlsx or CSV.")
    if len(names) == 1 and names[0].lower().endswith(".xlsx"):
        inner = _member(archive, names[0])
        if is_workbook(inner):
            return _from_workbook(inner, nodes, options, report)
    roll = _people(names, nodes, options)
    aside = roll or _people(names, None, options)  # A list of people holds no ties, even if it goes unused.
    others = [name for name in names if name != aside]
    likely = list(filter(_EDGES.search, others))
    if not likely:  # Newman's karate.txt describes the karate.gml beside it.
        described = {f"{name.rpartition('.')[0]}.txt" for name in others if _FORMATS.search(name)}
        others = [name for name in others if name not in described]
    chosen = _choose("zip file", "file", names, likely or others, options)
    _describe("zip", "file", names, chosen, roll, report)
    listed = None if roll is None else (roll, _member(archive, roll))
    return (chosen, _member(archive, chosen)), listed, options.sheet is None and not _EDGES.search(chosen)


def _from_workbook(
    data: bytes, nodes: Any, options: Options, report: Report
) -> tuple[Part, Part | None, bool]:
    sheets = workbook.sheets(data)
    roll = _people(list(sheets), nodes, options)
    likely = workbook.likeliest(sheets)
    if likely == [roll] and nodes is None and options.sheet is None:
        roll = None  # It holds the ties, whatever it is called.
    relied = roll in likely and options.sheet is None
    likely = [name for name in likely if name != roll] or [name for name in sheets if name != roll]
    titled = _people(list(sheets), None, options)
    likely = [name for name in likely if name != titled] or likely
    chosen = _choose("workbook", "sheet", list(sheets), likely, options)
    _describe("xlsx", "sheet", list(sheets), chosen, roll, report)
    return (chosen, sheets[chosen]), None if roll is None else (roll, sheets[roll]), relied


def _called(names: list[str], wanted: Any) -> list[str]:
    wanted = str(wanted).casefold()
    return [name for name in names if wanted in (name.casefold(), name.casefold().split("/")[-1])]


def _people(names: list[str], nodes: Any, options: Options) -> str | None:
    """The part that nodes= names, or else the only one whose own name says that it lists people."""
    if nodes is not None:
        return next(iter(_called(names, nodes)), None) if isinstance(nodes, str) else None
    found = [name for name in names if people.is_title(name) and not _called([name], options.sheet)]
    found = [name for name in found if not _EDGES.search(name.split("/")[-1])]
    return found[0] if len(found) == 1 < len(names) else None


def _choose(whole: str, part: str, names: list[str], likely: list[str], options: Options) -> str:
    chosen = likely if options.sheet is None else _called(names, options.sheet)
    if len(chosen) != 1:
        cause = f"has several {part}s of data" if chosen else f"has no {part} {options.sheet or 'of ties'!r}"
        choices = chosen or likely or names
        raise ValueError(
            f"The {whole} {cause}. Choose the ties from {choices} with {either('sheet', choices)}. "
            f"If another {part} lists the people, name it with nodes=."
        )
    return chosen[0]


def _describe(whole: str, part: str, names: list[str], chosen: str, roll: str | None, report: Report) -> None:
    report.say("File", f"{whole}, {part} {chosen!r}")
    if roll:
        report.say("People", f"{part} {roll!r} (nodes=False ignores it)")
    if others := len(set(names) - {chosen, roll}):
        report.say("Skipped", f"{count(others, f'other {part}')} (sheet= chooses)")


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    try:
        data = archive.read(name)
    except Exception as error:  # Each method of compression has errors of its own.
        raise ValueError(f"{name!r} cannot be taken from the zip file ({error}). Unpack it first.") from None
    return content.load(data, Report())[1]
