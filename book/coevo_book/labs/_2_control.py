"""Lab 2: control, and monotonicity found by experiment."""

from collections.abc import Iterable
from itertools import product
from typing import Any

import networkx as nx
import numpy as np

from coevo_book.parts.campaigns import held
from coevo_book.views import Clock, Demo, Guide, Lines, Panel, Sentence, Series, Steps, choice, pick, slider
from coevo_book.views.numbers import typeset
from coevo_lib.model import Model

from . import _answers, _pictures, _rule
from ._answers import Misshapen, written
from ._cases import Group, Town, graphs, kite, questions, situations, subsets
from ._step import Array, ByHand, Case, Slips, Step, Yours

_KINDS = ["joint", "action", "opinion"]
_SWAPPED = {"swapped": "held_x and held_y are swapped."}
_FREE = {
    "free actions": "the actions in held_x are not held at +1.",
    "free opinions": "the opinions in held_y are not held at +1.",
}


def _masks(kind: str, people: Iterable[int]) -> list[Array]:
    return [np.isin(range(5), some) for some in held(kind, list(people))]


def _in_words(x: Array, y: Array) -> Sentence:
    return Sentence(typeset(f"x = {written(x)} and y = {written(y)}."))


class _Controlled(Step):
    def examples(self) -> Iterable[Case]:
        return situations(controlled=True)

    def read(self, value: Any, case: Case) -> Array:
        return _answers.state(value, len(case["held_x"]))

    draw = staticmethod(_pictures.state)


class ColdStart(_Controlled):
    name = "cold_start"
    mistakes = {
        **_SWAPPED,
        "zeros": "the free coordinates start at 0, or False. At the cold start they are −1.",
        "one mask": "x and y come from one mask. Actions follow held_x, and opinions follow held_y.",
        "either": "whoever is in either set gets both. Is x the very same array as y?",
        "inverted": "the held coordinates are −1 and the free ones +1. np.where takes the true case first.",
        "no opinions": "every opinion starts at −1. Those in held_y start at +1.",
    }

    @staticmethod
    def solve(held_x: Array, held_y: Array, slips: Slips = ()) -> Any:
        masks = [held_y, held_x] if "swapped" in slips else [held_x, held_y]
        masks = [held_x] * 2 if "one mask" in slips else [held_x | held_y] * 2 if "either" in slips else masks
        if "no opinions" in slips:
            masks[1] = np.zeros_like(held_y)
        if "inverted" in slips:
            masks = [~mask for mask in masks]
        return tuple(np.where(mask, 1.0, 0.0 if "zeros" in slips else -1.0) for mask in masks)

    def demo(self, yours: Yours) -> Demo:
        def your_cold_start(kind: str) -> list[Panel]:
            x, y = yours.cold_start(*(masks := _masks(kind, [2])))
            return [_pictures.five("", x, y, masks), _in_words(x, y)]

        return Demo(your_cold_start, "Your cold start", kind=choice("control of person 2", _KINDS))


class OneStep(_Controlled):
    name = "step"
    mistakes = {
        "held late": "a held action is put back to +1 only after the opinion has used it. Hold it first.",
        **_FREE,
        **_SWAPPED,
        "one mask": "the opinions are held with held_x. They have a mask of their own, held_y.",
        **_rule.mistakes("stale action", "blend", "tie up", "tie down", "sign"),
        "opinion layer": _rule.MISTAKES["one layer"],
        "opinion transposed": _rule.MISTAKES["transposed"],
    }

    @staticmethod
    def solve(
        A: Array, W: Array, x: Array, y: Array, lam: float, beta: float, held_x: Array, held_y: Array,
        slips: Slips = (),
    ) -> Any:  # fmt: skip
        held_x, held_y = (held_y, held_x) if "swapped" in slips else (held_x, held_y)
        held_y = held_x if "one mask" in slips else held_y
        wish = _rule.choose(_rule.pull(A, W, x, y, lam, beta), x, slips)
        action = wish if "free actions" in slips else np.where(held_x, 1.0, wish)
        anchor = wish if "held late" in slips else x if "stale action" in slips else action
        opinion = _rule.opinion(A, W, anchor, y, lam, slips)
        return action, opinion if "free opinions" in slips else np.where(held_y, 1.0, opinion)

    def demo(self, yours: Yours) -> Demo:
        def your_step(kind: str) -> list[Panel]:
            A, masks = Model.from_graph(kite()[0]).A, _masks(kind, [3])
            start = ColdStart.solve(*masks)
            x, y = yours.step(A, A, start[0], start[1], 0.5, 0.5, *masks)
            return [
                _pictures.five("The cold start", start[0], start[1], masks),
                _pictures.five("After your step", x, y, masks),
                _in_words(x, y),
            ]

        return Demo(your_step, "Your step", kind=choice("control of person 3", _KINDS))


