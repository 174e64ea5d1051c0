import base64
import gzip
import json
import re
import xml.etree.ElementTree as ET

import ipywidgets
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import coevo_lib as cl
from coevo_book.views import (
    Bars,
    Figure,
    Lines,
    Network,
    Sentence,
    Series,
    Steps,
    choice,
    pick,
    slider,
    source,
)
from coevo_book.views.scene import scene


def echo(a, b="two"):
    return [Bars("", ["a"], [a], limits=(0, 10)), Sentence(Steps([f"{a} {b} early", f"{a} {b}"]))]


def unpack(html):
    grid = json.loads(gzip.decompress(base64.b64decode(re.search('data-grid="(.*?)"', html)[1])))

    def expand(value):
        if isinstance(value, dict):
            return (
                expand(grid["pool"][value["$"]]) if "$" in value else {k: expand(v) for k, v in value.items()}
            )
        return [expand(v) for v in value] if isinstance(value, list) else value

    return grid, [expand({"$": k}) for k in grid["frames"]]


@pytest.mark.parametrize(
    ("given", "values", "start"),
    [
        ((0, 0.3, 0.1), [0, 0.1, 0.2, 0.3], 0.1),
        ((1, 3), [1, 2, 3], 2),
        (range(2, 7, 2), [2, 4, 6], 4),
        (np.linspace(0.1, 0.7, 4), [0.1, 0.3, 0.5, 0.7], 0.3),
        ([5, 1], [5, 1], 5),
        ({"low": 1, "high": 9}, [1, 9], 1),
        (True, [False, True], True),
        (slider("s", [1 / 3, 2 / 3], 2 / 3), [1 / 3, 2 / 3], 2 / 3),
        (ipywidgets.FloatSlider(0.25, min=0, max=0.5, step=0.25), [0, 0.25, 0.5], 0.25),
        (ipywidgets.IntSlider(3, min=0, max=4, step=2), [0, 2, 3, 4], 3),
        (ipywidgets.Checkbox(False), [False, True], False),
        (ipywidgets.Dropdown(options=[("x", 7), ("y", 8)], value=8), [7, 8], 8),
    ],
)
def test_ways_to_give_a_control(given, values, start):
    demo = cl.Demo(echo, a=given)
    assert list(demo.controls["a"].values) == values
    assert demo.values == {"a": start}


def test_a_control_starts_at_the_functions_default():
    assert cl.Demo(echo, a=[1], b=["one", "two"]).values["b"] == "two"


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: cl.Demo(echo, a=[1], c=[1]), "do not fit"),
        (lambda: cl.Demo(echo), "do not fit"),
        (lambda: cl.Demo(echo(1)), "without calling"),
        (lambda: cl.Demo(echo, a=0.5), "lowest, highest, step"),
        (lambda: cl.Demo(echo, a=(3, 1)), "empty"),
        (lambda: cl.Demo(echo, a=[]), "at least one"),
        (lambda: cl.Demo(echo, a=ipywidgets.Text()), "finite list"),
        (lambda: cl.Demo(echo, a=[1]).set(a=2), "not a value"),
        (lambda: cl.Demo(echo, a=[1]).panels(c=2), "no control 'c'"),
        (lambda: cl.Demo(echo, a=[1]).save("x.doc"), ".png"),
        (lambda: cl.Demo(echo, a=[1]).export("chapter.ipynb"), ".html"),
        (lambda: cl.Demo(echo, a=range(100), b=range(100)).export("x.html"), "10,000 positions"),
        (lambda: cl.Demo(lambda: None).save("x.png"), "cannot show NoneType"),
        (lambda: cl.Demo(lambda: {"size": 3}).save("x.png"), "cannot show dict"),
        (lambda: cl.Demo(lambda a=1: "", (0, 1, 0.1)), "each control by name"),
        (lambda: cl.Demo(echo, title="Mine", a=[1]), "title second"),
        (lambda: cl.Demo(echo, a=(0, 1, 11)), "step passes the highest"),
        (lambda: slider("a", (0, 1, 0.1)), "all its values"),
        (lambda: slider("a", 0, 1), "all its values"),
        (lambda: Lines([1, 2], [3, 4]), "title first"),
        (lambda: Lines("", [1, 2]), "list of Series"),
        (lambda: Lines("", Series([1], [2])), "list of Series"),
        (lambda: Network("", np.eye(2)), "graph or a Model"),
        (lambda: Network("", nx.path_graph(2), actions=0), "collection of nodes"),
        (lambda: Network("", nx.path_graph(2), cl.simulate(cl.Model(np.eye(2)))), "parts of a run"),
    ],
)
def test_bad_input_is_explained_and_writes_nothing(attempt, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match=words):
        attempt()
    assert not list(tmp_path.iterdir())


