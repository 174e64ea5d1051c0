"""Lab 6: hitting sets and annealing, ending on the village."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np

from coevo_book.casts.village import places
from coevo_book.views import Bars, Clock, Demo, Lines, Network, Panel, Sentence, Series, Steps, slider
from coevo_lib.networks import datasets

from . import _answers, _chain, _pictures
from ._answers import Misshapen, written
from ._cases import Group, Town, corridor, questions, star, subsets, towns
from ._pictures import number
from ._step import Array, ByHand, Case, Slips, Step, Yours

_GROUPS = [{0, 1}, {1, 2}, {3, 4}, {1, 4}, {0, 3}, {2, 5}]
_TRIALS = 250  # runs of a student's annealing in one case


def _outlined(title: str, n: int, groups: Iterable[Iterable[int]], H: Iterable[int]) -> Network:
    """People in a ring, with each group joined by lines, and some of them held."""
    graph, held = nx.empty_graph(n), sorted(H)
    sets = [sorted(S) for S in groups]
    x, alt = (
        [1 if v in held else -1 for v in graph],
        f"The groups {written(sets)}, with {written(held)} held.",
    )
    ring = nx.circular_layout(graph)
    return Network(title, graph, x, actions=held, groups=sets, positions=ring, legend=False, alt=alt)


class SmallestHittingSet(Step):
    name = "smallest_hitting_set"

    @staticmethod
    def solve(n: int, groups: list[set[int]], slips: Slips = ()) -> set[int]:
        return next(set(H) for H in subsets(n) if all(H & set(S) for S in groups))

    def examples(self) -> Iterable[Case]:
        for n, most in (1, 1), (2, 3), (3, 3):
            for size in range(most + 1):
                yield from (
                    {"n": n, "groups": [*map(set, some)]} for some in combinations(subsets(n)[1:], size)
                )
        # Taking whoever is in most groups first, person 0, needs one person too many.
        yield {"n": 5, "groups": [{0, 1}, {1, 2}, {0, 4}, {3, 4}]}
        yield {"n": 7, "groups": [{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}]}

    def read(self, value: Any, case: Case) -> Group:
        return _answers.group(value, case["n"])

    def fault(self, case: Case, yours: Group) -> str:
        if missed := [S for S in case["groups"] if not yours & S]:
            return f"{written(yours)} misses the group {written(missed[0])}. It must hit every group."
        if len(yours) == len(self.expect(case)):
            return ""
        if not case["groups"]:
            return "With no groups there is nothing to hit, so the empty set will do."
        if all(yours >= S for S in case["groups"]):
            return "It takes whole groups. One member of each is enough: test H & S."
        return f"{written(yours)} hits every group, but is not smallest. Only a smallest gives a lower bound."

    def draw(self, title: str, case: Case, answer: Group, other: Any) -> Panel:
        return _outlined(f"{title}: {written(answer)}", case["n"], case["groups"], answer)

    def demo(self, yours: Yours) -> Demo:
        def your_hitting_set(count: int) -> list[Panel]:
            H = yours.smallest_hitting_set(6, _GROUPS[:count])
            return [
                _outlined("", 6, _GROUPS[:count], H),
                Sentence(f"{written(H)} hits {written(_GROUPS[:count])}."),
            ]

        return Demo(your_hitting_set, "Your hitting set", count=slider("groups", range(1, 7), 2))


class Stronghold(Step):
    name = "stronghold"

    @staticmethod
    def solve(n: int, tips: Any, C: set[int], slips: Slips = ()) -> set[int]:
        grown = set(C)
        for v in range(n):
            grown = grown if tips(grown | {v}) else grown | {v}
        return set(range(n)) - grown

    def examples(self) -> Iterable[Case]:
        for case in questions(towns()[:18]):
            yield from (case | {"C": set(C)} for C in subsets(case["n"]) if not case["tips"](C))

    def read(self, value: Any, case: Case) -> Group:
        return _answers.group(value, case["n"])

    def fault(self, case: Case, yours: Group) -> str:
        n, tips, C = case["n"], case["tips"], case["C"]
        rest = set(range(n)) - yours

        def is_grown(D: Any) -> bool:
            return D >= C and not tips(D) and all(tips(D | {v}) for v in range(n) if v not in D)

        if is_grown(rest):
            return ""
        if is_grown(yours):
            return "That is the set that you grew. The stronghold is everyone who is left out of it."
        if yours & C:
            return f"It contains a member of C, {written(C)}. Grow the failure from C, not from nobody."
        if tips(rest):
            return (
                f"Holding all the others, {written(rest)}, tips, so this is no stronghold. Test each "
                "newcomer with the set as it has grown so far, not with the C that you were given."
            )
        return f"The failure {written(rest)} can grow further. Try every person, even after one is refused."

    def draw(self, title: str, case: Case, answer: Group, other: Any) -> Panel:
        rest = set(range(case["n"])) - answer
        return _pictures.chosen(
            f"{title}: {written(answer)}", case["tips"].town, rest, groups=[sorted(answer)]
        )

    def demo(self, yours: Yours) -> Demo:
        def your_stronghold(who: int) -> list[Panel]:
            S = yours.stronghold(9, corridor().tips, {who})
            return [
                self.draw("Your stronghold", {"n": 9, "tips": corridor().tips}, S, None),
                Sentence(f"Holding all the others fails, so every answer holds one of {written(S)}."),
            ]

        return Demo(
            your_stronghold, "Your stronghold, in the corridor", who=slider("grown from person", range(9), 4)
        )


class HittingSearch(Step):
    name = "hitting_search"
    borrows = ("smallest_hitting_set",)

    @staticmethod
    def solve(n: int, tips: Any, slips: Slips = ()) -> tuple[set[int], list[set[int]]]:
        groups: list[set[int]] = []
        while not tips(H := SmallestHittingSet.solve(n, groups)):
            groups.append(Stronghold.solve(n, tips, H))
        return H, groups

    def examples(self) -> Iterable[Case]:
        return questions([*towns()[:18], corridor()])

    def read(self, value: Any, case: Case) -> tuple[Group, list[Group]]:
        H, groups = _answers.pair(value, "a set of people and a list of strongholds")
        return _answers.group(H, case["n"]), [
            _answers.group(S, case["n"]) for S in _answers.several(groups, "a list of strongholds second")
        ]

    def fault(self, case: Case, yours: tuple[Group, list[Group]]) -> str:
        (H, groups), n, tips = yours, case["n"], case["tips"]
        if false := [S for S in groups if tips(set(range(n)) - S)]:
            return f"{written(false[0])} is no stronghold: holding all the others tips the network."
        if not tips(H):
            return f"{written(H)} does not tip. Find a new candidate after each stronghold, until one does."
        if len(H) > len(self.expect(case)[0]):
            return f"{written(H)} tips, but is not smallest. Choose each candidate afresh."
        if len(bound := SmallestHittingSet.solve(n, [*map(set, groups)])) < len(H):
            return f"The list does not prove it: {written(bound)} hits them all. Keep every stronghold found."
        return ""

    def draw(self, title: str, case: Case, answer: tuple[Group, list[Group]], other: Any) -> Panel:
        H, groups = answer
        return _pictures.chosen(f"{title}: {written(H)}", case["tips"].town, H, groups=[*map(sorted, groups)])

    def demo(self, yours: Yours) -> Demo:
        def your_proof(lam: float) -> list[Panel]:
            town = corridor(lam)
            best, groups = yours.hitting_search(9, town.tips)
            lists = [groups[:k] for k in range(len(groups) + 1)]
            tried = [*(yours.smallest_hitting_set(9, [*map(set, some)]) for some in lists[:-1]), best]
            held = Steps(map(sorted, tried))
            picture = Network(
                "",
                town.graph,
                Steps([1 if v in town.adopters(H) else -1 for v in range(9)] for H in tried),
                actions=held,
                opinions=held,
                groups=Steps([*map(sorted, some)] for some in lists),
                positions=town.positions,
                alt="The corridor, with each stronghold outlined and the candidate held.",
            )
            texts = (
                f"At least {len(H)} are needed. {written(H)} {'tips' if town.tips(H) else 'fails'}."
                for H in tried
            )
            return [picture, Sentence(Steps(texts)), Clock("strongholds found")]

        return Demo(your_proof, "Your proof, in the corridor", lam=slider("weight of actions λ", [0.5, 1]))


class Cooling(Step):
    name = "cooling"
    mistakes = {
        "linear": "it falls by equal differences. It should fall by equal ratios.",
        "short": "it never reaches last. With so many values there are only steps − 1 ratios between them.",
        "warming": "it runs from last to first.",
    }

    @staticmethod
    def solve(first: float, last: float, steps: int, slips: Slips = ()) -> Array:
        spaced = np.linspace if "linear" in slips else np.geomspace
        return spaced(first, last, steps, endpoint="short" not in slips)[:: -1 if "warming" in slips else 1]

    def examples(self) -> Iterable[Case]:
        for values in (1.0, 0.25, 2), (1.0, 0.25, 3), (0.8, 0.1, 4), (0.4, 0.02, 9):
            yield dict(zip(self.parameters, values, strict=True))

    def read(self, value: Any, case: Case) -> Array:
        return _answers.numbers(_answers.several(value, "a list"), (case["steps"],), "one ε for each step")

    def draw(self, title: str, case: Case, answer: Array, other: Array) -> Panel:
        return _pictures.bars(title, range(len(answer)), answer, other, labels_title="step", axis_label="ε")

    def demo(self, yours: Yours) -> Demo:
        def your_cooling(last: float) -> list[Panel]:
            epsilons = yours.cooling(0.4, last, 101)
            curve, alt = Series(range(101), epsilons), "A curve that falls fast, and then slowly."
            return [
                Lines("", [curve], xlabel="step", ylabel="chance of adding ε", ylim=(0, 0.4), alt=alt),
                Sentence(f"Half way through, ε is {number(epsilons[50])}."),
            ]

        return Demo(
            your_cooling, "Your cooling", last=slider("the last ε", [0.001, 0.004, 0.025, 0.1], 0.025)
        )


@cache
def _village() -> Town:
    """The village, numbered from left to right on its map and not by the data's IDs."""
    spots = places(data := datasets.village())
    across = {node: k for k, node in enumerate(sorted(data, key=spots.__getitem__))}
    graph = nx.empty_graph(len(data))
    graph.update(nx.relabel_nodes(data, across))
    return Town(graph, 0.5, {across[node]: spot for node, spot in spots.items()})


