"""A lab, as its notebook uses it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from inspect import Signature, signature
from typing import Any

import numpy as np

from coevo_book.views import Demo, Figure

from ._check import Check, check_number
from ._demo import Functions, LabDemo
from ._report import Report
from ._source import GIVEN, global_names, with_helpers
from ._step import ByHand, Case, Step

_MODULES = {
    1: "_1_model",
    2: "_2_control",
    3: "_3_algorithm_1",
    4: "_4_greed",
    5: "_5_chain",
    6: "_6_village",
}


class Lab:
    """One of the book's six labs: it checks a student's work, and runs demos on it.

    A step is named by the function or variable that the student writes. If a function calls that of an
    earlier step which does not pass, the book's version stands in for that one, and the verdict says so.

    Parameters
    ----------
    number
        Which lab, from 1 to 6.
    namespace
        Where the student's work is: ``globals()`` in a notebook.

    Attributes
    ----------
    case
        The arguments on which a function last failed its check, for ``function(**lab.case)``.

    Raises
    ------
    ValueError
        If there is no such lab, or a method is given a name that is not a step of this one.

    Examples
    --------
    >>> work = {"choose": lambda delta, x: np.where(delta > 0, 1, np.where(delta < 0, -1, x))}
    >>> lab = Lab(1, work)
    >>> bool(lab.check("choose")), bool(lab.check("pull"))
    (True, False)
    """

    def __init__(self, number: int, namespace: dict[str, Any]) -> None:
        if not isinstance(number, int) or number not in _MODULES or not isinstance(namespace, dict):
            raise ValueError("Lab takes a number from 1 to 6 and a namespace. Write Lab(1, globals()).")
        steps = import_module(f".{_MODULES[number]}", __package__).STEPS
        self._steps: dict[str, Step | ByHand] = {step.name: step for step in steps}
        self._functions = {step.name: step for step in steps if isinstance(step, Step)}
        self._namespace = namespace
        self.case: Case = {}

    def check(self, name: str) -> Report:
        """Check one step. The verdict shows itself as a cell's last line, and is true if the step passes.

        Nothing that the student's function does raises an error here, and an endless loop in it is stopped.

        Returns
        -------
        Report
            The verdict. For a failure it draws a smallest case, and names the mistake if it is a usual one.
        """
        report = self._verdicts(self._step(name).name)[name]
        self.case = report.case or self.case
        return report

    def demo(self, name: str) -> Demo | Report:
        """The demo that a step's function drives, or a line to say that it does not pass yet.

        Returns
        -------
        Demo or Report
            The demo if the step passes, and otherwise a verdict that is false.
        """
        step = self._step(name)
        if isinstance(step, ByHand):
            raise ValueError(f"{name} is worked by hand and has no demo. Use lab.picture({name!r}).")
        verdicts = self._verdicts(name)
        if not verdicts[name]:
            return Report("not yet", f"Not yet: this demo runs on your {name}, once it passes its check.")
        for other in step.borrows:
            self._verdicts(other, verdicts)
        lent = [other for other, report in verdicts.items() if not report]
        yours = Functions(self._functions, self._namespace, partial(self._standing_in, lent))
        return LabDemo(step.demo(yours), _loan(lent))

    def picture(self, name: str) -> Figure:
        """The situation of a step that is worked by hand.

        Returns
        -------
        Figure
            The people and the numbers of the question, without its answer.
        """
        step = self._step(name)
        if not isinstance(step, ByHand):
            raise ValueError(f"{name} is a function and has no picture. Use lab.demo({name!r}).")
        return Figure(f"The case for {name}", step.picture)

    def progress(self) -> Report:
        """Check every step, and list those that are left.

        Returns
        -------
        Report
            A verdict that is true if every step passes.
        """
        verdicts: dict[str, Report] = {}
        left = [name for name in self._steps if not self._verdicts(name, verdicts)[name]]
        if not left:
            return Report("passed", f"All {len(self._steps)} steps pass.")
        headline = f"{len(self._steps) - len(left)} of {len(self._steps)} steps pass."
        return Report("not yet", headline, [f"Still to do: {', '.join(left)}."])

    def _step(self, name: str) -> Step | ByHand:
        if not isinstance(name, str) or name not in self._steps:
            raise ValueError(f"Give the name of a step of this lab, in quotes: {', '.join(self._steps)}.")
        return self._steps[name]

    def _verdicts(self, name: str, known: dict[str, Report] | None = None) -> dict[str, Report]:
        """Add to `known` the verdict on a step, and those on the earlier steps that it calls."""
        known = {} if known is None else known
        if name in known:
            return known
        step, work = self._steps[name], self._namespace.get(name)
        if name not in self._namespace:
            known[name] = Report("not yet", f"Not yet: run the cell that defines {name}.")
        elif isinstance(step, ByHand):
            known[name] = check_number(step, work)
        else:
            names, functions = list(self._functions), with_helpers(name, self._namespace).values()
            mentioned = set().union(*map(global_names, functions))
            earlier = [other for other in names[: names.index(name)] if other in mentioned]
            lent = [other for other in earlier if not self._verdicts(other, known)[other]]
            with self._standing_in(lent):
                known[name] = Check(step, self._namespace, GIVEN.union(earlier) - {name}).verdict()
            if known[name].status == "failed":
                known[name].remarks += self._misfit(step, lent, [one for one in earlier if one not in lent])
            known[name].remarks += _loan(lent)
        return known

    def _passes(self, step: Step, lent: list[str]) -> bool:
        with self._standing_in(lent):
            return Check(step, self._namespace, ()).passes()

    def _misfit(self, step: Step, lent: list[str], own: list[str]) -> list[str]:
        """Name an earlier function that passes its own check, yet makes this step fail."""
        if not own or not self._passes(step, lent + own):
            return []
        name = next((one for one in own if self._passes(step, [*lent, one])), " and ".join(own))
        return [
            f"It passes with the book's {name} in place of yours, which passes too, so the two do not fit. "
            "Is there a list where an array or a set is needed, an integer array that must store 0.5, or a "
            "tolerance?"
        ]

    @contextmanager
    def _standing_in(self, names: list[str]) -> Iterator[None]:
        own = {name: self._namespace[name] for name in names if name in self._namespace}
        self._namespace.update({name: _stand_in(self._functions[name]) for name in names})
        try:
            yield
        finally:
            for name in names:
                self._namespace.pop(name, None)
            self._namespace.update(own)


def _loan(names: list[str]) -> list[str]:
    return [f"Until yours passes, the book's version stands in for: {', '.join(names)}."] if names else []


def _stand_in(step: Step) -> Callable[..., Any]:
    """The book's function, which takes a list for an array, as the student's own might."""

    def function(*arguments: Any, **named: Any) -> Any:
        given = dict(zip(step.parameters, arguments, strict=False)) | named
        arrays = {name for name, value in step.cases[0].items() if isinstance(value, np.ndarray)}
        return step.solve(**{name: np.array(v) if name in arrays else v for name, v in given.items()})

    function.__signature__ = Signature([*signature(step.solve).parameters.values()][:-1])  # type: ignore[attr-defined]
    return function
