"""What the package offers by attribute, and what it prints."""

import ast
import io
import pkgutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import coevo_lib as cl

LIBRARY = Path(cl.__file__).parent


def test_every_submodule_is_an_attribute_before_anything_imports_it():
    folders = {"": cl, "search.": cl.search, "networks.": cl.networks, "views.": cl.views, "demos.": cl.demos}
    names = [f + m.name for f, package in folders.items() for m in pkgutil.iter_modules(package.__path__)]
    assert {"effectiveness", "dynamics", "model", "demos.village"} <= set(names)
    code = "\n".join(
        ["import coevo_lib as cl", *(f"cl.{name}" for name in names if "._" not in name and "__" not in name)]
    )
    subprocess.run([sys.executable, "-c", code], check=True)
    assert not any(hasattr(cl, name) for name in ("nonsense", "no.such", "__wrapped__"))


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("cp1252", ["lam=0.5, beta=0.5", "1 -> 4", "['Zoë', 'c'] -> ['d']", "'\\u0141ucja'"]),
        ("ascii", ["lam=0.5, beta=0.5", "'Zo\\xeb'"]),
        ("utf-8", ["λ=0.5, β=0.5", "1 → 4", "['Zoë', 'c'] → ['d']", "'Łucja'"]),
    ],
)
def test_results_and_errors_print_on_any_stream(encoding, expected, monkeypatch):
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
    graph, held = nx.path_graph(["Zoë", "Łucja", "c", "d"]), ["Łucja"]
    model = cl.Model.from_graph(graph)
    best = cl.minimal_control_set(model, action_nodes=held, opinion_nodes=held)
    print(model, cl.simulate(model, held, held), cl.equilibrium(model, held, held), best, best.history)
    for mistake in [
        lambda: cl.Model.from_graph(graph, lam=[1, 2, 1, 1]),
        lambda: cl.equilibrium(model, "Łucja"),
        lambda: cl.minimal_control_set(model, action_cost=[1, -1, 1, 1]),
    ]:
        with pytest.raises(ValueError) as error:
            mistake()
        print(error.value)
    stream.seek(0)
    shown = stream.read()
    assert all(text in shown for text in expected)


def test_the_messages_of_the_mathematics_are_ascii():
    files = [*LIBRARY.glob("*.py"), *LIBRARY.glob("search/*.py"), *LIBRARY.glob("_engine/*.py")]
    calls = [
        ast.unparse(node)
        for file in files
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("Error", "warn", "print"))
    ]
    assert calls and [call for call in calls if not call.isascii()] == []
