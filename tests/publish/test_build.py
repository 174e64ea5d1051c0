"""Whole builds: ones that must fail, and the real book without its data."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat import v4

from publish.inputs import ROOT

pytestmark = pytest.mark.slow


# The stand-in's 300 best sets are half of a build, so a short search fills that table.
SHORT_SEARCH = """
from publish.playground import networks
networks.WORK //= 1000
"""


def jupyter_book(source, output, environment=None, first=""):
    command = [sys.executable, "-c", f"{first}from jupyter_book.cli.main import main; main()"]
    arguments = ["build", source, "--path-output", output, "--quiet"]
    return subprocess.run(
        [*command, *arguments], env=environment, capture_output=True, text=True, errors="replace"
    )


def small_book(folder, *cells):
    """Set up a book of one page in this folder, with the real settings."""
    shutil.copytree(ROOT / "publish", folder / "publish")
    config = (ROOT / "_config.yml").read_text(encoding="utf-8").splitlines()
    whole_book = ("- publish.slides", "- publish.playground", "- publish.live")
    kept = [line for line in config if line.strip() not in whole_book]
    (folder / "_config.yml").write_text("\n".join(kept), encoding="utf-8")
    (folder / "_toc.yml").write_text("format: jb-book\nroot: book/index\n", encoding="utf-8")
    (folder / "book").mkdir()
    notebook = v4.new_notebook(cells=[v4.new_markdown_cell("# Title"), *cells])
    nbformat.write(notebook, folder / "book/index.ipynb")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (v4.new_code_cell("1 / 0"), "ZeroDivisionError"),
        (v4.new_markdown_cell("[A](nowhere.md)"), "nowhere"),
        (v4.new_markdown_cell("**Predict.** Who?", metadata={"tags": ["predict"]}), "Give two to four"),
    ],
    ids=["failing cell", "broken link", "prediction with no answers"],
)
def test_a_fault_fails_the_build(tmp_path, cell, cause):
    small_book(tmp_path, cell)
    build = jupyter_book(tmp_path, tmp_path)
    assert build.returncode != 0 and cause in build.stderr


def test_two_builds_give_the_same_files(tmp_path):
    code = "from coevo_book.chapters import front\nprint(set(front.office()))\nfront.key()"
    theorem = v4.new_markdown_cell("**Theorem 1.1 (Order).** So $x$.", metadata={"tags": ["theorem"]})
    small_book(tmp_path, theorem, v4.new_code_cell(code))
    site, builds = tmp_path / "_build/html", []
    for seed in "12":
        shutil.rmtree(site.parent, ignore_errors=True)
        build = jupyter_book(tmp_path, tmp_path, os.environ | {"PYTHONHASHSEED": seed})
        assert build.returncode == 0, build.stderr
        builds.append({file: file.read_bytes() for file in site.rglob("*") if file.is_file()})
    assert site / "searchindex.js" in builds[0] and builds[0].keys() == builds[1].keys()
    assert [file.name for file, content in builds[0].items() if content != builds[1][file]] == []


def test_the_book_builds_without_the_village_and_says_so(tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "COEVO_DATA"}
    environment |= {"COEVO_OFFLINE": "1", "COEVO_CACHE": str(tmp_path / "empty")}
    build = jupyter_book(ROOT, tmp_path, environment, SHORT_SEARCH)  # runs only the village's notebooks
    assert build.returncode == 0, build.stderr
    for chapter in ("08-mcmc", "09-malawi"):
        page = (tmp_path / "_build/html/book" / f"{chapter}.html").read_text(encoding="utf-8")
        assert "a stand-in takes their place" in page
    assert "Les Mis" in (tmp_path / "_build/html/book/playground.html").read_text(encoding="utf-8")
