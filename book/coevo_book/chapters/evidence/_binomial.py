"""What a count of successes says about the chance of success."""

from functools import cache
from math import lgamma
from typing import Any

import numpy as np

from coevo_lib._checks import whole


def at_least(successes: int, trials: int, chance: Any) -> Any:
    """The probability of this many successes or more, for one chance of success or an array of them."""
    k = np.arange(successes, trials + 1)
    log_ways = np.array([lgamma(trials + 1) - lgamma(j + 1) - lgamma(trials - j + 1) for j in k])
    chance = np.clip(chance, 1e-300, 1 - 1e-16)[..., None]  # Both logarithms must be finite.
    return np.exp(log_ways + k * np.log(chance) + (trials - k) * np.log1p(-chance)).sum(axis=-1)


@cache
def _lowest_chance(successes: int, trials: int) -> float:
    """The chance of success below which so many successes have a probability under 2.5%, by bisection."""
    low, high = 0.0, successes / trials
    while high - low > 1e-14:
        middle = (low + high) / 2
        low, high = (middle, high) if at_least(successes, trials, middle) < 0.025 else (low, middle)
    return low


def interval(successes: int, trials: int) -> tuple[float, float]:
    """Clopper and Pearson's 95% confidence interval for a chance of success."""
    trials = whole("trials", trials, least=1)
    successes = whole("successes", successes, least=0, most=trials)
    return _lowest_chance(successes, trials), 1 - _lowest_chance(trials - successes, trials)
