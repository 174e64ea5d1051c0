"""From a path or an upload to UTF-8 text: the size limit, gzip and encodings."""

import codecs
import gzip
import io
import os
import re
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .options import Report, quote

LIMIT = 500_000_000  # bytes, before and after decompression: the graph from more would not fit in a laptop
WHOLE_LIMIT = 100_000_000  # bytes, for the forms that are held in memory whole, many times over
OPENING = 20_000  # bytes in which a format's signature is looked for: room for a licence in comments
_SNIFFED = 2000  # bytes, a few dozen lines, in which the zeros of UTF-16 are counted

_MARKS = [  # UTF-32 comes first, because its mark begins with that of UTF-16.
    (codecs.BOM_UTF32_LE, "UTF-32"), (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"), (codecs.BOM_UTF16_BE, "UTF-16"), (codecs.BOM_UTF8, "UTF-8"),
]  # fmt: skip
_FOREIGN = {
    rb"\xd0\xcf\x11\xe0": "an old .xls or a password-protected workbook. Save it as plain .xlsx or CSV",
    rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\x1f\x8b|(?s:.{257})ustar": "an archive. Unpack it first",
    rb"%PDF-|\x89PNG|\xff\xd8\xff|\{\\rtf": "a picture or a document, not data. Save the edges as CSV",
}
_OTHER_FORMATS = {
    "XML or HTML": r"(?i)\s*<(\?xml|!doctype|html)",
    "JSON": r'\s*(\{\s*"[^"]*"\s*:|\[\s*[\[{])',
    "UCINET DL": r"(?i)\s*dl[\s,]+n[rcm]?\s*=",
    "Graphviz": r"\s*(strict )?(di)?graph\b[^\n,;]*\{\s",
}
_CODE_PAGES = (
    'Save the file as UTF-8, or pass its encoding, such as encoding="cp1250" (Central European) or '
    'encoding="cp1251" (Cyrillic). Others are "cp1252" (Western), "mac_roman", "gbk" and "shift_jis".'
)


def check_size(size: int, limit: int, what: str = "The file") -> None:
    if size > limit:
        raise ValueError(
            f"{what} is over the limit of {limit / 1e6:g} MB. "
            "Keep only the rows and columns you need, or add up repeated contacts, and save it as CSV."
        )


def load(file: Any, report: Report) -> tuple[str, bytes]:
    """The file's name and its decompressed content."""
    if isinstance(file, tuple | list) and len(file) == 1:  # The value of an ipywidgets.FileUpload.
        file = file[0]
    if isinstance(file, Mapping) and len(file) == 1:  # Before ipywidgets 8 it was keyed by the file's name.
        ((label, upload),) = file.items()
        file = {"name": label, **upload} if isinstance(upload, Mapping) else file
    name = getattr(file, "name", None)
    if isinstance(file, Mapping) and "content" in file:
        name, file = file.get("name"), file["content"]
    if isinstance(file, str | os.PathLike):
        path = Path(file).expanduser()
        if os.path.isdir(path):
            raise ValueError(f"{path} is a folder. Name one file in it.")
        if not os.path.exists(path):
            raise FileNotFoundError(
                f"There is no file {str(file)[:300]!r}. Give the path of a file on this computer; "
                f"a relative path starts from {Path.cwd()}."
            )
        check_size(path.stat().st_size, LIMIT)
        with path.open("rb") as stream:
            name, data = path.name, _drain(stream)
    elif isinstance(file, bytes | bytearray | memoryview):
        check_size(len(file), LIMIT)
        data = bytes(file)
    elif hasattr(file, "read"):
        data = _drain(file)
    else:
        raise ValueError(
            f"Expected a path, bytes, an open file or one uploaded file, not {quote(repr(file))}. "
            "For a data frame, pass frame.to_csv().encode()."
        )
    if data.startswith(b"\x1f\x8b"):
        report.say("File", "gzip")
        data = _gunzip(data)
    for signature, what in _FOREIGN.items():
        if re.match(signature, data):
            raise ValueError(f"The file is {what}.")
    return (Path(name).name if isinstance(name, str) else "the file"), data


def _drain(stream: Any) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(1 << 20):
        content.write(chunk.encode() if isinstance(chunk, str) else chunk)
        check_size(content.tell(), LIMIT)
    return content.getvalue()


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            while stream.read(1 << 20):  # Measure first, so that a refusal costs no memory.
                check_size(stream.tell(), LIMIT, "Once decompressed, the file")
            stream.seek(0)
            return _drain(stream)
    except (OSError, EOFError, zlib.error) as error:
        raise ValueError(f"The gzip file is damaged or cut short ({error}). Fetch it again.") from None


def to_utf8(data: bytes, encoding: str | None, report: Report) -> bytes:
    """Recode text as UTF-8 without byte-order marks."""
    encoding = encoding or _stated_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
        report.say("File", encoding or "UTF-8")
    except LookupError:
        raise ValueError(f"The encoding {encoding!r} is unknown. {_CODE_PAGES}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding or "utf-8", "replace").count("\n") + 1
        text = data.decode("cp1252", "replace")
        if "\0" not in text or encoding:
            if encoding or not _looks_western(data, text):
                raise ValueError(f"Line {line} is not {encoding or 'UTF-8'} text. {_CODE_PAGES}") from None
            near = text[max(0, error.start - 20) : error.start + 20]  # room for a word
            word = re.findall(r"\w*[^\0-\x7f]\w*", near)[0]
            report.say("File", "Windows-1252 assumed")
            report.say("Note", f"Line {line} reads {word!r}. If that is misspelt, pass encoding=.")
    if "\0" in text:
        raise ValueError(
            "The file is not text, xlsx, zip or gzip. Save it as CSV or, if it is text, pass encoding=."
        )
    return text.replace("\ufeff", "").removesuffix("\x1a").encode()


def whole_text(data: bytes) -> str:
    check_size(len(data), WHOLE_LIMIT, "A file in this format")
    return data.decode().replace("\r\n", "\n").replace("\r", "\n")


def refuse_other_formats(start: str) -> None:
    for name, signature in _OTHER_FORMATS.items():
        if re.match(signature, start):
            raise ValueError(
                f"The file is {name}. Save the network as a CSV edge list, GraphML, GEXF, GML or Pajek."
            )


def _stated_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 pads ASCII with zeros, nearly all on one side. Even among Chinese names, separators and line ends
    # make one byte in twenty a zero.
    even, odd = data[0:_SNIFFED:2].count(0), data[1:_SNIFFED:2].count(0)
    if max(even, odd) > max(10 * min(even, odd), len(data[:_SNIFFED]) / 20):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w.-]+)""", data)
    return declared[1].decode() if declared else None


def _looks_western(data: bytes, text: str) -> bool:
    """Other code pages, read as Windows-1252, give runs of accents, or symbols inside words."""
    partly_utf8 = re.search(rb"[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]", data)
    garbled = re.search(r"\ufffd|[^\0-\x7f]{4}|[a-z][ŠŒŽŸ]|[A-Za-z][ƒ„†‡ˆ‰‹˜›¡-¦¨¬¯±³¶¸¹¼-¿]+[A-Za-z]", text)
    return not partly_utf8 and not garbled
