"""Read what a student's function returned, in any reasonable form, and write values for a student to read."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import islice
from numbers import Integral, Rational
from typing import Any

import numpy as np

from ._step import Array

_MOST = 100_000  # items: far more than any right answer has


class Misshapen(Exception):
    """A value is not the kind of thing that was asked for. The message says how."""


def written(value: Any, depth: int = 4) -> str:
    """A value much as one would type it, with short numbers."""
    if isinstance(value, np.ndarray | np.generic):
        return written(value.tolist(), depth)
    if isinstance(value, float):
        return f"{value + 0:.4g}"
    if isinstance(value, Fraction):
        return str(value)
    if isinstance(value, np.random.Generator):
        return "a random generator"
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(written, value))) + "}"
    if isinstance(value, list | tuple):
        shown = [written(item, depth - 1) for item in value[:32]] if depth else []
        items = ", ".join(shown if len(shown) == len(value) else [*shown, "…"])
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    return repr(value)


def numbers(value: Any, shape: tuple[int, ...], what: str) -> Array:
    """An array of floats. `what` describes the right answer."""
    try:
        array = np.array(value)
        array = np.real_if_close(array, 1e6) if np.iscomplexobj(array) else array
        if array.dtype.kind not in "biufO":
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError):
        raise Misshapen(f"It should return {what}.") from None
    if array.shape != shape:
        advice = ""
        if len(shape) == 1 and array.shape == shape * 2:
            advice = " A matrix times a vector is written with @, since * multiplies entry by entry."
        elif array.shape == ():
            advice = " To treat each entry in its own way, use np.where or a loop."
        raise Misshapen(f"It should return {what}, of shape {shape}, not {array.shape}.{advice}")
    if not np.isfinite(array).all():
        raise Misshapen("Its answer holds NaN or infinity. Look for a division by zero.")
    return array


def fractions(value: Any, shape: tuple[int, ...], what: str) -> Array:
    """An array of exact numbers."""
    numbers(value, shape, what)
    array = np.array(value, dtype=object)
    if not all(isinstance(entry, Rational) for entry in array.flat):
        raise Misshapen(
            "A float has got in. One is enough, since a Fraction plus a float is a float. "
            "Look for 1 / n, 1.0, or np.eye, np.ones or np.zeros without dtype=object."
        )
    return array


def mask(value: Any, n: int) -> Array:
    """One True or False for each person."""
    array = numbers(value, (n,), "one True or False for each person")
    if not np.isin(array, (0, 1)).all():
        raise Misshapen(
            "It should return one True or False for each person, as a comparison like x > 0 does."
        )
    return array > 0


def several(value: Any, what: str) -> list[Any]:
    """The items of a list, a tuple, an array or a generator."""
    if isinstance(value, dict) and not value:
        raise Misshapen("In Python, {} makes an empty dictionary. Write the empty set as set().")
    if isinstance(value, str | Mapping) or not np.iterable(value):
        raise Misshapen(f"It should return {what}.")
    if len(items := list(islice(value, _MOST))) == _MOST:
        raise Misshapen(f"That is far too long. It should return {what}.")
    return items


def pair(value: Any, what: str) -> list[Any]:
    """Two things."""
    if len(items := several(value, f"two things: {what}")) != 2:
        raise Misshapen(f"It should return two things: {what}.")
    return items


def state(value: Any, n: int) -> Array:
    """The actions above the opinions."""
    parts = pair(value, "the actions and the opinions")
    if not any(map(np.iterable, parts)):
        raise Misshapen("It should return two whole arrays, each with an entry for every person.")
    return np.array([numbers(part, (n,), "x and y, each with one number a person") for part in parts])


def history(value: Any, steps: int, n: int) -> Array:
    """The actions above the opinions, each with a row for the start and one for every step."""
    parts = [several(part, "two lists, xs and ys") for part in pair(value, "the lists xs and ys")]
    if len(parts[0]) > steps + 1 and isinstance(value, tuple | list) and value[0] is value[1]:
        raise Misshapen("xs and ys are one list with two names, as xs = ys = [] makes. Give each its own.")
    if len(parts[0]) == steps and all(map(np.iterable, parts[0])):
        raise Misshapen(
            f"xs is one row short. It needs the start as well as each step: {steps + 1} in all. "
            "Is the start in the list, and does the return wait until the loop has ended?"
        )
    return np.array([numbers(part, (steps + 1, n), "xs and ys, each with a row a time") for part in parts])


def order(value: Any, n: int, what: str = "a list of people") -> list[int]:
    """People by their numbers."""
    items = several(value, what)
    kinds = set(map(type, items)) - {int}
    if kinds and not all(issubclass(kind, Integral) and kind is not bool for kind in kinds):
        raise Misshapen(f"Expected {what}, given by their numbers, like {{0, 2}}, not {written(value)}.")
    if items and not 0 <= min(items) <= max(items) < n:
        stranger = min(items) if min(items) < 0 else max(items)
        raise Misshapen(f"There is no person {stranger}. People are numbered from 0 to {n - 1}.")
    return list(map(int, items))


def drawn_from(rng: np.random.Generator, before: Any) -> None:
    """Insist that a generator has left the state that it had."""
    if rng.bit_generator.state == before:
        raise Misshapen("It drew nothing from the rng that it was given. Use that one, and make no other.")


def group(value: Iterable[Any], n: int) -> frozenset[int]:
    """A set of people."""
    return frozenset(order(value, n, "a set of people"))