class Anneal(Step):
    name = "anneal"
    borrows = ("cooling", "stronghold")
    effort = 1_500_000
    mistakes = {
        "last": "it returns the last set. Remember the smallest that it has visited.",
        "first ε": "it keeps to the first ε. Take the next one at each step.",
        "last ε": "it keeps to the last ε. Take the next one at each step.",
        "never": "the answer never gets out of a trap. Draw r from all n people, move on from the present "
        "set and not from the best, and compare sizes with len, since C < best tests for a subset.",
        "reversed": _chain.MISTAKES["reversed"],
    }

    @staticmethod
    def solve(n: int, tips: Any, epsilons: Array, rng: Any, slips: Slips = ()) -> set[int]:
        return min(_chain.visit(n, tips, epsilons, rng), key=len)

    def examples(self) -> Iterable[Case]:
        hot, cold = [1.0] * 24, [0.0] * 6
        for town, epsilons in (
            (towns()[0], hot[:4]),
            (star(), cold),
            (star(), cold + hot),
            (star(), hot + cold[:1]),
        ):
            yield {
                "n": town.n,
                "tips": town.tips,
                "epsilons": np.array(epsilons),
                "rng": np.random.default_rng(0),
            }

    def read(self, value: Any, case: Case) -> Group:
        if not case["tips"](C := _answers.group(value, case["n"])):
            raise Misshapen("That set does not tip. Drop a person only if the rest still do.")
        return C

    def observe(self, function: Callable[..., Any], case: Case) -> Array:
        before = case["rng"].bit_generator.state
        sizes = [len(self.read(function(*case.values()), case)) for _ in range(_TRIALS)]
        _answers.drawn_from(case["rng"], before)
        return np.bincount(sizes, minlength=case["n"] + 1)

    def expect(self, case: Case, slips: Slips = ()) -> Array:
        """The law of the answer's size, from that of the pair: the present set, and the least size so far."""
        n, epsilons = case["n"], case["epsilons"]
        law = {(frozenset(range(n)), n): 1.0}
        for epsilon in epsilons:
            epsilon = epsilons[0] if "first ε" in slips else epsilons[-1] if "last ε" in slips else epsilon
            before, law = law, defaultdict(float)
            for (C, least), p in before.items():
                for D, q in _chain.chances(C, n, case["tips"], epsilon, slips).items():
                    law[D, len(D) if "last" in slips else min(least, len(D))] += p * q
        return np.bincount([least for _, least in law], list(law.values()), n + 1)

    def same(self, yours: Array, expected: Array) -> bool:
        return _chain.fits(yours, expected)

    def fault(self, case: Case, yours: Array) -> str:
        return super().fault(case, yours) and (
            f"Over {_TRIALS} runs, its answers do not have the right sizes. Does it draw r and the coin "
            "afresh at every step from the rng that it is given, and keep the smallest set?"
        )

    def vet(self, case: Case, answer: Group) -> str:
        return ""  # Any set that tips may come up, and `read` has seen to that.

    def draw(self, title: str, case: Case, answer: Array, other: Array) -> Panel:
        words = {
            "labels_title": "size of the set returned",
            "axis_label": "share of runs",
            "limits": (0, 1.15),
        }
        return _pictures.bars(title, range(len(answer)), _chain.shares(answer), **words)

    def demo(self, yours: Yours) -> Demo:
        town = _village()

        def your_village(steps: int, roll: int) -> list[Panel]:
            best = yours.anneal(
                town.n, town.tips, yours.cooling(0.4, 0.02, steps), np.random.default_rng(roll)
            )
            groups: list[Group] = []
            while not town.tips(taken := set().union(*groups)):
                groups.append(yours.stronghold(town.n, town.tips, taken))
            gap = (
                "That is a proof: no smaller set will do."
                if len(best) == len(groups)
                else "The fewest lies in that range."
            )
            return [
                _pictures.chosen("", town, best, groups=[*map(sorted, groups)], wide=True),
                Sentence(
                    f"Your annealing tips {town.graph.graph['name']} with {len(best)} of {town.n}. Your "
                    f"{len(groups)} strongholds do not overlap, so at least {len(groups)} are needed. {gap}"
                ),
            ]

        steps = slider("iterations", [100, 500, 3000])
        return Demo(your_village, "Your search, in the village", steps=steps, roll=slider("roll", range(2)))


STEPS = [
    ByHand(
        "fewest_to_hit",
        2,
        "{0, 1} and {3, 4} share nobody, so one person cannot do it. Persons 1 and 4 can.",
        {
            1: "Nobody is in all four groups: {0, 1} and {3, 4} share no member.",
            3: "Three can do it, but so can fewer. Who is in the most groups?",
            4: "One person can hit several groups at once.",
        },
        _outlined("", 5, _GROUPS[:4], ()),
    ),
    SmallestHittingSet(),
    Stronghold(),
    HittingSearch(),
    ByHand(
        "middle_epsilon",
        0.2,
        "Each step halves it: 0.4, 0.2, 0.1.",
        {0.25: "That is half way by differences. The ratio should be the same at each step."},
        Bars("", ["first", "middle", "last"], [0.4, 0, 0.1], texts=["0.4", "?", "0.1"], axis_label="ε"),
    ),
    Cooling(),
    Anneal(),
]
