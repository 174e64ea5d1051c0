"""What a new installation, and a Python with only NumPy, have to wait for. Each runs in a fresh process."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx

import coevo_lib as cl

from .large import Row

BARE = {"PYTHONPATH": str(Path(__file__).parents[1] / "tests" / "bare")}
SEARCHES = """
import json, time, networkx as nx, coevo_lib as cl
runs = []
for model in [cl.Model.from_graph(graph) for graph in ({graphs})]:
    began = time.perf_counter()
    best = cl.minimal_control_set(model, method="{method}")
    runs.append((best.size if best.optimal else None, time.perf_counter() - began))
print(json.dumps(runs))
"""


def _searches(graphs: str, method: str, settings: dict[str, str]) -> list[tuple[int | None, float]]:
    """The proven size and the seconds of each search."""
    code = SEARCHES.format(graphs=graphs, method=method)
    return json.loads(subprocess.check_output([sys.executable, "-c", code], env=os.environ | settings))


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as empty:
        new = {"NUMBA_CACHE_DIR": empty}
        (_, first), (_, second) = _searches("[nx.karate_club_graph()] * 2", "auto", new)
    cl._engine.warm_up()
    ((_, cached),) = _searches("[nx.karate_club_graph()]", "auto", {})
    yield (
        "The first search on the karate club, with nothing compiled",
        "at most 3 times a later one",
        f"{first:.2f} s: {first / second:.1f} times the next, "
        f"and {first / cached:.1f} times the first of a process that loads compiled code",
        first <= 3 * min(second, cached),
    )

    graphs = "nx.karate_club_graph(), cl.datasets.village(), nx.les_miserables_graph()"
    sizes, seconds = zip(*_searches(graphs, "exact", BARE), strict=True)
    expected = (4, 24 if cl.datasets.village().graph["is_malawi"] else 9, 9)
    yield (
        "Exact on NumPy alone: karate club, the village, Les Misérables",
        f"{', '.join(map(str, expected))}, proven",
        f"{', '.join(map(str, sizes))}, in {', '.join(f'{t:.2f}' for t in seconds)} s",
        sizes == expected,
    )

    model = cl.Model.from_graph(nx.barabasi_albert_graph(10_000, 3, seed=0))
    cl.equilibrium(model, [0])
    began = time.process_time()
    try:
        cl.minimal_control_set(model, method="exhaustive")
    except ValueError:
        refusal = time.process_time() - began
        cl.minimal_control_set(model, method="anneal", iterations=0, progress=False)
        pruning = time.process_time() - began - refusal
        yield (
            "Refuse an exhaustive search of 10,000 nodes",
            "a tenth of the time of a first answer",
            f"{refusal:.2f} s against {pruning:.1f} s",
            refusal < pruning / 10,
        )
    else:
        yield "Refuse an exhaustive search of 10,000 nodes", "refused", "not refused", False
