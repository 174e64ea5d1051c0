"""Views and the reader in a Python as bare as a browser's. One subprocess does all of the work."""

import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from matplotlib import colormaps
from matplotlib.colors import to_hex
from matplotlib.ticker import MaxNLocator

import coevo_lib as cl
from coevo_book.views import axes, charts, placement

TESTS = Path(__file__).parents[1]
FILES = sorted((TESTS / "networks" / "files").iterdir())
SCRIPT = """
import json, sys
import networkx as nx
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
import coevo_lib as cl
from coevo_book.views import Figure, Heatmap, Network

def attempt(function, *arguments):
    try:
        return function(*arguments)
    except (ImportError, ValueError) as error:
        return str(error)

def read(path):
    graph = cl.read_network(path, quiet=True)
    return repr([list(graph.edges(data=True)), graph.graph])

def demo(size):
    return [Network("", nx.path_graph(size), groups=[[0, 1, 2]]), Heatmap("", [0], [0], [[1]]), "A <b>path"]

InteractiveShell.instance()
with capture_output() as captured:
    cl.Demo(demo, size=(3, 5)).opens_on(Network("", nx.path_graph(3)))._ipython_display_()
    cl.Sandbox(nx.karate_club_graph(), actions=[0])._ipython_display_()
print(json.dumps({
    "outputs": [output.data for output in captured.outputs],
    "save": attempt(Figure("Words", "Words").save, "never.png"),
    "read": [attempt(read, path) for path in sys.argv[1:]],
}))
"""


@pytest.fixture(scope="module")
def bare():
    environment = os.environ | {"PYTHONPATH": str(TESTS / "bare"), "COEVO_STATIC": "0"}
    done = subprocess.run([sys.executable, "-c", SCRIPT, *FILES], env=environment, capture_output=True)
    assert not done.returncode, done.stderr.decode()
    return json.loads(done.stdout)


def test_views_show_their_widgets_and_words_stand_in_for_the_still(bare):
    demo, words, sandbox, more = bare["outputs"]
    assert all("application/vnd.jupyter.widget-view+json" in output for output in (demo, sandbox))
    assert "A &lt;b&gt;path" in words["text/html"] and "A map of 34 people" in more["text/html"]
    assert all(
        "<img" not in o["text/html"] and "To see this picture" in o["text/html"] for o in (words, more)
    )
    assert "Saving a picture needs matplotlib" in bare["save"]


def test_the_reader_gives_the_same_networks_or_says_what_it_needs(bare):
    for path, found in zip(FILES, bare["read"], strict=True):
        try:
            graph = cl.read_network(path, quiet=True)
            expected = repr([list(graph.edges(data=True)), graph.graph])
        except ValueError as error:
            expected = str(error)
        assert "needs scipy" in found if path.suffix == ".mtx" else found == expected, path.name


def test_importing_views_loads_nothing_slow():
    slow = "{'scipy', 'matplotlib', 'coevo_book.reader'}"
    code = f"import sys, coevo_book.views; sys.exit(str({slow} & set(sys.modules) or '') or 0)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_ticks_and_colours_are_those_of_matplotlib():
    assert [to_hex(colour) for colour in colormaps["viridis"](np.linspace(0, 1, 40))] == charts._RAMP
    rng = np.random.default_rng(0)
    for _ in range(500):
        low, high = np.sort(rng.choice(120, 2, replace=False) - 40) * 10.0 ** rng.integers(-4, 5)
        whole, slack = rng.random() < 0.5, 1e-6 * (high - low)
        ticks = MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high)
        expected = ticks[(ticks >= low - slack) & (ticks <= high + slack)]
        assert axes._round_numbers(low, high, whole) == pytest.approx(expected, abs=slack)


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.barbell_graph(4, 2), nx.balanced_tree(2, 3)])
def test_the_layout_without_scipy_keeps_distances_as_well_as_kamada_and_kawai(graph):
    pairs = np.triu_indices(len(graph), 1)
    hops = nx.floyd_warshall_numpy(graph, weight=None)[pairs]

    def stress(points):
        stretch = placement.distances(points)[pairs] / hops
        return 1 - stretch.mean() ** 2 / (stretch**2).mean()  # at the best scale

    theirs = np.array([*nx.kamada_kawai_layout(graph, weight=None).values()])
    assert stress(placement._least_stress(graph)) <= 1.05 * stress(theirs)