class ControlledRun(_Controlled):
    name = "controlled_run"
    mistakes = {
        "restart": "every step begins from the cold start. Carry the new x and y into the next turn.",
        "stale opinion": "a stale opinion. The new x is carried into the next turn, but the new y is not.",
        "late start": "the run starts at −1 everywhere. Held coordinates are +1 from time 0.",
        "late": "each state is recorded before the step. The start comes twice, and the end is lost.",
        **_SWAPPED,
        **_FREE,
        "ignored": "the held opinions are ignored. Those in held_y are +1 from start to end.",
    }

    @staticmethod
    def solve(
        A: Array,
        W: Array,
        lam: float,
        beta: float,
        held_x: Array,
        held_y: Array,
        steps: int,
        slips: Slips = (),
    ) -> Any:
        held_y = np.zeros_like(held_y) if "ignored" in slips else held_y
        on_time = "late start" not in slips
        states = [ColdStart.solve(held_x & on_time, held_y & on_time, slips)]
        for _ in range(steps):
            x, y = states[0 if "restart" in slips else -1]
            y = states[0][1] if "stale opinion" in slips else y
            states.append(OneStep.solve(A, W, x, y, lam, beta, held_x, held_y, slips))
        states = states[:1] + states[:-1] if "late" in slips else states
        return [x for x, _ in states], [y for _, y in states]

    def read(self, value: Any, case: Case) -> Array:
        return _answers.history(value, case["steps"], len(case["held_x"]))

    draw = staticmethod(_pictures.history)

    def demo(self, yours: Yours) -> Demo:
        def your_controlled_run(chosen: tuple[int, ...]) -> list[Panel]:
            A, masks = Model.from_graph(kite()[0]).A, _masks("joint", chosen)
            xs, ys = yours.controlled_run(A, A, 0.5, 0.5, *masks, 10)
            curves, alt = [Series(range(11), ys, colour="purple", width=1.5)], "The five opinions over time."
            return [
                _pictures.five("Click people to hold them", Steps(xs), Steps(ys), masks, clicks="chosen"),
                Lines("Opinions", curves, xlabel="time step", ylabel="opinion", ylim=(-1, 1), alt=alt),
                Sentence(Steps(f"{(x > 0).sum()} of 5 have adopted." for x in xs)),
                Clock(plays=True),
            ]

        return Demo(your_controlled_run, "Your controlled run", chosen=pick("held", range(5), [4]))


