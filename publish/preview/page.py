"""Find one page of the book by a part of its name, and build it alone."""

import re
import sys
from pathlib import Path

import yaml

from .. import worker
from ..inputs import ROOT

_EXTENSIONS = ("publish.book", "publish.playground", "publish.slides")  # the others need the whole book


def pages() -> dict[str, str]:
    """Map the short name of each page to its name in the table of contents."""
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    listed = [toc["root"], *(entry["file"] for part in toc.get("parts", []) for entry in part["chapters"])]
    return {Path(page).name: page for page in listed}


def choose(wanted: str, names: list[str]) -> str:
    """Return the one name that is `wanted`, or else begins with it, or else holds it."""
    part = re.sub(r"\.(ipynb|md|html)$", "", Path(wanted).name).lower()
    if part.isdigit():
        part = f"{part:0>2}-"
    found = (
        [name for name in names if name == part]
        or [name for name in names if name.startswith(part)]
        or [name for name in names if part in name]
    )
    if len(found) == 1:
        return found[0]
    fault = f"Several pages match {wanted!r}" if found else f"No page matches {wanted!r}"
    raise ValueError("\n  ".join([f"{fault}. Choose one of:", *(found or names)]))


def site(name: str) -> Path:
    return ROOT / "_build" / "chapter" / name / "html"


def build(name: str) -> None:
    """Build a page and its slides with the book's own settings, and exit with Sphinx's verdict."""
    worker.hurry()
    from jupyter_book.sphinx import build_sphinx

    from ..book import PREVIEW

    toc = site(name).with_name("toc.yml")
    toc.parent.mkdir(parents=True, exist_ok=True)
    toc.write_text(f"format: jb-book\nroot: {pages()[name]}\n", encoding="utf-8")
    settings = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    sphinx = settings["sphinx"]["config"]
    sphinx["extensions"] = [
        extension
        for extension in sphinx["extensions"]
        if extension in _EXTENSIONS or not extension.startswith("publish.")
    ]
    del settings["sphinx"]["local_extensions"]  # This process has the checkout on its path already.
    config = toc.with_name("config.yml")
    config.write_text(yaml.safe_dump(settings), encoding="utf-8")
    outcome = build_sphinx(
        ROOT,
        site(name),
        noconfig=True,
        path_config=config,
        confoverrides={"external_toc_path": toc.as_posix(), "latex_individualpages": False},
        tags=[PREVIEW],
        freshenv=True,
        quiet=True,
    )
    sys.exit(1 if outcome else 0)