def test_an_export_holds_every_frame_and_opens_on_the_present_one(tmp_path):
    demo = cl.Demo(echo, "</title><script>", a=(1, 3), b=choice("b", ["one", "two"])).set(a=3)
    html = demo.export(tmp_path / "echo.html").read_text(encoding="utf-8")
    grid, frames = unpack(html)
    assert frames == [scene(echo(a, b)) for a in (1, 2, 3) for b in ("one", "two")]
    assert [control["start"] for control in grid["controls"]] == [2, 0]
    assert html.count("<script>") == 1


def test_the_build_gets_html_and_a_picture_but_no_widget(monkeypatch):
    monkeypatch.setenv("COEVO_STATIC", "1")
    bundle, metadata = cl.Demo(echo, a=(1, 3))._repr_mimebundle_()
    assert set(bundle) == {"text/html", "image/png", "text/plain"}
    assert base64.b64decode(bundle["image/png"]).startswith(b"\x89PNG")
    assert metadata["coevo"]["alt"].endswith("2 two")


def test_a_kernel_recomputes_and_shows_errors(monkeypatch):
    monkeypatch.delenv("COEVO_STATIC", raising=False)
    demo = cl.Demo(lambda a: f"{6 / a}", a=[1, 2, 0])
    bundle, _ = demo._repr_mimebundle_()
    assert {"application/vnd.jupyter.widget-view+json", "image/png"} <= set(bundle)
    view = demo._live.children[-1]
    for a, words in ((2, "3.0"), (0, "ZeroDivisionError"), (1, "6.0")):
        demo.set(a=a)
        assert json.loads(view.scene)["sentences"][0]["text"].startswith(words)


def test_a_pick_passes_the_chosen_nodes():
    control = pick("who", "abc", "ca")
    assert (control.size, control.value(control.start)) == (8, ("a", "c"))


def test_saved_pictures_follow_the_values_and_the_time(tmp_path):
    demo = cl.Demo(echo, a=(1, 3))
    assert ">3 two<" in demo.save(tmp_path / "a.svg", a=3).read_text(encoding="utf-8")
    demo.time = 0
    assert ">2 two early<" in demo.save(tmp_path / "b.SVG").read_text(encoding="utf-8")
    assert demo.save(tmp_path / "c.png").read_bytes().startswith(b"\x89PNG")


def test_labels_stay_text_in_a_saved_picture(tmp_path):
    graph = nx.path_graph(["<script>", "$x$", r"$\nonsense{$", "-->"])
    root = ET.parse(Figure("Labels", Network("", graph)).save(tmp_path / "labels.svg")).getroot()
    assert set(graph) <= {e.text for e in root.iter() if e.tag.endswith("}text")}


def test_source_keeps_the_code_and_one_line_of_the_docstring():
    shown = source(cl.delta).data
    assert "model.W @ y" in shown and "The pull" in shown and "Examples" not in shown


def test_options_may_be_matrices(monkeypatch, tmp_path):
    monkeypatch.delenv("COEVO_STATIC", raising=False)
    matrices = {"pair": np.eye(2), "trio": np.eye(3)}
    demo = cl.Demo(lambda A: f"{len(A)} nodes", A=matrices)
    demo._repr_mimebundle_()
    demo.set(A=np.eye(3))
    assert json.loads(demo._live.children[-1].scene)["sentences"][0]["text"] == "3 nodes"
    assert ">A: trio<" in demo.save(tmp_path / "a.svg").read_text(encoding="utf-8")
    assert (
        unpack(demo.export(tmp_path / "a.html").read_text(encoding="utf-8"))[0]["controls"][0]["start"] == 1
    )


def test_a_pick_can_be_set_in_a_kernel(monkeypatch):
    monkeypatch.delenv("COEVO_STATIC", raising=False)
    demo = cl.Demo(lambda who: "".join(who), who=pick("who", "abc", "b"))
    demo._repr_mimebundle_()
    assert demo.values == {"who": ("b",)}
    assert demo.set(who="ca").values == {"who": ("a", "c")}


def test_a_file_says_that_it_lacks_the_functions_own_plot(tmp_path):
    def plotting(a):
        plt.plot([0, a])
        return "Done."

    plt.switch_backend("agg")
    mine = plt.figure()
    _, frames = unpack(cl.Demo(plotting, a=(1, 3)).export(tmp_path / "a.html").read_text(encoding="utf-8"))
    assert all("only a running notebook" in frame["sentences"][-1]["text"] for frame in frames)
    assert plt.get_fignums() == [mine.number] and not mine.axes
    plt.close(mine)