class FirstFall(Step):
    name = "first_fall"
    may_be_none = True
    borrows = ("step",)
    mistakes = {
        "level": "staying level counts as a fall, as it does with <=. Only a strict drop is one.",
        "rise": "it looks for a rise. In a fall, the later row is the lower.",
        "all": "it waits for everyone to fall at once. One person is enough: use .any().",
        "total": "it compares totals, in which one person's rise hides another's fall.",
        "early": "the answer is one too small. It is the time of the lower row, not of the one before.",
        "last": "it finds the last fall. Return as soon as you meet one.",
        "start": "each row is compared with the start. Compare it with the row just before.",
        "wraps": "the loop begins at t = 0, where rows[t - 1] is the last row. Begin at 1.",
        "never": "it always returns None. When you meet a fall, return its time.",
        "gives up": "it looks no further than time 1. Return None only after the loop has ended.",
        "uncalled": "the test is always true, as .any is without its brackets. Write .any().",
    }

    @staticmethod
    def solve(rows: Array, slips: Slips = ()) -> int | None:
        if "wraps" in slips and (rows[0] < rows[-1]).any():
            return 0
        if "uncalled" in slips:
            return 1
        rows = rows[:2] if "gives up" in slips else rows
        rows = rows.sum(axis=1, keepdims=True) if "total" in slips else rows
        change = rows[1:] - (rows[0] if "start" in slips else rows[:-1])
        change = -change if "rise" in slips else change
        fell = change <= 0 if "level" in slips else change < -1e-9
        times = np.flatnonzero(fell.all(axis=1) if "all" in slips else fell.any(axis=1))
        if not len(times) or "never" in slips:
            return None
        before = int(times[-1] if "last" in slips else times[0])
        return before if "early" in slips else before + 1

    def examples(self) -> Iterable[Case]:
        for shape in (2, 1), (3, 1), (2, 2):
            for entries in product([-1.0, 0.0, 0.5], repeat=shape[0] * shape[1]):
                yield {"rows": np.reshape(entries, shape)}

    def read(self, value: Any, case: Case) -> int | None:
        if isinstance(value, bool | np.bool_):
            raise Misshapen("It should return the time of the first fall, or None, not whether there is one.")
        return None if value is None else int(_answers.numbers(value, (), "a time, or None"))

    def same(self, yours: Any, expected: Any) -> bool:
        return bool(yours == expected)

    def draw(self, title: str, case: Case, answer: Any, other: Any) -> Panel:
        rows, said = case["rows"], "no fall" if answer is None else f"a fall at time {answer}"
        return Lines(
            f"{title}: {said}",
            [Series(range(len(rows)), rows, colour="purple")],
            guides=[Guide(answer, colour="old")] if answer in range(len(rows)) else [],
            xlabel="time step",
            xticks={t: str(t) for t in range(len(rows))},
            xlim=(-0.2, len(rows) - 0.8),
            ylim=(-1.1, 1.1),
            alt=f"One curve for each person, with {said}.",
        )

    def demo(self, yours: Yours) -> Demo:
        def your_experiment(start: str, roll: int) -> list[Panel]:
            rng = np.random.default_rng(roll)
            A, W = rng.multinomial(4, [1 / 6] * 6, (2, 6)) / 4
            masks = list(rng.permuted(np.tile(np.arange(6) < 2, (2, 1)), axis=1))
            x, y = ColdStart.solve(*masks)
            if start == "random":
                x, y = np.maximum(x, rng.choice([-1, 1], 6)), np.maximum(y, rng.integers(-4, 5, 6) / 4)
            states = [np.array([x, y])]
            for _ in range(8):
                states.append(yours.step(A, W, *states[-1], 0.5, 0.5, *masks))
            t = yours.first_fall(np.reshape(states, (9, 12)))
            opinions = {"rows": np.array(states)[:, 1]}
            verdict = "No action or opinion ever falls." if t is None else f"Something falls at time {t}."
            case = {"A": A, "W": W, "held_x": masks[0], "held_y": masks[1]}
            return [
                _pictures.people("The start", case, x, y, [], []),
                self.draw("Opinions", opinions, t, t),
                Sentence(verdict),
            ]

        start = choice("start", ["cold", "random"])
        return Demo(
            your_experiment,
            "Your experiment: does anything fall?",
            start=start,
            roll=slider("roll", range(8)),
        )


class _Contrary(Town):
    """A town after six steps, in which one person, if any, reverses all that they see and hear."""

    def __init__(self, graph: nx.Graph, contrarian: int | None, positions: Any = None) -> None:
        super().__init__(graph, 0.5, positions)
        self.contrarian = contrarian

    def _outcome(self, C: Group) -> Group:
        signs = np.array([[-1 if i == self.contrarian else 1] for i in range(self.n)])
        A, mask = signs * self.model.A, np.isin(range(self.n), list(C))
        xs, _ = ControlledRun.solve(A, A, 0.5, 0.5, mask, mask, 6)
        return frozenset(np.flatnonzero(xs[-1] > 0).tolist())


