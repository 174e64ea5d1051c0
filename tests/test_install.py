"""Other computers: wheels for every platform, and the library from a git address at its lowest versions."""

import json
import re
import shutil
import sys
import tomllib

import pytest
from browser.conftest import browser, jupyterlab, page  # noqa: F401
from environments import need_the_index, run, run_in, uv
from packaging.requirements import Requirement
from packaging.version import Version
from playwright.sync_api import expect

import tasks
from publish import start
from publish.inputs import PACKAGES

pytestmark = pytest.mark.slow

PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]
PLATFORMS = {
    "x86_64-pc-windows-msvc": PYTHONS,
    "aarch64-apple-darwin": PYTHONS,
    "x86_64-apple-darwin": PYTHONS[:3],
    "x86_64-manylinux_2_28": PYTHONS,
    "aarch64-manylinux_2_28": PYTHONS,
}
BUILD_TOOLS = {"jupyter-book", "mypy", "myst-nb", "nbval", "playwright", "pytest", "ruff", "sphinx"}
# Whatever leans on the dependencies: reading, sparse algebra, each search, drawing, and every doctest.
AT_THE_BOUNDS = [
    "tests/networks",
    *(f"tests/views/test_{name}.py" for name in ("demo", "layout", "picture")),
    "tests/search/test_methods.py",
    *(f"tests/test_{name}.py" for name in ("model", "dynamics", "effectiveness", "large", "printing")),
]
CELLS = [
    """import ipywidgets, networkx as nx, coevo_lib as cl
assert ipywidgets.__version__.startswith("7.")
cl.Demo(lambda held: f"Held: {held}", "Holding", held=(0, 4)).opens_on("Guess first.")""",
    "sandbox = cl.Sandbox(nx.path_graph(['Ana', 'Ben', 'Cai']))\nsandbox",
    "from coevo_book.chapters.your_network import Upload\nUpload(None)",
]


@pytest.mark.parametrize("platform", PLATFORMS)
def test_every_pin_has_a_wheel(platform):
    need_the_index()
    wanted = [start.PINS, "pyproject.toml", "--group=book", "--group=test", "--only-binary=:all:"]
    pins = set(re.findall(r"(?m)^\S+==\S+", (tasks.ROOT / start.PINS).read_text(encoding="utf-8")))
    for python in PLATFORMS[platform]:
        target = [f"--python-platform={platform}", f"--python-version={python}", "--no-python-downloads"]
        found = uv("pip", "compile", *wanted, *target, "--no-header", "--no-annotate", cwd=tasks.ROOT).split()
        assert len(found) > 100 and set(found) <= pins, python  # set-up installs the pins and nothing else


def test_a_browser_is_asked_only_for_what_it_can_have():
    project = tomllib.loads((tasks.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = list(map(Requirement, project["dependencies"]))
    linux, pyodide = (
        {need.name for need in needs if not need.marker or need.marker.evaluate({"sys_platform": platform})}
        for platform in ("linux", "emscripten")
    )
    assert linux - pyodide == {"highspy", "matplotlib", "numba", "pooch", "scipy"}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A repository that holds the checkout as it stands, committed or not."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    ignored = shutil.ignore_patterns(".*", "_build", "build", "dist", "*.egg-info", "__pycache__")
    folder = shutil.copytree(tasks.ROOT, tmp_path_factory.mktemp("source") / "checkout", ignore=ignored)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], [*identity, "commit", "-m", "Snapshot"]):
        run("git", *step, cwd=folder)
    return folder


def install(prefix, *arguments):
    uv("pip", "install", "--python", prefix / start.PROGRAM, *arguments)


def versions(prefix):
    listed = json.loads(uv("pip", "list", "--python", prefix / start.PROGRAM, "--format=json"))
    return {item["name"].lower(): item["version"] for item in listed}


def bounds():
    project = tomllib.loads((tasks.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needs = map(Requirement, project["dependencies"])
    return {need.name: rule.version for need in needs for rule in need.specifier if rule.operator == ">="}


@pytest.fixture(scope="module")
def oldest(source, tmp_path_factory):
    """An environment with the library from a git address, and each dependency at its declared bound."""
    need_the_index()
    if sys.version_info >= (3, 13):
        pytest.skip("the lowest versions have no wheels for Python 3.13 or later")
    prefix = tmp_path_factory.mktemp("oldest")
    uv("venv", "--python", sys.executable, prefix)
    install(prefix, f"coevo-lib @ git+{source.as_uri()}", *map("==".join, bounds().items()))
    assert not versions(prefix).keys() & BUILD_TOOLS
    pins = (tasks.ROOT / start.PINS).read_text(encoding="utf-8")
    # Widgets of version 7 need a front end of version 1, which a host that preloads them has.
    install(prefix, *re.findall(r"(?m)^(?:pytest|jupyterlab)==\S+", pins), "jupyterlab-widgets==1.1.11")
    found = versions(prefix)
    assert all(Version(found[name]) == Version(bound) for name, bound in bounds().items())
    yield prefix
    shutil.rmtree(prefix, ignore_errors=True)


def test_the_librarys_tests_pass_at_its_lower_bounds(oldest, source):
    chosen = list(AT_THE_BOUNDS)
    for folder in PACKAGES:
        name = folder.rpartition("/")[2]
        installed = run_in(oldest, oldest, "-c", f"import {name}; print({name}.__path__[0])").strip()
        assert installed.startswith(str(oldest))
        shutil.rmtree(source / folder)  # so that only the installed one can be tested
        chosen.append(installed)
    options = ["-q", "--disable-warnings", "-c", "pyproject.toml", "--doctest-modules", "-m", "not slow"]
    run_in(oldest, source, "-m", "pytest", *options, *chosen)


def test_under_ipywidgets_7_a_demo_works_or_shows_its_picture(oldest, tmp_path_factory, page):  # noqa: F811
    with jupyterlab(tmp_path_factory.mktemp("lab"), oldest) as lab:
        lab.run(page, CELLS)
        page.get_by_role("button", name="I have guessed").click()
        expect(page.locator(".coevo-live")).to_contain_text("Held: 2")
        page.locator(".coevo-live .ui-slider-handle").press("ArrowRight")
        expect(page.locator(".coevo-live")).to_contain_text("Held: 3")
        expect(page.locator(".coevo-sandbox")).to_be_visible()
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Upload a network").click()
        chooser.value.set_files({"name": "two.csv", "mimeType": "text/csv", "buffer": b"from,to\nAna,Ben"})
        expect(page.locator(".coevo-upload")).to_contain_text("2 nodes and 1 edge")
        expect(page.locator(".coevo-still:visible")).to_have_count(0)

        install(oldest, "jupyterlab-widgets>=3")  # made for version 8
        lab.run(page, CELLS[:1])
        expect(page.locator(".coevo-still img").first).to_be_visible()
        expect(page.locator(".coevo-still")).to_contain_text("ipywidgets")
        page.goto("about:blank")  # before its server goes
    page.problems[:] = [problem for problem in page.problems if not problem.startswith("script error")]
