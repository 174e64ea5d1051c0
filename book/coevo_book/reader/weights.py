"""Weights as people write them: 1.5, 1,5, 1 234,5, TRUE or '3 - Often'."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from . import answers
from .options import SHOWN, Options, quote

_REMEMBERED = 10_000  # Counts and ratings repeat, so they are parsed once. Measurements would fill memory.
_GRADE = re.compile(r"(\d+)\s*[-–=:.()]\s*[^\W\d].*|[^\W\d].*\((\d+)\)")  # '3 - Often', 'Often (3)'


class BadRow(Exception):
    """Why one row cannot be read."""


@cache
def _pattern(mark: str) -> re.Pattern[str]:
    separator = f"[{'.' if mark == ',' else ','} '’\xa0\u202f]"
    whole = rf"(?:[1-9]\d{{0,2}}(?:{separator}\d{{3}})+|\d+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?", re.ASCII)


def value(text: str, mark: str) -> float | None:
    """The number that a cell holds, given the decimal mark."""
    text = text.strip().replace("−", "-")
    if not _pattern(mark).fullmatch(text):
        return None
    return float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(mark, "."))


def is_number(text: str) -> bool:
    return bool(_pattern(".").fullmatch(text) or _pattern(",").fullmatch(text))


class Weights(dict[str, float]):
    """Maps a cell to its weight. The first number that can be read only one way sets the decimal mark."""

    def __init__(
        self, options: Options, sample: Sequence[str], *, mark: str | None = None, semicolons: bool = False
    ) -> None:
        self.mark = options.decimal or mark
        self.semicolons = semicolons  # Where semicolons separate, 1.234 may well be over a thousand.
        self.words = dict.fromkeys(answers.YES, 1.0) | dict.fromkeys(answers.NO, 0.0)
        self.sample = list(dict.fromkeys(filter(None, sample)))
        if not any(is_number(text) and answers.sign(text) for text in self.sample):
            self.words |= dict.fromkeys(answers.TICKS, 1.0)  # Among numbers, an x is more likely a slip.
        if "+" in self.sample:
            self.words["-"] = -1.0
        self.words |= _folded(options.scale)
        for text in self.sample:
            self._learn(text)

    def _learn(self, text: str) -> None:
        if not self.mark and ("." in text or "," in text):
            marks = [mark for mark in ".," if value(text, mark) is not None]
            if len(marks) == 1:
                self.mark = marks[0]

    def _number(self, text: str) -> float | None:
        self._learn(text)
        number = value(text, self.mark or ".")
        if not self.mark and number != value(text, ",") and ("," in text or self.semicolons):
            raise ValueError(
                f"the number {quote(text)} may have a decimal mark or a thousands separator. "
                'Say which mark is the decimal one with decimal="," or decimal=".".'
            )
        if not self.mark and "." in text and number is not None:
            self.mark = "."
        return number

    def _word(self, text: str) -> float | None:
        if text.casefold() not in self.words and (grade := _GRADE.fullmatch(text)):
            return float(grade[1] or grade[2]) * answers.sign(text)  # '1 - Never' is no tie.
        return self.words.get(text.casefold())

    def ask_about_words(self, options: Options) -> None:
        """Only the user can say how much more 'often' is than 'sometimes'."""
        unknown = [text for text in self.sample if self._word(text) is None and not is_number(text)]
        if unknown and (options.scale or not any(map(is_number, self.sample))) and len(unknown) <= SHOWN:
            scale = dict(options.scale) | answers.suggested_scale(unknown)
            raise ValueError(
                "The ratings are words. Give each a number, and 0 to any that means no tie. "
                f"For instance, pass weight={scale}."
            )

    def attribute(self, text: str) -> Any:
        """A cell about a person: a number if it is one, and no code such as 007."""
        number = None if re.match(r"0\d", text) else self._number(text)
        if number is None or abs(number) >= 2**53:  # A float would change a longer code.
            return text
        return int(number) if number.is_integer() else number

    def __missing__(self, text: str) -> float:
        number = self._word(text.strip())
        if number is None:
            number = self._number(text)
        if number is None:
            hint = f" with the decimal mark {self.mark!r}" if is_number(text.strip()) else ""
            raise BadRow(f"the weight {quote(text)} is not a number{hint}" if text.strip() else "no weight")
        if not math.isfinite(number):
            raise BadRow(f"the weight {quote(text)} is infinite")
        if len(self) < _REMEMBERED:
            self[text] = number
        return number


def _folded(scale: Mapping[Any, float]) -> dict[str, float]:
    return {str(answer).strip().casefold(): float(weight) for answer, weight in scale.items()}
