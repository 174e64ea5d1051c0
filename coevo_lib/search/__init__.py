"""Problem 2: the smallest, or cheapest, control set that tips everyone. One method a file."""

import itertools
import math
from collections.abc import Iterable
from numbers import Real
from typing import Any, NamedTuple

from .._checks import Node, PerNode, Rng, generator, whole
from .._engine import Problem
from ..model import Model
from . import anneal, auto, exact, exhaustive, greedy, mcmc
from ._problem import choice, pose, probability
from ._prune import tidy
from ._search import Search
from .chain import admissible_sets, algorithm_2, transition_matrix, walk
from .result import ControlSet, History

__all__ = [
    "ControlSet", "History", "admissible_sets", "algorithm_2", "minimal_control_set", "transition_matrix",
    "walk",
]  # fmt: skip

_OPTIONS = {
    "auto": ("rng",),
    "mcmc": ("epsilon", "iterations", "rng"),
    "anneal": ("iterations", "rng"),
    "greedy": ("rule", "skip_adopters"),
    "exhaustive": (),
    "exact": (),
}


class _Settings(NamedTuple):
    """How to search, with the defaults filled in."""

    method: str
    epsilon: float
    iterations: float
    time_limit: float | None
    rule: str
    skip_adopters: bool
    rng: Rng
    progress: bool | None


def minimal_control_set(
    model: Model | Iterable[Model],
    control: str = "joint",
    method: str = "auto",
    *,
    goal: float | Iterable[Node] = 1,
    action_nodes: Iterable[Node] | None = None,
    opinion_nodes: Iterable[Node] | None = None,
    action_cost: PerNode | None = None,
    opinion_cost: PerNode | None = None,
    epsilon: float | None = None,
    iterations: int | None = None,
    time_limit: float | None = None,
    rule: str | None = None,
    skip_adopters: bool | None = None,
    rng: Rng = None,
    progress: bool | None = None,
) -> ControlSet:
    """Search for the smallest, or cheapest, control set that tips everyone, or meets another goal.

    The set returned always meets the goal, unless none can and ``feasible`` is False. ``optimal`` is True
    only when proven. At ``time_limit`` or on Ctrl-C, every method returns the best set so far.

    Parameters
    ----------
    model
        The population, or a list of models with the same nodes, in every one of which the set must work.
    control
        What is held at a chosen node: ``"joint"`` (both), ``"action"`` or ``"opinion"``.
    method
        All but ``"mcmc"`` and ``"greedy"``, whose answers are their definitions, finish with a set that has
        nobody to spare.

        - ``"auto"`` shares the time between ``"exact"`` and ``"anneal"``, enumerates if that is quick, and
          stops early at a proof.
        - ``"mcmc"`` is Algorithm 2, whose stationary law is proportional to ε^|C| (with costs, ε^cost).
        - ``"anneal"`` repeats two phases: Algorithm 2 with a falling ε, then swaps among failing sets
          cheaper than the best, favouring those with many adopters, in search of one that works.
          Above 250 nodes it trades one member at a time instead, and drops those who become spare.
        - ``"greedy"`` adds nodes by ``rule`` until the goal is met, and never takes one back.
        - ``"exhaustive"`` tests every set that could beat a quick first answer, smallest first.
        - ``"exact"`` raises a lower bound, by separate strongholds and then by hitting sets, until
          it meets an admissible set.
    goal
        The share of the nodes that must adopt, rounded up to whole nodes, or a list of those that must.
        Controlled nodes count. A share within rounding of a whole number of nodes means that number.
    action_nodes, opinion_nodes
        Vˣ and Vʸ, the nodes whose action and whose opinion may be held; all by default.
    action_cost, opinion_cost
        A number, a sequence in the order of ``model.nodes``, a mapping, or the name of a node attribute. If
        either is given, the other defaults to 1, a node's action and opinion are chosen separately, and the
        total cost is minimised. Whatever costs 0 is always held.
    epsilon
        For ``"mcmc"``: the probability of adding a node that is drawn, 0.1 by default.
    iterations
        For ``"mcmc"`` and ``"anneal"``: 100,000 by default, or no limit if ``time_limit`` is given.
    time_limit
        In seconds: 10 by default for ``"auto"``, and otherwise no limit. The clock leaves out compilation
        and the test of feasibility.
    rule
        For ``"greedy"``. Scores are divided by costs, and ties go to the earlier node.

        - ``"gain"`` (the default): the number of new adopters that the goal needs, over all models.
        - ``"degree"``: the number of other nodes that listen to the node, in either layer.
        - ``"pagerank"``: c = 1 + 0.85 Pᵀc with P = (A + W)/2, which is also the Katz–Bonacich centrality
          of the normalised weights.
        - ``"bonacich"``: the Katz–Bonacich centrality of the links without their weights,
          c = 1 + (0.85/ρ) Bᵀc, where B marks who listens to whom and ρ is its spectral radius.
    skip_adopters
        For the three centrality rules: pass over nodes that have already adopted. By default the answer is
        the shortest prefix of the ranking that works.
    rng
        For ``"mcmc"``, ``"anneal"`` and ``"auto"``: a whole number or a NumPy Generator. With it, any search
        that the clock does not cut short gives the same answer every time.
    progress
        Whether to show a progress bar. By default a terminal or a notebook gets one after two seconds.

    Returns
    -------
    ControlSet
        The best set found, with what was proved about it.

    Raises
    ------
    ValueError
        If an option is out of range or the method would ignore it; if an exhaustive search would take too
        long; or if an opinion that may be free has λ below 10⁻⁶, as for :func:`equilibrium`.

    Notes
    -----
    The problem is NP-hard, so ``"exact"`` may need exponential time. One test of a set costs O(n²) on a small
    network, and on a large one at most a run of :func:`equilibrium`. That test is compiled, once, when a
    search is long enough to repay the wait. Without Numba or HiGHS every method still works, more
    slowly. A ``model.tolerance`` so small that rounding decides ties gives a RuntimeWarning, and the
    search then follows :func:`equilibrium`, rounding and all.

    References
    ----------
    Raineri, Ye and Zino (2025) for the problem and ``"mcmc"``, after Como, Durand and Fagnani (2022);
    Kirkpatrick, Gelatt and Vecchi (1983) for annealing; Moreno-Centeno and Karp (2013) for implicit hitting
    sets; Bonacich (1987) and Page and others (1999) for the centralities.

    Examples
    --------
    >>> import networkx as nx
    >>> model = Model.from_graph(nx.karate_club_graph())
    >>> best = minimal_control_set(model, method="exact")
    >>> best.size, best.optimal
    (4, True)
    >>> minimal_control_set(model, control="opinion").feasible
    False
    >>> minimal_control_set(model, goal=0.5).size
    2
    """
    if isinstance(control, str) and control in _OPTIONS:
        raise ValueError(f'{control!r} is a method, not a kind of control. Write method="{control}".')
    problem = pose(model, control, action_nodes, opinion_nodes, action_cost, opinion_cost, goal)
    _check_options(
        method,
        epsilon=epsilon,
        iterations=iterations,
        rule=rule,
        skip_adopters=skip_adopters,
        rng=rng,
    )
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit > 0):
        raise ValueError(f"time_limit is {time_limit!r}. Give a number of seconds above 0.")
    if method == "auto" and time_limit == math.inf:
        raise ValueError('method="auto" needs a finite time_limit. To wait for a proof, use method="exact".')
    if iterations is not None:
        steps: float = whole("iterations", iterations, 0)
    else:
        steps = math.inf if time_limit else 100_000
    chance = probability(0.1 if epsilon is None else epsilon)
    seconds = time_limit or (auto.SECONDS if method == "auto" else None)
    settings = _Settings(method, chance, steps, seconds, rule or "gain", bool(skip_adopters), rng, progress)
    return _solve(problem, settings)


