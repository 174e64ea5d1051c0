"""The three kinds of control, for every demo that offers them."""

from collections.abc import Sequence
from typing import TypeVar

Person = TypeVar("Person")


def held(control: str, people: Sequence[Person]) -> tuple[Sequence[Person], Sequence[Person]]:
    """The control sets Cˣ and Cʸ when some people are under one kind of control."""
    return () if control == "opinion" else people, () if control == "action" else people
