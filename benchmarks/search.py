"""The searches for a minimal control set. docs/benchmarks.md gives the method.

Every set that is reported has been checked by `equilibrium`. Rows whose data are missing say so.
"""

import os
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

from coevo_lib import ControlSet, Model, _engine, datasets, equilibrium, minimal_control_set, read_network
from coevo_lib.search import algorithm_2
from tests.instances import load_cases

from .large import Row, normalised, peak_gigabytes, random_network

CONTROLS = ("joint", "action", "opinion")
MALAWI = {
    (0.5, 0.5): (24, 25, None),
    (0.3, 0.5): (23, 25, 27),
    (0.2, 0.8): (23, 28, 23),
    (0.1, 0.9): (19, 28, 19),
}
UNWEIGHTED = {0.5: (9, 12, None), 1: (17, 17, None)}
OUTSIDE = {"karate": 3, "dolphins.gml": 6, "football.gml": 22, "jazz.net": 20}
THOUSANDS = {"ca-GrQc": (889, 876), "ego-facebook": (460, 395)}  # under majority thresholds, joint control
SECONDS = 60


def _malawi() -> nx.Graph | None:
    try:
        return datasets.malawi()
    except FileNotFoundError:
        return None


def _skipped(work: str) -> Row:
    return work, "–", "skipped: set COEVO_DATA to the folder with the data", None


def _search(model: Model, control: str, method: str, **options: Any) -> tuple[ControlSet, float]:
    """A checked result and its CPU time, after compilation."""
    _engine.warm_up()
    start = time.process_time()
    found = minimal_control_set(model, control, method, progress=False, **options)
    spent = time.process_time() - start
    assert equilibrium(model, found.actions, found.opinions).success == found.feasible
    return found, spent


def _first_found(found: ControlSet) -> float:
    return float(found.history.seconds[np.argmax(found.history.best == found.cost)])


def _listed(values: Any) -> str:
    return ", ".join("none" if value is None else f"{value:g}" for value in values)


def plain_test(model: Model, control: str, C: frozenset[int]) -> bool:
    """Algorithm 1 in plain NumPy, with one inverse and no checking of arguments."""
    A, W, lam, beta = model.A, model.W, model.lam, model.beta
    adopted = np.zeros(model.n, dtype=bool)
    adopted[list(C)] = True
    free = ~adopted if control == "joint" else np.ones(model.n, dtype=bool)
    M = np.linalg.inv(np.eye(model.n) - (free * (1 - lam))[:, None] * W)
    while True:
        x = np.where(adopted, 1.0, -1.0)
        y = M @ np.where(free, lam * x, 1.0)
        joining = ~adopted & (2 * beta * (1 - lam) * (W @ y) + (1 - beta) * (A @ x) > model.tolerance)
        if not joining.any():
            return bool(adopted.all())
        adopted |= joining


def chain() -> Iterator[Row]:
    if (graph := _malawi()) is None:
        yield _skipped("Algorithm 2 on Malawi")
        return
    model = Model.from_graph(graph)
    for control in ("joint", "action"):
        start = time.process_time()
        visited = algorithm_2(range(model.n), partial(plain_test, model, control), 0.6, 100_000, rng=1)
        plain = time.process_time() - start
        runs = [_search(model, control, "mcmc", epsilon=0.6, iterations=100_000, rng=1) for _ in range(5)]
        assert runs[0][0].history.current.tolist() == [len(C) for C in visited]
        fast = float(np.median([spent for _, spent in runs]))
        yield (
            f"Algorithm 2, weighted Malawi, {control}, ε=0.6, 100,000 iterations",
            "40 times plain NumPy; aim for 100",
            f"{plain / fast:.0f} times ({fast:.3f} s against {plain:.1f} s), the same steps",
            plain / fast >= 40,
        )


def _proofs(work: str, model: Model, sizes: tuple[int | None, ...]) -> Row:
    results, times = zip(*(_search(model, control, "exact") for control in CONTROLS), strict=True)
    proven = all(found.optimal or not found.feasible for found in results)
    found_sizes = tuple(found.size for found in results)
    seconds = ", ".join(f"{t:.2f}" for t in times)
    return (
        f"Exact, {work}: joint, action, opinion",
        f"{_listed(sizes)}, proven",
        f"{_listed(found_sizes)}, {'' if proven else 'not '}proven, in {seconds} s",
        proven and found_sizes == sizes,
    )


def proofs() -> Iterator[Row]:
    if (graph := _malawi()) is None:
        yield _skipped("Exact, weighted Malawi")
    else:
        for (lam, beta), sizes in MALAWI.items():
            yield _proofs(f"weighted Malawi, λ={lam}, β={beta}", Model.from_graph(graph, lam, beta), sizes)
    yield _proofs("weighted karate club", Model.from_graph(nx.karate_club_graph()), (4, 4, None))
    yield _proofs("weighted Les Misérables", Model.from_graph(nx.les_miserables_graph()), (9, 9, None))
    right, times = [], []
    for case in load_cases("minimum_sets"):
        for control, size in case["minimum"].items():
            found, spent = _search(case["model"], control, "exact")
            right.append(found.size == size and found.optimal == found.feasible)
            times.append(spent)
    yield (
        "Exact, the small cases in `tests/cases`",
        "the same optimum, proven",
        f"{sum(right)} of {len(right)}, in {sum(times):.1f} s together",
        all(right),
    )


