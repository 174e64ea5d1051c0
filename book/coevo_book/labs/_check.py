"""Judge a student's answer: find a smallest case that it gets wrong, draw it, and name the mistake."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from numbers import Real
from typing import Any

import numpy as np

from coevo_book.views import Figure

from . import _pictures
from ._answers import Misshapen, written
from ._attempt import Attempt, attempt, copied
from ._report import Report
from ._step import ByHand, Case, Step

_ROUNDING = 0.005  # Two decimal places will do for a number found by hand.


def check_number(step: ByHand, value: Any) -> Report:
    """The verdict on a number. A wrong one is not told the right one."""
    if value is ...:
        return Report("not yet", f"Not yet: put your number in place of the dots after {step.name} =")
    if not isinstance(value, Real):
        return Report("failed", f"{step.name} should be one number, such as 0.25 or 1 / 4.")
    if abs(float(value) - step.answer) <= _ROUNDING:
        return Report("passed", f"{step.name} is right.", [step.why])
    named = [text for wrong, text in step.mistakes.items() if abs(float(value) - wrong) <= _ROUNDING]
    advice = named or ["Open a hint, and take it one term at a time."]
    return Report("failed", f"{step.name} is not {written(value)}.", advice)


def check_function(step: Step, function: Any, namespace: dict[str, Any]) -> Report:
    """The verdict on a function."""
    if not callable(function):
        return Report("failed", f"{step.name} is no longer a function. Run the cell that defines it again.")
    attempts = ((case, attempt(step, function, case, namespace)) for case in step.cases)
    seen = []
    for case, tried in attempts:
        if tried.unwritten:
            return Report("not yet", f"Not yet: write your code in place of the dots in {step.name}.")
        if tried.trouble:
            return _failure(step, case, tried, [tried.trouble])
        seen.append((case, tried.answer))
        if fault := step.fault(case, tried.answer):
            named = _diagnosis(step, [seen[-1], *seen[:-1]], attempts)
            return _failure(step, case, tried, [f"A usual mistake: {text}" for text in named] or [fault])
    return Report("passed", f"{step.name} passes all {len(step.cases)} cases.")


def _diagnosis(step: Step, seen: list[tuple[Case, Any]], rest: Iterator[tuple[Case, Attempt]]) -> list[str]:
    """The one or two mistakes that give the student's answer in every case, if there are such."""
    if not step.mistakes:
        return []
    for case, tried in rest:
        if tried.trouble or tried.unwritten:
            break
        seen.append((case, tried.answer))
    if len(seen) == 1:  # Too many mistakes agree on one case.
        return []

    for slips in (slips for size in (1, 2) for slips in combinations(step.mistakes, size)):
        with suppress(Misshapen, np.linalg.LinAlgError):
            if all(step.explains(case, answer, slips) for case, answer in seen):
                return [step.mistakes[slip] for slip in slips]
    return []


def _failure(step: Step, case: Case, tried: Attempt, remarks: list[str]) -> Report:
    expected = step.expect(case)
    if tried.trouble:
        panels = _pictures.argument(*tried.modified) if tried.modified else []
        panels = panels or [step.draw("Expected", case, expected, expected)]
    else:
        panels = [
            step.draw("Yours", case, tried.answer, expected),
            step.draw("Expected", case, expected, tried.answer),
        ]
    listing = "\n".join(f"{name} = {written(value)}" for name, value in case.items())
    if not tried.endless:  # Nothing would stop it there.
        listing += f"\n\nTo try this case in a cell of your own: {step.name}(**lab.case)"
    if printed := tried.printed[:1000].splitlines()[:15]:
        listing += "\n\nIn this case it printed:\n" + "\n".join(printed)
    figure = Figure("A smallest case on which it fails", *panels)
    return Report("failed", f"{step.name} does not pass.", remarks, figure, listing, copied(case))
