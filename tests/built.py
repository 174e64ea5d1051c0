"""The book's pages, as the table of contents lists them and as they were built."""

from functools import cache

import yaml
from bs4 import BeautifulSoup

import tasks

TOC = yaml.safe_load((tasks.ROOT / "_toc.yml").read_text(encoding="utf-8"))
PAGES = [TOC["root"], *(entry["file"] for part in TOC["parts"] for entry in part["chapters"])]
NOTEBOOKS = [path for name in PAGES if (path := tasks.ROOT / f"{name}.ipynb").exists()]
CHAPTERS = [path for path in NOTEBOOKS if path.stem in ("index", "your-network") or path.stem[0].isdigit()]


@cache
def parsed(file):
    return BeautifulSoup(file.read_text(encoding="utf-8"), "html.parser")