def unweighted() -> Iterator[Row]:
    if (graph := _malawi()) is None:
        yield _skipped("Auto, unweighted Malawi")
        return
    for lam, sizes in UNWEIGHTED.items():
        model = Model.from_graph(graph, lam, weight=None)
        for control, size in zip(CONTROLS, sizes, strict=True):
            found, _ = _search(model, control, "auto", time_limit=SECONDS, rng=0)
            measured = "none, proven"
            if found.feasible:
                measured = (
                    f"{found.size}, found in {_first_found(found):.1f} s; lower bound {found.lower_bound}"
                )
            yield (
                f"Auto, unweighted Malawi, λ={lam}, β=0.5, {control}",
                "none" if size is None else f"at most {size}",
                measured,
                not found.feasible if size is None else found.size is not None and found.size <= size,
            )


def outside() -> Iterator[Row]:
    folder = os.environ.get("COEVO_DATA")
    for name, reference in OUTSIDE.items():
        work = f"Auto, majority thresholds on {Path(name).stem}, five seeds"
        if name == "karate":
            graph = nx.karate_club_graph()
        elif folder and Path(folder, name).is_file():
            graph = read_network(Path(folder, name), directed=False, quiet=True)
        else:
            yield _skipped(work)
            continue
        model = Model.from_graph(graph, lam=0.999, beta=0.5, weight=None)
        options = {"action_cost": 1, "opinion_cost": 0, "time_limit": SECONDS}
        results = [_search(model, "joint", "auto", rng=seed, **options)[0] for seed in range(5)]
        slowest = max(map(_first_found, results))
        yield (
            work,
            f"at most {reference} within {SECONDS} s",
            f"{_listed(found.cost for found in results)}, each found within {slowest:.2f} s; "
            f"lower bound {min(found.lower_bound for found in results)}",
            all(len(found.actions) <= reference for found in results) and slowest <= SECONDS,
        )


def _outcome(found: ControlSet) -> str:
    spare = "nobody to spare" if found.minimal else "pruning unfinished"
    return f"{found.cost:,}, found in {_first_found(found):.1f} s, {spare}; lower bound {found.lower_bound:,}"


def thousands() -> Iterator[Row]:
    folder = os.environ.get("COEVO_DATA")
    for name, (published, joint) in THOUSANDS.items():
        if not folder or not (path := Path(folder, f"{name}.txt.gz")).is_file():
            yield _skipped(f"Auto on {name}")
            continue
        graph = nx.read_edgelist(path, nodetype=int)
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        graph.remove_nodes_from(list(nx.isolates(graph)))
        for work, lam, costs, target in [
            ("majority thresholds", 0.999, {"action_cost": 1, "opinion_cost": 0}, published),
            ("joint control at λ=β=0.5", 0.5, {}, joint),
        ]:
            found, _ = _search(
                Model.from_graph(graph, lam), "joint", "auto", time_limit=SECONDS, rng=0, **costs
            )
            yield (
                f"Auto, {work} on {name} ({len(graph):,} nodes)",
                f"at most {target} within {SECONDS} s",
                _outcome(found),
                found.cost is not None and found.cost <= target,
            )


def _huge_case(kind: str, seconds: float, n: int = 100_000) -> Row:
    if kind == "random":
        model = Model(normalised(random_network(n, np.random.default_rng(1))))
    else:
        model = Model.from_graph(nx.watts_strogatz_graph(n, 6, 0.05, seed=1))
    found, _ = _search(model, "joint", "auto", time_limit=seconds, rng=0)
    peak = peak_gigabytes()
    return (
        f"Auto, {kind} network of {n:,} nodes, joint control, {seconds} s",
        "under 2 GB",
        _outcome(found) + ("; memory not measured" if peak is None else f"; {peak:.2f} GB"),
        None if peak is None else peak < 2,
    )


def huge() -> Iterator[Row]:
    for kind in ("small-world", "random"):
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
            yield pool.submit(_huge_case, kind, SECONDS).result()


def deadlines() -> Iterator[Row]:
    path = nx.path_graph(1000)
    nx.set_edge_attributes(path, {(i, i + 1): 1000 if i % 2 else 1 for i in range(999)}, "weight")
    cases = {
        "a path of 1,000 nodes with weights 1 and 1,000, λ=0.001": Model.from_graph(path, lam=0.001),
        "a regular graph of 150 nodes, hard for HiGHS": Model.from_graph(
            nx.random_regular_graph(8, 150, 1), 1
        ),
        "a random network of 1,000 nodes": Model(normalised(random_network(1000, np.random.default_rng(1)))),
        "one of 100,000": Model(normalised(random_network(100_000, np.random.default_rng(1)))),
    }
    for name, model in cases.items():
        spent = {}
        for method in ("auto", "exact", "anneal", "mcmc", "greedy"):
            minimal_control_set(model, method=method, time_limit=0.05, progress=False)  # Compile.
            start = time.perf_counter()
            minimal_control_set(model, method=method, time_limit=1, progress=False)
            spent[method] = time.perf_counter() - start
        slowest = max(spent, key=spent.__getitem__)
        measured = f"{spent[slowest]:.2f} s on the wall clock, set-up included ({slowest})"
        yield f"`time_limit=1`, slowest of five methods, on {name}", "under 2 s", measured, spent[slowest] < 2
    found, seconds = _search(Model.from_graph(nx.complete_graph(14)), "joint", "auto")
    measured = f"{found.size}, {'' if found.optimal else 'not '}proven, in {seconds:.2f} s"
    yield (
        "Auto on the complete graph of 14 nodes",
        "proven within 1 s",
        measured,
        found.optimal and seconds < 1,
    )