class Backfire(Step):
    name = "backfire"
    may_be_none = True
    mistakes = {
        "count": "it compares how many adopt. One can be lost as another is gained, so compare the sets.",
        "first": "it gives up after the empty set. Return None only when every C and v have been tried.",
        "no empty": "it never tries the empty set as C.",
    }

    @staticmethod
    def solve(n: int, adopters: Any, slips: Slips = ()) -> Any:
        sets = subsets(n)[1 if "no empty" in slips else 0 : 1 if "first" in slips else None]
        for C, v in product(sets, range(n)):
            before, after = adopters(C), adopters(C | {v})
            if len(after) < len(before) if "count" in slips else before - after:
                return C, v
        return None

    def examples(self) -> Iterable[Case]:
        return questions(_Contrary(g, k) for g in graphs() if len(g) < 5 for k in [None, *g])

    def read(self, value: Any, case: Case) -> Any:
        if value is None:
            return None
        C, v = _answers.pair(value, "a set C and a person v")
        if np.iterable(v):
            raise Misshapen("The set C comes first, and then v as a plain number, as in ({0, 2}, 1).")
        return _answers.group(C, case["n"]), _answers.order([v], case["n"], "people")[0]

    def same(self, yours: Any, expected: Any) -> bool:
        return (yours is None) == (expected is None)

    def fault(self, case: Case, yours: Any) -> str:
        if yours is None:
            return "" if self.expect(case) is None else "It returned None, but here control can backfire."
        before, after = case["adopters"](yours[0]), case["adopters"](yours[0] | {yours[1]})
        if before - after:
            return ""
        return (
            f"Adding {yours[1]} to {written(yours[0])} loses nobody: the adopters go from {written(before)} "
            f"to {written(after)}. Look for somebody who is in the first set and not in the second."
        )

    def draw(self, title: str, case: Case, answer: Any, other: Any) -> Panel:
        town = case["adopters"].town
        notes = {town.contrarian: "contrarian"}
        if answer is None:
            return _pictures.chosen(f"{title}: None", town, (), notes=notes)
        C, v = answer
        lost = sorted(town.adopters(C) - town.adopters(C | {v}))
        marks = {"notes": notes, "highlight": lost, "highlight_label": f"adopted until {v} was added"}
        return _pictures.chosen(f"{title}: add {v} to {written(C)}", town, C | {v}, **marks)

    def demo(self, yours: Yours) -> Demo:
        def your_search(contrarian: int | None) -> list[Panel]:
            town = _Contrary(kite()[0], contrarian, kite()[1])
            if (found := yours.backfire(5, town.adopters)) is None:
                verdict = Sentence("Your backfire finds nothing: here more control never loses an adopter.")
                return [_pictures.chosen("", town, ()), verdict]
            C, v = found
            lost = written(town.adopters(C) - town.adopters(C | {v}))
            return [
                _pictures.chosen(f"Before: hold {written(C)}", town, C, notes={contrarian: "contrarian"}),
                self.draw("After", {"adopters": town.adopters}, found, found),
                Sentence(f"Holding person {v} as well loses {lost}."),
            ]

        who = slider("the contrarian", {"nobody": None, **{f"person {i}": i for i in range(5)}})
        return Demo(your_search, "Your search for control that backfires", contrarian=who)


STEPS = [
    ColdStart(),
    ByHand(
        "held_opinion",
        0,
        "Person 0 hears −1 and is held to the action +1. Half of each makes 0.",
        {
            -1: "That uses the action that person 0 would like. The opinion follows the one that is held.",
            1: "Only the action is held. The opinion is free, and person 0 hears −1.",
        },
        _pictures.people("", {"A": [[0, 1], [1, 0]], "held_x": [1, 0]}, [1, -1], [-1, -1], ["y=−1"] * 2, []),
    ),
    OneStep(),
    ControlledRun(),
    FirstFall(),
    Backfire(),
]