def _solve(problem: Problem, settings: _Settings) -> ControlSet:
    """Run a method. In a browser, ``coevo_book.precomputed`` puts the book's stored results before this."""
    method, rng = settings.method, generator(settings.rng)
    search = Search(problem, settings.time_limit, stepwise=method in ("mcmc", "greedy", "exhaustive"))
    if not search.feasible or search.cost == 0:
        return search.result(method)
    if method in ("mcmc", "anneal"):
        search.total = settings.iterations
    work = {
        "auto": lambda: auto.auto(search, rng),
        "mcmc": lambda: mcmc.mcmc(search, settings.epsilon, settings.iterations, rng),
        "anneal": lambda: anneal.anneal(search, settings.iterations, rng),
        "greedy": lambda: greedy.greedy(search, settings.rule, settings.skip_adopters),
        "exhaustive": lambda: exhaustive.exhaustive(search),
        "exact": lambda: exact.exact(search),
    }[method]()
    if method not in ("mcmc", "greedy"):  # Their answers are their definitions.
        work = itertools.chain(work, tidy(search))
    return search.result(method, interrupted=search.run(work, settings.progress))


def _check_options(method: str, **options: Any) -> None:
    """Refuse an option that the method would ignore."""
    choice("method", method, _OPTIONS)
    for name, value in options.items():
        if value is not None and name not in _OPTIONS[method]:
            users = " or ".join(f'"{other}"' for other in _OPTIONS if name in _OPTIONS[other])
            raise ValueError(f'method="{method}" does not use {name}. Remove it, or choose method={users}.')
    rule = "gain" if options["rule"] is None else options["rule"]
    choice("rule", rule, greedy.RULES)
    if rule == "gain" and options["skip_adopters"] is not None:
        raise ValueError('rule="gain" does not use skip_adopters. Remove it, or choose rule="pagerank".')
