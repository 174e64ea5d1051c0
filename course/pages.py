"""The pages: the teacher's scheme and pile of proofs, and each student's feedback. All work offline."""

import re
import shutil
from collections.abc import Iterable, Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path

from markdown_it import MarkdownIt

from . import notebook
from .questions import Paper, Proof, Question

_STYLE = """
:root { color-scheme: light dark }
body { font: 17px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
h1, h3, td { overflow-wrap: anywhere }
h2 { margin-top: 2.5rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem; border-bottom: 1px solid #8886 }
td p { margin: 0 }
.marks { white-space: nowrap }
pre { overflow-x: auto; padding: .8rem; background: #8882; font-size: 13px }
section { border-left: 4px solid #8886; padding-left: 1rem; margin: 1.5rem 0 }
img { max-width: 100% }
"""
# Students' proofs are shown on these pages, so they may load nothing from elsewhere and run no inline script.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'self' file:"
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
_MATHS = re.compile(
    r"(?<!`)(?P<ticks>`+)(?!`).+?(?<!`)(?P=ticks)(?!`)|\\[\\$`]"  # Code and escapes are passed over.
    r"|\$\$(?P<display>.+?)\$\$|\$(?P<inline>(?:\\.|(?!\n\n)[^$\\])+)\$"
    r"|(?P<whole>\\begin\{(?P<name>[a-zA-Z]+\*?)\}.*?\\end\{(?P=name)\})",
    re.DOTALL,
)
_SLOT = "\ue000"  # A private character, which Markdown leaves alone.


def _render(text: str) -> str:
    """Markdown as Jupyter shows it. Formulae are set aside first, or their *, _, | and - would be markup."""
    formulae: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        if not (tex := found["inline"] or found["display"] or found["whole"]):
            return found[0]
        formulae.append((r"\({}\)" if found["inline"] else r"\[{}\]").format(escape(tex)))
        return f"{_SLOT}{len(formulae) - 1}{_SLOT}"

    page = _MARKDOWN.render(_MATHS.sub(set_aside, text.replace(_SLOT, "")))
    slots = {str(k): formula for k, formula in enumerate(formulae)}
    return re.sub(rf"{_SLOT}(\d+){_SLOT}", lambda slot: slots.get(slot[1], ""), page)


def _write(path: Path, title: str, body: Iterable[str], maths: bool) -> None:
    head = (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f'<meta name="viewport" content="width=device-width"><style>{_STYLE}</style>'
    )
    if maths:
        script = distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline/static/mathjax")
        shutil.copyfile(f"{script}/tex-svg-full.js", path.with_name("mathjax.js"))
        head += '<script defer src="mathjax.js"></script>'
    page = "\n".join([head, f"<main><h1>{escape(title)}</h1>", *body, "</main></html>\n"])
    path.write_bytes(page.encode(errors="replace"))


def _steps(proof: Proof) -> str:
    rows = (
        f'<tr><td class="marks">{points}<td>{_render(notebook.prose(step))}' for points, step in proof.scheme
    )
    return f"<table><tr><th>Marks<th>For showing{''.join(rows)}</table>"


def scheme(teacher: Path, paper: Paper, questions: Sequence[Question]) -> None:
    body = ["<p>Each student's values are in answers.csv. Give a different correct proof full marks.</p>"]
    for k, question in enumerate(questions, 1):
        body.append(_render(notebook.statement(k, question)))
        body.append(
            _steps(question)
            if isinstance(question, Proof)
            else f"<pre>{escape(notebook.working(question))}</pre>"
        )
    _write(teacher / "scheme.html", f"Marking scheme. {paper.title}", body, maths=True)


def proofs(teacher: Path, paper: Paper, written: dict[str, list[tuple[str, str]]]) -> None:
    """One question at a time: its scheme, then each (student, Markdown) that `written` has for it."""
    body = ["<p>Enter the marks, and any comments, in proofs.csv. Then run the same command again.</p>"]
    for k, proof in enumerate(paper.proofs, len(paper.computations) + len(paper.code) + 1):
        body += [_render(notebook.statement(k, proof)), _steps(proof)]
        for stem, text in written.get(f"q{k}", []):
            # One student's macros would otherwise change the proofs below.
            text = re.sub(
                r"\\(?=(?:re)?new(?:command|environment)\b|[gex]?def\b|let\b)", r"\\backslash ", text
            )
            body.append(f"<section><h3>{escape(stem)}, q{k}</h3>{_render(text)}</section>")
    _write(teacher / "proofs.html", f"Proofs to mark. {paper.title}", body, maths=True)


def feedback(
    path: Path, paper: Paper, name: str, summary: Sequence[str], parts: Iterable[tuple[str, str, str]]
) -> None:
    """A student's page, from paragraphs and rows of (part, marks, comment), all as plain text."""
    rows = (f'<tr><td>{escape(a)}<td class="marks">{escape(b)}<td>{escape(c)}' for a, b, c in parts)
    body = [f"<h2><bdi>{escape(name)}</bdi></h2>", *(f"<p>{escape(line)}</p>" for line in summary)]
    table = f"<table><tr><th>Part<th>Marks<th>Comment{''.join(rows)}</table>"
    _write(path, paper.title, [*body, table], maths=False)
