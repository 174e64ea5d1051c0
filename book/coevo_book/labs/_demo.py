"""Demos that a student's functions drive. Every call is limited and vetted, since the code may change."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import wraps
from typing import Any

from coevo_book.views import Demo, Panel, Sentence

from ._attempt import attempt
from ._step import Step


class _Broken(Exception):
    """A function that passed its check has since gone wrong. The argument is its name."""


@dataclass
class Functions:
    """The student's latest function for each step, as an attribute that returns the standard form."""

    steps: Mapping[str, Step]
    namespace: dict[str, Any]
    standing_in: Callable[[], AbstractContextManager[None]]

    def __getattr__(self, name: str) -> Callable[..., Any]:
        step = self.steps[name]

        def call(*arguments: Any) -> Any:
            case = dict(zip(step.parameters, arguments, strict=True))
            with self.standing_in():
                tried = attempt(step, case, self.namespace, once=True)
            if tried.unwritten or tried.trouble or step.vet(case, tried.answer):
                raise _Broken(name)
            return tried.answer

        return call


class LabDemo(Demo):
    """A demo that says so when the student's function is wrong, in place of drawing what it gave."""

    def __init__(self, demo: Demo, notes: list[str]) -> None:
        @wraps(demo.function)
        def frame(**values: Any) -> list[Panel]:
            try:
                return [*map(Sentence, notes), *demo.function(**values)]
            except _Broken as error:
                advice = "Run its check again. If it passes, does a loop stop too soon for this setting?"
                return [Sentence(f"Your {error} has gone wrong here, so nothing is drawn. {advice}", "bad")]

        super().__init__(frame, demo.title, **demo.controls)

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        bundle, metadata = super()._repr_mimebundle_(**options)
        metadata["coevo"]["kind"] = "lab"  # It means little without its step, so it gets no page of its own.
        return bundle, metadata
